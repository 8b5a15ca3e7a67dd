import re
from datetime import timedelta

import pytest
import time_machine
from django.core import serializers
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from api.models import Token
from facilities.models import Membership, User
from tests import plants
from tests.api.calls import PAINT, Caller
from tests.pages import Form, errors, text_of

PAGE = "/tokens/"


def make(client, **typed):
    response = Form(client, PAGE).submit(**{"name": "Mixing station"} | typed)
    return response, re.search(r"coatledger_[0-9a-f]{64}", text_of(response))[0]


def refusal(caller):
    answer = caller.get("")
    assert answer.status_code == 401
    return answer.json()["detail"]


def test_a_token_is_shown_once_and_stored_only_as_a_hash(shop, staff):
    response, secret = make(staff)

    assert "no-store" in response["Cache-Control"]
    assert Caller(shop, secret).post("usage/", PAINT).status_code == 201
    elsewhere = [
        text_of(staff.get(PAGE)),
        serializers.serialize("json", Token.objects.all()),
        str(dict(staff.session)),
    ]
    assert "Mixing station" in elsewhere[0]
    assert not any(secret[-16:] in text for text in elsewhere)


def test_sending_the_form_again_makes_no_second_token(staff):
    make(staff)
    assert (
        "a token with this name" in errors(Form(staff, PAGE).submit(name="MIXING station"))["name"]
    )
    assert set(errors(Form(staff, PAGE).submit(name=""))) == {"name"}
    assert Token.objects.count() == 1


def test_a_token_can_be_made_read_only(shop, manager):
    caller = Caller(shop, make(manager, read_only="on")[1])
    assert caller.get("usage/").status_code == 200
    assert caller.post("usage/", PAINT).json()["detail"] == "This token is read-only."


def test_nobody_makes_a_token_for_anothers_role(staff, manager):
    theirs = Membership.objects.get(role="manager")
    assert "membership" in errors(Form(staff, PAGE).submit(name="Mine", membership=theirs.pk))
    assert not Token.objects.exists()


def test_only_its_owner_can_revoke_a_token(shop, staff, manager):
    caller = Caller(shop, make(staff)[1])
    where = reverse("token-revoke", args=[Token.objects.get().pk])
    administrator = Client()
    administrator.force_login(
        User.objects.create_superuser("root"), "django.contrib.auth.backends.ModelBackend"
    )

    for other in (manager, administrator):
        assert {other.get(where).status_code, other.post(where).status_code} == {404}
        assert "Mixing station SHOP" not in text_of(other.get(PAGE))
    assert Client().post(where)["Location"].startswith("/sign-in/")
    assert "Mixing station SHOP" in text_of(staff.get(PAGE))
    assert caller.get("").status_code == 200

    Form(staff, where).submit()
    assert "revoked" in refusal(caller)
    # Its name is free again.
    assert Caller(shop, make(staff)[1]).get("").status_code == 200


def test_the_last_use_is_kept_to_the_minute(shop):
    caller, start = Caller.with_role(shop, "staff"), timezone.now()
    assert Token.objects.get().last_used_at is None
    for seconds, kept in ((0, 0), (59, 0), (61, 61)):
        with time_machine.travel(start + timedelta(seconds=seconds), tick=False):
            caller.get("")
        assert Token.objects.get().last_used_at == start + timedelta(seconds=kept)


def test_a_token_dies_with_its_users_account(shop):
    caller = Caller.with_role(shop, "staff")
    User.objects.update(is_active=False)
    assert "deactivated" in refusal(caller)


def test_an_auditors_token_ends_with_their_access(shop):
    caller, role = Caller.with_role(shop, "auditor"), Membership.objects.get()
    with plants.edit(shop) as editor:
        role.last_day = shop.today() + timedelta(days=1)
        editor.correct(role, "A visit")
    assert caller.get("").status_code == 200
    with time_machine.travel(role.ends_at):
        assert "lost the role" in refusal(caller)


def test_a_token_follows_its_users_role_and_does_not_come_back_with_a_new_one(shop):
    caller = Caller.with_role(shop, "staff")
    role = Membership.objects.get()
    with plants.edit(shop) as editor:
        role.role = "auditor"
        editor.correct(role, "Moved")
    assert (caller.get("").status_code, caller.post("usage/", PAINT).status_code) == (200, 403)

    with plants.edit(shop) as editor:
        editor.void(role, "Left")
        editor.add(Membership(user=role.user, role="manager"))
    assert "lost the role" in refusal(caller)


@pytest.mark.parametrize(
    "header", ["", "Bearer", "Bearer coatledger_0", "Basic YTpi", "Bearer é ü"]
)
def test_a_header_that_holds_no_token_is_refused(db, header):
    assert Client().get("/api/v1/", headers={"Authorization": header}).status_code == 401
