"""Adding the rows of one request: all of them, or none and every fault."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.core.exceptions import ValidationError as RecordError
from rest_framework.exceptions import ValidationError

from api.batches import batch_for
from api.errors import Fault, InvalidError, faults_of_input, faults_of_record
from api.page_rules import PageRules
from api.resent import Outcome, Received, Stored
from api.resources import Resource
from api.serializers.records import shapes_of
from facilities.editing import Editor, refuse
from facilities.models import Record
from records.importing.columns import Values


class Intake:
    def __init__(self, resource: Resource, editor: Editor, context: dict[str, Any]) -> None:
        self._resource = resource
        self._editor = editor
        self._reader = shapes_of(resource).new(context=context)
        self._rules = PageRules(resource, editor.facility)
        self._faults: list[Fault] = []

    def take_one(self, row: Any) -> Stored:
        try:
            return self.take([row])[0]
        except InvalidError as error:
            raise InvalidError(fault._replace(row=None) for fault in error.faults) from None

    def take(self, rows: Sequence[Any]) -> list[Stored]:
        model = self._resource.model
        readable = dict(self._read(rows))
        records = {place: model(**values) for place, values in readable.items()}
        received = Received(model, self._editor.facility, list(records.values()))
        batch = batch_for(self._editor, list(records.values()))
        stored: dict[int, Stored] = {}
        added: dict[int, Record] = {}
        for place, record in records.items():
            with self._blaming(place):
                self._editor.stamp(record)
                if match := received.match(record, readable[place]):
                    stored[place] = match
                    continue
                refuse(self._rules.problems(record, readable[place]))
                batch.add(record)
                received.remember(record)
                stored[place], added[place] = Stored(record, Outcome.ADDED), record
        if not self._faults:
            self._check_together(added)
        if self._faults:
            raise InvalidError(self._faults)
        batch.finish()
        return list(stored.values())

    def _read(self, rows: Sequence[Any]) -> Iterator[tuple[int, Values]]:
        for place, row in enumerate(rows):
            try:
                yield place, self._reader.run_validation(row)
            except ValidationError as error:
                self._faults += faults_of_input(error.detail, row=place)

    def _check_together(self, added: dict[int, Record]) -> None:
        try:
            self._editor.check_together()
        except RecordError:
            # The editor does not say which rows it means.
            for place, record in added.items():
                with self._blaming(place):
                    refuse(record.problems_together())
            if not self._faults:
                raise

    @contextmanager
    def _blaming(self, place: int) -> Iterator[None]:
        try:
            yield
        except RecordError as error:
            self._faults += faults_of_record(error, self._resource.table, place)
