"""The pages that come before signing in."""

import time

from django.conf import settings
from django.contrib.auth import authenticate, login
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from atalaia.accounts.commands import create_first_administrator
from atalaia.accounts.models import User
from atalaia.accounts.second_factor import accept_code
from atalaia.accounts.setup import is_valid_setup_token
from atalaia.accounts.throttling import LoginThrottle
from atalaia.errors import Invalid, Refusal
from atalaia.timeline.actors import live_workspace

AWAITING_CODE, CODE_SECONDS = "awaiting_code", 300


@never_cache
def sign_in(request: HttpRequest) -> HttpResponse:
    """The password, and then a code if the account has a second factor."""
    refused = _("Wrong name or password, or the account is no longer active.")
    if request.method != "POST":
        return _form(request, "login", refused if "refused" in request.GET else "")
    awaited, since = request.session.get(AWAITING_CODE, ("", 0))
    with_code = "code" in request.POST and time.time() - since < CODE_SECONDS
    username = awaited if with_code else request.POST.get("username", "").replace("\0", "").strip()
    step, throttle = "code" if with_code else "login", LoginThrottle(request, username)
    if wait := throttle.attempt():
        return _form(
            request, step, _("Too many attempts. Try again in %(seconds)s s.") % {"seconds": wait}, 429
        )
    if with_code:
        user = User.objects.get(username=username)
        if not accept_code(user, request.POST["code"]):
            return _form(request, step, _("That code is wrong, or has been used. Check the phone's clock."))
        del request.session[AWAITING_CODE]
    else:
        found = authenticate(request, username=username, password=request.POST.get("password", ""))
        if not isinstance(found, User):
            return _form(request, step, refused)
        if (user := found).second_factor:
            request.session[AWAITING_CODE] = (user.username, time.time())
            return _form(request, "code")
    login(request, user, settings.AUTHENTICATION_BACKENDS[0])
    target = request.POST.get("next", "")
    response = redirect(
        target if target.startswith("/") and url_has_allowed_host_and_scheme(target, None) else "/"
    )
    throttle.succeed(response)
    return response


def _form(request: HttpRequest, step: str, error: str = "", status: int = 200) -> HttpResponse:
    context = {
        "error": error,
        "username": request.POST.get("username", ""),
        "next": request.POST.get("next") or request.GET.get("next", ""),
        "workspace": live_workspace(),
        "provider": bool(settings.OIDC_RP_CLIENT_ID),
    }
    return render(request, f"entrance/{step}.html", context, status=status)


@never_cache
def setup(request: HttpRequest, token: str) -> HttpResponse:
    if not is_valid_setup_token(token):
        raise Http404
    username, password, error = (
        request.POST.get("username", "").strip(),
        request.POST.get("password", ""),
        None,
    )
    if request.method == "POST":
        try:
            if password != request.POST.get("again"):
                raise Invalid(_("The two passwords differ."))
            login(
                request, create_first_administrator(username, password), settings.AUTHENTICATION_BACKENDS[0]
            )
            return redirect("/setup/")
        except Refusal as refusal:
            error = refusal
    return render(
        request, "entrance/setup.html", {"username": username, "error": error}, status=400 if error else 200
    )
