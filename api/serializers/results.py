"""What the records come to: results, their working, and excursions."""

from typing import Any

from django.urls import reverse
from rest_framework import serializers

from api.filters import CodeField, Paging, day_field
from api.paging import PageOutput
from api.serializers.base import (
    FigureField,
    Input,
    LocalTimeField,
    Output,
    TextField,
    TypedField,
    code_of,
)
from compliance.models import Result
from compliance.standings import UPDATING
from facilities.models import Requirement
from voc_engine.excursions import ExcursionKind
from voc_engine.judge import Status

STATUSES = [*(status.value for status in Status), UPDATING]


class UpdatingPageOutput(PageOutput):
    updating = serializers.BooleanField(
        help_text="Changes are waiting to be worked in, so rows may yet come, go or change."
    )


class VerdictOutput(Output):
    requirement = code_of("requirement")
    operation = code_of("requirement.operation", allow_null=True)
    start = serializers.DateField()
    end = serializers.DateField()
    value = FigureField(allow_null=True)
    limit = TypedField(source="requirement.applied_limit")
    unit = serializers.CharField(source="requirement.unit")
    status = serializers.ChoiceField(STATUSES)
    provisional = serializers.BooleanField(allow_null=True)
    is_exceedance = serializers.BooleanField(
        allow_null=True, help_text="False for an `exceeds` that more usage could still undo."
    )
    reduction_pct = FigureField(allow_null=True)
    required_reduction_pct = FigureField(allow_null=True)
    note = TextField(source="note_text")


class ResultOutput(VerdictOutput):
    """While its status is `updating`, all that the old verdict said is null."""

    working = serializers.SerializerMethodField(help_text="The address of its working.")

    def to_representation(self, result: Any) -> dict[str, Any]:
        if result.present_status == UPDATING:
            result = Result(
                requirement=result.requirement, start=result.start, end=result.end, status=UPDATING
            )
        return super().to_representation(result)

    def get_working(self, result: Result) -> str:
        return address_of("api-working", result.requirement, result.end, self.context)


def address_of(route: str, requirement: Requirement, end: object, context: Any) -> str:
    query = {"requirement": requirement.code, "end": str(end)}
    request = context["request"]
    address = reverse(route, kwargs=request.resolver_match.kwargs, query=query)
    return str(request.build_absolute_uri(address))


class Period(Input):
    requirement = CodeField(Requirement)
    end = day_field("The period's last day.")


class PagedPeriod(Period, Paging):
    pass


class SumOutput(Output):
    symbol = serializers.CharField()
    value = FigureField(source="value.number", allow_null=True, help_text="Null if unknown.")
    unit = TextField(source="value.unit", help_text="Null for an entry that is not judged.")


class TermOutput(SumOutput):
    meaning = serializers.CharField(source="label")
    citation = TextField()


class SumsField(serializers.ListSerializer[Any]):
    def __init__(self, **options: Any) -> None:
        super().__init__(child=SumOutput(), **options)

    def to_representation(self, cells: Any) -> Any:
        return super().to_representation([{"symbol": name, "value": it} for name, it in cells])


class MaterialUsedOutput(Output):
    material = code_of("composition.material")
    analysis = serializers.IntegerField(
        source="composition.analysis.ref", allow_null=True, help_text="The governing one's key."
    )
    used = serializers.CharField(help_text="In words.")
    figures = serializers.CharField(help_text="What turns the amount into the sums, in words.")
    sums = SumsField()


class WorkingOutput(VerdictOutput):
    """Worked out from the records as they are now, so it is never `updating`."""

    method = serializers.CharField(source="method.code")
    formula = serializers.CharField(source="method.formula")
    citation = TextField(source="method.citation")
    terms = TermOutput(many=True)
    materials = MaterialUsedOutput(many=True)
    entries = serializers.CharField(help_text="The address of the entries that were counted.")


class EntryCountedOutput(Output):
    key = serializers.IntegerField(source="record.pk", help_text="Of the row of usage.")
    date = serializers.CharField(source="record.span")
    operation = code_of("entry.use.operation")
    material = code_of("record.product")
    quantity = TypedField(source="record.quantity", help_text="All of it, if from a supply.")
    unit = serializers.CharField(source="record.unit")
    counted_as = serializers.ListField(source="details", child=serializers.CharField())
    sums = SumsField(source="values")


class ExcursionOutput(Output):
    device = code_of("device")
    kind = serializers.ChoiceField([kind.value for kind in ExcursionKind])
    start = LocalTimeField()
    end = LocalTimeField()
    worst = FigureField(allow_null=True)
    threshold = FigureField(allow_null=True)
    unit = TextField()
    updating = serializers.BooleanField(help_text="Its days are waiting to be judged again.")
