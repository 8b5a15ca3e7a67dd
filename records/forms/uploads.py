"""Choosing a file, and the table that it holds."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.text import capfirst

from facilities.access import Right
from facilities.forms.base import Section, SectionedForm
from records.importing.reading.grid import LARGEST_MB
from records.importing.tables import TABLES

PASTED = "pasted rows.txt"

# What happened is for staff to enter. The other tables set the facility up.
STAFF_TABLES = (
    "usage",
    "temperatures",
    "recovery",
    "idle",
    "outages",
    "calibrations",
    "viscosities",
)
_TITLES = {"idle": "Did not run", "transfer": "Transfer efficiencies", "supplies": "Supply shares"}


def right_to_import(table: str) -> Right:
    return Right.ENTER if table in STAFF_TABLES else Right.SET_UP


def title_of(table: str) -> str:
    return _TITLES.get(table) or str(capfirst(table.replace("-", " ")))


def tables_for(may_set_up: bool) -> list[tuple[str, str]]:
    names = dict.fromkeys([*STAFF_TABLES, *(TABLES if may_set_up else ())])
    return [(name, title_of(name)) for name in names]


class UploadForm(SectionedForm, forms.Form):
    table = forms.ChoiceField(label="What it holds")
    file = forms.FileField(
        required=False,
        max_length=255,
        widget=forms.FileInput(attrs={"data-largest-mb": LARGEST_MB}),
        help_text=f"CSV, text, .xlsx, .xls or .ods, as it is, up to {LARGEST_MB} MB.",
    )
    pasted = forms.CharField(
        label="Or paste rows from a spreadsheet",
        required=False,
        strip=False,
        widget=forms.Textarea(attrs={"rows": 5, "wrap": "off"}),
        help_text="With their headings.",
    )

    sections = (Section(("table", "file", "pasted")),)

    def __init__(self, *args: Any, may_set_up: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        table: Any = self.fields["table"]
        table.choices = tables_for(may_set_up)

    def clean(self) -> None:
        file, pasted = self.cleaned_data.get("file"), self.cleaned_data.get("pasted", "").strip()
        if not self.errors and bool(file) == bool(pasted):
            raise ValidationError("Choose a file or paste rows, one or the other.")
        if file and file.size > LARGEST_MB * 1024**2:
            self.add_error("file", f"The file is larger than {LARGEST_MB} MB. Split it.")

    def name_and_content(self) -> tuple[str, bytes]:
        file = self.cleaned_data["file"]
        return (file.name, file.read()) if file else (PASTED, self.cleaned_data["pasted"].encode())
