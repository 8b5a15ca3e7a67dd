"""An operation's daily records (Indiana (a)(7) and (a)(9)(B)), whatever limits it has.

The engine works them out as it would for a limit, against one that nothing can reach.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal

from facilities.numbers import LARGEST, as_typed
from filings.contents.materials import CONTENT, VOLUME, Materials
from filings.contents.scope import DIGITS, UNKNOWN, Scope, number, runs_of
from filings.document import Column, Row, Table, claim, figure
from voc_engine import judge, methods, periods
from voc_engine.buckets import is_cleanup, without_cleanup
from voc_engine.each_coating import row_value
from voc_engine.figures import total
from voc_engine.ledger import Ledger
from voc_engine.materials import Kind, Mix
from voc_engine.plant import Operation, Requirement
from voc_engine.quantities import CLEANUP_VOC, MEASURED_VOC, SOLIDS_VOLUME
from voc_engine.rounding import shown
from voc_engine.spans import Span
from voc_engine.units import SIZES, Dimension
from voc_engine.usage import Entry, Use

MASS = Dimension.MASS
TOTALS_NOTE = (
    "VOC emitted is the VOC used, less the reduction by control devices, plus that in cleanup "
    "solvent. “At most” takes no credit for a device whose efficiency is unknown."
)
MONTH_TOTAL_NOTE = "Some usage is kept as a month total, which no day’s figures include."


def measure(
    ledger: Ledger, line: Operation, method: methods.Method, period: periods.Period, days: Span
) -> dict[Span, judge.Verdict]:
    """In kilograms, or kilograms a liter."""
    unit = "kg" if method.is_total else "kg/l"
    unreachable = Requirement("", line, method.code, period.code, LARGEST, unit, days)
    return {period.own_days(each.span): each for each in judge.results(ledger, unreachable, [days])}


def value_of(verdict: judge.Verdict | None, unit: str) -> str:
    if verdict is None or verdict.value is None:
        return UNKNOWN
    text = number(verdict.value * SIZES[verdict.sheet.requirement.unit], unit)
    return f"at most {text}" if verdict.sheet.unknown_efficiencies else text


class DailyRecord:
    def __init__(self, scope: Scope, ledger: Ledger, line: Operation) -> None:
        self._scope, self._ledger, self._line = scope, ledger, line
        self._month = scope.period
        self._name = scope.line_names[line.ref or 0]
        self.entries = [each for each in ledger.entries(line) if self._month.holds(each.use.day)]

    def total_table(self) -> Table:
        unit = self._scope.unit
        columns = [
            Column("Date", 1.1),
            figure(f"Coatings, {unit(VOLUME)}"),
            figure(f"Thinners, {unit(VOLUME)}"),
            *(figure(f"Solids, {each}") for each in self._units(VOLUME)),
            figure(f"VOC used, {unit(MASS)}"),
            figure(f"As applied, {unit(CONTENT)} less water"),
            figure(f"30-day mean after control, {unit(CONTENT)} solids", 1.2),
            figure("Reduction, %"),
            figure(f"Cleanup VOC, {unit(MASS)}"),
            *(figure(f"VOC emitted, {each}", 1.2) for each in self._units(MASS)),
        ]
        notes = [TOTALS_NOTE] if self.entries else []
        if any(entry.use.is_month_total for entry in self.entries):
            notes.append(MONTH_TOTAL_NOTE)
        if idle := [
            each.within(self._month) for each in self._line.idle if each.overlaps(self._month)
        ]:
            notes.append(f"Marked “did not run”: {runs_of(idle)}.")
        title, rows = f"{self._name}: daily totals", list(self._totals())
        return Table(title, columns, rows, " ".join(notes), "No usage was recorded.")

    def _units(self, dimension: Dimension) -> list[str]:
        """Indiana asks for gallons and pounds, also of a plant that works in liters."""
        return list(dict.fromkeys([self._scope.unit(dimension), dimension.unit(metric=False)]))

    def _totals(self) -> Iterator[Row]:
        if not self.entries:
            return

        def measured(method: methods.Method, period: periods.Period) -> dict[Span, judge.Verdict]:
            return measure(self._ledger, self._line, method, period, self._month)

        emitted = measured(methods.VOC_EMITTED, periods.DAY)
        applied = measured(methods.LESS_WATER, periods.DAY)
        rolling = measured(methods.SOLIDS_USED, periods.THIRTY_DAYS)
        days: dict[date, list[Entry]] = defaultdict(list)
        for entry in self.entries:
            if not entry.use.is_month_total:
                days[entry.use.day].append(entry)
        unit = self._scope.unit(CONTENT)
        for day, entries in days.items():
            span = Span(day, day)
            has_coating = any(Kind.COATING in each.makeup.kinds for each in entries)
            contents = [
                value_of(applied.get(span), unit) if has_coating else "",
                value_of(rolling[span], unit) if span in rolling else "",
            ]
            yield self._total(span, entries, contents, emitted.get(span))

        whole = measured(methods.LESS_WATER, periods.MONTH).get(self._month)
        contents = [value_of(whole, unit) if whole else "", ""]
        verdict = measured(methods.VOC_EMITTED, periods.MONTH).get(self._month)
        yield self._total(self._month, self.entries, contents, verdict)

    def _total(
        self, span: Span, entries: list[Entry], contents: list[str], emitted: judge.Verdict | None
    ) -> Row:
        show, is_month = self._scope.number, span == self._month
        portions = [portion for entry in entries for portion in entry.portions]
        volumes = [
            total(portion.volume for portion in portions if portion.kind == kind)
            for kind in (Kind.COATING, Kind.THINNER)
        ]
        reduction = emitted.reduction if emitted else None
        return Row(
            [
                "Month" if is_month else str(span),
                *(show(volume, VOLUME) for volume in volumes),
                *(number(SOLIDS_VOLUME(entries), each) for each in self._units(VOLUME)),
                show(MEASURED_VOC(entries), MASS),
                *contents,
                UNKNOWN if reduction is None else number(reduction, "%"),
                show(CLEANUP_VOC(entries), MASS),
                *(value_of(emitted, each) for each in self._units(MASS)),
            ],
            f"total:{self._line.ref}:{span}",
            f"The total of {self._line.code} for {span}",
            is_stressed=is_month,
        )

    def usage_table(self, materials: Materials) -> Table:
        unit = self._scope.unit
        columns = [
            Column("Date", 1.05),
            Column("Used", 2.4),
            figure("Amount", 1.1),
            Column("Material (No. in “Materials”)", 1.7),
            claim("Mix ratio, by volume"),
            figure(f"Volume, {unit(VOLUME)}", 0.9),
            figure(f"Solids, {unit(VOLUME)}", 0.9),
            figure(f"VOC, {unit(MASS)}", 0.9),
            figure(f"VOC as supplied, {unit(CONTENT)}", 0.9),
            figure(f"As applied, {unit(CONTENT)} less water"),
        ]
        seen: Counter[str] = Counter()
        rows = []
        for entry in self.entries:
            for row in self._usage_rows(entry, materials):
                # A line can draw one material from its own stock and from a shared supply.
                seen[row.key] += 1
                rows.append(row._replace(key=f"{row.key}:{seen[row.key]}"))
        note = (
            "A mix has a row for each material in it. A thinner added on its own is in the day’s "
            "“as applied” figure, above. Of a shared supply, this is the operation’s share."
        )
        return Table(f"{self._name}: materials used each day", columns, rows, note)

    def _usage_rows(self, entry: Entry, materials: Materials) -> Iterator[Row]:
        show, use = self._scope.number, entry.use
        applied = without_cleanup(entry)
        is_coating = Kind.COATING in entry.makeup.kinds
        value = row_value(applied) if is_coating else None
        opening = [str(use.span), _described(entry), f"{shown(use.quantity, DIGITS):,f} {use.unit}"]
        identity = (use.span, use.product.ref, use.lot, use.coat, use.application, use.unit)
        for index, (portion, ratio) in enumerate(zip(entry.portions, _ratios(use), strict=True)):
            composition, is_first = portion.composition, index == 0
            material = composition.material
            yield Row(
                [
                    *(opening if is_first else [str(use.span), "", ""]),
                    f"{material.code} ({materials.numbers[composition]})",
                    ratio,
                    show(portion.volume, VOLUME),
                    show(SOLIDS_VOLUME.of(entry, portion), VOLUME),
                    show(portion.mass_of(composition.voc), MASS),
                    show(composition.voc.per_volume, CONTENT),
                    show(value, CONTENT) if is_first and value is not None else "",
                ],
                ":".join(map(str, ["use", self._line.ref, *identity, use.bypassed, material.ref])),
                f"The use of {material.code} on {self._line.code}, {use.span}",
            )


def _described(entry: Entry) -> str:
    use = entry.use
    details = [
        use.product.code,
        use.lot and f"lot {use.lot}",
        entry.coat,
        use.application,
        "cleanup" if is_cleanup(entry) else "",
        "bypassed" if use.bypassed else "",
        "month total" if use.is_month_total else "",
    ]
    return ", ".join(filter(None, details))


def _ratios(use: Use) -> Sequence[str]:
    if not isinstance(use.product, Mix):
        return ["Not mixed"]
    if recipe := use.product.recipe_on(use.span.last):
        batch = sum((parts for _, parts in recipe.parts), Decimal(0))
        return [f"{as_typed(parts)} in {as_typed(batch)}" for _, parts in recipe.parts]
    return [UNKNOWN]
