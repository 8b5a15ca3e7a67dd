"""Records and results as a spreadsheet, in which the results are live formulas over the records.

The formulas restate the rules for the spreadsheet to work out. No figure is worked out here for
Coatledger's own use: each formula is stored with the engine's figure for the same step.
"""

from reports.workbook.sheets import WorkbookTooLargeError
from reports.workbook.writing import write_workbook

__all__ = ["WorkbookTooLargeError", "write_workbook"]
