"""Closing a month: its checklist, the signature, and the sealed copy of its results."""
