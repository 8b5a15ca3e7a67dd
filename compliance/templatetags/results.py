"""Showing results in templates."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from django import template
from django.urls import reverse
from django.utils.html import format_html

from compliance import display
from compliance.backlog import Backlog
from compliance.models import DayFlag, Result
from compliance.standings import NO_RESULT, UPDATING
from facilities.models import Membership, Requirement
from voc_engine import plant
from voc_engine.judge import Status
from voc_engine.notes import Note
from voc_engine.periods import PERIODS
from voc_engine.planning.forecast import leaving
from voc_engine.rounding import shown
from voc_engine.spans import Span
from voc_engine.usage import Entry

register = template.Library()


@register.filter
def against(value: Decimal | None, requirement: Requirement | plant.Requirement) -> str:
    return "" if value is None else f"{display.value_text(value, requirement)} {requirement.unit}"


@register.filter
def period_of(span: Span | None, requirement: Requirement | plant.Requirement) -> str:
    return PERIODS[requirement.period].name(span) if span else ""


@register.filter
def amount(quantity: Decimal, unit: str) -> str:
    """With every digit, since it has been rounded to the safe side already."""
    return f"{quantity.normalize():,f}\N{NO-BREAK SPACE}{unit}"


@register.filter
def codes(limits: Iterable[plant.Requirement]) -> str:
    return ", ".join(limit.code for limit in limits)


@register.filter
def product_codes(entries: Iterable[Entry]) -> str:
    return " and ".join(dict.fromkeys(entry.use.product.code for entry in entries))


register.filter("leaving", leaving)


@register.simple_tag(takes_context=True)
def limit_link(context: template.Context, limit: plant.Requirement) -> str:
    """A limit's code, leading to its results."""
    url = reverse("result-list", args=[context["facility"].pk], query={"requirement": limit.ref})
    return format_html('<a href="{}">{}</a>', url, limit.code)


@register.filter
def limit_text(limit: plant.Requirement) -> str:
    """What its results are held against, as the permit prints it unless it was converted."""
    is_converted = limit.method == plant.SOLIDS_EQUIVALENT
    return f"{shown(limit.applied_limit, 7) if is_converted else limit.limit:f} {limit.unit}"


@register.simple_tag(takes_context=True)
def standing_url(context: template.Context, requirement: Requirement | plant.Requirement) -> str:
    """Its operation's page, or for a limit on the whole facility, its results."""
    facility_id, line = context["facility"].pk, requirement.operation
    if line is None:
        ref = requirement.pk if isinstance(requirement, Requirement) else requirement.ref
        return reverse("result-list", args=[facility_id], query={"requirement": ref})
    line_id = line.ref if isinstance(line, plant.Operation) else line.pk
    return reverse("operation-overview", args=[facility_id, line_id])


@register.filter
def reductions(result: Any) -> str:
    """The reduction achieved against the one required, for a result that has both."""
    achieved, required = result.reduction_pct, result.required_reduction_pct
    if not required or achieved is None:
        return ""
    digits = 4 if abs(achieved - required) > Decimal("0.02") else 12
    return f"{shown(achieved, digits):f} % removed, {shown(required, digits):f} % required"


@register.filter
def fix_link(note: Note, membership: Membership) -> display.Link | None:
    return display.fix_link(note, membership)


@register.filter
def supply_links(flag: DayFlag) -> list[display.Link]:
    return display.supply_links(flag)


@register.filter
def is_in(result: Result, backlog: Backlog) -> bool:
    return backlog.holds(result)


@register.inclusion_tag("compliance/_status.html")
def status(result: Any, updating: bool = False) -> dict[str, object]:
    """A result's or a verdict's status, in words and shape as well as colour."""
    if updating:
        return {"status": UPDATING, "words": "Updating"}
    if result is None:
        return {"status": NO_RESULT, "words": "No result yet"}
    is_warning = result.status == Status.EXCEEDS and not result.is_exceedance
    return {
        "status": result.status,
        "words": "Over the limit so far" if is_warning else result.status.title(),
        "provisional": result.provisional and not is_warning,
    }


@register.inclusion_tag("compliance/_status.html")
def supposed_status(supposed: Status | None) -> dict[str, object]:
    """Worded so that it cannot be taken for a result."""
    words = {
        Status.COMPLIES: "Within the limit",
        Status.EXCEEDS: "Over the limit",
        Status.EXCUSED: "Over, but excused",
        Status.INCOMPLETE: "Cannot be told",
        None: "No result",
    }
    return {"status": supposed or NO_RESULT, "words": words[supposed]}
