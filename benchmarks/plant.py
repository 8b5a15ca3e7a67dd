"""A made-up plant of any size, written as record sets. The same size gives the same figures."""

import csv
import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

ZONE = ZoneInfo("America/New_York")
COATINGS, THINNERS, CLEANERS, MIXES = 200, 8, 3, 12
# The coatings that one line chooses from.
PALETTE = 14
LINES_PER_OXIDIZER = 2
MINUTES_BETWEEN_READINGS = 5

Row = Sequence[object]

_LIMIT_HEADINGS = "code,operation,method,period,limit,unit,from"


@dataclass(frozen=True)
class Plant:
    code: str
    operations: int
    days: int
    usage_rows: int
    readings: int = 0

    @property
    def last_day(self) -> date:
        """Yesterday, so that its pages are those of a plant that is up to date."""
        return datetime.now(ZONE).date() - timedelta(days=1)

    @property
    def first_day(self) -> date:
        return self.last_day - timedelta(days=self.days - 1)

    def shrunk(self, times: int) -> "Plant":
        """With a shorter history, and as busy a day."""
        days = self.days // times
        rows, readings = (each * days // self.days for each in (self.usage_rows, self.readings))
        return replace(self, days=days, usage_rows=rows, readings=readings)

    @property
    def lines(self) -> list[str]:
        return [f"L{number:02}" for number in range(1, self.operations + 1)]

    @property
    def oxidizers(self) -> list[str]:
        return [f"RTO{number}" for number in range(1, max(1, self.operations // 10) + 1)]


LARGE = Plant("LARGE", operations=50, days=1826, usage_rows=1_000_000, readings=2_600_000)
TENTH = Plant("TENTH", operations=5, days=1826, usage_rows=100_000, readings=260_000)
# As busy as the large plant, but only a month old.
YOUNG = Plant("YOUNG", operations=50, days=31, usage_rows=16_977, readings=44_140)


def write_usage_set(plant: Plant, folder: Path) -> Path:
    """Its lines, materials, limits and usage."""
    _write_facility(plant, folder)
    lines = [(line, f"Line {line[1:]}", plant.first_day, "mon-sun") for line in plant.lines]
    _write(folder, "operations", "code,name,start,workdays", lines)
    _write(folder, "materials", "code,name,kind", _materials())
    analysed = "material,effective,density,density_unit,voc_wt_pct,water_wt_pct,solids_vol_pct"
    _write(folder, "analyses", analysed, _analyses(plant))
    _write(folder, "mixes", "code,material,parts", _mixes())
    _write(folder, "requirements", _LIMIT_HEADINGS, _limits(plant))
    _write(folder, "usage", "date,operation,material,quantity,unit", _usage(plant))
    return folder


def write_oxidizer_set(plant: Plant, folder: Path) -> Path:
    """The oxidizers of a fifth of its lines, with their tests and logs. Load it second."""
    _write_facility(plant, folder)
    devices, since = plant.oxidizers, plant.first_day
    served = zip(plant.lines, sorted(devices * LINES_PER_OXIDIZER), strict=False)
    runs = [(f"T-{device}", run) for device in devices for run in (1, 2, 3)]
    _write(folder, "devices", "code,kind", [(device, "thermal") for device in devices])
    _write(folder, "controls", "operation,device,from", [(*link, since) for link in served])
    tests = [(f"T-{device}", device, since, 90, "F") for device in devices]
    _write(folder, "tests", "code,device,date,capture_pct,temperature_unit", tests)
    timed = [(*run, 60, "0.004", 1500) for run in runs]
    _write(folder, "test-runs", "test,run,minutes,sample_dscm,temperature", timed)
    streams = [
        (*run, role, 9000, "dscm/h", ppm)
        for run in runs
        for role, ppm in (("inlet", 900), ("outlet", 18))
    ]
    _write(folder, "test-streams", "test,run,role,flow,flow_unit,ppm", streams)
    _write(folder, "temperatures", "device,time,temperature,unit,coating", _readings(plant))
    return folder


def write_cap_set(plant: Plant, folder: Path) -> Path:
    """A 12-month cap on the whole facility, so that every entry bears on a year of every line."""
    _write_facility(plant, folder)
    cap = ("CAP", "", "voc-emitted", "12-months", 40 * plant.operations, "ton", plant.first_day)
    _write(folder, "requirements", _LIMIT_HEADINGS, [cap])
    return folder


def _usage(plant: Plant) -> Iterator[Row]:
    """About eleven rows for each line and day, nearly all of them of different materials."""
    chance = random.Random(1)
    palettes = [chance.sample(range(COATINGS), PALETTE) for _ in plant.lines]
    line_days = plant.days * plant.operations
    for index in range(line_days):
        day, number = divmod(index, plant.operations)
        rows = plant.usage_rows * (index + 1) // line_days - plant.usage_rows * index // line_days
        coatings = chance.sample(palettes[number], rows - 4)
        # Now and then a line thins far too much, and breaks its daily limit.
        thinner = chance.uniform(15, 25) if chance.random() < 0.01 else chance.uniform(0.2, 2)
        amounts = [
            *((_coating(each), chance.uniform(1, 12), "gal") for each in coatings),
            (_coating(coatings[0]), chance.uniform(5, 60), "lb"),
            (f"X{number % MIXES:02}", chance.uniform(1, 8), "gal"),
            (f"T{number % THINNERS}", thinner, "gal"),
            (f"W{number % CLEANERS}", chance.uniform(0.5, 4), "qt"),
        ]
        on = plant.first_day + timedelta(days=day)
        for material, quantity, unit in amounts:
            yield on, plant.lines[number], material, f"{quantity:.2f}", unit


def _coating(number: int) -> str:
    return f"C{number:03}"


def _write_facility(plant: Plant, folder: Path) -> None:
    row = (plant.code, f"Made-up plant {plant.code}", ZONE.key, "us", plant.first_day)
    _write(folder, "facility", "code,name,timezone,units,records_from", [row])


def _materials() -> Iterator[Row]:
    yield from ((_coating(each), f"Coating {each}", "coating") for each in range(COATINGS))
    yield from ((f"T{each}", f"Thinner {each}", "thinner") for each in range(THINNERS))
    yield from ((f"W{each}", f"Gun wash {each}", "cleanup") for each in range(CLEANERS))


def _analyses(plant: Plant) -> Iterator[Row]:
    chance = random.Random(2)
    for number, (code, _, kind) in enumerate(_materials()):
        if kind != "coating":
            yield code, "", f"{chance.uniform(6.6, 7.3):.2f}", "lb/gal", 100, 0, 0
            continue
        # Every fifth coating gets a new data sheet halfway.
        halfway = plant.first_day + timedelta(days=plant.days // 2)
        for effective in ["", halfway] if number % 5 == 0 else [""]:
            density, voc, solids = (chance.uniform(*ends) for ends in ((9, 11), (24, 32), (50, 60)))
            yield code, effective, f"{density:.2f}", "lb/gal", f"{voc:.1f}", 0, f"{solids:.1f}"


def _mixes() -> Iterator[Row]:
    for number in range(MIXES):
        yield f"X{number:02}", _coating(number), 4
        yield f"X{number:02}", _coating(number + MIXES), 1
        yield f"X{number:02}", f"T{number % THINNERS}", "0.5"


def _limits(plant: Plant) -> Iterator[Row]:
    since = plant.first_day
    for line in plant.lines:
        yield f"{line}-DAY", line, "less-water", "day", "3.5", "lb/gal", since
        yield f"{line}-30", line, "solids-used", "30-days", "6.7", "lb/gal", since
        yield f"{line}-MONTH", line, "less-water-georgia", "month", "3.5", "lb/gal", since
        yield f"{line}-YEAR", line, "voc-emitted", "12-months", 40, "ton", since


def _readings(plant: Plant) -> Iterator[Row]:
    """Each log runs up to last midnight, with a cold spell about once a month."""
    chance = random.Random(3)
    step = timedelta(minutes=MINUTES_BETWEEN_READINGS)
    end = datetime.combine(plant.last_day + timedelta(days=1), time.min, ZONE).astimezone(UTC)
    count = plant.readings // len(plant.oxidizers)
    for device in plant.oxidizers:
        cold_for = 0
        for back in range(count, 0, -1):
            cold_for = 48 if chance.random() < 1 / 9000 else max(0, cold_for - 1)
            degrees = chance.gauss(1400 if cold_for else 1505, 8)
            at = (end - back * step).astimezone(ZONE)
            yield device, at.isoformat(), f"{degrees:.1f}", "F", "yes"


def _write(folder: Path, table: str, headings: str, rows: Iterable[Row]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    with (folder / f"{table}.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(headings.split(","))
        writer.writerows(rows)
