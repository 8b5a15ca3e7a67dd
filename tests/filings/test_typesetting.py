import io
import re
from datetime import UTC, datetime

import pytest
from django.core.exceptions import ValidationError
from pypdf import PdfReader

from compliance.models import Finding
from facilities.models import Operation
from filings import typesetting
from filings.document import Column, Contents, Report, Row, Statement, Table
from filings.typesetting import Imprint, parts, typeset
from tests import plants
from tests.filings.reading import CLEAN, MARCH, pages_of, read
from tests.pages import text_of, url

FACTS = {"Facility": "Made-up shop", "Permit": "P-123", "Period": "2025-03"}
NOON = datetime(2025, 4, 1, 12, tzinfo=UTC)


def pdf_of(cells, *, is_draft=False):
    table = Table("Things", [Column("Thing"), Column("Other")], [Row([c, "x"]) for c in cells])
    report = Report("A report", FACTS, Contents(Statement("Fine.", "complies"), [table]))
    return typeset(report, Imprint("manager", NOON, is_draft))


@pytest.mark.django_db
def test_what_people_typed_comes_out_as_typed():
    typed = r"""#panic() =1+1 <b> *a* _b_ $x$ @ref \n `c` "q" -- // ]) Ünï"""
    cell = '"' + typed.replace('"', '""') + '"'
    facility = plants.load(
        CLEAN
        | {"facility": f"code,name,timezone,permit\nSHOP,{cell},UTC,{cell}"}
        | {"operations": f"code,name,start\nB1,{cell},2025-01-01"}
    )
    plants.enter(facility, "2025-03-03", "B1", "XYL", "10")
    Finding.objects.update(cause=typed)
    text = read(facility, "monthly", MARCH)
    assert f"Facility {typed} (SHOP)" in text
    assert f"Permit {typed} Period" in text
    assert f"DAILY 2025-03-03 {typed} Not recorded" in text
    assert f"B1 · {typed}: daily totals" in text


def test_a_long_table_keeps_every_row_and_its_headings_on_every_page():
    pages = pages_of(pdf_of([f"row {number}" for number in range(100)], is_draft=True))
    assert len(pages) == 3
    for number, page in enumerate(pages, start=1):
        for words in ("Thing Other", f"Page {number} of 3", "Permit: P-123", "DRAFT: not issued"):
            assert words in page
        assert ("Things, continued" in page) == (number > 1)
    assert all(f"row {number} x" in " ".join(pages) for number in range(100))
    assert "Signature of the responsible official Name Title Date" in pages[-1]


def test_a_report_that_is_set_in_parts_is_one_document(monkeypatch):
    monkeypatch.setattr(parts, "CELLS_AT_A_TIME", 120)
    pdf = pdf_of([f"row {number}" for number in range(70)], is_draft=True)
    pages, reader = pages_of(pdf), PdfReader(io.BytesIO(pdf))
    assert len(pages) == 3
    for number, page in enumerate(pages, start=1):
        assert re.findall(r"Page \d+ of \d+", page) == [f"Page {number} of 3"]
        assert "DRAFT: not issued" in page
        assert ("Fine." in page, "Certification" in page) == (number == 1, number == 3)
    assert re.findall(r"row (\d+) x", " ".join(pages)) == list(map(str, range(70)))
    bookmarks = [(each.title, reader.get_destination_page_number(each)) for each in reader.outline]
    assert bookmarks == [("Things (1 of 2)", 0), ("Things (2 of 2)", 2), ("Certification", 2)]


def test_a_note_longer_than_a_page_and_a_word_wider_than_its_cell_lose_nothing():
    pdf = pdf_of(["word " * 2000 + "last", "W" * 200])
    text = "".join(pages_of(pdf))
    assert (text.count("word"), text.count("W"), text.count("last")) == (2000, 200, 1)
    assert "DRAFT" not in text


def test_only_typsts_own_fonts_are_used_and_they_are_in_the_file():
    [page] = PdfReader(io.BytesIO(pdf_of(["a"]))).pages
    fonts = [font.get_object() for font in page["/Resources"]["/Font"].values()]
    assert {font["/BaseFont"].split("+")[1].split("-")[0] for font in fonts} == {"LibertinusSerif"}


def test_a_report_that_is_too_long_is_refused_with_the_way_out(monkeypatch):
    monkeypatch.setattr(typesetting, "MOST_ROWS", 2)
    with pytest.raises(ValidationError, match=r"3 rows.*one operation at a time"):
        pdf_of("abc")


def test_a_month_with_too_much_usage_is_refused_before_it_is_drafted(shop, auditor, monkeypatch):
    monkeypatch.setattr(typesetting, "MOST_ROWS", 1)
    address = url("filing-draft-pdf", shop) + "?kind=monthly&month=2025-03"
    # It is like the booth's other entry, and so adds no row.
    plants.enter(shop, "2025-03-03", "B1", "PAINT", 1)
    response = auditor.get(address, follow=True)
    assert "2 rows of usage, and can cover 1. Make it for one operation" in text_of(response)
    assert "draft" not in response.context

    booth = plants.coded(Operation, shop, "B1")
    assert "draft" in auditor.get(f"{address}&operation={booth.pk}", follow=True).context
