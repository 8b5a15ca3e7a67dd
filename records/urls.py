from django.urls import path

from facilities.access import Right
from records.views import materials, usage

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
    usage.usage.route("usage/add-month/", "add-month", usage.MonthTotalAddView, Right.ENTER),
    *usage.idle.routes("idle"),
]
