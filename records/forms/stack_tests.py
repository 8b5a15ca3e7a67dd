"""One form for a whole stack test, and plain ones for its single rows."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from facilities.editing import Editor
from facilities.forms.base import RecordForm, Section
from records.forms.fields import GroupedChoiceField, key_of, products
from records.forms.readings import OXIDIZERS
from records.forms.run_grid import Cell, RunGrid, signature_of
from records.models import GasStream, Run, RunUsage, StackTest

_SECTIONS = (
    Section(("code", "device", "day")),
    Section(
        ("destruction_pct", "capture_pct"),
        "The tester's summary",
        "These two are enough. For the report's own figures, fill in the runs below as well.",
    ),
    Section(
        ("hood_capture_pct", "oven_capture_pct", "coater_share_pct"),
        "Capture on a can line",
        folded=True,
    ),
    Section(("operation", "valid_to", "notice_date", "approval"), "More", folded=True),
    Section(("temperature_unit",)),
)


class StackTestForm(RecordForm[StackTest]):
    seen_rows = forms.CharField(widget=forms.HiddenInput)

    only = {"device": OXIDIZERS}

    class Meta:
        model = StackTest
        fields = [name for section in _SECTIONS for name in section.names]

    def prepare(self) -> None:
        self.grid = RunGrid(self, self.instance)
        self.initial.setdefault("seen_rows", signature_of(self.instance))
        self.name_blank("operation", "All on the device")

    def bound_sections(self) -> Any:
        # The page lays out the grid and the reason itself.
        return list(super().bound_sections())[: len(_SECTIONS) - 1]

    def layout(self) -> tuple[Section, ...]:
        return _SECTIONS

    def clean(self) -> dict[str, Any]:
        if self.errors:
            return self.cleaned_data
        self._cells = list(self.grid.cells())
        optional = {"sample_dscm", "temperature", "outlet_temperature"}
        blanks = {
            cell.names[field]
            for cell in self._cells
            for field, value in (cell.values or {}).items()
            if value in (None, "") and field not in optional
        }
        runs = [cell.values for cell in self._cells if cell.model is Run and cell.values]
        if (
            any(run["temperature"] is not None for run in runs)
            and not self.cleaned_data["temperature_unit"]
        ):
            blanks.add("temperature_unit")
        for name in blanks:
            self.add_error(name, "Needed")
        return self.cleaned_data

    def store(self, editor: Editor) -> StackTest:
        test, data = self.instance, self.cleaned_data
        if self.is_correction:
            self._refuse_if_rows_changed_meanwhile()
            changes = [editor.correct(test, data["reason"], data["seen_version"])]
        else:
            editor.add(test)
            changes = [True]
        # Voids first, so that a run can take the number of one that has gone.
        for cell in sorted(self._cells, key=lambda cell: cell.values is not None):
            changes.append(self._store_cell(editor, cell))
        if not any(changes):
            raise ValidationError("Nothing has been changed.")
        return test

    def _refuse_if_rows_changed_meanwhile(self) -> None:
        signature = signature_of(self.instance)
        if self.cleaned_data["seen_rows"] != signature:
            self.resend(seen_rows=signature)
            raise ValidationError(
                "Someone changed this test's runs while you had it open. Look at the test in "
                "another tab, and save again to replace their figures with yours."
            )

    def _store_cell(self, editor: Editor, cell: Cell) -> bool:
        reason = self.cleaned_data.get("reason", "")
        if cell.values is None:
            if cell.stored:
                editor.void(cell.stored, reason)
            return cell.stored is not None

        row = cell.stored or cell.model(test=self.instance)
        for field, value in cell.values.items():
            setattr(row, field, value)
        try:
            if cell.stored:
                return editor.correct(row, reason)
            editor.add(row)
        except ValidationError as error:
            raise ValidationError(
                {cell.names.get(field, "grid"): text for field, text in error.message_dict.items()}
            ) from None
        return True


class RunForm(RecordForm[Run]):
    class Meta:
        model = Run
        fields = ["test", "run", "minutes", "sample_dscm", "temperature", "outlet_temperature"]


class GasStreamForm(RecordForm[GasStream]):
    class Meta:
        model = GasStream
        fields = ["test", "run", "role", "flow", "flow_unit", "ppm"]


class RunUsageForm(RecordForm[RunUsage]):
    sections = (Section(("test", "run", "product")),)
    asked_as = {"material": "product", "mix": "product"}

    class Meta:
        model = RunUsage
        fields = ["test", "run", "quantity", "unit"]

    def prepare(self) -> None:
        named = [self.instance.product] if self.is_correction else []
        self.fields["product"] = GroupedChoiceField(
            products(self.facility, named), label="Material or mix"
        )
        if named:
            self.initial["product"] = key_of(named[0])

    def store(self, editor: Editor) -> RunUsage:
        self.instance.product = self.cleaned_data["product"]
        return super().store(editor)
