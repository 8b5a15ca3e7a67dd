"""Numbers that may be unknown.

An unknown figure is never zero. It goes through arithmetic as an `Unknown`, gathering the
reasons, so a formula can be written as the rule prints it and still say what it lacks.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from voc_engine.notes import Note

ZERO = Decimal(0)
ONE = Decimal(1)
HUNDRED = Decimal(100)


@dataclass(frozen=True, slots=True)
class Unknown:
    causes: tuple[Note, ...]

    def _combine(self, other: "Figure") -> "Unknown":
        if not isinstance(other, Unknown) or other is self:
            return self
        if self is NOT_STATED or other is NOT_STATED:
            return NOT_STATED
        return Unknown(tuple(dict.fromkeys(self.causes + other.causes)))

    __add__ = __radd__ = __sub__ = __rsub__ = _combine
    __mul__ = __rmul__ = __truediv__ = __rtruediv__ = _combine


Figure = Decimal | Unknown

# A blank on a data sheet. A formula that uses one is no source at all, rather than a failed one.
NOT_STATED = Unknown(())


def unknown(cause: Note) -> Unknown:
    return Unknown((cause,))


def known(figure: Figure) -> Decimal | None:
    return None if isinstance(figure, Unknown) else figure


def first_known(*sources: Figure, otherwise: Figure = NOT_STATED) -> Figure:
    """The first source with a value; failing that, why the first stated one has none."""
    stated = [source for source in sources if source is not NOT_STATED]
    values = [source for source in stated if isinstance(source, Decimal)]
    return (values or stated or [otherwise])[0]


def total(figures: Iterable[Figure]) -> Figure:
    return sum(figures, ZERO)


def times(amount: Figure, factor: Figure) -> Figure:
    """`amount` × `factor`, where none of something needs no factor to stay none."""
    return ZERO if amount == ZERO else amount * factor


def not_below_zero(figure: Figure) -> Figure:
    return figure if isinstance(figure, Unknown) else max(ZERO, figure)
