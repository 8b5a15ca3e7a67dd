"""Limits from the rules, to start a requirement from. They are data, in `presets.toml`."""

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from django.conf import settings

FILE_NAME = "presets.toml"
_FILLED = ("citation", "method", "period", "coat", "exempt_below_mg")


class Preset(NamedTuple):
    key: str
    label: str
    # What to say above the form.
    caution: str
    # The requirement's fields that it fills in.
    values: dict[str, str]


@dataclass(frozen=True)
class Rule:
    title: str
    citation: str
    caution: str
    # Each category, with a preset for each unit that the rule prints its limit in.
    categories: list[tuple[str, list[Preset]]]


class PresetsError(Exception):
    pass


def rules() -> list[Rule]:
    """The built-in ones, and any in a file of the same name in the data folder."""
    files = [Path(__file__).with_name(FILE_NAME), Path(settings.DATA_FOLDER, FILE_NAME)]
    found = [rule for file in files if file.exists() for rule in _read(file)]
    keys = [each.key for rule in found for _, by_unit in rule.categories for each in by_unit]
    if repeated := next((key for key in keys if keys.count(key) > 1), None):
        raise PresetsError(f"{FILE_NAME} in the data folder repeats a rule's id, in {repeated}.")
    return found


def preset(key: str) -> Preset | None:
    presets = (each for rule in rules() for _, by_unit in rule.categories for each in by_unit)
    return next((each for each in presets if each.key == key), None)


def _read(file: Path) -> list[Rule]:
    try:
        # Not as floats: 0.20 and 0.2 round a result differently.
        written = tomllib.loads(file.read_text(encoding="utf-8"), parse_float=Decimal)
        return [
            Rule(
                rule["title"],
                rule["citation"],
                rule.get("caution", ""),
                [
                    (category["name"], list(_presets(f"{rule['id']}.{number}", rule | category)))
                    for number, category in enumerate(rule["category"], start=1)
                ],
            )
            for rule in written["rule"]
        ]
    except (ValueError, KeyError, TypeError) as error:
        raise PresetsError(f"{file.name} in the data folder cannot be read: {error!r}") from error


def _presets(key: str, given: dict[str, Any]) -> Iterator[Preset]:
    values = {name: str(given[name]) for name in _FILLED if name in given}
    caution = given.get("caution", "")
    if "limits" not in given:
        yield Preset(key, "From the permit", caution, values)
    for unit, limit in given.get("limits", {}).items():
        filled = values | {"limit": str(limit), "unit": unit}
        yield Preset(f"{key}.{unit}", f"{limit} {unit}", caution, filled)
