from records.models.analyses import Analysis
from records.models.imports import Import, Upload
from records.models.materials import Material, Mix, Recipe
from records.models.readings import Calibration, Temperature, Viscosity
from records.models.recovery import Recovery
from records.models.stack_tests import GasStream, Run, RunUsage, StackTest
from records.models.supplies import Supply, SupplyShare
from records.models.usage import Idle, Usage

__all__ = [
    "Analysis",
    "Calibration",
    "GasStream",
    "Idle",
    "Import",
    "Material",
    "Mix",
    "Recipe",
    "Recovery",
    "Run",
    "RunUsage",
    "StackTest",
    "Supply",
    "SupplyShare",
    "Temperature",
    "Upload",
    "Usage",
    "Viscosity",
]
