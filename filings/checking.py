"""Holding issued reports against the records as they are now."""

from collections.abc import Iterable

from django.core.exceptions import ValidationError

from facilities.models import Facility, User
from filings.changes import Changes
from filings.claims import claims_of, differences
from filings.contents import build
from filings.models import Answer, Filing, Review
from records.catalogue import Catalogue
from reports.current import current_results


def unchecked(facility: Facility, filings: Iterable[Filing]) -> list[Filing]:
    """Those that a change may have reached since they were last checked."""
    if not (filings := list(filings)):
        return []
    stamp = Changes(facility).stamp
    return [each for each in filings if each.review.stamp != stamp(each)]


def check_all(facility: Facility) -> None:
    check(facility, unchecked(facility, Filing.objects.of(facility).standing()))


def check(facility: Facility, filings: list[Filing]) -> None:
    if not filings:
        return
    with current_results(facility):
        catalogue, stamp = Catalogue(facility), Changes(facility).stamp
        reviews = [Review.of(each, stamp(each), _differences(catalogue, each)) for each in filings]
    # Outside the snapshot. If two checks cross, the older stamp calls for another.
    for filing, review in zip(filings, reviews, strict=True):
        review.save()
        filing.review = review


def _differences(catalogue: Catalogue, filing: Filing) -> list[str]:
    contents = build(catalogue, filing.subject).contents
    issued = Filing.objects.values_list("claims", flat=True).get(pk=filing.pk)
    found = differences(issued, claims_of(contents))
    now = contents.statement
    # A headline that is only worded otherwise, as after a change of code, contradicts nothing.
    if now.headline != filing.headline and (found or now.tone != filing.tone):
        found.insert(0, f"The report says “{filing.headline}” The records now say “{now.headline}”")
    return found


def answer(filing: Filing, by: User, reason: str, seen: str) -> None:
    """`seen` is the digest of the differences that the manager was shown."""
    review = filing.review
    if not review.count:
        raise ValidationError("The report agrees with the records, so there is nothing to answer.")
    if seen != review.digest:
        raise ValidationError("The differences changed while you had this open. Read them again.")
    Answer.objects.create(
        filing=filing, digest=seen, differences=review.differences, reason=reason, by=by
    )
