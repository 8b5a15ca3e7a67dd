"""Finding the record that a code in a file stands for."""

from typing import Any

from django.core.exceptions import ValidationError

from facilities import history
from facilities.models import Facility


class FaultyReferenceError(Exception):
    """The code belongs to a row with a fault of its own, which has been reported."""


class Codes:
    def __init__(self, facility: Facility) -> None:
        self.facility = facility
        self._known: dict[Any, dict[str, Any]] = {}
        self._faulty: set[tuple[Any, str]] = set()
        self._unread: set[Any] = set()

    def find(self, code: str, *models: Any) -> Any:
        key = code.lower()
        for model in models:
            if key in self._of(model):
                return self._of(model)[key]
        if any(model in self._unread or (model, key) in self._faulty for model in models):
            raise FaultyReferenceError
        kinds = " or ".join(str(model._meta.verbose_name) for model in models)
        raise ValidationError(f"There is no {kinds} with the code “{code[:80]}”.")

    def mark_faulty(self, model: Any, code: str) -> None:
        self._faulty.add((model, code.lower()))

    def mark_unread(self, model: Any) -> None:
        """The file of `model` could not be read, so any code may have been in it."""
        self._unread.add(model)

    def forget(self, model: Any) -> None:
        """Call it when rows of `model` have been stored."""
        self._known.pop(model, None)

    def _of(self, model: Any) -> dict[str, Any]:
        if model not in self._known:
            current = model.objects.of(self.facility).live().in_bulk()
            # An old file may still use a code that has since been changed.
            earlier = history.earlier_versions(model, pgh_obj_id__in=list(current))
            self._known[model] = {
                version.code.lower(): current[version.pk]
                for version in (*earlier, *current.values())
            }
        return self._known[model]
