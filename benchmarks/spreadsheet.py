"""The peer: the same results in the workbook that a plant would build, recalculated by LibreOffice.

It shares no arithmetic with Coatledger, so it also checks the results.
"""

import csv
import math
import subprocess
import time
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

import xlsxwriter

# A spreadsheet's day 0.
EPOCH = date(1899, 12, 30)
GALLONS = {"gal": 1, "qt": 0.25}

Row = dict[str, str]


class Peer(NamedTuple):
    seconds: float
    compared: int
    faults: list[str]


def recalculate(folder: Path) -> Peer:
    """`folder` holds a usage set and Coatledger's results. The time includes opening the file."""
    results = [
        row for row in _rows(folder / "results.csv") if not row["requirement"].endswith("YEAR")
    ]
    workbook = folder / "peer.xlsx"
    _write(workbook, folder / "load usage", results)

    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    office = ["soffice", profile, "--headless"]
    subprocess.run([*office, "--terminate_after_init"], check=True, capture_output=True)
    began = time.perf_counter()
    converting = [*office, "--convert-to", "csv", "--outdir", str(folder), str(workbook)]
    subprocess.run(converting, check=True, capture_output=True)
    seconds = time.perf_counter() - began

    faults = [
        f"LibreOffice has {theirs['value']} for {ours}."
        for ours, theirs in zip(results, _rows(folder / "peer.csv"), strict=True)
        if not math.isclose(float(ours["value"]), float(theirs["value"]), rel_tol=1e-8)
    ]
    return Peer(seconds, len(results), faults)


def _write(path: Path, records: Path, results: list[Row]) -> None:
    with xlsxwriter.Workbook(path, {"constant_memory": True}) as workbook:
        sheets = {name: workbook.add_worksheet(name) for name in ("results", "usage", "contents")}
        changed, contents = _contents(records)
        for index, (key, content) in enumerate(contents.items()):
            sheets["contents"].write_row(index, 0, (key, *content))

        rows = 0
        for rows, row in enumerate(_rows(records / "usage.csv"), start=1):
            logged = _serial(row["date"]), row["operation"], row["material"], row["unit"]
            key = f'C{rows}&"/"&D{rows}&IF(A{rows}<{_serial(changed)},"/old","/new")'
            lookups = (f"=E{rows}*VLOOKUP({key},contents!$A:$F,{n},FALSE)" for n in range(2, 6))
            _write_row(sheets["usage"], rows, *logged, float(row["quantity"]), *lookups)

        sheets["results"].write_row(0, 0, ("operation", "start", "end", "value"))
        for number, result in enumerate(results, start=2):
            line, day, voc = (f"usage!${each}$1:${each}${rows}" for each in "BAF")
            column = {"DAY": "G", "30": "H", "MONTH": "I"}[result["requirement"].split("-")[1]]
            span = f'{line},A{number},{day},">="&B{number},{day},"<="&C{number}'
            value = f"=SUMIFS({voc},{span})/SUMIFS(usage!${column}$1:${column}${rows},{span})"
            dates = _serial(result["start"]), _serial(result["end"])
            _write_row(sheets["results"], number, result["operation"], *dates, value)


def _write_row(sheet: Any, number: int, *cells: object) -> None:
    """A formula has no stored value, so it must be worked out."""
    for column, cell in enumerate(cells):
        is_formula = str(cell).startswith("=")
        sheet.write(number - 1, column, *((cell, None, "") if is_formula else (cell,)))


def _contents(records: Path) -> tuple[str, dict[str, tuple[float, ...]]]:
    """The day on which some data sheets changed, and what a unit of each product holds.

    That is pounds of VOC; and gallons in all, of solids, and of coating.
    """
    kinds = {row["code"]: row["kind"] for row in _rows(records / "materials.csv")}
    analyses = list(_rows(records / "analyses.csv"))
    parts: dict[str, dict[str, float]] = defaultdict(dict)
    for row in _rows(records / "mixes.csv"):
        parts[row["code"]][row["material"]] = float(row["parts"])

    contents = {}
    for age in ("old", "new"):
        sheets = {row["material"]: row for row in analyses if age == "new" or not row["effective"]}
        gallon = {code: _of_a_gallon(kinds[code], sheet) for code, sheet in sheets.items()}
        for mix, recipe in parts.items():
            shares = {code: part / sum(recipe.values()) for code, part in recipe.items()}
            gallon[mix] = tuple(sum(gallon[c][n] * s for c, s in shares.items()) for n in range(4))
        for code, figures in gallon.items():
            units = GALLONS | ({"lb": 1 / float(sheets[code]["density"])} if code in sheets else {})
            for unit, size in units.items():
                contents[f"{code}/{unit}/{age}"] = tuple(each * size for each in figures)
    return max(row["effective"] for row in analyses), contents


def _of_a_gallon(kind: str, sheet: Row) -> tuple[float, ...]:
    """The plant's materials hold no water. Cleanup solvent counts for nothing in these limits."""
    if kind == "cleanup":
        return 0, 0, 0, 0
    voc = float(sheet["density"]) * float(sheet["voc_wt_pct"]) / 100
    return voc, 1, float(sheet["solids_vol_pct"]) / 100, float(kind == "coating")


def _serial(day: str) -> int:
    return (date.fromisoformat(day) - EPOCH).days


def _rows(path: Path) -> Iterator[Row]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        yield from csv.DictReader(file)
