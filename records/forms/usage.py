"""Forms for usage, and for days with none."""

from datetime import date
from typing import Any

from django import forms
from django.db.models import Q

from facilities.editing import Editor
from facilities.fields import validate_day
from facilities.forms.base import RecordForm, Section, Suggestions
from facilities.models import Facility, Requirement
from records.models import Idle, Material, Mix, Usage
from voc_engine.coats import STANDARD_COATS
from voc_engine.spans import month_of
from voc_engine.transfer import APPLICATIONS


class MonthInput(forms.DateInput):
    input_type = "month"


class MonthField(forms.DateField):
    """The first of a month. Browsers with no month picker show a text box."""

    widget = MonthInput({"placeholder": "2025-03"}, format="%Y-%m")
    input_formats = ["%Y-%m", "%m/%Y", "%B %Y", "%b %Y"]
    default_error_messages = {"invalid": "Write the month like 2025-03."}
    default_validators = [validate_day]


class ProductField(forms.ChoiceField):
    """One pick-list for materials and mixes."""

    def offer(self, facility: Facility, also: Material | Mix | None) -> None:
        """List what is not retired, and `also`, which an entry being corrected may name."""
        groups: dict[str, list[Material | Mix]] = {
            "Coatings": [],
            "Mixes": [*Mix.objects.of(facility)],
            "Thinners": [],
            "Cleanup solvents": [],
        }
        for material in Material.objects.of(facility):
            groups[f"{material.get_kind_display()}s"].append(material)
        self._products = {
            product_key(product): product
            for products in groups.values()
            for product in products
            if not product.retired or product == also
        }
        listed = {
            title: [
                (key, str(each))
                for each in products
                if (key := product_key(each)) in self._products
            ]
            for title, products in groups.items()
        }
        self.choices = [("", "Choose…"), *(group for group in listed.items() if group[1])]

    def clean(self, value: Any) -> Material | Mix:
        return self._products[super().clean(value)]


def product_key(product: Material | Mix) -> str:
    return f"{product._meta.model_name}-{product.pk}"


class UsageForm(RecordForm[Usage]):
    product = ProductField(label="Material or mix")

    asked_as = {"material": "product", "mix": "product"}

    class Meta:
        model = Usage
        fields = [
            "operation",
            "day",
            "quantity",
            "unit",
            "lot",
            "coat",
            "application",
            "bypassed",
            "note",
        ]
        widgets = {
            "coat": Suggestions(STANDARD_COATS),
            "application": Suggestions(APPLICATIONS),
            "note": forms.Textarea(attrs={"rows": 2}),
        }

    def prepare(self) -> None:
        product = self.fields["product"]
        assert isinstance(product, ProductField)
        product.offer(self.facility, also=self.instance.product if self.is_correction else None)
        if self.is_correction:
            self.initial["product"] = product_key(self.instance.product)
        if self.instance.is_month_total:
            self.fields["day"] = MonthField(label="Month")
        self.suggest(day=self._usual_day(), unit="l" if self.facility.is_metric else "gal")

    def layout(self) -> tuple[Section, ...]:
        # Where limits go by coat, a thinner logged without one leaves the result incomplete.
        by_coat = Requirement.objects.of(self.facility).live().filter(~Q(coat="")).exists()
        up_front = ("coat",) if by_coat else ()
        rest = [name for name in ("lot", "coat", "application") if name not in up_front]
        return (
            Section(("operation", "day")),
            Section(("product",)),
            Section(("quantity", "unit", *up_front)),
            Section((*rest, "bypassed", "note"), "Lot, note and more", folded=True),
        )

    def store(self, editor: Editor) -> Usage:
        self.instance.product = self.cleaned_data["product"]
        return super().store(editor)

    def _usual_day(self) -> date:
        return self.facility.today()


class MonthTotalForm(UsageForm):
    def prepare(self) -> None:
        self.instance.is_month_total = True
        super().prepare()

    def _usual_day(self) -> date:
        return month_of(self.facility.today(), -1).first


class IdleForm(RecordForm[Idle]):
    class Meta:
        model = Idle
        fields = ["operation", "first_day", "last_day"]

    def prepare(self) -> None:
        self.suggest(first_day=self.facility.today())
        self.suggest(last_day=self.initial["first_day"])
