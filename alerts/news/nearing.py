"""Limits that are being neared: a warning for each approach, and another if it goes over."""

from datetime import date, timedelta
from decimal import Decimal
from itertools import groupby
from operator import attrgetter

from alerts.models import Approach, Item, Topic
from compliance.backlog import Backlog
from compliance.display import value_text
from compliance.models import Result
from compliance.templatetags.results import reductions
from facilities.models import Facility
from voc_engine.figures import HUNDRED
from voc_engine.judge import Status
from voc_engine.methods import TAPE_LABEL
from voc_engine.periods import PERIODS
from voc_engine.rounding import significant
from voc_engine.spans import between

Level = Approach.Level

# A result that ended longer ago is history, and too late to warn of.
RECENT_DAYS, RECENT_MONTHS = timedelta(days=7), timedelta(days=31)
# An approach ends this many points below the threshold, so that a figure may hover around it.
EASING_PCT = 5


def take(facility: Facility, backlog: Backlog, near_pct: int, today: date) -> list[Item]:
    stored = Approach.objects.filter(requirement__facility=facility).in_bulk()
    items = []
    for requirement_id, group in groupby(_recent(facility, today), attrgetter("requirement_id")):
        results = list(group)
        changed = backlog.spans(results[0].requirement.operation_id, requirement_id)
        if any(map(between(results[0].start, None).overlaps, changed)):
            continue
        approach = stored.get(requirement_id) or Approach(
            requirement_id=requirement_id, level=Level.CLEAR, end=date.min
        )
        before = approach.level, approach.end
        if _advance(approach, results, near_pct, today):
            items.append(_item(results[-1]))
        if (approach.level, approach.end) != before:
            approach.save()
    return items


def used_pct(result: Result) -> Decimal:
    """How much of what the limit allows a complying result takes up."""
    limit = result.requirement.applied_limit
    used: Decimal = result.value * HUNDRED / limit if limit else Decimal(0)
    if result.requirement.method == TAPE_LABEL.code and result.reduction_pct:
        # Its value is before control. What counts is what escapes, against what may.
        escaping = HUNDRED - result.reduction_pct
        required = result.required_reduction_pct
        used = escaping * HUNDRED / (HUNDRED - required) if required else used * escaping / HUNDRED
    return significant(used)


def _recent(facility: Facility, today: date) -> list[Result]:
    results = (
        Result.objects.filter(facility=facility, end__gte=today - RECENT_MONTHS)
        .filter(requirement__voided=False)
        .exclude(requirement__last_day__lt=today)
        .select_related("requirement__operation")
        .defer("notes", "tests")
        .order_by("requirement_id", "end")
    )
    return [each for each in results if not _is_daily(each) or each.end >= today - RECENT_DAYS]


def _advance(approach: Approach, results: list[Result], near_pct: int, today: date) -> bool:
    """Follow a requirement's results in order, and say whether the last calls for a warning."""
    if approach.end >= today - RECENT_DAYS and all(each.end != approach.end for each in results):
        # The entries behind it were voided.
        approach.level = Level.CLEAR
    for result in results:
        if result.end < approach.end or result.status not in (Status.COMPLIES, Status.EXCEEDS):
            continue
        _ease(approach, result, near_pct - EASING_PCT, today)
        level = _level(result, near_pct)
        if result.is_exceedance:
            # Its finding has an alert of its own.
            approach.level, approach.end = level, result.end
        elif result is results[-1] and level > approach.level:
            approach.level, approach.end = level, result.end
            return True
    return False


def _ease(approach: Approach, result: Result, clear_pct: int, today: date) -> None:
    """Lower the level as far as this result shows that the approach has passed."""
    is_daily = _is_daily(result)
    if (result.end - RECENT_DAYS if is_daily else result.start) > approach.end:
        # A new month, or a line that has been idle.
        approach.level = Level.CLEAR
    # Every day starts low, so only a finished one ends the approach of the days before it.
    elif not is_daily or result.end < today or result.end == approach.end:
        approach.level = min(approach.level, _level(result, clear_pct))
        if approach.level and result.end < today:
            approach.end = result.end


def _is_daily(result: Result) -> bool:
    return PERIODS[result.requirement.period].is_daily


def _level(result: Result, near_pct: int) -> Level:
    if result.status == Status.EXCEEDS:
        return Level.OVER
    return Level.NEAR if used_pct(result) >= near_pct else Level.CLEAR


def _item(result: Result) -> Item:
    requirement = result.requirement
    if result.status == Status.EXCEEDS:
        title, standing = "Over the limit so far", "over its limit so far"
    else:
        title, standing = "Nearing the limit", f"at {int(used_pct(result))} % of its limit"
    figures = (
        f"{value_text(result.value, requirement)} {requirement.unit} "
        f"against {requirement.applied_limit_text}"
    )
    if control := reductions(result):
        figures += f"; {control}"
    return Item(
        Topic.NEARING,
        f"{title}: {requirement.code}",
        f"{requirement.code} is {standing} for {result.period_text}: {figures}.",
        result.get_absolute_url(),
        requirement.operation.code if requirement.operation else None,
        requirement.code,
    )
