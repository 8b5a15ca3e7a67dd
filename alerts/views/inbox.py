"""A person's alerts, from all of their facilities."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.generic import TemplateView

from alerts import mail
from alerts.models import Alert, Notice
from facilities.access import FacilityView, SignedInView
from facilities.views.registers import paged


class InboxView(SignedInView, TemplateView):
    template_name = "alerts/inbox.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        notices = Notice.objects.shown_to(self.user)
        return super().get_context_data(
            page=paged(self.request, notices.select_related("alert__facility")),
            newest_unread=notices.unread().values_list("alert", flat=True).first(),
            has_mail_server=mail.is_set_up(),
            **kwargs,
        )

    def post(self, request: HttpRequest) -> HttpResponse:
        """Mark as read what the page showed, and not what has come since."""
        newest = request.POST.get("newest", "")
        if newest.isdecimal() and len(newest) < 19:
            seen = Notice.objects.shown_to(self.user).unread().filter(alert__lte=int(newest))
            seen.update(is_read=True)
        return redirect("alert-list")


class AlertView(FacilityView):
    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        alert = self.record(Alert)
        Notice.objects.filter(user=self.user, alert=alert).update(is_read=True)
        if len(alert.items) == 1:
            return redirect(alert.item_list[0].path)
        return render(request, "alerts/alert_detail.html", self.get_context_data(alert=alert))
