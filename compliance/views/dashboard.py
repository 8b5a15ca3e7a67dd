"""Where people land: the choice of facility, its dashboard, and the first-run guide."""

from collections import Counter
from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from compliance.backlog import Backlog
from compliance.health import stall
from compliance.models import Result
from compliance.planning.history import histories
from compliance.planning.summary import Summary
from compliance.standings import WORST_FIRST, standings
from compliance.views.base import ResultsView
from facilities.access import Right, SignedInView, memberships
from facilities.locks import snapshot
from facilities.models import Facility, Membership, Operation, Requirement, Role
from records.catalogue import Catalogue
from records.models import Analysis, Material, Usage

FINDINGS_SHOWN = 5
# The worst get a card with a trend, and the next a row each. The rest are counted, until asked for.
CARDS_SHOWN = 9
STANDINGS_SHOWN = 24


class HomeView(SignedInView):
    def get(self, request: HttpRequest) -> HttpResponse:
        roles = list(memberships(self.user))
        if len(roles) == 1 and "all" not in request.GET:
            return redirect(_landing(roles[0]))
        if not roles and self.user.is_superuser:
            return redirect("administration")
        with snapshot():
            rows = [(role, _summary(role.facility), _landing(role)) for role in roles]
            rows.sort(key=lambda row: row[1].urgency)
            is_updating = any(summary.is_updating for _, summary, _ in rows)
            return render(request, "compliance/home.html", {"rows": rows, "backlog": is_updating})


def _landing(membership: Membership) -> str:
    """Staff come to enter the day's usage, and the others to see how things stand."""
    route = "day-sheet" if membership.role == Role.STAFF else "dashboard"
    return reverse(route, args=[membership.facility_id])


def _summary(facility: Facility) -> Summary:
    catalogue = Catalogue(facility)
    return Summary(catalogue, Backlog(catalogue))


class DashboardView(ResultsView):
    template_name = "compliance/dashboard.html"
    section = "dashboard"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        summary = Summary(self.catalogue, self.backlog)
        worst = summary.standings[:CARDS_SHOWN]
        shown = len(summary.standings) if "all" in self.request.GET else STANDINGS_SHOWN
        unlisted = Counter(each.status for each in summary.standings[shown:])
        ranges = {each.requirement: each.recent for each in worst if each.recent}
        trends = {each.requirement: each.trend for each in histories(ranges, self.backlog)}
        return super().get_context_data(
            summary=summary,
            standings=summary.standings,
            cards=[(each, trends.get(each.requirement)) for each in worst],
            others=summary.standings[CARDS_SHOWN:shown],
            unlisted=[(each, unlisted[each]) for each in WORST_FIRST if unlisted[each]],
            operations=self.catalogue.live(Operation),
            findings=summary.findings[:FINDINGS_SHOWN],
            is_new=not any(each.latest for each in summary.standings),
            stall=stall(),
            **kwargs,
        )


class StandingsFragment(ResultsView):
    """How an operation's limits stand, for the usage form to show beside itself."""

    template_name = "compliance/_operation_standings.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        # A shared supply has no limits of its own, which leaves the whole facility's.
        found = standings(self.catalogue, self.backlog, self.chosen_operation_id() or 0)
        is_chosen = bool(self.request.GET.get("operation"))
        cards = [each for each in found if is_chosen and not each.has_ended]
        return super().get_context_data(standings=cards, **kwargs)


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
