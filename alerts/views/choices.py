"""What each person gets, and when a facility's alerts are raised."""

from typing import Any

from django.contrib import messages
from django.urls import reverse

from alerts import mail
from alerts.audience import audience
from alerts.forms import PreferencesForm, TimingForm
from alerts.models import Channel, Timing, Topic
from facilities.access import FacilityView, Right, SignedInView
from facilities.views.saving import SaveView


class PreferencesView(SignedInView, SaveView[PreferencesForm]):
    form_class = PreferencesForm
    template_name = "alerts/preferences.html"

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"user": self.user}

    def save(self, form: PreferencesForm) -> str:
        form.store(self.author)
        messages.success(self.request, "Your choices are saved.")
        return reverse("alert-list")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            title="Choose your alerts",
            cancel_url=reverse("alert-list"),
            channels=Channel.labels,
            has_mail_server=mail.is_set_up(),
            **kwargs,
        )


class TimingView(FacilityView, SaveView[TimingForm]):
    form_class = TimingForm
    template_name = "alerts/timing.html"
    right = Right.SET_UP
    section = "setup"

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"instance": Timing.of(self.facility)}

    def save(self, form: TimingForm) -> str:
        form.instance.changed_by = self.user
        with self.author.signing("Set on the alerts page."):
            form.save()
        messages.success(self.request, "Saved. It takes effect within a minute.")
        return self.request.path

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        people = audience(self.facility)

        def told(topic: Topic, channel: Channel) -> list[str]:
            users = (role.user for role, wishes in people.items() if (topic, channel) in wishes)
            return [
                user.username
                for user in users
                if channel == Channel.APP or (user.email and mail.is_set_up())
            ]

        return super().get_context_data(
            title="Alerts",
            told=[(t.label, told(t, Channel.APP), told(t, Channel.EMAIL)) for t in Topic],
            has_mail_server=mail.is_set_up(),
            **kwargs,
        )
