"""Checking a record set: its files against their checksums, and its figures against its records."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import IO, NamedTuple

from compliance.monitoring import midnights
from records.importing.report import MOST_FAULTS
from reports.csv_files import EXCURSION_HEADINGS, RESULT_HEADINGS, excursion_row, result_row
from reports.record_sets.archive import (
    EXCURSIONS,
    MANIFEST,
    RESULTS,
    Manifest,
    Package,
    UnreadableError,
    this_engine,
)
from reports.record_sets.reading import FileCatalogue, cells_in
from reports.record_sets.recomputing import Recomputation


class Figures(NamedTuple):
    """A file that follows from the tables."""

    name: str
    headings: Sequence[str]
    # The columns that tell its rows apart, and how to name a row by them.
    key: tuple[str, ...]
    title: str


_RESULTS = Figures(RESULTS, RESULT_HEADINGS, ("requirement", "end"), "{} ending {}")
_EXCURSIONS = Figures(EXCURSIONS, EXCURSION_HEADINGS, ("device", "kind", "start"), "{} {} from {}")


@dataclass
class Verification:
    faults: list[str] = field(default_factory=list)
    manifest: Manifest | None = None
    # How many were worked out again.
    results: int = 0
    excursions: int = 0

    def note(self, faults: Iterable[str]) -> None:
        for fault in faults:
            self.faults.append(fault)
            if len(self.faults) >= MOST_FAULTS:
                raise UnreadableError("There are too many problems to read on.")

    @property
    def compares_notes(self) -> bool:
        """Another release's engine may word them otherwise."""
        return self.manifest is not None and self.manifest.engine == this_engine()


def verify(file: IO[bytes]) -> Verification:
    """It uses the models and the engine, and never a database."""
    found = Verification()
    try:
        package = Package.of(file)
        found.note(package.alterations())
        found.manifest = Manifest.from_json(package.text_of(MANIFEST))
        _check_figures(package, found.manifest, found)
    except UnreadableError as error:
        found.faults.append(str(error))
    # Each cell is valid, but rows that were altered can break rules that the engine relies on.
    except (ArithmeticError, AssertionError, LookupError, TypeError, ValueError) as error:
        found.faults.append(f"The results cannot be worked out from these tables: {error!r}.")
    found.faults = list(dict.fromkeys(found.faults))
    return found


def _check_figures(package: Package, manifest: Manifest, found: Verification) -> None:
    catalogue = FileCatalogue(package, manifest.as_of)
    if catalogue.facility.code != manifest.facility:
        found.faults.append(f"{MANIFEST}: It is of {manifest.facility}, and facility.csv is not.")
    again = Recomputation(catalogue)

    results = [result_row(each) for each in again.results() if manifest.days.holds(each.end)]
    ignored = () if found.compares_notes else ("note",)
    found.note(_differences(package, _RESULTS, results, ignored))

    start, end = midnights(manifest.days, catalogue.facility.zone)
    chosen = [line for line in catalogue.plant.operations if line.code in manifest.operations]
    devices = {device.ref for line in chosen for device in line.devices}
    excursions = [
        excursion_row(each)
        for each in again.excursions
        if start < each.end <= end and (each.device_id in devices or not manifest.operations)
    ]
    found.note(_differences(package, _EXCURSIONS, excursions))
    found.results, found.excursions = len(results), len(excursions)


def _differences(
    package: Package,
    figures: Figures,
    recomputed: Iterable[Sequence[object]],
    ignored: Sequence[str] = (),
) -> Iterator[str]:
    places = [figures.headings.index(name) for name in figures.key]
    due = {tuple(str(row[place]) for place in places): row for row in recomputed}
    for number, stated in cells_in(package, figures.name):
        key = tuple(stated.get(name, "") for name in figures.key)
        where = f"{figures.name}, row {number}, {figures.title.format(*key)}"
        if key not in due:
            yield f"{where}: The records give no such row."
            continue
        differing = [
            f"{name} is {stated.get(name) or 'blank'}, but the records give {value or 'blank'}"
            for name, value in zip(figures.headings, map(str, due.pop(key)), strict=True)
            if stated.get(name) != value and name not in ignored
        ]
        if differing:
            yield f"{where}: {'; '.join(differing).removesuffix('.')}."
    for key in due:
        yield f"{figures.name}: It lacks {figures.title.format(*key)}, which the records give."
