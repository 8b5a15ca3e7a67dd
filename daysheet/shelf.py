"""The materials and mixes that a row can name."""

from collections.abc import Iterable

from daysheet.usual import Item, Product
from facilities.models import Facility
from facilities.numbers import as_typed
from records.forms.fields import key_of
from records.models import Material, Mix
from voc_engine.units import EACH

_ORDER = ("coating", "mix", "thinner", "cleanup")


class Shelf:
    def __init__(self, facility: Facility) -> None:
        everything: list[Product] = [
            *Material.objects.of(facility).live(),
            *Mix.objects.of(facility).live(),
        ]
        everything.sort(key=lambda each: _ORDER.index(getattr(each, "kind", "mix")))
        # Retired ones too, so that a row or a scan which names one can say so.
        self.products = {key_of(each): each for each in everything}
        self.unit = "l" if facility.is_metric else "gal"

    def in_order(self, items: Iterable[Item]) -> list[Item]:
        """Coatings first and cleanup last, so that a row is in the same place every day."""
        places = {key: place for place, key in enumerate(self.products)}
        known = (item for item in items if item.product in places)
        return sorted(known, key=lambda item: (places[item.product], item))

    def for_search(self) -> list[dict[str, object]]:
        return [
            {
                "key": key,
                "code": each.code,
                "name": each.name,
                "aliases": list(
                    filter(None, map(str.strip, getattr(each, "aliases", "").split(";")))
                ),
                "containers": containers(each),
                "coat": getattr(each, "coat", ""),
                "retired": each.retired,
            }
            for key, each in self.products.items()
        ]


def containers(product: Product | None) -> str:
    """The unit that counts its cans, pails or drums. Blank if it has no container size."""
    if isinstance(product, Material) and product.container_size:
        return f"{as_typed(product.container_size)} {product.container_unit} containers"
    return ""


def unit_label(product: Product | None, unit: str) -> str:
    return (containers(product) or "containers") if unit == EACH else unit
