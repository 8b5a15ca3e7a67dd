"""The form for recovered solvent: an amount, or a cumulative meter's reading."""

from typing import Any, ClassVar

from django.core.exceptions import ValidationError
from django.db.models import Q, QuerySet

from facilities.editing import Editor, refuse
from facilities.forms.base import Section
from records.forms.usage import DayOrMonthForm
from records.models import Recovery
from voc_engine.devices import DeviceKind

_METER = ("meter_reading", "meter_previous")
_RESET = ("meter_before_reset", "meter_after_reset")


class RecoveryForm(DayOrMonthForm[Recovery]):
    sections: ClassVar[tuple[Section, ...]] = (
        Section(("device", "day")),
        Section(("quantity", "unit")),
        Section(("density", "density_unit")),
        Section(
            _METER,
            "Or read the meter",
            "Leave the amount blank, and it is worked out. All of it counts for this date.",
        ),
        Section(_RESET, "The meter was reset or replaced", folded=True),
    )
    only = {"device": Q(kind=DeviceKind.RECOVERY)}

    class Meta:
        model = Recovery
        fields = ["device", "day", "quantity", "unit", *_METER, *_RESET, "density", "density_unit"]
        help_texts = {
            "meter_previous": "Leave it blank to use the last one entered.",
            "meter_after_reset": "Blank is 0.",
        }

    def prepare(self) -> None:
        super().prepare()
        self.fields["quantity"].required = False
        if self.instance.meter_reading is not None:
            self.initial["quantity"] = None
        entries = Recovery.objects.of(self.facility).live()
        device = str(self.initial.get("device") or "")
        if last := entries.filter(device=int(device)).first() if device.isdecimal() else None:
            self.suggest(unit=last.unit, density=last.density, density_unit=last.density_unit)

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        given = [data.get(name) is not None for name in ("quantity", "meter_reading")]
        if sum(given) != 1 and not {"quantity", "meter_reading"} & set(self.errors):
            self.add_error("quantity", "Give either the amount or the meter's reading.")
        return data

    def store(self, editor: Editor) -> Recovery:
        following = self.work_out()
        entry = super().store(editor)
        if following:
            editor.correct(following, f"The reading before it is now that of {entry.span}.")
        return entry

    def work_out(self) -> Recovery | None:
        """Take the amount from the meter if it was read, and give the entry that this changes."""
        entry = self.instance
        if entry.meter_reading is None:
            entry.meter_previous = entry.meter_before_reset = entry.meter_after_reset = None
            return None

        if entry.meter_previous is None and (last := _readings(entry, before=True).first()):
            if last.unit != entry.unit:
                raise ValidationError({"unit": f"The previous reading is in {last.unit}."})
            entry.meter_previous = last.meter_reading
        refuse(entry.meter_problems())
        entry.quantity = entry.metered()
        return _rebased_following(entry)


def _readings(entry: Recovery, *, before: bool) -> QuerySet[Recovery]:
    """The device's other meter entries on one side of `entry`, latest first."""
    earlier = Q(day__lt=entry.day) | Q(day=entry.day, **({"pk__lt": entry.pk} if entry.pk else {}))
    others = Recovery.objects.live().filter(device=entry.device, meter_reading__isnull=False)
    return others.exclude(pk=entry.pk).filter(earlier if before else ~earlier)


def _rebased_following(entry: Recovery) -> Recovery | None:
    """A reading put between two others must not leave that solvent in the later one too."""
    following = _readings(entry, before=False).last()
    if following is None or following.meter_previous == entry.meter_reading:
        return None
    following.meter_previous = entry.meter_reading
    if following.unit != entry.unit or any(following.meter_problems()):
        message = (
            f"It does not fit the next reading, {following.meter_reading} on {following.span}."
        )
        raise ValidationError({"meter_reading": message})
    following.quantity = following.metered()
    return following
