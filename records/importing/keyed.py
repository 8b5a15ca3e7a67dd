"""Loading rows that are known by a code, or by what else identifies them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from django.core.exceptions import ValidationError

from facilities import history
from facilities.models import Versioned
from records.importing import report
from records.importing.answers import Ask
from records.importing.rows import Job
from records.importing.undoing import NOT_UNDONE
from records.models import Analysis


class Stored:
    """The rows of one table, with every version that they have had."""

    def __init__(self, model: Any, identity: Sequence[str], **scope: Any) -> None:
        self.identity = identity
        self.live: dict[tuple[object, ...], Versioned] = {}
        self.past: dict[tuple[object, ...], list[Versioned]] = defaultdict(list)
        for record in model._default_manager.filter(**scope):
            if not getattr(record, "voided", False):
                self.live[self.key(record)] = record
        # Voiding is a change too, so a voided row is among these.
        for version in history.earlier_versions(model, NOT_UNDONE, **scope):
            self.past[self.key(version)].append(version)

    def key(self, record: Versioned) -> tuple[object, ...]:
        values = (record.serializable_value(name) for name in self.identity)
        return tuple(value.lower() if isinstance(value, str) else value for value in values)


def load_keyed(job: Job) -> None:
    model = job.sheet.table.model
    stored = Stored(model, model.identity, facility=job.editor.facility)
    seen: dict[tuple[object, ...], tuple[int, Versioned]] = {}
    for row in job.rows():
        with job.blaming(row.number, row.values.get("code", "")):
            record = model(facility=job.editor.facility, **row.values)
            first_row, first = seen.setdefault(stored.key(record), (row.number, record))
            if first is not record:
                named = ", ".join(map(job.sheet.table.column_for, model.identity))
                raise ValidationError(
                    {model.identity[-1]: f"Row {first_row} has the same {named}."}
                )
            outcome = merge(job, stored, record, job.fields)
            job.tell(outcome, record)
            if isinstance(record, Analysis) and outcome in (report.ADDED, report.CORRECTED):
                for doubt in record.doubts():
                    job.remark(f"row {row.number} is stored, but check it. {doubt}")


def merge(job: Job, stored: Stored, record: Versioned, fields: Iterable[str]) -> str:
    """Add `record`, skip it, or correct its stored self. Says which it was."""
    key = stored.key(record)
    compared = [name for name in fields if name not in stored.identity]
    current = stored.live.get(key)
    differing = differing_fields(current, record, compared) if current else []
    if current and not differing:
        return report.ALREADY_STORED
    if current and job.answers.replace_because:
        for name in differing:
            setattr(current, name, getattr(record, name))
        job.editor.correct(current, job.answers.replace_because)
        return report.CORRECTED
    if any(not differing_fields(version, record, compared) for version in stored.past[key]):
        return report.SUPERSEDED
    if current:
        raise disagreement(current, differing)
    job.editor.add(record)
    stored.live[key] = record
    return report.ADDED


def differing_fields(stored: Versioned, record: Versioned, fields: Iterable[str]) -> list[str]:
    return [name for name in fields if stored.meaning_of(name) != record.meaning_of(name)]


def disagreement(current: Versioned, differing: list[str]) -> ValidationError:
    fields = [field for field in history.content_fields(type(current)) if field.name in differing]
    return ValidationError(
        {
            field.name: ValidationError(
                f"It differs from what is stored for {current}: "
                f"{history.displayed(current, field) or 'blank'}.",
                code=Ask.REPLACE,
            )
            for field in fields
        }
    )
