"""The two grounds on which a result over its limit is excused."""

from decimal import Decimal

from voc_engine.figures import Figure, Unknown, total, unknown
from voc_engine.methods import SOLIDS_DEPOSITED, SOLIDS_EQUIVALENT, SOLIDS_USED, Method
from voc_engine.notes import Fix, Note
from voc_engine.periods import THIRTY_DAYS, TWELVE_MONTHS
from voc_engine.quantities import MEASURED_VOC
from voc_engine.rounding import is_within
from voc_engine.spans import Span
from voc_engine.units import SIZES
from voc_engine.worksheet import Worksheet


def excuse(method: Method, sheet: Worksheet) -> Note | Unknown | None:
    """Why the result is excused, or that this cannot be told, or None if it is not."""
    if sheet.requirement.exempt_below_mg is not None:
        return _small_line(sheet, sheet.requirement.exempt_below_mg)
    is_indianas = method in (SOLIDS_EQUIVALENT, SOLIDS_DEPOSITED) or (
        method is SOLIDS_USED and sheet.period is THIRTY_DAYS
    )
    return _winter_shutdown(method, sheet) if is_indianas and sheet.has_devices else None


def _winter_shutdown(method: Method, sheet: Worksheet) -> Note | None:
    """Indiana (a)(2)."""
    running = sheet.had_devices_run()
    value = method.compute(running)
    if isinstance(value, Unknown) or running.is_over_limit(value):
        return None
    sheet.tests += running.tests
    return Note("It would have complied had the device not been shut down for winter, as approved.")


def _small_line(sheet: Worksheet, megagrams: Decimal) -> Note | Unknown | None:
    """Georgia 2.46.1(b). Once the line has passed the threshold, the exemption is lost for good."""
    requirement, operation = sheet.requirement, sheet.requirement.operation
    assert operation
    usage = sheet.ledger.applied_on(operation)

    def voc_input(year: Span) -> Figure:
        return total(usage.month_sum(month, MEASURED_VOC) for month in year.months())

    since = Span(min(requirement.in_force.first, sheet.span.last), sheet.span.last)
    years = [(year, voc_input(year)) for year in TWELVE_MONTHS.spans(since)]
    for year, voc in years:
        if isinstance(voc, Decimal) and not is_within(voc / SIZES["Mg"], megagrams):
            sheet.remark([Note(f"The exemption ended when {year} took more than {megagrams} Mg.")])
            return None
    if isinstance(lacking := total(voc for _, voc in years), Unknown):
        return (
            unknown(Note(f"It is not known whether the line stayed within {megagrams} Mg."))
            + lacking
        )
    _remark_on_unrecorded(sheet, Span(max(years[0][0].first, operation.start), sheet.span.last))
    return Note(f"The line is exempt: no 12 months have taken more than {megagrams} Mg of VOC.")


def _remark_on_unrecorded(sheet: Worksheet, relied_on: Span) -> None:
    records_from = sheet.ledger.plant.records_from
    if records_from and not relied_on.is_empty and relied_on.first < records_from:
        text = (
            "The exemption rests on months from before the records begin. "
            "Enter month totals from the old books, and move that date back."
        )
        sheet.remark([Note(text, Fix.EXTEND_RECORDS)])
