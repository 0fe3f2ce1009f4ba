"""Coordinates as people type them. A doubtful one gets a question, never a guess."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache

import mgrs
from django.utils.translation import gettext as _
from pyproj import Transformer

from atalaia.errors import Choice, Invalid, Question
from atalaia.territory.divisions import NEIGHBOURHOOD
from atalaia.territory.points import Point

BANDS = "CDEFGHJKLMNPQRSTUVWX"
MGRS = re.compile(rf"(\d\d?) ?([{BANDS}]) ?([A-HJ-NP-Z] ?[A-HJ-NP-V]) ?(\d+)(?: (\d+))?")
UTM = re.compile(
    rf"(?:UTM )?(\d\d?) ?([{BANDS}])[ ,;]*(?:[EX] ?)?(0?\d{{6}}(?:[.,]\d+)?)(?: ?M)?(?: ?E)?"
    r"[ ,;]+(?:[NY] ?)?(\d{7}(?:[.,]\d+)?)(?: ?M)?(?: ?N)?"
)
TOKEN = re.compile(r"(?P<number>[+-]?\d+(?:[.,]\d+)?) ?(?P<unit>[°'\"]?)|(?P<letter>[NSEWO])|[ ,;/()]")
SYMBOLS = str.maketrans("º˚′’‘´`″”“−–", "°°'''''\"\"\"--")
LABELS = re.compile(r"\bLAT(?:ITUDE?)?\b[:=.]?(.*?)\b(?:LONG?|LNG|LONGITUDE?)\b[:=.]?")


@dataclass
class Number:
    digits: str
    unit: str


def looks_like_coordinates(text: str) -> bool:
    """True if the text is mostly figures, so that it must never be taken for a place name."""
    typed = _normalise(text)
    return bool(MGRS.fullmatch(typed) or (re.search(r"\d", typed) and not re.search(r"[A-Z]{4}", typed)))


def parse_coordinates(text: str) -> Point:
    """Decimal degrees, degrees and minutes, degrees-minutes-seconds, UTM or MGRS, on WGS 84."""
    typed = _normalise(text)
    if match := UTM.fullmatch(typed):
        return _from_utm(*match.groups())
    if match := MGRS.fullmatch(typed):
        return _from_mgrs(*match.groups())
    return _from_degrees(typed)


def check_point(point: Point, *, hemisphere_stated: bool = False) -> Point:
    """Returns the point, unless it is far away and would be at home with its signs or order changed."""
    first, second = abs(point.latitude), abs(point.longitude)
    if not _is_home(point):
        if _is_home(swapped := Point(second, -first)):
            raise Question(_("Latitude and longitude look swapped. Is this the place?"), [_choice(swapped)])
        if _is_home(signed := Point(first, -second)) and not hemisphere_stated:
            message = _("These coordinates are far from here, and a sign may be missing. Which is the place?")
            raise Question(message, [_choice(signed), _choice(point)])
    if not (first <= 90 and second <= 180):
        raise Invalid(_("Latitude goes up to 90 degrees, and longitude up to 180."))
    if first == second == 0:
        raise Invalid(_("0, 0 is what a device shows when it has no position."))
    return point


def _is_home(point: Point) -> bool:
    south, west, north, east = NEIGHBOURHOOD
    return south <= point.latitude <= north and west <= point.longitude <= east


def _choice(point: Point) -> Choice:
    return Choice(point.as_radio(), point.as_decimal())


def _normalise(text: str) -> str:
    typed = unicodedata.normalize("NFKC", text.translate(SYMBOLS)).upper().replace("''", '"')
    return " ".join(LABELS.sub(r"\1 ", typed).split())


def _unreadable() -> Invalid:
    examples = "39,9167 -8,1333 · N 39° 55.000' W 008° 08.000' · 29S 574070 4418870 · 29S NE 74070 18870"
    return Invalid(_("These coordinates cannot be read. Examples: %(examples)s") % {"examples": examples})


def _from_degrees(typed: str) -> Point:
    numbers: list[Number] = []
    letters: list[tuple[int, str]] = []  # each with how many numbers came before it
    position = 0
    while position < len(typed):
        token = TOKEN.match(typed, position)
        if token is None:
            raise _unreadable()
        if token["number"]:
            numbers.append(Number(token["number"].replace(",", "."), token["unit"]))
        elif token["letter"]:
            letters.append((len(numbers), token["letter"].replace("O", "W")))
        position = token.end()

    split = _find_split(numbers, letters)
    first_letter, second_letter = _assign_letters(letters, len(numbers))
    first, second = _angle(numbers[:split], first_letter), _angle(numbers[split:], second_letter)
    if first_letter in ("E", "W") or second_letter in ("N", "S"):
        if first_letter in ("N", "S") or second_letter in ("E", "W"):
            raise _unreadable()
        first, second = second, first
    return check_point(Point(first, second), hemisphere_stated=len(letters) == 2)


def _find_split(numbers: list[Number], letters: list[tuple[int, str]]) -> int:
    """Where the second angle starts: at a letter between the numbers, at a degree sign, or halfway."""
    marks = {place for place, _letter in letters if 0 < place < len(numbers)}
    marks |= {place for place, number in enumerate(numbers) if place and number.unit == "°"}
    if len(marks) > 1 or (not marks and len(numbers) % 2):
        raise _unreadable()
    return marks.pop() if marks else len(numbers) // 2


def _assign_letters(letters: list[tuple[int, str]], count: int) -> tuple[str, str]:
    match letters:
        case []:
            return "", ""
        case [(first_place, first), (second_place, second)] if first_place < count and second_place > 0:
            return first, second
        case [(place, letter)] if place == 0 or (place < count and letter == "N"):
            return letter, ""
        case [(place, letter)] if place == count or letter == "W":
            return "", letter
    raise _unreadable()


def _angle(parts: list[Number], letter: str) -> float:
    if not 1 <= len(parts) <= 3:
        raise _unreadable()
    for index, part in enumerate(parts):
        signed_too_late = index > 0 and part.digits[0] in "+-"
        fraction_too_early = index < len(parts) - 1 and "." in part.digits
        if signed_too_late or fraction_too_early or part.unit not in ("", "°'\""[index]):
            raise _unreadable()
        if index > 0 and float(part.digits) >= 60:
            raise Invalid(_("Minutes and seconds must be below 60, not %(value)s.") % {"value": part.digits})
    negative = parts[0].digits.startswith("-")
    if negative and letter in ("N", "E"):
        raise Invalid(_("A minus sign contradicts the letter %(letter)s.") % {"letter": letter})
    value = sum(abs(float(part.digits)) / 60**index for index, part in enumerate(parts))
    if len(parts) > 1:
        value = round(value, 7)
    return float(-value if negative or letter in ("S", "W") else value)


@cache
def _utm_transformer(zone: int, north: bool) -> Transformer:
    return Transformer.from_crs((32600 if north else 32700) + zone, 4326)


def _from_utm(zone: str, band: str, easting: str, northing: str) -> Point:
    if not 1 <= int(zone) <= 60:
        raise _unreadable()
    # The letter is the latitude band, so the 29S of southern Portugal is north of the equator.
    transformer = _utm_transformer(int(zone), band >= "N")
    x, y = (float(metres.replace(",", ".")) for metres in (easting, northing))
    latitude, longitude = transformer.transform(x, y)
    point = Point(round(latitude, 7), round(longitude, 7))
    return check_point(point if band == "N" else _within_band(point, band), hemisphere_stated=True)


def _from_mgrs(zone: str, band: str, square: str, digits: str, more_digits: str | None) -> Point:
    if more_digits and len(more_digits) != len(digits):
        raise _unreadable()
    try:
        reference = f"{int(zone):02d}{band}{square.replace(' ', '')}{digits}{more_digits or ''}"
        if len(reference) % 2 == 0 or not 9 <= len(reference) <= 15:
            raise _unreadable()
        latitude, longitude = mgrs.MGRS().toLatLon(reference)
    except (mgrs.core.MGRSError, UnicodeError):
        raise _unreadable() from None
    return _within_band(Point(round(latitude, 7), round(longitude, 7)), band)


def _within_band(point: Point, band: str) -> Point:
    south = BANDS.index(band) * 8 - 80
    # Portugal straddles two bands, and people give either letter near the line.
    if not south - 4 <= point.latitude <= south + 12:
        raise Invalid(_("The northing does not lie in latitude band %(band)s.") % {"band": band})
    return point
