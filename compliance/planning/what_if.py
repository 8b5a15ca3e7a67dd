"""Trying a plan, or replaying past months, against every limit that an operation can move."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from compliance.planning.needs import days_needed, lines_under
from records.catalogue import Catalogue
from records.catalogue.condensed import CondensedExtract, LinesExtract
from voc_engine.figures import ZERO, Figure, total, unknown
from voc_engine.methods import VOC_EMITTED
from voc_engine.notes import Note
from voc_engine.planning.breakdown import monthly_total
from voc_engine.planning.plans import Outcome, outcome
from voc_engine.planning.replay import Changes, Comparison, Replay, Run
from voc_engine.planning.supposing import bearing_on
from voc_engine.plant import Operation, Requirement
from voc_engine.spans import Span, hull
from voc_engine.usage import Use


class Replayed(NamedTuple):
    comparisons: list[Comparison]
    # By the operation over the months, in kilograms: as recorded, and as supposed.
    emitted: tuple[Figure, Figure]
    # A swap of a coating that the operation did not use changes nothing.
    swaps_nothing: bool


def try_plan(catalogue: Catalogue, line: Operation, day: date, plan: list[Use]) -> list[Outcome]:
    limits = bearing_on(catalogue.plant, catalogue.requirements.values(), line)
    found: dict[Requirement, Outcome] = {}
    for extract, group in _extracts(catalogue, line, limits, Span(day, day)):
        ledger = extract.ledger()
        found |= {limit: outcome(ledger, limit, day, plan) for limit in group}
    return [found[limit] for limit in limits if found[limit].after.status or found[limit].later]


def replay(catalogue: Catalogue, changes: Changes, months: Span) -> Replayed:
    line, swap = changes.line, changes.swap
    limits = bearing_on(catalogue.plant, catalogue.requirements.values(), line)
    emitted = monthly_total(line, VOC_EMITTED, "kg")
    found: dict[Requirement, Comparison] = {}
    swaps_nothing = swap is not None
    for extract, group in _extracts(catalogue, line, [*limits, emitted], months):
        ledger, by_day = extract.ledger(), not isinstance(extract, CondensedExtract)
        again = Replay(ledger, hull(extract.spans), changes, by_day=by_day)
        found |= {limit: again.compare(limit, months) for limit in group}
        replayed = (entry for entry in ledger.entries(line) if months.holds(entry.use.day))
        if swap and any(map(swap.touches, replayed)):
            swaps_nothing = False
    return Replayed(
        [found[limit] for limit in limits if found[limit].recorded.verdicts],
        (_sum(found[emitted].recorded), _sum(found[emitted].supposed)),
        swaps_nothing,
    )


def _extracts(
    catalogue: Catalogue, line: Operation, limits: Sequence[Requirement], days: Span
) -> Iterator[tuple[LinesExtract, list[Requirement]]]:
    """Apart, so that a facility-wide cap does not bring every line's daily usage with it."""
    plant = catalogue.plant
    groups: dict[tuple[bool, bool], list[Requirement]] = defaultdict(list)
    for limit in limits:
        groups[plant.period_of(limit).is_daily, limit.operation is None].append(limit)
    for (is_daily, _), group in groups.items():
        kind = LinesExtract if is_daily else CondensedExtract
        lines = [line, *lines_under(plant, group)]
        yield kind(catalogue, lines, days_needed(plant, group, days)), group


def _sum(run: Run) -> Figure:
    lacking = unknown(Note("A month's VOC is unknown."))
    return total([ZERO, *(lacking if each.value is None else each.value for each in run.verdicts)])
