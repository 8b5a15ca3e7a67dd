"""A record set is the same records, however it was saved."""

import csv
import re
from functools import partial

import pytest
from django.db import transaction

from compliance.models import Excursion
from compliance.refresh import refresh
from records.importing import loading
from reports.csv_files import excursions_csv
from tests.cases.test_cases import CASES, assert_as_expected
from tests.importing.files import NUMBER, as_ods, as_text, as_xls, as_xlsx
from tests.plants import AUTHOR, exported, rows_of

pytestmark = pytest.mark.django_db

ISO_DAY = re.compile(r"^(\d{4})-(\d\d)-(\d\d)(T|$)")


def as_folder(save, sheets, folder):
    for name, rows in sheets.items():
        (folder / f"{name}.csv").write_bytes(save(rows))
    return folder


def as_file(save, sheets, folder):
    (folder / "records").write_bytes(save(sheets))
    return folder / "records"


def european(rows):
    def spelled(cell):
        day_first = ISO_DAY.sub(r"\3/\2/\1 ", cell).strip()
        return cell.replace(".", ",") if NUMBER.fullmatch(cell) else day_first

    return as_text([list(map(spelled, row)) for row in rows], delimiter=";")


def with_commas(rows):
    commas = [[c.replace(".", ",") if NUMBER.fullmatch(c) else c for c in row] for row in rows]
    return as_text(commas, delimiter=";")


def with_us_dates(rows):
    def spelled(cell):
        cell = ISO_DAY.sub(lambda day: f"{int(day[2])}/{int(day[3])}/{day[1]} ", cell).strip()
        return re.sub(r"^(\d{4})-(\d\d)$", r"\2/\1", cell)

    return as_text([list(map(spelled, row)) for row in rows])


def titled(rows):
    return as_text([["Made-up records, kept by the paint shop"], [], *rows])


WAYS = {
    "utf-16": partial(as_folder, partial(as_text, encoding="utf-16")),
    "decimal-commas": partial(as_folder, with_commas),
    "us-dates": partial(as_folder, with_us_dates),
    "titled": partial(as_folder, titled),
    "xlsx": partial(as_file, as_xlsx),
}
OLDER_WORKBOOKS = {"xls": partial(as_file, as_xls), "ods": partial(as_file, as_ods)}
MORE_WAYS = {
    "oxidizers": OLDER_WORKBOOKS,
    # Most of its files hold no date that tells the order. Their neighbours do.
    "paper": OLDER_WORKBOOKS | {"day-first": partial(as_folder, european)},
}
SAVED = [
    pytest.param(case, save, id=f"{case.name}-{way}")
    for case in CASES
    for way, save in (WAYS | MORE_WAYS.get(case.name, {})).items()
]


@pytest.mark.parametrize(("case", "save"), SAVED)
def test_a_case_gives_its_expected_results(case, save, tmp_path):
    sheets = {
        file.stem: list(csv.reader(file.read_text().splitlines())) for file in case.glob("*.csv")
    }
    with transaction.atomic():
        [facility], _ = loading.load([save(sheets, tmp_path)], AUTHOR)
    refresh(facility.pk)

    assert_as_expected(exported(facility), case / "expected/results.csv")
    if (expected := case / "expected/excursions.csv").exists():
        assert_as_expected(rows_of("".join(excursions_csv(Excursion.objects.all()))), expected)
