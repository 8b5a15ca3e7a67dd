"""Importing one table from one file: for the page and for the command alike."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from types import SimpleNamespace
from typing import Any, cast

from django.core.exceptions import ValidationError
from django.db import transaction

from facilities.editing import Author, Editor, editing
from facilities.jobs import Progress
from facilities.models import Facility, StoredFile
from records.importing import report as outcomes
from records.importing.answers import Answers, Ask
from records.importing.codes import Codes
from records.importing.loading import in_file_order, load_sheet
from records.importing.memory import remembered
from records.importing.reading.files import chosen_grids, open_grids
from records.importing.reading.heading_rows import find_top
from records.importing.reading.layout import Layout
from records.importing.reading.leftovers import amounts_left_out
from records.importing.reading.reader import Reader
from records.importing.report import Fault, RefusedError, Report
from records.importing.rows import Job, Row
from records.importing.tables import USAGE, Table
from records.importing.undoing import PARENTS, footprint_in
from records.models import Import, Material, Recipe

CHANGES = (outcomes.ADDED, outcomes.CORRECTED, outcomes.VOIDED)


def clean_cells(facility: Facility, table: Table, row: Row) -> list[str]:
    """A row that has been read, under the table's headings."""
    record = cast("Any", SimpleNamespace(facility=facility, **row.values))
    return [each.write(record) if each.fields[0] in row.values else "" for each in table.columns]


@dataclass
class Importer:
    """Runs once. What it found stays on it, whether or not anything was stored."""

    facility: Facility
    table: Table
    name: str
    content: bytes
    answers: Answers
    author: Author
    progress: Progress = lambda share: None
    # Is shown each row that could be read.
    watcher: Callable[[Row], None] = lambda row: None

    report: Report = field(default_factory=Report, init=False)
    sheets: list[str] = field(default_factory=list, init=False)
    layouts: list[Layout] = field(default_factory=list, init=False)
    codes: Codes = field(init=False)

    def __post_init__(self) -> None:
        self.codes = Codes(self.facility)

    @property
    def changes_anything(self) -> bool:
        return any(counts[each] for counts in self.report.outcomes.values() for each in CHANGES)

    @property
    def answers_used(self) -> Answers:
        """With what was remembered, and without matches that this file has no use for."""
        return replace(self.answers, matches=self.codes.matches_used)

    def rehearse(self) -> None:
        """Everything that storing would do, and then nothing of it is kept."""
        with transaction.atomic():
            self.store(wake=False)
            transaction.set_rollback(True)

    def store(self, *, wake: bool = True) -> Import | None:
        """All or nothing. None if the report has faults, or if the file holds nothing new."""
        try:
            self._lay_out()
            with editing(self.facility, self.author, wake=wake) as editor:
                models = dict.fromkeys((self.table.model, Recipe, *PARENTS))
                with footprint_in(*models) as footprint:
                    self._load(editor)
                if self.report.faults:
                    raise RefusedError
                return self._keep(editor, footprint) if self.changes_anything else None
        except RefusedError as refusal:
            self.report.faults = in_file_order([*self.report.faults, *refusal.faults])
            return None

    def _lay_out(self) -> None:
        grids = open_grids(self.name, self.content, self.table, self.answers, self.report)
        self.sheets = [grid.sheet for grid in grids]
        chosen = chosen_grids(self.name, grids, self.table, self.answers, self.report)
        tops = [find_top(grid, self.table, self.answers) for grid in chosen]
        self.answers, source = remembered(self.facility, self.table, tops[0], self.answers)
        if source:
            self.report.note(self.name, f"used the answers given for {source.name}")
        self.layouts = [Layout(top, self.table, self.answers) for top in tops]
        self.codes = Codes(self.facility, self.answers.matches)

    def _load(self, editor: Editor) -> None:
        self._create_materials(editor)
        for done, layout in enumerate(self.layouts):
            reader = Reader(layout, self.codes, self.answers, self.report, self.layouts)
            try:
                sheet = reader.sheet(partial(self._report_progress, done))
                watcher = partial(self._watch, sheet.name)
                load_sheet(Job(sheet, editor, self.codes, self.answers, self.report, watcher))
            except RefusedError as refusal:
                self.report.faults += refusal.faults
        for text, code in list(self.codes.recognised.items())[: outcomes.MOST_REMARKS]:
            self.report.note(self.name, f"took {outcomes.quoted(text)} for {code}")

    def _watch(self, file: str, row: Row) -> None:
        self.watcher(row)
        line = row.values.get("operation") if self.table is USAGE else None
        # A misread year would put the entry where no limit counts it.
        if line and row.values["day"] < line.start.replace(day=1):
            self.report.note(
                file, f"check the dates: {line.code} began on {line.start}", row.number
            )

    def _create_materials(self, editor: Editor) -> None:
        for code, kind in self.answers.create.items():
            if self.codes.candidates(code, Material):
                continue
            try:
                editor.add(Material(code=code, kind=kind))
            except ValidationError as error:
                message = f"{outcomes.quoted(code)} cannot be created. {' '.join(error.messages)}"
                self.report.add_fault(Fault(self.name, message, ask=Ask.MATCHES))
            else:
                self.codes.forget(Material)
                self.report.note(self.name, f"created the {kind} {code}, which needs an analysis")

    def _report_progress(self, sheets_done: int, share: float) -> None:
        self.progress((sheets_done + share) / len(self.layouts))

    def _keep(self, editor: Editor, footprint: dict[str, Any]) -> Import:
        layout = self.layouts[0]
        stored = Import(
            table=self.table.name,
            name=self.name[-255:],
            size=len(self.content),
            sha256=StoredFile.keep(self.content),
            # Leaving amounts out is decided anew each time, and never remembered.
            shape="" if amounts_left_out(layout, self.codes) else layout.top.shape,
            answers=self.answers_used.as_json(),
            summary=self.report.lines(),
            footprint=footprint,
        )
        editor.add(stored)
        return stored
