"""Problems that results and usage show."""

from collections.abc import Iterator

from django.db.models import Exists, Max, Min, OuterRef
from django.db.models.functions import Upper

from compliance.display import value_text
from compliance.models import DayFlag, Finding, Result
from compliance.problems import Problem, runs
from facilities.models import Facility, Requirement, UnregulatedCoat
from records.catalogue import Catalogue
from records.models import Analysis, Usage
from voc_engine.figures import ZERO
from voc_engine.judge import Status
from voc_engine.materials import Source
from voc_engine.periods import PERIODS, AccountingMonths
from voc_engine.spans import ONE_DAY, Span, between


def days_of(result: Result, period: str) -> Span:
    return PERIODS[period].own_days(result.span)


def exceedances(requirement: Requirement) -> Iterator[Problem]:
    """One for each month over the limit, and one for each unbroken run of days over it."""
    over = requirement.results.filter(status=Status.EXCEEDS, is_exceedance=True).order_by("end")
    limit = requirement.applied_limit

    def follows(before: Result, result: Result) -> bool:
        next_day = before.end + ONE_DAY
        return days_of(result, requirement.period) == Span(next_day, next_day)

    for run in runs(over.defer("notes"), follows):
        span = Span(days_of(run[0], requirement.period).first, run[-1].end)
        worst = value_text(max(result.value for result in run), requirement)
        when = f"on {len(run)} days running, {span}: up to" if len(run) > 1 else f"for {span}:"
        yield Problem(
            Finding.Kind.EXCEEDANCE,
            str(requirement.pk),
            f"{requirement.code} is over its limit {when} {worst} {requirement.unit} "
            f"against {requirement.applied_limit_text}.",
            span,
            requirement.operation_id,
            requirement.pk,
            # A tape and label value is before control, so it can worsen by its reduction alone.
            severity={
                str(result.end): [result.value, -limit, -(result.reduction_pct or ZERO)]
                for result in run
            },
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


def unlisted_accounting_months(catalogue: Catalogue) -> Iterator[Problem]:
    """Days on which a limit applies that no accounting month holds, so that nothing is judged."""
    limits = [
        each for each in catalogue.requirements.values() if each.period == AccountingMonths.code
    ]
    so_far = between(catalogue.records_from or catalogue.today, catalogue.today)
    due = [limit.in_force.within(so_far) for limit in limits]
    starts = sorted(catalogue.plant.accounting_starts)

    if any(map(between(starts[-1] if starts else None, None).overlaps, due)):
        since = f"from {starts[-1]} on" if starts else "at all"
        text = f"Nothing is judged by accounting month {since}. List when the next one starts."
        yield Problem(Finding.Kind.ACCOUNTING_MONTHS, "next", text)
    if starts and any(map(between(None, starts[0] - ONE_DAY).overlaps, due)):
        text = f"Nothing is judged by accounting month before {starts[0]}. List the earlier ones."
        yield Problem(Finding.Kind.ACCOUNTING_MONTHS, "earlier", text)
