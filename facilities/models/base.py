"""What every record has in common."""

from collections.abc import Collection, Iterable, Iterator
from datetime import date
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self, TypeVar

import pgtrigger
from django.conf import settings
from django.db import models
from django.db.models.functions import Lower, Now
from django.urls import reverse

from facilities.history import never_erased
from voc_engine.spans import ALL_TIME, Span

if TYPE_CHECKING:
    from facilities.models.facility import Facility

R = TypeVar("R", bound="Record")


class Reach(NamedTuple):
    """The results that a record feeds: those over these days, of what it names or else of all."""

    span: Span = ALL_TIME
    operation_id: int | None = None
    requirement_id: int | None = None
    device_id: int | None = None


class Problem(NamedTuple):
    field: str
    message: str


class Versioned(models.Model):
    """A row that is written through `facilities.editing`, and never deleted."""

    version = models.PositiveIntegerField(default=1, editable=False)
    entered_at = models.DateTimeField(db_default=Now(), editable=False)
    entered_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        editable=False,
        related_name="+",
        db_index=False,
    )
    entered_via = models.CharField(max_length=20, default="", editable=False)

    # The fields that no two rows in force may share. A clash is reported on the last of them.
    identity: ClassVar[tuple[str, ...]] = ()
    # For a table whose rows have no identity: the fields that rows about the same thing share.
    slot_fields: ClassVar[tuple[str, ...]] = ()
    # The fields that feed no result.
    descriptive: ClassVar[frozenset[str]] = frozenset()
    # For a table that is loaded by the million: the columns that decide a row's `reach`.
    reach_columns: ClassVar[tuple[str, ...]] = ()

    class Meta:
        abstract = True
        triggers = [
            *never_erased(),
            pgtrigger.Trigger(
                name="next_version",
                when=pgtrigger.Before,
                operation=pgtrigger.Update,
                func="NEW.version = OLD.version + 1; RETURN NEW;",
            ),
        ]

    def validate_constraints(self, exclude: Collection[str] | None = None) -> None:
        """Left to `problems` and `clashes`, which name the field and run under the lock."""

    def reach(self) -> Iterable[Reach]:
        """The results to redo when this row comes, goes or changes."""
        return [Reach()]

    def problems(self) -> Iterator[Problem]:
        """The rules between its own fields that it breaks. Each field is valid by itself."""
        yield from ()

    def clashes(self) -> Iterator[Problem]:
        """The rules that it breaks together with stored rows."""
        if self.identity and self.rivals().filter(**self._identity_lookups()).exists():
            *others, last = (str(self._field(name).verbose_name) for name in self.identity)
            shared = f"{', '.join(others)} and {last}" if others else last
            message = f"There is another {self._meta.verbose_name} with this {shared}."
            yield Problem(self.identity[-1], message)

    def problems_together(self) -> Iterator[Problem]:
        """The rules that it and its fellow rows break, once all of an edit's rows are written.

        It is also asked of what a corrected or voided row used to be.
        """
        yield from ()

    def meaning_of(self, field: str) -> object:
        """A field's value without its spelling, to tell whether a file's row says the same."""
        return self.serializable_value(field)

    def rivals(self) -> models.QuerySet[Self]:
        """The other rows that it must be told apart from."""
        return type(self)._default_manager.exclude(pk=self.pk)

    def _identity_lookups(self) -> dict[str, Any]:
        values = {name: getattr(self, name) for name in self.identity}
        return {
            f"{name}__iexact" if isinstance(value, str) else name: value
            for name, value in values.items()
        }

    def _field(self, name: str) -> "models.Field[Any, Any]":
        return next(field for field in self._meta.concrete_fields if field.name == name)


class RecordQuerySet(models.QuerySet[R]):
    def of(self, facility: "Facility | int") -> Self:
        return self.filter(facility=facility)

    def live(self) -> Self:
        return self.filter(voided=False)


class Record(Versioned):
    """A row that belongs to one facility."""

    facility = models.ForeignKey("facilities.Facility", models.PROTECT, related_name="+")
    voided = models.BooleanField(default=False, editable=False)

    objects = RecordQuerySet.as_manager()

    class Meta(Versioned.Meta):
        abstract = True

    def get_absolute_url(self) -> str:
        return reverse(f"{self._meta.model_name}-detail", args=[self.facility_id, self.pk])

    def rivals(self) -> models.QuerySet[Self]:
        return super().rivals().filter(facility=self.facility_id, voided=False)


def one_live_row(name: str, *expressions: Any, **condition: Any) -> models.UniqueConstraint:
    """The database's own guard of a model's `identity`."""
    return models.UniqueConstraint(
        *expressions,
        condition=models.Q(voided=False, **condition),
        nulls_distinct=False,
        name=name,
    )


def unique_code(model_name: str) -> models.UniqueConstraint:
    return one_live_row(f"{model_name}_unique_code", "facility", Lower("code"))


def out_of_order(first: date | None, last: date | None, field: str) -> Iterator[Problem]:
    if first and last and last < first:
        yield Problem(field, f"The last day cannot be before the first, {first}.")


def in_the_future(day: date, facility: "Facility", field: str) -> Iterator[Problem]:
    if day > (today := facility.today()):
        yield Problem(field, f"This is in the future. At {facility.code} it is {today}.")
