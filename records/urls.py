from django.urls import path

from facilities.access import Right
from facilities.models import Attachment
from facilities.views.attachments import attach_route
from records.models import Analysis, Calibration, StackTest
from records.views import imports, materials, readings, stack_tests, usage

facility_patterns = [
    *materials.materials.routes("materials"),
    materials.materials.route(
        "materials/<int:pk>/retire/", "retire", materials.RetireView, Right.SET_UP
    ),
    *materials.analyses.routes("analyses"),
    path("analyses/preview/", materials.AnalysisPreviewView.as_view(), name="analysis-preview"),
    *materials.mixes.routes("mixes"),
    materials.mixes.route("mixes/<int:pk>/retire/", "retire", materials.RetireView, Right.SET_UP),
    *materials.recipes.routes("recipes"),
    *usage.usage.routes("usage", add=usage.UsageAddView),
    attach_route("analyses", Analysis, Attachment.Kind.DATA_SHEET),
    *usage.supplies.routes("supplies"),
    *usage.shares.routes("shares", add=usage.DatedAddView),
    *readings.recovery.routes("recovery", add=usage.DatedAddView),
    *readings.temperatures.routes("temperatures"),
    *readings.calibrations.routes("calibrations"),
    attach_route("calibrations", Calibration, Attachment.Kind.OTHER),
    *readings.viscosities.routes("viscosities"),
    *stack_tests.tests.routes("tests"),
    attach_route("tests", StackTest, Attachment.Kind.TEST_REPORT),
    *stack_tests.runs.routes("test-runs"),
    *stack_tests.streams.routes("test-streams"),
    *stack_tests.coatings.routes("test-usage"),
    *usage.idle.routes("idle", add=usage.IdleAddView),
    path("imports/", imports.ImportListView.as_view(), name="import-list"),
    path("imports/new/", imports.UploadAddView.as_view(), name="upload-add"),
    path("imports/new/<int:pk>/", imports.UploadView.as_view(), name="upload-detail"),
    path("imports/blank/<slug:table>.csv", imports.TemplateFileView.as_view(), name="import-blank"),
    path("imports/<int:pk>/", imports.ImportDetailView.as_view(), name="import-detail"),
    path("imports/<int:pk>/file/", imports.OriginalView.as_view(), name="import-file"),
    path("imports/<int:pk>/undo/", imports.UndoView.as_view(), name="import-undo"),
]
