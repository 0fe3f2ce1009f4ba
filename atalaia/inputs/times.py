"""Times as programs send them, as operators type them, and as files spell them."""

import re
from datetime import UTC, date, datetime, time, timedelta, tzinfo

from django.utils.translation import gettext as _

from atalaia.errors import Choice, Invalid, Question

EARLIEST = datetime(1970, 1, 2, tzinfo=UTC)
LATEST = datetime(2200, 1, 1, tzinfo=UTC)

GDH_MONTHS = ("JAN", "FEV", "MAR", "ABR", "MAI", "JUN", "JUL", "AGO", "SET", "OUT", "NOV", "DEZ")
MONTHS = {name: number for number, name in enumerate(GDH_MONTHS, start=1)} | {
    "ENE": 1, "FEB": 2, "APR": 4, "MAY": 5, "AUG": 8, "SEP": 9, "OCT": 10, "DEC": 12, "DIC": 12,
}  # fmt: skip

GDH = re.compile(r"(\d\d) ?(\d\d)(\d\d) ?([A-Z]{3}) ?(\d\d|\d{4})")
CLOCK = re.compile(r"(\d{1,2})[:H.]?(\d\d)(?::(\d\d)(?:\.\d+)?)?(?: ?([AP])M)?|(\d{1,2})H")
YEAR_FIRST = re.compile(r"(\d{4})[-/.]?(\d\d?)[-/.]?(\d\d?)(?:[T ]00:00(?::00)?)?")
DAY_FIRST = re.compile(r"(\d\d?)[-/. ](\d\d?|[A-Z]{3})[-/. ](\d{4}|\d\d)")
# As a spreadsheet shows a date, or a time of day, once its cell has lost its format.
SERIAL_DAY, SERIAL_CLOCK = re.compile(r"[3-6]\d{4}(?:[.,]0+)?"), re.compile(r"0[.,]\d{3,20}")
SERIAL_ZERO = date(1899, 12, 30)
STAMP = re.compile(r"\d{4}-\d\d-\d\dT\d\d[:_-]?\d\d[:_-]?\d\dZ", re.IGNORECASE)
WITH_OFFSET = re.compile(r"\d{4}-?\d\d-?\d\d[T ]\d.*(Z|[+-]\d\d(:?\d\d)?)")


def parse_time(text: str, *, now: datetime, zone: tzinfo) -> datetime:
    """ISO 8601 with an offset; or in `zone`: 1432, 14h32, 17/09/2024 14:32, or the GDH 171432SET24."""
    typed = " ".join(text.upper().split())
    # A `+` that was not escaped in a query string arrives as a space.
    typed = re.sub(r"(T[\d:.]+) (\d\d:?\d\d)$", r"\1+\2", typed)
    try:
        moment = _read(typed, now, zone).astimezone(UTC)
    except (ValueError, KeyError, OverflowError):
        message = _("“%(value)s” is not a time. Write 1432, 17/09/2024 14:32, 171432SET24 or ISO 8601.")
        raise Invalid(message % {"value": text[:40]}) from None
    return plausible(moment)


def parse_coming_time(text: str, *, now: datetime, zone: tzinfo, hours_past: int = 2) -> datetime:
    """For what is still ahead: a bare time of day that is more than `hours_past` ago means its next turn."""
    moment = parse_time(text, now=now, zone=zone)
    if moment >= now - timedelta(hours=hours_past):
        return moment
    # Text that names its own day gives the same answer again.
    return parse_time(text, now=moment + timedelta(days=1), zone=zone)


def parse_period_edge(text: str, *, now: datetime, zone: tzinfo, last: bool) -> datetime:
    """A time; or a day alone, which stands for its first instant or its `last`."""
    try:
        day = _day(text.strip().upper()) if re.fullmatch(r"\s*\w+([-/.]\w+){2}\s*", text) else None
    except (ValueError, KeyError):
        day = None
    if day is None:
        return parse_time(text, now=now, zone=zone)
    return plausible(datetime.combine(day, time.max if last else time.min, zone)).astimezone(UTC)


def plausible(moment: datetime) -> datetime:
    if not EARLIEST <= moment <= LATEST:
        raise Invalid(_("The year %(year)s cannot be right.") % {"year": moment.year})
    return moment


def _read(typed: str, now: datetime, zone: tzinfo) -> datetime:
    if WITH_OFFSET.fullmatch(typed):
        return datetime.fromisoformat(typed)
    if re.match(r"\d{4}-\d\d-\d\dT", typed):
        raise Invalid(_("An ISO 8601 time needs its offset, such as +01:00 or Z."))
    if gdh := GDH.fullmatch(typed):
        day, hour, minute, month, year = gdh.groups()
        return localise(date(_year(year), MONTHS[month], int(day)), time(int(hour), int(minute)), zone)
    if CLOCK.fullmatch(typed):
        clock, local_now = _clock(typed), now.astimezone(zone)
        # At 00:10, "2355" is a quarter of an hour ago. At 14:30, "1432" is a slip, not yesterday.
        ahead = datetime.combine(local_now.date(), clock) - local_now.replace(tzinfo=None)
        return localise(local_now.date() - timedelta(days=ahead > timedelta(hours=12)), clock, zone)
    written_day, _space, written_clock = typed.rpartition(" ")
    return localise(_day(written_day), _clock(written_clock), zone)


def parse_day(text: str) -> date:
    """Year first, or day first as in Portugal and Spain. Never month first."""
    if SERIAL_DAY.fullmatch(text):
        return SERIAL_ZERO + timedelta(days=int(text[:5]))
    try:
        day = _day(text.upper())
    except (ValueError, KeyError):
        message = _("“%(value)s” is not a date. Write day-month-year or year-month-day.")
        raise Invalid(message % {"value": text[:40]}) from None
    return plausible(datetime.combine(day, time(), UTC)).date()


def parse_clock(text: str) -> time:
    if SERIAL_CLOCK.fullmatch(text):
        seconds = round(float(text.replace(",", ".")) * 86_400)
        return (datetime.combine(SERIAL_ZERO, time()) + timedelta(seconds=min(seconds, 86_399))).time()
    try:
        return _clock(text.upper())
    except ValueError:
        raise Invalid(_("“%(value)s” is not a time of day.") % {"value": text[:40]}) from None


def parse_moment(text: str) -> datetime:
    """A time in a feed: ISO 8601, or any spelling of a day and a time of day. UTC, if it does not say."""
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        day, _space, clock = re.sub(r"(?<=\d)T(?=\d)", " ", text.upper()).rpartition(" ")
        try:
            moment = datetime.combine(_day(day), _clock(clock))
        except (ValueError, KeyError):
            raise Invalid(_("“%(value)s” is not an ISO 8601 time.") % {"value": text[:40]}) from None
    return plausible(moment if moment.tzinfo else moment.replace(tzinfo=UTC))


def localise(day: date, clock: time, zone: tzinfo) -> datetime:
    """The instant a wall clock showed this. The hour that summer time skips or repeats is not guessed."""
    first = datetime.combine(day, clock, zone)
    second = first.replace(fold=1)
    if first.utcoffset() == second.utcoffset():
        return first.astimezone(UTC)
    shown = {"time": f"{clock:%H:%M}", "day": f"{day:%d/%m/%Y}"}
    if first.timestamp() > second.timestamp():
        raise Invalid(_("There was no %(time)s on %(day)s: the clocks went forward.") % shown)
    raise Question(
        _("%(time)s came twice on %(day)s, as the clocks went back. Which was it?") % shown,
        [
            Choice(_("The first, in summer time"), first.isoformat()),
            Choice(_("The second, in winter time"), second.isoformat()),
        ],
    )


def _day(typed: str) -> date:
    if match := GDH.fullmatch(typed):
        return date(_year(match[5]), MONTHS[match[4]], int(match[1]))
    if match := DAY_FIRST.fullmatch(typed):
        day, month, year = match.groups()
        return date(_year(year), int(month) if month.isdigit() else MONTHS[month], int(day))
    if match := YEAR_FIRST.fullmatch(typed):
        return date(*map(int, match.groups()))
    raise ValueError(typed)


def _clock(typed: str) -> time:
    match = CLOCK.fullmatch(typed)
    if not match:
        raise ValueError(typed)
    hours, minutes, seconds, half, whole_hours = match.groups()
    hour = int(hours or whole_hours)
    if half:
        hour = hour % 12 + (12 if half == "P" else 0)
    return time(hour, int(minutes or 0), int(seconds or 0))


def _year(digits: str) -> int:
    return int(digits) + (2000 if len(digits) == 2 else 0)


def format_gdh(moment: datetime, zone: tzinfo) -> str:
    """The grupo data-hora of the SGO's forms: 171432SET24."""
    local = moment.astimezone(zone)
    return f"{local:%d%H%M}{GDH_MONTHS[local.month - 1]}{local:%y}"


def time_in_name(name: str) -> datetime | None:
    """The UTC time in a file's name, as in fire_2024-09-17T151255Z.json."""
    found = STAMP.findall(name.rpartition("/")[2])
    try:
        return datetime.strptime(re.sub(r"\D", "", found[-1]) + "Z", "%Y%m%d%H%M%S%z") if found else None
    except ValueError:
        raise Invalid(_("The time in its name is not a real one.")) from None
