"""The small forms that a sheet is made of. Each is one record, or is left blank."""

from decimal import Decimal
from typing import Any, ClassVar, Generic, TypeVar, cast

from django import forms
from django.core.exceptions import ValidationError
from django.forms import BoundField

from daysheet.shelf import Shelf, containers, unit_label
from facilities.fields import NumberFormField, validate_not_negative
from facilities.forms.base import RecordForm, Section
from facilities.models import Outage, Record
from facilities.models.devices import HOURS_IN_A_DAY
from facilities.numbers import as_typed
from records.forms.recovery import RecoveryForm
from records.forms.usage import IdleForm, UsageForm
from records.models import Idle, Recovery, Usage
from records.models.materials import measure_choices
from voc_engine.figures import ZERO
from voc_engine.units import EACH

R = TypeVar("R", bound=Record)

_LEVELS = ("start", "added", "end", "discarded")
_METER = ("meter_reading", "meter_previous", "meter_before_reset", "meter_after_reset")


class Part(RecordForm[R], Generic[R]):
    """Its instance comes with what the sheet settles, such as the line and the day."""

    template_name = "daysheet/_part.html"

    # The fields that are blank until someone has something to record.
    typed: ClassVar[tuple[str, ...]]

    # It was stored by an earlier send, whose answer was lost.
    has_arrived = False

    def __init__(self, data: Any, instance: R, **kwargs: Any) -> None:
        super().__init__(
            data,
            instance=instance,
            facility=instance.facility,
            empty_permitted=True,
            use_required_attribute=False,
            **kwargs,
        )
        for name in self.typed:
            self.fields[name].widget.attrs["data-typed"] = True

    @property
    def title(self) -> str:
        raise NotImplementedError

    @property
    def first_error(self) -> str:
        return str(next(iter(self.errors.values()))[0])

    def has_changed(self) -> bool:
        return self.is_bound and any(map(self._text, self.typed))

    def content(self) -> dict[str, str]:
        return {name: text for name in self.fields if (text := self._text(name))}

    def _text(self, name: str) -> str:
        return str(self[name].data or "").strip()


def _level(label: str) -> NumberFormField:
    return NumberFormField(label=label, required=False, validators=[validate_not_negative])


class UsageRow(Part[Usage]):
    typed = ("quantity", *_LEVELS, "lot", "note")
    asked_as = {"material": "product", "mix": "product"}

    product = forms.CharField(widget=forms.HiddenInput)
    start = _level("At the start")
    added = _level("+ Added")
    end = _level("− At the end")
    discarded = _level("− Unused and discarded")

    class Meta(UsageForm.Meta):
        fields = ["quantity", "unit", "lot", "coat", "application", "bypassed", "note"]
        labels = {"bypassed": "Used while bypassed"}

    def __init__(self, data: Any, instance: Usage, shelf: Shelf, **kwargs: Any) -> None:
        self.shelf = shelf
        super().__init__(data, instance, **kwargs)

    def prepare(self) -> None:
        self.suggest(unit=self.shelf.unit)
        self.named = self.shelf.products.get(self["product"].value())
        # The blank row has it too, for the page to name or take away when it makes a copy.
        is_counted = containers(self.named) or not self.named or self["unit"].value() == EACH
        cast("forms.ChoiceField", self.fields["unit"]).choices = [
            *measure_choices(),
            *([(EACH, unit_label(self.named, EACH))] if is_counted else []),
        ]
        self.fields["quantity"].required = False
        self.fields["quantity"].widget.attrs |= {"enterkeyhint": "next", "data-quantity": True}
        self.fields["coat"].widget.attrs["placeholder"] = getattr(self.named, "coat", "")

    @property
    def title(self) -> str:
        return self.named.code if self.named else "A row"

    @property
    def unit_label(self) -> str:
        return unit_label(self.named, self["unit"].value())

    @property
    def levels(self) -> list[BoundField]:
        return [self[name] for name in _LEVELS]

    @property
    def is_open(self) -> bool:
        """Whether what is folded away has something to show."""
        folded = (*_LEVELS, "lot", "note")
        has_errors = any(name in self.errors for name in ("coat", "application"))
        return has_errors or any(map(self._text, folded))

    @property
    def worked_out(self) -> str:
        """The amount, if it comes from the levels."""
        return self.instance.amount if self._text("start") and self.is_valid() else ""

    def clean_product(self) -> str:
        if self.named is None:
            raise ValidationError("This is not one of the facility's materials.")
        if self.named.retired:
            raise ValidationError(f"{self.title} is retired. A manager can bring it back.")
        self.instance.product = self.named
        return str(self.cleaned_data["product"])

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors.keys() & {"quantity", *_LEVELS}:
            return data
        if any(data[name] is not None for name in _LEVELS):
            self._work_out(data)
        elif data["quantity"] is None:
            self.add_error("quantity", "Give the quantity, or clear the rest of this row.")
        return data

    def _work_out(self, data: dict[str, Any]) -> None:
        for name in ("start", "end"):
            if data[name] is None:
                self.add_error(name, f"Give what there was at the {name}, or 0 if none.")
        if self.errors:
            return
        start, added, end, discarded = (data[name] or ZERO for name in _LEVELS)
        used: Decimal = start + added - end - discarded
        working = (
            f"Start {as_typed(start)} + added {as_typed(added)} − end {as_typed(end)} "
            f"− unused and discarded {as_typed(discarded)} = {as_typed(used)} {self.unit_label}"
        )
        if used < 0:
            self.add_error("end", f"More is left than there was. {working}.")
        elif data["quantity"] not in (None, used):
            self.add_error("quantity", f"{working}. Clear either this quantity or those figures.")
        else:
            data.update(quantity=used, note=f"{working}.\n{data['note']}".strip())


class RecoveryPart(Part[Recovery], RecoveryForm):
    typed = ("quantity", *_METER)
    sections = (
        Section(("quantity", "unit")),
        Section(_METER, "Or read the meter", folded=True),
        Section(("density", "density_unit")),
    )

    class Meta(RecoveryForm.Meta):
        exclude = ["device", "day"]

    def prepare(self) -> None:
        self.initial["device"] = self.instance.device_id
        super().prepare()

    @property
    def title(self) -> str:
        return self.instance.subject


class BypassPart(Part[Outage]):
    """An oxidizer that was out for part of the day. The rows say what was used meanwhile."""

    typed = ("hours", "cause")

    class Meta:
        model = Outage
        fields = ["hours", "cause"]
        labels = {"hours": "For how many hours"}
        help_texts = {"hours": "24 is the whole day, which then earns no credit at all."}

    def prepare(self) -> None:
        self.fields["hours"].required = True

    @property
    def title(self) -> str:
        return f"The bypass of {self.instance.device.code}"

    def clean_hours(self) -> Decimal:
        hours: Decimal = self.cleaned_data["hours"]
        if hours > HOURS_IN_A_DAY:
            raise ValidationError(f"A day has {HOURS_IN_A_DAY} hours.")
        return hours


class IdlePart(Part[Idle], IdleForm):
    typed = ("marked",)
    sections = (Section(("first_day", "last_day")),)

    marked = forms.BooleanField(required=False)

    class Meta(IdleForm.Meta):
        exclude = ["operation"]

    @property
    def title(self) -> str:
        return "“Did not run”"
