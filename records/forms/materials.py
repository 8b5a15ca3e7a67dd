"""Forms for materials and mixes."""

from decimal import Decimal
from typing import Any

from django import forms
from django.db.models import Q

from facilities.editing import Editor
from facilities.fields import NumberFormField, validate_positive
from facilities.forms.base import RecordForm, Section, Suggestions
from facilities.models import Facility
from records.models import Material, Mix, Recipe
from voc_engine.coats import STANDARD_COATS

FEWEST_ROWS = 4
SPARE_ROWS = 2


class MaterialForm(RecordForm[Material]):
    sections = (
        Section(("code", "name", "kind")),
        Section(
            ("coat", "supplier", "container_size", "container_unit", "aliases"), "More", folded=True
        ),
    )

    class Meta:
        model = Material
        fields = [
            "code",
            "name",
            "kind",
            "coat",
            "supplier",
            "container_size",
            "container_unit",
            "aliases",
        ]
        widgets = {"coat": Suggestions(STANDARD_COATS)}

    def prepare(self) -> None:
        self.suggest(kind="coating")


class PartsForm(forms.BaseForm):
    """A recipe's rows: a material and its parts."""

    def add_rows(self, facility: Facility, parts: list[tuple[int, Decimal]]) -> None:
        in_use = Q(retired=False) | Q(pk__in=[pk for pk, _ in parts])
        materials = Material.objects.of(facility).live().filter(in_use)
        self.rows = range(1, max(FEWEST_ROWS, len(parts) + SPARE_ROWS) + 1)
        for row in self.rows:
            self.fields[f"material_{row}"] = forms.ModelChoiceField(
                materials, label=f"Material {row}", required=row == 1, empty_label="None"
            )
            self.fields[f"parts_{row}"] = NumberFormField(
                label="Parts by volume", required=row == 1, validators=[validate_positive]
            )
        for row, (material, amount) in enumerate(parts, start=1):
            self.initial.update({f"material_{row}": material, f"parts_{row}": amount})

    def row_sections(self) -> list[Section]:
        return [Section((f"material_{row}", f"parts_{row}")) for row in self.rows]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        for row in self.rows:
            pair = f"material_{row}", f"parts_{row}"
            for given, other in (pair, pair[::-1]):
                if data.get(given) and not data.get(other) and other not in self.errors:
                    self.add_error(other, "Give both the material and its parts.")
        return data

    def parts(self) -> list[tuple[Material, Decimal]]:
        data = self.cleaned_data
        pairs = [(data[f"material_{row}"], data[f"parts_{row}"]) for row in self.rows]
        return [(material, parts) for material, parts in pairs if material]


class MixForm(PartsForm, RecordForm[Mix]):
    """A new mix comes with its first recipe."""

    class Meta:
        model = Mix
        fields = ["code", "name"]

    def prepare(self) -> None:
        self.rows = range(0)
        if not self.is_correction:
            self.add_rows(self.facility, [])

    def layout(self) -> tuple[Section, ...]:
        return Section(("code", "name")), *self.row_sections()

    def store(self, editor: Editor) -> Mix:
        mix = super().store(editor)
        if not self.is_correction:
            recipe = Recipe(mix=mix)
            recipe.set_parts(self.parts())
            editor.add(recipe)
        return mix


class RecipeForm(PartsForm, RecordForm[Recipe]):
    class Meta:
        model = Recipe
        fields = ["mix", "effective"]

    def prepare(self) -> None:
        start_from: Recipe | None = self.instance
        mix = str(self.initial.get("mix") or "")
        if not self.is_correction and mix.isdecimal():
            start_from = Recipe.objects.of(self.facility).live().filter(mix=int(mix)).first()
            self.suggest(effective=self.facility.today() if start_from else None)
        self.add_rows(self.facility, start_from.parts if start_from else [])

    def layout(self) -> tuple[Section, ...]:
        return Section(("mix", "effective")), *self.row_sections()

    def store(self, editor: Editor) -> Recipe:
        self.instance.set_parts(self.parts())
        return super().store(editor)
