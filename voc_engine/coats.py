"""Coats that slip between a line's limits."""

from collections.abc import Iterable, Iterator, Sequence

from voc_engine.buckets import is_cleanup
from voc_engine.plant import Requirement
from voc_engine.usage import Entry

# The coats that the rules name. A plant may use words of its own too.
STANDARD_COATS = (
    "prime",
    "color",
    "fog",
    "texture",
    "touch-up",
    "clear",
    "air-dried",
    "extreme-performance",
    "other",
)


def uncounted(entries: Iterable[Entry], limits: Sequence[Requirement]) -> Iterator[Entry]:
    """The entries made while their line had limits by coat, and that none of those counts."""
    for entry in entries:
        span = entry.use.span
        by_coat = [limit for limit in limits if limit.coat and limit.in_force.overlaps(span)]
        is_counted = any(limit.counts_coat(entry.coat) for limit in by_coat)
        if by_coat and not is_counted and not is_cleanup(entry):
            yield entry
