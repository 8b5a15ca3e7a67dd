"""What is done about it: findings, month close and duties."""

from django.urls import path

from compliance.views import findings

facility_patterns = [
    path("findings/", findings.FindingListView.as_view(), name="finding-list"),
    path("findings/<int:pk>/", findings.FindingDetailView.as_view(), name="finding-detail"),
]
