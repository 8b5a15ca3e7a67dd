"""Nothing is erased: triggers keep every earlier row, with who replaced it, when and why."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import Any, NamedTuple, TypeVar

import pghistory
import pgtrigger
from django.db import models
from django.utils import timezone
from django.utils.text import capfirst

from facilities.numbers import as_typed

M = TypeVar("M", bound=models.Model)

# Whose a record is, and who entered it. Coatledger never changes these, so any change is shown.
PROVENANCE = ("facility", "entered_at", "entered_by", "entered_via")
# Kept about every row, and no part of what it says.
BOOKKEEPING = frozenset({"id", "version", *PROVENANCE})
# The labels of history rows.
ENTERED, REPLACED = "entered", "replaced"
UNSIGNED = "someone working in the database"


def never_erased() -> list[pgtrigger.Trigger]:
    return [_refusal("never_erased", pgtrigger.Delete | pgtrigger.Truncate)]


def append_only() -> list[pgtrigger.Trigger]:
    return [_refusal("append_only", pgtrigger.Update | pgtrigger.Delete | pgtrigger.Truncate)]


def is_append_only(model: type[models.Model]) -> bool:
    return any(each.name == "append_only" for each in getattr(model._meta, "triggers", ()))


def _refusal(name: str, operation: pgtrigger.Operation) -> pgtrigger.Trigger:
    # pgtrigger.Protect does not cover TRUNCATE.
    return pgtrigger.Trigger(
        name=name,
        when=pgtrigger.Before,
        level=pgtrigger.Statement,
        operation=operation,
        func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
    )


def keeps_history(
    *, exclude: Sequence[str] = (), in_bulk: bool = False
) -> Callable[[type[M]], type[M]]:
    """Copy a row to its history table before each change, without the fields of `exclude`.

    A new record needs no copy, since it says itself who entered it. That halves the work of a
    load. Any other new row is copied too. A table that is written `in_bulk` takes `by_entry` too.
    """

    def track(model: type[M]) -> type[M]:
        condition = pghistory.AnyChange(exclude=list(exclude)) if exclude else None
        events = [pghistory.UpdateEvent(REPLACED, row=pghistory.Old, condition=condition)]
        meta: dict[str, object] = {"triggers": append_only()}
        if in_bulk:
            name = f"{model._meta.model_name}_by_change"
            meta["indexes"] = [models.Index(fields=["facility", "pgh_created_at"], name=name)]
        pghistory.track(
            *events,
            *([] if says_who_entered(model) else [pghistory.InsertEvent(ENTERED)]),
            exclude=list(exclude),
            # In the row itself, because pghistory's shared context table can be updated.
            context_field=pghistory.ContextJSONField(),
            meta=meta,
        )(model)
        return model

    return track


def by_entry(model_name: str) -> models.Index:
    """For the audit trail. The rows of a load share one key, so it stays small."""
    return models.Index(fields=PROVENANCE, name=f"{model_name}_by_entry")


def says_who_entered(model: type[models.Model]) -> bool:
    return hasattr(model, "entered_at")


class Difference(NamedTuple):
    label: str
    before: str
    after: str


@dataclass(frozen=True)
class Change:
    at: datetime
    by: str
    reason: str
    differences: list[Difference]


def content_fields(model: type[models.Model]) -> list["models.Field[Any, Any]"]:
    return [field for field in model._meta.concrete_fields if field.name not in BOOKKEEPING]


def replaced(model: Any, *conditions: models.Q, **filters: Any) -> models.QuerySet[Any]:
    """The history rows that hold what a change replaced, oldest first."""
    events: models.QuerySet[Any] = model.pgh_event_model.objects.filter(pgh_label=REPLACED)
    return events.filter(*conditions, **filters).order_by("pgh_id")


def earlier_versions(model: type[M], *conditions: models.Q, **filters: Any) -> Iterator[M]:
    """Rows as they were before each change, as unsaved instances, oldest first."""
    return (restored(model, event) for event in replaced(model, *conditions, **filters))


def restored(model: type[M], event: models.Model) -> M:
    """The row that a history row is a copy of, as an unsaved instance."""
    names = [field.attname for field in model._meta.concrete_fields]
    return model(**{name: getattr(event, name) for name in names if hasattr(event, name)})


def changes(record: M) -> list[Change]:
    """What has been changed in `record`, latest first."""
    model = type(record)
    events = list(replaced(model, pgh_obj_id=record.pk))
    versions = [*(restored(model, event) for event in events), record]
    return [
        Change(
            at=event.pgh_created_at,
            by=(event.pgh_context or {}).get("by", UNSIGNED),
            reason=(event.pgh_context or {}).get("reason", ""),
            differences=differences(before, after),
        )
        for event, before, after in zip(events, versions, versions[1:], strict=False)
    ][::-1]


def changed_fields(
    before: M, after: M, fields: Iterable["models.Field[Any, Any]"] | None = None
) -> list["models.Field[Any, Any]"]:
    return [
        field
        for field in (content_fields(type(after)) if fields is None else fields)
        if _exact(getattr(before, field.attname)) != _exact(getattr(after, field.attname))
    ]


def kept_fields(model: Any) -> list["models.Field[Any, Any]"]:
    """The fields that history keeps, and so never a secret."""
    kept = {field.name for field in model.pgh_event_model._meta.concrete_fields}
    shown = kept - {"id", "version", "changed_at", "changed_by"}
    return [field for field in model._meta.concrete_fields if field.name in shown]


def differences(before: M, after: M) -> list[Difference]:
    return [
        Difference(label(field), displayed(before, field), displayed(after, field))
        for field in changed_fields(before, after, kept_fields(type(after)))
    ]


def label(field: "models.Field[Any, Any]") -> str:
    return str(capfirst(field.verbose_name))


def displayed(record: models.Model, field: "models.Field[Any, Any]") -> str:
    """A field's value in words."""
    if describe := getattr(record, f"get_{field.name}_display", None):
        return str(describe() or "")
    value = getattr(record, field.name)
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, datetime):
        return f"{timezone.localtime(value):%Y-%m-%d %H:%M:%S %Z}"
    return "" if value is None else str(_exact(value))


def _exact(value: object) -> object:
    # 0.2 and 0.20 are equal numbers, but not the same entry.
    return as_typed(value) if isinstance(value, Decimal) else value
