"""Running Coatledger's real commands, and what they cost."""

import os
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context
from pathlib import Path

from benchmarks.measures import Cost, Measures
from benchmarks.plant import Plant
from coatledger.cli.session import installation

COATLEDGER = (sys.executable, "-m", "coatledger")
# The unit of ru_maxrss, in bytes.
MEMORY_UNIT = 1 if sys.platform == "darwin" else 1024
# A process's peak memory starts at its parent's, so each command is given a small parent.
MEASURING = """
import os, sys
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
print(usage.ru_maxrss, file=sys.stderr)
sys.exit(os.waitstatus_to_exitcode(status))
"""


def measure(part: str, plant: Plant, folder: Path) -> Measures:
    """In a process of its own, since Django keeps to one database."""
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        return process.submit(_measure_here, part, plant, folder).result()


def _measure_here(part: str, plant: Plant, folder: Path) -> Measures:
    os.environ["COATLEDGER_HOME"] = str(folder / "home")
    with installation():
        from benchmarks.steps import Steps

        steps = Steps(plant, folder)
        getattr(steps, f"for_{part}_plant")()
        return steps.measures


def run(*arguments: object, output: Path = Path(os.devnull), home: Path | None = None) -> Cost:
    """From the start of the process to its end, with PostgreSQL running unless in a new `home`."""
    command = [sys.executable, "-S", "-c", MEASURING, *COATLEDGER, *map(str, arguments)]
    environment = os.environ | ({"COATLEDGER_HOME": str(home)} if home else {})
    began = time.perf_counter()
    with output.open("wb") as stdout:
        done = subprocess.run(
            command, env=environment, stdout=stdout, stderr=subprocess.PIPE, text=True, check=False
        )
    if done.returncode:
        raise RuntimeError(f"{' '.join(map(str, arguments))} failed:\n{done.stderr}")
    return Cost(time.perf_counter() - began, int(done.stderr.split()[-1]) * MEMORY_UNIT / 1024**2)


@contextmanager
def serving() -> Iterator[int]:
    """Gives the port."""
    command = [*COATLEDGER, "serve", "--port=0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout
        try:
            address = re.search(r"http://[\d.]+:(\d+)", process.stdout.readline())
            if address is None:
                raise RuntimeError("The server did not start.")
            yield int(address[1])
        finally:
            process.terminate()
