"""`load`, `import` and `verify` on bad files, in one real process with little memory."""

import json
import re
import stat
import zipfile

import pytest

from tests import plants
from tests.limits import bad_files
from tests.limits.bad_files import MB, Swollen, zipped
from tests.stack import ROOT, Installation

# Of processor time. Most take a hundredth of it.
QUICK = 3
IMPORT = ["--facility=SHOP", "--table=usage"]
LIMIT = "code,operation,method,period,limit,unit,from\nOLD,B1,less-water,day,3.5,lb/gal,"


def refusals(folder):
    """Each command's arguments, and the words that it must answer with."""

    def saved(name, content):
        (folder / name).write_bytes(content)
        return folder / name

    for name, content, words in bad_files.workbooks():
        yield ["import", saved(name, content), *IMPORT], words
        if re.match("bomb|padded|lying|entities", name):
            yield ["load", folder / name], words
    for name, table, words in bad_files.tables():
        yield ["import", saved(f"{name}.csv", bad_files.written_out(table)), *IMPORT], words
    shop = {path.name: path.read_bytes() for path in (folder / "shop").iterdir()}
    for name, content, words in bad_files.record_sets({"facility.csv": shop["facility.csv"]}):
        yield ["load", saved(name, content)], words

    with zipfile.ZipFile(ROOT / "tests/reports/format-1.zip") as archive:
        exported = {name: archive.read(name) for name in archive.namelist()}
    for name, content, words in bad_files.record_sets(exported):
        yield ["verify", saved(f"exported-{name}", content)], words
    far = re.sub(rb'"as_of": "\d+', b'"as_of": "9999', exported["manifest.json"])
    for name, altered, words in [
        ("as-of", {"manifest.json": far}, "not in 1900 to 2199"),
        ("nested", {"manifest.json": b"[" * 100_000}, "manifest.json: It cannot be read"),
        ("manifest", {"manifest.json": Swollen(b"[],", 40)}, "larger than 1 MB"),
        ("checksums", {"SHA256SUMS": Swollen(b"\n", 1)}, r"10001 problem"),
    ]:
        yield ["verify", saved(f"{name}.zip", zipped(exported | altered))], words

    for kind, option in (("records", "--from=0001-01-01"), ("workbook", "--to=9999-12-31")):
        output = ["--output", folder / f"far-{kind}.xlsx"]
        yield ["export", kind, "--facility=SHOP", option, *output], "must be 1900 to 2199"

    # Sparse, so it takes no room.
    huge = plants.write(folder / "huge", {"facility": plants.SHOP["facility"]}) / "usage.csv"
    with huge.open("wb") as file:
        file.truncate(5000 * MB)
    yield ["import", huge, *IMPORT], "larger than 200 MB"
    yield ["load", huge.parent], "larger than 400 MB"
    yield ["load", huge], "A record set is a folder"

    usage = "date,operation,material,quantity,unit\n1925-03-04,B1,PAINT,1,gal"
    for name, tables, words in [
        ("year-1", {"requirements": LIMIT + "0001-01-01"}, "from: The year must be 1900 to 2199"),
        ("1925", {"usage": usage}, "date: Records cannot begin before 1990"),
        (
            "1900",
            {"facility": "code,name,timezone,records_from\nA,A,UTC,1900-01-01"},
            "before 1990",
        ),
    ]:
        tables = {"facility": plants.SHOP["facility"]} | tables
        yield ["load", plants.write(folder / name, tables)], words


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("files")


@pytest.fixture(scope="module")
def run(folder, tmp_path_factory):
    """The outcome of each command by its name, and the words due from those that must refuse."""
    shop = plants.write(folder / "shop", plants.SHOP)
    commands, due = {"shop": ["load", shop]}, {}
    commands["before"] = ["export", "records", "--facility=SHOP", "--output", folder / "before.zip"]
    for arguments, words in refusals(folder):
        name = " ".join(map(str, arguments)).replace(f"{folder}/", "")
        commands[name], due[name] = arguments, words
    commands["after"] = ["export", "records", "--facility=SHOP", "--output", folder / "after.zip"]
    commands["backup"] = ["backup", folder / "backup.zip"]

    (listing := folder / "commands.json").write_text(json.dumps(commands, default=str))
    installation = Installation(tmp_path_factory.mktemp("home"))
    printed = installation.shell(f"from tests.limits import capped; capped.run_all('{listing}')")
    assert printed, "The cap did not hold."
    return json.loads(printed), due


def test_each_bad_file_is_refused_quickly_and_says_why(run):
    outcomes, due = run
    amiss = [
        f"{name}: {ending} after {seconds:.1f} s, without “{due[name]}”: {said[-300:]}"
        for name, (ending, said, seconds) in outcomes.items()
        if name in due
        if ending != "refused" or seconds > QUICK or not re.search(due[name], said)
    ]
    assert not amiss, "\n".join(amiss)


def test_no_refusal_stores_anything(run, folder):
    def tables(name):
        with zipfile.ZipFile(folder / name) as archive:
            return [archive.read(f"{table}.csv") for table in plants.SHOP]

    assert tables("after.zip") == tables("before.zip")
    assert "Backed up SHOP to" in run[0]["backup"][1]


@pytest.mark.parametrize("name", ["after.zip", "backup.zip"])
def test_what_a_command_writes_is_for_its_user_alone(run, folder, name):
    assert stat.S_IMODE((folder / name).stat().st_mode) == 0o600
