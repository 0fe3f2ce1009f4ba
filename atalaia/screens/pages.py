"""The guard that every signed-in page goes through."""

from collections.abc import Callable
from dataclasses import replace
from functools import wraps
from typing import Any
from urllib.parse import parse_qs, urlencode, urlsplit

from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.encoding import escape_uri_path
from django.views.decorators.cache import never_cache

from atalaia.accounts.access import Action
from atalaia.accounts.models import User
from atalaia.doctrine.wording import speak_of
from atalaia.errors import Refusal
from atalaia.incidents.models import Occurrence
from atalaia.timeline.actors import Actor, exercise_named_by, find_workspace, live_workspace
from atalaia.timeline.models import LIVE

View = Callable[..., HttpResponse]
PROFILE_COOKIE = "atalaia_profile"


def into_exercise(request: HttpRequest, id: int) -> HttpResponse:
    """The address says which world a tab is in, so that a reload or a bookmark stays there."""
    query = request.GET.copy()
    query["exercise"] = str(id)
    return redirect(f"{escape_uri_path(request.path)}?{query.urlencode()}")


def _keep_world(request: HttpRequest, response: HttpResponse) -> HttpResponse:
    """A page that sends the browser on to another sends it to the same world."""
    if (world := request.GET.get("exercise")) and (location := response.get("Location")):
        address = urlsplit(location)
        if not address.netloc and "exercise" not in parse_qs(address.query):
            query = "&".join(filter(None, [address.query, urlencode({"exercise": world})]))
            response["Location"] = address._replace(query=query).geturl()
    return response


def _chosen(request: HttpRequest) -> str:
    """An account without an area may look at any profile's screens. The shell's menu sets the cookie."""
    return "" if getattr(request.user, "area", "") else request.COOKIES.get(PROFILE_COOKIE, "")


def adopt(request: HttpRequest, occurrence: Occurrence) -> Actor:
    """A page about one fire has that fire's time zone, map and words, whoever opens it."""
    actor: Actor = replace(request.actor, viewing=occurrence.profile_name)  # type: ignore[attr-defined]
    request.actor = actor  # type: ignore[attr-defined]
    speak_of(occurrence.profile)
    return actor


def page(action: Action) -> Callable[[View], View]:
    """The view is called with the request and the actor."""

    def guard(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, **kwargs: Any) -> HttpResponse:
            if not isinstance(request.user, User):
                return redirect_to_login(request.get_full_path())
            actor = request.actor = Actor.of(request.user, live_workspace(), _chosen(request))  # type: ignore[attr-defined]
            try:
                actor.access.require(action)
                workspace = find_workspace(exercise_named_by(request), actor.access)
                # A service worker serves every world, and a browser refuses one that is redirected.
                if workspace.pk != LIVE and "Service-Worker" not in request.headers:
                    if request.method == "GET" and request.GET.get("exercise") != str(workspace.pk):
                        return into_exercise(request, workspace.pk)
                    actor = request.actor = Actor.of(request.user, workspace, actor.viewing)  # type: ignore[attr-defined]
                speak_of(actor.profile())
                return _keep_world(request, view(request, actor, **kwargs))
            except Refusal as refusal:
                return render(request, "refused.html", {"message": refusal}, status=refusal.status)

        guarded.requires = action  # type: ignore[attr-defined]
        return guarded

    return lambda view: never_cache(guard(view))
