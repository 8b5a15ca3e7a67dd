"""LibreOffice works out the workbooks' formulas, and must come to what the engine does."""

import hashlib
import io
import re
from datetime import date, datetime
from types import SimpleNamespace

import pytest
from django.db import transaction

from facilities.editing import editing
from facilities.models import Operation
from records.models import Usage
from reports.workbook import WorkbookTooLargeError, sheets, sums, write_workbook
from tests import plants
from tests.cases.test_cases import CASES
from tests.reports import awkward_plants
from tests.reports.spreadsheets import calculated, cells, exported, formulas, rows, values
from tests.stack import Installation
from voc_engine.methods import METHODS
from voc_engine.spans import Span

pytestmark = pytest.mark.django_db

PLANTS = {
    **{case.name: {file.stem: file.read_text() for file in case.glob("*.csv")} for case in CASES},
    "texts": awkward_plants.TEXTS,
    "edges": awkward_plants.EDGES,
    "jumble": awkward_plants.jumble(seed=1),
}
MARCH = Span(date(2025, 3, 1), date(2025, 3, 31))
# The results of March, for these operations or else for all.
PARTS = {"dip-tank": [], "tape-and-label": ["L1", "SMALL"], "paper": ["FOIL"]}

# One number each: the plant, the table and its sheet, the row, the column and its heading.
CHANGES = {
    "quantity": ("daily-average", "usage", "Usage", {"material": "MEK"}, "quantity", "Quantity", 0),
    "unknown-to-none": (
        *("daily-average", "usage", "Usage", {"material": "NODATA"}),
        *("quantity", "Quantity", 0),
    ),
    "analysis": ("dip-tank", "analyses", "Analyses", {"material": "BLK"}, "density", "Density", 7),
    "recovery": (
        *("tape-and-label", "recovery", "Recovery", {}),
        *("quantity", "Amount recovered", 100),
    ),
    "exemption": (
        *("tape-and-label", "usage", "Usage", {"operation": "SMALL"}),
        *("quantity", "Quantity", 90000),
    ),
    "stack-test": (
        *("indiana-equivalents", "test-streams", "Streams", {"role": "outlet"}),
        *("ppm", "VOC, ppm as carbon", 700),
    ),
}


def changed_records(name, plant, table, sheet, where, column, heading, number):
    records = plants.rows_of(PLANTS[plant][table])
    for record in records:
        if where.items() <= record.items():
            record[column] = number
    text = awkward_plants.table(" ".join(records[0]), [each.values() for each in records])
    [facility] = plants.rows_of(PLANTS[plant]["facility"])
    twin = awkward_plants.table(" ".join(facility), [(facility | {"code": name}).values()])
    return PLANTS[plant] | {"facility": twin, table: text}


def changed_workbook(content, plant, table, sheet, where, column, heading, number):
    workbook = formulas(content)
    for row in cells(workbook[sheet], **{key.title(): value for key, value in where.items()}):
        row[heading].value = number
    return workbook


@pytest.fixture(scope="module")
def made(django_db_setup, django_db_blocker):
    """Each workbook as it is exported, and the engine's results for it or for its change."""
    files, engines = {}, {}
    with django_db_blocker.unblock(), transaction.atomic():
        for name, tables in PLANTS.items():
            facility = plants.load(tables)
            files[name], engines[name] = exported(facility), plants.exported(facility)
            if name in PARTS:
                lines = [plants.coded(Operation, facility, code) for code in PARTS[name]]
                files[f"{name}-part"] = exported(facility, MARCH, lines)
        for name, change in CHANGES.items():
            engines[name] = plants.exported(plants.load(changed_records(name, *change)))
        transaction.set_rollback(True)
    return SimpleNamespace(files=files, engines=engines)


@pytest.fixture(scope="module")
def worked_out(made, tmp_path_factory):
    workbooks = {name: formulas(content) for name, content in made.files.items()}
    for name, change in CHANGES.items():
        workbooks[name] = changed_workbook(made.files[change[0]], *change)
    workbooks["spoiled"] = formulas(made.files["texts"])
    quantities = cells(workbooks["spoiled"]["Usage"])
    for row, spoiled in zip(quantities, [None, "ten", -1], strict=False):
        row["Quantity"].value = spoiled
    quantities[3]["Unit"].value = "barrels"
    return calculated(workbooks, tmp_path_factory.mktemp("workbooks"))


def results_in(workbook):
    return [
        (row["Requirement"], f"{row['To']:%Y-%m-%d}", row["Value"], row["Status"])
        for row in rows(workbook["Results"])
    ]


def results_of(csv_rows):
    return [
        (
            row["requirement"].removeprefix("'"),
            row["end"],
            pytest.approx(float(row["value"]), rel=1e-9) if row["value"] else "unknown",
            row["status"],
        )
        for row in csv_rows
    ]


def said(workbook, label):
    return next((text.value for name, text in workbook["About"].rows if name.value == label), None)


def expected(case):
    file = CASES[0].parent / case / "expected" / "results.csv"
    return results_of(plants.rows_of(file.read_text()))


@pytest.mark.parametrize("case", [case.name for case in CASES])
def test_libreoffice_comes_to_each_cases_results(worked_out, case):
    assert results_in(worked_out[case]) == expected(case)


@pytest.mark.parametrize("name", [*PLANTS, *(f"{name}-part" for name in PARTS)])
def test_every_formula_comes_to_the_engines_figure_that_is_stored_with_it(made, worked_out, name):
    for sheet in values(made.files[name]):
        for stored, found in zip(sheet.rows, worked_out[name][sheet.title].rows, strict=True):
            for cell, twin in zip(stored, found, strict=True):
                is_number = isinstance(cell.value, int | float)
                wanted = pytest.approx(cell.value, rel=1e-10) if is_number else cell.value
                assert twin.value == wanted, f"{sheet.title}!{cell.coordinate}"


def test_libreoffice_is_given_no_stored_results_to_repeat(made):
    saved = io.BytesIO()
    formulas(made.files["cans"]).save(saved)
    assert {result[2:] for result in results_in(values(saved.getvalue()))} == {(None, None)}


@pytest.mark.parametrize("name", CHANGES)
def test_a_changed_number_gives_what_the_engine_gives_for_the_same_change(made, worked_out, name):
    before, after = results_in(worked_out[CHANGES[name][0]]), results_in(worked_out[name])
    assert after == results_of(made.engines[name])
    assert any(old[3] != new[3] for old, new in zip(before, after, strict=True))

    agreements = [row["They agree"] for row in rows(worked_out[name]["Results"])]
    assert agreements == [
        "yes" if old == new else "no" for old, new in zip(before, after, strict=True)
    ]
    assert said(worked_out[name], "Differ from Coatledger's") == agreements.count("no")


def test_without_its_pint_of_thinner_a_day_is_back_at_its_limit(worked_out):
    day = "B1-DAY", "2025-03-04"
    [before] = [each for each in results_in(worked_out["daily-average"]) if each[:2] == day]
    assert before[3] == "exceeds"
    assert (*day, 3.5, "complies") in results_in(worked_out["quantity"])


def test_a_quantity_that_is_blank_or_nonsense_is_not_taken_for_zero(worked_out):
    outcomes = [result[2:] for result in results_in(worked_out["spoiled"])]
    assert outcomes.count(("unknown", "incomplete")) == 4


def test_binary_fractions_do_not_flip_a_result_at_its_limit(worked_out):
    results = results_in(worked_out["edges"])
    assert len(results) == 10
    assert [status for *_, status in results] == [code.split()[0] for code, *_ in results]


def test_codes_that_look_like_patterns_or_numbers_keep_their_own_sums(worked_out):
    pounds = {code: value for code, _, value, _ in results_in(worked_out["texts"])}
    assert pounds == {code: 3 * gallons for gallons, code in enumerate(awkward_plants.CODES, 1)}


def test_text_stays_text_and_dates_and_numbers_are_real(made):
    usage = cells(formulas(made.files["texts"])["Usage"])
    assert {row["Note"].value for row in usage} == set(awkward_plants.NOTES)
    assert {row[key].data_type for row in usage for key in ("Note", "Operation")} == {"s"}
    assert {row["Date"].value for row in usage} == {datetime.fromisoformat("2025-03-03")}
    assert sum(row["Quantity"].value for row in usage) == 36


@pytest.mark.parametrize("name", PARTS)
def test_a_part_brings_the_usage_that_its_results_depend_on(made, worked_out, name):
    wanted = [
        row
        for row in made.engines[name]
        if row["end"].startswith("2025-03") and (row["operation"] in PARTS[name] or not PARTS[name])
    ]
    assert wanted
    assert results_in(worked_out[f"{name}-part"]) == results_of(wanted)


def test_a_part_leaves_out_what_it_does_not_need(made):
    part = values(made.files["tape-and-label-part"])
    used = {(row["Operation"], f"{row['Date']:%Y-%m}") for row in rows(part["Usage"])}
    earlier = {("SMALL", month) for month in ("2024-02", "2024-08", "2025-01")}
    assert used == earlier | {(line, "2025-03") for line in ("L1", "L2", "SMALL")}
    assert "L2" in said(part, "Other operations")


def test_formulas_use_only_functions_that_excel_and_libreoffice_share(made):
    shared = """ABS AND AVERAGE COUNT COUNTIF COUNTIFS IF IFERROR INT ISBLANK ISNUMBER LOG10 MAX
        MIN N NOT OR ROUND SUM SUMIFS SUMPRODUCT VLOOKUP _xlfn.MAXIFS"""
    written = [
        cell.value
        for name in ("jumble", "tape-and-label", "cans")
        for sheet in formulas(made.files[name])
        for row in sheet.rows
        for cell in row
        if cell.data_type == "f"
    ]
    assert set(re.findall(r"([\w.]+)\(", " ".join(written))) <= set(shared.split())
    assert max(map(len, written)) < 8192


def test_every_sheet_is_explained_and_set_up_for_screen_and_paper(made):
    workbook = formulas(made.files["paper"])
    for sheet in workbook.worksheets[1:]:
        assert said(workbook, sheet.title)
        assert sheet.freeze_panes.endswith("2")
        assert sheet.print_title_rows == "$1:$1"
        assert sheet.page_setup.orientation == "landscape"
    assert "VOC (M), lb" in rows(workbook["Working"])[0]


def test_a_row_is_tall_enough_for_its_note(made):
    usage = formulas(made.files["texts"])["Usage"]
    [two_lines] = cells(usage, Note="a & b\nc")
    assert usage.row_dimensions[two_lines["Note"].row].height > 25


def test_every_method_has_its_sums():
    assert {method for method in METHODS.values() if not method.is_total} == set(sums.DIVISORS)


def test_it_holds_no_voided_usage_and_no_result_that_is_waiting_for_its_job(shop):
    with editing(shop, plants.AUTHOR) as editor:
        editor.void(Usage.objects.get(operation__code="TANK"), "Entered twice")
        editor.add(plants.entry(shop, "2025-03-03", "B1", "XYL", 10))
    output, shares = io.BytesIO(), []
    write_workbook(shop, output, MARCH, progress=shares.append)

    workbook = values(output.getvalue())
    assert ("DAILY", "2025-03-03", 5, "exceeds") in results_in(workbook)
    assert [row["Material"] for row in rows(workbook["Usage"])] == ["PAINT", "XYL"]
    assert shares == sorted(shares)
    assert shares[-1] == 1


@pytest.mark.parametrize(("most", "sheet"), [(1, "Usage"), (3, "Materials")])
def test_more_rows_than_a_sheet_holds_are_refused(shop, monkeypatch, most, sheet):
    monkeypatch.setattr(sheets, "MOST_ROWS", most)
    output, one_day = io.BytesIO(), Span(date(2025, 3, 3), date(2025, 3, 3))
    with pytest.raises(WorkbookTooLargeError, match=f"“{sheet}”.*fewer days"):
        write_workbook(shop, output, one_day)
    assert output.getvalue() == b""


def test_mixes_and_supplies_that_would_overfill_a_sheet_are_refused_at_once(shop, monkeypatch):
    plants.load(
        {
            "supplies": "supply,date,operation,area\nMAIN,2025-03-05,TANK,3\nMAIN,2025-03-05,B1,1",
            "usage": "date,operation,material,quantity,unit\n2025-03-05,MAIN,THINNED,4,gal",
        }
    )
    days = Span(date(2025, 3, 1), date(2025, 3, 5))
    # The shop's two entries, and two materials on each of two lines.
    write_workbook(shop, output := io.BytesIO(), days)
    assert len(rows(values(output.getvalue())["Amounts"])) == 6

    monkeypatch.setattr(sheets, "MOST_ROWS", 5)
    shares = []
    with pytest.raises(WorkbookTooLargeError, match="“Amounts”"):
        write_workbook(shop, io.BytesIO(), days, progress=shares.append)
    assert shares == []


RUN = """
from click.testing import CliRunner
from coatledger.cli import main
from reports.models import ExportLog
for command in {commands!r}:
    done = CliRunner().invoke(main, command)
    print(done.exit_code, repr(done.stdout), done.stderr.splitlines()[-1])
print(*ExportLog.objects.values_list("what", "details"))
"""


def test_the_command_writes_the_file_and_logs_it_or_says_why_not(tmp_path):
    export = ["export", "workbook", "--facility", "DIP", "--from", "2025-03-01", "--output"]
    commands = [
        ["load", str(CASES[0].parent / "dip-tank")],
        *([*export, str(tmp_path / name)] for name in ("dip.xlsx", "no/dip.xlsx", "dip.csv")),
    ]
    output = Installation(tmp_path / "home").shell(RUN.format(commands=commands))
    _, written, no_folder, wrong_name, log = output.splitlines()

    assert written.startswith("0 ''")
    assert re.match("1 '' .*cannot be written: No such file", no_folder)
    assert re.match("2 '' .*must end in .xlsx", wrong_name)
    checksum = hashlib.sha256((tmp_path / "dip.xlsx").read_bytes()).hexdigest()
    assert log == f"('Workbook', 'All operations, from 2025-03-01. SHA-256 {checksum}')"
    since_march = [result for result in expected("dip-tank") if result[1] >= "2025-03-01"]
    assert results_in(values((tmp_path / "dip.xlsx").read_bytes())) == since_march
    assert {file.name for file in tmp_path.iterdir()} == {"dip.xlsx", "home"}
