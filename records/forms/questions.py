"""The import page's field for each question that is the same for every file."""

from collections.abc import Callable
from typing import Any

from django import forms

from records.importing.answers import Ask
from records.importing.reading import dates, numbers, ranges
from records.importing.reading.coating_hours import parse_shifts
from records.importing.reading.times import LOCAL, parse_zone

ENCODINGS = {
    "cp1252": "Windows, western",
    "cp1250": "Windows, central European",
    "cp1251": "Windows, Cyrillic",
    "mac-roman": "Mac",
    "cp437": "DOS",
    "shift_jis": "Japanese",
    "gb18030": "Chinese",
    "cp949": "Korean",
    "utf-8": "UTF-8",
}


def _choice(label: str, choices: dict[str, str], blank: str = "As the file shows") -> forms.Field:
    return forms.ChoiceField(label=label, required=False, choices={"": blank} | choices)


def _text(label: str, help_text: str, check: Callable[[str], Any] = str) -> forms.Field:
    return forms.CharField(
        label=label, help_text=help_text, required=False, max_length=200, validators=[check]
    )


def standard_questions() -> dict[str, forms.Field]:
    return {
        Ask.DATES: _choice(
            "03/04/2025 means",
            {dates.MDY: "4 March: month first", dates.DMY: "3 April: day first"}
            | {dates.YMD: "Neither: the year is first"},
        ),
        Ask.DECIMAL: _choice(
            "The decimal mark is",
            {numbers.POINT: "A point: 1,075.5", numbers.COMMA: "A comma: 1.075,5"},
        ),
        Ask.ENCODING: _choice("The text's encoding", ENCODINGS),
        Ask.TIMEZONE: _text(
            "Times are in", f"UTC, {LOCAL}, UTC-05:00, or a name like America/Chicago.", parse_zone
        ),
        Ask.COATING_HOURS: _text(
            "The line was coating",
            "Such as mon-fri 06:00-22:00; sat 06:00-12:00. Or: always.",
            parse_shifts,
        ),
        "error_codes": _text("The logger's error codes", "Such as 999.9, with spaces between."),
        Ask.RANGES: _choice(
            "For a range or a ceiling",
            {ranges.WORSE: "Take the worse end, and mark the analysis as an estimate"},
            blank="Stop",
        ),
        Ask.PERCENT: _choice(
            "0.35 in a column of percentages means",
            {ranges.FRACTIONS: "35 %", ranges.AS_WRITTEN: "0.35 %"},
            blank="Choose…",
        ),
        Ask.TOTALS: forms.BooleanField(
            label="The rows are right, though a total does not match them", required=False
        ),
        Ask.REPLACE: _text(
            "Correct what is stored, because",
            "With a reason, the file's rows replace those that they differ from.",
        ),
        Ask.REPLACE_OR_ADD: forms.BooleanField(
            label="Add the file's rows as further amounts, beside all that is stored",
            required=False,
        ),
    }
