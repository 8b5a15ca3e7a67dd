"""A temperature log's rows: events, bad qualities, and times spread over several columns."""

from collections.abc import Iterator

from records.importing.reading import dates, loggers, numbers
from records.importing.reading.body import Body
from records.importing.reading.grid import Line
from records.importing.sheets import Cells


class LoggerRows(Body):
    _last_day_and_time = "", ""

    def rows(self) -> Iterator[tuple[int, Cells]]:
        for line, cells in self.entries():
            if self._is_reading(line, cells):
                if self.layout.time_parts:
                    cells["time"] = self._whole_time(line)
                yield line.number, cells

    def _is_reading(self, line: Line, cells: Cells) -> bool:
        others = [(each, line.at(each.place)) for each in self._unread]
        if cells.get("temperature") or cells.get("outlet_temperature"):
            if bad := [text for heading, text in others if loggers.is_bad(heading, text)]:
                for name in cells.keys() & {"temperature", "outlet_temperature"}:
                    cells[name] = f"quality {bad[0]}"
        elif self.layout.is_log and any(text and not numbers.readings(text) for _, text in others):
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
            self._last_day_and_time = day, time
        return f"{day} {time}".strip()
