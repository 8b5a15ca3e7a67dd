"""Two processes that work by turns, so that a spell of slowness in the machine meets both alike."""

from collections.abc import Iterator
from contextlib import contextmanager
from multiprocessing import Pipe
from multiprocessing.connection import Connection


class Turns:
    """With no `other`, or once that has ended, every turn is its own."""

    def __init__(self, other: Connection | None = None, *, is_first: bool = True) -> None:
        self._other, self._is_first = other, is_first

    @classmethod
    def pair(cls) -> tuple["Turns", "Turns"]:
        first, second = Pipe()
        return cls(first), cls(second, is_first=False)

    @contextmanager
    def taking_part(self) -> Iterator[None]:
        if not self._is_first:
            self._wait()
        try:
            yield
        finally:
            if self._other:
                self._other.send(obj=False)

    def give_way(self) -> None:
        """Returns when the other has had its turn."""
        if self._other:
            self._other.send(obj=True)
            self._wait()

    def _wait(self) -> None:
        if self._other and not self._other.recv():
            self._other = None
