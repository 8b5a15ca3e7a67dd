"""What the sample plants are written with."""

import csv
from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path
from random import Random

from coatledger.demo import TIME_ZONE
from voc_engine.spans import Span, month_of

SEED = 20260101
MONTHS = 14
HOLIDAYS = {(1, 1), (7, 4), (12, 25)}


class Book:
    """A made-up record set. The same code and day always give the same one."""

    def __init__(self, code: str, name: str, today: date, units: str = "us") -> None:
        self.code = code
        self.today = today
        self.first = month_of(today, -MONTHS).first
        self._random = Random(f"{SEED} {code}")
        self._tables: dict[str, list[dict[str, object]]] = defaultdict(list)
        self.add(
            "facility",
            code=code,
            name=f"{name} (made up)",
            timezone=TIME_ZONE,
            units=units,
            records_from=self.first,
            permit=f"SAMPLE-{code}",
        )

    def add(self, table: str, **row: object) -> None:
        """Write `from_` for the column `from`."""
        self._tables[table].append({name.rstrip("_"): value for name, value in row.items()})

    def operation(self, code: str, name: str, **more: object) -> None:
        self.add("operations", **{"code": code, "name": name, "start": self.first} | more)

    def material(self, code: str, name: str, kind: str, coat: str = "", **sheet: object) -> None:
        self.add("materials", code=code, name=name, kind=kind, coat=coat)
        if sheet:
            self.add("analyses", material=code, **sheet)

    def limit(self, code: str, operation: str, rule: str, **more: object) -> None:
        """`rule` is the method, period, limit and unit, with spaces between."""
        terms = dict(zip(("method", "period", "limit", "unit"), rule.split(), strict=True))
        self.add("requirements", code=code, operation=operation, from_=self.first, **terms, **more)

    def use(
        self, day: date | Span, operation: str, material: str, amount: str, **more: object
    ) -> None:
        quantity, unit = amount.split()
        row = {"date": day, "operation": operation, "material": material}
        self.add("usage", **row, quantity=quantity, unit=unit, **more)

    def about(self, usual: float, unit: str, spread: float = 0.25) -> str:
        """An amount near the usual one, as someone would write it down."""
        amount = usual * self._random.uniform(1 - spread, 1 + spread)
        return f"{amount:.0f} {unit}" if amount >= 20 else f"{amount:.1f} {unit}"

    def near(self, usual: float, spread: float = 0.25) -> int:
        return round(usual * self._random.uniform(1 - spread, 1 + spread))

    def chance(self, share: float) -> bool:
        return self._random.random() < share

    def workdays(self, operation: str) -> Iterator[date]:
        """Monday to Friday and today, marking the holidays as not run."""
        for day in Span(self.first, self.today).days():
            if day != self.today and day.weekday() < 5 and (day.month, day.day) in HOLIDAYS:
                self.add("idle", operation=operation, from_=day, to=day)
            elif day == self.today or day.weekday() < 5:
                yield day

    def workday(self, days_ago: int) -> date:
        """The workday on or before that many days ago."""
        day = self.today - timedelta(days=days_ago)
        while day.weekday() >= 5 or (day.month, day.day) in HOLIDAYS:
            day -= timedelta(days=1)
        return day

    def closed_months(self) -> list[Span]:
        return list(Span(self.first, self.today).months())[:-1]

    def write(self, parent: Path) -> Path:
        folder = parent / self.code
        folder.mkdir()
        for table, rows in self._tables.items():
            headings = list(dict.fromkeys(name for row in rows for name in row))
            with (folder / f"{table}.csv").open("w", newline="", encoding="utf-8") as file:
                writer = csv.DictWriter(file, headings)
                writer.writeheader()
                writer.writerows(rows)
        return folder
