"""Commands that back an installation up, and restore it."""

from pathlib import Path

import click

from coatledger.cli.session import installation, say


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, resolve_path=True, path_type=Path))
def backup(file: Path) -> None:
    """Write everything to FILE, attachments and history too. The server may be running."""
    with installation():
        from django.template.defaultfilters import filesizeformat

        from backups.backing_up import back_up

        back_up(file)
        say(f"Backed up {_facilities()} to {file} ({filesizeformat(file.stat().st_size)}).")


@click.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
def restore(file: Path) -> None:
    """Fill an empty installation from the backup in FILE."""
    # The schema must first be as it was when the backup was made.
    with installation(migrated=False):
        from backups import restoring

        say(f"Restoring {file}…")
        restored = restoring.restore(file)
        say(f"Restored {_facilities()}, as of {restored.made_at}.")
        for path in restored.set_aside:
            say(f"The data folder has a different {path.stem}. The backup's is {path}.")


def _facilities() -> str:
    from facilities.models import Facility

    return ", ".join(Facility.objects.values_list("code", flat=True)) or "no facilities"
