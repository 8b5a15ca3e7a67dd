"""Where a method does its sums, so that every result can show its working."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple, TypeVar

from voc_engine.figures import ZERO, Figure, Unknown, total, unknown
from voc_engine.ledger import Bucket
from voc_engine.notes import Fix, Note
from voc_engine.plant import Requirement
from voc_engine.quantities import Quantity
from voc_engine.rounding import is_within
from voc_engine.spans import Span
from voc_engine.units import SIZES, Dimension
from voc_engine.usage import Entry

T = TypeVar("T")


class Term(NamedTuple):
    symbol: str
    label: str
    value: Figure
    dimension: Dimension
    citation: str


class Worksheet:
    """The counted usage of one span, and what has been worked out from it."""

    def __init__(self, requirement: Requirement, span: Span, buckets: list[Bucket]) -> None:
        self.requirement = requirement
        self.span = span
        self._buckets = buckets
        self.terms: list[Term] = []
        self.summed: list[Quantity] = []
        self.notes: list[Note] = []
        # R, if the method takes it into account.
        self.reduction_taken: Decimal | None = None

    def ask(self, question: Callable[[Sequence[Entry]], T]) -> list[T]:
        """The answers of each day with usage, and of each month's totals."""
        return [bucket.ask(question) for bucket in self._buckets]

    def entries(self) -> Iterator[Entry]:
        return (entry for bucket in self._buckets for entry in bucket.entries)

    def sum(self, quantity: Quantity, citation: str) -> Figure:
        value = total(self.ask(quantity))
        self.summed.append(quantity)
        self.terms.append(
            Term(quantity.symbol, quantity.label, value, quantity.dimension, citation)
        )
        return value

    def reduction(self, citation: str) -> Decimal:
        """R, the share of the VOC that control devices remove. Uncontrolled usage earns none."""
        self.reduction_taken = ZERO
        label = "Reduction by control devices"
        self.terms.append(Term("R", label, ZERO, Dimension.SHARE, citation))
        return self.reduction_taken

    def divide(self, dividend: Figure, divisor: Figure) -> Figure:
        if isinstance(divisor, Decimal) and divisor <= 0:
            return dividend * self.usage_fault("The usage leaves no volume to divide by.")
        return dividend / divisor

    def usage_fault(self, text: str) -> Unknown:
        return unknown(self.usage_note(text))

    def usage_note(self, text: str) -> Note:
        operation = self.requirement.operation
        return Note(text, Fix.REVIEW_USAGE, operation.ref if operation else None, self.span)

    def remark(self, notes: Iterable[Note]) -> None:
        self.notes.extend(notes)

    def is_over_limit(self, value: Decimal) -> bool:
        """For a value in the engine's own units."""
        requirement = self.requirement
        return not is_within(
            value / SIZES[requirement.unit],
            requirement.limit,
            round_to_limit=requirement.round_to_limit,
        )
