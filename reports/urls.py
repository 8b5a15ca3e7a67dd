from django.urls import path

from reports import views

facility_patterns = [
    path("results.csv", views.ResultsCsvView.as_view(), name="result-csv"),
    path("excursions.csv", views.ExcursionsCsvView.as_view(), name="excursion-csv"),
    path("usage.csv", views.UsageCsvView.as_view(), name="usage-csv"),
]
