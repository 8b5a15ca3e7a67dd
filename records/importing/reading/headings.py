"""What a heading means: which column of the table, and in which unit or time zone."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from django.db.models import BooleanField

from facilities.fields import NumberField, TemperatureField
from records.importing.reading.grid import letter
from records.importing.reading.vocabulary import squashed, synonyms, unit_named, words
from records.importing.tables import Table
from records.models.analyses import CONTENT_FIELDS

LONGEST_HEADING = 200

# For a column of numbers, the columns that may hold its unit. A table has one of them at most.
_UNIT_COLUMNS = {
    **dict.fromkeys(("quantity", "limit", "reference", "reading"), ("unit",)),
    **dict.fromkeys(("temperature", "outlet_temperature"), ("temperature_unit", "unit")),
    **dict.fromkeys(CONTENT_FIELDS, ("content_unit",)),
    "density": ("density_unit",),
    "flow": ("flow_unit",),
    "container_size": ("container_unit",),
    "existing_recovery": ("existing_recovery_unit",),
}
_ZONE = re.compile(
    r"(?:(?<![a-z])(?:UTC|GMT|Zulu)|(?-i:(?<=[a-z])UTC))(?![a-z])"
    r"(?: offset:?)? ?(?:([+\N{MINUS SIGN}–-]) ?(\d{1,2}(?::?\d{2})?)(?!\d| ?min| ?sec))?",
    re.IGNORECASE,
)


def unit_column(table: Table, column: str) -> str:
    return next((name for name in _UNIT_COLUMNS.get(column, ()) if name in table.headings), "")


@dataclass(frozen=True)
class Heading:
    place: int
    # One for each row of headings that has something here.
    parts: tuple[str, ...]

    @cached_property
    def text(self) -> str:
        return " ".join(" ".join(self.parts).split())[:LONGEST_HEADING]

    @property
    def described(self) -> str:
        return f"{letter(self.place)}, “{self.text}”" if self.text else letter(self.place)

    @property
    def zone(self) -> str:
        named = _ZONE.search(self.text)
        if not (named and named[1]):
            return "UTC" if named else ""
        return f"UTC{'+' if named[1] == '+' else '-'}{named[2]}"

    @cached_property
    def unit(self) -> str:
        """For a column that the user has picked, whatever else its heading says."""
        stated = [*map(unit_named, self.parts), *(unit for _, unit, _ in _readings(self.text))]
        return next(filter(None, stated), "")

    def is_called(self, text: str) -> bool:
        return squashed(text) in map(squashed, (self.text, *self.parts, _segments(self.text)[0]))


class Meaning(NamedTuple):
    # Of several headings for one column, the lowest wins.
    rank: int
    column: str
    unit: str = ""


@lru_cache(4096)
def meaning(table: Table, text: str) -> Meaning | None:
    for column in table.headings:
        if squashed(column) == squashed(text.rstrip("*:")):
            return Meaning(-1, column)
    known = _known(table)
    for said, unit, is_whole in _readings(text[:LONGEST_HEADING]):
        found = known.get(said) if said else _measured_in(table, unit)
        if found and not is_whole and _is_changed_by_an_aside(table, found.column):
            return None
        if found and (not unit or unit_column(table, found.column)):
            return found._replace(unit=unit)
    return None


def count_known(table: Table, cells: list[str]) -> int:
    """How many different columns a row names. A bare unit is more often a row's own cell."""
    texts = (cell for cell in cells if cell and not cell[0].isdigit())
    found = {each.column: each for text in texts if (each := meaning(table, text))}
    return len(found) if any(not each.unit for each in found.values()) else 0


@cache
def _known(table: Table) -> dict[frozenset[str], Meaning]:
    ranked = sorted(
        (Meaning(rank, column), sorted(words(spelling)))
        for column in table.headings
        for rank, spelling in enumerate(synonyms(table.name, column))
    )
    return {frozenset(said): each for each, said in reversed(ranked) if said}


def _is_changed_by_an_aside(table: Table, name: str) -> bool:
    """As by `(per gallon of coating)` or `(0 = running)`. A logger's serial number does not."""
    field = table.by_name[name].field
    return isinstance(field, NumberField | BooleanField) and not isinstance(field, TemperatureField)


def _measured_in(table: Table, unit: str) -> Meaning | None:
    """A heading that is only a unit, such as `Gallons`, heads the first column that takes it."""
    for name in table.headings:
        units = table.by_name.get(unit_column(table, name))
        if units and unit in dict(units.field.flatchoices):
            return Meaning(1, name)
    return None


def _segments(text: str) -> list[str]:
    return [part.strip() for part in re.split(r"[()\[\],\uff08\uff09]", text) if part.strip()] or [
        ""
    ]


def _readings(text: str) -> Iterator[tuple[frozenset[str], str, bool]]:
    """Ways to take a heading as words and a unit: all of it first, then without its asides."""
    main, *asides = _segments(_ZONE.sub("", text))
    units = {aside: unit_named(re.sub(r"(?i)^in ", "", aside)) for aside in asides}
    stated = next(filter(None, units.values()), "")
    others_said = " ".join(each for each in asides if not units[each])
    for rest in dict.fromkeys((others_said, "")):
        yield words(f"{main} {rest}"), stated, rest == others_said
        tokens = re.sub(r"(?<=\w)°", " °", main).replace("_", " ").split()
        for cut in range(min(len(tokens), 3), 0, -1):
            for unit, others in ((tokens[:cut], tokens[cut:]), (tokens[-cut:], tokens[:-cut])):
                if named := unit_named(" ".join(unit)):
                    yield words(" ".join([*others, rest])), stated or named, rest == others_said
