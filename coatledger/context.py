"""What every page and form is rendered with."""

from typing import Any

from django.conf import settings
from django.forms.renderers import Jinja2, TemplatesSetting
from django.http import HttpRequest

# Not those of radio buttons and the like, which may include a template of Coatledger's own.
PLAIN_WIDGETS = frozenset(
    f"django/forms/widgets/{name}.html"
    for name in ("text", "number", "date", "hidden", "checkbox", "select", "textarea")
)


class FormRenderer(TemplatesSetting):
    form_template_name = "forms/plain.html"
    field_template_name = "forms/field.html"
    _for_widgets = Jinja2()

    def get_template(self, template_name: str) -> Any:
        """Django ships its widgets for Jinja too, which draws a day sheet's hundreds far faster."""
        if template_name in PLAIN_WIDGETS:
            return self._for_widgets.get_template(template_name)
        return super().get_template(template_name)


def installation(request: HttpRequest) -> dict[str, object]:
    return {"is_demo": settings.DEMO}
