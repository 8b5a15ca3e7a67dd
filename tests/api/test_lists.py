"""Filters, paging and query counts."""

from base64 import b64encode

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from api.resources import RESOURCES
from compliance.refresh import refresh
from tests.api.calls import PAINT, faults, reading


@pytest.mark.parametrize(
    ("query", "quantities"),
    [
        ("", ["10", "100", "10", "4", "7"]),
        ("operation=tank", ["100"]),
        ("operation=MAIN", ["4"]),
        ("material=THINNED", ["4"]),
        ("operation=B1&material=PAINT", ["10", "7"]),
        ("lot=l-1", ["7"]),
        ("from=2025-03-04&to=2025-03-31", ["4"]),
        ("to=2025-03-03", ["10", "100", "10"]),
        # A month total lies on every day of its month.
        ("from=2025-04-30&to=2025-04-30", ["7"]),
        ("from=2025-05-01", []),
        ("voided=yes", ["2"]),
        ("voided=any&from=2025-03-04", ["4", "7", "2"]),
    ],
)
def test_usage_is_filtered(api, query, quantities):
    api.add("usage", PAINT | {"date": "2025-04", "quantity": "7", "lot": "L-1"})
    api.void(api.add("usage", PAINT))
    assert api.column(f"usage/?{query}", "quantity") == quantities


def test_other_tables_are_filtered_by_their_own_columns(api):
    assert api.column("materials/?code=xyl", "kind") == ["thinner"]
    assert api.column("materials/?kind=coating", "code") == ["PAINT", "NODATA"]
    assert api.column("test-streams/?test=T1&run=2&role=outlet", "ppm") == ["40"]
    # A link with no last day goes on.
    assert api.column("controls/?device=RTO&from=2030-01-01", "operation") == ["B1"]
    assert api.rows("controls/?to=2024-12-31") == api.rows("idle/?from=2025-03-05") == []
    assert len(api.rows("tests/?from=2025-01-10&to=2025-01-10")) == 1


def test_a_readings_day_is_the_facilitys(api):
    api.post("temperatures/bulk/", [reading(0, "1"), reading(23, "2")])
    assert api.column("temperatures/?from=2025-03-04&to=2025-03-04", "temperature") == ["1", "2"]


@pytest.mark.parametrize(
    "query",
    [
        *("operaton=B1", "operation=B9", "operation=", "operation=B1&operation=TANK", "lot=%00"),
        *("from=March", "to=0001-01-01", "voided=maybe", "page_size=1001", "page_size=0"),
        *("cursor=x", f"cursor={b64encode(b'p=abc').decode()}"),
    ],
)
@pytest.mark.parametrize("table", ["usage", "results"])
def test_a_parameter_that_cannot_be_read_is_refused_and_not_passed_over(api, table, query):
    assert list(faults(api.get(f"{table}/?{query}"))) == [(None, query.partition("=")[0])]


def test_paging_gives_each_row_once_while_rows_come_and_go(api):
    keys = api.column("usage/", "key")
    first = api.read("usage/?page_size=2")
    api.void(f"usage/{keys[0]}/")
    late = api.read(api.add("usage", PAINT | {"date": "2025-01-02"}))

    assert first["previous"] is None
    assert [row["key"] for row in first["results"] + api.rows(first["next"])] == [
        *keys,
        late["key"],
    ]


def queries(api, address):
    with CaptureQueriesContext(connection) as captured:
        api.read(address)
    return len(captured)


def test_a_page_takes_as_many_queries_for_one_row_as_for_all(api):
    parts = [{"material": "XYL", "parts": "1"}]
    api.add("recipes", {"mix": "THINNED", "from": "2025-04-01", "materials": parts})
    api.post("temperatures/bulk/", [reading(hour, None) for hour in range(4)])
    refresh(api.facility.pk)
    api.post("usage/bulk/", [PAINT, PAINT | {"operation": "TANK"}])

    lists = [f"{name}/?" for name in ("results", "findings", "excursions")]
    lists += ["working/entries/?requirement=ROLLING&end=2025-03-05&"]
    for address in (*lists, *(f"{each.name}/?" for each in RESOURCES)):
        one, many = (queries(api, f"{address}page_size={size}") for size in (1, 1000))
        assert one == many, address
    # The token, its count against the rate limit, and the rows.
    assert queries(api, "usage/") == 3


def test_history_takes_no_more_queries_as_it_grows(api):
    row, counts = api.add("usage", PAINT), set()
    for quantity in "345":
        api.correct(row, quantity=quantity)
        counts.add(queries(api, f"{row}history/"))
    assert len(counts) == 1
