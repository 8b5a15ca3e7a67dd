from django.urls import path

from audit import views

urlpatterns = [
    path(
        "administration/trail/",
        views.AdministrationTrailView.as_view(),
        name="administration-trail",
    ),
    path(
        "administration/trail.csv",
        views.AdministrationTrailCsvView.as_view(),
        name="administration-trail-csv",
    ),
]

facility_patterns = [
    path("trail/", views.TrailView.as_view(), name="trail"),
    path("trail.csv", views.TrailCsvView.as_view(), name="trail-csv"),
]
