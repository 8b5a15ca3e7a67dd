"""Closed months whose results are no longer the ones that were signed."""

from collections.abc import Collection, Iterator
from datetime import date

from compliance.closing.seals import restatements
from compliance.models import Finding
from compliance.problems import Problem
from facilities.models import ClosedMonth, Facility


def restated_months(facility: Facility, redone: Collection[int], since: date) -> Iterator[Problem]:
    """`redone` are the requirements that have been judged again, for no day before `since`."""
    asking = Finding.objects.filter(
        facility=facility, kind=Finding.Kind.RESTATED_MONTH, state=Finding.State.OPEN
    )
    known = set(asking.values_list("first_day", flat=True))
    for closing in ClosedMonth.objects.of(facility).live():
        is_suspect = closing.month in known or (
            closing.span.last >= since and restatements(closing, redone)
        )
        if is_suspect and (changed := restatements(closing)):
            count = f"{len(changed)} results have" if changed[1:] else "a result has"
            yield Problem(
                Finding.Kind.RESTATED_MONTH,
                str(closing.span),
                f"{closing} must be signed again: {count} changed. {changed[0]}.",
                closing.span,
            )
