"""What a line has been using lately, and in what terms."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from datetime import date

from voc_engine.figures import ZERO
from voc_engine.materials import Material
from voc_engine.units import EACH
from voc_engine.usage import Use


def usual_uses(uses: Iterable[Use], day: date, volume_unit: str) -> list[Use]:
    """An empty use on `day` of each product, as it is usually logged. The commonest come first."""
    units: dict[Use, Counter[str]] = defaultdict(Counter)
    for use in uses:
        blank = Use(
            use.operation, day, use.product, ZERO, "", coat=use.coat, application=use.application
        )
        units[blank][_measure(use, volume_unit)] += 1
    ordered = sorted(units, key=lambda blank: (-units[blank].total(), blank.product.code))
    return [blank._replace(unit=units[blank].most_common(1)[0][0]) for blank in ordered]


def _measure(use: Use, volume_unit: str) -> str:
    """A fraction of a drum is no use to anyone, so containers give way to what they hold."""
    if use.unit != EACH:
        return use.unit
    return (isinstance(use.product, Material) and use.product.container_unit) or volume_unit
