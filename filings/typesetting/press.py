"""Reads a report as JSON from standard input, and writes its PDF to standard output.

It runs as a process of its own because Typst keeps the memory that a long report took.
"""

import sys
from pathlib import Path

import typst

if __name__ == "__main__":
    folder = Path(__file__).parent
    pdf = typst.compile(
        folder / "report.typ",
        root=folder,
        ignore_system_fonts=True,
        sys_inputs={"report": sys.stdin.read()},
        # Tags on every cell make a long report fifteen times the size, and it is kept for good.
        pdf_tags=False,
    )
    sys.stdout.buffer.write(pdf)
