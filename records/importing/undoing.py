"""Taking an import back as a whole. Nothing is erased: its rows are voided, with a reason.

A facility has one editor at a time, and ids only rise. So the facility's rows between two ids are
exactly those that an import added, and its history rows between two ids those that it replaced.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from django.apps import apps
from django.core.exceptions import ValidationError
from django.db.models import Max, Q, QuerySet
from django.db.models.functions import Now

from facilities import history
from facilities.editing import Author, Editor, editing
from facilities.models import Facility, Record
from records.models import Import, Material, Mix, Recipe, Supply
from records.models.dated import Amount

UNDO = "undo"
# What was undone was never meant, so the mended file may bring the same rows again.
NOT_UNDONE = Q(pgh_context__isnull=True) | ~Q(pgh_context__contains={"via": UNDO})

# What the rows of another table can bring with them.
PARENTS = (Material, Mix, Supply)

# By model: the ids of its rows, and of its history rows, after which and up to which it wrote.
Footprint = dict[str, dict[str, list[int]]]


@contextmanager
def footprint_in(*models: Any) -> Iterator[Footprint]:
    """Filled when the block ends."""
    footprint: Footprint = {}
    before = {model: _last_ids(model) for model in models}
    yield footprint
    for model, (row, event) in before.items():
        last_row, last_event = _last_ids(model)
        if (row, event) != (last_row, last_event):
            footprint[model._meta.label] = {"rows": [row, last_row], "events": [event, last_event]}


def undo(stored: Import, author: Author, reason: str, *, wake: bool = True) -> None:
    """Void what it added, and put back what it corrected or voided."""
    with editing(stored.facility, replace(author, via=UNDO), wake=wake) as editor:
        editor.void(stored, reason)
        because = f"The import of {stored.name} was undone: {reason}"
        # A row can be voided only once none names it.
        models = sorted(map(apps.get_model, stored.footprint), key=lambda model: model in PARENTS)
        for model in models:
            ids = stored.footprint[model._meta.label]
            replaced = _replaced(model, stored.facility, ids)
            if issubclass(model, Record):
                _void(editor, _between(model.objects.of(stored.facility), ids["rows"]), because)
            for before in replaced:
                _put_back(editor, before, because)


def _last_ids(model: Any) -> tuple[int, int]:
    row, event = (
        each.objects.aggregate(last=Max("pk"))["last"] for each in (model, model.pgh_event_model)
    )
    return row or 0, event or 0


def _between(rows: QuerySet[Any], ids: list[int]) -> QuerySet[Any]:
    return rows.filter(pk__gt=ids[0], pk__lte=ids[1])


def _replaced(model: Any, facility: Facility, ids: dict[str, list[int]]) -> list[Any]:
    """The rows that it changed, as they were. Refuses if anyone has changed its work since."""
    ours = {"pgh_obj": facility} if model is Facility else {"facility": facility}
    first, last = ids["events"]
    was: dict[int, Any] = {}
    for version in history.earlier_versions(model, pgh_id__gt=first, pgh_id__lte=last, **ours):
        was.setdefault(version.pk, version)

    touched = Q(pk__in=list(was))
    if model is not Facility:
        touched |= Q(pk__gt=ids["rows"][0], pk__lte=ids["rows"][1], facility=facility)
    later = model.pgh_event_model.objects.filter(pgh_id__gt=last, **ours)
    changed = model.objects.filter(touched, pk__in=later.values("pgh_obj"))
    for record in changed if model is Facility else changed.live():
        left = next(history.earlier_versions(model, pgh_id__gt=last, pgh_obj=record))
        if history.changed_fields(left, record):
            raise ValidationError(
                f"“{record}” has been corrected since, and undoing would lose that. "
                "Void it, or undo the later import, first."
            )
    voided_since = set() if model is Facility else set(changed.filter(voided=True))
    return [each for each in was.values() if each not in voided_since]


def _void(editor: Editor, added: QuerySet[Any], reason: str) -> None:
    rows = added.filter(voided=False)
    if user := _user_of(rows):
        raise ValidationError(
            f"The {user._meta.verbose_name} “{user}” relies on it. Void that first."
        )
    # A voided entry would keep its sender's id from ever being used again.
    freed = {"reference": ""} if issubclass(rows.model, Amount) else {}
    editor.void_all(rows, reason, **freed)


def _user_of(rows: QuerySet[Any]) -> Any:
    """A record in force that names one of `rows`."""
    for relation in rows.model._meta.get_fields(include_hidden=True):
        if relation.one_to_many and issubclass(relation.related_model, Record):
            naming = relation.related_model.objects.filter(**{f"{relation.field.name}__in": rows})
            if user := naming.live().first():
                return user
    if rows.model is Material:
        recipes = Recipe.objects.live().filter(facility__in=rows.values("facility"))
        voided = set(rows.values_list("pk", flat=True))
        return next((each for each in recipes if voided & dict(each.parts).keys()), None)
    return None


def _put_back(editor: Editor, before: Any, reason: str) -> None:
    record = type(before).objects.get(pk=before.pk)
    if getattr(record, "voided", False):
        # A voided row stays so, and keeps its id. Its twin takes its place.
        before.pk, before.version = None, 1
        before.entered_at = Now()
        if isinstance(before, Amount):
            before.reference = ""
        editor.add(before)
    else:
        for field in history.changed_fields(before, record):
            setattr(record, field.attname, getattr(before, field.attname))
        editor.correct(record, reason)
