from django.urls import URLPattern, URLResolver, include, path, re_path

from api.resources import FACILITY, RESOURCES
from api.views import base, findings, records, reference, results, tokens

# A code can hold a slash.
_FACILITY = "facilities/<path:facility>"

version_1 = [
    path("", base.CallerView.as_view(), name="api-caller"),
    path("schema/", reference.SchemaView.as_view(), name="api-schema"),
    path("reference/", reference.reference, name="api-reference"),
    path(f"{_FACILITY}/results/", results.ResultListView.as_view(), name="api-results"),
    path(f"{_FACILITY}/working/", results.WorkingView.as_view(), name="api-working"),
    path(
        f"{_FACILITY}/working/entries/",
        results.WorkingEntriesView.as_view(),
        name="api-working-entries",
    ),
    path(f"{_FACILITY}/excursions/", results.ExcursionListView.as_view(), name="api-excursions"),
    path(f"{_FACILITY}/findings/", findings.FindingListView.as_view(), name="api-findings"),
    path(f"{_FACILITY}/findings/<int:key>/", findings.FindingView.as_view(), name="api-finding"),
    *(route for resource in RESOURCES for route in records.routes(resource)),
    # Last, since they would take the rest of any address for the facility's code.
    records.route(FACILITY, "history/", "history", records.HistoryView),
    records.route(FACILITY, "", "detail", records.RowView),
    re_path("", reference.nowhere, name="api-nowhere"),
]

urlpatterns: list[URLPattern | URLResolver] = [
    path("api/v1/", include(version_1)),
    path("tokens/", tokens.TokenListView.as_view(), name="token-list"),
    path("tokens/<int:pk>/revoke/", tokens.TokenRevokeView.as_view(), name="token-revoke"),
]
