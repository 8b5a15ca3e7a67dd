"""Records by the million, for which a constructor is too slow and an instance too large."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from operator import itemgetter
from typing import Any

from django.db.models import QuerySet
from django.db.models.base import ModelState

from facilities import history
from facilities.editing import Editor
from records.importing.columns import Values

# What a record says: the values of its content fields, with ids for the records that it names.
Packed = tuple[Any, ...]


class Drafts:
    """Makes new records of one table by copying a stamped blank, and packs them as tuples.

    They are real instances, so a file's rows are judged by the very rules that a form's are.
    """

    def __init__(self, model: Any, editor: Editor) -> None:
        self._model, self._facility = model, editor.facility
        blank = model()
        editor.stamp(blank)
        self._blank, self._blank_relations = vars(blank), blank._state.fields_cache
        self._fields = history.content_fields(model)
        self._columns = [field.attname for field in self._fields]
        self._relations = [(f.name, f.attname) for f in self._fields if f.is_relation]
        self._pack = itemgetter(*self._columns)

    def of(self, values: Values) -> Any:
        """What `model(**values)` would be, once stamped."""
        fields, related = self._blank | values, self._blank_relations.copy()
        for name, column in self._relations:
            if (target := fields.pop(name, None)) is not None:
                related[name], fields[column] = target, target.id
        return self._instance(fields, related)

    def packed(self, record: Any) -> Packed:
        packed: Packed = self._pack(record.__dict__)
        return packed

    def unpacked(self, packed: Packed) -> Any:
        fields, related = self._blank.copy(), self._blank_relations.copy()
        fields.update(zip(self._columns, packed, strict=True))
        for name, column in self._relations:
            if fields[column] is not None:
                related[name] = self._targets[name][fields[column]]
        return self._instance(fields, related)

    def stored(self, rows: QuerySet[Any], key: str = "pk") -> Iterator[tuple[int, Packed]]:
        """Rows of the table, or of its history, packed and each with its `key`."""
        return ((row[0], row[1:]) for row in rows.values_list(key, *self._columns).iterator())

    def getter(self, *names: str) -> "itemgetter[Any]":
        """Takes these fields from a packed record: the value of one, or a tuple of several."""
        order: Sequence[str] = [field.name for field in self._fields]
        return itemgetter(*map(order.index, names))

    @cached_property
    def _targets(self) -> dict[str, dict[int, Any]]:
        models = {
            name: self._model._meta.get_field(name).related_model for name, _ in self._relations
        }
        return {name: model.objects.of(self._facility).in_bulk() for name, model in models.items()}

    def _instance(self, fields: Values, related: dict[str, Any]) -> Any:
        record, state = object.__new__(self._model), ModelState()
        state.fields_cache = related
        fields["_state"] = state
        record.__dict__ = fields
        return record
