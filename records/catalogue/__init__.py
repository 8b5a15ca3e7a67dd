"""A facility's stored records, in the form that the engine takes.

A `Catalogue` holds what is set up: materials, devices, operations and limits. `ledgers` adds what
is dated, for the months that are asked for.
"""

from records.catalogue.plant import Catalogue

__all__ = ["Catalogue"]
