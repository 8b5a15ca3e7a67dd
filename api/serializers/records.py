"""A table's rows: as they are shown, added and corrected."""

from functools import cache
from typing import Any, NamedTuple

from rest_framework import serializers

from api.resent import Outcome
from api.resources import FACILITY, READ_ONLY_COLUMNS, UNCORRECTABLE_COLUMNS, Resource
from api.serializers.base import Input, LocalTimeField, Output, TextField, named
from api.serializers.columns import field_for
from facilities.forms.base import ChangeForm
from facilities.models import Role
from records.models import Analysis


class RowOutput(Output):
    resource: Resource

    def get_fields(self) -> dict[str, Any]:
        fields: dict[str, Any] = {
            "key": serializers.IntegerField(source="pk", help_text="Names the row in addresses."),
            **{each.name: field_for(each, required=True) for each in self.resource.table.columns},
        }
        if self.resource.model is Analysis:
            fields["doubts"] = serializers.ListField(
                child=serializers.CharField(), help_text="Figures that are possible but unlikely."
            )
        fields |= {
            "version": serializers.IntegerField(help_text="Goes up with each change."),
            "voided": serializers.BooleanField(),
            "entered_at": LocalTimeField(),
            "entered_by": TextField(source="entered_by.username"),
            "entered_via": TextField(help_text="page, api, or the name of a command."),
        }
        if self.resource is FACILITY:
            del fields["key"], fields["voided"]
        return fields


class NewRow(Input):
    resource: Resource

    def get_fields(self) -> dict[str, Any]:
        columns = self.resource.table.columns
        return {
            each.name: field_for(each) for each in columns if each.name not in READ_ONLY_COLUMNS
        }


class Change(Input):
    """Why a row is changed, and optionally the version that the sender saw."""

    # Not `reason`, which is a column of outages.
    change_reason = serializers.CharField(
        max_length=ChangeForm.base_fields["reason"].max_length,  # type: ignore[attr-defined]
        help_text="Auditors see this.",
    )
    seen_version = serializers.IntegerField(
        required=False, min_value=1, help_text="If the row has another by now, the answer is 409."
    )


class Correction(Change):
    resource: Resource

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | {
            column.name: field_for(column, required=False)
            for column in self.resource.table.columns
            if column.name not in (*READ_ONLY_COLUMNS, *UNCORRECTABLE_COLUMNS)
        }


class VersionOutput(Output):
    at = LocalTimeField()
    by = serializers.CharField()
    change_reason = TextField(help_text="Null for the first version.")
    changed = serializers.ListField(child=serializers.CharField(), help_text="The columns.")


class Shapes(NamedTuple):
    row: Any
    new: Any
    correction: Any
    history: Any


@cache
def shapes_of(resource: Resource) -> Shapes:
    name = resource.name.title().replace("-", "")
    row = named(f"{name}Row", RowOutput, resource=resource)
    version = named(f"{name}Version", VersionOutput, row=row())
    return Shapes(
        row,
        named(f"New{name}Row", NewRow, resource=resource),
        named(f"{name}Correction", Correction, resource=resource),
        named(f"{name}History", Output, versions=version(many=True)),
    )


class StoredOutput(Output):
    key = serializers.IntegerField()
    outcome = serializers.ChoiceField([each.value for each in Outcome])


class BulkOutput(Output):
    added = serializers.IntegerField()
    skipped = serializers.IntegerField(help_text="Rows that had been sent before.")
    rows = StoredOutput(many=True, help_text="In the order in which they were sent.")


class CallerOutput(Output):
    token = serializers.CharField(source="name", help_text="Its name.")
    user = serializers.CharField(source="membership.user.username")
    facility = serializers.CharField(source="membership.facility.code")
    role = serializers.ChoiceField(Role.values, source="membership.role")

    def get_fields(self) -> dict[str, Any]:
        # Declared here, since a serializer has a `read_only` of its own.
        return super().get_fields() | {"read_only": serializers.BooleanField()}
