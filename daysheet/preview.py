"""What a sheet would do to the limits: the engine judges the records without it, and with it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from django.db.models import Q

from compliance.ledgers import ledger_of
from compliance.models.results import result_url
from daysheet.sheet import Sheet
from daysheet.unsaved import catalogue_with, ledger_with, unsaved_in
from facilities.models import Requirement, UnregulatedCoat
from records.catalogue import Catalogue
from records.catalogue.condensed import CondensedExtract
from records.catalogue.ledgers import Extract
from voc_engine import coats, judge, plant, scope
from voc_engine.condensing import smallest_for
from voc_engine.judge import Status, Verdict
from voc_engine.ledger import Ledger
from voc_engine.notes import Fix, Note
from voc_engine.spans import Span, merged
from voc_engine.usage import Resolver

_WORST_FIRST = (Status.EXCEEDS, Status.INCOMPLETE, Status.EXCUSED, Status.COMPLIES)
_ASIDES = (Fix.SEE_MISSING, Fix.SEE_TEMPERATURES)


@dataclass(frozen=True)
class Effect:
    requirement: Requirement
    before: Verdict | None
    after: Verdict | None
    # The later periods that count the day too, and do not comply.
    later: list[Verdict]
    # False for a day that no accounting month holds.
    is_judged: bool

    @property
    def working_url(self) -> str:
        assert self.before
        return result_url(self.requirement.facility_id, self.requirement.pk, self.before.span.last)

    @property
    def causes(self) -> list[Note]:
        """Why it cannot be judged. A missing record or an excursion is never the reason."""
        assert self.after
        return [note for note in self.after.notes if note.fix not in _ASIDES]

    @property
    def worst_later(self) -> Verdict:
        return min(self.later, key=lambda each: _WORST_FIRST.index(each.status))

    @property
    def statuses(self) -> list[Status]:
        verdicts = filter(None, [self.after, *self.later])
        return [each.status for each in verdicts] if self.is_judged else [Status.INCOMPLETE]


class Preview:
    """Of the limits on the sheet's operations, or else of those on the whole facility.

    The latter take every line's usage, and so are asked for apart.
    """

    def __init__(self, sheet: Sheet, *, whole_facility: bool) -> None:
        self.sheet = sheet
        self.whole_facility = whole_facility
        self.catalogue = Catalogue(sheet.facility)
        self.unsaved = unsaved_in(sheet)
        self.faults = [
            *(f"{part.title}: {part.first_error}" for part in sheet.unsent if part.errors),
            *sheet.refusals,
        ]
        # The effect of a part of the sheet must not pass for that of the whole.
        self.shows_after = bool(self.unsaved) and not self.faults

    @cached_property
    def effects(self) -> list[Effect]:
        if not self.whole_facility:
            groups = [(pk, _limits_on(self.catalogue, pk)) for pk in self._lines()]
        else:
            limits = _limits_on(self.catalogue, None)
            monthly = {pk: each for pk, each in limits.items() if self._is_monthly(each)}
            shorter = {pk: each for pk, each in limits.items() if pk not in monthly}
            groups = [(None, shorter), (None, monthly)]
        return [effect for group in groups for effect in self._effects_on(*group)]

    @cached_property
    def uncounted_coats(self) -> list[str]:
        """Typed coats that slip between the line's limits by coat."""
        if self.whole_facility or not self.shows_after:
            return []
        found: set[str] = set()
        for operation_id in self.sheet.operation_ids:
            extract = Extract(self.catalogue, operation_id, [Span(self.sheet.day, self.sheet.day)])
            uses = (use for entry in self.unsaved.usage for use in extract.uses_of(entry))
            limits = _limits_on(self.catalogue, operation_id).values()
            slipping = coats.uncounted(map(Resolver().entry, uses), list(limits))
            found |= {entry.coat for entry in slipping}
        excused = self.catalogue.live(UnregulatedCoat).filter(operation=self.sheet.operation)
        return sorted(found - {each.coat for each in excused})

    @property
    def worst(self) -> str:
        """The worst status that saving would leave. A blank sheet tells only of trouble."""
        statuses = [status for effect in self.effects for status in effect.statuses]
        if self.faults or self.uncounted_coats:
            statuses.append(Status.INCOMPLETE)
        worst = min(statuses, key=_WORST_FIRST.index, default="")
        return "" if worst == Status.COMPLIES and not self.shows_after else worst

    def _lines(self) -> list[int | None]:
        """Its own, and then those whose share of recovery its usage changes."""
        own = [self.catalogue.operations[pk] for pk in self.sheet.operation_ids]
        sharing = (each for line in own for each in self.catalogue.plant.with_neighbours(line))
        return [line.ref for line in dict.fromkeys([*own, *sharing])]

    def _effects_on(
        self, operation_id: int | None, limits: Mapping[int, plant.Requirement]
    ) -> Iterator[Effect]:
        if not limits:
            return
        day = Span(self.sheet.day, self.sheet.day)
        changed = {pk: scope.affected(limit, day) for pk, limit in limits.items()}
        months = merged(
            scope.needed(self.catalogue.plant, limits[pk], changed[pk]) for pk in limits
        )
        # A year of every line's days is too much to read at each pause in the typing. Summed, it
        # gives the same values, and may only call a result provisional that is not.
        is_summed = operation_id is None and all(map(self._is_monthly, limits.values()))

        def extract(catalogue: Catalogue) -> Extract:
            if is_summed:
                return CondensedExtract(catalogue, catalogue.plant.operations, months)
            return Extract(catalogue, operation_id, months)

        def ledger(catalogue: Catalogue) -> Ledger:
            return ledger_of(extract(catalogue)) if is_summed else extract(catalogue).ledger()

        before = after = ledger(self.catalogue)
        then = self._catalogue_after if self.shows_after else self.catalogue
        if self.shows_after:
            recorded = before if then is self.catalogue else ledger(then)
            after = ledger_with(extract(then), recorded, self.unsaved)
        for pk, limit in limits.items():
            was, will_be = (
                smallest_for(each, limit) if operation_id else each for each in (before, after)
            )
            reached = judge.results(will_be, then.requirements[pk], [changed[pk]])
            verdicts = [each for each in reached if each.span.last >= day.last]
            if verdicts or limit.in_force.overlaps(day):
                own = verdicts[0] if verdicts else None
                yield Effect(
                    self._stored[pk],
                    before=own and judge.result_ending(was, limit, own.span.last),
                    after=own,
                    later=[each for each in verdicts[1:] if each.status != Status.COMPLIES],
                    is_judged=any(self.catalogue.plant.period_of(limit).spans(day)),
                )

    def _is_monthly(self, limit: plant.Requirement) -> bool:
        return self.catalogue.plant.period_of(limit).is_monthly

    @cached_property
    def _stored(self) -> dict[int, Requirement]:
        lines = Q(operation=None) if self.whole_facility else Q(operation__in=self._lines())
        return self.catalogue.live(Requirement).filter(lines).select_related("operation").in_bulk()

    @cached_property
    def _catalogue_after(self) -> Catalogue:
        return catalogue_with(self.catalogue, self.unsaved)


def _limits_on(catalogue: Catalogue, operation_id: int | None) -> dict[int, plant.Requirement]:
    return {
        pk: limit
        for pk, limit in catalogue.requirements.items()
        if (limit.operation and limit.operation.ref) == operation_id
    }
