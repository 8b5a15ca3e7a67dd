"""The shapes in which recorders and historians write their channels."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from records.importing.reading.grid import MOST_COLUMNS, Grid, Line
from records.importing.reading.headings import Heading, meaning
from records.importing.reading.vocabulary import unit_named, value_named, words
from records.importing.tables import TEMPERATURES

_TIME_OF_DAY = re.compile(r"[0-9]:[0-9]{2}")
_SETTING = re.compile(r"interval|range|start|end|serial|version|model|file|title", re.IGNORECASE)
_ERROR_SETTING = re.compile(r"(over|under).?(range|flow)|error|burn.?out", re.IGNORECASE)
_GOOD_QUALITY = re.compile(r"(good.*|ok|valid|normal|192|216)?", re.IGNORECASE)
# Of the sensor. A fault of the burner is just when a reading matters.
_BAD_STATUS = re.compile(
    r"(bad|invalid|questionable|stale|uncertain|sensor|comm)\b.*|offline", re.IGNORECASE
)
_SET_POINT = {"sp", "sv", "set", "setpoint", "setpt", "stpt", "target", "limit", "alarm"}
_READING = {"pv", "actual", "firebox", "chamber", "combustion", "low", "min", "minimum"}
_VERDICTS = {"quality", "status", "valid"}
ZONE = {"zone", "timezone", "tz", "offset"}
_INDEX = {"number", "index", "scan", "record", "sample", "row", "id"}
# Best first. The rules ask for the average, and the minimum errs on the safe side of it.
_STATISTICS = ({"avg", "ave", "average", "mean"}, {"min", "minimum"}, {"max", "maximum"})
_ANY_STATISTIC = frozenset[str]().union(*_STATISTICS)


def has_time(line: Line) -> bool:
    return any(map(_TIME_OF_DAY.search, line.cells))


def time_place(line: Line) -> int | None:
    timed = (place for place, cell in enumerate(line.cells[:4]) if _TIME_OF_DAY.search(cell))
    return next(timed, None)


def channel_rows(lines: list[Line]) -> list[Line]:
    """A recorder describes its channels in several rows: number, tag, unit, kind."""
    runs = [list(run) for place, run in groupby(lines, time_place) if place is not None]
    if not runs:
        return []
    first = max(reversed(runs), key=len)[0]
    rows: list[Line] = []
    for line in reversed(lines[: lines.index(first)]):
        if len(line.filled) >= len(first.filled) - 2 and line.filled[1:]:
            if _SETTING.search(line.at(0)) or _ERROR_SETTING.search(line.at(0)):
                break
            rows.insert(0, line)
        elif rows:
            break
    return rows


def declared_error_codes(titles: list[Line]) -> set[str]:
    declaring = (line for line in titles if _ERROR_SETTING.search(line.filled[0]))
    return {code for line in declaring for code in line.filled[1:]}


def one_channel(headings: list[Heading]) -> Heading | None:
    """The column to read, if these are one channel's minimum, maximum and so on."""
    if len(headings) == 1:
        return headings[0]
    if len(set(map(_channel, headings))) == 1:
        for statistic in _STATISTICS:
            if len(found := [each for each in headings if words(each.text) & statistic]) == 1:
                return found[0]
    return None


def passed_over(unread: list[Heading], headings: list[Heading]) -> Iterator[Heading]:
    """Those of `unread` whose channel has a better column, as a maximum has in its minimum."""
    for heading in filter(is_temperature, unread):
        alike = [each for each in headings if _channel(each) == _channel(heading)]
        if one_channel(alike) not in (None, heading):
            yield heading


def _channel(heading: Heading) -> frozenset[str]:
    return words(heading.text) - _ANY_STATISTIC


def is_temperature(heading: Heading) -> bool:
    return heading.unit in ("C", "F") or "temperature" in words(heading.text)


def may_be_the_reading(heading: Heading) -> bool:
    """Though it says nothing of temperature."""
    said = words(heading.text)
    return bool(said) and said <= _READING


def is_statistics(line: Line) -> bool:
    return all(cell.casefold() in _ANY_STATISTIC for cell in line.filled)


def is_set_point(heading: Heading) -> bool:
    """It never dips, so taking it for the reading would hide every excursion."""
    return bool(words(heading.text) & _SET_POINT or re.search(r"\dS[PV]\b", heading.text))


def is_bookkeeping(heading: Heading) -> bool:
    said = words(heading.text)
    return said <= _INDEX or bool(said & {"quality", "status"})


def is_bad(heading: Heading, text: str) -> bool:
    """A quality must be good. A status may be many things, so it must say that it is bad."""
    said = words(heading.text)
    if "quality" in said:
        return not _GOOD_QUALITY.fullmatch(text)
    if said == {"valid"}:
        return value_named(text) == "no"
    return "status" in said and bool(_BAD_STATUS.fullmatch(text))


def judged_by(heading: Heading, chosen: dict[str, Heading], unread: list[Heading]) -> list[str]:
    """The columns whose quality it gives: those of the channel it names, or else the readings."""
    if not (said := words(heading.text)) & _VERDICTS:
        return []
    readings = [name for name in chosen if name.endswith("temperature")]
    if not (subject := said - _VERDICTS):
        return readings
    signals = [name for name in (*readings, "coating") if name in chosen]
    if named := [name for name in signals if subject <= words(chosen[name].text)]:
        return named
    is_of_another = any(subject <= words(each.text) for each in unread if each != heading)
    return readings if "quality" in said and not is_of_another else []


def tags_across(
    grid: Grid, titles: list[Line], headings: list[Heading], heading_row: int
) -> Grid | None:
    """A historian's row for each tag and time, turned into a column for each tag."""

    def named(*names: str) -> Heading | None:
        return next((each for each in headings if words(each.text) in map(words, names)), None)

    tag, value = named("tag", "tagname", "tag name", "channel", "point"), named("value", "reading")
    times = [h for h in headings if (m := meaning(TEMPERATURES, h.text)) and m.column == "time"]
    if not (tag and value and times):
        return None
    unit = named("unit", "uom")
    times += [each for each in headings if each not in times and _places_a_reading(each)]
    verdicts = [each for each in headings if words(each.text) & _VERDICTS]

    units: dict[str, str] = {}
    rows: dict[tuple[tuple[str, ...], int], tuple[int, dict[str, str]]] = {}
    # The same local time comes twice when the clocks go back.
    seen: dict[str, Counter[tuple[str, ...]]] = defaultdict(Counter)
    name = ""
    for line in grid.lines():
        if line.number <= heading_row or not line.filled:
            continue
        name = line.at(tag.place) or name
        stated = unit_named(line.at(unit.place)) if unit else value.unit
        units[name] = units.get(name) or stated
        time = tuple(line.at(each.place) for each in times)
        seen[name][time] += 1
        bad = [line.at(each.place) for each in verdicts if is_bad(each, line.at(each.place))]
        reading = line.at(value.place) + (f" {stated}" if stated not in ("", units[name]) else "")
        readings = rows.setdefault((time, seen[name][time]), (line.number, {}))[1]
        readings[name] = f"quality {bad[0]}" if bad else reading

    tags = list(units)[:MOST_COLUMNS]
    channels = [f"{name} ({units[name]})" if units[name] else name for name in tags]
    lines = [Line(heading_row, [*(each.text for each in times), *channels])] + [
        Line(number, [*time, *(readings.get(name, "") for name in tags)])
        for (time, _), (number, readings) in rows.items()
    ]
    return replace(grid, lines=[*titles, *lines].__iter__, is_rearranged=True)


def _places_a_reading(heading: Heading) -> bool:
    """Says whose it is, or completes its time."""
    found, said = meaning(TEMPERATURES, heading.text), words(heading.text)
    return bool(found and found.column == "device") or said == {"am", "pm"} or bool(said & ZONE)
