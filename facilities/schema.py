"""A migration operation. Released migrations use it, so it must go on doing just what it does."""

from collections.abc import Sequence

from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.db.migrations import CreateModel
from django.db.migrations.operations.base import Operation
from django.db.migrations.state import ProjectState
from pgtrigger.migrations import AddTrigger


class CreateTables(Operation):
    """Runs the operations that build new models, rendering the project once instead of after each.

    One by one they take over 20 seconds on a first start, since every model is related to every
    other through its facility. Wrap only operations on models that are created in the same list.
    """

    def __init__(self, operations: Sequence[Operation]) -> None:
        self.operations = operations
        # A table is created from its final state, with the later fields, indexes and constraints.
        self._writing = [each for each in operations if isinstance(each, CreateModel | AddTrigger)]

    def state_forwards(self, app_label: str, state: ProjectState) -> None:
        vars(state).pop("apps", None)
        for operation in self.operations:
            operation.state_forwards(app_label, state)

    def database_forwards(
        self,
        app_label: str,
        schema_editor: BaseDatabaseSchemaEditor,
        from_state: ProjectState,
        to_state: ProjectState,
    ) -> None:
        for operation in self._writing:
            operation.database_forwards(app_label, schema_editor, from_state, to_state)

    def database_backwards(
        self,
        app_label: str,
        schema_editor: BaseDatabaseSchemaEditor,
        from_state: ProjectState,
        to_state: ProjectState,
    ) -> None:
        for operation in reversed(self._writing):
            operation.database_backwards(app_label, schema_editor, from_state, from_state)

    def describe(self) -> str:
        return "Create the tables"
