from datetime import timedelta

from django.contrib.auth.hashers import PBKDF2PasswordHasher
from django.test import Client
from django.utils import timezone

from atalaia.accounts.models import Token, User
from atalaia.accounts.setup import setup_token

PASSWORD = "a long enough phrase"


def can_sign_in(name, password=PASSWORD):
    return Client().post("/login/", {"username": name, "password": password}).status_code == 302


def test_the_setup_link_works_once_and_there_is_no_default_account(db):
    assert not User.objects.exists()
    assert Client().get("/setup/guess/").status_code == 404
    link, form = f"/setup/{setup_token()}/", {"username": "chief", "password": PASSWORD, "again": PASSWORD}
    assert Client().post(link, {**form, "password": "short", "again": "short"}).status_code == 400
    assert Client().post(link, form).status_code == 302
    assert Client().post(link, {**form, "username": "second"}).status_code == 404
    assert can_sign_in("CHIEF")


def test_a_password_stored_by_an_earlier_release_signs_in_and_signs_no_other_screen_out(api):
    api.post("users/", username="wall", role="observer", password=PASSWORD)
    account = User.objects.filter(username="wall")
    assert account.get().password.startswith("argon2$argon2id$")
    account.update(password=PBKDF2PasswordHasher().encode(PASSWORD, "twenty-two-characters-", 1000))
    (wall := Client()).force_login(account.get())
    assert can_sign_in("wall") and not can_sign_in("wall", "another phrase")
    assert wall.get("/api/v1/me/").status_code == 200


def test_a_dormant_account_expires_until_an_administrator_wakes_it(api):
    api.post("users/", username="seasonal", role="operator", area="Douro", password=PASSWORD)
    assert can_sign_in("seasonal")
    long_ago = timezone.now() - timedelta(days=366)
    User.objects.filter(username="seasonal").update(last_seen_at=long_ago, renewed_at=long_ago)
    assert not can_sign_in("seasonal")
    listed = next(user for user in api.list("users/") if user["username"] == "seasonal")
    assert (listed["role"], listed["area"], listed["dormant"]) == ("operator", "douro", True)
    api.patch("users/seasonal/", active=True)
    assert can_sign_in("seasonal")


def test_a_regional_administrator_cannot_reach_beyond_the_region(api, account):
    regional, new = account("admin", "Norte"), {"role": "operator", "password": PASSWORD}
    regional.post("users/", username="inside", area="Douro", **new)
    for area in ("", "Algarve"):
        regional.post("users/", username="outside", area=area, expect=403, **new)
        regional.patch("users/inside/", area=area, expect=403)
    regional.patch("users/admin/", password=PASSWORD, expect=403)
    regional.post("settings/stale_hours/", value=5, expect=403)
    assert "admin" not in [user["username"] for user in regional.list("users/")]


def test_the_last_administrator_cannot_be_removed_and_names_are_unique_in_any_case(api):
    api.patch("users/admin/", role="observer", expect=409)
    api.post("users/", username="ADMIN", role="cos", password=PASSWORD, expect=409)


def test_a_token_is_stored_hashed_and_can_be_revoked(api):
    fresh = api.post("me/tokens/", name="script")
    bearer = {"Authorization": f"Bearer {fresh['token']}"}
    assert fresh["token"] not in str(list(Token.objects.values()))
    api.call("GET", "me/", headers=bearer)
    api.call("DELETE", f"me/tokens/{fresh['id']}/", expect=204)
    api.call("GET", "me/", headers=bearer, expect=401)


def test_screens_are_in_portuguese_whatever_the_browser_says_until_the_reader_chooses(db):
    browser = Client(headers={"Accept-Language": "en-US"})
    assert "Palavra-passe" in browser.get("/login/").text
    browser.post("/language/", {"language": "es"})
    assert "Contraseña" in browser.get("/login/").text
