from datetime import date

from facilities.models import Operation
from records.models import Material, Usage
from tests import plants
from tests.daysheet.sheets import address, stored
from tests.pages import Form, text_of


class GridForm(Form):
    def __init__(self, client, facility):
        page = client.get(address("month-grid", facility, "B1", month="2025-03"))
        super().__init__(client, address("month-grid-save", facility, "B1", month="2025-03"), page)
        self.rows = {row.product.code: row.prefix for row in page.context["grid"].rows}
        self.values["row"] = list(self.rows.values())

    def type(self, code, day, text):
        name = f"{self.rows[code]}-2025-03-{day:02}"
        assert name in self.values
        self.values[name] = text
        return self


def test_it_shows_the_month_to_an_auditor_with_nothing_to_type_in(shop, auditor):
    booth = plants.coded(Operation, shop, "B1")
    booth.workdays, booth.end = "mon-fri", date(2025, 3, 7)
    with plants.edit(shop) as editor:
        editor.correct(booth, "For the test.")
    plants.load({"idle": "operation,from,to\nB1,2025-03-05,2025-03-05"})
    plants.enter(shop, "2025-03-03", "B1", "PAINT", "2.5")
    plants.enter(shop, "2025-03-06", "B1", "PAINT", "4")
    plants.enter(shop, "2025-03-06", "B1", "PAINT", "3", "qt")
    plants.enter(shop, "2025-03", "B1", "WASH", "20")

    page = auditor.get(address("month-grid", shop, "B1", month="2025-03"))
    assert "Mon 3 Tue 4 ◆ Wed 5 ○ Thu 6 Fri 7 ◆ Sat 8 Sun" in text_of(page)
    assert (
        "PAINT gal 12.5 4 16.5 gal PAINT qt 3 3 qt WASH gal Kept as a month's total 20 gal"
    ) in text_of(page)
    assert "data-typed" not in page.content.decode()


def test_catching_up_stores_each_box_once_with_its_rows_coat(shop, staff):
    plants.enter(shop, "2025-02-27", "B1", "XYL", "2", "qt", coat="prime")
    grid = GridForm(staff, shop).type("PAINT", 4, "9 1/2").type("XYL", 4, "3")
    assert [grid.submit().status_code for _ in range(2)] == [302, 302]
    assert grid.type("PAINT", 5, "11").submit().status_code == 302
    assert stored("2025-03-04") == ["9.5 gal PAINT", "3 qt XYL"]
    assert stored("2025-03-05") == ["11 gal PAINT"]
    assert Usage.objects.get(day="2025-03-04", unit="qt").coat == "prime"


def test_a_bad_box_is_named_and_nothing_is_stored(shop, staff):
    response = GridForm(staff, shop).type("PAINT", 4, "9").type("PAINT", 5, "ten").submit()
    assert "PAINT, 2025-03-05: “ten” is not a number" in text_of(response)
    assert 'value="9"' in response.content.decode()
    assert stored("2025-03-04") == []


def test_a_gap_that_someone_has_filled_meanwhile_asks(shop, staff):
    grid = GridForm(staff, shop).type("PAINT", 4, "9")
    plants.enter(shop, "2025-03-04", "B1", "PAINT", "8")
    assert "PAINT has had an entry for 2025-03-04 since" in text_of(grid.submit())
    assert stored("2025-03-04") == ["8 gal PAINT"]


def test_adding_a_row_keeps_what_was_typed_and_saves_nothing(shop, staff):
    wash = f"material-{plants.coded(Material, shop, 'WASH').pk}"
    grid = GridForm(staff, shop).type("PAINT", 4, "9")
    response = grid.submit(**{"redraw": "add", "new-product": wash, "new-unit": "pt"})
    assert 'aria-label="WASH in pt, 2025-03-04"' in response.content.decode()
    assert 'value="9"' in response.content.decode()
    assert stored("2025-03-04") == []
