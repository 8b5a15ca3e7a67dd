"""Coatledger as it is installed outside the checkout."""

import io
import re
import subprocess
import tomllib
import zipfile
from contextlib import contextmanager

import pypdf
import requests

from tests.plants import rows_of
from tests.stack import ROOT, Server

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())


def test_it_holds_every_file_of_the_product_and_nothing_else(wheel):
    packages = {path.parent for path in ROOT.glob("*/__init__.py")}
    expected = {
        re.sub("^templates/", "coatledger/templates/", str(path.relative_to(ROOT)))
        for folder in (packages - {ROOT / "tests", ROOT / "benchmarks"}) | {ROOT / "templates"}
        for path in folder.rglob("[!.]*")
        if path.is_file() and "__pycache__" not in path.parts
    }
    with zipfile.ZipFile(wheel.file) as archive:
        assert {name for name in archive.namelist() if ".dist-info/" not in name} == expected


def test_it_names_its_release_and_sees_neither_the_checkout_nor_the_test_tools(wheel):
    release = PROJECT["project"]["version"]
    assert wheel.run(["coatledger", "--version"]).stdout == f"coatledger, version {release}\n"
    where = wheel.run(["python", "-c", "import records; print(records.__file__)"]).stdout
    assert where.startswith(str(wheel.site_packages))
    for module in ("tests", "pytest"):
        assert "ModuleNotFoundError" in wheel.run(["python", "-c", f"import {module}"]).stderr


@contextmanager
def demo(wheel, environment):
    command = ["coatledger", "demo", "--port=0", "--password=made-up"]
    with wheel.start(command, environment, stdout=subprocess.PIPE) as process:
        try:
            yield Server(process)
        finally:
            process.terminate()
            process.wait(60)


@contextmanager
def signed_in(address, login):
    with requests.Session() as session:
        session.trust_env = False
        session.hooks["response"].append(lambda response, **sent: response.raise_for_status())
        token = session.get(f"{address}/sign-in/").cookies["csrftoken"]
        typed = {"username": login, "password": "made-up", "csrfmiddlewaretoken": token}
        session.post(f"{address}/sign-in/", typed)
        yield lambda path: session.get(address + path)


def test_the_demo_answers_in_time_with_its_pages_and_reports_and_keeps_to_its_own_folder(wheel):
    home = wheel.own_folder("demo")
    # It would fail at once if it tried this database, and sign nobody in behind this address.
    real = {
        "COATLEDGER_HOME": str(home),
        "DATABASE_URL": f"postgresql:///none?host={home}",
        "COATLEDGER_PUBLIC_URL": "https://127.0.0.1",
    }
    with demo(wheel, real) as server:
        # What two cores can do in 30 s. The clock would also count the tests that run beside it.
        assert server.processor_seconds() < 2 * 30
        with signed_in(server.address, "manager") as get:
            assert get("/healthz").json() == {"status": "ok"}
            pages = get("/facilities/1/").text + get("/api/v1/reference/").text
            static = set(re.findall(r'"(/static/[^"]+)"', pages))
            assert {name.rpartition(".")[2] for name in static} >= {"css", "js", "svg"}
            assert all(get(name).content for name in static)
            report = get("/facilities/1/reports/1.pdf").content
        export = ["coatledger", "export", "results", "--facility=METAL"]
        rows = rows_of(wheel.run(export, {"COATLEDGER_HOME": str(home / "demo")}).stdout)

    logins = re.findall(r"as (\w+) +with the password made-up", server.announcement)
    assert logins == ["staff", "manager", "auditor", "admin"]
    assert "Monthly record" in pypdf.PdfReader(io.BytesIO(report)).pages[0].extract_text()
    assert {row["status"] for row in rows} == {"complies", "exceeds", "incomplete"}
    assert len({row["end"][:7] for row in rows}) >= 14
    assert {path.name for path in home.iterdir()} == {"demo", "demo.lock"}
