"""The mail server for alerts."""
