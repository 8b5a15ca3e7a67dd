"""Saving entries through the usage form: one at a time, and fifty people at once."""

import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta
from http import HTTPStatus

from django.db import connection
from django.urls import reverse

from benchmarks.measures import Crowd, percentile_95
from benchmarks.running import run, wait_for
from benchmarks.turns import Turns
from benchmarks.visitors import Answer, Visitor
from compliance.models import Finding, Result
from facilities.locks import Lock
from facilities.models import Facility, Operation, Role, StaleMark
from records.forms.fields import key_of
from records.models import Material, Usage

PEOPLE, ENTRIES_EACH = 50, 10
# For the alerts of one entry to go out before the next is saved.
PAUSE_SECONDS = 0.3


class Thinning:
    """Entries of so much thinner that they break a line's daily limit."""

    def __init__(self, facility: Facility) -> None:
        self._path = reverse("usage-add", args=[facility.pk])
        self._thinner = key_of(Material.objects.of(facility).get(code="T0"))

    def save(self, visitor: Visitor, line: Operation, day: date, note: str = "") -> Answer:
        form = {"operation": line.pk, "day": day, "product": self._thinner, "note": note}
        return visitor.ask(self._path, form | {"quantity": 30, "unit": "gal"})


def time_to_flag(visitor: Visitor, facility: Facility, turns: Turns, days_ago: int) -> float:
    """From sending the form until the exceedance is a finding that anyone can see."""
    thinning, times = Thinning(facility), []
    day = facility.today() - timedelta(days=days_ago)
    for line in Operation.objects.of(facility):
        turns.give_way()
        flagged = Finding.objects.filter(
            kind=Finding.Kind.EXCEEDANCE,
            requirement__code=f"{line.code}-DAY",
            first_day__lte=day,
            last_day__gte=day,
        )
        if flagged.exists():
            continue
        began = time.perf_counter()
        if (answer := thinning.save(visitor, line, day)).status != HTTPStatus.FOUND:
            raise RuntimeError(f"An entry was answered with {answer.status}.")
        wait_for(lambda: not StaleMark.objects.exists())
        times.append(time.perf_counter() - began)
        if not flagged.exists():
            raise RuntimeError(f"The entry on {line.code} for {day} was not flagged.")
        time.sleep(PAUSE_SECONDS)
    return percentile_95(times)


def crowd(facility: Facility, port: int) -> Crowd:
    """Each saves one entry after another, beginning once a full recompute is under way."""
    thinning, lines = Thinning(facility), list(Operation.objects.of(facility))
    people = [Visitor(facility, Role.STAFF, port) for _ in range(PEOPLE)]
    today = facility.today()

    def work(number: int) -> dict[str, Answer]:
        line, answers = lines[number % len(lines)], {}
        for back in range(ENTRIES_EACH):
            note = f"Person {number}, entry {back}"
            answers[note] = thinning.save(people[number], line, today - timedelta(back), note)
        return answers

    with ThreadPoolExecutor(PEOPLE + 1) as threads:
        recompute = threads.submit(run, "recompute")
        wait_for(lambda: _is_refreshing() or recompute.done())
        answers = {k: v for each in threads.map(work, range(PEOPLE)) for k, v in each.items()}
        recompute.result()
    wait_for(lambda: not StaleMark.objects.exists())

    stored = Counter(Usage.objects.exclude(note="").values_list("note", flat=True))
    kept_up = _results()
    Result.objects.all().delete()
    run("recompute")
    return Crowd(
        people=PEOPLE,
        sent=len(answers),
        errors=sum(each.status != HTTPStatus.FOUND for each in answers.values()),
        lost=sum(stored[note] != 1 for note in answers),
        differing_results=len(kept_up ^ _results()),
        seconds=percentile_95([each.seconds for each in answers.values()]),
    )


def _results() -> set[str]:
    fields = [field.attname for field in Result._meta.fields if not field.primary_key]
    return set(map(repr, Result.objects.order_by().values_list(*fields)))


def _is_refreshing() -> bool:
    with connection.cursor() as cursor:
        held = "SELECT 1 FROM pg_locks WHERE locktype = 'advisory' AND classid = %s"
        cursor.execute(held, [int(Lock.REFRESHING)])
        return bool(cursor.fetchone())
