from facilities import presets
from facilities.models import Requirement
from tests.pages import Form, errors, text_of, url
from tests.plants import coded
from voc_engine.methods import METHODS
from voc_engine.periods import PERIODS


def every_preset():
    return [each for rule in presets.rules() for _, by_unit in rule.categories for each in by_unit]


def test_a_preset_fills_the_form_and_must_be_confirmed(shop, manager):
    form = Form(manager, url("requirement-add", shop) + "?preset=indiana-dip.2.kg/l")
    assert set(errors(form.submit(code="NEW", operation="TANK"))) == {"confirmed"}
    form.submit(confirmed="on")
    limit = coded(Requirement, shop, "NEW")
    assert (limit.method, limit.period, limit.limit_text) == ("solids-used", "30-days", "0.80 kg/l")
    assert limit.citation == "326 IAC 8-1-2(a)(9)"


def test_what_is_not_verified_is_never_filled_in():
    georgia = [each.values for each in every_preset() if each.key.startswith("georgia")]
    assert [set(values) for values in georgia] == [{"citation"}, {"citation"}]


def test_every_preset_names_a_method_period_and_unit_that_go_together():
    filled = [each.values for each in every_preset() if "limit" in each.values]
    assert filled
    for values in filled:
        assert values["unit"] in METHODS[values["method"]].limit_units
        assert values["period"] in PERIODS


def test_a_new_limit_needs_only_a_file_in_the_data_folder(shop, manager, settings, tmp_path):
    settings.DATA_FOLDER = tmp_path
    file = tmp_path / "presets.toml"
    file.write_text(
        '[[rule]]\nid = "x"\ntitle = "Made-up county"\ncitation = "Rule 1"\n'
        'category = [{ name = "Primers", limits = { "g/l" = 275.00 } }]'
    )
    assert "Primers 275.00 g/l" in text_of(manager.get(url("presets", shop)))
    file.write_text(file.read_text() + "\n" + file.read_text())
    assert "repeats a rule" in text_of(manager.get(url("presets", shop)))
    file.write_text("[[rule]")
    assert "cannot be read" in text_of(manager.get(url("presets", shop)))
