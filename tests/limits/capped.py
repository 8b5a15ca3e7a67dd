"""Running many commands in one process, which cannot take more memory than the cap."""

import json
import resource
import time
from contextlib import redirect_stderr, redirect_stdout
from io import StringIO
from pathlib import Path

import click
import psutil

CAP = 400 * 1024**2


def cap_memory(pid=None):
    """What it has written to, as against the libraries that it has mapped. Linux only."""
    psutil.Process(pid).rlimit(resource.RLIMIT_DATA, (CAP, CAP))


def run_all(path):
    """For `manage.py shell`, which has started the database outside the cap."""
    from coatledger.cli import main

    cap_memory()
    resource.setrlimit(resource.RLIMIT_CPU, (90, 90))
    outcomes = {}
    for name, arguments in json.loads(Path(path).read_text()).items():
        said, start = StringIO(), time.process_time()
        try:
            with redirect_stderr(said), redirect_stdout(said):
                main(arguments, standalone_mode=False)
            ending = "done"
        except click.ClickException as refusal:
            ending = "refused"
            said.write(refusal.format_message())
        except Exception as error:
            ending = repr(error)
        outcomes[name] = ending, said.getvalue(), time.process_time() - start
    try:
        bytes(CAP)
    except MemoryError:
        print(json.dumps(outcomes))
