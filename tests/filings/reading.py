"""Making reports, and reading them back from their PDFs."""

import io
import re
from datetime import date
from pathlib import Path

from pypdf import PdfReader

from facilities.editing import Author
from filings.issuing import Draft
from filings.subject import Kind, Subject
from tests import plants
from voc_engine.spans import Span

CASES = Path(__file__).parent.parent / "cases"
MARCH = ("2025-03-01", "2025-03-31")
FIRST_QUARTER = ("2025-01-01", "2025-03-31")
FIRST_HALF = ("2025-01-01", "2025-06-30")

# One booth that ran on one day, at 3 lb/gal against 3.5, with nothing missing in its half-year.
CLEAN = plants.SHOP | {
    "facility": "code,name,timezone,records_from,address,permit\n"
    "SHOP,Made-up shop,America/Chicago,2025-01-01,1 Made-up Road,P-123",
    "operations": "code,start\nB1,2025-01-01",
    "idle": "operation,from,to\nB1,2025-01-01,2025-02-28\nB1,2025-04-01,2025-06-30",
    "requirements": "code,operation,method,period,limit,unit,from,citation\n"
    "DAILY,B1,less-water,day,3.5,lb/gal,2025-01-01,Condition D.1",
    "usage": "date,operation,material,quantity,unit\n2025-03-03,B1,PAINT,10,gal",
}


def load_case(name):
    return plants.load({file.stem: file.read_text() for file in (CASES / name).glob("*.csv")})


def expected(name, table):
    return plants.rows_of((CASES / name / "expected" / f"{table}.csv").read_text())


def draft(facility, kind, period, **more):
    span = Span(*map(date.fromisoformat, period))
    return Draft.of(facility, Subject(Kind(kind), span, is_metric=facility.is_metric, **more))


def pages_of(pdf):
    """Each page's text, with one space between cells."""
    pages = PdfReader(io.BytesIO(pdf)).pages
    return [" ".join(re.sub(r"(?<=\w-)\n", "", page.extract_text()).split()) for page in pages]


def words_of(pdf):
    return " ".join(pages_of(pdf))


def read(facility, kind, period, **more):
    return words_of(draft(facility, kind, period, **more).pdf(Author(None, "test")))


def part(text, start, end):
    return re.search(f"{re.escape(start)}(.*?){re.escape(end)}", text)[1]
