"""Looking up the usual ways to write headings, units and choices."""

import re
import tomllib
import unicodedata
from functools import lru_cache
from importlib.resources import files

from records.importing.tables import TABLES

_WRITTEN = tomllib.loads(files(__package__).joinpath("vocabulary.toml").read_text("utf-8"))


def squashed(text: str) -> str:
    """Without letter case, spaces, or the punctuation that people vary."""
    plain = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°")).casefold()
    return re.sub(r"[\s_.'-]", "", re.sub(r"[\s_]per[\s_]", "/", plain))


def _meanings(section: str) -> dict[str, str]:
    return {
        squashed(spelling): meaning
        for meaning, spellings in _WRITTEN[section].items()
        for spelling in (meaning, *spellings)
    }


_WORDS, _UNITS, _VALUES = map(_meanings, ("words", "units", "values"))
_TABLES = {squashed(name): name for name in TABLES} | _meanings("tables")


@lru_cache(4096)
def words(text: str) -> frozenset[str]:
    """What a heading says, in any order: `Wt% Volatiles` is `volatile_wt_pct`."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", unicodedata.normalize("NFKC", text))
    found = re.findall(r"[^\W_]+", spaced.casefold().replace("%", " pct ").replace("#", " no "))
    return frozenset(_WORDS.get(word, word) for word in found) - set(_WRITTEN["noise"])


def synonyms(table: str, column: str) -> list[str]:
    """The headings for a column, best first."""
    listed = _WRITTEN["headings"]
    return [column, *listed.get(f"{table}.{column}", ()), *listed.get(column, ())]


def unit_named(text: str) -> str:
    key = squashed(text)
    ratio = "/".join(_UNITS.get(part, part) for part in key.split("/"))
    return _UNITS.get(key) or _UNITS.get(ratio, "")


def value_named(text: str) -> str:
    return _VALUES.get(squashed(text), "")


def table_named(text: str) -> str:
    return _TABLES.get(squashed(text), "")
