"""Holding rows back in little memory."""

import pickle
from collections import defaultdict
from collections.abc import Collection, Iterator
from datetime import date

from records.importing import batches
from records.importing.matching import Numbered


class Waiting:
    """Rows by their days. Pickled, they take a fifth of the room."""

    def __init__(self) -> None:
        self._latest: dict[date, list[Numbered]] = defaultdict(list)
        self._pickled: dict[date, list[bytes]] = defaultdict(list)
        self._count = 0

    @property
    def days(self) -> Collection[date]:
        return {*self._pickled, *self._latest}

    def add(self, day: date, row: Numbered) -> None:
        self._latest[day].append(row)
        self._count += 1
        if not self._count % batches.SIZE:
            for each, rows in self._latest.items():
                self._pickled[each].append(pickle.dumps(rows))
            self._latest.clear()

    def batches(self) -> Iterator[list[Numbered]]:
        """Gives them up. A day is never split, and its rows keep their order."""
        batch: list[Numbered] = []
        for day in sorted(self.days):
            for rows in self._pickled.pop(day, ()):
                batch += pickle.loads(rows)
            batch += self._latest.pop(day, ())
            if len(batch) >= batches.SIZE:
                yield batch
                batch = []
        yield batch
