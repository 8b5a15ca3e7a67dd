"""What a user can say about a file, where the file itself leaves room for doubt."""

from dataclasses import asdict, dataclass, field, fields
from enum import StrEnum
from typing import Any, Self

ALL_SHEETS = "*"


class Ask(StrEnum):
    """A question that stops an import. Each is named after the answer that settles it."""

    SHEETS = "sheets"
    ENCODING = "encoding"
    COLUMNS = "columns"
    VALUES = "values"
    DATES = "dates"
    DECIMAL = "decimal"
    TIMEZONE = "timezone"
    COATING_HOURS = "coating_hours"
    RANGES = "ranges"
    PERCENT = "percent"
    TOTALS = "ignore_totals"
    MATCHES = "matches"
    REPLACE = "replace_because"
    REPLACE_OR_ADD = "add"


# How each is answered on the command line.
OPTIONS = {
    Ask.SHEETS: "Choose with --sheet NAME, or take all with --sheet '*'.",
    Ask.ENCODING: "Name its encoding with --encoding NAME.",
    Ask.COLUMNS: "Answer with --map COLUMN=HEADING, --set COLUMN=VALUE or --ignore HEADING.",
    Ask.VALUES: "Answer with --set COLUMN=VALUE.",
    Ask.DATES: "Answer with --dates mdy, dmy or ymd.",
    Ask.DECIMAL: "Answer with --decimal point or --decimal comma.",
    Ask.TIMEZONE: "Answer with --timezone UTC, local or a zone's name.",
    Ask.COATING_HOURS: "Answer with --coating-hours 'mon-fri 06:00-22:00', --set coating=yes, "
    "or --map coating=HEADING.",
    Ask.RANGES: "To take that end, and mark the analysis as an estimate, give --ranges worse.",
    Ask.PERCENT: "Answer with --percent fractions or --percent as-written.",
    Ask.TOTALS: "If the rows are right, give --ignore-totals.",
    Ask.MATCHES: "Answer with --match TEXT=CODE, or for a new material --create TEXT=KIND.",
    Ask.REPLACE: "To make it a correction, give --replace --reason TEXT.",
    Ask.REPLACE_OR_ADD: "To make it a correction, give --replace --reason TEXT. "
    "To take the file's rows as further amounts, give --add.",
}
CONFLICTS = frozenset({Ask.REPLACE, Ask.REPLACE_OR_ADD})


@dataclass(frozen=True)
class Answers:
    sheets: list[str] = field(default_factory=list)
    encoding: str = ""
    # For a column of the table, the file's heading; and the headings to leave out.
    columns: dict[str, str] = field(default_factory=dict)
    ignored: list[str] = field(default_factory=list)
    # For a column of the table, what stands wherever the file has nothing.
    values: dict[str, str] = field(default_factory=dict)
    dates: str = ""
    decimal: str = ""
    timezone: str = ""
    coating_hours: str = ""
    error_codes: list[str] = field(default_factory=list)
    ranges: str = ""
    percent: str = ""
    ignore_totals: bool = False
    # For a name in the file, the code that it stands for; or the kind of material to create.
    matches: dict[str, str] = field(default_factory=dict)
    create: dict[str, str] = field(default_factory=dict)
    # A row that disagrees with what is stored stops the load, unless it is to be a correction
    # for this reason, or usage is to be added as further uses.
    replace_because: str = ""
    add: bool = False

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        return cls(**{each.name: stored[each.name] for each in fields(cls) if each.name in stored})

    def as_json(self) -> dict[str, Any]:
        return {name: value for name, value in asdict(self).items() if value}
