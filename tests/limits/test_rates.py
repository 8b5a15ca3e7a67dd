from datetime import timedelta

import pytest
from django.db.models import F
from django.test import Client

from api import rates
from api.models import Tally
from facilities.models import User
from tests import plants
from tests.api.calls import Caller
from tests.pages import text_of


def let_pass(seconds):
    Tally.objects.update(since=F("since") - timedelta(seconds=seconds))


def sign_in(name, password="wrong", address="192.0.2.1"):
    return Client().post("/sign-in/", {"username": name, "password": password}, REMOTE_ADDR=address)


def test_a_count_starts_afresh_when_its_minute_is_over(db):
    rate = rates.Rate("test", 2)
    assert [rate.count("a"), rate.wait("a"), rate.count("a")] == [0, 0, 0]
    let_pass(40)
    assert 10 < rate.count("a") <= 20
    assert rate.count("b") == 0
    let_pass(20)
    assert [rate.wait("a"), rate.count("a"), rate.count("a")] == [0, 0, 0]
    assert rate.count("a") > 50


def test_callers_that_have_gone_quiet_are_forgotten(db):
    rates.CALLS.count("gone")
    let_pass(3601)
    rates.CALLS.count("here")
    assert [each.key for each in Tally.objects.all()] == ["calls here"]


def test_wrong_tokens_are_told_to_wait_and_stop_no_good_one(shop, monkeypatch):
    monkeypatch.setattr(rates.WRONG_TOKENS, "most_a_minute", 2)
    answers = [Caller(shop, f"guess-{number}").get("") for number in range(3)]
    assert [each.status_code for each in answers] == [401, 401, 429]
    assert 0 < int(answers[-1]["Retry-After"]) <= 60
    assert "There is no such token." in answers[-1].json()["detail"]
    assert Caller.with_role(shop, "staff").get("").status_code == 200


@pytest.mark.parametrize(
    ("guesser", "alike", "other"),
    [
        ("192.0.2.1", "::ffff:192.0.2.1", "192.0.2.2"),
        ("2001:db8::1", "2001:db8::2", "2001:db8:0:1::1"),
    ],
)
def test_guessing_across_accounts_makes_the_address_wait(db, monkeypatch, guesser, alike, other):
    monkeypatch.setattr(rates.WRONG_PASSWORDS, "most_a_minute", 2)
    User.objects.create_user("staff", password=plants.PASSWORD)
    # A shift that signs in correctly uses none of it up.
    assert [sign_in("staff", plants.PASSWORD, guesser).status_code for _ in "abc"] == [302] * 3
    assert [sign_in(name, address=guesser).status_code for name in "ab"] == [200, 200]

    refused = sign_in("staff", plants.PASSWORD, alike)
    assert refused.status_code == 429
    assert f"Try again in {refused['Retry-After']} seconds." in text_of(refused)
    assert sign_in("staff", plants.PASSWORD, other).status_code == 302
    let_pass(60)
    assert sign_in("staff", plants.PASSWORD, alike).status_code == 302
