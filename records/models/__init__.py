from records.models.analyses import Analysis
from records.models.materials import Material, Mix, Recipe
from records.models.usage import Idle, Usage

__all__ = ["Analysis", "Idle", "Material", "Mix", "Recipe", "Usage"]
