"""The installation's language, unless the reader chooses. A control room's browsers are often in English."""

from collections.abc import Callable, Mapping

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase
from django.utils import translation
from django.utils.translation.trans_real import parse_accept_lang_header

from atalaia.doctrine.wording import speaking


def choose_language(headers: Mapping[str, str], cookies: Mapping[str, str]) -> str:
    """A person chooses on screen, which sets a cookie. A program with a token sends Accept-Language."""
    wishes = [cookies.get(settings.LANGUAGE_COOKIE_NAME, "")]
    if "authorization" in headers:
        wishes += [code[:2] for code, _weight in parse_accept_lang_header(headers.get("accept-language", ""))]
    return next((code for code in wishes if code in dict(settings.LANGUAGES)), settings.LANGUAGE_CODE)


def language_middleware(
    get_response: Callable[[HttpRequest], HttpResponseBase],
) -> Callable[[HttpRequest], HttpResponseBase]:
    def in_language(request: HttpRequest) -> HttpResponseBase:
        with translation.override(choose_language(request.headers, request.COOKIES)), speaking():
            return get_response(request)

    return in_language
