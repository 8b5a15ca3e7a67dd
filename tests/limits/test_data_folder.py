import os
import stat

import pytest

from coatledger import home


def mode_of(path):
    return stat.S_IMODE(path.stat().st_mode)


@pytest.mark.parametrize("inside", [[], ["lost+found"], ["postgres", "backups", "demo"]])
def test_a_data_folder_that_was_left_open_is_closed(tmp_path, inside):
    folder = tmp_path / "data"
    for each in (folder, *(folder / name for name in inside)):
        each.mkdir()
    tmp_path.chmod(0o755)
    folder.chmod(0o767)
    home.secret_key(folder)
    assert (mode_of(tmp_path), mode_of(folder)) == (0o755, 0o700)


@pytest.mark.parametrize("why", ["shared", "sticky", "home", "another's"])
def test_a_folder_that_is_not_coatledgers_stays_as_it_is(tmp_path, monkeypatch, why):
    mode = 0o1777 if why == "sticky" else 0o755
    tmp_path.chmod(mode)
    if why == "shared":
        (tmp_path / "website").mkdir()
    elif why == "home":
        monkeypatch.setenv("HOME", str(tmp_path))
    elif why == "another's":
        monkeypatch.setattr(os, "geteuid", lambda: tmp_path.stat().st_uid + 1)
    home.secret_key(tmp_path)
    assert (mode_of(tmp_path), mode_of(tmp_path / "secret-key")) == (mode, 0o600)
