from datetime import date

from django.urls import path, register_converter

from compliance.views import dashboard, devices, findings, health, results
from voc_engine.spans import ALL_TIME


class DayConverter:
    regex = "[0-9]{4}-[0-9]{2}-[0-9]{2}"

    def to_python(self, value: str) -> date:
        day = date.fromisoformat(value)
        if not ALL_TIME.holds(day):
            raise ValueError(value)
        return day

    def to_url(self, value: date) -> str:
        return str(value)


register_converter(DayConverter, "day")

urlpatterns = [
    path("", dashboard.HomeView.as_view(), name="home"),
    path("healthz", health.healthz, name="healthz"),
]

facility_patterns = [
    path("", dashboard.DashboardView.as_view(), name="dashboard"),
    path("guide/", dashboard.GuideView.as_view(), name="guide"),
    path("standings/", dashboard.StandingsFragment.as_view(), name="standings"),
    path("results/", results.ResultListView.as_view(), name="result-list"),
    path("results/<int:pk>/<day:end>/", results.ResultDetailView.as_view(), name="result-detail"),
    path("missing/", results.MissingListView.as_view(), name="missing-list"),
    path("devices/<int:pk>/chart/", devices.TemperatureChartView.as_view(), name="device-chart"),
    path(
        "tests/<int:pk>/results/",
        devices.RelyingResultsFragment.as_view(),
        name="stacktest-results",
    ),
    path("findings/", findings.FindingListView.as_view(), name="finding-list"),
    path("findings/<int:pk>/", findings.FindingDetailView.as_view(), name="finding-detail"),
]
