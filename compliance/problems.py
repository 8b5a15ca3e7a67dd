"""What the records show to be wrong at present. `findings` keeps a finding in step with each."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.db.models import Exists, Max, Min, OuterRef
from django.db.models.functions import Upper

from compliance.display import value_text
from compliance.models import DayFlag, Finding, Result
from facilities.models import Facility, Requirement, UnregulatedCoat
from facilities.numbers import as_typed
from records.models import Analysis, Usage
from voc_engine.judge import Status
from voc_engine.materials import Source
from voc_engine.periods import DAY, PERIODS
from voc_engine.spans import Span, month_of


@dataclass(frozen=True)
class Problem:
    kind: Finding.Kind
    subject: str
    summary: str
    span: Span | None = None
    operation_id: int | None = None
    requirement_id: int | None = None


def days_of(result: Result, period: str) -> Span:
    """The days that a result is for, as against those that it looks back over."""
    if PERIODS[period].is_monthly:
        return month_of(result.end)
    return result.span if period == DAY.code else Span(result.end, result.end)


def exceedances(requirement: Requirement) -> Iterator[Problem]:
    """One for each month over the limit, and one for each unbroken run of days over it."""
    over = requirement.results.filter(status=Status.EXCEEDS, is_exceedance=True).order_by("end")
    runs: list[list[Result]] = []
    for result in over.defer("notes"):
        days = days_of(result, requirement.period)
        follows = runs and (result.end - runs[-1][-1].end).days == 1
        if follows and days.first == days.last:
            runs[-1].append(result)
        else:
            runs.append([result])

    for run in runs:
        span = Span(days_of(run[0], requirement.period).first, run[-1].end)
        worst = value_text(max(result.value for result in run), requirement)
        when = f"on {len(run)} days running, {span}: up to" if len(run) > 1 else f"for {span}:"
        yield Problem(
            Finding.Kind.EXCEEDANCE,
            str(requirement.pk),
            f"{requirement.code} is over its limit {when} {worst} {requirement.unit} "
            f"against {as_typed(requirement.limit)}.",
            span,
            requirement.operation_id,
            requirement.pk,
        )


def unused_lots(facility: Facility) -> Iterator[Problem]:
    """A lab result that no usage names governs nothing, most often because of a mistyped lot."""
    named = (
        Usage.objects.live()
        .alias(upper_lot=Upper("lot"))
        .filter(material=OuterRef("material"), upper_lot=Upper(OuterRef("lot")))
    )
    results = Analysis.objects.of(facility).live().filter(source=Source.METHOD_24).exclude(lot="")
    for analysis in results.filter(~Exists(named)).select_related("material"):
        yield Problem(
            Finding.Kind.UNUSED_LOT,
            str(analysis.pk),
            f"{analysis.material.code} has a Method 24 result for lot {analysis.lot}, "
            "which no usage names, so it counts for nothing.",
        )


def uncounted_coats(facility: Facility) -> Iterator[Problem]:
    excused = UnregulatedCoat.objects.live().filter(
        operation=OuterRef("operation"), coat=OuterRef("subject")
    )
    flags = DayFlag.objects.filter(
        ~Exists(excused), facility=facility, kind=DayFlag.Kind.UNCOUNTED_COAT
    )
    coats = flags.order_by().values_list("operation", "operation__code", "subject")
    for operation_id, code, coat, first, last in coats.annotate(Min("day"), Max("day")):
        yield Problem(
            Finding.Kind.UNCOUNTED_COAT,
            coat,
            f"The coat “{coat}” was used on {code}, and none of its limits by coat counts it.",
            Span(first, last),
            operation_id,
        )
