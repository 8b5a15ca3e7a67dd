"""Writing the sheets in the order in which they depend on one another."""

import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import IO

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from facilities.models import Facility, Operation
from reports.current import current_results
from reports.workbook.about import About
from reports.workbook.amounts import Amounts
from reports.workbook.contents import Contents, contents_sheet
from reports.workbook.coverage import Coverage
from reports.workbook.credits import Credits, credits_sheet
from reports.workbook.devices import Devices
from reports.workbook.exemption import Exemption
from reports.workbook.limits import Limits
from reports.workbook.materials import Materials
from reports.workbook.portions import Portions
from reports.workbook.results import Results, results_sheet
from reports.workbook.sheets import Book
from reports.workbook.size import refuse_if_too_large
from reports.workbook.stack_tests import StackTests
from reports.workbook.transfer import Transfers
from reports.workbook.units import Units
from reports.workbook.usage import Entries
from reports.workbook.working import working_sheet
from voc_engine.spans import Span

# The rest of the time goes to packing the file.
ROWS_SHARE = 0.85
ROWS_PER_REPORT = 1000


def write_workbook(
    facility: Facility,
    output: IO[bytes],
    days: Span,
    operations: Sequence[Operation] = (),
    progress: Callable[[float], None] = lambda share: None,
) -> None:
    """The results that end in `days`, of `operations` or else of all, with what they depend on.

    `progress` is told the share that is done, from inside the snapshot's transaction. If a sheet
    cannot hold its rows, this raises `WorkbookTooLargeError` with nothing written to `output`.
    """
    with _workbook(output) as workbook, current_results(facility):
        coverage = Coverage(facility, days, operations)
        rows = refuse_if_too_large(coverage)

        title = f"{facility.name}: VOC records and results"
        workbook.set_properties({"title": title, "author": "Coatledger"})
        book = Book(workbook, title, is_metric=facility.is_metric)
        for step, done in enumerate(_write_sheets(book, coverage)):
            if step % ROWS_PER_REPORT == 0:
                progress(ROWS_SHARE * done / rows)
    progress(1.0)


@contextmanager
def _workbook(output: IO[bytes]) -> Iterator[xlsxwriter.Workbook]:
    """Rows go to scratch files as they are written, and to `output` only if all goes well."""
    with tempfile.TemporaryDirectory() as scratch:
        options = {"constant_memory": True, "tmpdir": scratch, "use_zip64": True}
        workbook = xlsxwriter.Workbook(output, options)
        try:
            yield workbook
            workbook.close()
        except FileCreateError as error:
            raise error.args[0] from None
        finally:
            for page in workbook.worksheets():
                page.row_data_fh.close()


def _write_sheets(book: Book, coverage: Coverage) -> Iterator[int]:
    """It yields how many entries and results are written so far."""
    about, units = About(book), Units(book)
    shown, working = results_sheet(book), working_sheet(book)
    limits, amounts = Limits(book, coverage, units), Amounts(book, coverage)
    entries = Entries(book, coverage)
    credited, held = credits_sheet(book), contents_sheet(book)
    # The tabs lead from the results back to the records.
    for sheet in (shown, working, limits.sheet, credited, amounts.sheet, entries.sheet, held):
        if sheet is not credited or coverage.devices:
            sheet.open()

    materials = Materials(book, coverage.catalogue)
    contents = Contents(held, units, materials)
    portions = Portions(amounts, contents, materials, Transfers(book, coverage))
    for logged in entries.write():
        portions.write(logged)
        yield entries.sheet.length

    devices, tests = Devices(book, coverage, amounts), StackTests(book, coverage)
    credits = Credits(credited, amounts, devices, tests)
    results = Results(shown, working, amounts, credits, Exemption(book, amounts, units), units)
    for limit in coverage.requirements:
        stated = limits.add(limit)
        for result, verdict in coverage.verdicts(limit):
            results.add(result, verdict, stated)
            yield entries.sheet.length + shown.length

    units.write()
    results.highlight()
    about.write(coverage, results)
    for sheet in book.sheets:
        sheet.finish()
