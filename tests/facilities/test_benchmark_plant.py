"""The benchmarks take half an hour, so CI only checks that their plant can still be loaded."""

import pytest

from benchmarks import plant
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
