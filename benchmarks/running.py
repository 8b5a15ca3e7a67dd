"""Running Coatledger's real commands, and what they cost."""

import os
import re
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context
from pathlib import Path

from benchmarks.measures import Cost, Measures
from benchmarks.plant import Plant
from benchmarks.turns import Turns
from coatledger.cli.session import installation

COATLEDGER = (sys.executable, "-m", "coatledger")
PATIENCE_SECONDS = 600
# The unit of ru_maxrss, in bytes.
MEMORY_UNIT = 1 if sys.platform == "darwin" else 1024
# A process's peak memory starts at its parent's, so each command is given a small parent.
MEASURING = """
import os, sys
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
print(usage.ru_maxrss, file=sys.stderr)
sys.exit(os.waitstatus_to_exitcode(status))
"""


def measure(scratch: Path, **plants: Plant) -> dict[str, Measures]:
    """One plant, or two by turns. Each has a process, since Django keeps to one database."""
    turns = Turns.pair() if len(plants) > 1 else (Turns(),)
    with ProcessPoolExecutor(len(plants), get_context("spawn")) as processes:
        running = {
            part: processes.submit(_measure_here, part, plant, scratch / part, turn)
            for (part, plant), turn in zip(plants.items(), turns, strict=True)
        }
        return {part: each.result() for part, each in running.items()}


def _measure_here(part: str, plant: Plant, folder: Path, turns: Turns) -> Measures:
    os.environ["COATLEDGER_HOME"] = str(folder / "home")
    with turns.taking_part(), installation():
        from benchmarks.steps import Steps

        steps = Steps(plant, folder, turns)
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


def wait_for(condition: Callable[[], bool]) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            raise RuntimeError("The worker did not catch up.")
        time.sleep(0.01)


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
