"""An operation's VOC by material and by month, ready to show."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from compliance.standings import Standing
from compliance.working import UNKNOWN, Working
from facilities.models import Requirement
from records.catalogue import Catalogue
from records.catalogue.condensed import CondensedExtract
from records.derived import in_unit
from voc_engine import judge
from voc_engine.figures import Figure
from voc_engine.materials import Material
from voc_engine.methods import VOC_EMITTED, VOC_INPUT
from voc_engine.periods import whole_months
from voc_engine.planning.breakdown import Driver, drivers, monthly_total
from voc_engine.planning.supposing import Supposed
from voc_engine.spans import Span
from voc_engine.units import Dimension

DIGITS = 4


class MaterialRow(NamedTuple):
    material: Material
    used: str
    voc: str
    share: str
    alone: str
    # In percent of the room for it.
    bar: float


class Makeup(NamedTuple):
    requirement: Requirement
    verdict: judge.Verdict
    rows: list[MaterialRow]

    @property
    def is_average(self) -> bool:
        return not self.verdict.method.is_total


class MonthRow(NamedTuple):
    month: Span
    used: str
    emitted: str
    bar: float


def figure_text(figure: Figure, unit: str) -> str:
    return in_unit(figure, unit, DIGITS) or UNKNOWN


def makeups(catalogue: Catalogue, standings: list[Standing]) -> Iterator[Makeup]:
    """The materials behind each requirement's latest result."""
    for standing in standings:
        requirement, latest = standing.requirement, standing.latest
        working = Working.of(catalogue, requirement, latest.end) if latest else None
        if working and (found := drivers(working.verdict)):
            rows = [_row(each, requirement, catalogue.facility.is_metric) for each in found]
            yield Makeup(requirement, working.verdict, rows)


def _row(driver: Driver, requirement: Requirement, metric: bool) -> MaterialRow:
    volume, mass = (each.unit(metric=metric) for each in (Dimension.VOLUME, Dimension.MASS))
    return MaterialRow(
        driver.material,
        in_unit(driver.volume, volume, DIGITS) or figure_text(driver.mass, mass),
        figure_text(driver.voc, mass),
        "" if driver.share is None else f"{driver.share * 100:.1f} %",
        "–" if driver.alone is None else figure_text(driver.alone, requirement.unit),
        round(float(driver.share or 0) * 100, 1),
    )


def voc_by_month(catalogue: Catalogue, operation_id: int, days: Span) -> list[MonthRow]:
    """The months with usage, latest first."""
    line, months = catalogue.operations[operation_id], whole_months(days)
    ledger = Supposed(CondensedExtract(catalogue, [line], [months]).ledger())
    used, emitted = (
        {
            verdict.span: verdict.value
            for verdict in judge.results(ledger, monthly_total(line, method, "kg"), [months])
        }
        for method in (VOC_INPUT, VOC_EMITTED)
    )
    unit = Dimension.MASS.unit(metric=catalogue.facility.is_metric)
    most = max(filter(None, emitted.values()), default=Decimal(1))

    def text(value: Decimal | None) -> str:
        return UNKNOWN if value is None else figure_text(value, unit)

    return [
        MonthRow(
            month,
            text(used.get(month, Decimal(0))),
            text(value),
            round(float((value or 0) / most) * 100, 1),
        )
        for month, value in sorted(emitted.items(), reverse=True)
    ]
