"""A temperature log's rows: events, bad qualities, and times spread over several columns."""

from collections.abc import Iterator
from functools import cached_property

from records.importing.reading import dates, loggers, numbers
from records.importing.reading.body import Body
from records.importing.reading.grid import Line
from records.importing.reading.headings import Heading
from records.importing.report import quoted
from records.importing.sheets import Cells


class LoggerRows(Body):
    _last_day_and_time = "", ""
    # Of the rows so far that have the same date.
    _first_time, _has_gone_forward = "", False

    def rows(self) -> Iterator[tuple[int, Cells]]:
        for line, cells in self.entries():
            # An event may be the row that gives the next date.
            if self.layout.time_parts:
                cells["time"] = self._whole_time(line)
            if self._is_reading(line, cells):
                yield line.number, cells

    def take_title(self, line: Line) -> None:
        self._last_day_and_time = "", ""
        super().take_title(line)

    @cached_property
    def _verdicts(self) -> list[tuple[Heading, str]]:
        chosen, unread = self.layout.chosen, self._unread
        return [(each, name) for each in unread for name in loggers.judged_by(each, chosen, unread)]

    def _is_reading(self, line: Line, cells: Cells) -> bool:
        others = (line.at(each.place) for each in self._unread)
        if cells.get("temperature") or cells.get("outlet_temperature"):
            for heading, name in self._verdicts:
                if loggers.is_bad(heading, text := line.at(heading.place)):
                    cells[name] = f"quality {text}"
        elif self.layout.is_log and any(text and not numbers.readings(text) for text in others):
            self.note("skipped an event with no reading", line.number)
            return False
        return True

    def _whole_time(self, line: Line) -> str:
        """A blank date repeats the one above, but not past midnight."""
        parts = self.layout.time_parts
        day, *rest = (line.at(each.place) for each in parts)
        time = " ".join(rest)
        if parts[0] != self.layout.chosen["time"]:
            last_day, last_time = self._last_day_and_time
            day = day or (last_day if dates.is_later(time, last_time) else "")
            if day != last_day:
                self._first_time, self._has_gone_forward = time, False
            elif day and time[:2] != last_time[:2] and self.layout.is_log:
                self._check_order(line, time, last_time)
            self._last_day_and_time = day, time
        return f"{day} {time}".strip()

    def _check_order(self, line: Line, time: str, last_time: str) -> None:
        """A night shift may keep its first date, and a round sheet may leave out the PM."""
        if dates.is_later(time, last_time):
            self._has_gone_forward = True
        elif self._has_gone_forward and dates.is_later(self._first_time, time):
            message = f"{quoted(time)} comes after {quoted(last_time)} on the same date."
            self.fault(line.number, f"{message} Is it PM, or the next day?")
