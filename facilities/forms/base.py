"""What the forms of all records share."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import timedelta
from typing import Any, ClassVar, Generic, TypeVar, cast

from django import forms
from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db.models import Q
from django.forms import BoundField

from facilities.editing import Editor
from facilities.models import Facility, Record, Versioned

V = TypeVar("V", bound=Versioned)

# For a date that switches checks off until it comes. Any further is a mistyped year.
FURTHEST_AHEAD = timedelta(days=366)


@dataclass(frozen=True)
class Section:
    """Fields that stand together. A folded section opens when it has something to show."""

    names: tuple[str, ...]
    title: str = ""
    note: str = ""
    folded: bool = False


@dataclass(frozen=True)
class BoundSection:
    section: Section
    fields: list[BoundField]

    @property
    def is_open(self) -> bool:
        return any(
            field.errors or field.value() not in (None, "", False, field.field.initial)
            for field in self.fields
        )


class SectionedForm(forms.BaseForm):
    """Laid out in sections. Fields that no section names come last."""

    template_name = "forms/sections.html"

    sections: ClassVar[tuple[Section, ...]] = ()
    # A record's field that this form asks for under another name.
    asked_as: ClassVar[dict[str, str]] = {}

    def layout(self) -> tuple[Section, ...]:
        return self.sections

    def bound_sections(self) -> Iterator[BoundSection]:
        named = {name for section in self.layout() for name in section.names}
        rest = Section(tuple(name for name in self.fields if name not in named))
        for section in (*self.layout(), rest):
            fields = [self[name] for name in section.names if name in self.fields]
            if visible := [field for field in fields if not field.is_hidden]:
                yield BoundSection(section, visible)

    def resend(self, **values: object) -> None:
        """Change what the form, when shown again, will send back."""
        data: Any = self.data
        self.data = data = data.copy()
        for name, value in values.items():
            data[name] = str(value)

    def show_refusal(self, error: ValidationError) -> None:
        """Put each of the editor's messages beside its field, or at the top if there is none."""
        by_field = error.error_dict if hasattr(error, "error_dict") else {NON_FIELD_ERRORS: [error]}
        for name, errors in by_field.items():
            field = self.asked_as.get(name, name)
            self.add_error(field if field in self.fields else None, ValidationError(errors))


class ChangeForm(SectionedForm, forms.Form):
    """A change takes a reason, and remembers which version it was made to."""

    reason = forms.CharField(
        label="Reason for the change",
        max_length=500,
        help_text="Auditors see this, with your name and what was there before.",
    )
    seen_version = forms.IntegerField(widget=forms.HiddenInput)


class RecordForm(SectionedForm, forms.ModelForm[V], Generic[V]):
    """Enters a record, or corrects one. Its pick-lists hold only the facility's own records."""

    # Narrower conditions for some pick-lists. A correction may keep what its record has.
    only: ClassVar[dict[str, Q]] = {}

    def __init__(self, *args: Any, facility: Facility, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.facility = facility
        self.is_correction = self.instance.pk is not None
        if self.is_correction:
            self.fields.update(ChangeForm().fields)
            self.initial.setdefault("seen_version", self.instance.version)
        for name, field in self.fields.items():
            if isinstance(field, forms.ModelChoiceField):
                self._narrow(name, field)
            elif isinstance(field, forms.TypedChoiceField):
                blank = "Choose…" if field.required else "–"
                choices = cast("Iterable[tuple[str, str]]", field.choices)
                field.choices = [(code, label if code else blank) for code, label in choices]
        self.prepare()

    def prepare(self) -> None:
        """For subclasses: fit the fields to the facility."""

    def suggest(self, **values: object) -> None:
        """Start a new record with these values, unless the link to the form gave others."""
        if not self.is_correction:
            for name, value in values.items():
                if self.initial.get(name) in (None, ""):
                    self.initial[name] = value

    def name_blank(self, name: str, label: str) -> None:
        """Say what choosing no record means."""
        cast("forms.ModelChoiceField[Any]", self.fields[name]).empty_label = label

    def store(self, editor: Editor) -> V:
        if not self.is_correction:
            editor.add(self.instance)
        elif not editor.correct(
            self.instance, self.cleaned_data["reason"], self.cleaned_data["seen_version"]
        ):
            raise ValidationError("Nothing has been changed.")
        return self.instance

    def _narrow(self, name: str, field: "forms.ModelChoiceField[Any]") -> None:
        assert field.queryset is not None
        if issubclass(field.queryset.model, Record):
            field.queryset = field.queryset.filter(facility=self.facility, voided=False)
            if name in self.only:
                current = Q(pk=self.instance.serializable_value(name))
                field.queryset = field.queryset.filter(self.only[name] | current)
            if field.required and len(choices := field.queryset[:2]) == 1:
                self.suggest(**{name: choices[0].pk})
        field.empty_label = "Choose…" if field.required else "None"


class Suggestions(forms.TextInput):
    """A text box that offers the usual words and takes any other."""

    template_name = "forms/suggestions.html"

    def __init__(self, words: Iterable[str]) -> None:
        super().__init__({"autocomplete": "off", "autocapitalize": "none"})
        self.words = list(words)

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        context = super().get_context(name, value, {**(attrs or {}), "list": f"{name}-words"})
        return context | {"words": self.words}
