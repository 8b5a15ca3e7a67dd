"""A result's working: the engine judges its period again, and this lays out how."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import starmap
from typing import NamedTuple

from django.db.models import QuerySet

from compliance.backlog import Backlog
from compliance.ledgers import ledger_of
from facilities.models import Requirement
from records.catalogue import Catalogue
from records.catalogue.condensed import CondensedExtract
from records.catalogue.ledgers import Extract
from records.derived import in_unit
from records.models import Usage
from voc_engine import judge, plant, scope
from voc_engine.buckets import is_cleanup, without_cleanup
from voc_engine.composition import Composition
from voc_engine.condensing import can_be_condensed, smallest_for
from voc_engine.control import control_of
from voc_engine.each_coating import row_value
from voc_engine.figures import ZERO, Figure, known, total
from voc_engine.makeup import Portion
from voc_engine.materials import Kind
from voc_engine.methods import EACH_COATING, SOLIDS_DEPOSITED, SOLIDS_EQUIVALENT, TAPE_LABEL
from voc_engine.notes import Note
from voc_engine.periods import whole_months
from voc_engine.spans import Span, between, month_of
from voc_engine.units import MASS_RATIOS, TOTALS, Dimension, is_metric
from voc_engine.usage import Entry, Resolver

DIGITS = 7
UNKNOWN = "unknown"
ROW_VALUE = "M / L"

# A heading, and the value under it.
Cell = tuple[str, str]
Part = tuple[Entry, Portion]


class TermLine(NamedTuple):
    symbol: str
    label: str
    value: str
    citation: str
    source: Note | None


class MaterialLine(NamedTuple):
    composition: Composition
    used: str
    figures: str
    sums: list[Cell]


class EntryLine(NamedTuple):
    record: Usage
    entry: Entry
    details: list[str]
    values: list[Cell]


class Working:
    def __init__(self, extract: Extract, verdict: judge.Verdict) -> None:
        self.verdict = verdict
        self._extract = extract
        self._sheet = verdict.sheet
        self._unit = verdict.sheet.requirement.unit
        # A ratio of masses is the same in any unit, so its terms go by the facility's.
        is_ratio = self._unit in MASS_RATIOS
        self._metric = extract.catalogue.facility.is_metric if is_ratio else is_metric(self._unit)
        self.is_row_by_row = verdict.method is EACH_COATING

    @classmethod
    def of(cls, catalogue: Catalogue, requirement: Requirement, end: date) -> "Working | None":
        """For the period that ends on `end`, if it has a result."""
        limit = catalogue.requirements.get(requirement.pk)
        if limit is None:
            return None
        months = scope.needed(catalogue.plant, limit, Span(end, end))
        extract = _extract(catalogue, limit, months.within(between(None, month_of(end).last)))
        ledger = ledger_of(extract)
        if limit.operation:
            ledger = smallest_for(ledger, limit)
        verdict = judge.result_ending(ledger, limit, end)
        return cls(extract, verdict) if verdict else None

    def value(self) -> str:
        """With every digit that was compared with the limit."""
        value = self.verdict.value
        return UNKNOWN if value is None else f"{value:,f} {self._unit}"

    def conversion(self) -> str:
        """From the unit of the terms to that of the result, where a cap is in tons or Mg."""
        of_terms = Dimension.MASS.unit(metric=self._metric)
        if self._unit == of_terms or self._unit not in TOTALS:
            return ""
        return f"1 {self._unit} is {in_unit(TOTALS[self._unit], of_terms)}"

    def terms(self) -> list[TermLine]:
        return [
            TermLine(
                term.symbol,
                term.label,
                self._text(term.value, term.dimension),
                term.citation,
                term.source,
            )
            for term in dict.fromkeys(self._sheet.terms)
        ]

    def headings(self) -> list[str]:
        """Of the figures that are given for each material and each entry."""
        return [ROW_VALUE] if self.is_row_by_row else [each.symbol for each in self._sheet.summed]

    def materials(self) -> list[MaterialLine]:
        """What was used under each analysis, with mixes taken apart."""
        used: dict[Composition, list[Part]] = defaultdict(list)
        for entry in self._added_up():
            for portion in entry.portions:
                used[portion.composition].append((entry, portion))
        return [
            MaterialLine(
                composition, self._used(parts), self._figures(composition), self._sums(parts)
            )
            for composition, parts in sorted(used.items(), key=lambda item: item[0].material.code)
        ]

    def records(self) -> QuerySet[Usage]:
        """The entries that were counted, oldest first."""
        entries = self._extract.entries_behind(self._sheet.entries(), self.verdict.span)
        return entries.select_related("operation", "supply", "material", "mix").order_by(
            "day", "pk"
        )

    def entry_lines(self, records: Iterable[Usage]) -> list[EntryLine]:
        resolver = Resolver()
        return [
            EntryLine(record, entry, list(self._details(record, entry)), self._values(entry))
            for record in records
            for entry in map(resolver.entry, self._extract.uses_of(record))
        ]

    def _added_up(self) -> Iterator[Entry]:
        """One entry for all those that differ only in how much, of which a year has thousands."""
        landing = [q.transfer_efficiency for q in self._sheet.summed if q.transfer_efficiency]
        alike: dict[object, list[Entry]] = defaultdict(list)
        for entry in self._sheet.entries():
            alike[entry.makeup, *(known(each(entry)) for each in landing)].append(entry)
        for entries in alike.values():
            quantity = sum((each.use.quantity for each in entries), ZERO)
            yield replace(entries[0], use=entries[0].use._replace(quantity=quantity))

    def _details(self, record: Usage, entry: Entry) -> Iterator[str]:
        """What, besides its quantity, decided how an entry was counted."""
        use = entry.use
        if record.supply and record.quantity:
            part = self._text(use.quantity / record.quantity, Dimension.SHARE)
            yield f"{part} of supply {record.supply.code}"
        if use.lot:
            yield f"lot {use.lot}"
        if entry.coat:
            yield entry.coat
        is_coating = Kind.COATING in entry.makeup.kinds
        for quantity in self._sheet.summed:
            if quantity.transfer_efficiency and is_coating:
                yield f"T {self._text(quantity.transfer_efficiency(entry), Dimension.SHARE)}"
        if self._sheet.has_devices and self._sheet.reduction is not None:
            control = None if is_cleanup(entry) else control_of(use)
            yield (
                f"to {control.device.code}"
                if control and not control.is_shut_down
                else "uncontrolled"
            )

    def _values(self, entry: Entry) -> list[Cell]:
        if not self.is_row_by_row:
            return self._sums([(entry, portion) for portion in entry.portions])
        value = row_value(without_cleanup(entry))
        return [(ROW_VALUE, "skipped" if value is None else self._text(value, Dimension.CONTENT))]

    def _sums(self, parts: Sequence[Part]) -> list[Cell]:
        return [
            (each.symbol, self._text(total(starmap(each.of, parts)), each.dimension))
            for each in self._sheet.summed
        ]

    def _used(self, parts: Sequence[Part]) -> str:
        amounts: dict[Dimension, list[Figure]] = defaultdict(list)
        for _, portion in parts:
            amounts[Dimension.MASS if portion.is_mass else Dimension.VOLUME].append(portion.amount)
        return " + ".join(self._text(total(each), kind) for kind, each in amounts.items())

    def _figures(self, composition: Composition) -> str:
        """The figures that turn the amount used into the sums."""
        voc = composition.voc if self.verdict.method.is_total else composition.voc_judged
        figures = [
            ("density", composition.density, Dimension.CONTENT),
            ("VOC", voc.per_volume, Dimension.CONTENT),
            ("VOC by weight", voc.by_weight, Dimension.SHARE),
        ]
        if self.verdict.method is TAPE_LABEL:
            figures.append(("solids by weight", composition.solids_by_weight, Dimension.SHARE))
        elif not self.verdict.method.is_total:
            is_indianas = self.verdict.method in (SOLIDS_DEPOSITED, SOLIDS_EQUIVALENT)
            solids = composition.indiana_solids if is_indianas else composition.solids_by_volume
            figures += [
                ("solids by volume", solids, Dimension.SHARE),
                ("water by volume", composition.water_by_volume, Dimension.SHARE),
                ("exempt by volume", composition.exempt_by_volume, Dimension.SHARE),
            ]
        return ", ".join(f"{name} {self._text(figure, kind)}" for name, figure, kind in figures)

    def _text(self, figure: Figure, dimension: Dimension) -> str:
        return in_unit(figure, dimension.unit(metric=self._metric), DIGITS) or UNKNOWN


def _extract(catalogue: Catalogue, limit: plant.Requirement, months: Span) -> Extract:
    if limit.operation:
        return Extract(catalogue, limit.operation.ref, [months])
    if catalogue.operations and can_be_condensed(catalogue.plant, limit):
        # Condensed usage relies on the day flags, which a change may have left out of date.
        changed = Backlog(catalogue).spans(None)
        if not any(whole_months(each).overlaps(months) for each in changed):
            return CondensedExtract(catalogue, catalogue.plant.operations, [months])
    return Extract(catalogue, None, [months])
