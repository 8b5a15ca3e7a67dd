"""What a line usually uses, and how much of it, going by its latest entries."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Case, F, Q, QuerySet, When, Window
from django.db.models.functions import Coalesce, RowNumber

from facilities.models import Operation
from records.catalogue import Catalogue
from records.forms.fields import key_in, key_of
from records.models import Material, Mix, Supply, Usage
from voc_engine import plant
from voc_engine.figures import known, total
from voc_engine.usage import Resolver, Use

Line = Operation | Supply
Product = Material | Mix

LATEST_ENTRIES = 400
# Counted back from the line's latest entry, so that a shutdown does not empty its sheet.
LATELY = timedelta(days=45)
MOST_ROWS = 12

COMPARED_WITHIN = timedelta(days=180)
COMPARED_ENTRIES = 20
ENOUGH_TO_GO_BY = 3
# Less than the 4 of gallons typed for quarts.
FAR = 3
NEAR = Decimal("1.5")


class Item(NamedTuple):
    """What a row holds before its quantity is typed."""

    # As `key_of` gives it.
    product: str
    unit: str
    coat: str = ""
    application: str = ""

    @classmethod
    def of(cls, entry: Usage) -> "Item":
        return cls(key_of(entry.product), entry.unit, entry.coat, entry.application)


def on_line(line: Line) -> Q:
    return Q(operation=line) if isinstance(line, Operation) else Q(supply=line)


def usage_of(line: Line) -> QuerySet[Usage]:
    return Usage.objects.live().filter(on_line(line)).select_related("material", "mix")


def usual_items(line: Line) -> list[Item]:
    """The most used, each in the unit that it most often has. Retired ones are left out."""
    entries = usage_of(line).annotate(retired=Coalesce("material__retired", "mix__retired"))
    columns = "day", "retired", "material", "mix", "unit", "coat", "application"
    latest = list(entries.values_list(*columns)[:LATEST_ENTRIES])
    units: dict[Item, Counter[str]] = defaultdict(Counter)
    for day, retired, material, mix, unit, coat, application in latest:
        if day >= latest[0][0] - LATELY and not retired:
            product = key_in(Material, material) if material else key_in(Mix, mix)
            units[Item(product, "", coat, application)][unit] += 1
    most_used = sorted(units, key=lambda item: -units[item].total())[:MOST_ROWS]
    return [item._replace(unit=units[item].most_common(1)[0][0]) for item in most_used]


class Habits:
    """Compares entries with others of the same material, whatever their units."""

    def __init__(self, line: Line, entries: list[Usage]) -> None:
        self._catalogue = Catalogue(line.facility)
        self._resolver = Resolver()
        self._line = line
        self._earlier: dict[Product, list[Usage]] = defaultdict(list)
        for each in self._latest([entry.product for entry in entries], min(e.day for e in entries)):
            self._earlier[each.product].append(each)

    def usual_if_far(self, entry: Usage) -> Usage | None:
        """An entry of the usual size, if `entry` is far from it and has seldom been seen."""
        earlier = self._earlier[entry.product]
        here = [each for each in earlier if each.is_here]  # type: ignore[attr-defined]
        compared = here if len(here) >= ENOUGH_TO_GO_BY else earlier
        ratios = {each: ratio for each in compared if (ratio := self.ratio(entry, each))}
        if len(ratios) < ENOUGH_TO_GO_BY:
            return None
        usual = sorted(ratios, key=ratios.__getitem__)[len(ratios) // 2]
        alike = sum(_is_within(ratio, NEAR) for ratio in ratios.values())
        return None if _is_within(ratios[usual], FAR) or alike >= ENOUGH_TO_GO_BY else usual

    def ratio(self, entry: Usage, other: Usage) -> Decimal | None:
        """How many times `other` it is. None if that is unknown, or either is nothing."""
        for size, other_size in zip(self._sizes(entry), self._sizes(other), strict=True):
            if size and other_size:
                return size / other_size
        return None

    def _sizes(self, entry: Usage) -> tuple[Decimal | None, Decimal | None]:
        """Its volume and its mass. With no density, only the one that was typed is known."""
        product = self._catalogue.product(entry.material_id, entry.mix_id)
        line = plant.Operation(self._line.code, entry.day)
        use = Use(line, entry.day, product, entry.quantity, entry.unit)
        portions = self._resolver.entry(use).portions
        return known(total(p.volume for p in portions)), known(total(p.mass for p in portions))

    def _latest(self, products: Iterable[Product], day: date) -> QuerySet[Usage]:
        """A few entries of each product: the line's own first, and then those of other lines."""
        named = (Q(mix=each) if isinstance(each, Mix) else Q(material=each) for each in {*products})
        order = [F("is_here").desc(), F("day").desc(), F("pk").desc()]
        return (
            self._catalogue.live(Usage)
            .filter(Q(*named, _connector=Q.OR), is_month_total=False, quantity__gt=0)
            .filter(day__range=(day - COMPARED_WITHIN, day + COMPARED_WITHIN))
            .annotate(is_here=Case(When(on_line(self._line), then=True), default=False))
            .annotate(place=Window(RowNumber(), partition_by=["material", "mix"], order_by=order))
            .filter(place__lte=COMPARED_ENTRIES)
            .select_related("material", "mix")
        )


def _is_within(ratio: Decimal, factor: Decimal | int) -> bool:
    return max(ratio, 1 / ratio) <= factor
