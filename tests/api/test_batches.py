"""Usage that is posted in bulk is stored in one go, and meets the same checks as by itself."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.api.calls import PAINT, faults

APRIL, IN_APRIL = PAINT | {"date": "2025-04"}, PAINT | {"date": "2025-04-30"}


def test_queries_do_not_grow_with_the_batch_and_each_row_gets_its_own_key(api):
    def queries_for(count):
        rows = [PAINT | {"id": f"{count}-{n}", "quantity": str(n)} for n in range(count)]
        with CaptureQueriesContext(connection) as queries:
            answer = api.post("usage/bulk/", rows).json()
        made = len(queries)
        stored = {row["key"]: row["id"] for row in api.rows("usage/")}
        assert [stored[each["key"]] for each in answer["rows"]] == [row["id"] for row in rows]
        return made

    queries_for(1)
    assert queries_for(2) == queries_for(60)


@pytest.mark.parametrize(
    ("first", "second", "words"),
    [(APRIL, IN_APRIL, "has a month total"), (IN_APRIL, APRIL, "has daily entries")],
)
def test_a_month_is_not_counted_twice(api, first, second, words):
    assert words in faults(api.post("usage/bulk/", [first, second]))[1, "date"]
    stored = api.add("usage", first)
    others = [second | {"material": "XYL"}, second | {"operation": "TANK"}]
    assert list(faults(api.post("usage/bulk/", [*others, second]))) == [(2, "date")]
    api.void(stored)
    assert api.post("usage/bulk/", [*others, second]).json()["added"] == 3


def test_a_voided_entry_keeps_its_id(api):
    api.void(api.add("usage", PAINT | {"id": "A"}))
    refused = faults(api.post("usage/bulk/", [PAINT, PAINT | {"id": "A", "quantity": "9"}]))
    assert refused == {(1, "id"): "Another entry has this reference."}
