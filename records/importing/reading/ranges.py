"""What data sheets print in place of a figure: a range, a ceiling, or a fraction for a percent."""

import re
from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from facilities.numbers import as_typed, parse_number
from records.importing.sheets import Cells

WORSE = "worse"
FRACTIONS, AS_WRITTEN = "fractions", "as-written"

_NUMBER = r"([0-9][0-9.,]*|\.[0-9]+)\s*%?"
_BETWEEN = re.compile(rf"[>≥]?=?\s*{_NUMBER}\s*(?:[-–—~]|to)\s*[<≤]?=?\s*{_NUMBER}", re.IGNORECASE)
_AROUND = re.compile(rf"{_NUMBER}\s*(?:±|\+/-)\s*{_NUMBER}")
_BELOW = re.compile(
    rf"(?:<=?|≤|less than|up to|max\.?)\s*{_NUMBER}|{_NUMBER}\s*max\.?", re.IGNORECASE
)
_ABOVE = re.compile(rf"(?:>=?|≥|more than|min\.?)\s*{_NUMBER}|{_NUMBER}\s*min\.?", re.IGNORECASE)

_WORSE_HIGH = ("density", "voc_wt_pct", "volatile_wt_pct", "voc_actual", "voc_less_water")
_NOT_VOC = ("water_wt_pct", "water_vol_pct", "exempt_wt_pct", "exempt_vol_pct")


class Range(NamedTuple):
    low: Decimal | None
    high: Decimal | None


def read_range(text: str, clean: Callable[[str], str]) -> Range | None:
    def figures(found: re.Match[str]) -> list[Decimal]:
        return [parse_number(clean(each)) for each in found.groups() if each]

    if len(text) > 60:
        return None
    if found := _BETWEEN.fullmatch(text):
        return Range(*sorted(figures(found)))
    if found := _AROUND.fullmatch(text):
        middle, spread = figures(found)
        return Range(max(middle - spread, Decimal(0)), middle + spread)
    if found := _BELOW.fullmatch(text):
        return Range(None, figures(found)[0])
    return Range(figures(found)[0], None) if (found := _ABOVE.fullmatch(text)) else None


def worse_end(column: str, stated: Range, row: Cells) -> str:
    """The end that gives the higher result, or nothing if that end is open."""
    # Where VOC is stated, more water only shrinks the gallon that it is divided by. Where it is
    # not, less water leaves more of the volatiles to count as VOC.
    voc_is_stated = bool(row.get("voc_wt_pct") or row.get("voc_actual"))
    is_high = column in _WORSE_HIGH or (column in _NOT_VOC and voc_is_stated)
    end = stated.high if is_high else stated.low
    if end is None and column.endswith("_pct"):
        return "100" if is_high else "0"
    return as_typed(end)


def possible_fractions(shares: Cells) -> list[str]:
    """The columns whose figure is below 1. A 1 counts too, where no other figure is above it."""
    values = {name: Decimal(text) for name, text in shares.items()}
    are_all_small = all(value <= 1 for value in values.values())
    return [name for name, value in values.items() if value and (value < 1 or are_all_small)]


def as_percent(fraction: str) -> str:
    return as_typed(Decimal(fraction).scaleb(2))
