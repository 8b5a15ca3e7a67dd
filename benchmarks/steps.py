"""What is done to each of the three plants, in order."""

from collections.abc import Callable
from datetime import timedelta
from pathlib import Path

from django.db import connection

from benchmarks import floors, pages, saving
from benchmarks.measures import Measures
from benchmarks.plant import Plant, write_cap_set, write_oxidizer_set, write_usage_set
from benchmarks.running import run, serving
from benchmarks.visitors import Visitor
from coatledger.cli.session import say
from facilities.models import Facility, Role
from voc_engine.spans import month_of


class Steps:
    def __init__(self, plant: Plant, folder: Path) -> None:
        self._plant, self._folder = plant, folder
        self.measures = Measures(plant.usage_rows)

    def for_tenth_plant(self) -> None:
        self._usage()
        results = self._folder / "results.csv"
        run("export", "results", f"--facility={self._plant.code}", output=results)

    def for_young_plant(self) -> None:
        self._load("load usage", write_usage_set)
        self._load("load readings", write_oxidizer_set)
        self._serve(with_crowd=False)

    def for_large_plant(self) -> None:
        self._usage()
        self.measures.seconds["GROUP BY"] = floors.group_by()
        self.measures.seconds["COPY"] = floors.copy(self._folder)
        self._time("load the same usage again", "load", self._folder / "load usage")
        self._load("load readings", write_oxidizer_set)
        self._time("recompute, with the readings", "recompute")
        self._export()
        self._serve(with_crowd=True)

    def _usage(self) -> None:
        self._load("load usage", write_usage_set)
        self._say("recompute")
        self.measures.commands["recompute"] = sorted(run("recompute") for _ in range(3))[1]

    def _export(self) -> None:
        facility = f"--facility={self._plant.code}"
        month = month_of(self._plant.last_day + timedelta(days=1), -1)
        dates = f"--from={month.first}", f"--to={month.last}"
        records, workbook = (f"--output={self._folder / name}" for name in ("all.zip", "one.xlsx"))
        self._time("export results", "export", "results", facility)
        self._time("export records", "export", "records", facility, records)
        self._time("export workbook, a month", "export", "workbook", facility, workbook, *dates)

    def _serve(self, *, with_crowd: bool) -> None:
        facility, measures = Facility.objects.get(), self.measures
        with serving() as port:
            manager = Visitor(facility, Role.MANAGER, port)
            self._say("pages")
            measures.pages |= pages.measure(manager, facility, pages.of_plant(facility))
            self._say("from an entry to its flag")
            measures.seconds["flag"] = saving.time_to_flag(manager, facility, days_ago=(1, 3))

            self._load("load the cap", write_cap_set)
            measures.pages |= pages.measure(manager, facility, pages.of_cap(facility))
            measures.seconds["flag with cap"] = saving.time_to_flag(manager, facility, (5,))
            if with_crowd:
                self._time("recompute, with the readings and the cap", "recompute")
                self._say("saving at once")
                measures.crowd = saving.crowd(facility, port)

    def _load(self, title: str, write: Callable[[Plant, Path], Path]) -> None:
        self._time(title, "load", write(self._plant, self._folder / title))
        with connection.cursor() as cursor:
            # Autovacuum would do this within minutes, in the middle of some other step.
            cursor.execute("VACUUM ANALYZE")
            cursor.execute("CHECKPOINT")
            cursor.execute("SHOW server_version")
            self.measures.postgresql = cursor.fetchone()[0]

    def _time(self, title: str, *arguments: object) -> None:
        self._say(title)
        self.measures.commands[title] = run(*arguments)

    def _say(self, step: str) -> None:
        say(f"{self._plant.code}, {self._plant.usage_rows:,} rows: {step}…")
