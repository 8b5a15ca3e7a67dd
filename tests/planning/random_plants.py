"""Seeded plants for the property tests, and the plain engine as their judge."""

from dataclasses import dataclass, replace
from datetime import timedelta
from decimal import Decimal

from tests.voc_engine.made_up import day, material, mix
from voc_engine import judge
from voc_engine.devices import Device, Link, Recovery
from voc_engine.ledger import Ledger
from voc_engine.methods import METHODS
from voc_engine.plant import ApprovedTransfer, Operation, Plant, Requirement
from voc_engine.rounding import shown
from voc_engine.spans import ALL_TIME, between
from voc_engine.stack_tests import StackTest
from voc_engine.usage import Use

START, TODAY = day("2024-01-01"), day("2025-03-20")
PERIODS = ("day", "30-days", "month", "accounting-month", "12-months")
DEVICES = (None, "thermal", "recovery")
ACCOUNTING_STARTS = (day("2025-02-03"), day("2025-03-03"), day("2025-04-07"))


@dataclass
class RandomPlant:
    """Three lines. The first two share a device, if there is one."""

    plant: Plant
    products: list
    uses: list
    recoveries: list

    def ledger(self, *more, today=TODAY):
        return Ledger(replace(self.plant, today=today), [*self.uses, *more], self.recoveries)

    def verdicts(self, limits, *more, today=TODAY):
        """On the periods that hold `today`, from a ledger built afresh."""
        ledger = self.ledger(*more, today=today)
        ends = (
            next(self.plant.period_of(each).spans(between(today, today))).last for each in limits
        )
        return {
            limit: judge.result_ending(ledger, limit, end)
            for limit, end in zip(limits, ends, strict=True)
        }

    def verdict(self, limit, *more, today=TODAY):
        return self.verdicts([limit], *more, today=today)[limit]

    def limit(self, random, line, method, period, nearness):
        """A limit about `nearness` times what the line has come to, as a permit would print it."""
        unit = random.choice(list(METHODS[method].limit_units))
        limit = Requirement(
            f"{line.code if line else 'ALL'} {method} {period}",
            line,
            method,
            period,
            Decimal(0),
            unit,
            between(START, None),
            round_to_limit=random.random() < 0.4,
            is_approved=True,
        )
        verdict = self.verdict(limit)
        wanted = ((verdict and verdict.value) or Decimal(1)) * Decimal(str(nearness))
        if method == "tape-label":
            wanted *= 1 - verdict.reduction
        if method == "solids-equivalent":
            solvent = Decimal("7.36") * METHODS[method].limit_units["lb/gal"]
            wanted /= 1 + wanted * METHODS[method].limit_units[unit] / solvent
        return replace(limit, limit=shown(wanted, random.choice([2, 3])))


def random_plant(random, device_kind, method):
    def number(low, high):
        return Decimal(f"{random.uniform(low, high):.2f}")

    def coating(code, voc, water=0):
        figures = {"volatile_wt_pct": voc + water, "water_wt_pct": water}
        solids = number(0.6, 0.8) * (100 - voc - water)
        return material(code, coat="prime", density=number(9, 12), solids_vol_pct=solids, **figures)

    rich, lean = coating("RICH", number(35, 55)), coating("LEAN", number(2, 12), number(0, 40))
    thinner = material("XYL", "thinner", density=number(6.5, 7.5), voc_wt_pct=100)
    wash = material("WASH", "cleanup", density=6, voc_wt_pct=100)
    products = [rich, lean, mix((rich, 4), (thinner, 1)), thinner, wash]

    test = StackTest("T", START, destruction_pct=number(80, 99), capture_pct=number(50, 90))
    device = device_kind and Device("D", device_kind, tests=(test,))
    lines = tuple(
        Operation(
            code,
            START,
            application="hvlp",
            approved_transfer=(ApprovedTransfer(START, "hvlp", number(40, 90)),),
            links=(Link(ALL_TIME, device),) if device and code != "C" else (),
        )
        for code in "ABC"
    )
    # Thinner logged on its own would be the worst that each-coating could ever see.
    others = [lean, wash] if method == "each-coating" else products[1:]
    uses, recoveries = [], []
    for days_ago in (0, *random.sample(range(1, 30), 5), random.randrange(30, 400)):
        when = TODAY - timedelta(days_ago)
        for line in lines:
            uses.append(Use(line, when, rich, number(5, 30), "gal"))
            other, unit = random.choice(others), random.choice(["qt", "l", "lb", "gal"])
            uses.append(Use(line, when, other, number(0, 8), unit))
        if device and device.recovers:
            recoveries.append(Recovery(device, when, number(10, 70), "lb"))
    return RandomPlant(Plant(lines, TODAY, START, ACCOUNTING_STARTS), products, uses, recoveries)
