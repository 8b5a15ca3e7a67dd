"""A facility's stored records, in the form that the engine takes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from functools import cached_property
from typing import Any, TypeVar, cast

from django.db.models import Min, Q, QuerySet, Sum

from facilities.fields import parse_workdays
from facilities.models import Facility, Operation, OperationChange, Record, Requirement
from records.models import Analysis, Idle, Material, Mix, Recipe, Usage
from records.models.usage import touching
from voc_engine import materials as engine_materials
from voc_engine import plant as engine
from voc_engine.ledger import Ledger
from voc_engine.spans import Span, between
from voc_engine.usage import Use

R = TypeVar("R", bound=Record)

# Rows that agree in these are one use to the engine.
_ALIKE = ("operation", "day", "is_month_total", "material", "mix", "unit", "lot", "coat")


class Catalogue:
    """Reads each table once, when it is first needed. Engine objects are keyed by record id."""

    def __init__(self, facility: Facility) -> None:
        self.facility = facility
        self.today = facility.today()

    @cached_property
    def plant(self) -> engine.Plant:
        return engine.Plant(tuple(self.operations.values()), self.today, self.records_from)

    @cached_property
    def records_from(self) -> date | None:
        if self.facility.records_from:
            stated: date = self.facility.records_from
            return stated
        earliest = self._live(Usage).aggregate(day=Min("day"))["day"]
        return earliest.replace(day=1) if earliest else None

    @cached_property
    def operations(self) -> dict[int, engine.Operation]:
        changes = _grouped(self._live(OperationChange).order_by("first_day"), "operation_id")
        idle = _grouped(self._live(Idle), "operation_id")
        return {
            operation.pk: engine.Operation(
                code=operation.code,
                start=operation.start,
                end=operation.end,
                workdays=parse_workdays(operation.workdays),
                workday_changes=tuple(
                    (change.first_day, parse_workdays(change.workdays))
                    for change in changes[operation.pk]
                    if change.workdays
                ),
                idle=tuple(mark.span for mark in idle[operation.pk]),
                ref=operation.pk,
            )
            for operation in self._live(Operation)
        }

    @cached_property
    def requirements(self) -> dict[int, engine.Requirement]:
        return {
            limit.pk: engine.Requirement(
                code=limit.code,
                operation=self.operations[limit.operation_id] if limit.operation_id else None,
                method=limit.method,
                period=limit.period,
                limit=limit.limit,
                unit=limit.unit,
                in_force=between(limit.first_day, limit.last_day),
                coat=limit.coat,
                round_to_limit=limit.rounds,
                ref=limit.pk,
            )
            for limit in self._live(Requirement)
        }

    @cached_property
    def materials(self) -> dict[int, engine_materials.Material]:
        analyses = _grouped(self._live(Analysis).order_by("pk"), "material_id")
        return {
            material.pk: engine_materials.Material(
                code=material.code,
                kind=material.kind,
                analyses=tuple(analysis.as_printed() for analysis in analyses[material.pk]),
                coat=material.coat,
                container_size=material.container_size,
                container_unit=material.container_unit,
                ref=material.pk,
            )
            for material in self._live(Material)
        }

    @cached_property
    def mixes(self) -> dict[int, engine_materials.Mix]:
        recipes = _grouped(self._live(Recipe).order_by("pk"), "mix_id")
        return {
            mix.pk: engine_materials.Mix(
                mix.code,
                tuple(
                    engine_materials.Recipe(
                        tuple((self.materials[pk], parts) for pk, parts in recipe.parts if parts),
                        recipe.effective,
                    )
                    for recipe in recipes[mix.pk]
                ),
                ref=mix.pk,
            )
            for mix in self._live(Mix)
        }

    def usage(self, operation_id: int | None, spans: Sequence[Span]) -> QuerySet[Usage]:
        """The entries that touch `spans`, of one operation or of all."""
        usage = self._live(Usage).filter(Q(*map(touching, spans), _connector=Q.OR))
        return usage.filter(operation=operation_id) if operation_id else usage

    def ledger(self, operation_id: int | None, spans: Sequence[Span]) -> Ledger:
        """That usage, summed by the database."""
        sums = self.usage(operation_id, spans).order_by().values_list(*_ALIKE)
        return Ledger(self.plant, self._uses(sums.annotate(Sum("quantity"))))

    def use(self, entry: Usage) -> Use:
        """One entry on its own."""
        row = [entry.serializable_value(name) for name in (*_ALIKE, "quantity")]
        return next(self._uses([row]))._replace(ref=entry.pk)

    def _uses(self, rows: Iterable[Sequence[Any]]) -> Iterator[Use]:
        for operation, day, is_month_total, material, mix, unit, lot, coat, quantity in rows:
            product = self.materials[material] if material else self.mixes[mix]
            yield Use(
                self.operations[operation], day, product, quantity, unit, is_month_total, lot, coat
            )

    def _live(self, model: type[R]) -> QuerySet[R]:
        rows = cast("QuerySet[R]", model._default_manager.all())
        return rows.filter(facility=self.facility, voided=False)


def among(usage: QuerySet[Usage], uses: Iterable[Use]) -> QuerySet[Usage]:
    """Narrow the entries of a span to those that went into `uses`."""
    days: dict[tuple[str, int | None, str, bool], set[date]] = defaultdict(set)
    for use in uses:
        kind = "mix" if isinstance(use.product, engine_materials.Mix) else "material"
        days[kind, use.product.ref, use.coat, use.is_month_total].add(use.day)
    matches = (
        # What a mix counts as can change with its recipe. A material counts on all days or none.
        Q(mix=ref, coat=coat, is_month_total=is_total, day__in=on)
        if kind == "mix"
        else Q(material=ref, coat=coat, is_month_total=is_total)
        for (kind, ref, coat, is_total), on in days.items()
    )
    return usage.filter(Q(*matches, _connector=Q.OR))


def _grouped(records: Iterable[R], by: str) -> dict[int, list[R]]:
    groups: dict[int, list[R]] = defaultdict(list)
    for record in records:
        groups[getattr(record, by)].append(record)
    return groups
