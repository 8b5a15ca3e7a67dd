"""Coatings, thinners and cleanup solvents, their analyses, and mixes of them."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum
from functools import cached_property

from voc_engine.notes import Ref


class Kind(StrEnum):
    COATING = "coating"
    THINNER = "thinner"
    CLEANUP = "cleanup"


class Source(StrEnum):
    FORMULATION = "formulation"
    METHOD_24 = "method24"


@dataclass(frozen=True, eq=False)
class Analysis:
    """A data sheet or a lab result, with each figure as printed. `None` is a blank."""

    source: str = Source.FORMULATION
    effective: date | None = None
    lot: str = ""
    reformulated: bool = False
    approval: str = ""
    density: Decimal | None = None
    density_unit: str = ""
    voc_wt_pct: Decimal | None = None
    volatile_wt_pct: Decimal | None = None
    water_wt_pct: Decimal | None = None
    exempt_wt_pct: Decimal | None = None
    solids_wt_pct: Decimal | None = None
    solids_vol_pct: Decimal | None = None
    water_vol_pct: Decimal | None = None
    exempt_vol_pct: Decimal | None = None
    voc_actual: Decimal | None = None
    voc_less_water: Decimal | None = None
    voc_density: Decimal | None = None
    exempt_density: Decimal | None = None
    content_unit: str = ""
    volatile_precision_pct: Decimal | None = None
    water_precision_pct: Decimal | None = None
    estimate: bool = False
    ref: Ref = None

    def __str__(self) -> str:
        name = "Method 24 result" if self.source == Source.METHOD_24 else "data sheet"
        lot = f" for lot {self.lot}" if self.lot else ""
        dated = f" of {self.effective}" if self.effective else ""
        return name + lot + dated + (" (an estimate)" if self.estimate else "")

    @property
    def since(self) -> date:
        return self.effective or date.min


@dataclass(frozen=True, eq=False)
class Material:
    code: str
    kind: str
    analyses: tuple[Analysis, ...] = ()
    coat: str = ""
    container_size: Decimal | None = None
    container_unit: str = ""
    ref: Ref = None

    @cached_property
    def analysed_lots(self) -> frozenset[str]:
        """In lower case."""
        return frozenset(each.lot.lower() for each in self.analyses if each.lot)


@dataclass(frozen=True, eq=False)
class Recipe:
    """Materials with their parts by volume."""

    parts: tuple[tuple[Material, Decimal], ...]
    effective: date | None = None

    @property
    def coat(self) -> str:
        """The coat of its first coating."""
        coatings = (material for material, _ in self.parts if material.kind == Kind.COATING)
        return next((coating.coat for coating in coatings), "")


@dataclass(frozen=True, eq=False)
class Mix:
    code: str
    recipes: tuple[Recipe, ...]
    ref: Ref = None

    def recipe_on(self, day: date) -> Recipe | None:
        in_force = [recipe for recipe in self.recipes if (recipe.effective or day) <= day]
        return max(in_force, key=lambda recipe: recipe.effective or date.min, default=None)
