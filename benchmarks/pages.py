"""How long pages take, and how many queries they make."""

from collections.abc import Callable, Mapping
from http import HTTPStatus
from itertools import cycle, islice
from typing import NamedTuple

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from benchmarks.measures import Page, percentile_95
from benchmarks.turns import Turns
from benchmarks.visitors import Visitor
from compliance.models import Result
from facilities.models import Facility, Operation
from records.forms.fields import key_of
from records.models import Material

# The first few let each server process load its templates.
WARMING, TIMED = 6, 30


class Request(NamedTuple):
    path: str
    form: Mapping[str, object] | None = None


# Is given each line in turn, so that no one line's rows stay warm.
Requests = dict[str, Callable[[Operation], Request]]


def of_plant(facility: Facility) -> Requests:
    def page(route: str) -> Callable[[Operation], Request]:
        return lambda line: Request(_path(facility, route))

    def of_line(route: str) -> Callable[[Operation], Request]:
        return lambda line: Request(_path(facility, route, operation=line.pk))

    def working(suffix: str) -> Callable[[Operation], Request]:
        return lambda line: _latest_working(facility, f"{line.code}-{suffix}")

    return {
        "Dashboard": page("dashboard"),
        "Dashboard's forecasts, which follow it": page("outlook"),
        "Day sheet": lambda line: Request(
            _path(facility, "day-sheet", operation=line.pk, day=facility.today())
        ),
        "Day sheet's headroom": of_line("headroom"),
        "Day sheet's preview": _preview,
        "Usage list": page("usage-list"),
        "Usage list, of one line": of_line("usage-list"),
        "Results list": page("result-list"),
        "Findings list": page("finding-list"),
        "Materials list": page("material-list"),
        "Readings list": page("temperature-list"),
        "Audit trail": page("trail"),
        "Working of a day": working("DAY"),
        "Working of 30 days": working("30"),
        "Working of 12 months": working("YEAR"),
    }


def of_cap(facility: Facility) -> Requests:
    return {
        "Dashboard, with the cap": lambda line: Request(_path(facility, "dashboard")),
        "Day sheet's preview of the cap": lambda line: _preview(line, whole_facility=""),
        "Working of the cap": lambda line: _latest_working(facility, "CAP"),
    }


def measure(
    visitor: Visitor, facility: Facility, requests: Requests, turns: Turns
) -> dict[str, Page]:
    lines = list(islice(cycle(Operation.objects.of(facility)), WARMING + TIMED))
    pages = {}
    for title, request_for in requests.items():
        turns.give_way()
        sent = [request_for(line) for line in lines]
        answers = [visitor.ask(*request) for request in sent]
        if wrong := {each.status for each in answers} - {HTTPStatus.OK}:
            raise RuntimeError(f"{title} was answered with {wrong}.")
        seconds = percentile_95([each.seconds for each in answers[WARMING:]])
        pages[title] = Page(seconds, _queries(visitor, sent[0]))
    return pages


def _queries(visitor: Visitor, request: Request) -> int:
    with CaptureQueriesContext(connection) as queries:
        if request.form is None:
            visitor.client.get(request.path)
        else:
            visitor.client.post(request.path, request.form)
    return len(queries)


def _path(facility: Facility, route: str, **query: object) -> str:
    return reverse(route, args=[facility.pk], query={k: str(v) for k, v in query.items()})


def _latest_working(facility: Facility, code: str) -> Request:
    results = Result.objects.filter(facility=facility, requirement__code=code)
    return Request(results.filter(start__lt=facility.today()).latest("end").get_absolute_url())


def _preview(line: Operation, **query: object) -> Request:
    facility = line.facility
    coating = Material.objects.of(facility).get(code="C001")
    typed = {"row": "n0", "n0-product": key_of(coating), "n0-quantity": 5, "n0-unit": "gal"}
    path = _path(facility, "day-sheet-preview", operation=line.pk, day=facility.today(), **query)
    return Request(path, typed)
