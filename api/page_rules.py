"""What the pages' forms refuse beyond the editor's own checks, which are all that a file meets."""

from collections.abc import Collection, Iterator
from functools import cached_property

from api.resources import Resource
from facilities.forms.base import FURTHEST_AHEAD
from facilities.models import Facility, Versioned
from facilities.models.base import Problem
from records.models import Analysis, Idle

TOO_FAR = "This is more than a year ahead. Check the year."


class PageRules:
    def __init__(self, resource: Resource, facility: Facility) -> None:
        self._resource = resource
        self._facility = facility

    def problems(self, record: Versioned, changed: Collection[str]) -> Iterator[Problem]:
        for name, offered in self._offered.items():
            if name in changed and record.serializable_value(name) not in offered:
                rows = record._meta.verbose_name_plural
                yield Problem(name, f"A {name} of this kind has no {rows}.")
        if isinstance(record, Idle) and record.last_day > self._facility.today() + FURTHEST_AHEAD:
            yield Problem("last_day", TOO_FAR)
        elif isinstance(record, Facility) and record.records_from:
            if record.records_from > self._facility.today() + FURTHEST_AHEAD:
                yield Problem("records_from", TOO_FAR)
        elif isinstance(record, Analysis):
            actual, less_water = record.voc_actual, record.voc_less_water
            if actual is not None and less_water is not None and actual > less_water:
                yield Problem("voc_actual", "This is above voc_less_water. Are the two swapped?")

    @cached_property
    def _offered(self) -> dict[str, set[int]]:
        """What the page's narrower pick-lists hold."""
        offered = {}
        for name, condition in self._resource.only.items():
            records = self._resource.model._meta.get_field(name).related_model.objects
            offered[name] = {each.pk for each in records.of(self._facility).filter(condition)}
        return offered
