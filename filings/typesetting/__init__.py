"""From a report to a PDF. Typst gets it as JSON, so nothing that people typed is read as markup."""

import json
from datetime import datetime
from typing import NamedTuple

from django.conf import settings
from django.core.exceptions import ValidationError

from filings.document import Report, Table, printed
from filings.typesetting.press import press_apart

# A report with a wider table than this is set on its side.
PORTRAIT_COLUMNS = 8
# Each thousand rows takes up to a second and 100 MB.
MOST_ROWS = 10_000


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
            f"This report would have {rows:,} rows, and a PDF can have {MOST_ROWS:,}. "
            "Make it for one operation at a time, or for a shorter period."
        )


def typeset(report: Report, imprint: Imprint) -> bytes:
    refuse_if_too_long(report)
    tables, statement = printed(report.contents.tables), report.contents.statement
    facts = dict(report.facts)
    made = f"{imprint.at:%Y-%m-%d %H:%M %Z}"
    facts["Drafted" if imprint.is_draft else "Issued"] = f"{made}, by {imprint.by}"
    if imprint.replaces:
        facts["Replaces"] = imprint.replaces
    data = {
        "title": report.title,
        "facts": facts,
        "made": made,
        "is-draft": imprint.is_draft,
        "is-demo": settings.DEMO,
        "is-wide": any(len(table.columns) > PORTRAIT_COLUMNS for table in tables),
        "headline": statement.headline,
        "remarks": statement.remarks,
        "tables": list(map(_table, tables)),
    }
    return press_apart(json.dumps(data))


def _table(table: Table) -> dict[str, object]:
    return {
        "title": table.title,
        "note": table.note,
        "if-empty": table.if_empty,
        "columns": [column._asdict() for column in table.columns],
        "rows": [[row.is_stressed, row.cells] for row in table.rows],
    }
