"""Each answer is checked by really entering the usage, or waiting, and asking the engine."""

from collections import Counter
from datetime import timedelta
from decimal import Decimal
from itertools import cycle, islice
from random import Random

import pytest

from tests.planning.random_plants import DEVICES, PERIODS, TODAY, random_plant
from voc_engine.ledger import Ledger
from voc_engine.methods import METHODS
from voc_engine.planning.forecast import forecast
from voc_engine.planning.gauges import Reading
from voc_engine.planning.headroom import Answer, OpenPeriods
from voc_engine.planning.supposing import bearing_on
from voc_engine.usage import Use

# Raise it to search further.
PLANTS = 10
LEAST = Decimal("0.01")


def a_little(amount):
    """One in the third digit."""
    return max(LEAST, Decimal(1).scaleb(amount.adjusted() - 2))


def open_periods(made, limits, *, carry_caps):
    """As the pages do it, with the third line's usage known only through the cap's result."""
    line, neighbour, _ = made.plant.operations
    bearing = bearing_on(made.plant, limits, line)
    if not carry_caps:
        return OpenPeriods(made.ledger(), bearing)
    caps = {limit: made.verdict(limit) for limit in limits if limit.operation is None}
    uses = [use for use in made.uses if use.operation in (line, neighbour)]
    carried = {limit: Reading(cap.status, cap.value) for limit, cap in caps.items()}
    return OpenPeriods(Ledger(made.plant, uses, made.recoveries), bearing, carried)


def check_next_week(made, limits, room):
    for amount in filter(None, [room.for_a_week, room.to_avert]):
        rolling = [limit for limit in limits if limit.period == "30-days" and limit.operation]
        for ahead in range(8):
            use, day = room.use._replace(quantity=amount), TODAY + timedelta(ahead)
            later = made.verdicts(rolling, use, today=day).values()
            assert {verdict.status for verdict in later} == {"complies"}


def check_headroom(made, limits, before, room):
    def statuses(amount):
        return made.verdicts(limits, room.use._replace(quantity=amount))

    def broken(amount):
        """The limits that do not comply, but for those that were amiss and have not moved."""
        return [
            limit
            for limit, after in statuses(amount).items()
            if after.status != "complies"
            and (
                limit in room.over
                or (after.status, after.value, after.reduction)
                != (before[limit].status, before[limit].value, before[limit].reduction)
            )
        ]

    if room.most:
        assert broken(room.most) == []
        assert broken(((room.least or LEAST) + room.most) / 2) == []
        assert room.binding in broken(room.most + a_little(room.most))
    if room.least:
        assert broken(room.least) == []
        assert broken(room.least - a_little(room.least))
    if room.answer is Answer.NO_LIMIT or (room.least and not room.most):
        assert broken((room.least or 1) * Decimal(1000)) == []
    if room.answer is Answer.NO_ROOM:
        assert room.binding in broken(LEAST)
    if room.answer is Answer.NO_HELP:
        assert all(broken(Decimal(amount)) for amount in (1, 30, 1000))
    if room.answer is Answer.UNKNOWN:
        assert statuses(LEAST)[room.binding].status == "incomplete" or (
            before[room.binding].status == "incomplete"
        )


@pytest.mark.parametrize("method", METHODS)
def test_entering_the_headroom_complies_and_a_little_more_does_not(method):
    random, seen = Random(method), Counter()
    cases = zip(cycle(PERIODS), cycle(DEVICES), cycle([1.06, 0.93, 1.1, 1.3]))
    for period, device, nearness in islice(cases, PLANTS):
        made = random_plant(random, device, method)
        line, neighbour, _ = made.plant.operations
        rich, lean, thinned, thinner, wash = made.products
        others = rich, thinned, wash
        limits = [
            made.limit(random, line, method, period, nearness),
            made.limit(random, neighbour, "solids-used", random.choice(PERIODS), 1.3),
            made.limit(
                random, None, "voc-emitted", random.choice(PERIODS), random.choice([1.2, 9, 99])
            ),
        ]
        periods = open_periods(made, limits, carry_caps=random.random() < 0.5)
        before = made.verdicts(limits)
        for product in (lean, thinner, random.choice(others)):
            use = Use(line, TODAY, product, Decimal(0), random.choice(["gal", "kg"]))
            room = periods.headroom(use)
            check_headroom(made, limits, before, room)
            check_next_week(made, limits, room)
            seen[room.answer, room.binding is limits[0]] += 1

    # It proves little unless this very method was often the one to bind.
    assert seen[Answer.UP_TO, True] + seen[Answer.NO_ROOM, True] >= 3, seen
    if not METHODS[method].is_total and method != "each-coating":
        assert seen[Answer.AT_LEAST, True] + seen[Answer.AT_LEAST, False], seen


@pytest.mark.parametrize("method", METHODS)
def test_the_forecasts_date_is_the_first_on_which_the_result_exceeds(method):
    random, breaks = Random(method), 0
    for device in islice(cycle(DEVICES), PLANTS):
        made = random_plant(random, device, method)
        limit = made.limit(random, made.plant.operations[0], method, "30-days", 1.02)
        days = [TODAY + timedelta(ahead) for ahead in range(31)]
        verdicts = (made.verdict(limit, today=day) for day in days)
        first = next((each for each in verdicts if each and each.status == "exceeds"), None)

        found = forecast(made.ledger(), limit)
        assert found.is_over == bool(first and first.span.last == TODAY)
        if first and not found.is_over:
            assert (found.breaks.span, found.breaks.value) == (first.span, first.value)
            breaks += 1
        else:
            assert found.breaks is None

    # A total, or the highest of some entries, does not rise as entries leave.
    assert breaks or METHODS[method].is_total or method == "each-coating"
