from typing import Any

from django import forms
from django.db.models import Q
from django.utils.text import capfirst

from audit.events import Kind
from audit.selection import Selection
from facilities.fields import DateInput, validate_day
from facilities.models import Facility, Membership, User
from voc_engine.spans import between

ALL = ("", "All")
WAYS = [("page", "A page"), ("api", "The API"), ("import", "An import")]
WAYS += [("undo", "Undoing an import"), ("load", "The load command")]


class TrailFilters(forms.Form):
    first = forms.DateField(
        label="Done from", required=False, widget=DateInput, validators=[validate_day]
    )
    last = forms.DateField(label="To", required=False, widget=DateInput, validators=[validate_day])
    table = forms.ChoiceField(label="What", required=False)
    kind = forms.ChoiceField(choices=[ALL, *Kind.choices], required=False)
    by = forms.ModelChoiceField(User.objects.all(), required=False, empty_label="Anyone")
    via = forms.ChoiceField(label="Through", choices=[ALL, *WAYS], required=False)

    def __init__(self, data: Any, facility: Facility | None) -> None:
        super().__init__(data, label_suffix="")
        self.facility = facility
        fields: Any = self.fields
        metas = {source.model._meta for source in Selection(facility).sources()}
        names = {meta.label_lower: str(capfirst(meta.verbose_name_plural)) for meta in metas}
        fields["table"].choices = [
            ALL,
            *sorted(names.items(), key=lambda each: each[1].strip("“").lower()),
        ]
        if facility:
            # Also those whose role has ended, and administrators, who grant roles.
            with_role = Membership.objects.of(facility).values("user")
            fields["by"].queryset = User.objects.filter(Q(pk__in=with_role) | Q(is_superuser=True))

    def clean(self) -> None:
        first, last = self.cleaned_data.get("first"), self.cleaned_data.get("last")
        if first and last and last < first:
            self.add_error("last", f"The last day cannot be before the first, {first}.")

    def selection(self, place: dict[str, Any]) -> Selection:
        chosen = {name: self.cleaned_data[name] for name in ("table", "kind", "by", "via")}
        days = between(self.cleaned_data["first"], self.cleaned_data["last"])
        return Selection(self.facility, days, source=place["source"], moment=place["at"], **chosen)

    def in_words(self) -> str:
        return "; ".join(
            f"{self[name].label}: {self.cleaned_data[name]}" for name in self.changed_data
        )


class Place(forms.Form):
    """Where in the trail a link leads."""

    before = forms.DateTimeField(required=False)
    # The rows of one source at one moment, after the one with this key.
    source = forms.CharField(required=False)
    at = forms.DateTimeField(required=False)
    after = forms.IntegerField(required=False, min_value=0, max_value=2**63 - 1)

    def clean(self) -> None:
        if bool(self.cleaned_data.get("source")) != bool(self.cleaned_data.get("at")):
            self.add_error(None, "A source and a moment go together.")
