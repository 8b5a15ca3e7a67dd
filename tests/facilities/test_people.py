import re
from datetime import UTC, datetime, timedelta

import pytest
from django.test import Client
from django.urls import reverse

from facilities import history
from facilities.models import Facility, Membership, User
from facilities.passwords import first_administrator
from tests import plants
from tests.pages import Form, errors, text_of, url

NEW_PASSWORD = {"new_password1": "another made-up one", "new_password2": "another made-up one"}


@pytest.fixture
def administrator(db):
    client = Client()
    client.force_login(
        User.objects.create_superuser("admin"), "django.contrib.auth.backends.ModelBackend"
    )
    return client


def sign_in(username, password=plants.PASSWORD):
    return Client().post(reverse("sign-in"), {"username": username, "password": password})


def link_for(administrator, user):
    page = administrator.get(reverse("user-password-link", args=[user.pk]))
    return re.search(r"http://testserver(/password/\S+/)<", page.content.decode())[1]


def set_password(link):
    client = Client()
    return client.post(client.get(link)["Location"], NEW_PASSWORD)


def test_a_last_sign_in_is_shown_on_the_plants_clock_like_the_backups(shop, administrator):
    User.objects.update(last_login=datetime(2025, 3, 4, 2, 30, tzinfo=UTC))
    assert "2025-03-03, 20:30 CST" in text_of(administrator.get("/administration/"))


def test_a_username_is_read_in_any_case(shop):
    plants.member(shop, "staff")
    assert sign_in("Staff").status_code == 302


def test_five_wrong_passwords_lock_that_account_for_a_while(shop, time_machine):
    plants.member(shop, "staff")
    plants.member(shop, "manager")
    for spelling in ("staff", "Staff", "STAFF", "staff", "staff "):
        sign_in(spelling, "wrong")

    assert "locked" in text_of(sign_in("staff"))
    assert sign_in("manager").status_code == 302
    time_machine.move_to(timedelta(minutes=16))
    assert sign_in("staff").status_code == 302


def test_a_password_link_works_once_and_unlocks(shop, administrator):
    user = plants.member(shop, "staff")
    for _ in range(5):
        sign_in("staff", "wrong")
    link = link_for(administrator, user)

    assert set_password(link).status_code == 302
    assert sign_in("staff", NEW_PASSWORD["new_password1"]).status_code == 302
    assert "no longer works" in text_of(Client().get(link))


def test_changing_a_password_takes_the_old_one(staff):
    address = reverse("password-change")
    assert "old_password" in errors(staff.post(address, {"old_password": "no", **NEW_PASSWORD}))
    staff.post(address, {"old_password": plants.PASSWORD, **NEW_PASSWORD})
    assert sign_in("staff", NEW_PASSWORD["new_password1"]).status_code == 302


def test_a_new_user_gets_a_role_and_no_password(shop, administrator):
    form = Form(administrator, reverse("user-add"))
    response = form.submit(username="night-shift", **{f"role_{shop.pk}": "Staff"})

    user = User.objects.get(username="night-shift")
    assert response["Location"] == reverse("user-password-link", args=[user.pk])
    assert not user.has_usable_password()
    assert Membership.objects.get(user=user).role == "staff"


def test_a_withdrawn_role_closes_the_facility_at_once_and_is_kept_in_history(
    shop, staff, administrator
):
    membership = Membership.objects.get(user__username="staff")
    form = Form(administrator, reverse("user-change", args=[membership.user_id]))
    form.submit(**{f"role_{shop.pk}": "No access"})

    assert staff.get(url("dashboard", shop)).status_code == 404
    membership.refresh_from_db()
    assert history.changes(membership)[0].by == "admin"


def test_a_deactivated_user_is_signed_out_and_their_link_is_dead(shop, staff, administrator):
    user = User.objects.get(username="staff")
    link = link_for(administrator, user)
    Form(administrator, reverse("user-change", args=[user.pk])).submit(is_active=None)

    assert staff.get(url("dashboard", shop)).status_code == 302
    assert sign_in("staff").status_code == 200
    assert "no longer works" in text_of(Client().get(link))


def test_an_administrator_cannot_shut_themselves_out(administrator):
    user = User.objects.get(username="admin")
    Form(administrator, reverse("user-change", args=[user.pk])).submit(
        is_active=None, is_superuser=None
    )
    user.refresh_from_db()
    assert (user.is_active, user.is_superuser) == (True, True)


def test_an_administrator_sees_the_facilities_that_load_made(shop, administrator):
    assert "Made-up shop SHOP America/Chicago Nobody has a role yet" in text_of(
        administrator.get(reverse("administration"))
    )


def test_a_facility_code_is_taken_once(shop, administrator):
    form = Form(administrator, reverse("facility-add"))
    assert "code" in errors(form.submit(name="Twin", code="shop", timezone="UTC"))
    assert Facility.objects.count() == 1


def test_the_first_administrator_has_no_password_until_they_choose_one(db):
    user = first_administrator()
    assert (user.is_superuser, user.has_usable_password()) == (True, False)
    assert first_administrator() == user

    user.set_password(plants.PASSWORD)
    user.save()
    assert first_administrator() is None
