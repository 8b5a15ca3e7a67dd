"""Where a method does its sums, so that every result can show its working."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import compress
from typing import TypeVar

from voc_engine.buckets import Bucket, Question, answers
from voc_engine.composition import Composition
from voc_engine.figures import Figure, Unknown, total, unknown
from voc_engine.ledger import Ledger
from voc_engine.materials import Kind
from voc_engine.notes import Fix, Note
from voc_engine.plant import Requirement
from voc_engine.quantities import Quantity
from voc_engine.rounding import is_within
from voc_engine.spans import Span, month_of
from voc_engine.stack_tests import StackTest
from voc_engine.terms import Term
from voc_engine.units import SIZES
from voc_engine.usage import Entry

T = TypeVar("T")


class Worksheet:
    """The counted usage of one span, and what has been worked out from it."""

    def __init__(
        self,
        ledger: Ledger,
        requirement: Requirement,
        span: Span,
        buckets: list[Bucket],
        *,
        as_if_running: bool = False,
    ) -> None:
        self.ledger = ledger
        self.requirement = requirement
        self.period = ledger.plant.period_of(requirement)
        self.span = span
        self._buckets = buckets
        # Give credit for the days of an approved shutdown, to see what would have been.
        self.as_if_running = as_if_running

        self.terms: list[Term] = []
        self.summed: list[Quantity] = []
        self.notes: list[Note] = []
        # These stay None for a method that has no use for them.
        self.reduction: Decimal | None = None
        self.required_reduction: Figure | None = None
        # Why a device earned no credit that it might have earned.
        self.unknown_efficiencies: list[Note] = []
        self.tests: list[StackTest] = []

    @property
    def has_devices(self) -> bool:
        for line in self.ledger.plant.operations_under(self.requirement):
            for link in line.links:
                if link.span.overlaps(self.span):
                    return True
        return False

    def months(self) -> Iterator["Worksheet"]:
        """A blank sheet for each of its months."""
        by_month: dict[Span, list[Bucket]] = {month: [] for month in self.span.months()}
        for bucket in self._buckets:
            by_month[month_of(bucket.day)].append(bucket)
        for month, buckets in by_month.items():
            yield Worksheet(self.ledger, self.requirement, month, buckets)

    def had_devices_run(self) -> "Worksheet":
        return Worksheet(
            self.ledger, self.requirement, self.span, self._buckets, as_if_running=True
        )

    def ask(self, question: Question[T]) -> list[T]:
        """The answers of each day with usage, and of each month's totals."""
        return answers(self._buckets, question)

    def entries(self) -> Iterator[Entry]:
        return (entry for bucket in self._buckets for entry in bucket.entries)

    def compositions(self) -> Iterable[Composition]:
        """Each one that was used, once."""
        makeups = {like.makeup: None for each in self._buckets for like in each.entries.likes}
        return {portion.composition: None for makeup in makeups for portion in makeup.portions}

    @property
    def is_thinner_only(self) -> bool:
        has_thinner = False
        for bucket in self._buckets:
            for like in compress(bucket.entries.likes, bucket.entries.quantities):
                if Kind.COATING in like.makeup.kinds:
                    return False
                has_thinner |= Kind.THINNER in like.makeup.kinds
        return has_thinner

    def sum(self, quantity: Quantity, citation: str) -> Figure:
        value = total(self.ask(quantity))
        self.summed.append(quantity)
        self.terms.append(
            Term(quantity.symbol, quantity.label, value, quantity.dimension, citation)
        )
        return value

    def divide(self, dividend: Figure, divisor: Figure) -> Figure:
        if isinstance(divisor, Decimal) and divisor <= 0:
            return dividend * self.usage_fault("The usage leaves nothing to divide by.")
        return dividend / divisor

    def usage_fault(self, text: str) -> Unknown:
        return unknown(self.usage_note(text))

    def usage_note(self, text: str) -> Note:
        operation = self.requirement.operation
        return Note(text, Fix.REVIEW_USAGE, operation.ref if operation else None, self.span)

    def remark(self, notes: Iterable[Note]) -> None:
        self.notes.extend(notes)

    def remark_on(self, question: Question[list[Note]]) -> None:
        for notes in self.ask(question):
            self.notes += notes

    @property
    def limit(self) -> Decimal:
        """In the engine's own units."""
        return self.requirement.applied_limit * SIZES[self.requirement.unit]

    def is_over_limit(self, value: Decimal) -> bool:
        """For a value in the engine's own units."""
        requirement = self.requirement
        return not is_within(
            value / SIZES[requirement.unit],
            requirement.applied_limit,
            round_to_limit=requirement.rounds,
        )
