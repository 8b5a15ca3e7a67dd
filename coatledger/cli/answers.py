"""The options that answer what a file leaves in doubt."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

from records.importing.answers import Answers

F = TypeVar("F", bound=Callable[..., Any])


def _pairs(name: str, field: str, metavar: str, explanation: str) -> Callable[[F], F]:
    def parse(context: click.Context, option: click.Parameter, given: list[str]) -> dict[str, str]:
        if not all("=" in each for each in given):
            raise click.BadParameter(f"Write it as {metavar}.")
        # A column's name has no = in it, and nor has the code that some text stands for.
        is_column = metavar.startswith("COLUMN")
        split = (each.split("=", 1) if is_column else each.rsplit("=", 1) for each in given)
        return {key.strip().lower() if is_column else key: value.strip() for key, value in split}

    return click.option(
        name, field, multiple=True, metavar=metavar, callback=parse, help=explanation
    )


def _all_of(*options: Callable[[F], F]) -> Callable[[F], F]:
    def decorate(command: F) -> F:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def _choice(name: str, choices: str, explanation: str) -> Callable[[F], F]:
    return click.option(name, type=click.Choice(choices.split()), help=explanation)


for_any_file = _all_of(
    click.option(
        "--replace", is_flag=True, help="Make rows that differ from stored ones corrections."
    ),
    click.option("--reason", default="", metavar="TEXT", help="Why, for the history of --replace."),
    click.option("--add", is_flag=True, help="Take usage rows as further uses, equal ones too."),
    _choice("--dates", "mdy dmy ymd", "The order of month, day and year."),
    _choice("--decimal", "point comma", "The decimal mark."),
    click.option(
        "--encoding", metavar="NAME", help="For text that is not Unicode, such as cp1250."
    ),
    click.option(
        "--timezone", metavar="ZONE", help="Of times with no offset: UTC, local or a name."
    ),
    click.option("--coating-hours", metavar="HOURS", help="Such as 'mon-fri 06:00-22:00'."),
    click.option(
        "--error-code",
        "error_codes",
        multiple=True,
        metavar="N",
        help="A logger's number for a gap.",
    ),
    _choice("--ranges", "worse", "Take a range's worse end, and mark the analysis an estimate."),
    _choice("--percent", "fractions as-written", "Whether 0.35 in a percent column is 35 %."),
    click.option("--ignore-totals", is_flag=True, help="Go on though a total does not match."),
    _pairs("--match", "matches", "TEXT=CODE", "Say which record a name stands for."),
)
for_one_file = _all_of(
    _pairs("--set", "values", "COLUMN=VALUE", "Fill a column wherever the file does not."),
    _pairs("--map", "columns", "COLUMN=HEADING", "Pick a column, by its heading or letter."),
    click.option(
        "--ignore", "ignored", multiple=True, metavar="HEADING", help="Leave a column out."
    ),
    click.option("--sheet", "sheets", multiple=True, metavar="NAME", help="A sheet, or * for all."),
    _pairs("--create", "create", "TEXT=KIND", "Create a coating, thinner or cleanup of that code."),
)


def answers_from(replace: bool, reason: str, **options: Any) -> Answers:
    if replace != bool(reason.strip()):
        raise click.UsageError("--replace and --reason TEXT go together.")
    if replace and options["add"]:
        raise click.UsageError("Choose either --replace or --add.")
    given = {name: list(v) if isinstance(v, tuple) else v for name, v in options.items() if v}
    return Answers.from_json(given | {"replace_because": reason.strip()})
