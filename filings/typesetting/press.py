"""Turns a report's JSON into a PDF. As a script, from standard input to standard output."""

import subprocess
import sys
from pathlib import Path

import typst

FOLDER = Path(__file__).parent
MOST_SECONDS = 100


def press(report: str) -> bytes:
    return typst.compile(
        FOLDER / "report.typ",
        root=FOLDER,
        ignore_system_fonts=True,
        sys_inputs={"report": report},
        # Tags on every cell make a long report fifteen times the size, and it is kept for good.
        pdf_tags=False,
    )


def press_apart(report: str) -> bytes:
    """In a process of its own, because Typst keeps the memory that a long report took."""
    command = [sys.executable, "-P", __file__]
    return subprocess.check_output(command, input=report.encode(), timeout=MOST_SECONDS)


if __name__ == "__main__":
    sys.stdout.buffer.write(press(sys.stdin.buffer.read().decode()))
