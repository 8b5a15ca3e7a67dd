"""Telling an entry from a title, a total, or the headings come again."""

import re
from functools import lru_cache
from typing import Any

from django.db import models

from facilities.fields import NumberField
from records.importing.answers import Answers
from records.importing.codes import Codes
from records.importing.reading import dates, numbers, spellings
from records.importing.reading.grid import Line
from records.importing.reading.headings import count_known
from records.importing.reading.layout import Layout
from records.importing.reading.leftovers import AN_AMOUNT
from records.importing.reading.titles import FURNITURE, Titles
from records.importing.reading.totals import is_summary_label, is_total_label
from records.importing.reading.vocabulary import squashed
from records.importing.sheets import REMEMBERED_CELLS, Cells
from records.importing.text import unguarded

# Where it is required, a log names each of these once and leaves the cells below blank.
REPEATED = ("date", "operation", "device", "supply", "test", "run")
_FREE_TEXT = ("note", "name", "lot", "id", "approval", "reason", "aliases", "supplier", "citation")
# A row with something here is an entry, however damaged.
_ENTERED = ("material", "quantity")
_SENTENCE = re.compile(r"\S+\s+\S+\s+\S|.*:$")


class RowKinds:
    def __init__(self, layout: Layout, titles: Titles, codes: Codes, answers: Answers) -> None:
        self._layout, self._titles, self._codes, self._answers = layout, titles, codes, answers
        self._columns = layout.table.by_name
        self._required = layout.required
        self._materials = lru_cache(REMEMBERED_CELLS)(self._materials_called)

    def is_ordinary(self, cells: Cells) -> bool:
        """A quick test that most rows of a large file pass."""
        when = cells.get("date") or cells.get("time") or " "
        return (
            when[0].isdigit()
            and all(map(cells.get, self._required))
            and not (self._layout.across or is_total_label(cells.get("material", "")))
        )

    def is_headings(self, line: Line) -> bool:
        chosen = self._layout.chosen.values()
        return bool(self._layout.top.heading_rows) and (
            all(squashed(line.at(h.place)) in map(squashed, h.parts) for h in chosen)
            and count_known(self._layout.table, line.cells) > 0
        )

    def summary_label(self, line: Line, cells: Cells) -> str:
        """Not an operator called Max, or a note that says Total."""
        places = {heading.place: name for name, heading in self._layout.chosen.items()}
        names = [cells[n] for n in self._required if n not in ("quantity", "unit") and cells[n]]
        words = [cell for cell in line.filled if not numbers.readings(cell) and cell.strip("-")]
        for place, label in enumerate(line.cells[:6]):
            is_statistic = place == 0 and words == [label] and is_summary_label(label)
            if is_statistic or is_total_label(label):
                column = places.get(place, "")
                is_aside = not column or column in _FREE_TEXT
                if not (names if is_aside else self._could_hold(column, label, cells)):
                    return label
        return ""

    def is_title(self, line: Line, cells: Cells) -> bool:
        """Words in a row of their own. Anything that could be a damaged record is not."""
        first, *others = line.filled
        if first.startswith("# "):
            return not all(map(cells.get, self._required)) or not others
        if others[1:] or AN_AMOUNT.search(first) or len(re.findall(r"[;,\t|]", first)) > 2:
            return False
        if all(self._suits(name, cells[name]) for name in self._required):
            return False
        if FURNITURE.match(first) or first.endswith(":"):
            return not self._begins_an_entry(cells)
        if others:
            is_entered = is_a_day(first) or any(map(cells.get, _ENTERED))
            return self._titles.knows(line.filled) and not is_entered
        if is_a_day(first) or self._titles.knows([first]):
            return True
        if any(cells.get(name) for name in _ENTERED) and line.at(0) != first:
            return False
        is_no_date = first in (cells.get("date"), cells.get("time")) and not re.search(r"\d", first)
        return (is_no_date or bool(_SENTENCE.match(first))) and not self._begins_an_entry(cells)

    def is_astray(self, title: Line) -> bool:
        """Whether a row above the headings has a figure, and a day or a material, in place."""
        cells = {name: title.at(each.place) for name, each in self._layout.chosen.items()}
        day = re.split(r"[T ]\d{1,2}:", cells.get("date") or cells.get("time", ""))[0]
        parts = (title.at(each.place) for each in self._layout.time_parts)
        is_dated = any(map(is_a_day, (day, *parts)))
        is_named = "material" in cells and self._suits("material", cells["material"])
        across = (title.at(each.place) for each in self._layout.across)
        return (is_dated or is_named) and (
            self._has_a_figure(cells) or any(map(numbers.readings, across))
        )

    def tell_of_another_use(self, cells: list[str], line: Line) -> bool:
        """Not the description of the row's own material, which may well end in 5 gal."""
        own = self._layout.chosen.get("material")
        is_alone = not cells[1:]
        known = self._materials(line.at(own.place)) if own and is_alone else set()
        return any(
            (cell[0].isdigit() and AN_AMOUNT.search(cell)) or self._materials(cell) - known
            for cell in cells
        )

    def records_nothing(self, line: Line, cells: Cells) -> bool:
        """A row dated in advance, or one with no thinner where the thinner's column is read."""
        is_cut_short = (
            bool(self._layout.grid.separator) and len(line.cells) < self._layout.top.width
        )
        said = [text for name, text in cells.items() if name not in (*REPEATED, "unit")]
        is_usage = "material" in cells or "material" in self._answers.values
        is_dated = is_a_day(cells.get("date", ""))
        return is_usage and is_dated and not (is_cut_short or any(said))

    def _materials_called(self, text: str) -> set[Any]:
        return (
            set()
            if text.isdigit()
            else set(self._codes.candidates(text, *self._columns["material"].names))
        )

    def _begins_an_entry(self, cells: Cells) -> bool:
        has_figure = any(character.isdigit() for character in cells.get("quantity", ""))
        is_named = "material" in cells and self._suits("material", cells["material"])
        return has_figure or is_named or ("material" in cells and self._has_a_figure(cells))

    def _has_a_figure(self, cells: Cells) -> bool:
        return any(
            isinstance(self._columns[name].field, NumberField) and re.match(r"[<+]? ?\.?\d", text)
            for name, text in cells.items()
        )

    def _could_hold(self, column: str, label: str, cells: Cells) -> bool:
        """A plant may well have a product called Total Seal."""
        field: Any = self._columns[column].field
        if isinstance(field, models.ForeignKey):
            return bool(self._codes.candidates(label, *self._columns[column].names)) or (
                all(map(cells.get, self._required)) and len(label.split()) > 1
            )
        is_text = isinstance(field, models.CharField)
        return is_text and all(map(cells.get, self._required))

    def _suits(self, name: str, text: str) -> bool:
        """For rows of a cell or two, such as an operation called Paint line 2 and its start."""
        column = self._columns[name]
        if column.names:
            return bool(text and self._codes.candidates(unguarded(text), *column.names))
        if column.field.choices:
            return spellings.word(column, text) in dict(column.field.flatchoices)
        return bool(text) if isinstance(column.field, models.CharField) else text[:1].isdigit()


def is_a_day(text: str) -> bool:
    is_figure = bool(numbers.readings(text))
    return not is_figure and any(not when.is_month for when in dates.readings(text, 2000).values())
