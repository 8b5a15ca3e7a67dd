"""The mail server, webhooks and the outbox. What an alert says is not shown here.

Being an administrator opens no facility's records.
"""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.decorators import method_decorator
from django.views.decorators.cache import never_cache
from django.views.generic import TemplateView

from alerts import mail, outbox
from alerts.forms import WebhookForm
from alerts.models import Delivery, Webhook
from alerts.tasks import wake_carriers
from compliance.health import stall
from facilities.access import AdministratorView
from facilities.views.registers import paged
from facilities.views.saving import SaveView

ENDED_SHOWN = 15


class OutboxView(AdministratorView, TemplateView):
    template_name = "alerts/outbox.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        deliveries = Delivery.objects.select_related("alert__facility", "user", "webhook")
        security = "STARTTLS" if settings.EMAIL_USE_TLS else "TLS" if settings.EMAIL_USE_SSL else ""
        return super().get_context_data(
            has_mail_server=mail.is_set_up(),
            mail_facts=[
                ("Server", f"{settings.EMAIL_HOST}, port {settings.EMAIL_PORT}"),
                ("Encryption", security or "None"),
                ("From", settings.DEFAULT_FROM_EMAIL),
                ("Links lead to", settings.PUBLIC_URL or "Not set"),
            ],
            public_url=settings.PUBLIC_URL,
            webhooks=Webhook.objects.select_related("facility"),
            page=paged(self.request, deliveries.waiting()),
            is_sending=deliveries.due().exists(),
            ended=deliveries.exclude(ended_at=None).order_by("-ended_at")[:ENDED_SHOWN],
            stall=stall(),
            **kwargs,
        )


class OutboxAction(AdministratorView):
    """A button on the outbox's page. The worker does the sending, as for any alert."""

    def act(self) -> None:
        raise NotImplementedError

    def post(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        with transaction.atomic():
            self.act()
            # If the worker cannot be woken, the next sweep finds the messages.
            transaction.on_commit(wake_carriers, robust=True)
        return redirect("outbox")


class RetryView(OutboxAction):
    def act(self) -> None:
        if outbox.hurry():
            messages.info(self.request, "What is waiting is being tried again.")


class MailTestView(OutboxAction):
    def act(self) -> None:
        if not mail.is_set_up():
            messages.error(self.request, "Nothing was sent, since no mail server is set.")
        elif not self.user.email:
            messages.error(self.request, "Nothing was sent, since you have no email address.")
        else:
            outbox.queue_test(user=self.user)
            messages.info(self.request, f"A test message for {self.user.email} is in the outbox.")


class WebhookTestView(OutboxAction):
    def act(self) -> None:
        webhook = get_object_or_404(Webhook, pk=self.kwargs["pk"])
        outbox.queue_test(webhook=webhook)
        messages.info(self.request, f"A test message for {webhook} is in the outbox.")


# The page shows the secret.
@method_decorator(never_cache, name="dispatch")
class WebhookFormView(AdministratorView, SaveView[WebhookForm]):
    """Adds a webhook, or changes the one that the address names."""

    form_class = WebhookForm
    template_name = "alerts/webhook_form.html"

    def _fetch(self) -> Webhook | None:
        return get_object_or_404(Webhook, pk=self.kwargs["pk"]) if "pk" in self.kwargs else None

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"instance": self._fetch()}

    def save(self, form: WebhookForm) -> str:
        has_new_secret = not form.instance.pk or form.cleaned_data["renew"]
        webhook = form.store(self.author)
        if has_new_secret:
            messages.success(self.request, "Saved. Now give the receiver the signing secret.")
            return webhook.get_absolute_url()
        messages.success(self.request, f"Saved: {webhook}.")
        return reverse("outbox")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        webhook = self._fetch()
        return super().get_context_data(
            webhook=webhook,
            title=str(webhook or "New webhook"),
            cancel_url=reverse("outbox"),
            **kwargs,
        )
