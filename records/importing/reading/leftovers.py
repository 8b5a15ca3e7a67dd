"""Columns that would be left out, though that could err toward complying."""

import re
from functools import lru_cache

from records.importing.answers import Answers
from records.importing.codes import Codes
from records.importing.reading.headings import Heading, meaning
from records.importing.reading.layout import Layout
from records.importing.reading.totals import is_summary_label
from records.importing.reading.vocabulary import squashed, value_named, words
from records.importing.report import Fault, quoted
from records.importing.tables import ANALYSES, RECOVERY, USAGE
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
_AMOUNTS = {"quantity", "actual", "issued", "dispensed", "returned", "batches"}
_STOCK = {"start", "starting", "end", "ending", "beginning", "opening", "closing", "hap", "cost"}
# Qty on hand, or Issued by.
_NO_AMOUNT = re.compile(r"\b(hand|stock|parts?|date|time|by|to)\b", re.IGNORECASE)
_CONTROL = re.compile(
    r"bypass|oxidi[sz]er|incinerator|afterburner|controlled|\brto\b", re.IGNORECASE
)
_STATUS = {"status", "type", "transaction", "trans", "movement", "action"}
_NOTE = {"note", "comment", "comments", "remark", "remarks"}
_VOID = re.compile(r"void(ed)?|cancell?ed|deleted|revers(ed|al)", re.IGNORECASE)
_A_SUM = re.compile(r"([a-z]+ )?(totals?|[ym]td|to date)", re.IGNORECASE)
_STOCK_MOVE = re.compile(r"(goods )?receipt|received|return(ed)?( to stock)?", re.IGNORECASE)
_OTHER_SCALE = re.compile(r"\b(imp|imperial|uk|thousands?|x? ?1[0,]{2,}s?)\b", re.IGNORECASE)


def ask_about_leftovers(layout: Layout, codes: Codes, answers: Answers) -> None:
    _ask_about_set_columns(layout, answers)
    if layout.table is ANALYSES:
        for heading in layout.unexplained:
            is_a_figure = words(heading.text) & {*_FIGURES, "applied"}
            if is_a_figure and not meaning(layout.table, heading.text):
                layout.fault("", f"Which figure is under {quoted(heading.text)}?")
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


def statuses(layout: Layout) -> list[Heading]:
    """Where rows are marked as no entries. Ignored ones too: the page ignores all or none."""
    unread = layout.unread if layout.table in (USAGE, RECOVERY) else []
    # Recovery has no column for a note, which is where a sum is labelled.
    marks = _STATUS | (_NOTE if layout.table is RECOVERY else set())
    return [each for each in unread if words(each.text) & marks or _VOID.match(each.text)]


@lru_cache(4096)
def is_no_entry_by(heading: str, cell: str, is_usage: bool) -> bool:
    is_ticked = _VOID.match(heading) and value_named(cell) == "yes"
    is_moved = is_usage and _STOCK_MOVE.fullmatch(cell)
    return bool(is_ticked or is_moved or _VOID.fullmatch(cell) or _A_SUM.fullmatch(cell))


def _may_hold_amounts(heading: Heading, layout: Layout, codes: Codes) -> bool:
    said = words(heading.text)
    if is_summary_label(heading.text):
        return False
    if said & _ADDITIONS or codes.candidates(re.split(r"[(\[]", heading.text)[0].strip(), Material):
        return True
    if "tare" in said and "quantity" in layout.chosen:
        return "net" not in words(layout.chosen["quantity"].text)
    # The first of the days across may be the one that is spelled oddly.
    place = heading.place + any(map(str.isdigit, said))
    is_among = any(each.place <= place for each in layout.across)
    has_unit = heading.unit in {*VOLUMES, *MASSES} or bool(said & {"oz", "solvent"})
    is_named = bool(said & _AMOUNTS) and not _NO_AMOUNT.search(heading.text)
    in_cells = any(AN_AMOUNT.search(line.at(heading.place)) for line in layout.top.sample)
    return (is_among or has_unit or is_named or in_cells) and not said & {*_FIGURES, *_STOCK}


def _ask_about_set_columns(layout: Layout, answers: Answers) -> None:
    """A set value fills blanks. Where there is none to fill, the user meant something else."""
    for column, value in answers.values.items():
        heading = layout.chosen.get(column)
        cells = {squashed(line.at(heading.place)) for line in layout.body()} if heading else {""}
        if heading and not cells & {"", squashed(value)}:
            message = f"It is set to {value}, but {quoted(heading.text)} gives it on every row."
            layout.fault(column, message)
