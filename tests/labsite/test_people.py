import pytest
from django.contrib.auth.models import User
from django.core.management import call_command
from django.test import Client
from django.urls import reverse

from tests.browser import PASSWORD

NEW = {"full_name": "New Colleague", "username": "colleague", "role": "reviewer", "password": "a temporary one"}


def log_in(username, password):
    client = Client()
    return client, client.post("/login/", {"username": username, "password": password})


def test_a_new_colleague_logs_in_with_their_role_and_is_asked_for_a_password_of_their_own(manager, pages):
    pages(manager).post(reverse("user-new"), NEW)
    client, response = log_in("colleague", NEW["password"])
    assert response.url == reverse("account-password")
    assert User.objects.get(username="colleague").has_perm("instruments.review")
    client.post(response.url, {"current_password": NEW["password"], "password": PASSWORD, "again": PASSWORD})
    assert client.get(reverse("account")).status_code == 200
    assert log_in("colleague", PASSWORD)[1].url == "/"


@pytest.mark.parametrize(
    ("typed", "field"),
    [({"username": "MANAGER"}, "username"), ({"password": "short"}, "password"), ({"role": "owner"}, "role")],
)
def test_a_refused_colleague_is_not_half_made(manager, pages, typed, field):
    form = pages(manager).post(reverse("user-new"), NEW | typed).context["form"]
    assert list(form.errors) == [field]
    assert User.objects.count() == 1


def test_a_change_of_role_applies_and_keeps_who_and_the_old_value(manager, technician, api):
    api(manager).patch(f"/api/v1/users/{technician.pk}/", {"role": "viewer"})
    assert not User.objects.get(pk=technician.pk).has_perm("instruments.record")
    change = api(manager).get(f"/api/v1/users/{technician.pk}/history/").json()[0]
    assert (change["by"], change["differences"]) == (
        "Manager",
        [{"field": "role", "old": "Technician", "new": "Viewer"}],
    )


def test_deactivating_ends_sessions_and_logins(manager, technician, api, pages):
    session = pages(technician)
    api(manager).patch(f"/api/v1/users/{technician.pk}/", {"active": False})
    assert session.get("/").status_code == 302
    assert log_in("technician", PASSWORD)[1].status_code == 200


@pytest.mark.parametrize("change", [{"role": "reviewer"}, {"active": False}])
def test_the_last_manager_stays(manager, make_user, api, change):
    url = f"/api/v1/users/{manager.pk}/"
    assert api(manager).patch(url, change).json()["errors"][0]["code"] == "last_manager"
    assert User.objects.get(pk=manager.pk).has_perm("instruments.administer")
    make_user("manager", "second")
    assert api(manager).patch(url, change).status_code == 200


def test_a_reset_ends_sessions_and_leaves_no_password_in_the_history(manager, technician, pages):
    session = pages(technician)
    pages(manager).post(reverse("user-password", args=[technician.pk]), {"password": "a temporary one"})
    assert session.get("/").status_code == 302
    assert log_in("technician", "a temporary one")[1].status_code == 302
    history = pages(manager).get(reverse("user-history", args=[technician.pk])).text
    assert "Password changed" in history
    assert User.objects.get(pk=technician.pk).password not in history


def test_changing_a_password_takes_the_current_one(viewer, api):
    change = {"current_password": "not that one", "password": "another good one"}
    assert api(viewer).post("/api/v1/account/password/", change).json()["errors"][0]["attr"] == "current_password"
    assert api(viewer).post("/api/v1/account/password/", change | {"current_password": PASSWORD}).status_code == 204


def test_a_second_person_prompts_the_manager_to_end_self_approval(lab, manager, pages):
    lab.self_approval = True
    lab.save()
    assert "Turn self-approval off" not in pages(manager).get(reverse("user-list")).text
    assert "Turn self-approval off" in pages(manager).post(reverse("user-new"), NEW, follow=True).text
    assert "Turn self-approval off" in pages(manager).get(reverse("dashboard")).text
    pages(manager).post(reverse("self-approval-off"))
    assert "Turn self-approval off" not in pages(manager).get(reverse("dashboard")).text
    lab.refresh_from_db()
    assert not lab.self_approval


def test_five_wrong_passwords_lock_that_user_out_until_a_reset(technician, viewer):
    for _ in range(5):
        log_in("technician", "a wrong guess")
    locked = log_in("technician", PASSWORD)[1]
    assert (locked.status_code, "Wait ten minutes" in locked.text) == (429, True)
    assert log_in("viewer", PASSWORD)[1].status_code == 302
    assert log_in("technician", call_command("password", "technician"))[1].status_code == 302
