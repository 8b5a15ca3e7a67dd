"""The form that takes a data sheet or a lab report as printed."""

from typing import Any

from django import forms

from facilities.forms.base import RecordForm, Section
from records.models import Analysis
from records.models.analyses import CONTENT_FIELDS

_SECTIONS = (
    Section(("material", "source")),
    Section(("effective", "lot")),
    Section(("density", "density_unit"), "Density"),
    Section(
        ("voc_actual", "voc_less_water", "content_unit"),
        "VOC per gallon or liter",
        "Sheets print two figures with like names. They are equal only if the product has no "
        "water and no exempt solvent.",
    ),
    Section(
        ("voc_wt_pct", "volatile_wt_pct", "solids_wt_pct", "solids_vol_pct"),
        "Percentages",
        "Copy the ones that the sheet prints, and leave the rest blank.",
    ),
    Section(
        ("water_wt_pct", "water_vol_pct", "exempt_wt_pct", "exempt_vol_pct", "not_stated"),
        "Water and exempt solvent",
        "By weight or by volume. Enter 0 if there is none. Acetone is the usual exempt solvent.",
    ),
    Section(("exempt_density", "voc_density"), "Solvent densities", folded=True),
    Section(
        ("volatile_precision_pct", "water_precision_pct"),
        "Lab precision, for a waterborne Method 24 result",
        "Only as the lab states them. 4.7 % and 7.5 % are often quoted, but are not verified.",
        folded=True,
    ),
    Section(("estimate", "reformulated", "approval"), "More", folded=True),
)


class AnalysisForm(RecordForm[Analysis]):
    not_stated = forms.BooleanField(
        label="The sheet does not state the one that I left blank",
        required=False,
        help_text="Blank exempt solvent then counts as none. Blank water stays unknown, unless "
        "the other figures settle it.",
    )

    sections = _SECTIONS

    class Meta:
        model = Analysis
        fields = [name for section in _SECTIONS for name in section.names if name != "not_stated"]
        help_texts = {"content_unit": "Also for the solvent densities below."}

    def prepare(self) -> None:
        if self.is_correction:
            self.initial["not_stated"] = bool(_unanswered(vars(self.instance)))

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        actual, less_water = data.get("voc_actual"), data.get("voc_less_water")
        if actual is not None and less_water is not None and actual > less_water:
            self.add_error(
                "voc_actual", "Material VOC is never above VOC less water. Are the two swapped?"
            )
        # A file may lean on the density's unit. Here it is asked: g/l beside lb/gal is common.
        has_contents = any(data.get(name) is not None for name in CONTENT_FIELDS)
        if has_contents and not data.get("content_unit") and self._contents_are_new():
            self.add_error("content_unit", "Give the unit that the sheet prints.")
        if not data.get("not_stated"):
            for name in _unanswered(data):
                if not {f"{name}_wt_pct", f"{name}_vol_pct"} & set(self.errors):
                    message = "Enter it, or 0 if there is none, or tick the box below."
                    self.add_error(f"{name}_wt_pct", message)
        return data

    def _contents_are_new(self) -> bool:
        return bool({*CONTENT_FIELDS, "content_unit", "density_unit"} & set(self.changed_data))


def _unanswered(figures: dict[str, Any]) -> list[str]:
    return [
        name
        for name in ("water", "exempt")
        if figures.get(f"{name}_wt_pct") is None and figures.get(f"{name}_vol_pct") is None
    ]
