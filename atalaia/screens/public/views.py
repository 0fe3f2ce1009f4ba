from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils import translation
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_safe

from atalaia.doctrine.states import State
from atalaia.outbox.commands import confirm_receipt
from atalaia.outbox.models import Delivery, Message
from atalaia.risk import cap
from atalaia.risk.models import NoticeKind
from atalaia.risk.territories import describe
from atalaia.screens.public.cache import SECONDS, current_edition
from atalaia.screens.public.content import Content
from atalaia.territory.basemap import compressed_basemap
from atalaia.timeline.api.encoding import to_json
from atalaia.timeline.models import LIVE

View = Callable[..., HttpResponse]
LANGUAGES = dict(settings.LANGUAGES)


def open_to_all(view: View) -> View:
    view.open_to_all = True  # type: ignore[attr-defined]
    return view


def _language(request: HttpRequest) -> str:
    """In the address, never a cookie, so that a proxy in front can cache the page."""
    return asked if (asked := request.GET.get("lang", "")) in LANGUAGES else settings.LANGUAGE_CODE


def published(content_type: str) -> Callable[[Callable[..., bytes]], View]:
    """The function makes a body from the public content. It is called once for each edition."""

    def cached(make: Callable[..., bytes]) -> View:
        @wraps(make)
        def view(request: HttpRequest, **kwargs: Any) -> HttpResponse:
            edition, language = current_edition(), _language(request)
            if (content := edition.content) is None:
                raise Http404
            key: Hashable = request.build_absolute_uri(request.path), language
            with translation.override(language):
                body = edition.body(key, lambda: make(request, content, **kwargs))
            headers = {
                "ETag": body.etag,
                "Cache-Control": f"public, max-age={SECONDS}",
                "Vary": "Accept-Encoding",
                "Access-Control-Allow-Origin": "*",
            }
            if request.headers.get("If-None-Match") == body.etag:
                return HttpResponse(status=304, headers=headers)
            if "gzip" in request.headers.get("Accept-Encoding", ""):
                return HttpResponse(
                    body.compressed, content_type, headers=headers | {"Content-Encoding": "gzip"}
                )
            return HttpResponse(body.plain, content_type, headers=headers)

        return open_to_all(require_safe(view))

    return cached


@published("text/html; charset=utf-8")
def public_map(request: HttpRequest, content: Content) -> bytes:
    """Rendered without the request, so that nothing of a signed-in visitor can reach the shared copy."""
    notices = [
        notice | {"label": NoticeKind(notice["kind"]).label, "area": describe(notice["territory"])}
        for notice in content.notices
    ]
    context = {
        "content": content,
        "avisos": [notice for notice in notices if notice["kind"] != NoticeKind.PRESS],
        "press": [notice for notice in notices if notice["kind"] == NoticeKind.PRESS],
        "fires": [fire | {"label": State(fire["state"]).label} for fire in content.fires],
        "languages": LANGUAGES.items(),
    }
    return render_to_string("public/map.html", context).encode()


@published("application/geo+json")
def geojson(request: HttpRequest, content: Content) -> bytes:
    return to_json(content.geojson())


@published("application/atom+xml; charset=utf-8")
def cap_feed(request: HttpRequest, content: Content) -> bytes:
    url, title = request.build_absolute_uri(request.path), content.publisher or "Atalaia"
    return cap.write_atom(
        content.cap_messages, title, url, lambda message: f"{url}{message.identifier}/"
    ).encode()


@published("application/cap+xml; charset=utf-8")
def cap_document(request: HttpRequest, content: Content, identifier: str) -> bytes:
    for message in content.cap_messages:
        if message.identifier == identifier:
            return message.document.encode()
    raise Http404


@open_to_all
@require_safe
def basemap(request: HttpRequest) -> HttpResponse:
    if (content := current_edition().content) is None:
        raise Http404
    headers = {"Content-Encoding": "gzip", "Cache-Control": "public, max-age=86400"}
    return HttpResponse(
        compressed_basemap(content.atlas, content.territory), "application/json", headers=headers
    )


@open_to_all
@csrf_exempt  # the token in the address is the whole credential, and a webhook's receiver posts here too
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def receipt(request: HttpRequest, token: str) -> HttpResponse:
    """Opening the link confirms nothing, since mail filters open links too."""
    message = Message.objects.filter(workspace=LIVE, token=token.replace("\0", "")).first()
    if message is None:
        raise Http404
    if request.method == "POST":
        message = confirm_receipt(message.token)
    context = {
        "subject": message.subject,
        "body": message.body,
        "done": message.status == Delivery.ACKNOWLEDGED,
    }
    with translation.override(message.language):
        return render(request, "public/receipt.html", context)
