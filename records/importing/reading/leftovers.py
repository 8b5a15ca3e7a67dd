"""Columns that would be left out, though that could err toward complying."""

import re
from functools import lru_cache
from typing import Any

from records.importing.answers import Answers
from records.importing.codes import Codes
from records.importing.columns import Column
from records.importing.reading import dates, numbers
from records.importing.reading.heading_rows import day_number, is_period
from records.importing.reading.headings import Heading, meaning
from records.importing.reading.layout import Layout
from records.importing.reading.totals import is_summary_label
from records.importing.reading.vocabulary import squashed, unit_named, value_named, words
from records.importing.report import Fault, quoted
from records.importing.tables import ANALYSES, MIXES, RECOVERY, USAGE
from records.models import Material
from voc_engine.units import MASSES, VOLUMES

AN_AMOUNT = re.compile(
    r"[0-9¼½¾] ?(gal|qt|quart|pt|pint|oz|fl|lit|ml|lb|kg)|[0-9] (drum|pail|cans?\b|l\b|ltr|gram)",
    re.IGNORECASE,
)

_FIGURES = {"voc", "solids", "water", "volatile", "exempt", "acetone", "density"}
_ADDITIONS = {
    *("thinner", "thinned", "reducer", "reduction", "catalyst", "hardener", "added", "size"),
    *("activator", "accelerator", "retarder", "additive", "cleanup", "cleaner", "flush", "purge"),
}
_AMOUNTS = {"oz", "solvent", "quantity", "actual", "issued", "dispensed", "returned", "batches"}
_STOCK = {
    *("start", "starting", "end", "ending", "beginning", "opening", "closing", "hap", "cost"),
    *("hand", "stock", "part", "parts", "date", "time"),
}
_CONTROL = re.compile(
    r"bypass|oxidi[sz]er|incinerator|afterburner|controlled|\brto\b", re.IGNORECASE
)
_LOT = {"lot", "id", "number", "material", "paint", "coating", "supplier", "vendor", "batch"}
_CHANNELS = ({"tag"}, {"tagname"}, {"sensor"}, {"channel"}, {"probe"}, {"point"})
_NOT_DAYS = re.compile(r"(week|wk|shift)s?( no\.?| number| ?#)?", re.IGNORECASE)
_STATUS = {"status", "type", "transaction", "trans", "movement", "action"}
_NO_USE = re.compile(
    r"(goods )?(void|cancel|delete|revers|return|receipt|received|purchase|planned)", re.IGNORECASE
)
_METHOD_24 = re.compile(r"\b(method|m) ?24\b", re.IGNORECASE)
_OTHER_SCALE = re.compile(r"\b(imp|imperial|uk|thousands?|x? ?1[0,]{2,}s?)\b", re.IGNORECASE)


def ask_about_leftovers(layout: Layout, codes: Codes, answers: Answers) -> None:
    _ask_about_set_columns(layout, answers)
    if layout.table is ANALYSES:
        for heading in layout.unexplained:
            is_a_figure = words(heading.text) & {*_FIGURES, "applied"}
            if is_a_figure and not meaning(layout.table, heading.text):
                layout.fault("", f"Which figure is under {quoted(heading.text)}?")
    _ask_about_doubts(layout, codes, answers)
    if layout.table is USAGE:
        for heading in layout.unexplained:
            if _CONTROL.search(heading.text) and layout.lacks("bypassed"):
                message = "It can be read as a bypass only if yes means bypassed."
                layout.fault("bypassed", f"{quoted(heading.text)} would be left out. {message}")
    for heading in amounts_left_out(layout, codes):
        found = meaning(layout.table, heading.text)
        # A choice between two quantities is a question of its own.
        is_settled = found and found.column == "quantity" and "quantity" in answers.columns
        if heading in layout.unexplained and not is_settled:
            message = f"{quoted(heading.text)} may bear on the amounts, and would be left out."
            layout.fault("", f"{message} Each column of amounts needs an import of its own.")
    if (quantity := layout.chosen.get("quantity")) and _OTHER_SCALE.search(quantity.text):
        message = f"{quoted(quantity.text)} is not in plain US or metric units. Convert it."
        layout.faults.append(Fault(layout.grid.name, message, layout.top.number, "quantity"))


def amounts_left_out(layout: Layout, codes: Codes) -> list[Heading]:
    if layout.table not in (USAGE, RECOVERY) or not (layout.across or "quantity" in layout.chosen):
        return []
    return [
        heading
        for heading in layout.unread
        if _may_hold_amounts(heading, layout, codes)
        # All the way down, since thinner may be added once a year.
        and any(re.search(r"[0-9¼½¾]", line.at(heading.place)) for line in layout.body())
    ]


def may_be_remembered(layout: Layout, codes: Codes) -> bool:
    """Leaving out amounts, or what marks a row as void, is decided anew each time."""
    ignored = [each for each in layout.unread if each not in layout.unexplained]
    return not (statuses(layout, ignored) or amounts_left_out(layout, codes))


def statuses(layout: Layout, among: list[Heading]) -> list[Heading]:
    """Where a stock system marks the rows that are no use of a material."""
    unread = among if layout.table in (USAGE, RECOVERY) else []
    return [each for each in unread if words(each.text) & _STATUS or _NO_USE.match(each.text)]


@lru_cache(4096)
def is_no_use(heading: str, cell: str) -> bool:
    return bool(_NO_USE.match(cell) or (_NO_USE.match(heading) and value_named(cell) == "yes"))


def _ask_about_doubts(layout: Layout, codes: Codes, answers: Answers) -> None:
    for heading in layout.unexplained:
        if doubt := _doubt_of(heading, layout, codes):
            layout.fault("", f"{quoted(heading.text)} would be left out, but {doubt}.")
    for column, heading in layout.chosen.items():
        if column not in answers.columns and (doubt := _doubt_of_chosen(column, heading, layout)):
            layout.fault(column, f"{quoted(heading.text)} may be {doubt}.")
    group = layout.top.above(layout.across[0]) if layout.across else ""
    if _NOT_DAYS.fullmatch(group) and day_number(layout.across[0].text):
        message = f"The figures under {quoted(group)} would be taken for days. Give each its date."
        layout.faults.append(Fault(layout.grid.name, message, layout.top.number))


def _doubt_of(heading: Heading, layout: Layout, codes: Codes) -> str:
    """What a column that is not read may say of the ones that are."""
    said, table = words(heading.text), layout.table
    cells = set(filter(None, (line.at(heading.place) for line in layout.top.sample)))
    if not (cells and said):
        return ""
    if said in ({"year"}, {"yr"}, {"month"}) and _lacks_years(layout):
        return "the dates need it. Write them in full"
    for column in layout.table.columns:
        is_a_key = column.required and column.name in ("operation", "device", "material")
        if is_a_key and _names_others(heading, column, layout, codes):
            return f"it names another {column.name}"
    if "lot" in table.headings and layout.lacks("lot") and "lot" in said and said <= _LOT:
        return "it may give the lot"
    if table is ANALYSES and layout.lacks("effective") and any(map(_is_a_full_date, cells)):
        return "it may give the day from which the analysis holds"
    if table is ANALYSES and layout.lacks("source") and any(map(_METHOD_24.search, cells)):
        return "it may give the source"
    if table is MIXES and len(set(map(unit_named, cells)) - {""}) > 1:
        return "the parts are in different units"
    if layout.is_log and said - {"name", "id", "number"} in _CHANNELS and len(cells) > 1:
        return "the rows are of several channels"
    return ""


def _doubt_of_chosen(column: str, heading: Heading, layout: Layout) -> str:
    said = words(heading.text)
    if column == "time" and _has_a_time_of_its_own(layout):
        return "another channel's time, since the one that is read has its own beside it"
    if column == "date" and said & {"week", "weekly", "wk"}:
        return "a week, and an entry is of a day or a month"
    if column == "quantity" and layout.table is RECOVERY and "total" in said:
        return "a running total"
    # Two rows of headings are not joined, so a bare lb/gal under VOC would pass for the density.
    if unit_named(heading.text.strip("()[]")) and "voc" in words(layout.top.above(heading)):
        return "VOC, as the row above it says"
    return ""


def _has_a_time_of_its_own(layout: Layout) -> bool:
    """As where a trend is saved as a pair of columns for each pen."""
    reading, time = layout.chosen.get("temperature"), layout.chosen["time"]
    if not reading or reading.place < time.place + 3:
        return False
    rows = [[line.at(reading.place - back) for back in (1, 2)] for line in layout.top.sample]
    return any(re.search(r"\d:\d\d", own) and numbers.readings(other) for own, other in rows)


def _lacks_years(layout: Layout) -> bool:
    day = layout.chosen.get("date")
    texts = [line.at(day.place) for line in layout.top.sample] if day else []
    in_part = (text for text in texts or layout.dates() if is_period(text))
    return any(not dates.readings(text) for text in in_part)


def _is_a_full_date(text: str) -> bool:
    return not text.isdigit() and bool(dates.readings(text))


def _names_others(heading: Heading, column: Column, layout: Layout, codes: Codes) -> bool:
    """Other records than the column that is read. With no such column, more than one."""

    def named(text: str) -> set[Any]:
        return set() if text.isdigit() else set(codes.candidates(text, *column.names))

    sample, chosen = layout.top.sample, layout.chosen.get(column.name)
    if chosen:
        pairs = {(line.at(heading.place), line.at(chosen.place)) for line in sample}
        found = ((named(other), named(own)) for other, own in pairs)
        return any(other and own and not other & own for other, own in found)
    if not layout.lacks(column.name) or not any(named(line.at(heading.place)) for line in sample):
        return False
    texts = {line.at(heading.place) for line in layout.body()}
    return len(set().union(*map(named, texts))) > 1


def _may_hold_amounts(heading: Heading, layout: Layout, codes: Codes) -> bool:
    said = words(heading.text)
    if is_summary_label(heading.text) or heading.text.casefold().endswith((" by", " to")):
        return False
    if said & _ADDITIONS or codes.candidates(re.split(r"[(\[]", heading.text)[0].strip(), Material):
        return True
    if "tare" in said and "quantity" in layout.chosen:
        return "net" not in words(layout.chosen["quantity"].text)
    # The first of the days across may be the one that is spelled oddly.
    place = heading.place + any(map(str.isdigit, said))
    is_among = any(each.place <= place for each in layout.across)
    has_unit = heading.unit in {*VOLUMES, *MASSES} or bool(said & _AMOUNTS)
    in_cells = any(AN_AMOUNT.search(line.at(heading.place)) for line in layout.top.sample)
    return (is_among or has_unit or in_cells) and not said & {*_FIGURES, *_STOCK}


def _ask_about_set_columns(layout: Layout, answers: Answers) -> None:
    """A set value fills blanks. Where there is none to fill, the user meant something else."""
    for column, value in answers.values.items():
        heading = layout.chosen.get(column)
        cells = {squashed(line.at(heading.place)) for line in layout.body()} if heading else {""}
        if heading and not cells & {"", squashed(value)}:
            message = f"It is set to {value}, but {quoted(heading.text)} gives it on every row."
            layout.fault(column, message)
