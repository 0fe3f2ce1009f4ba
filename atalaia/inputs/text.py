"""Bytes to text, and text to JSON."""

import codecs
import json
import re
import unicodedata
from typing import Any

from django.utils.translation import gettext as _

from atalaia.errors import Invalid

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Excel's "CSV", "CSV (Macintosh)" and "CSV (MS-DOS)". The one that gives most Iberian letters is taken,
# and the first if they tie. Four different signs in a row come only from some other code page.
CODE_PAGES = ("cp1252", "mac-roman", "cp850")
IBERIAN = re.compile("[áàâãçéêíñóôõúüºª°«»–—‘’“”…€·¿¡\xa0]", re.IGNORECASE)
ANOTHER_ALPHABET = re.compile(r"(?:([^\x00-\x7f\xa0])(?!\1)){4}")

# The group is what is kept: an escaped backslash, or both halves together.
HALF_CHARACTER = re.compile(r"(\\\\|\\ud[89ab]..\\ud[c-f]..)|\\ud[89a-f]..", re.IGNORECASE)
NOT_IN_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def decode(data: bytes) -> str:
    """UTF-8 or UTF-16, with or without a byte-order mark, or else one of the code pages that Excel saves."""
    if not data:
        raise Invalid(_("The file is empty."))
    encoding = _encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        raise _not_text(error.object[: error.start].decode(encoding, "replace")) from None
    if "\0" in text:
        raise _not_text(text.partition("\0")[0])
    if encoding in CODE_PAGES and (garbled := ANOTHER_ALPHABET.search(text)):
        raise _not_text(text[: garbled.start()])
    return unicodedata.normalize("NFC", text.lstrip("\ufeff").rstrip("\x1a"))


def _not_text(sound_part: str) -> Invalid:
    message = _("Line %(line)s is not text in UTF-8, UTF-16 or Windows-1252. Save it again as UTF-8.")
    return Invalid(message % {"line": sound_part.count("\n") + 1})


def _encoding_of(data: bytes) -> str:
    for mark, encoding in MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    if head.count(0) > len(head) / 3:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    if re.search(rb"\xc3[\x80-\xbf]", data):
        return "utf-8"  # it has UTF-8's accented letters, which one stray byte must not turn to nonsense
    try:
        data.decode()
    except UnicodeDecodeError:
        accented = re.sub(rb"[\x00-\x7f]+", b"", data)
        return max(CODE_PAGES, key=lambda page: len(IBERIAN.findall(accented.decode(page, "replace"))))
    return "utf-8"


def parse_json(text: str) -> Any:
    """Half of a character, which JSON can spell and nothing can store, is left out."""
    try:
        document = json.loads(text)
        whole = HALF_CHARACTER.sub(r"\1", text)
        return document if whole == text else json.loads(whole)
    except json.JSONDecodeError as error:
        place = {"line": error.lineno, "column": error.colno, "cause": error.msg}
        raise Invalid(_("Broken JSON at line %(line)s, column %(column)s: %(cause)s.") % place) from None
    except (RecursionError, ValueError):
        raise Invalid(_("This JSON is nested too deeply, or holds a number that is too long.")) from None
