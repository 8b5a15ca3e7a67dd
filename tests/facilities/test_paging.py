"""Long lists: their pages, their counts, and what they ask of the database."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from facilities.models import Requirement
from facilities.views import paging, registers
from tests import plants
from tests.pages import text_of, url


@pytest.fixture
def eleven_entries(shop, monkeypatch):
    """Two to a page, and counted four at a time. Latest first, they are of 9 gal down to 1."""
    monkeypatch.setattr(registers, "PAGE_SIZE", 2)
    monkeypatch.setattr(paging, "COUNTED_AT_ONCE", 4)
    rows = "".join(f"2025-04-0{n},B1,PAINT,{n},gal\n" for n in range(1, 10))
    plants.load({"usage": "date,operation,material,quantity,unit\n" + rows})


def test_a_list_is_counted_only_as_far_as_its_page_and_says_so(shop, auditor, eleven_entries):
    pages = {
        "": ("1 to 2 of more than 4 Next", [9, 8]),
        "2": ("Previous 3 to 4 of more than 8 Next", [7, 6]),
        "3": ("Previous 5 to 6 of more than 8 Next", [5, 4]),
        "4": ("Previous 7 to 8 of 11 Next", [3, 2]),
        "6": ("Previous 11 to 11 of 11", [10]),
    }
    pages |= {"7": pages["6"], "9" * 30: pages["6"], "-1": pages[""], "last": pages[""]}
    for asked, (words, quantities) in pages.items():
        response = auditor.get(url("usage-list", shop), {"page": asked})
        assert words in text_of(response)
        assert [entry.quantity for entry in response.context["page"]] == quantities


def test_a_list_that_ends_where_the_counting_does_has_its_exact_count(
    shop, auditor, eleven_entries
):
    response = auditor.get(url("usage-list", shop), {"first": "2025-04-06"})
    assert "1 to 2 of 4 Next" in text_of(response)


def test_no_list_or_working_asks_more_of_a_larger_plant(shop, manager):
    lists = ["usage", "result", "finding", "missing", "material", "analysis", "requirement"]
    addresses = [url(f"{name}-list", shop) for name in (*lists, "operation", "temperature")]
    for code, end in (("DAILY", "2025-03-03"), ("ROLLING", "2025-03-03"), ("CAP", "2025-03-31")):
        addresses.append(url("result-detail", shop, plants.coded(Requirement, shop, code).pk, end))

    def queries(address):
        with CaptureQueriesContext(connection) as captured:
            assert manager.get(address).status_code == 200
        return len(captured)

    def grow(numbers):
        rows = {
            "devices": ("code,kind", "D{0},thermal"),
            "operations": ("code,start,end,workdays", "L{0},2025-03-03,2025-03-04,mon-fri"),
            "materials": ("code,kind", "M{0},thinner"),
            "analyses": ("material,density,density_unit,volatile_wt_pct", "M{0},7,lb/gal,100"),
            "requirements": (
                "code,operation,method,period,limit,unit,from",
                "R{0},L{0},voc-emitted,day,1,lb,2025-01-01",
            ),
            "usage": (
                "date,operation,material,quantity,unit",
                "\n".join(f"2025-03-03,{line},M{{0}},9,gal" for line in ("L{0}", "B1", "TANK")),
            ),
            "temperatures": ("device,time,temperature,unit", "D{0},2025-03-03T06:00,1400,F"),
        }
        plants.load(
            {
                name: "\n".join([heading, *map(row.format, numbers)])
                for name, (heading, row) in rows.items()
            }
        )

    grow([0])
    few = {address: queries(address) for address in addresses}
    grow(range(1, 7))
    assert {address: queries(address) for address in addresses} == few
