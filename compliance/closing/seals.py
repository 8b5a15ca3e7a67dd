"""A month's results, as they are now and as they were signed.

A result belongs to the month in which its period ends.
"""

import hashlib
from collections.abc import Collection, Iterable
from typing import NamedTuple

from django.db.models import Q

from compliance.models import Result, SealedResult
from facilities.models import ClosedMonth
from voc_engine.rounding import shown
from voc_engine.spans import Span


class Restatement(NamedTuple):
    """Either is None where a result has come or gone."""

    signed: SealedResult | None
    now: SealedResult | None

    def __str__(self) -> str:
        signed, now = (_words(*side) for side in self.sides)
        return f"{self.either} was signed as {signed}, and is now {now}"

    @property
    def sides(self) -> list[tuple[SealedResult | None, str]]:
        """Each with its value, in full where rounding would make the two look the same."""
        signed, now = self
        if signed and now and signed.value != now.value and signed.value_text == now.value_text:
            return [(each, f"{each.value.normalize():,f} {each.unit}") for each in (signed, now)]
        return [(each, each.value_text if each else "") for each in self]

    @property
    def either(self) -> SealedResult:
        result = self.now or self.signed
        assert result
        return result

    @property
    def changes_status(self) -> bool:
        return not (self.signed and self.now and self.signed.status == self.now.status)


def present(facility_id: int, month: Span, *conditions: Q) -> list[SealedResult]:
    """What signing would seal, unsaved."""
    results = Result.objects.filter(*conditions, facility=facility_id, end__range=month)
    ordered = results.prefetch_related("requirement__operation").order_by(
        "requirement__code", "end"
    )
    return list(map(SealedResult.copy_of, ordered))


def digest(results: Iterable[SealedResult]) -> str:
    """Lets a signature be refused if its signer was shown other figures."""
    return hashlib.sha256(repr([each.figures for each in results]).encode()).hexdigest()


def restatements(
    closing: ClosedMonth, requirements: Collection[int] | None = None
) -> list[Restatement]:
    """Where the stored results differ from the signed ones. Changes of status come first."""
    among = Q() if requirements is None else Q(requirement__in=requirements)
    signed, now = (
        {(each.requirement_id, each.end): each for each in results}
        for results in (
            closing.results.filter(among),
            present(closing.facility_id, closing.span, among),
        )
    )
    changed = (
        Restatement(signed.get(key), now.get(key))
        for key in signed | now
        if key not in signed or key not in now or signed[key].figures != now[key].figures
    )
    return sorted(changed, key=lambda each: not each.changes_status)


def _words(result: SealedResult | None, value: str) -> str:
    if result is None:
        return "no result"
    status = f"{result.status}, provisionally" if result.provisional else result.status
    removed = f", with {shown(result.reduction_pct):f} % removed" if result.reduction_pct else ""
    return f"{value or 'no value'} against {result.limit_text}{removed} ({status})"
