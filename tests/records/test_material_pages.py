import pytest

from records.models import Analysis, Material, Mix
from tests.pages import Form, errors, text_of, url
from tests.plants import coded

SHEET = {
    "material": "NODATA",
    "density": "10",
    "density_unit": "lb/gal",
    "voc_wt_pct": "12",
    "water_vol_pct": "60",
    "exempt_wt_pct": "0",
}


def test_the_preview_derives_both_voc_figures_and_stores_nothing(shop, manager):
    typed = SHEET | {"material": coded(Material, shop, "NODATA").pk, "source": "formulation"}
    said = text_of(manager.post(url("analysis-preview", shop), typed))
    assert "Material VOC 1.2 lb/gal" in said
    assert "VOC less water 3 lb/gal" in said
    assert "Solids by volume unknown" in said
    assert Analysis.objects.count() == 3


def test_the_preview_names_what_it_cannot_read(shop, manager):
    typed = {
        "material": coded(Material, shop, "NODATA").pk,
        "source": "formulation",
        "density": "x",
    }
    assert "Density: “x” is not a number" in text_of(
        manager.post(url("analysis-preview", shop), typed)
    )


@pytest.mark.parametrize(
    ("typed", "field", "message"),
    [
        (
            {"voc_actual": "3", "voc_less_water": "1.2", "content_unit": "lb/gal"},
            "voc_actual",
            "swapped",
        ),
        ({"voc_actual": "140"}, "content_unit", "unit that the sheet prints"),
        ({"water_vol_pct": ""}, "water_wt_pct", "0 if there is none"),
        ({"solids_vol_pct": "43"}, "solids_vol_pct", "103 %"),
        ({"voc_wt_pct": "120"}, "voc_wt_pct", "0 to 100"),
        ({"density_unit": ""}, "density_unit", "unit of the density"),
        ({"material": "PAINT"}, "effective", "another analysis"),
        ({"source": "method24", "effective": "2199-01-01"}, "effective", "future"),
    ],
)
def test_a_sheet_that_cannot_be_right_is_refused(shop, manager, typed, field, message):
    assert (
        message in errors(Form(manager, url("analysis-add", shop)).submit(**SHEET | typed))[field]
    )
    assert Analysis.objects.count() == 3


def test_a_sheet_that_does_not_state_water_is_stored_with_it_unknown(shop, manager):
    Form(manager, url("analysis-add", shop)).submit(
        **SHEET | {"water_vol_pct": ""}, not_stated="on"
    )
    page = manager.get(coded(Material, shop, "NODATA").get_absolute_url())
    assert "VOC less water unknown" in text_of(page)


def test_the_materials_page_points_out_a_figure_far_from_its_twin(shop, manager):
    form = Form(manager, url("analysis-add", shop))
    page = manager.get(
        form.submit(**SHEET, voc_less_water="1.2", content_unit="lb/gal")["Location"]
    )
    assert "stated as 1.2 lb/gal, but the other figures give 3 lb/gal" in text_of(page)


def test_a_mix_is_entered_with_its_recipe(shop, manager):
    form = Form(manager, url("mix-add", shop))
    assert "parts_2" in errors(
        form.submit(code="NEW", material_1="PAINT", parts_1="4", material_2="XYL")
    )
    form.submit(parts_2="0.5")
    assert coded(Mix, shop, "NEW").recipes.get().get_components_display() == "4 PAINT + 0.5 XYL"


def test_a_mix_whose_recipe_is_refused_is_not_half_stored(shop, manager):
    twice = {"material_1": "PAINT", "parts_1": "4", "material_2": "PAINT", "parts_2": "1"}
    assert "only once" in text_of(Form(manager, url("mix-add", shop)).submit(code="NEW", **twice))
    assert not Mix.objects.filter(code="NEW").exists()


def test_a_new_recipe_starts_from_the_last(shop, manager):
    mix = coded(Mix, shop, "THINNED")
    Form(manager, f"{url('recipe-add', shop)}?mix={mix.pk}").submit(parts_1="8")
    assert [each.get_components_display() for each in mix.recipes.all()] == [
        "8 PAINT + 1 XYL",
        "9 PAINT + 1 XYL",
    ]


def test_a_mix_and_a_material_cannot_share_a_code(shop, manager):
    assert (
        "A mix has"
        in errors(Form(manager, url("material-add", shop)).submit(code="thinned"))["code"]
    )
