"""Splitting a shared supply among its lines (Georgia 2.43.3(c)(1), 2.51.3(c)(1))."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from voc_engine.figures import ONE
from voc_engine.plant import Operation


class SupplyShare(NamedTuple):
    # None for a line that is not tracked.
    operation: Operation | None
    area: Decimal
    dry_weight: Decimal | None = None


def fractions(shares: Iterable[SupplyShare]) -> dict[Operation, Decimal]:
    """Each tracked operation's part of the supply, by dry weight × area."""
    weights: dict[Operation | None, Decimal] = defaultdict(Decimal)
    for share in shares:
        weights[share.operation] += share.area * (
            ONE if share.dry_weight is None else share.dry_weight
        )
    whole = sum(weights.values())
    return {line: weight / whole for line, weight in weights.items() if line and weight}
