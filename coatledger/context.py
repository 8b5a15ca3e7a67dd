"""What every page and form is rendered with."""

from django.conf import settings
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest


class FormRenderer(TemplatesSetting):
    form_template_name = "forms/plain.html"
    field_template_name = "forms/field.html"


def installation(request: HttpRequest) -> dict[str, object]:
    return {"is_demo": settings.DEMO}
