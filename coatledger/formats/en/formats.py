"""Dates read the same on pages as in files, and cannot be taken day for month."""

DATE_FORMAT = "Y-m-d"
DATETIME_FORMAT = "Y-m-d H:i T"
