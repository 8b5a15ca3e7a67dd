"""What a performance test of a thermal or catalytic device shows.

Georgia 2.43.3(c)(2), 2.46.4(c) and 2.51.3(c)(2).
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from voc_engine.figures import NOT_STATED, ONE, ZERO, Figure, Unknown, first_known, total, unknown
from voc_engine.notes import Fix, Note, Ref
from voc_engine.rounding import is_within
from voc_engine.units import FLOWS, share

FEWEST_RUNS = 3
SHORTEST_RUN_MINUTES = 60
SMALLEST_SAMPLE_DSCM = Decimal("0.003")

# Georgia 2.46.3(b), in kg of VOC per kg of solids.
TAPE_LABEL_LIMIT = Decimal("0.20")
MOST_REQUIRED_REDUCTION = Decimal("0.9")

# Georgia 2.51.3(c)(2), Table 1: the share of a can line's VOC that escapes at the coater.
COATER_SHARES = {
    "exterior-base": Decimal("0.75"),
    "overvarnish": Decimal("0.75"),
    "inside-spray": Decimal("0.80"),
}


class StreamRole(StrEnum):
    INLET = "inlet"
    INLET_EXISTING = "inlet-existing"
    OUTLET = "outlet"
    FUGITIVE = "fugitive"


class Stream(NamedTuple):
    role: str
    flow: Decimal
    flow_unit: str
    ppm: Decimal


class Run(NamedTuple):
    name: str
    minutes: Decimal
    sample_dscm: Decimal | None = None
    temperature: Decimal | None = None
    outlet_temperature: Decimal | None = None
    streams: tuple[Stream, ...] = ()
    # G of the coatings used during the run, if any are listed.
    voc_per_solids: Figure | None = None

    def has(self, role: StreamRole) -> bool:
        return any(stream.role == role for stream in self.streams)

    def flow(self, role: StreamRole) -> Decimal:
        return sum((_flow(each) for each in self.streams if each.role == role), ZERO)

    def voc(self, role: StreamRole) -> Decimal:
        return sum((_flow(each) * each.ppm for each in self.streams if each.role == role), ZERO)


class Purpose(NamedTuple):
    """What an efficiency is wanted for, which decides where capture is taken from."""

    is_tape_label: bool = False
    # Set for VOC per solids used on a can line.
    can_operation: str = ""


TAPE_LABEL = Purpose(is_tape_label=True)


class RunFigures(NamedTuple):
    name: str
    destruction: Figure
    capture: Figure

    @property
    def efficiency(self) -> Figure:
        return self.destruction * self.capture


@dataclass(frozen=True, eq=False)
class StackTest:
    code: str
    day: date
    runs: tuple[Run, ...] = ()
    valid_to: date | None = None
    # The code of the one operation that it is for, if it is not for all.
    operation: str = ""
    destruction_pct: Decimal | None = None
    capture_pct: Decimal | None = None
    hood_capture_pct: Decimal | None = None
    oven_capture_pct: Decimal | None = None
    coater_share_pct: Decimal | None = None
    temperature_unit: str = ""
    is_approved: bool = False
    ref: Ref = None

    @property
    def is_summary(self) -> bool:
        return self.destruction_pct is not None and not any(run.streams for run in self.runs)

    @cached_property
    def shortcomings(self) -> list[str]:
        """Why it is not complete. An approval excuses short, small or few runs."""
        if self.is_summary or (self.is_approved and self.runs):
            return []
        return list(self._shortcomings())

    def figures(self, purpose: Purpose) -> list[RunFigures]:
        """E and F of each run, or of the tester's summary."""
        if self.is_summary or not self.runs:
            destruction = first_known(
                share(self.destruction_pct), otherwise=self._lacks("has no runs and no summary")
            )
            return [RunFigures("Summary", destruction, self._capture(None, purpose))]
        return [
            RunFigures(run.name, self._destruction(run), self._capture(run, purpose))
            for run in self.runs
        ]

    def efficiency(self, purpose: Purpose) -> Figure:
        """The mean of E × F. It is unknown, with the reasons, if the test is not usable."""
        if purpose not in self._efficiencies:
            faults = total(self._lacks(shortcoming) for shortcoming in self.shortcomings)
            runs = mean(run.efficiency for run in self.figures(purpose))
            self._efficiencies[purpose] = faults + runs
        return self._efficiencies[purpose]

    @cached_property
    def required_reduction(self) -> Figure | None:
        """What the coatings used during its runs called for. None if none are listed."""
        listed = [run.voc_per_solids for run in self.runs if run.voc_per_solids is not None]
        required = (tape_label_required_reduction(each, TAPE_LABEL_LIMIT) for each in listed)
        return mean(required) if listed else None

    @cached_property
    def has_failed(self) -> bool:
        achieved, required = self.efficiency(TAPE_LABEL), self.required_reduction
        if isinstance(achieved, Decimal) and isinstance(required, Decimal):
            return not is_within(required, achieved)
        return False

    @cached_property
    def _efficiencies(self) -> dict[Purpose, Figure]:
        return {}

    def _shortcomings(self) -> Iterator[str]:
        if len(self.runs) < FEWEST_RUNS:
            yield f"has {len(self.runs)} of the {FEWEST_RUNS} runs that it needs"
        for run in self.runs:
            if run.minutes < SHORTEST_RUN_MINUTES:
                yield f"has run {run.name} under {SHORTEST_RUN_MINUTES} minutes"
            if run.sample_dscm is not None and run.sample_dscm < SMALLEST_SAMPLE_DSCM:
                yield f"has a sample under {SMALLEST_SAMPLE_DSCM} dscm in run {run.name}"

    def _destruction(self, run: Run) -> Figure:
        inlets = run.voc(StreamRole.INLET)
        if not inlets:
            return self._lacks(f"has no VOC at the inlet in run {run.name}")
        if not run.has(StreamRole.OUTLET):
            return self._lacks(f"has no outlet stream in run {run.name}")
        # Georgia 2.46.3(i): the outlet is shared with existing facilities as the inlet flow is.
        affected, existing = run.flow(StreamRole.INLET), run.flow(StreamRole.INLET_EXISTING)
        outlets = run.voc(StreamRole.OUTLET) * affected / (affected + existing)
        return (inlets - outlets) / inlets

    def _capture(self, run: Run | None, purpose: Purpose) -> Figure:
        """Capture is never assumed."""
        stated: Figure = share(self.capture_pct)
        measured: Figure = NOT_STATED
        if run and run.has(StreamRole.FUGITIVE) and (inlets := run.voc(StreamRole.INLET)):
            measured = inlets / (inlets + run.voc(StreamRole.FUGITIVE))

        lacking = self._lacks("has no capture figure that this method can use")
        if purpose.is_tape_label:
            return first_known(measured, stated, otherwise=lacking)
        return first_known(self._can_capture(purpose), stated, measured, otherwise=lacking)

    def _can_capture(self, purpose: Purpose) -> Figure:
        if not purpose.can_operation:
            return NOT_STATED
        at_coater = first_known(share(self.coater_share_pct), COATER_SHARES[purpose.can_operation])
        hood, oven = share(self.hood_capture_pct), share(self.oven_capture_pct)
        return at_coater * hood + (ONE - at_coater) * oven

    def _lacks(self, predicate: str) -> Unknown:
        return unknown(Note(f"Test {self.code} {predicate}.", Fix.SEE_TEST, self.ref))


def tape_label_required_reduction(voc_per_solids: Figure, limit: Decimal) -> Figure:
    """Georgia 2.46.3(b)."""
    needed = required_reduction(voc_per_solids, limit)
    return needed if isinstance(needed, Unknown) else min(MOST_REQUIRED_REDUCTION, needed)


def required_reduction(uncontrolled: Figure, limit: Decimal) -> Figure:
    """The share of the VOC that must be removed to come down to `limit`."""
    if isinstance(uncontrolled, Decimal) and is_within(uncontrolled, limit):
        return ZERO
    return (uncontrolled - limit) / uncontrolled


def mean(figures: Iterable[Figure]) -> Figure:
    listed = list(figures)
    return total(listed) / Decimal(len(listed))


def _flow(stream: Stream) -> Decimal:
    return stream.flow * FLOWS[stream.flow_unit]
