from django.urls import path

from daysheet.views import grid, sheet

facility_patterns = [
    path("day/", sheet.SheetView.as_view(), name="day-sheet"),
    path("day/preview/", sheet.PreviewFragment.as_view(), name="day-sheet-preview"),
    path("day/missing/", sheet.MissingFragment.as_view(), name="day-sheet-missing"),
    path("log-sheet/", sheet.LogSheetView.as_view(), name="log-sheet"),
    path("month/", grid.GridView.as_view(), name="month-grid"),
    path("month/save/", grid.GridSaveView.as_view(), name="month-grid-save"),
]
