from alerts.models import Alert, Webhook
from tests.routes.rules import ADMINISTRATOR, READ, SET_UP, SIGNED_IN, each_of

ALLOWED = (
    each_of("alert-list alert-choices", SIGNED_IN)
    | {"alert-detail": READ, "alert-timing": SET_UP}
    | each_of("outbox outbox-retry outbox-test", ADMINISTRATOR)
    | each_of("webhook-add webhook-change webhook-test", ADMINISTRATOR)
)


def prepare(facility):
    Alert.objects.create(facility=facility, topic="digest", title="Made up")
    Webhook.objects.create(facility=facility, name="With no address", is_active=False)
