"""How things stand, and where they are heading."""

from django.urls import path

from compliance.views import dashboard, devices, health, operations, planning, results, what_if

urlpatterns = [
    path("", dashboard.HomeView.as_view(), name="home"),
    path("healthz", health.healthz, name="healthz"),
]

facility_patterns = [
    path("", dashboard.DashboardView.as_view(), name="dashboard"),
    path("guide/", dashboard.GuideView.as_view(), name="guide"),
    path("standings/", dashboard.StandingsFragment.as_view(), name="standings"),
    path("headroom/", planning.HeadroomFragment.as_view(), name="headroom"),
    path("outlook/", planning.OutlookFragment.as_view(), name="outlook"),
    path("what-if/", what_if.PlanView.as_view(), name="what-if"),
    path("what-if/replay/", what_if.ReplayView.as_view(), name="what-if-replay"),
    path(
        "operations/<int:pk>/overview/",
        operations.OperationOverview.as_view(),
        name="operation-overview",
    ),
    path(
        "operations/<int:pk>/breakdown/",
        operations.BreakdownFragment.as_view(),
        name="operation-breakdown",
    ),
    path("results/", results.ResultListView.as_view(), name="result-list"),
    path("results/<int:pk>/<day:end>/", results.ResultDetailView.as_view(), name="result-detail"),
    path("missing/", results.MissingListView.as_view(), name="missing-list"),
    path("devices/<int:pk>/chart/", devices.TemperatureChartView.as_view(), name="device-chart"),
    path(
        "tests/<int:pk>/results/",
        devices.RelyingResultsFragment.as_view(),
        name="stacktest-results",
    ),
]
