"""What is in each material, from its analysis. It follows `voc_engine.composition` step by step."""

from reports.workbook.formulas import (
    UNKNOWN,
    YES,
    cases,
    has_numbers,
    known,
    rest_of,
    times,
    yes_if,
)
from reports.workbook.materials import Materials
from reports.workbook.sheets import Book, Column, Row, Sheet, Value, figure
from reports.workbook.units import Units, in_units
from voc_engine.composition import DENSITY_PRECISION, SHARE_TOLERANCE, Composition
from voc_engine.figures import NOT_STATED, first_known
from voc_engine.materials import Analysis, Kind, Source
from voc_engine.rounding import COMPARED_DIGITS
from voc_engine.units import Dimension, share

CONTENT, SHARE = Dimension.CONTENT, Dimension.SHARE
_NOT_STATED = "not stated"
_OVERFULL = 1 + SHARE_TOLERANCE

# The analysis's figures in mass per volume.
_STATED = {
    "voc_actual": "Stated material VOC",
    "voc_less_water": "Stated VOC less water",
    "voc_density": "Stated density of the VOC",
    "exempt_density": "Stated density of the exempt solvent",
}
_COLUMNS = (
    Column("material", "Material", 16),
    Column("analysis", "Governing analysis", 30),
    figure("density", "Density", CONTENT),
    *(figure(key, heading, CONTENT) for key, heading in _STATED.items()),
    figure("exempt_volume", "Exempt solvent by volume", SHARE),
    figure("exempt_weight", "Exempt solvent by weight", SHARE),
    figure("stated_water", "Water by volume, from what is stated", SHARE),
    figure("stated_solids", "Solids by weight, from what is stated", SHARE),
    figure("blank_water", "Water, were it not stated", SHARE),
    figure("water_volume", "Water by volume", SHARE),
    figure("water_weight", "Water by weight", SHARE),
    figure("less_water", "Volume less water and exempt", SHARE),
    figure("stated_voc", "VOC by weight, stated or from volatiles", SHARE),
    figure("voc_volume", "VOC as measured", CONTENT),
    figure("voc_weight", "VOC by weight, as measured", SHARE),
    Column("at_limits", "Taken at the lab's confidence limits"),
    figure("judged_weight", "VOC by weight, for averages", SHARE),
    figure("judged_volume", "VOC for averages", CONTENT),
    figure("solids_weight", "Solids by weight", SHARE),
    figure("derived_solids", "Solids by volume, from the VOC's density", SHARE),
    figure("solids_volume", "Solids by volume", SHARE),
    figure("indiana_solids", "Solids by volume, Indiana", SHARE),
    Column("all_water", "All water or exempt"),
)


def contents_sheet(book: Book) -> Sheet:
    purpose = "The VOC, water and solids in each material, from the analysis that governs."
    return Sheet(book, "Contents", purpose, _COLUMNS)


class Contents:
    def __init__(self, sheet: Sheet, units: Units, materials: Materials) -> None:
        self._sheet, self._units, self._materials = sheet, units, materials
        self._rows: dict[tuple[object, ...], Row] = {}

    def row(self, composition: Composition) -> Row:
        analysis = composition.analysis
        borrows = analysis and analysis.source == Source.METHOD_24
        lenders = composition.lenders if borrows else []
        key = composition.material.code, analysis, *(each.analysis for each in lenders)
        if key not in self._rows:
            self._rows[key] = self._add(composition, [self.row(each) for each in lenders])
        return self._rows[key]

    def _add(self, composition: Composition, lenders: list[Row]) -> Row:
        analysis = composition.analysis
        row = self._sheet.add(material=composition.material.code, analysis=str(analysis or "none"))
        figures = _engines(composition, analysis or Analysis())
        if analysis is None:
            for key, value in figures.items():
                row.put(key, value)
            return row
        printed, is_coating = (
            self._materials.analyses[analysis.ref],
            composition.material.kind == Kind.COATING,
        )
        is_lab_result = analysis.source == Source.METHOD_24
        formulas = (
            _densities(printed)
            | _water_and_exempt(row, printed, self._units)
            | _voc(row, printed, self._units, is_lab_result)
            | _solids(row, printed, lenders if is_lab_result else None)
        )
        if not is_coating:
            formulas |= dict.fromkeys(
                ("stated_solids", "solids_weight", "solids_volume", "indiana_solids"), "0"
            )
        for key, formula in formulas.items():
            row.derive(key, formula, figures[key])
        return row


def _densities(printed: Row) -> dict[str, str]:
    own, usual = printed("content_unit"), printed("density_unit")
    unit = f'IF({own}="",{usual},{own})'
    stated = {key: in_units(printed(key), unit, "DensityUnits") for key in _STATED}
    return stated | {"density": in_units(printed("density"), usual, "DensityUnits")}


def _water_and_exempt(row: Row, printed: Row, units: Units) -> dict[str, str]:
    density, exempt_density, water = row("density"), row("exempt_density"), units.size("sg")
    exempt_wt, exempt_vol = printed("exempt_wt_pct"), printed("exempt_vol_pct")
    water_wt, voc_wt, stated = printed("water_wt_pct"), printed("voc_wt_pct"), row("stated_water")

    from_weight = f"{water_wt}/100*{density}/{water}"
    between = f"1-{printed('voc_actual')}/{printed('voc_less_water')}-{row('exempt_volume')}"
    stated_water = cases(
        (f"AND(ISNUMBER({water_wt}),{water_wt}=0)", "0"),
        (has_numbers(from_weight), from_weight),
        (
            f"AND({has_numbers(between)},{printed('voc_less_water')}<>0)",
            f"MAX(0,{rest_of(between)})",
        ),
        (f"ISNUMBER({water_wt})", UNKNOWN),
        otherwise=f'"{_NOT_STATED}"',
    )

    def leaves_no_room(voc: str) -> tuple[str, str]:
        rest = f"{voc}+{row('stated_solids')}"
        whole = f"ROUND({rest}+N({exempt_wt})/100,{COMPARED_DIGITS})"
        return has_numbers(rest), f"IF({whole}>={1 - SHARE_TOLERANCE},0,{UNKNOWN})"

    counts_as_voc = f"COUNT({printed('volatile_wt_pct')},{row('exempt_weight')})=2"
    is_blank = f'{stated}="{_NOT_STATED}"', row("blank_water")
    both = f"{row('water_volume')}+{row('exempt_volume')}"
    return {
        # Exempt solvent that is left blank is none.
        "exempt_volume": known(
            f"{exempt_vol}/100", otherwise=times(exempt_wt, f"{density}/{exempt_density}/100")
        ),
        "exempt_weight": known(
            f"{exempt_wt}/100", otherwise=times(exempt_vol, f"{exempt_density}/{density}/100")
        ),
        "stated_water": known(f"{printed('water_vol_pct')}/100", otherwise=stated_water),
        "blank_water": cases(
            (f"AND(NOT(ISNUMBER({voc_wt})),{counts_as_voc})", "0"),
            leaves_no_room(f"{voc_wt}/100"),
            leaves_no_room(f"{row('voc_actual')}/{density}"),
            otherwise=UNKNOWN,
        ),
        "water_volume": cases(is_blank, (f"N({stated})>{_OVERFULL}", UNKNOWN), otherwise=stated),
        "water_weight": known(
            f"{water_wt}/100",
            otherwise=cases(is_blank, otherwise=times(stated, f"{water}/{density}")),
        ),
        "less_water": known(f"IF({rest_of(both)}>{_OVERFULL},{UNKNOWN},{rest_of(f'1-({both})')})"),
    }


def _voc(row: Row, printed: Row, units: Units, is_lab_result: bool) -> dict[str, str]:
    density, stated, less_water = row("density"), row("stated_voc"), row("less_water")
    water, exempt, volatiles = row("water_weight"), row("exempt_weight"), printed("volatile_wt_pct")
    precisions = printed("volatile_precision_pct"), printed("water_precision_pct")

    def at_limits(volatile: str) -> str:
        rest = f"{volatile}*(1-{precisions[0]}/100)-{water}*(1+{precisions[1]}/100)-{exempt}"
        return f"MAX(0,{rest_of(rest)})"

    judged = known(
        at_limits(f"{volatiles}/100"), at_limits(f"({row('voc_weight')}+{water}+{exempt})")
    )
    least_density = f"({density}-{DENSITY_PRECISION}*{units.size('kg/l')})"
    is_at_limits = f"{row('at_limits')}={YES}"
    is_waterborne = f"AND(COUNT({','.join(precisions)})=2,N({water})>0)"
    all_by_weight = f"ROUND({water}+{exempt},{COMPARED_DIGITS})>=1"
    all_by_volume = f"ROUND(1-{less_water},{COMPARED_DIGITS})>=1"
    is_all = ",".join(known(each, otherwise="FALSE") for each in (all_by_weight, all_by_volume))
    from_less_water = times(row("voc_less_water"), f"MAX(0,{less_water})")
    return {
        "stated_voc": known(
            f"{printed('voc_wt_pct')}/100", _remainder(f"{volatiles}/100-{water}-{exempt}")
        ),
        "voc_volume": cases(
            (f"{stated}=0", "0"),
            otherwise=known(f"{stated}*{density}", row("voc_actual"), otherwise=from_less_water),
        ),
        "voc_weight": known(stated, otherwise=times(row("voc_volume"), f"1/{density}")),
        "at_limits": yes_if(is_waterborne) if is_lab_result else '"no"',
        "judged_weight": f"IF({is_at_limits},{judged},{row('voc_weight')})",
        "judged_volume": cases(
            (is_at_limits, times(row("judged_weight"), least_density)), otherwise=row("voc_volume")
        ),
        "all_water": yes_if(f"AND(N({row('voc_weight')})=0,OR({is_all}))"),
    }


def _solids(row: Row, printed: Row, lenders: list[Row] | None) -> dict[str, str]:
    """A lab result has `lenders`: the data sheets that supply its solids by volume."""
    stated, derived = printed("solids_vol_pct"), row("derived_solids")
    rest = f"1-{row('voc_weight')}-{row('water_weight')}-{row('exempt_weight')}"
    others = [derived] if lenders is None else [each("solids_volume") for each in lenders]
    borrowed = known(
        *(each("indiana_solids") for each in lenders or ()), otherwise=row("solids_volume")
    )
    return {
        "stated_solids": known(
            f"{printed('solids_wt_pct')}/100", f"1-{printed('volatile_wt_pct')}/100"
        ),
        "solids_weight": known(row("stated_solids"), _remainder(rest)),
        "derived_solids": known(
            _remainder(f"{row('less_water')}-{row('voc_volume')}/{row('voc_density')}")
        ),
        "solids_volume": known(f"{stated}/100", *others),
        "indiana_solids": cases(
            (f"ISNUMBER({printed('voc_density')})", derived),
            (f"ISNUMBER({stated})", row("solids_volume")),
            otherwise=borrowed,
        ),
    }


def _remainder(rest: str) -> str:
    """A figure found by difference. Far below zero, the analysis contradicts itself."""
    return f"IF({rest_of(rest)}<-{SHARE_TOLERANCE},{UNKNOWN},MAX(0,{rest_of(rest)}))"


def _engines(each: Composition, printed: Analysis) -> dict[str, Value]:
    water = each.sourced_water_by_volume
    return {
        "density": each.density,
        **{key: each.content(getattr(printed, key)) for key in _STATED},
        "exempt_volume": each.exempt_by_volume,
        "exempt_weight": each.exempt_by_weight,
        "stated_water": _NOT_STATED if water is NOT_STATED else water,
        "stated_solids": each.sourced_solids_by_weight,
        "blank_water": each.blank_water,
        "water_volume": each.water_by_volume,
        "water_weight": each.water_by_weight,
        "less_water": each.less_water_and_exempt,
        "stated_voc": first_known(share(printed.voc_wt_pct), each.voc_in_volatiles),
        "voc_volume": each.voc.per_volume,
        "voc_weight": each.voc.by_weight,
        "at_limits": each.is_at_confidence_limits,
        "judged_weight": each.voc_judged.by_weight,
        "judged_volume": each.voc_judged.per_volume,
        "solids_weight": each.solids_by_weight,
        "derived_solids": each.derived_solids_by_volume,
        "solids_volume": each.solids_by_volume,
        "indiana_solids": each.indiana_solids,
        "all_water": each.is_all_water_or_exempt,
    }
