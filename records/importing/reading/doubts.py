"""Signs that the columns which are read do not mean what their headings say."""

import re
from typing import Any

from facilities.models import Operation
from records.importing.answers import Answers
from records.importing.codes import Codes
from records.importing.columns import Column
from records.importing.reading import dates, numbers
from records.importing.reading.heading_rows import day_number, is_period
from records.importing.reading.headings import Heading
from records.importing.reading.layout import Layout
from records.importing.reading.vocabulary import unit_named, words
from records.importing.report import Fault, quoted
from records.importing.tables import ANALYSES, MIXES, RECOVERY

_KEYS = ("operation", "device", "material")
_LOT = {"lot", "id", "number", "material", "paint", "coating", "supplier", "vendor", "batch"}
_CHANNELS = ({"tag"}, {"tagname"}, {"sensor"}, {"channel"}, {"probe"}, {"point"})
_NOT_DAYS = re.compile(r"(week|wk|shift)s?( no\.?| number| ?#)?", re.IGNORECASE)
_METHOD_24 = re.compile(r"\b(method|m) ?24\b", re.IGNORECASE)
# No more than a gallon of coating weighs, in pounds.
_SMALL = re.compile(r"(1[0-4]|[1-9])\.[0-9]+")


def ask_about_doubts(layout: Layout, codes: Codes, answers: Answers) -> None:
    for heading in layout.unexplained:
        if doubt := _of_left_out(heading, layout, codes):
            layout.fault("", f"{quoted(heading.text)} would be left out, but {doubt}.")
    for column, heading in layout.chosen.items():
        if column not in answers.columns and (doubt := _of_chosen(column, heading, layout)):
            layout.fault(column, f"{quoted(heading.text)} may be {doubt}.")
    if layout.across and (message := _of_across(layout, codes)):
        layout.faults.append(Fault(layout.grid.name, message, layout.top.number))


def _of_left_out(heading: Heading, layout: Layout, codes: Codes) -> str:
    said, cells, table = words(heading.text), _cells(heading, layout), layout.table
    if not (cells and said):
        return ""
    for column in table.columns:
        if (
            column.required
            and column.name in _KEYS
            and _names_others(heading, column, layout, codes)
        ):
            return f"it names another {column.name}"
    has_dates = any(not cell.isdigit() and dates.readings(cell) for cell in cells)
    units = set(map(unit_named, cells))

    def lacks(name: str) -> bool:
        return name in table.headings and layout.lacks(name)

    signs = {
        "the dates need it. Write them in full": (
            said in ({"year"}, {"yr"}, {"month"}) and _lacks_years(layout)
        ),
        "it may give the days of use": has_dates and _may_overrule_the_date(said, layout),
        "it may give the unit": (
            "quantity" in layout.chosen
            and lacks("unit")
            and "" not in units
            and units != {layout.units["quantity"]}
        ),
        "it may give the lot": lacks("lot") and "lot" in said and said <= _LOT,
        "it may give the day from which the analysis holds": lacks("effective") and has_dates,
        "it may give the source": lacks("source") and any(map(_METHOD_24.search, cells)),
        "water is no solvent recovered": table is RECOVERY and "water" in said,
        "the parts are in different units": table is MIXES and len(units - {""}) > 1,
        "the rows are of several channels": (
            layout.is_log and said - {"name", "id", "number"} in _CHANNELS and len(cells) > 1
        ),
        "it may be the run signal of a line that is coating": (
            "coating" in layout.chosen
            and said & {"line", "coater", "booth"}
            and said & {"run", "running", "on"}
        ),
    }
    return next((doubt for doubt, is_seen in signs.items() if is_seen), "")


def _of_chosen(column: str, heading: Heading, layout: Layout) -> str:
    said, is_quantity = words(heading.text), column == "quantity"
    signs = {
        "another channel's time, since the one that is read has its own beside it": (
            column == "time" and _has_a_time_of_its_own(layout)
        ),
        "a week, and an entry is of a day or a month": column == "date" and said & {"week", "wk"},
        "a running total": is_quantity and layout.table is RECOVERY and "total" in said,
        "a sum of money": (
            is_quantity
            and said in ({"amount"}, {"total"})
            and any("price" in words(each.text) for each in layout.unread)
        ),
        "pounds in a gallon, and no percentage": (
            layout.table is ANALYSES
            and column.endswith("_wt_pct")
            and not said & {"pct", "w"}
            and set(map(bool, map(_SMALL.fullmatch, _cells(heading, layout)))) == {True}
        ),
        # Two rows of headings are not joined, so a bare lb/gal would pass for the density.
        "VOC, as the row above it says": (
            unit_named(heading.text.strip("()[]")) and "voc" in words(layout.top.above(heading))
        ),
    }
    return next((doubt for doubt, is_seen in signs.items() if is_seen), "")


def _of_across(layout: Layout, codes: Codes) -> str:
    groups = [layout.top.above(each) for each in layout.across]
    if _NOT_DAYS.fullmatch(groups[0]) and day_number(layout.across[0].text):
        return f"The figures under {quoted(groups[0])} would be taken for days. Give each its date."
    owners = {each for text in groups for each in codes.candidates(text, Operation)}
    repeats = len({each.text for each in layout.across}) < len(layout.across)
    if len(owners) > 1 or (owners and repeats):
        return "Operations stand side by side. Put each in a block below the other."
    return ""


def _cells(heading: Heading, layout: Layout) -> set[str]:
    return {line.at(heading.place) for line in layout.top.sample} - {""}


def _may_overrule_the_date(said: frozenset[str], layout: Layout) -> bool:
    """As the end of a span does, or any date beside that of the typing."""
    day = layout.chosen.get("date")
    is_of_typing = day and words(day.text) & {"entry", "timestamp"}
    return bool(
        day and (is_of_typing or said - {"date"} in ({"to"}, {"through"}, {"thru"}, {"end"}))
    )


def _has_a_time_of_its_own(layout: Layout) -> bool:
    """As where a trend is saved as a pair of columns for each pen."""
    reading, time = layout.chosen.get("temperature"), layout.chosen["time"]
    if not reading or reading.place < time.place + 3:
        return False
    rows = [[line.at(reading.place - back) for back in (1, 2)] for line in layout.top.sample]
    return any(re.search(r"\d:\d\d", own) and numbers.readings(other) for own, other in rows)


def _lacks_years(layout: Layout) -> bool:
    day = layout.chosen.get("date")
    texts = _cells(day, layout) if day else {each.text for each in layout.across}
    return any(is_period(text) and not dates.readings(text) for text in texts)


def _names_others(heading: Heading, column: Column, layout: Layout, codes: Codes) -> bool:
    """Other records than the column that is read. With no such column, more than one."""

    def named(text: str) -> set[Any]:
        return set() if text.isdigit() else set(codes.candidates(text, *column.names))

    if chosen := layout.chosen.get(column.name):
        pairs = {(line.at(heading.place), line.at(chosen.place)) for line in layout.top.sample}
        found = ((named(other), named(own)) for other, own in pairs)
        return any(other and own and not other & own for other, own in found)
    if not (layout.lacks(column.name) and any(map(named, _cells(heading, layout)))):
        return False
    # All the way down, since the file may be sorted by it.
    texts = {line.at(heading.place) for line in layout.body()}
    return len({record for text in texts for record in named(text)}) > 1
