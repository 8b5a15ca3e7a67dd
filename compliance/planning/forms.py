"""The what-if forms. They are sent by GET, so a trial is a link, and nothing is stored."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django import forms

from facilities.fields import (
    CODE_LENGTH,
    DateInput,
    NumberFormField,
    validate_not_negative,
    validate_percentage,
    validate_positive,
)
from facilities.forms.base import FURTHEST_AHEAD, Section, SectionedForm, Suggestions
from facilities.models import Operation, Requirement
from records.catalogue import Catalogue
from records.forms.fields import GroupedChoiceField, MonthField, products
from records.models import Material, Mix
from voc_engine import plant, units
from voc_engine.coats import STANDARD_COATS
from voc_engine.materials import Kind
from voc_engine.planning.replay import Changes
from voc_engine.planning.supposing import bearing_on
from voc_engine.planning.swapping import Swap
from voc_engine.spans import Span, month_of
from voc_engine.transfer import APPLICATIONS
from voc_engine.usage import Use

ROWS, ROWS_SHOWN = 6, 2
MOST_MONTHS = 24


class WhatIfForm(SectionedForm, forms.Form):
    def __init__(self, *args: Any, catalogue: Catalogue, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.catalogue = catalogue
        lines = list(catalogue.live(Operation))
        self.fields["operation"] = GroupedChoiceField({"Operations": lines}, label="Operation")
        if len(lines) == 1:
            self.initial["operation"] = lines[0].pk
        self.prepare()

    def prepare(self) -> None:
        """For subclasses: fit the fields to the facility."""

    @property
    def line(self) -> plant.Operation:
        return self.catalogue.operations[self.cleaned_data["operation"].pk]

    def _together(self, *names: str) -> bool:
        """Whether all are given. Some without the others is an error."""
        given = [name for name in names if self.cleaned_data.get(name) is not None]
        for name in names:
            if given and name not in given and name not in self.errors:
                self.add_error(name, "This is needed too.")
        return len(given) == len(names)


class PlanForm(WhatIfForm):
    day = forms.DateField(label="Date", widget=DateInput)
    application = forms.CharField(
        label="Application method",
        required=False,
        max_length=CODE_LENGTH,
        widget=Suggestions(APPLICATIONS),
        help_text="If it is not the operation's usual one.",
    )
    bypassed = forms.BooleanField(label="The control device is bypassed", required=False)

    def prepare(self) -> None:
        self.initial["day"] = self.catalogue.today
        offered = products(self.catalogue.facility, [])
        by_coat = any(limit.coat for limit in self.catalogue.requirements.values())
        for row in range(ROWS):
            self.fields[f"product{row}"] = GroupedChoiceField(
                offered, label="Material or mix", required=row == 0
            )
            self.fields[f"quantity{row}"] = NumberFormField(
                label="Quantity", required=False, validators=[validate_not_negative]
            )
            self.fields[f"unit{row}"] = forms.ChoiceField(
                label="Unit",
                required=False,
                choices=[(unit, unit) for unit in (*units.VOLUMES, *units.MASSES, units.EACH)],
                initial="l" if self.catalogue.facility.is_metric else "gal",
            )
            if by_coat:
                self.fields[f"coat{row}"] = forms.CharField(
                    label="Coat",
                    required=False,
                    max_length=CODE_LENGTH,
                    widget=Suggestions(STANDARD_COATS),
                )

    def layout(self) -> tuple[Section, ...]:
        rows = (
            Section(
                tuple(f"{name}{row}" for name in ("product", "quantity", "unit", "coat")),
                f"Material {row + 1}",
                folded=row >= ROWS_SHOWN,
            )
            for row in range(ROWS)
        )
        how = Section(("application", "bypassed"), "How it is applied", folded=True)
        return Section(("operation", "day")), *rows, how

    def clean(self) -> None:
        today, day = self.catalogue.today, self.cleaned_data.get("day")
        if day and not Span(today, today + FURTHEST_AHEAD).holds(day):
            self.add_error("day", "Choose today, or a day in the coming year.")
        for row in range(ROWS):
            is_given = self._together(f"product{row}", f"quantity{row}")
            if is_given and self.cleaned_data.get(f"unit{row}") == "":
                self.add_error(f"unit{row}", "This is needed too.")

    def uses(self) -> Iterator[Use]:
        data, catalogue = self.cleaned_data, self.catalogue
        for row in range(ROWS):
            if product := data[f"product{row}"]:
                is_mix = isinstance(product, Mix)
                yield Use(
                    self.line,
                    data["day"],
                    catalogue.mixes[product.pk] if is_mix else catalogue.materials[product.pk],
                    data[f"quantity{row}"],
                    data[f"unit{row}"],
                    coat=data.get(f"coat{row}", "").lower(),
                    application=data["application"].lower(),
                    bypassed=data["bypassed"],
                )


class ReplayForm(WhatIfForm):
    first = MonthField(label="First month")
    last = MonthField(label="Last month")
    basis = forms.ChoiceField(
        label="How much of it",
        required=False,
        choices=[("solids", "The same solids"), ("volume", "The same volume")],
    )
    transfer = NumberFormField(
        label="Transfer efficiency, %",
        required=False,
        validators=[validate_positive, validate_percentage],
        help_text="It takes the place of the table's or the approved one.",
    )
    present_transfer = NumberFormField(
        label="Present efficiency, %",
        required=False,
        validators=[validate_positive, validate_percentage],
        help_text="Give it to have coating and thinner change in proportion.",
    )
    limit = NumberFormField(
        label="New limit",
        required=False,
        validators=[validate_not_negative],
        help_text="In the unit of the present one.",
    )
    sections = (
        Section(("operation", "first", "last")),
        Section(("old", "new", "basis"), "Swap a coating"),
        Section(("transfer", "present_transfer"), "Change the transfer efficiency"),
        Section(("requirement", "limit"), "Change a limit"),
    )

    def prepare(self) -> None:
        today = self.catalogue.today
        self.initial.update(first=month_of(today, -3).first, last=month_of(today, -1).first)
        coatings = {"Coatings": list(self.catalogue.live(Material).filter(kind=Kind.COATING))}
        limits = {"Requirements": list(self.catalogue.live(Requirement))}
        self.fields["old"] = GroupedChoiceField(coatings, label="In place of", required=False)
        self.fields["new"] = GroupedChoiceField(coatings, label="Use", required=False)
        self.fields["requirement"] = GroupedChoiceField(limits, label="Requirement", required=False)

    def clean(self) -> None:
        data = self.cleaned_data
        if "first" in data and "last" in data:
            self._check_months()
        if self._together("old", "new") and data["old"] == data["new"]:
            self.add_error("new", "Choose another coating than the one it replaces.")
        if data.get("present_transfer"):
            self._together("transfer", "present_transfer")
        if self._together("requirement", "limit") and "operation" in data:
            self._check_limit(self.catalogue.requirements[data["requirement"].pk], data["limit"])
        if not self.errors and not (data["old"] or data["transfer"] or data["requirement"]):
            self.add_error(None, "Swap a coating, or change the transfer efficiency or a limit.")

    def _check_months(self) -> None:
        months = self.months
        if months.is_empty:
            self.add_error("last", "This comes before the first month.")
        elif months.last > month_of(self.catalogue.today).last:
            self.add_error("last", "This month has not begun. Plan usage for it instead.")
        elif months.last > month_of(months.first, MOST_MONTHS - 1).last:
            self.add_error("first", f"Replay {MOST_MONTHS} months at most.")

    def _check_limit(self, limit: plant.Requirement, figure: Decimal) -> None:
        if not bearing_on(self.catalogue.plant, [limit], self.line):
            self.add_error("requirement", f"This limit does not bear on {self.line.code}.")
        elif limit.method == plant.SOLIDS_EQUIVALENT and not plant.is_below_solvent(
            figure, limit.unit
        ):
            self.add_error("limit", "Enter the limit excluding water, which is below 7.36 lb/gal.")

    @property
    def months(self) -> Span:
        return Span(self.cleaned_data["first"], month_of(self.cleaned_data["last"]).last)

    def changes(self) -> Changes:
        data, catalogue = self.cleaned_data, self.catalogue
        swap = None
        if data["old"]:
            old, new = (catalogue.materials[data[name].pk] for name in ("old", "new"))
            swap = Swap(old, new, catalogue.today, by_solids=data["basis"] != "volume")
        chosen = data["requirement"]
        limits = {catalogue.requirements[chosen.pk]: data["limit"]} if chosen else {}
        return Changes(
            self.line, data["first"], swap, data["transfer"], data["present_transfer"], limits
        )
