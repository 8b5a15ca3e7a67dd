"""Each material as supplied (Indiana (a)(9)(B)(ii)(AA) and (BB); Georgia 2.46.5(a))."""

from collections import defaultdict
from collections.abc import Iterable

from django.utils.text import capfirst

from filings.contents.scope import Scope
from filings.document import Column, Row, Table, figure
from records.models import Material
from voc_engine.composition import Composition
from voc_engine.figures import NOT_STATED, Figure, first_known, total
from voc_engine.makeup import Portion
from voc_engine.materials import Source
from voc_engine.units import Dimension, share
from voc_engine.usage import Entry

CONTENT, SHARE, VOLUME = Dimension.CONTENT, Dimension.SHARE, Dimension.VOLUME


class Materials:
    """The materials in some entries, numbered, once for each analysis that governed."""

    def __init__(self, scope: Scope, entries: Iterable[Entry]) -> None:
        self._scope = scope
        self._used: dict[Composition, list[Portion]] = defaultdict(list)
        for entry in entries:
            for portion in entry.portions:
                self._used[portion.composition].append(portion)
        # Compositions that would be printed alike share a row.
        self._alike: dict[str, list[Composition]] = defaultdict(list)
        for each in sorted(self._used, key=lambda each: (each.material.code, _source(each))):
            analysis = each.analysis and each.analysis.ref
            solids = scope.number(each.solids_by_volume, SHARE)
            borrowed = solids if each.analysis and each.analysis.source == Source.METHOD_24 else ""
            name = each.material.ref or each.material.code
            self._alike[f"material:{name}:{analysis}:{borrowed}"].append(each)
        self.numbers = {
            each: str(number)
            for number, alike in enumerate(self._alike.values(), start=1)
            for each in alike
        }

    def table(self) -> Table:
        unit = self._scope.unit
        columns = [
            Column("No.", 0.45),
            Column("Material", 2.1),
            Column("Source of the figures", 1.9),
            figure(f"Used, {unit(VOLUME)}"),
            figure(f"Density, {unit(CONTENT)}"),
            *(
                figure(f"{name}, weight %")
                for name in ("Volatiles", "Water", "Exempt", "Solids", "VOC")
            ),
            figure("Solids, volume %"),
            figure(f"VOC as supplied, {unit(CONTENT)}"),
            figure(f"VOC less water, {unit(CONTENT)}"),
        ]
        names = dict(self._scope.catalogue.live(Material).values_list("pk", "name"))
        rows = [self._row(key, alike, names) for key, alike in self._alike.items()]
        note = (
            "As supplied. A figure that the analysis does not state is derived from those that it "
            "does. “Less water” is less water and exempt solvent."
        )
        return Table("Materials", columns, rows, note, "No material was used.")

    def _row(self, key: str, alike: list[Composition], names: dict[int, str]) -> Row:
        number, each = self._scope.number, alike[0]
        material = each.material
        shares = [
            _volatiles(each),
            each.water_by_weight,
            each.exempt_by_weight if each.analysis else NOT_STATED,
            each.solids_by_weight,
            each.voc.by_weight,
            each.solids_by_volume,
        ]
        less_water = first_known(each.voc_less_water, each.stated_voc_less_water)
        source = _source(each)
        if each.is_at_confidence_limits:
            judged = f"{number(each.voc_judged.per_volume, CONTENT)} {self._scope.unit(CONTENT)}"
            source += f". Averages count {judged} of VOC, at the lab’s confidence limits"
        name = names.get(material.ref or 0)
        return Row(
            [
                self.numbers[each],
                f"{material.code}{f' · {name}' if name else ''} ({material.kind})",
                source,
                number(total(part.volume for one in alike for part in self._used[one]), VOLUME),
                number(each.density, CONTENT),
                *(number(value, SHARE) for value in shares),
                number(each.voc.per_volume, CONTENT),
                "" if each.is_all_water_or_exempt else number(less_water, CONTENT),
            ],
            key,
            f"{material.code} ({_source(each)})",
        )


def _source(composition: Composition) -> str:
    return str(capfirst(str(composition.analysis or "no analysis")))


def _volatiles(of: Composition) -> Figure:
    stated = share(of.analysis.volatile_wt_pct if of.analysis else None)
    return first_known(stated, of.voc.by_weight + of.water_by_weight + of.exempt_by_weight)
