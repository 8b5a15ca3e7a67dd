"""The arithmetic of VOC compliance: plain Python and Decimal, with no database, clock or I/O.

Describe a `plant.Plant`, put its usage in a `ledger.Ledger`, and ask `judge.results` for the
verdicts on a requirement. Inside the engine masses are in kilograms and volumes in liters.
"""
