"""Acknowledging gaps, and closing, reopening and signing a month again.

Each runs under the facility's editing lock, so no entry can come between its checks and its seal.
"""

from collections.abc import Collection

from django.core.exceptions import ValidationError

from compliance import follow_up
from compliance.backlog import Backlog
from compliance.closing import seals
from compliance.closing.checklist import gaps_in, outstanding
from compliance.models import Acknowledgement, Finding, SealedResult
from compliance.monitoring import midnights
from facilities.editing import Editor
from facilities.models import ClosedMonth, Facility, User
from records.catalogue import Catalogue
from voc_engine.spans import Span

BATCH = 2000
ACKNOWLEDGED = "It cannot be supplied, and was acknowledged for the month's close."


def is_updating(backlog: Backlog, month: Span) -> bool:
    """Whether any change that could reach the month's results is still to be worked in."""
    return any(item.reach.span.first <= month.last for item in backlog.items)


def sign(editor: Editor, month: Span, remark: str = "", seen: str | None = None) -> ClosedMonth:
    """Close the month, or sign a restated one again. `seen` is the digest that was shown."""
    facility, signer = editor.facility, _person(editor)
    catalogue = _settled(facility, month)
    if left := outstanding(gaps_in(catalogue, month)):
        raise ValidationError(
            f"The checklist is not clear: {left[0].what}, {left[0].when}. "
            "Supply or acknowledge all that is missing first."
        )
    results = seals.present(facility.pk, month)
    if seen is not None and seen != seals.digest(results):
        raise ValidationError(
            "The results changed while you had this open. Check them, and sign again."
        )
    earlier = ClosedMonth.objects.of(facility).live().filter(month=month.first).first()
    if earlier and not seals.restatements(earlier):
        raise ValidationError(f"{earlier} is closed already, and its results have not changed.")

    if earlier:
        editor.void(earlier, "Its results had changed, and it was signed again.")
    began, ended = midnights(month, facility.zone)
    closing = ClosedMonth(
        month=month.first,
        began=began,
        ended=ended,
        signed_by=str(signer),
        remark=remark,
        is_restatement=earlier is not None,
    )
    editor.add(closing)
    for result in results:
        result.closing = closing
    SealedResult.objects.bulk_create(results, batch_size=BATCH)
    facility.forget_closed_months()
    return closing


def reopen(editor: Editor, month: Span, reason: str) -> None:
    """Unlock the month. Its signature and its sealed results are kept."""
    closing = ClosedMonth.objects.of(editor.facility).live().filter(month=month.first).first()
    if closing is None:
        raise ValidationError(f"{month.first:%B %Y} is not closed.")
    editor.void(closing, reason)
    editor.facility.forget_closed_months()


def acknowledge(editor: Editor, month: Span, keys: Collection[str], reason: str) -> None:
    """Say why these gaps cannot be supplied. No result changes, and reports still list them."""
    if not reason.strip():
        raise ValidationError({"reason": "Say why it cannot be supplied."})
    facility, manager = editor.facility, _person(editor)
    gaps = outstanding(gaps_in(_settled(facility, month), month))
    Acknowledgement.objects.bulk_create(
        Acknowledgement(
            facility=facility, key=gap.key, day=gap.day, what=gap.what, reason=reason, by=manager
        )
        for gap in gaps
        if gap.key in keys
    )
    _close_acknowledged_findings(facility, month, manager)


def _close_acknowledged_findings(facility: Facility, month: Span, manager: User) -> None:
    """So that a manager need not explain the same gap twice."""
    follow_up.hold_findings(facility.pk)
    findings = Finding.objects.filter(
        facility=facility,
        kind__in=[Finding.Kind.MISSING_RECORD, Finding.Kind.INCOMPLETE],
        state=Finding.State.OPEN,
        first_day__lte=month.last,
        last_day__gte=month.first,
    )
    reasons = dict(Acknowledgement.objects.filter(facility=facility).values_list("key", "reason"))
    for finding in findings:
        if finding.severity and finding.severity.keys() <= reasons.keys():
            given = "\n\n".join(dict.fromkeys(reasons[key] for key in sorted(finding.severity)))
            notes = follow_up.Notes(
                finding.owner, finding.cause or given, finding.corrective_action or ACKNOWLEDGED
            )
            follow_up.close(finding, manager, notes, follow_up.latest_step(finding))


def _settled(facility: Facility, month: Span) -> Catalogue:
    """The facility's catalogue, if the month is over and its results are up to date."""
    facility.refresh_from_db()
    catalogue = Catalogue(facility)
    if month.last >= catalogue.today:
        raise ValidationError(f"{month.first:%B %Y} is not over yet.")
    if is_updating(Backlog(catalogue), month):
        raise ValidationError("The month's results are being updated. Try again in a moment.")
    return catalogue


def _person(editor: Editor) -> User:
    if editor.author.user is None:
        raise ValidationError("A person must do this, not a command.")
    return editor.author.user
