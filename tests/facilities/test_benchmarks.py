"""The benchmarks take half an hour, so CI checks only their plant and how they take turns."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from benchmarks import plant
from benchmarks.turns import Turns
from compliance.models import Result
from compliance.refresh import refresh
from facilities.editing import Author
from records.importing.answers import Answers
from records.importing.loading import load
from records.models import Temperature, Usage


@pytest.mark.django_db
def test_it_has_as_many_rows_as_asked_for_and_every_limit_has_a_result(tmp_path):
    small = plant.Plant("SMALL", operations=2, days=10, usage_rows=215, readings=300)
    for write in (plant.write_usage_set, plant.write_oxidizer_set, plant.write_cap_set):
        folder = write(small, tmp_path / write.__name__)
        [facility], _ = load([folder], Author(None, "load"), Answers(), lambda *progress: None)
    refresh(facility.pk)
    assert (Usage.objects.count(), Temperature.objects.count()) == (215, 300)
    assert Result.objects.order_by().values("requirement").distinct().count() == 2 * 4 + 1
    assert not Result.objects.filter(status="incomplete").exists()


def test_two_plants_take_turns_and_one_goes_on_when_the_other_fails():
    first, second = Turns.pair()
    done = []

    def work(name, turns, steps):
        with turns.taking_part():
            for step in steps:
                done.append(f"{name}{int(step)}")
                turns.give_way()

    with ThreadPoolExecutor(2) as threads:
        failing = threads.submit(work, "b", second, "12x")
        threads.submit(work, "a", first, "1234").result(timeout=10)
    assert isinstance(failing.exception(), ValueError)
    assert done == ["a1", "b1", "a2", "b2", "a3", "a4"]
