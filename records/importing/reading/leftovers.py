"""Columns that would be left out, though that could err toward complying."""

import re

from records.importing.answers import Answers
from records.importing.codes import Codes
from records.importing.reading.headings import Heading, meaning
from records.importing.reading.layout import Layout
from records.importing.reading.totals import is_summary_label
from records.importing.reading.vocabulary import squashed, words
from records.importing.report import Fault, quoted
from records.importing.tables import ANALYSES, RECOVERY, USAGE
from records.models import Material
from voc_engine.units import MASSES, VOLUMES

AN_AMOUNT = re.compile(
    r"[0-9¼½¾] ?(gal|qt|quart|pt|pint|oz|fl|lit|ml|lb|kg)|[0-9] (drum|pail|cans?\b|l\b|ltr|gram)",
    re.IGNORECASE,
)

_FIGURES = {"voc", "solids", "water", "volatile", "exempt", "acetone", "density"}
_ADDITIONS = {"thinner", "thinned", "reducer", "reduction", "catalyst", "hardener", "added", "size"}
_STOCK = {"start", "starting", "end", "ending", "beginning", "opening", "closing", "hap", "cost"}
_CONTROL = re.compile(r"bypass|oxidi[sz]er|incinerator|\brto\b", re.IGNORECASE)
_OTHER_SCALE = re.compile(r"\b(imp|imperial|uk|thousands?|x? ?1[0,]{2,}s?)\b", re.IGNORECASE)


def ask_about_leftovers(layout: Layout, codes: Codes, answers: Answers) -> None:
    _ask_about_set_columns(layout, answers)
    if layout.table is ANALYSES:
        for heading in layout.unexplained:
            if words(heading.text) & _FIGURES and not meaning(layout.table, heading.text):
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


def _may_hold_amounts(heading: Heading, layout: Layout, codes: Codes) -> bool:
    said = words(heading.text)
    if is_summary_label(heading.text):
        return False
    if said & _ADDITIONS or codes.candidates(re.split(r"[(\[]", heading.text)[0].strip(), Material):
        return True
    is_among = any(each.place < heading.place for each in layout.across)
    has_unit = heading.unit in {*VOLUMES, *MASSES} or bool(said & {"oz", "solvent"})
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
