"""Giving each row of a file a stored entry of its own to stand for."""

from collections.abc import Hashable, Mapping, Sequence


class Pairing:
    """`offers` has, for what a row may say, the entries that say or once said it, best first.

    Earlier rows move over where that makes room. With 5 corrected to 7 and 7 corrected to 9, a
    file with 7 and 5 needs both entries.
    """

    def __init__(self, offers: Mapping[Hashable, Sequence[int]]) -> None:
        self._offers = offers
        # A taken entry stays taken, so thousands of equal rows need not each search from the start.
        self._untried = {key: iter(entries) for key, entries in offers.items()}
        self._exhausted: set[Hashable] = set()
        # For each entry that is taken, what its row says.
        self.holders: dict[int, Hashable] = {}

    def place(self, key: Hashable) -> bool:
        if key not in self._offers or key in self._exhausted:
            return False
        if not (is_placed := self._place(key, set())):
            self._exhausted.add(key)
        return is_placed

    def _place(self, key: Hashable, tried: set[Hashable]) -> bool:
        for pk in self._untried[key]:
            if pk not in self.holders:
                self.holders[pk] = key
                return True
        tried.add(key)
        for pk in self._offers[key]:
            if self.holders[pk] not in tried and self._place(self.holders[pk], tried):
                self.holders[pk] = key
                return True
        return False
