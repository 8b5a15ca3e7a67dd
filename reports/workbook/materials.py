"""Materials, their analyses and the recipes of mixes."""

from datetime import date

from records.catalogue import Catalogue
from records.importing import tables
from records.models import Analysis, Material
from reports.workbook import styles
from reports.workbook.records import RecordSheet
from reports.workbook.sheets import Book, Column, Row, Sheet, day
from voc_engine.materials import Mix, Recipe
from voc_engine.notes import Ref

_ANALYSIS_INPUTS = """
    density density_unit voc_wt_pct volatile_wt_pct water_wt_pct exempt_wt_pct solids_wt_pct
    solids_vol_pct water_vol_pct exempt_vol_pct voc_actual voc_less_water voc_density
    exempt_density content_unit volatile_precision_pct water_precision_pct
"""
_MIX_COLUMNS = (
    Column("mix", "Mix", 20),
    day("since", "In use from"),
    Column("material", "Material", 20),
    Column("parts", "Parts by volume", 12, styles.AS_IT_IS, is_input=True),
)


class Materials:
    def __init__(self, book: Book, catalogue: Catalogue) -> None:
        purpose = "Data sheets and lab results, with each figure as printed."
        analyses = RecordSheet(book, "Analyses", purpose, tables.ANALYSES, _ANALYSIS_INPUTS)
        self.analyses: dict[Ref, Row] = {
            each.pk: row for each, row in analyses.add_each(catalogue.live(Analysis))
        }
        purpose = "Coatings, thinners and cleanup solvents."
        inputs = "container_size container_unit"
        materials = RecordSheet(book, "Materials", purpose, tables.MATERIALS, inputs)
        self.materials: dict[Ref, Row] = {
            each.pk: row for each, row in materials.add_each(catalogue.live(Material))
        }
        mixes = Sheet(book, "Mixes", "The recipes of mixes.", _MIX_COLUMNS)
        self._recipes: dict[Recipe | None, list[Row]] = {
            recipe: [
                mixes.add(mix=mix.code, since=recipe.effective, material=each.code, parts=parts)
                for each, parts in recipe.parts
            ]
            for mix in catalogue.mixes.values()
            for recipe in mix.recipes
        }

    def recipe(self, mix: Mix, on: date) -> list[Row]:
        """A row for each of its materials, or none if it had no recipe then."""
        return self._recipes.get(mix.recipe_on(on), [])
