"""What a selection must bring along, for its results to be worked out again from the files.

Loading a part must never show a result that the whole would not. So a limit's dates are narrowed
to the periods whose records are all there, and the facility's records begin where the part does.
"""

from collections.abc import Iterator
from copy import copy
from datetime import date
from functools import cached_property

from django.db.models import Max, Min

from compliance.models import Excursion
from compliance.monitoring import midnights
from facilities.models import Facility, Requirement
from records.catalogue import Catalogue
from records.models import Recovery, Usage
from reports.selection import Selection, days_in_words
from voc_engine import plant as engine
from voc_engine import scope
from voc_engine.periods import whole_months
from voc_engine.spans import ALL_TIME, ONE_DAY, Span, between, hull


class Extent:
    def __init__(self, selection: Selection) -> None:
        self.selection = selection
        self._catalogue = Catalogue(selection.facility)
        starts = selection.results().order_by().values_list("requirement").annotate(Min("start"))
        # The limits that have a selected result, each with the first day that those count.
        self._judged = {self._catalogue.requirements[pk]: start for pk, start in starts}

    @cached_property
    def months(self) -> Span:
        """Whole months. An end is left open if no usage or recovery lies beyond it."""
        first = min([self.selection.days.first, *self._judged.values()])
        first = min([first, *filter(None, map(self._exemption_rests_on, self._judged))])
        months = whole_months(Span(first, self.selection.days.last))
        amounts = [self._catalogue.live(Usage), self._catalogue.live(Recovery)]
        has_earlier = any(rows.filter(day__lt=months.first).exists() for rows in amounts)
        has_later = any(rows.filter(day__gt=months.last).exists() for rows in amounts)
        return between(months.first if has_earlier else None, months.last if has_later else None)

    @cached_property
    def is_of_all_lines(self) -> bool:
        """A cap on the whole facility counts them all."""
        has_cap = any(limit.operation is None for limit in self._judged)
        return has_cap or not self.selection.operations

    @cached_property
    def lines(self) -> list[int | None]:
        """With those that share a recovery device, whose usage decides its efficiency."""
        plant = self._catalogue.plant
        return list(
            {each.ref for line in self._judged_lines for each in plant.with_neighbours(line)}
        )

    @cached_property
    def devices(self) -> list[int | None]:
        if self.is_of_all_lines:
            return list(self._catalogue.devices)
        return list({device.ref for line in self._judged_lines for device in line.devices})

    @cached_property
    def reading_days(self) -> Span:
        """The months, and the rest of any excursion that runs into or out of them."""
        facility = self.selection.facility
        start, end = midnights(self.months, facility.zone)
        touching = Excursion.objects.filter(device__in=self.devices, end__gt=start, start__lt=end)
        ends = touching.aggregate(start=Min("start"), end=Max("end"))
        if ends["start"] is None:
            return self.months
        return hull([self.months, Excursion(facility=facility, **ends).span])

    @cached_property
    def facility(self) -> Facility:
        """An unsaved copy, since a part's earliest usage does not tell when the records begin."""
        facility, begin = copy(self.selection.facility), self._catalogue.records_from
        if begin and not self.selection.is_everything:
            facility.records_from = max(begin, self.months.first)
        return facility

    def requirements(self) -> Iterator[Requirement]:
        """Unsaved copies, in force only for the periods that the set can judge."""
        for stored, provable in self._provable.items():
            if provable:
                limit = copy(stored)
                limit.first_day = provable.first
                limit.last_day = (
                    stored.last_day if provable.last == ALL_TIME.last else provable.last
                )
                yield limit

    def abridgements(self) -> Iterator[str]:
        """Each way in which the tables differ from the stored records, in words."""
        stated, now = self.selection.facility.records_from, self.facility.records_from
        if stated != now:
            begin = self._catalogue.records_from
            yield f"facility.csv has records_from {now}. The facility's records begin on {begin}."
        for limit, provable in self._provable.items():
            in_force = between(limit.first_day, limit.last_day)
            whole = f"It applies {days_in_words(in_force)}."
            if provable is None:
                yield f"requirements.csv leaves out {limit.code}, which has no result here. {whole}"
            elif provable != in_force:
                yield f"requirements.csv narrows {limit.code}: {days_in_words(provable)}. {whole}"

    @cached_property
    def _judged_lines(self) -> list[engine.Operation]:
        operations = self._catalogue.operations
        if self.is_of_all_lines:
            return list(operations.values())
        return [operations[line.pk] for line in self.selection.operations]

    @cached_property
    def _provable(self) -> dict[Requirement, Span | None]:
        limits = self._catalogue.requirements
        return {
            each: self._provable_days(limits[each.pk]) for each in self.selection.requirements()
        }

    def _provable_days(self, limit: engine.Requirement) -> Span | None:
        """The part of its time in force in which no period reaches outside the months."""
        months, period = self.months, self._catalogue.plant.period_of(limit)
        if limit.operation is None and not self.is_of_all_lines:
            return None
        first, last = limit.in_force
        if months.first > ALL_TIME.first:
            # An exemption counts from the limit's first day, so that day cannot be moved.
            if (self._exemption_rests_on(limit) or months.first) < months.first:
                return None
            for span in period.spans(between(months.first, None)):
                if span.first >= months.first:
                    break
                first = max(first, span.last + ONE_DAY)
        if months.last < ALL_TIME.last:
            following = months.last + ONE_DAY
            for span in period.spans(Span(following, following)):
                if span.first < following:
                    last = min(last, period.own_days(span).first - ONE_DAY)
        return Span(first, last) if first <= last else None

    def _exemption_rests_on(self, limit: engine.Requirement) -> date | None:
        """The first day of the usage that tells whether a small line is still exempt."""
        if limit.exempt_below_mg is None:
            return None
        start = Span(limit.in_force.first, limit.in_force.first)
        return scope.needed(self._catalogue.plant, limit, start).first
