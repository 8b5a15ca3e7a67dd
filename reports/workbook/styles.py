"""How cells look. The colors tell what can be changed from what is worked out."""

import textwrap
from enum import Enum, auto
from typing import Any

import xlsxwriter

DAY = "yyyy-mm-dd"
MONTH = "yyyy-mm"
AS_IT_IS = "General"
AMOUNT = "#,##0.0000"
PERCENT = "0.000%"
# Every digit that is compared, so that a value never seems to contradict its status.
IN_FULL = "#,##0.0###########"

# In points.
LINE_HEIGHT = 13
TALLEST_ROW = 409


def height_of(text: str, width: int) -> int:
    """Of wrapped text. LibreOffice does not fit rows to strings that were written as a stream."""
    lines = sum(len(textwrap.wrap(line, width - 1)) or 1 for line in text.splitlines())
    return min(TALLEST_ROW, max(1, lines) * LINE_HEIGHT + 2)


class Role(Enum):
    HEADING = auto()
    TITLE = auto()
    PROSE = auto()
    LABEL = auto()
    FIXED = auto()
    INPUT = auto()
    FORMULA = auto()


_RULED = {"bottom": 1, "bottom_color": "#D0D5DB", "valign": "top"}
_LOOKS: dict[Role, dict[str, Any]] = {
    Role.HEADING: {
        "bold": True,
        "text_wrap": True,
        "bg_color": "#1F3A5F",
        "font_color": "#FFFFFF",
        "valign": "top",
    },
    Role.TITLE: {"bold": True, "font_size": 13, "font_color": "#1F3A5F"},
    Role.PROSE: {"text_wrap": True, "valign": "top"},
    Role.LABEL: {"text_wrap": True, "valign": "top", "bold": True},
    Role.FIXED: _RULED,
    Role.INPUT: _RULED | {"bg_color": "#FFF8DC", "font_color": "#0000C0"},
    Role.FORMULA: _RULED | {"bg_color": "#EDF2F7"},
}


class Styles:
    def __init__(self, workbook: xlsxwriter.Workbook) -> None:
        self._workbook = workbook
        self._formats: dict[tuple[Role, str], Any] = {}
        self.alarm = workbook.add_format({"bold": True, "font_color": "#B00020"})
        self.caution = workbook.add_format({"bold": True, "font_color": "#8A5A00"})

    def of(self, role: Role, number_format: str = "") -> Any:
        """With no number format, it is for words."""
        if (role, number_format) not in self._formats:
            look = {"font_size": 10, "indent": 1, "align": "left"} | _LOOKS[role]
            if number_format:
                look |= {"num_format": number_format, "align": "right"}
            elif role is not Role.FORMULA:
                # The prefix keeps `=1+1` as text even when someone edits its cell.
                look |= {"quote_prefix": True, "text_wrap": role is not Role.TITLE}
            self._formats[role, number_format] = self._workbook.add_format(look)
        return self._formats[role, number_format]
