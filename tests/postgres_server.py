"""A PostgreSQL server apart from the embedded one: the oldest here that Coatledger supports."""

import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path
from shutil import chown

from coatledger.stack.installation import account, programs


def debian_programs():
    """The folder of Debian's programs, or None."""
    found = sorted(Path("/usr/lib/postgresql").glob("1[5-9]/bin/initdb"))
    return found[0].parent if found else None


@contextmanager
def postgres_server(*setting_up, password="unused", options="-h ''"):
    """Gives the folder of its socket. `setting_up` is for initdb, and `options` for the server."""
    binaries, user = debian_programs() or programs(), account() and account().pw_name

    def run(program, *arguments):
        command = [binaries / program, "-D", "data", *arguments]
        subprocess.run(command, cwd=folder, user=user, check=True, stdout=subprocess.DEVNULL)

    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "password").write_text(password, encoding="utf-8")
        if user:
            for path in (folder, Path(folder, "password")):
                chown(path, user)
        run("initdb", "--pwfile=password", "--auth-local=trust", "--no-sync", *setting_up)
        run("pg_ctl", "start", "--log=log", f"--options=-F -k {folder} {options}")
        try:
            yield folder
        finally:
            run("pg_ctl", "stop", "--mode=immediate")
