"""Pages for materials, their analyses, and mixes."""

from typing import Any

import django_filters
from django import forms as django_forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from facilities.access import FacilityView, Right
from facilities.editing import editing, validate_alone
from facilities.forms.filters import RecordFilter, RecordFilters, SearchFilter
from facilities.numbers import as_typed
from facilities.views.registers import Column, Register, RegisterView, Related
from records.derived import derive
from records.forms.analyses import AnalysisForm
from records.forms.materials import MaterialForm, MixForm, RecipeForm
from records.models import Analysis, Material, Mix, Recipe


class RetireView(RegisterView):
    """Takes a material or a mix off the pick-lists, or puts it back."""

    def post(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        with editing(self.facility, self.author) as editor:
            product = self.object
            product.retired = request.POST.get("retired") == "yes"
            outcome = "Retired from the pick-lists." if product.retired else "Back in use."
            editor.correct(product, outcome)
        messages.success(request, outcome)
        return redirect(product)


class AnalysisPreviewView(FacilityView):
    """The derived figures of an analysis that is still being typed."""

    right = Right.SET_UP

    def post(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        draft = Analysis(facility=self.facility)
        form = AnalysisForm(request.POST, instance=draft, facility=self.facility)
        form.full_clean()
        # Water and exempt solvent are asked for on saving. They need not hold up the figures.
        problems = [
            f"{form[name].label}: {error}"
            for name, errors in form.errors.items()
            for error in errors
            if name in form.fields and not (name.endswith("_wt_pct") and not form[name].value())
        ]
        if not problems:
            try:
                validate_alone(draft)
            except ValidationError as refusal:
                problems = refusal.messages
        context = {"problems": problems, "derived": None if problems else derive(draft)}
        return render(request, "records/_derived.html", context)


class ProductFilters(RecordFilters):
    voided = None
    search = SearchFilter("code", "name")
    retired = django_filters.BooleanFilter(
        label="Show retired", widget=django_forms.CheckboxInput, method="_with_retired"
    )

    def _with_retired(self, queryset: QuerySet[Any], name: str, wanted: bool) -> QuerySet[Any]:
        return queryset if wanted else queryset.filter(retired=False)


class MaterialFilters(ProductFilters):
    search = SearchFilter("code", "name", "aliases", "supplier")
    kind = django_filters.ChoiceFilter(
        label="Kind", choices=Material._meta.get_field("kind").choices, empty_label="All"
    )


class AnalysisFilters(RecordFilters):
    material = RecordFilter(Material, "Material")


def _analyses_of(material: Material) -> dict[str, object]:
    live = material.analyses.filter(voided=False).select_related("facility")
    return {"analyses": [(analysis, derive(analysis)) for analysis in live]}


def _named(product: Material | Mix) -> str:
    return f"{product.name} (retired)" if product.retired else product.name


materials = Register[Material](
    Material,
    MaterialForm,
    "Materials",
    "Coatings, thinners and cleanup solvents, each with its data sheets and lab results.",
    columns=(
        Column("Code", lambda material: material.code),
        Column("Name", _named),
        Column("Kind", lambda material: material.get_kind_display()),
        Column("Coat", lambda material: material.coat),
        Column("Supplier", lambda material: material.supplier),
        Column("Analyses", lambda material: vars(material)["sheets"] or "None yet", is_number=True),
    ),
    filters=MaterialFilters,
    rows=lambda rows: rows.annotate(
        sheets=Count("analyses", filter=Q(analyses__voided=False))
    ).order_by("code"),
    can_void=False,
    details=_analyses_of,
    after_adding=lambda material: reverse(
        "analysis-add", args=[material.facility_id], query={"material": material.pk}
    ),
)

analyses = Register[Analysis](
    Analysis,
    AnalysisForm,
    "Analyses",
    "Data sheets and Method 24 lab results. A lab result governs over a data sheet, and a lot's "
    "own analysis over both.",
    columns=(
        Column("Material", lambda analysis: analysis.material),
        Column("Source", lambda analysis: analysis.get_source_display()),
        Column("Lot", lambda analysis: analysis.lot),
        Column("Effective", lambda analysis: analysis.effective or "From the start"),
        Column(
            "Density",
            lambda analysis: (
                analysis.density and f"{as_typed(analysis.density)} {analysis.density_unit}"
            ),
            is_number=True,
        ),
    ),
    filters=AnalysisFilters,
    rows=lambda rows: rows.select_related("material"),
    details=lambda analysis: {"derived": derive(analysis)},
    after_adding=lambda analysis: analysis.material.get_absolute_url(),
)

mixes = Register[Mix](
    Mix,
    MixForm,
    "Mixes",
    "Coatings as mixed and thinned for use. A mix is logged whole, and counts as its parts.",
    columns=(Column("Code", lambda mix: mix.code), Column("Name", _named)),
    filters=ProductFilters,
    can_void=False,
    related=(Related("Recipes, in parts by volume", "recipes", "None, so it cannot be counted."),),
)

recipes = Register[Recipe](
    Recipe,
    RecipeForm,
    "Recipes",
    "What each mix is made of, and since when.",
    columns=(
        Column("Mix", lambda recipe: recipe.mix),
        Column("In use from", lambda recipe: recipe.effective or "The start"),
        Column("Parts by volume", lambda recipe: recipe.get_components_display()),
    ),
    rows=lambda rows: rows.select_related("mix"),
    after_adding=lambda recipe: recipe.mix.get_absolute_url(),
)
