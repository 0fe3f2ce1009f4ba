"""Scripts and styles are named by a mark of their content, so that a browser fetches each only once.

A page is made of nearly a hundred files. Asking after each at every load is slow on a weak link.
"""

import hashlib
import re
from functools import cache
from pathlib import Path

from django.conf import settings
from django.contrib.staticfiles import finders
from django.contrib.staticfiles.storage import StaticFilesStorage
from django.http import HttpRequest, HttpResponseBase
from whitenoise.middleware import WhiteNoiseMiddleware

MARKED = re.compile(rf"{settings.STATIC_URL}_(\w+)/(.+)")


@cache
def content_mark() -> str:
    """One for all the files, since modules import each other by relative names."""
    found = (pair for finder in finders.get_finders() for pair in finder.list([]))
    digest = hashlib.sha256()
    for name, path in sorted((name, storage.path(name)) for name, storage in found):
        digest.update(name.encode() + Path(path).read_bytes())
    return digest.hexdigest()[:10]


class MarkedStorage(StaticFilesStorage):
    def url(self, name: str | None) -> str:
        return super().url(f"_{content_mark()}/{name}")


class MarkedFiles(WhiteNoiseMiddleware):  # type: ignore[misc]
    """With another release's mark, or none, a file is still served, but may not be kept."""

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        marked = MARKED.fullmatch(request.path_info)
        if marked:
            request.path_info = settings.STATIC_URL + marked[2]
        response: HttpResponseBase = super().__call__(request)
        if marked and marked[1] == content_mark() and response.status_code in (200, 304):
            response["Cache-Control"] = "public, max-age=31536000, immutable"
        return response
