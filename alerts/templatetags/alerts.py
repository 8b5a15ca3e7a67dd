from django import template

from alerts.models import Notice, Topic
from facilities.models import User

register = template.Library()

# The classes that give results their colours and shapes.
_TONES: dict[str, str] = {
    Topic.EXCEEDANCE: "exceeds",
    Topic.NEARING: "incomplete",
    Topic.FINDING: "incomplete",
}


@register.simple_tag
def unread_alerts(user: User) -> int:
    return Notice.objects.shown_to(user).unread().count()


@register.filter
def tone(topic: str) -> str:
    return _TONES.get(topic, "none")
