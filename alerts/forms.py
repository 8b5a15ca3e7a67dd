from typing import Any, NamedTuple
from urllib.parse import urlsplit

from django import forms

from alerts.audience import wishes
from alerts.models import Channel, Preference, Timing, Topic, Webhook
from alerts.models.choices import new_secret
from facilities.access import Right, memberships
from facilities.editing import Author
from facilities.forms.base import Section, SectionedForm
from facilities.models import Facility, Membership, User


class Grid(NamedTuple):
    """One facility's boxes: a row for each topic, and a column for each channel."""

    role: Membership
    may_set_up: bool
    rows: list[tuple[Topic, list[forms.BoundField]]]


class PreferencesForm(SectionedForm, forms.Form):
    email = forms.EmailField(label="Your email address", required=False, max_length=254)

    def __init__(self, *args: Any, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user = user
        self.initial["email"] = user.email
        self.wishes = wishes(memberships(user))
        self.boxes = {
            _box(role, topic, channel): (role, topic, channel)
            for role in self.wishes
            for topic in Topic
            for channel in Channel
        }
        for name, (role, topic, channel) in self.boxes.items():
            label = f"{role.facility.code}: {topic.label}, {channel.label.lower()}"
            self.fields[name] = forms.BooleanField(
                required=False,
                initial=(topic, channel) in self.wishes[role],
                widget=forms.CheckboxInput({"aria-label": label}),
                # Or a role that was granted while the page was open would have its boxes cleared.
                show_hidden_initial=True,
            )

    def grids(self) -> list[Grid]:
        return [
            Grid(
                role,
                Right.SET_UP.is_held_by(role),
                [(topic, [self[_box(role, topic, way)] for way in Channel]) for topic in Topic],
            )
            for role in self.wishes
        ]

    def store(self, author: Author) -> None:
        if "email" in self.changed_data:
            self.user.email = self.cleaned_data["email"]
            with author.signing("Set with the choice of alerts."):
                self.user.save(update_fields=["email"])
        for name in self.boxes.keys() & self.changed_data:
            role, topic, channel = self.boxes[name]
            Preference.objects.update_or_create(
                user=self.user,
                facility=role.facility,
                topic=topic,
                channel=channel,
                defaults={"is_wanted": self.cleaned_data[name]},
            )


def _box(role: Membership, topic: Topic, channel: Channel) -> str:
    return f"{topic}_{channel}_{role.facility_id}"


class TimingForm(SectionedForm, forms.ModelForm[Timing]):
    class Meta:
        model = Timing
        fields = ["near_pct", "digest_hour"]
        widgets = {"near_pct": forms.TextInput({"inputmode": "numeric"})}


class WebhookForm(SectionedForm, forms.ModelForm[Webhook]):
    facility = forms.ModelChoiceField(Facility.objects.all(), empty_label="Choose…")
    topics = forms.MultipleChoiceField(
        label="What to send",
        choices=Topic.choices,
        widget=forms.CheckboxSelectMultiple({"class": "inline-choices"}),
    )
    renew = forms.BooleanField(
        label="Make a new secret", required=False, help_text="The present one stops working."
    )

    sections = (Section(("name", "facility")), Section(("address",)), Section(("topics",)))

    class Meta:
        model = Webhook
        fields = ["name", "facility", "address", "topics", "is_active"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.instance.pk:
            self.initial["topics"] = [Topic.EXCEEDANCE, Topic.NEARING]
            del self.fields["is_active"], self.fields["renew"]

    def store(self, author: Author) -> Webhook:
        # History holds neither the address nor the secret, so the reason tells of their changes.
        reason = "Set on the webhook's page."
        if self.instance.pk and "address" in self.changed_data:
            reason += " The address was changed."
        if self.cleaned_data.get("renew"):
            self.instance.secret = new_secret()
            reason += " A new secret was made."
        self.instance.host = urlsplit(self.instance.address).netloc
        self.instance.changed_by = author.user
        with author.signing(reason):
            return self.save()
