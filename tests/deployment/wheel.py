"""The wheel, built here and installed in an environment that cannot see the checkout."""

import os
import pwd
import re
import shutil
import subprocess
import sys
from importlib import metadata
from pathlib import Path

from tests.stack import ROOT

VERSION = f"python{sys.version_info.major}.{sys.version_info.minor}"


class InstalledWheel:
    """It borrows the packages of requirements.txt and no others, so nothing is downloaded."""

    def __init__(self, folder):
        folder.chmod(0o755)
        self.folder, self.programs = folder, folder / "venv" / "bin"
        self.site_packages = folder / "venv" / "lib" / VERSION / "site-packages"
        python, self.user = _python_and_user()
        _call(sys.executable, "-m", "hatchling", "build", "--target=wheel", f"--directory={folder}")
        [self.file] = folder.glob("*.whl")
        _call(python, "-m", "venv", "--without-pip", folder / "venv")
        for path in _pinned_packages():
            (self.site_packages / path.name).symlink_to(path)
        # With no index, this fails unless the pins are all that the wheel asks for.
        pip = (sys.executable, "-m", "pip", "--python", self.programs / "python")
        _call(*pip, "install", "--no-index", self.file)

    def own_folder(self, name):
        """A new one, for the user that runs the programs."""
        path = self.folder / name
        path.mkdir(mode=0o700)
        self.hand_over(path)
        return path

    def hand_over(self, path):
        if self.user:
            shutil.chown(path, self.user)

    def start(self, command, environment, **options):
        """With nothing of this process's environment, not even a PostgreSQL on its PATH."""
        path = os.pathsep.join([str(self.programs), os.defpath])
        return subprocess.Popen(
            list(map(str, command)),
            env={"PATH": path, "LANG": "C.UTF-8"} | environment,
            cwd=self.folder,
            **_as_user(self.user) | options,
        )

    def run(self, command, environment=None):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        with self.start(command, environment or {}, **pipes) as process:
            try:
                output = process.communicate(timeout=180)
            finally:
                process.kill()
        return subprocess.CompletedProcess(command, process.returncode, *output)


def _call(*command):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    subprocess.run(
        command, cwd=ROOT, env=environment, check=True, stdout=subprocess.DEVNULL, umask=0o022
    )


def _pinned_packages():
    names = re.findall(r"^(\S+)==", (ROOT / "requirements.txt").read_text(), re.MULTILINE)
    packages = [package for name in names for package in metadata.distributions(name=name)]
    return {
        Path(package.locate_file(top))
        for package in packages
        for top in {file.parts[0] for file in package.files} - {"..", "__pycache__"}
    }


def _python_and_user():
    """In place of root, nobody, if that user can reach a Python and the borrowed packages."""
    if os.geteuid() == 0:
        borrowed = metadata.distribution("django").locate_file("django/__init__.py")
        for python in (Path(sys.executable).resolve(), Path("/usr/bin", VERSION)):
            trial = ["env", python, "-I", "-c", f"import venv; open({str(borrowed)!r})"]
            done = subprocess.run(trial, capture_output=True, check=False, **_as_user("nobody"))
            if done.returncode == 0:
                return python, "nobody"
    return sys.executable, None


def _as_user(name):
    return {"user": name, "group": pwd.getpwnam(name).pw_gid, "extra_groups": []} if name else {}
