"""Brings .venv in step with a requirements file. `run` calls it with the system's Python."""

import fcntl
import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / "bin" / "python"
INPUTS = ("pyproject.toml", "requirements.txt", "requirements-dev.txt")


def fingerprint() -> str:
    # The folder is part of it, because a virtual environment does not survive being moved.
    contents = [os.fsencode(ROOT), *((ROOT / name).read_bytes() for name in INPUTS)]
    return hashlib.sha256(b"\0".join(contents)).hexdigest()


def is_installed(requirements: str) -> bool:
    stamp = VENV / f"{requirements}.installed"
    return PYTHON.exists() and stamp.exists() and stamp.read_text() == fingerprint()


def create() -> None:
    made_here = VENV / "made-in"
    if made_here.exists() and made_here.read_text() == str(ROOT) and PYTHON.exists():
        return
    shutil.rmtree(VENV, ignore_errors=True)
    try:
        venv.create(VENV, with_pip=True, symlinks=True)
    except (subprocess.CalledProcessError, SystemExit):
        sys.exit("Python's venv module does not work. On Debian or Ubuntu, install python3-venv.")
    made_here.write_text(str(ROOT))


def pip_install(*arguments: str) -> None:
    command = [str(PYTHON), "-m", "pip", "install", "-qq", "--disable-pip-version-check"]
    if subprocess.call([*command, "--no-compile", *arguments], stdin=subprocess.DEVNULL):
        sys.exit("Installing failed. Put right what pip says above, and run this again.")


def compile_packages() -> None:
    """Python compiles the few modules that are used, as they are used, unless told to keep none."""
    if sys.dont_write_bytecode:
        # Like pip, pass over the files in a package that are not meant to compile.
        subprocess.call([str(PYTHON), "-m", "compileall", "-qq", "-j0", str(VENV / "lib")])


def main(requirements: str) -> None:
    if is_installed(requirements):
        return
    with Path(__file__).open() as lock:
        # Two commands started together install once.
        fcntl.flock(lock, fcntl.LOCK_EX)
        if is_installed(requirements):
            return
        print(f"Installing into {VENV}. This takes a minute, once.")
        create()
        pip_install("--requirement", str(ROOT / requirements))
        pip_install("--no-deps", "--editable", str(ROOT))
        compile_packages()
        # The development requirements include the others.
        for name in {requirements, "requirements.txt"}:
            (VENV / f"{name}.installed").write_text(fingerprint())


if __name__ == "__main__":
    main(sys.argv[1])
