from pathlib import Path

from django.contrib.staticfiles import finders
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.templatetags.static import static

from atalaia.accounts.access import Action
from atalaia.documents.pages import pdf_response
from atalaia.incidents.queries import find_occurrence
from atalaia.inputs.times import parse_time
from atalaia.screens.pages import adopt, page
from atalaia.sgo import tiles
from atalaia.sgo.api.boards import vocabulary
from atalaia.sgo.api.files import photo_response
from atalaia.sgo.printing import documents_of, print_document
from atalaia.timeline.actors import Actor


@page(Action.VIEW)
def fires(request: HttpRequest, actor: Actor) -> HttpResponse:
    return render(request, "pco/fires.html", {"documents": documents_of(actor.profile())})


@page(Action.VIEW)
def tablet(request: HttpRequest, actor: Actor, number: str) -> HttpResponse:
    occurrence = find_occurrence(actor, number)
    if occurrence.merged_into:
        return redirect(f"/pco/{occurrence.merged_into.number}/")
    profile = occurrence.profile
    adopt(request, occurrence)
    data = vocabulary(profile) | {
        "number": occurrence.number,
        "phases": {name: str(phase.needs) for name, phase in profile.phases.items()},
        "documents": list(documents_of(profile)),
        "span": profile.setting("sector_span"),
        "tiles": tiles.describe(tiles.installed()) if tiles.installed().exists() else None,
    }
    context = {"occurrence": occurrence, "pco": data, "documents": documents_of(profile)}
    return render(request, "pco/tablet.html", context)


@page(Action.VIEW)
def document(request: HttpRequest, actor: Actor, number: str, name: str) -> HttpResponse:
    occurrence, workspace = find_occurrence(actor, number), actor.workspace
    typed = request.GET.get("at")
    at = parse_time(typed, now=workspace.now(), zone=occurrence.profile.zone) if typed else None
    content = print_document(actor, occurrence, name, at=at, key=request.GET.get("key", ""))
    return pdf_response(content, f"{number}-{name}")


@page(Action.VIEW)
def blank(request: HttpRequest, actor: Actor, name: str) -> HttpResponse:
    return pdf_response(print_document(actor, None, name), name)


@page(Action.VIEW)
def photo(request: HttpRequest, actor: Actor, number: str, key: str) -> HttpResponse:
    return photo_response(actor, number, key)


@page(Action.VIEW)
def tile(request: HttpRequest, actor: Actor, zoom: int, column: int, row: int) -> HttpResponse:
    image = tiles.tile_at(zoom, column, row)
    return HttpResponse(image, tiles.media_type_of(image)) if image else HttpResponse(status=204)


@page(Action.VIEW)
def worker(request: HttpRequest, actor: Actor) -> HttpResponse:
    """A service worker governs only the folder that it is served from."""
    script = finders.find("atalaia/js/pco/worker.js")
    return HttpResponse(Path(str(script)).read_bytes(), "text/javascript")


@page(Action.VIEW)
def manifest(request: HttpRequest, actor: Actor) -> HttpResponse:
    about = {
        "name": "Atalaia PCO",
        "short_name": "PCO",
        "start_url": "/pco/",
        "scope": "/",
        "display": "standalone",
        "background_color": "#ffffff",
        "theme_color": "#ffffff",
        "icons": [{"src": static("atalaia/icon.svg"), "sizes": "any", "type": "image/svg+xml"}],
    }
    return JsonResponse(about, content_type="application/manifest+json")
