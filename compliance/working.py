"""A result's working: the engine judges its period again, and this lays out how."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from typing import NamedTuple

from django.db.models import QuerySet

from facilities.models import Requirement
from records.catalogue import Catalogue, among
from records.derived import in_unit
from records.models import Usage
from voc_engine import judge
from voc_engine.composition import Composition
from voc_engine.each_coating import row_value
from voc_engine.figures import Figure, total
from voc_engine.ledger import without_cleanup
from voc_engine.methods import EACH_COATING
from voc_engine.periods import MONTH, PERIODS
from voc_engine.units import Dimension, is_metric
from voc_engine.usage import Entry, Portion, Resolver

DIGITS = 7
UNKNOWN = "unknown"
ROW_VALUE = "M / L"

# A heading, and the value under it.
Cell = tuple[str, str]


class TermLine(NamedTuple):
    symbol: str
    label: str
    value: str
    citation: str


class MaterialLine(NamedTuple):
    composition: Composition
    used: str
    figures: str
    sums: list[Cell]


class EntryLine(NamedTuple):
    record: Usage
    coat: str
    values: list[Cell]


class Working:
    def __init__(
        self, catalogue: Catalogue, requirement: Requirement, verdict: judge.Verdict
    ) -> None:
        self.verdict = verdict
        self._catalogue = catalogue
        self._requirement = requirement
        self._metric = is_metric(requirement.unit)
        self._sheet = verdict.sheet
        self.is_row_by_row = verdict.method is EACH_COATING

    @classmethod
    def of(cls, catalogue: Catalogue, requirement: Requirement, end: date) -> "Working | None":
        """For the period that ends on `end`, if it has a result."""
        limit = catalogue.requirements.get(requirement.pk)
        if limit is None:
            return None
        months = MONTH.needs(PERIODS[limit.period].span_at(end))
        ledger = catalogue.ledger(requirement.operation_id, [months])
        verdict = judge.result_ending(ledger, limit, end)
        return cls(catalogue, requirement, verdict) if verdict else None

    def value(self) -> str:
        """With every digit that was compared with the limit."""
        value = self.verdict.value
        return UNKNOWN if value is None else f"{value:,f} {self._requirement.unit}"

    def terms(self) -> list[TermLine]:
        return [
            TermLine(term.symbol, term.label, self._text(term.value, term.dimension), term.citation)
            for term in self._sheet.terms
        ]

    def headings(self) -> list[str]:
        """Of the figures that are given for each material and each entry."""
        return [ROW_VALUE] if self.is_row_by_row else [each.symbol for each in self._sheet.summed]

    def materials(self) -> list[MaterialLine]:
        """What was used under each analysis, with mixes taken apart."""
        portions: dict[Composition, list[Portion]] = defaultdict(list)
        for entry in self._sheet.entries():
            for portion in entry.portions:
                portions[portion.composition].append(portion)
        return [
            MaterialLine(
                composition, self._used(used), self._figures(composition), self._sums(used)
            )
            for composition, used in sorted(
                portions.items(), key=lambda item: item[0].material.code
            )
        ]

    def records(self) -> QuerySet[Usage]:
        """The entries that were counted, oldest first."""
        uses = [entry.use for entry in self._sheet.entries()]
        usage = self._catalogue.usage(self._requirement.operation_id, [self.verdict.span])
        return (
            among(usage, uses).select_related("operation", "material", "mix").order_by("day", "pk")
        )

    def entry_lines(self, records: Iterable[Usage]) -> list[EntryLine]:
        resolver = Resolver()
        entries = ((record, resolver.entry(self._catalogue.use(record))) for record in records)
        return [EntryLine(record, entry.coat, self._values(entry)) for record, entry in entries]

    def _values(self, entry: Entry) -> list[Cell]:
        if not self.is_row_by_row:
            return self._sums(entry.portions)
        value = row_value(without_cleanup(entry))
        return [(ROW_VALUE, "skipped" if value is None else self._text(value, Dimension.CONTENT))]

    def _sums(self, portions: Sequence[Portion]) -> list[Cell]:
        return [
            (quantity.symbol, self._text(total(map(quantity.of, portions)), quantity.dimension))
            for quantity in self._sheet.summed
        ]

    def _used(self, portions: Sequence[Portion]) -> str:
        amounts = [
            self._text(
                total(each.amount for each in portions if each.is_mass == is_mass), dimension
            )
            for is_mass, dimension in ((False, Dimension.VOLUME), (True, Dimension.MASS))
            if any(each.is_mass == is_mass for each in portions)
        ]
        return " + ".join(amounts)

    def _figures(self, composition: Composition) -> str:
        """The figures that turn the amount used into the sums."""
        voc = composition.voc if self.verdict.method.is_total else composition.voc_judged
        figures = [
            ("density", composition.density, Dimension.CONTENT),
            ("VOC", voc.per_volume, Dimension.CONTENT),
            ("VOC by weight", voc.by_weight, Dimension.SHARE),
        ]
        if not self.verdict.method.is_total:
            figures += [
                ("solids by volume", composition.solids_by_volume, Dimension.SHARE),
                ("water by volume", composition.water_by_volume, Dimension.SHARE),
                ("exempt by volume", composition.exempt_by_volume, Dimension.SHARE),
            ]
        return ", ".join(f"{name} {self._text(figure, kind)}" for name, figure, kind in figures)

    def _text(self, figure: Figure, dimension: Dimension) -> str:
        return in_unit(figure, dimension.unit(metric=self._metric), DIGITS) or UNKNOWN
