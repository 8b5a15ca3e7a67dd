"""The questions that a file's preview raises, and every other say in how it is read."""

from dataclasses import replace
from typing import Any

from django import forms
from django.apps import apps
from django.core.exceptions import ValidationError
from django.db import models
from django.utils.html import escape

from facilities.forms.base import Section, SectionedForm
from facilities.history import label
from records.forms.questions import standard_questions
from records.importing.answers import Answers, Ask
from records.importing.columns import Column
from records.importing.reading.headings import unit_column
from records.importing.report import quoted
from records.importing.tables import TABLES, TEMPERATURES
from records.models import Material, Upload
from voc_engine.materials import Kind

# Before a code, or before the kind of a material to create.
MATCH, CREATE = "is:", "new:"


class AnswersForm(SectionedForm, forms.Form):
    revision = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(self, *args: Any, upload: Upload, may_create: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._upload, self._preview, self._table = upload, upload.preview, TABLES[upload.table]
        self._given = Answers.from_json(self._preview["answers"])
        self._may_create = may_create
        self._choices: dict[tuple[Any, ...], list[tuple[str, str]]] = {}
        self._asked: list[str] = []
        self._texts: dict[str, str] = {}
        self.fields["revision"].initial = upload.revision
        self._add_sheets()
        self._add_matches()
        self._add_columns()
        self._add_standard_questions()

    def layout(self) -> tuple[Section, ...]:
        others = [name for name in self.fields if name not in self._asked]
        columns = [name for name in others if name.startswith(("column_", "value_"))]
        return (
            Section(tuple(self._asked), "Questions"),
            Section(tuple(columns), "Change what the columns are", folded=True),
            Section(
                tuple(n for n in others if n not in columns), "Change how it is read", folded=True
            ),
        )

    @property
    def asks_anything(self) -> bool:
        return bool(self._asked)

    def clean(self) -> None:
        if self.cleaned_data.get("revision") != self._upload.revision:
            raise ValidationError("The file has been read again since. Look at this preview first.")
        if self.cleaned_data.get(Ask.REPLACE) and self.cleaned_data.get(Ask.REPLACE_OR_ADD):
            self.add_error(Ask.REPLACE_OR_ADD, "Either correct what is stored, or add to it.")
        taken = set()
        for name, column in self._of_kind("column_").items():
            if column and column in taken:
                self.add_error(f"column_{name}", "Another column is read as this already.")
            taken.add(column)

    def answers(self) -> Answers:
        data = self.cleaned_data
        chosen = {self._texts[f"match_{n}"]: each for n, each in self._of_kind("match_").items()}

        def with_prefix(prefix: str) -> dict[str, str]:
            return {t: v.removeprefix(prefix) for t, v in chosen.items() if v.startswith(prefix)}

        answers = replace(
            self._given,
            **{name: data[name] for name in standard_questions() if name in data}
            | {"error_codes": data.get("error_codes", "").split()},
            sheets=data.get(Ask.SHEETS, []),
            values={name: text for name, text in self._of_kind("value_").items() if text},
            matches=with_prefix(MATCH),
            create=with_prefix(CREATE),
        )
        if Ask.SHEETS in self.changed_data:
            return replace(answers, columns={}, ignored=[])
        is_remapped = any(name.startswith("column_") for name in self.changed_data)
        if not is_remapped and Ask.COLUMNS not in self._preview["asked"]:
            return answers
        keys = [each["key"] for each in self._preview["headings"]]
        mapping = {keys[int(place)]: column for place, column in self._of_kind("column_").items()}
        return replace(
            answers,
            columns={column: key for key, column in mapping.items() if column},
            ignored=[key for key, column in mapping.items() if not column],
        )

    def _of_kind(self, prefix: str) -> dict[str, str]:
        data = self.cleaned_data
        return {name.removeprefix(prefix): data[name] for name in data if name.startswith(prefix)}

    def _add(self, name: str, field: forms.Field, initial: object, is_asked: bool) -> None:
        field.initial, field.required = initial, False
        self.fields[name] = field
        if is_asked:
            self._asked.append(name)

    def _add_sheets(self) -> None:
        if (titles := self._preview["sheets"])[1:]:
            field = forms.MultipleChoiceField(
                label="Sheets to read",
                choices={title: title for title in titles},
                widget=forms.CheckboxSelectMultiple(attrs={"class": "inline-choices"}),
            )
            self._add(Ask.SHEETS, field, self._given.sheets, Ask.SHEETS in self._preview["asked"])

    def _add_matches(self) -> None:
        named = list(dict.fromkeys(model for each in self._table.columns for model in each.names))
        for text, labels, nearest in self._preview["unknown"]:
            hint = f"{nearest} is the nearest." if nearest else ""
            self._add_match(text, list(map(apps.get_model, labels)), "", hint)
        unknown = set(self._texts.values())
        for prefix, given in ((MATCH, self._given.matches), (CREATE, self._given.create)):
            for text in given.keys() - unknown:
                self._add_match(text, named, prefix + given[text], "")

    def _add_match(self, text: str, kinds: list[Any], initial: str, hint: str) -> None:
        choices = [("", "Choose…"), *((MATCH + code, name) for code, name in self._coded(kinds))]
        if Material in kinds and self._may_create:
            choices[1:1] = [(CREATE + kind, f"A new {kind}") for kind in Kind]
        elif Material in kinds and not initial:
            hint += " If it is new, a manager must add it first."
        name = f"match_{len(self._texts)}"
        self._texts[name] = text
        field = forms.ChoiceField(
            label=f"{quoted(text)} is", choices=choices, help_text=escape(hint)
        )
        self._add(name, field, initial, is_asked=not initial)

    def _add_columns(self) -> None:
        asked = self._preview["asked"]
        choices = {"": "Left out"} | {each.name: _title(each) for each in self._table.columns}
        for place, heading in enumerate(self._preview["headings"]):
            example = f"Such as {quoted(heading['example'])}" if heading["example"] else ""
            field = forms.ChoiceField(
                label=heading["label"], choices=choices, help_text=escape(example)
            )
            self._add(f"column_{place}", field, heading["column"], Ask.COLUMNS in asked)

        missing = {
            fault["column"]
            for fault in self._preview["faults"]
            if not fault["row"] or fault["ask"] == Ask.COLUMNS
        }
        missing |= {"date"} if Ask.VALUES in asked else set()
        units = {unit_column(self._table, name) for name in self._table.headings}
        for column in self._table.columns:
            is_offered = column.required or column.name in {*units, "source"}
            is_a_figure = column.name in ("quantity", "time")
            if self._preview["headings"] and is_offered and not is_a_figure:
                initial = self._given.values.get(column.name, "")
                self._add(
                    f"value_{column.name}",
                    self._value_field(column),
                    initial,
                    column.name in missing,
                )

    def _value_field(self, column: Column) -> forms.Field:
        title = f"{_title(column)}, where the file has none"
        if choices := self._coded(column.names) or list(column.field.flatchoices):
            return forms.ChoiceField(label=title, choices=[("", "Not set"), *choices])
        is_date = isinstance(column.field, models.DateField)
        hint = "As 2025-03-14, or a month as 2025-03." if is_date else ""
        return forms.CharField(label=title, max_length=200, help_text=hint)

    def _add_standard_questions(self) -> None:
        asked = set(self._preview["asked"])
        if Ask.REPLACE_OR_ADD in asked:
            asked.add(Ask.REPLACE)
        offered = {*asked, *self._preview["consulted"], *self._given.as_json()}
        if self._table is TEMPERATURES:
            offered.add("error_codes")
        for name, field in standard_questions().items():
            if name in offered:
                given = getattr(self._given, name)
                self._add(
                    name, field, " ".join(given) if name == "error_codes" else given, name in asked
                )

    def _coded(self, kinds: list[Any]) -> list[tuple[str, str]]:
        if tuple(kinds) not in self._choices:
            records = (r for model in kinds for r in model.objects.of(self._upload.facility).live())
            self._choices[tuple(kinds)] = [(record.code, str(record)) for record in records]
        return self._choices[tuple(kinds)]


def _title(column: Column) -> str:
    return (
        column.name.replace("_", " ").capitalize()
        if column.field.is_relation
        else label(column.field)
    )
