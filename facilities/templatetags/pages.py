"""Navigation."""

from django import template
from django.apps import apps
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import mark_safe

from facilities.models import Device, Facility

register = template.Library()


@register.simple_tag(takes_context=True)
def tab(context: template.RequestContext, route: str, label: str, section: str = "") -> str:
    """A link to one of the facility's pages, marked when the reader is in its part."""
    url = reverse(route, args=[context["facility"].pk])
    is_current = context["section"] == section if section else context.request.path.startswith(url)
    current = mark_safe(' aria-current="page"' if is_current else "")
    return format_html('<a href="{}"{}>{}</a>', url, current, label)


@register.simple_tag
def equipment(facility: Facility) -> dict[str, object]:
    """What a facility has, so that it is not offered records that it has no use for."""
    devices = list(Device.objects.of(facility).live())
    return {
        "devices": devices,
        "oxidizers": [device for device in devices if not device.recovers],
        "recovery": [device for device in devices if device.recovers],
        "supplies": apps.get_model("records", "Supply").objects.of(facility).live().exists(),
    }
