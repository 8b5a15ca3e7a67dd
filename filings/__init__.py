"""PDF reports for the agency, kept as they were issued."""
