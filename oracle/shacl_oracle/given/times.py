"""The XSD 1.1 dates, times and durations, with exact values and their partial order."""

import re
from datetime import date
from decimal import Context, Decimal
from fractions import Fraction
from functools import lru_cache

from shacl_oracle.core.errors import BeyondLimits
from shacl_spec.toolkit import OutOfBudget

_YEAR = r"(?P<year>-?(?:[1-9][0-9]{3,}|0[0-9]{3}))"
_MONTH = r"(?P<month>0[1-9]|1[0-2])"
_DAY = r"(?P<day>0[1-9]|[12][0-9]|3[01])"
_TIME = r"(?P<time>(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:\.[0-9]+)?|24:00:00(?:\.0+)?)"
_ZONE = r"(?P<zone>Z|[+-](?:(?:0[0-9]|1[0-3]):[0-5][0-9]|14:00))"
DATES_AND_TIMES = {
    "dateTime": f"{_YEAR}-{_MONTH}-{_DAY}T{_TIME}{_ZONE}?",
    "dateTimeStamp": f"{_YEAR}-{_MONTH}-{_DAY}T{_TIME}{_ZONE}",
    "date": f"{_YEAR}-{_MONTH}-{_DAY}{_ZONE}?",
    "time": f"{_TIME}{_ZONE}?",
    "gYear": f"{_YEAR}{_ZONE}?",
    "gYearMonth": f"{_YEAR}-{_MONTH}{_ZONE}?",
    "gMonth": f"--{_MONTH}{_ZONE}?",
    "gMonthDay": f"--{_MONTH}-{_DAY}{_ZONE}?",
    "gDay": f"---{_DAY}{_ZONE}?",
}

_MONTHS = r"(?:(?P<Y>[0-9]+)Y)?(?:(?P<M>[0-9]+)M)?"
_SECONDS = (
    r"(?:(?P<D>[0-9]+)D)?"
    r"(?:T(?=.)(?:(?P<h>[0-9]+)H)?(?:(?P<m>[0-9]+)M)?(?:(?P<s>[0-9]+(?:\.[0-9]+)?)S)?)?"
)
DURATIONS = {
    "duration": f"-?P(?=.){_MONTHS}{_SECONDS}",
    "yearMonthDuration": f"-?P(?=.){_MONTHS}",
    "dayTimeDuration": f"-?P(?=.){_SECONDS}",
}

_LAYOUTS = {
    "dateTime": "{year}-{month:02}-{day:02}T{time}",
    "date": "{year}-{month:02}-{day:02}",
    "time": "{time}",
    "gYear": "{year}",
    "gYearMonth": "{year}-{month:02}",
}
_LONGEST = 4000  # Python refuses to convert much longer numerals
_DAY_SECONDS = 86400


@lru_cache(maxsize=4096)
def parts(name: str, lexical: str) -> dict[str, str] | None:
    """The fields that the text has, or None if it is not of the named type."""
    match = re.fullmatch(DATES_AND_TIMES.get(name) or DURATIONS[name], lexical)
    if match is None:
        return None
    found = {key: text for key, text in match.groupdict().items() if text}
    if "day" in found:
        # Leap years repeat every 400 years, so the last four digits decide.
        year, month = int(found.get("year", "1972")[-4:]), int(found.get("month", 12))
        if int(found["day"]) > _days(year, month + 1) - _days(year, month):
            return None
    return found


def order(name: str, a: str, b: str) -> int | None:
    """-1, 0 or 1 as a is before, at or after b, and None if they are incomparable."""
    if max(len(a), len(b)) > _LONGEST:
        raise OutOfBudget(BeyondLimits(f"an xsd:{name} of over {_LONGEST} characters"))
    x, y = parts(name, a), parts(name, b)
    assert x is not None and y is not None
    if name in DURATIONS:
        # XSD adds both to four dates, which between them have months of every length.
        starts = ((1696, 9), (1697, 2), (1903, 3), (1903, 7))
        gaps = [_span(a, *start) - _span(b, *start) for start in starts]
    else:
        gap = _instant(x) - _instant(y)
        # A time without a zone may be in any zone up to 14 hours from UTC.
        slack = 14 * 3600 * (("zone" in x) != ("zone" in y))
        gaps = [gap - slack, gap + slack]
    signs = {(gap > 0) - (gap < 0) for gap in gaps}
    return signs.pop() if len(signs) == 1 else None


def difference(name: str, a: str, b: str) -> str | None:
    """The duration from b to a, unless it depends on a zone that one of them lacks."""
    x, y = parts(name, a), parts(name, b)
    if x is None or y is None or ("zone" in x) != ("zone" in y):
        return None
    gap = _instant(x) - _instant(y)
    return f"{'-' * (gap < 0)}PT{_decimal(abs(gap)):f}S"


def moved(name: str, lexical: str, target: str, duration: str = "P0D") -> str | None:
    """A date or dateTime plus a duration, written in the target type, or None if unsupported."""
    x, (months, seconds) = parts(name, lexical), extent(duration)
    if x is None or target not in _LAYOUTS or "T24" in lexical:
        return None
    year, month = int(x["year"]), int(x["month"]) + months
    start = min(_days(year, month) + int(x["day"]), _days(year, month + 1)) - _days(1, 1)
    hours, minutes, rest = map(Fraction, x.get("time", "0:0:0").split(":"))
    days, rest = divmod(hours * 3600 + minutes * 60 + rest + seconds, _DAY_SECONDS)
    cycles, days = divmod(start + days - 1, _days(400, 1) - _days(0, 1))
    day = date.fromordinal(days + 1)
    year = day.year + 400 * cycles
    time = f"{rest // 3600:02}:{rest // 60 % 60:02}:{rest % 60 // 10}{_decimal(rest % 10):f}"
    layout = _LAYOUTS[target] + x.get("zone", "")
    return layout.format(year=f"{year:0{4 + (year < 0)}}", month=day.month, day=day.day, time=time)


def extent(duration: str) -> tuple[int, Fraction]:
    """The months and the seconds of a duration, each with its sign."""
    x, sign = parts("duration", duration), -1 if duration.startswith("-") else 1
    assert x is not None
    units = {"D": _DAY_SECONDS, "h": 3600, "m": 60, "s": 1}
    seconds = sum((Fraction(x.get(key, 0)) * unit for key, unit in units.items()), Fraction())
    return sign * (int(x.get("Y", 0)) * 12 + int(x.get("M", 0))), sign * seconds


def _decimal(seconds: Fraction) -> Decimal:
    return Context(prec=2 * _LONGEST).divide(seconds.numerator, seconds.denominator)


def _days(year: int, month: int) -> int:
    """Days from a fixed origin to the first of a month, which may lie outside 1 to 12."""
    year, from_march = divmod(year * 12 + month - 3, 12)
    return 365 * year + year // 4 - year // 100 + year // 400 + (153 * from_march + 2) // 5


def _instant(x: dict[str, str]) -> Fraction:
    """Seconds on the time line. A missing field is taken from the last day of 1972."""
    year, month = int(x.get("year", 1972)), int(x.get("month", 12))
    days = _days(year, month) + int(x["day"]) if "day" in x else _days(year, month + 1)
    hours, minutes, seconds = map(Fraction, x.get("time", "0:0:0").split(":"))
    if "day" not in x:
        hours %= 24  # a bare 24:00:00 has no next day to fall on
    if (zone := x.get("zone", "Z")) != "Z":
        minutes -= int(zone[0] + "1") * (int(zone[1:3]) * 60 + int(zone[4:]))
    return days * _DAY_SECONDS + hours * 3600 + minutes * 60 + seconds


def _span(duration: str, year: int, month: int) -> Fraction:
    """The seconds that a duration lasts when it starts on the first of this month."""
    months, seconds = extent(duration)
    return (_days(year, month + months) - _days(year, month)) * _DAY_SECONDS + seconds
