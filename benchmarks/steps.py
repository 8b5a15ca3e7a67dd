"""What is done to each of the three plants, in order."""

from collections.abc import Callable
from datetime import timedelta
from pathlib import Path
from statistics import median, median_low

from django.conf import settings
from django.db import connection

from benchmarks import floors, pages, saving
from benchmarks.measures import Measures
from benchmarks.plant import Plant, write_cap_set, write_oxidizer_set, write_usage_set
from benchmarks.running import run, serving, wait_for
from benchmarks.turns import Turns
from benchmarks.visitors import Visitor
from coatledger.cli.session import say
from facilities.models import Facility, Role, StaleMark
from voc_engine.spans import month_of

ROUNDS = 3
# Their 12-month limits bring a year of usage along.
WORKBOOK_LINES = 5


class Steps:
    def __init__(self, plant: Plant, folder: Path, turns: Turns) -> None:
        self._plant, self._folder, self._turns = plant, folder, turns
        with connection.cursor() as cursor:
            cursor.execute("SHOW server_version")
            self.measures = Measures(plant.usage_rows, postgresql=cursor.fetchone()[0])

    def for_tenth_plant(self) -> None:
        self._load("load usage", write_usage_set)
        self._recompute()
        results = self._folder / "results.csv"
        run("export", "results", f"--facility={self._plant.code}", output=results)

    def for_young_plant(self) -> None:
        self._load("load usage", write_usage_set)
        self._load("load readings", write_oxidizer_set)
        self._serve(with_crowd=False)

    def for_large_plant(self) -> None:
        self._load("load usage", write_usage_set)
        self.measures.seconds["COPY"] = floors.copy(self._folder, with_keys=False)
        self.measures.seconds["COPY, with the foreign keys"] = floors.copy(
            self._folder, with_keys=True
        )
        _settle()
        self._recompute()
        self._time("load the same usage again", "load", self._folder / "load usage")
        self._load("load readings", write_oxidizer_set)
        self._time("recompute, with the readings", "recompute")
        self._export()
        self._back_up()
        self._serve(with_crowd=True)

    def _recompute(self) -> None:
        """In turn with its floors, so that a spell of slowness in the machine meets them alike."""
        self._say("recompute")
        rounds = [
            (floors.group_by(fetched=False), floors.group_by(fetched=True), run("recompute"))
            for _ in range(ROUNDS)
        ]
        counted, fetched, costs = zip(*rounds, strict=True)
        self.measures.seconds["GROUP BY"] = median(fetched)
        self.measures.seconds["GROUP BY, with its sums left in the server"] = median(counted)
        self.measures.commands["recompute"] = median_low(costs)

    def _export(self) -> None:
        facility = f"--facility={self._plant.code}"
        month = month_of(self._plant.last_day + timedelta(days=1), -1)
        dates = f"--from={month.first}", f"--to={month.last}"
        records, workbook = (f"--output={self._folder / name}" for name in ("all.zip", "one.xlsx"))
        self._time("export results", "export", "results", facility)
        self._time("export records", "export", "records", facility, records)
        self._time("verify", "verify", self._folder / "all.zip")
        lines = self._plant.lines[:WORKBOOK_LINES]
        chosen = (*dates, *(f"--operation={line}" for line in lines))
        title = f"export workbook, a month of {len(lines)} lines"
        self._time(title, "export", "workbook", facility, workbook, *chosen)

    def _back_up(self) -> None:
        backup = self._folder / "backup.zip"
        self._time("backup", "backup", backup)
        self._time("restore", "restore", backup, home=self._folder / "restored")

    def _serve(self, *, with_crowd: bool) -> None:
        facility, measures, turns = Facility.objects.get(), self.measures, self._turns
        with serving() as port:
            manager = Visitor(facility, Role.MANAGER, port)
            # A first start takes a backup, which is otherwise the work of a night.
            wait_for(lambda: any(settings.BACKUP_FOLDER.glob("*.zip")))
            wait_for(lambda: not StaleMark.objects.exists())
            self._say("pages")
            measures.pages |= pages.measure(manager, facility, pages.of_plant(facility), turns)
            self._say("from an entry to its flag")
            measures.seconds["flag"] = saving.time_to_flag(manager, facility, turns, days_ago=1)

            self._load("load the cap", write_cap_set)
            measures.pages |= pages.measure(manager, facility, pages.of_cap(facility), turns)
            measures.seconds["flag with cap"] = saving.time_to_flag(
                manager, facility, turns, days_ago=3
            )
            if with_crowd:
                # For the other plant to end.
                turns.give_way()
                self._say("saving at once")
                measures.crowd = saving.crowd(facility, port)

    def _load(self, title: str, write: Callable[[Plant, Path], Path]) -> None:
        self._time(title, "load", write(self._plant, self._folder / title))
        _settle()

    def _time(self, title: str, *arguments: object, home: Path | None = None) -> None:
        self._say(title)
        self.measures.commands[title] = run(*arguments, home=home)

    def _say(self, step: str) -> None:
        say(f"{self._plant.code}, {self._plant.usage_rows:,} rows: {step}…")


def _settle() -> None:
    """PostgreSQL would do this within minutes, in the middle of some other step."""
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE")
        cursor.execute("CHECKPOINT")
