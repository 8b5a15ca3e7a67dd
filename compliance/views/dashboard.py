"""Where people land: the choice of facility, its dashboard, and the first-run guide."""

from typing import Any, NamedTuple

from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from compliance.health import stall
from compliance.models import DayFlag, Finding, Result
from compliance.standings import standings
from compliance.views.base import ResultsView
from facilities.access import Right, SignedInView, memberships
from facilities.models import Facility, Operation, Requirement
from records.models import Analysis, Material, Usage

FINDINGS_SHOWN = 5


class HomeView(SignedInView):
    def get(self, request: HttpRequest) -> HttpResponse:
        roles = list(memberships(self.user))
        if len(roles) == 1 and "all" not in request.GET:
            return redirect("dashboard", roles[0].facility_id)
        if not roles and self.user.is_superuser:
            return redirect("administration")
        open_findings = Finding.objects.filter(
            facility__in=[role.facility_id for role in roles], state=Finding.State.OPEN
        )
        counts = dict(open_findings.order_by().values_list("facility").annotate(Count("pk")))
        rows = [(role, counts.get(role.facility_id, 0)) for role in roles]
        return render(request, "compliance/home.html", {"rows": rows})


class DashboardView(ResultsView):
    template_name = "compliance/dashboard.html"
    section = "dashboard"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        findings = Finding.objects.filter(facility=self.facility, state=Finding.State.OPEN)
        missing = DayFlag.missing().filter(facility=self.facility)
        cards = standings(self.catalogue, self.backlog)
        return super().get_context_data(
            standings=cards,
            exceeding=sum(card.status == "exceeds" and not card.has_ended for card in cards),
            incomplete=sum(card.incomplete_results for card in cards),
            findings=findings[:FINDINGS_SHOWN],
            finding_count=findings.count(),
            missing=missing.count(),
            is_new=not any(card.latest for card in cards),
            stall=stall(),
            **kwargs,
        )


class StandingsFragment(ResultsView):
    """How an operation's limits stand, for the usage form to show beside itself."""

    template_name = "compliance/_operation_standings.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        chosen = self.request.GET.get("operation", "")
        cards = [
            card
            for card in standings(self.catalogue, self.backlog)
            if not card.has_ended and str(card.requirement.operation_id or chosen) == chosen
        ]
        return super().get_context_data(standings=cards if chosen else [], **kwargs)


class Step(NamedTuple):
    title: str
    explanation: str
    action: str
    url: str
    is_done: bool


class GuideView(ResultsView):
    """From an empty facility to its first result."""

    template_name = "compliance/guide.html"
    right = Right.SET_UP
    section = "setup"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        steps = _steps(self.facility)
        latest = Result.objects.filter(facility=self.facility).select_related("requirement").first()
        return super().get_context_data(
            steps=steps,
            current=next((step for step in steps if not step.is_done), None),
            result=latest,
            **kwargs,
        )


def _steps(facility: Facility) -> list[Step]:
    def has(model: Any) -> bool:
        return bool(model.objects.of(facility).live().exists())

    def form(name: str) -> str:
        guide = reverse("guide", args=[facility.pk])
        return reverse(name, args=[facility.pk], query={"next": guide})

    return [
        Step(
            "Say when the records begin",
            "Earlier days are never taken for days with no usage.",
            "Set the date",
            form("facility-records-begin"),
            facility.records_from is not None,
        ),
        Step(
            "Add an operation",
            "A booth, tank or line that the permit sets a limit on.",
            "Add an operation",
            form("operation-add"),
            has(Operation),
        ),
        Step(
            "Add a coating",
            "Start with the one that you use most. The others can follow.",
            "Add a coating",
            form("material-add"),
            has(Material),
        ),
        Step(
            "Copy in its data sheet",
            "As printed, in any unit.",
            "Enter the data sheet",
            form("analysis-add"),
            has(Analysis),
        ),
        Step(
            "Enter a limit",
            "Have the permit at hand.",
            "Enter a limit",
            form("requirement-add"),
            has(Requirement),
        ),
        Step(
            "Enter a day's usage",
            "This is what staff will do each day.",
            "Enter usage",
            form("usage-add"),
            has(Usage),
        ),
    ]
