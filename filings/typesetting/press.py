"""Runs Typst, in a process of its own, because it keeps the memory that a long report took.

A report that comes in several parts is typeset a part at a time. Their pages are then bound into
one PDF, and numbered.
"""

import json
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

import typst

FOLDER = Path(__file__).parent
MOST_SECONDS = 100


def pdf_of(parts: Sequence[Mapping[str, object]], cover: Mapping[str, object]) -> bytes:
    """`cover` is what all the parts have in common."""
    with tempfile.TemporaryDirectory() as scratch:
        files = [Path(scratch, f"part-{number}.pdf") for number in range(len(parts))]
        contents = [
            json.loads(compile_apart("report.typ", json.dumps({**cover, **part}), file))
            for part, file in zip(parts, files, strict=True)
        ]
        if len(parts) == 1:
            return files[0].read_bytes()
        bound = Path(scratch, "bound.pdf")
        compile_apart("binding.typ", json.dumps({**cover, "parts": contents}), bound)
        return bound.read_bytes()


def compile_apart(layout: str, report: str, output: Path) -> str:
    command = [sys.executable, "-P", __file__, layout, str(output)]
    return subprocess.check_output(command, input=report.encode(), timeout=MOST_SECONDS).decode()


def compile_here(layout: str, report: str, output: Path) -> str:
    """Returns the layout's `<contents>`, as JSON. It can read only the output's folder."""
    source = output.with_name(layout)
    shutil.copy(FOLDER / layout, source)
    compiler = typst.Compiler(
        source,
        root=output.parent,
        ignore_system_fonts=True,
        sys_inputs={"report": report},
    )
    # Tags on every cell make a long report fifteen times the size, and it is kept for good.
    compiler.compile(output=output, pdf_tags=False)
    return compiler.query("<contents>", field="value")


if __name__ == "__main__":
    answer = compile_here(sys.argv[1], sys.stdin.buffer.read().decode(), Path(sys.argv[2]))
    sys.stdout.buffer.write(answer.encode())
