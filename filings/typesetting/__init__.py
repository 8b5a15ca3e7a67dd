"""From a report to a PDF. Typst gets it as JSON, so nothing that people typed is read as markup."""

from datetime import datetime
from typing import NamedTuple

from django.conf import settings
from django.core.exceptions import ValidationError

from filings.document import Report, Table, printed
from filings.typesetting import press
from filings.typesetting.parts import in_parts

# A report with a wider table than this is set on its side.
PORTRAIT_COLUMNS = 8
# Each thousand rows takes about a second, while someone waits for the page.
MOST_ROWS = 30_000
NARROW_IT = "Make it for one operation at a time, or for a shorter period."


class Imprint(NamedTuple):
    """Who made this copy, and when on the facility's clock."""

    by: str
    at: datetime
    is_draft: bool
    # The issued report that it takes the place of.
    replaces: str = ""


def refuse_if_too_long(report: Report) -> None:
    if (rows := report.contents.row_count) > MOST_ROWS:
        raise ValidationError(
            f"This report would have {rows:,} rows, and a PDF can have {MOST_ROWS:,}. {NARROW_IT}"
        )


def typeset(report: Report, imprint: Imprint) -> bytes:
    refuse_if_too_long(report)
    tables, statement = printed(report.contents.tables), report.contents.statement
    facts = dict(report.facts)
    made = f"{imprint.at:%Y-%m-%d %H:%M %Z}"
    facts["Drafted" if imprint.is_draft else "Issued"] = f"{made}, by {imprint.by}"
    if imprint.replaces:
        facts["Replaces"] = imprint.replaces
    cover = {
        "title": report.title,
        "facts": facts,
        "made": made,
        "is-draft": imprint.is_draft,
        "is-demo": settings.DEMO,
        "is-wide": any(len(table.columns) > PORTRAIT_COLUMNS for table in tables),
        "headline": statement.headline,
        "remarks": statement.remarks,
    }
    split = in_parts(tables)
    parts = [
        {"tables": list(map(_table, each)), "opens": each is split[0], "closes": each is split[-1]}
        for each in split
    ]
    return press.pdf_of(parts, cover)


def _table(table: Table) -> dict[str, object]:
    return {
        "title": table.title,
        "note": table.note,
        "if-empty": table.if_empty,
        "columns": [column._asdict() for column in table.columns],
        "rows": [[row.is_stressed, row.cells] for row in table.rows],
    }
