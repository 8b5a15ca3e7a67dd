from rest_framework import serializers

from api.serializers.base import LocalTimeField, Output, TextField, code_of
from compliance.models import Finding, FindingEvent


class FindingOutput(Output):
    key = serializers.IntegerField(source="pk")
    kind = serializers.ChoiceField(Finding.Kind.values)
    state = serializers.ChoiceField(
        Finding.State.values,
        help_text="A `closed` problem is still in the records, and a `resolved` one is not.",
    )
    summary = serializers.CharField()
    operation = code_of("operation", allow_null=True)
    requirement = code_of("requirement", allow_null=True)
    device = code_of("device", allow_null=True)
    start = serializers.DateField(source="first_day", allow_null=True)
    end = serializers.DateField(source="last_day", allow_null=True)
    began = LocalTimeField(allow_null=True, help_text="For an excursion.")
    ended = LocalTimeField(allow_null=True)
    opened_at = LocalTimeField()
    owner = TextField(source="owner.username")
    cause = TextField()
    corrective_action = TextField()
    closed_at = LocalTimeField(allow_null=True)
    closed_by = TextField(source="closed_by.username")
    merged_into = serializers.IntegerField(
        source="merged_into_id", allow_null=True, help_text="The finding that it became part of."
    )


class FindingStepOutput(Output):
    at = LocalTimeField()
    step = serializers.ChoiceField(FindingEvent.Step.values)
    by = TextField(source="by.username", help_text="Null for a step that follows from the records.")
    text = serializers.CharField(help_text="What was written, or how the finding then stood.")
    cause = TextField(help_text="The changes that brought it about.")


class FindingWithHistoryOutput(FindingOutput):
    updating = serializers.BooleanField(help_text="Changes are waiting to be worked in.")
    history = FindingStepOutput(many=True, help_text="Oldest first.")
