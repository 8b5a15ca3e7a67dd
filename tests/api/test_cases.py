"""A worked case gives its expected results when its files' rows go in through the API."""

from itertools import groupby

import pytest

from compliance.refresh import refresh
from records.importing.tables import TABLES
from tests import plants
from tests.api.calls import Caller
from tests.cases.test_cases import CASES, assert_as_expected

FLAGS = {"yes": True, "no": False}
# Between them they have mixes, supplies, devices and tests, and both layouts of a working.
CHOSEN = [case for case in CASES if case.name in {"daily-average", "paper"}]


def as_json(text):
    rows = plants.rows_of(text)
    return [{name: FLAGS.get(cell, cell or None) for name, cell in row.items()} for row in rows]


def as_cell(value):
    return {True: "yes", False: "no", None: ""}.get(value, value)


def posts(table, rows):
    if table == "supplies":
        yield "shared-supplies", [{"code": code} for code in {row["supply"] for row in rows}]
    if table != "mixes":
        yield table, rows
        return
    yield "mixes", [{"code": code} for code in {row["code"] for row in rows}]
    for (code, since), parts in groupby(rows, lambda row: (row["code"], row.get("from"))):
        materials = [{"material": each["material"], "parts": each["parts"]} for each in parts]
        yield "recipes", [{"mix": code, "from": since, "materials": materials}]


@pytest.mark.django_db
@pytest.mark.parametrize("case", CHOSEN, ids=lambda case: case.name)
def test_a_case_is_posted_and_read_back(case):
    files = {path.stem: path.read_text() for path in case.glob("*.csv")}
    api = Caller.with_role(plants.load({"facility": files.pop("facility")}), "manager")
    for name in (name for name in TABLES if name in files):
        for table, rows in posts(name, as_json(files[name])):
            answer = api.post(f"{table}/bulk/", rows)
            assert answer.status_code == 200, answer.content
    refresh(api.facility.pk)

    results = sorted(api.rows("results/"), key=lambda row: row["requirement"])
    cells = [{name: as_cell(value) for name, value in row.items()} for row in results]
    assert_as_expected(cells, case / "expected" / "results.csv")
    for result in {row["requirement"]: row for row in results}.values():
        working = api.read(result.pop("working"))
        assert result.items() <= working.items()
        assert api.rows(working["entries"])
