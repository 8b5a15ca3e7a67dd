"""What a title says of the rows under it: whose they are, and of which month."""

import re
from collections.abc import Iterable
from datetime import date

from facilities.models import Device, Operation
from records.importing.codes import Codes
from records.importing.reading import dates
from records.importing.tables import Table

_OWNERS = {"operation": Operation, "device": Device}


class Titles:
    """A later title replaces an earlier one, as where a sheet has a block for each booth."""

    def __init__(self, table: Table, codes: Codes) -> None:
        self.month: date | None = None
        # The required column that a title can stand in for, and the code that it gave.
        self.column = next((c.name for c in table.columns if c.required and c.name in _OWNERS), "")
        self.owner = ""
        # Whether it was named since the last entry.
        self.is_fresh = False
        self._codes = codes

    def read(self, cells: Iterable[str]) -> bool:
        """Take in a title, and say whether it named an owner or a month."""
        texts = [cell[:300] for cell in cells if cell]
        month = dates.month_in(" ".join(texts))
        parts = {part for text in texts for part in (text, *re.split(r"[:,()|]| [-–—] ", text))}
        owners = {
            record.code
            for part in (parts if self.column else ())
            for record in self._codes.candidates(part.strip(), _OWNERS[self.column])
        }
        self.month = month or self.month
        if owners:
            self.owner = min(owners) if len(owners) == 1 else ""
            self.is_fresh = True
        return bool(month or owners)

    def begin_block(self) -> None:
        """A new title has come. If it named nobody known, nobody is assumed."""
        if not self.is_fresh:
            self.owner = ""
