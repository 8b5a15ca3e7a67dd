"""A line of a result's working."""

from typing import NamedTuple

from voc_engine.figures import Figure
from voc_engine.notes import Note
from voc_engine.units import Dimension


class Term(NamedTuple):
    symbol: str
    label: str
    value: Figure
    dimension: Dimension
    citation: str
    # Points to the records that it comes from, where those are not usage.
    source: Note | None = None
