from django.urls import path

from reports.views import csv_downloads, exports

facility_patterns = [
    path("results.csv", csv_downloads.ResultsCsvView.as_view(), name="result-csv"),
    path("excursions.csv", csv_downloads.ExcursionsCsvView.as_view(), name="excursion-csv"),
    path("usage.csv", csv_downloads.UsageCsvView.as_view(), name="usage-csv"),
    path("exports/", exports.AuditorView.as_view(), name="export-list"),
    path("exports/log/", exports.LogView.as_view(), name="export-log"),
    path("exports/<int:pk>/", exports.ExportView.as_view(), name="export-detail"),
    path("exports/<int:pk>/file/", exports.FileView.as_view(), name="export-file"),
]
