import shutil
from decimal import Decimal
from pathlib import Path

import pytest

from facilities import history
from facilities.models import Facility, Requirement
from records.importing import loading
from records.importing.report import RefusedError
from records.models import Material, Recipe, Usage
from tests import plants
from tests.plants import SHOP, coded, edit, load, load_report

pytestmark = pytest.mark.django_db

USAGE = "date,operation,material,quantity,unit"


def faults(tables, **options):
    with pytest.raises(RefusedError) as refusal:
        load(tables, **options)
    return [
        (Path(fault.file).stem, fault.row, fault.column, str(fault))
        for fault in refusal.value.faults
    ]


def xylene(*gallons, day="2025-04-01"):
    return {"usage": "\n".join([USAGE, *(f"{day},B1,XYL,{each},gal" for each in gallons)])}


def with_id(gallons, reference="A-1"):
    return {"usage": f"{USAGE},id\n2025-04-01,B1,XYL,{gallons},gal,{reference}"}


def stored():
    return sorted(
        Usage.objects.live().filter(material__code="XYL").values_list("quantity", flat=True)
    )


def correct(shop, before, after):
    entry = Usage.objects.get(material__code="XYL", quantity=before)
    entry.quantity = Decimal(after)
    with edit(shop) as editor:
        editor.correct(entry, "Recounted")


def test_every_problem_is_listed_by_file_row_and_column_and_nothing_is_stored():
    found = faults(
        SHOP
        | {
            "analyses": "material,volatile_wt_pct,solids_wt_pct\nPAINT,50,53\nXYL,100,\nXYL,99,",
            "usage": f"""
                {USAGE}
                2025-03-03,B1,PAINT,-1,gal
                2025-03-03,B9,PAINT,1,barrel

                2199-01-01,B1,PAINT,1,gal
                2025-02-30,B1,PAINT,,gal
                2025-03-03,B1,PAINT,1,005,gal
                2025-04,B1,PAINT,1,gal
                2025-04-09,B1,PAINT,1,gal
            """,
        }
    )
    assert [fault[:3] for fault in found] == [
        ("analyses", 2, "solids_wt_pct"),
        ("analyses", 4, "effective"),
        ("usage", 2, "quantity"),
        ("usage", 3, "operation"),
        ("usage", 3, "unit"),
        ("usage", 5, "date"),
        ("usage", 6, "date"),
        ("usage", 6, "quantity"),
        ("usage", 7, ""),
        ("usage", 8, "date"),
        ("usage", 9, "date"),
    ]
    assert not Facility.objects.exists()


def test_a_faulty_row_is_not_blamed_again_on_each_row_that_names_it():
    materials = SHOP["materials"].replace("PAINT,coating", "PAINT,goo")
    assert [fault[:3] for fault in faults(SHOP | {"materials": materials})] == [
        ("materials", 2, "kind")
    ]


def test_one_bad_record_set_stores_none_of_them(tmp_path):
    good = plants.write(tmp_path / "good", SHOP)
    bad = plants.write(tmp_path / "bad", {"facility": "code,name,timezone\nBAD,Bad,Mars/Base"})
    with pytest.raises(RefusedError, match="row 2, column timezone"):
        loading.load([good, bad], plants.AUTHOR)
    assert not Facility.objects.exists()


def test_a_missing_column_is_named(shop):
    assert faults({"usage": "date,operation,material,quantity"})[0][1:3] == (1, "unit")


def test_an_unknown_column_and_another_file_are_named(shop):
    _, report = load_report({"materials": "code,kind,colour\nNEW,coating,red", "notes": "Hello"})
    lines = [line.split("/")[-1] for line in report.lines()]
    assert "notes.csv: ignored, as it is not a table of a record set" in lines
    assert "materials.csv: left out the column(s) “colour”" in lines


def test_a_zipped_folder_loads(tmp_path):
    plants.write(tmp_path / "set" / "shop", SHOP)
    archive = shutil.make_archive(tmp_path / "shop", "zip", tmp_path / "set")
    loading.load([Path(archive)], plants.AUTHOR)
    assert Usage.objects.count() == 2


def test_this_months_total_is_not_in_the_future(shop):
    load(xylene(1, day=f"{shop.today():%Y-%m}"))
    assert stored() == [1]


def test_equal_rows_are_matched_by_count(shop):
    load(xylene(5, 5))
    _, report = load_report(xylene("5.0", 5))
    assert stored() == [5, 5]
    assert "2 skipped as stored already" in report.lines()[-1]

    load(xylene(5, 5, 5))
    assert stored() == [5, 5, 5]


@pytest.mark.parametrize("gallons", [(6,), (5, 6)])
def test_other_quantities_for_a_day_that_has_entries_stop_the_load(shop, gallons):
    load(xylene(5))
    [(*_, message)] = faults(xylene(*gallons))
    assert "--replace" in message
    assert "--add" in message


def test_add_takes_rows_as_further_uses(shop):
    load(xylene(5))
    load(xylene(5, 6), add=True)
    assert stored() == [5, 5, 6]


def test_replace_makes_the_day_what_the_file_says(shop):
    load(xylene(5, 3, 2))
    load(xylene(8, 2), replace_because="Scale was off")
    assert stored() == [2, 8]
    assert history.changes(Usage.objects.get(quantity=8))[0].reason == "Scale was off"
    assert Usage.objects.get(quantity=3).voided


def test_an_old_file_revives_nothing(shop):
    load(xylene(7, 5, 1))
    correct(shop, 7, 9)
    correct(shop, 5, 7)
    with edit(shop) as editor:
        editor.void(Usage.objects.get(quantity=1), "Twice")

    _, report = load_report(xylene(7, 5, 1))
    assert stored() == [7, 9]
    assert report.outcomes.popitem()[1] == {"skipped as since corrected or voided": 3}
    assert "voided 1 gal of XYL on B1, 2025-04-01" in report.lines()[-1]


def test_an_entry_moved_to_another_month_is_not_revived(shop):
    load(xylene(5))
    entry = Usage.objects.get(quantity=5)
    entry.day = entry.day.replace(month=8)
    with edit(shop) as editor:
        editor.correct(entry, "Wrong month")
    load(xylene(5))
    assert stored() == [5]


def test_a_row_with_an_id_is_known_by_it(shop):
    load(with_id(5))
    load(with_id(5), add=True)
    load(with_id(5, "A-2"))
    assert stored() == [5, 5]

    assert faults(with_id(6))[0][2] == "quantity"
    load(with_id(6), replace_because="Resent")
    load(with_id(5))
    assert stored() == [5, 6]


def test_a_changed_limit_stops_the_load_until_it_is_a_correction(shop):
    changed = {"requirements": SHOP["requirements"].replace("3.5", "3.4")}
    [(*_, column, message)] = faults(changed)
    assert column == "limit"
    assert "3.5" in message

    load(changed, replace_because="New permit")
    assert coded(Requirement, shop, "DAILY").limit == Decimal("3.4")


def test_columns_that_a_file_lacks_are_left_alone(shop):
    paint = coded(Material, shop, "PAINT")
    paint.supplier = "Made-up Coatings"
    with edit(shop) as editor:
        editor.correct(paint, "Added")
    load(SHOP, replace_because="Again")
    assert coded(Material, shop, "PAINT").supplier == "Made-up Coatings"


def test_an_old_file_still_loads_after_a_code_is_changed(shop):
    paint = coded(Material, shop, "PAINT")
    paint.code = "ENAMEL"
    with edit(shop) as editor:
        editor.correct(paint, "Renamed")
    load(SHOP)
    assert (Material.objects.count(), Usage.objects.count()) == (4, 2)


def test_a_recipe_is_compared_as_a_whole(shop):
    longer = {"mixes": SHOP["mixes"] + "    THINNED,NODATA,1"}
    assert "9 PAINT + 1 XYL" in faults(longer)[0][3]
    load(longer, replace_because="Left one out")
    assert Recipe.objects.get().get_components_display() == "9 PAINT + 1 XYL + 1 NODATA"


def test_a_cell_under_a_blank_heading_is_not_dropped(shop):
    usage = "date,operation,material,unit,quantity,,\n2025-04-01,B1,XYL,gal,1,200,"
    assert "more cells" in faults({"usage": usage})[0][3]


def test_a_doubtful_analysis_is_stored_and_pointed_out(shop):
    _, report = load_report({"analyses": "material,voc_wt_pct,solids_vol_pct\nNODATA,0.35,0.52"})
    assert "row 2 is stored, but check it. The percentages look like fractions" in report.remarks[0]


def test_a_container_size_cannot_go_while_usage_is_counted_in_it(shop):
    drums = "code,kind,container_size,container_unit\nDRUM,thinner,55,gal"
    load({"materials": drums, "usage": f"{USAGE}\n2025-04-01,B1,DRUM,1,each"})
    [(*_, column, _)] = faults({"materials": drums.replace("55", "")}, replace_because="Unknown")
    assert column == "container_size"
