"""Bulk posts, and all the ways in which a row can come twice."""

from datetime import UTC, datetime, timedelta

import pytest
import time_machine
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from api.models import Receipt
from facilities.models import StaleMark
from records.importing.undoing import undo
from records.models import GasStream, Usage
from tests.api.calls import PAINT, Caller, faults, reading
from tests.importing.files import store
from tests.plants import AUTHOR

THAT_DAY = "?from=2025-03-04&to=2025-03-04"


def outcomes(response):
    assert response.status_code == 200, response.content
    return [row["outcome"] for row in response.json()["rows"]]


def test_a_bulk_post_gives_each_rows_key_in_order(api):
    answer = api.post("usage/bulk/", [PAINT, PAINT, PAINT | {"quantity": "9"}]).json()
    assert (answer["added"], answer["skipped"]) == (3, 0)
    assert [api.read(f"usage/{row['key']}/")["quantity"] for row in answer["rows"]] == list("229")


def test_a_bulk_post_names_every_bad_row_and_stores_none(api):
    before = Usage.objects.count(), StaleMark.objects.count()
    april = [PAINT | {"date": "2025-04"}, PAINT | {"date": "2025-04-02"}]
    answer = api.post("usage/bulk/", [PAINT, *april, PAINT | {"unit": "x", "lot": []}, "row", None])

    assert list(faults(answer)) == [(2, "date"), (3, "unit"), (3, "lot"), (4, None), (5, None)]
    assert answer.json()["detail"].startswith("Row 2: date: PAINT on B1 has a month total")
    assert (Usage.objects.count(), StaleMark.objects.count()) == before


def test_rows_that_are_only_wrong_together_are_named(api):
    stream = {
        "test": "T1",
        "run": "1",
        "role": "inlet",
        "flow": "1",
        "flow_unit": "dscfm",
        "ppm": "1",
    }
    before = GasStream.objects.count()
    assert list(faults(api.post("test-streams/bulk/", [stream, stream | {"run": "9"}]))) == [
        (1, "run")
    ]
    assert GasStream.objects.count() == before


@pytest.mark.parametrize(("table", "most"), [("usage", 1_000), ("temperatures", 10_000)])
def test_a_bulk_post_has_a_stated_maximum(api, table, most):
    refusal = faults(api.post(f"{table}/bulk/", [0] * (most + 1)))
    assert refusal == {(None, None): f"Send a JSON array of {most:,} rows at most."}
    assert len(faults(api.post(f"{table}/bulk/", [0] * most))) == most
    assert outcomes(api.post(f"{table}/bulk/", [])) == []


def test_the_same_key_and_body_get_the_first_answer_again(api):
    first = api.post("usage/", PAINT, key="k")
    api.correct(f"usage/{first.json()['key']}/", quantity="3")
    again = api.post("usage/", dict(reversed(PAINT.items())), key="k")

    assert (again.status_code, again.content) == (201, first.content)
    assert (first.get("Idempotent-Replayed"), again["Idempotent-Replayed"]) == (None, "true")
    assert api.column(f"usage/{THAT_DAY}", "quantity") == ["3"]


def test_the_same_key_with_another_request_is_refused(api):
    api.post("usage/bulk/", [PAINT], key="k")
    for address, body in (("usage/bulk/", [PAINT | {"quantity": "2.0"}]), ("idle/bulk/", [PAINT])):
        answer = api.post(address, body, key="k")
        assert (answer.status_code, answer.json()["code"]) == (422, "key_reused")
    assert len(api.rows(f"usage/{THAT_DAY}")) == 1


def test_a_refusal_does_not_use_up_its_key(api):
    assert api.post("usage/", PAINT | {"unit": "x"}, key="k").status_code == 400
    assert api.post("usage/", PAINT, key="k").status_code == 201


def test_each_token_has_keys_of_its_own(api, plant):
    for station in (api, Caller.with_role(plant, "staff")):
        station.post("usage/", PAINT, key="1")
    assert api.column(f"usage/{THAT_DAY}", "entered_by") == ["manager", "staff"]


def test_a_void_can_be_sent_again_under_its_key(api):
    void = f"{api.add('usage', PAINT)}void/", {"change_reason": "Twice"}
    assert [api.post(*void, key="v").status_code for _ in range(2)] == [200, 200]


def test_a_key_is_kept_for_30_days(api):
    api.post("usage/", PAINT, key="k")
    for days, stored in ((29, 1), (31, 2)):
        with time_machine.travel(timezone.now() + timedelta(days=days)):
            api.post("usage/", PAINT, key="k")
        assert (len(api.rows(f"usage/{THAT_DAY}")), Receipt.objects.count()) == (stored, 1)


@pytest.mark.parametrize("key", ["", "x" * 201, "é"])
def test_a_key_that_cannot_be_kept_is_refused(api, key):
    assert list(faults(api.post("usage/", PAINT, key=key))) == [(None, "Idempotency-Key")]


def test_an_entry_is_known_again_by_its_id(api):
    batch = PAINT | {"id": "B-1"}
    row = api.add("usage", batch)
    again = api.post("usage/", batch | {"quantity": "2.00"})
    assert (again.status_code, again.json()) == (200, api.read(row))

    refusal = faults(api.post("usage/", batch | {"quantity": "20"}))[None, "quantity"]
    assert f"the key {again.json()['key']} has the same id" in refusal
    others = [batch | {"id": "b-1"}, batch | {"id": "B-2"}, batch | {"id": "B-2"}]
    assert outcomes(api.post("usage/bulk/", others)) == ["added", "added", "already-stored"]


def test_sending_again_undoes_no_correction_and_revives_nothing(api):
    batches = [PAINT | {"id": "B-1"}, PAINT | {"id": "B-2"}]
    api.correct(api.add("usage", batches[0]), quantity="5")
    api.void(api.add("usage", batches[1]))

    assert outcomes(api.post("usage/bulk/", batches)) == ["superseded", "superseded"]
    assert list(faults(api.post("usage/", batches[1] | {"quantity": "3"}))) == [(None, "id")]
    assert api.column(f"usage/{THAT_DAY}", "quantity") == ["5"]


def test_overlapping_readings_are_stored_once(api):
    first = api.post("temperatures/bulk/", [reading(1), reading(2, "Bad")]).json()
    in_utc = reading(1, "1500.0", time="2025-03-04T07:00:00Z")
    second = api.post("temperatures/bulk/", [in_utc, reading(2, "Bad"), reading(3), reading(3)])

    assert outcomes(second) == ["already-stored", "already-stored", "added", "already-stored"]
    keys = api.column(f"temperatures/{THAT_DAY}", "key")
    assert [row["key"] for row in first["rows"]] == keys[:2]
    assert [row["key"] for row in second.json()["rows"]] == [*keys, keys[2]]


def test_a_reading_that_differs_is_refused_and_one_that_was_changed_stays_changed(api):
    api.correct(api.add("temperatures", reading(1)), temperature="1490")
    api.void(api.add("temperatures", reading(2)))
    assert outcomes(api.post("temperatures/bulk/", [reading(1), reading(2)])) == ["superseded"] * 2

    found = faults(api.post("temperatures/bulk/", [reading(1, "9"), reading(5), reading(5, "9")]))
    assert list(found) == [(0, "temperature"), (2, "temperature")]
    assert found[2, "temperature"].startswith("An earlier row has the same device and time")
    # The voided one's place is free for the right reading.
    api.add("temperatures", reading(2, "1480"))
    assert api.column(f"temperatures/{THAT_DAY}", "temperature") == ["1490", "1480"]


@pytest.mark.parametrize(("logged", "kept"), [("-9999", "-9999"), ("I/O", "I/O"), (None, None)])
def test_an_error_code_is_a_gap_until_it_is_corrected(api, logged, kept):
    address = api.add("temperatures", reading(1, logged))
    gap, mended = api.read(address), api.correct(address, temperature="-5").json()
    assert (gap["temperature"], gap["logged_as"], gap["coating"]) == (None, kept, True)
    assert (mended["temperature"], mended["logged_as"]) == ("-5", None)


def test_a_time_needs_its_offset_so_the_repeated_hour_is_two_readings(api):
    times = ["2025-11-02T01:30:00-05:00", "2025-11-02T01:30:00-06:00"]
    api.post("temperatures/bulk/", [reading(1, time=time) for time in times])
    assert api.column("temperatures/?from=2025-11-02", "time") == times

    wrong = [reading(1, time="2025-11-02T01:30:00"), reading(1, time="2199-01-01T00:00:00Z")]
    found = faults(api.post("temperatures/bulk/", wrong))
    assert "offset" in found[0, "time"]
    assert "future" in found[1, "time"]


def test_readings_take_as_many_queries_by_the_hundred_as_singly(api):
    def queries(minutes):
        start = datetime(2025, 4, 1, tzinfo=UTC)
        rows = [reading(1, time=(start + timedelta(minutes=n)).isoformat()) for n in minutes]
        with CaptureQueriesContext(connection) as captured:
            assert "added" in outcomes(api.post("temperatures/bulk/", rows))
        return len(captured)

    api.get("")
    assert queries(range(2)) == queries(range(300))


def test_a_reading_whose_import_was_undone_is_new(api, plant):
    file = "device,time,temperature,unit\nRTO,2025-03-04T01:00:00-06:00,1500,F"
    stored = store(plant, "temperatures", file)
    assert outcomes(api.post("temperatures/bulk/", [reading(1)])) == ["already-stored"]
    undo(stored, AUTHOR, "Wrong file")
    assert outcomes(api.post("temperatures/bulk/", [reading(1)])) == ["added"]
