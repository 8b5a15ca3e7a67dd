"""Finding the record that a code, a name or an alias in a file stands for."""

import difflib
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError

from facilities import history
from facilities.models import Facility
from records.importing.answers import Ask
from records.importing.report import quoted

MOST_UNKNOWN = 100


class FaultyReferenceError(Exception):
    """The code belongs to a row with a fault of its own, which has been reported."""


class Unknown(NamedTuple):
    """Text that names no one record."""

    text: str
    models: tuple[Any, ...]
    # The code that it most resembles, if any.
    nearest: str


def loosely(text: str) -> str:
    """Without letter case, or spaces and punctuation other than between digits."""
    plain = unicodedata.normalize("NFKC", text).casefold()
    return re.sub(r"(?<!\d)[\s_.,:#·–—-]|[\s_.,:#·–—-](?!\d)", "", plain)


class Codes:
    def __init__(self, facility: Facility, matches: Mapping[str, str] | None = None) -> None:
        self.facility = facility
        self.unknown: dict[str, Unknown] = {}
        # Text that was taken for a record whose code it is not, with that code.
        self.recognised: dict[str, str] = {}
        self.matches_used: dict[str, str] = {}
        self._matches = {loosely(text): code for text, code in (matches or {}).items()}
        self._known: dict[Any, dict[str, Any]] = {}
        self._names: dict[Any, dict[str, set[Any]]] = {}
        self._faulty: set[tuple[Any, str]] = set()
        self._unread: set[Any] = set()

    def find(self, text: str, *models: Any) -> Any:
        if record := self._coded(text, models):
            return record
        if any(model in self._unread or (model, text.lower()) in self._faulty for model in models):
            raise FaultyReferenceError
        candidates = self.candidates(text, *models)
        if len(candidates) == 1:
            self.recognised[text] = candidates[0].code
            return candidates[0]
        raise self._refusal(text, models, candidates)

    def candidates(self, text: str, *models: Any) -> list[Any]:
        """The records that `text` could mean: by code, by the user's match, or by name."""
        key = loosely(text)
        if record := self._coded(text, models):
            return [record]
        if record := self._coded(self._matches.get(key, ""), models):
            self.matches_used[text] = record.code
            return [record]
        named = (record for model in models for record in self._named(model).get(key, ()))
        return sorted(named, key=lambda record: record.code)

    def all_of(self, model: Any) -> list[Any]:
        return sorted(set(self._of(model).values()), key=lambda record: record.code)

    def mark_faulty(self, model: Any, code: str) -> None:
        self._faulty.add((model, code.lower()))

    def mark_unread(self, model: Any) -> None:
        """The file of `model` could not be read, so any code may have been in it."""
        self._unread.add(model)

    def forget(self, model: Any) -> None:
        """Call it when rows of `model` have been stored."""
        self._known.pop(model, None)
        self._names.pop(model, None)

    def _coded(self, code: str, models: tuple[Any, ...]) -> Any:
        return next(filter(None, (self._of(model).get(code.lower()) for model in models)), None)

    def _refusal(self, text: str, models: tuple[Any, ...], candidates: list[Any]) -> Exception:
        if text not in self.unknown and len(self.unknown) < MOST_UNKNOWN:
            self.unknown[text] = Unknown(text, models, self._nearest(text, models))
        if candidates:
            codes = " or ".join(record.code for record in candidates)
            return ValidationError(f"{quoted(text)} could be {codes}.", code=Ask.MATCHES)
        kinds = " or ".join(str(model._meta.verbose_name) for model in models)
        nearest = self.unknown[text].nearest if text in self.unknown else ""
        message = f"There is no {kinds} with the code or name {quoted(text)}."
        return ValidationError(message + (f" Is it {nearest}?" if nearest else ""), Ask.MATCHES)

    def _nearest(self, text: str, models: tuple[Any, ...]) -> str:
        names = {key: each for model in models for key, each in self._named(model).items()}
        close = difflib.get_close_matches(loosely(text)[:200], names, n=1)
        return str(min(record.code for record in names[close[0]])) if close else ""

    def _of(self, model: Any) -> dict[str, Any]:
        if model not in self._known:
            current = model.objects.of(self.facility).live().in_bulk() if self.facility.pk else {}
            # An old file may still use a code that has since been changed.
            earlier = history.earlier_versions(model, pgh_obj_id__in=list(current))
            self._known[model] = {
                version.code.lower(): current[version.pk]
                for version in (*earlier, *current.values())
            }
        return self._known[model]

    def _named(self, model: Any) -> dict[str, set[Any]]:
        if model not in self._names:
            names = self._names[model] = defaultdict(set)
            for record in self.all_of(model):
                for key in filter(None, map(loosely, _spellings(record))):
                    names[key].add(record)
        return self._names[model]


def _spellings(record: Any) -> Iterator[str]:
    name = getattr(record, "name", "")
    yield from (record.code, name, f"{record.code} {name}", f"{name} ({record.code})")
    yield from getattr(record, "aliases", "").split(";")
