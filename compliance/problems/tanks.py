"""Lapses in the viscosity logs of dip tanks."""

from collections.abc import Iterator
from datetime import date

from django.db.models import Exists, OuterRef, Q

from compliance.models import Finding
from compliance.problems import Problem
from records.catalogue import Catalogue
from records.catalogue.products import grouped
from records.models import SupplyShare, Usage, Viscosity
from voc_engine import viscosity
from voc_engine.materials import Kind, Mix


def viscosity_lapses(catalogue: Catalogue) -> Iterator[Problem]:
    logs = grouped(catalogue.live(Viscosity).order_by("day", "pk"), "operation_id")
    for operation_id, log in logs.items():
        tank = catalogue.operations[operation_id]
        readings = [
            viscosity.Reading(
                each.day,
                each.viscosity if each.corrected is None else each.corrected,
                each.unit,
                each.initial,
                each.pk,
            )
            for each in log
        ]
        days = _days_thinned(catalogue, operation_id, since=log[0].day)
        for flag in viscosity.review(tank, readings, days, catalogue.today):
            yield Problem(
                Finding.Kind.VISCOSITY,
                f"{flag.lapse} {flag.ref or ''}".strip(),
                f"{tank.code}, {flag.span}: {flag.text}",
                flag.span,
                operation_id,
            )


def _days_thinned(catalogue: Catalogue, operation_id: int, since: date) -> list[date]:
    """When thinner went in: on its own or in a mix, and directly or from a shared supply."""
    shares = (
        catalogue.live(SupplyShare)
        .filter(operation=operation_id, is_month_total=False, area__gt=0)
        .exclude(dry_weight=0)
    )
    added = catalogue.live(Usage).filter(
        Q(material__kind=Kind.THINNER) | Q(mix__isnull=False),
        is_month_total=False,
        quantity__gt=0,
        day__gte=since,
    )
    direct = added.filter(operation=operation_id)
    supplied = added.filter(Exists(shares.filter(supply=OuterRef("supply"), day=OuterRef("day"))))
    direct_days, supplied_days = (
        usage.order_by().values_list("day", "mix") for usage in (direct, supplied)
    )
    return sorted(
        {
            day
            for day, mix in direct_days.union(supplied_days)
            if mix is None or _holds_thinner(catalogue.mixes[mix], day)
        }
    )


def _holds_thinner(mix: Mix, day: date) -> bool:
    recipe = mix.recipe_on(day)
    return recipe is not None and any(part.kind == Kind.THINNER for part, _ in recipe.parts)
