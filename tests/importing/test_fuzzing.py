"""Whatever a file holds, it is read or refused with a message. FUZZ_ROUNDS tries more."""

import io
import os
import random
import zipfile

import pytest

from tests.importing.files import INPUTS, Reading, as_ods, as_xls, as_xlsx

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", 25))
SCRAPS = [
    *('"', ",", ";", "\t", "\n", "\r", " ", "-", "/", ".", ":", "%", "<", "(", "0", "31", "\0"),
    *("1e999999", "NaN", "9" * 50, "Total", "0001-01-01", "9999-12-31 24:00", "2025-02-30"),
    *("½", "²", "٣", "°", "UTC+99", "Mar", "12:00 PM", "=1+1", "\ufeff", "İ", "1/0", "gal"),
]
ROWS = [["Date", "Booth", "Product", "Gallons"], ["2025-03-03", "B1", "EDGE", "7.50"]]
ANSWERS = {
    "usage": {},
    "analyses": {"ranges": "worse", "percent": "fractions"},
    "temperatures": {"values": {"device": "CAT"}, "coating_hours": "6-22"},
}


def damaged(content, chance):
    content = bytearray(content)
    for _ in range(chance.randint(1, 4)):
        at = chance.randrange(len(content) + 1)
        scrap = chance.choice(SCRAPS).encode() if chance.random() < 0.9 else chance.randbytes(2)
        content[at : at + chance.choice((0, 0, 1, len(scrap), 12))] = scrap
    return bytes(content)


def damaged_inside(book, chance):
    """Past the zip's own checksums, which catch damage from outside."""
    saved = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book)) as old, zipfile.ZipFile(saved, "w") as new:
        for name in old.namelist():
            holds_cells = name.endswith(("sheet1.xml", "content.xml"))
            new.writestr(name, damaged(old.read(name), chance) if holds_cells else old.read(name))
    return saved.getvalue()


def survives(facility, table, files, **answers):
    readings = [Reading(facility, table, file, **answers) for file in files]
    assert all(fault.message for each in readings for fault in each.faults)
    assert any(each.faults for each in readings)


@pytest.mark.parametrize("sample", sorted(INPUTS.glob("*.[ct]*")), ids=lambda file: file.stem)
def test_text_files(sample, request):
    table = next((name for name in ANSWERS if sample.name.startswith(name)), "temperatures")
    facility = request.getfixturevalue("oxidizers" if table == "temperatures" else "booths")
    content = sample.read_bytes()
    content = content.decode("utf-16").encode() if sample.stem == "historian" else content
    channel = {"columns": {"temperature": "FIREBOX"}} if sample.stem == "recorder" else {}
    chance = random.Random(sample.name)
    files = (damaged(content, chance) for _ in range(ROUNDS))
    survives(facility, table, files, **ANSWERS[table], **channel)


@pytest.mark.parametrize(
    ("save", "damage"),
    [(as_xls, damaged), (as_xlsx, damaged), (as_xlsx, damaged_inside), (as_ods, damaged_inside)],
)
def test_workbooks(booths, save, damage):
    book, chance = save({"Log": ROWS}), random.Random(1)
    survives(booths, "usage", (damage(book, chance) for _ in range(ROUNDS)))
