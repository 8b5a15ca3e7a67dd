"""Showing what was signed beside a result as it is now."""

from datetime import date

from django import template

from compliance.models import SealedResult
from facilities.models import Requirement

register = template.Library()


@register.inclusion_tag("compliance/_signed_figure.html")
def signed_figure(requirement: Requirement, end: date) -> dict[str, object]:
    sealed = SealedResult.objects.filter(
        closing__facility=requirement.facility_id,
        closing__month=end.replace(day=1),
        closing__voided=False,
        requirement=requirement,
        end=end,
    )
    return {"sealed": sealed.select_related("closing").first()}
