from django.urls import path

from filings.views import drafts, issued

facility_patterns = [
    path("reports/", issued.ListView.as_view(), name="filing-list"),
    path("reports/draft/", drafts.DraftPageView.as_view(), name="filing-draft"),
    path("reports/draft.pdf", drafts.DraftPdfView.as_view(), name="filing-draft-pdf"),
    path("reports/issue/", drafts.IssueView.as_view(), name="filing-issue"),
    path("reports/<int:pk>/", issued.DetailView.as_view(), name="filing-detail"),
    path("reports/<int:pk>.pdf", issued.PdfView.as_view(), name="filing-pdf"),
    path("reports/<int:pk>/answer/", issued.AnswerView.as_view(), name="filing-answer"),
]
