"""What leaves Coatledger: exports of records and results."""
