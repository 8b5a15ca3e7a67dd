from django.urls import include, path

from alerts.views import administration, choices, inbox

_administration = [
    path("", administration.OutboxView.as_view(), name="outbox"),
    path("retry/", administration.RetryView.as_view(), name="outbox-retry"),
    path("test/", administration.MailTestView.as_view(), name="outbox-test"),
    path("webhooks/add/", administration.WebhookFormView.as_view(), name="webhook-add"),
    path("webhooks/<int:pk>/", administration.WebhookFormView.as_view(), name="webhook-change"),
    path("webhooks/<int:pk>/test/", administration.WebhookTestView.as_view(), name="webhook-test"),
]

urlpatterns = [
    path("alerts/", inbox.InboxView.as_view(), name="alert-list"),
    path("alerts/choices/", choices.PreferencesView.as_view(), name="alert-choices"),
    path("administration/alerts/", include(_administration)),
]

facility_patterns = [
    path("alerts/<int:pk>/", inbox.AlertView.as_view(), name="alert-detail"),
    path("alerts/timing/", choices.TimingView.as_view(), name="alert-timing"),
]
