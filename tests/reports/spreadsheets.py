"""Reading workbooks, changing them as an auditor would, and having LibreOffice calculate them."""

import io
import shutil
import subprocess

import openpyxl

from reports.workbook import write_workbook
from tests.stack import unavailable
from voc_engine.spans import ALL_TIME


def exported(facility, days=ALL_TIME, operations=()):
    output = io.BytesIO()
    write_workbook(facility, output, days, operations)
    return output.getvalue()


def formulas(content):
    """Saved again, it has none of the formulas' stored results: openpyxl drops them."""
    return openpyxl.load_workbook(io.BytesIO(content))


def values(content):
    return openpyxl.load_workbook(io.BytesIO(content), data_only=True)


def cells(sheet, **wanted):
    """Its rows as cells by heading. `wanted` picks them by columns with one-word headings."""
    headings, *rest = sheet.iter_rows()
    rows = [{head.value: cell for head, cell in zip(headings, row, strict=True)} for row in rest]
    return [row for row in rows if all(row[key].value == wanted[key] for key in wanted)]


def rows(sheet, **wanted):
    return [{key: cell.value for key, cell in row.items()} for row in cells(sheet, **wanted)]


def calculated(workbooks, folder):
    """The values that LibreOffice works out for each of some named workbooks, in one run."""
    if not (soffice := shutil.which("soffice")):
        unavailable("LibreOffice (soffice) is not installed.")
    files = [folder / f"{name}.xlsx" for name in workbooks]
    for file, workbook in zip(files, workbooks.values(), strict=True):
        workbook.save(file)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    converting = ["--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    subprocess.run(
        [soffice, profile, *converting, *files], check=True, capture_output=True, timeout=300
    )
    return {file.stem: values((folder / "out" / file.name).read_bytes()) for file in files}
