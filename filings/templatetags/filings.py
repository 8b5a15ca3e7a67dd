from django import template

from compliance.duties import Duty
from facilities.models import Facility
from filings.document import Column, Row, Table
from filings.issuing import subject_for
from filings.models import Filing

register = template.Library()


@register.simple_tag
def flagged_filings(facility: Facility) -> list[Filing]:
    return list(Filing.objects.of(facility).flagged())


@register.simple_tag
def draft_url(duty: Duty, facility: Facility) -> str:
    """Blank for a duty that no report meets."""
    subject = subject_for(duty)
    return subject.url(facility.pk) if subject else ""


@register.filter
def cells_of(row: Row, table: Table) -> list[tuple[Column, str]]:
    return list(zip(table.columns, row.cells, strict=True))
