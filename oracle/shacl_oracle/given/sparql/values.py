"""SPARQL's operators and casts (sections 17.2, 17.3 and 17.5), on terms as they are written."""

import math
import operator
import re
from decimal import Context, Decimal
from functools import lru_cache
from typing import Any

from shacl_oracle.core.errors import BeyondLimits
from shacl_oracle.core.model import XSD
from shacl_oracle.given import datatypes, times
from shacl_oracle.given.datatypes import INTEGERS, NUMBERS, TIMES, in_datatype, xsd_name
from shacl_spec.rdf import TERM, Blank, Iri, Lit
from shacl_spec.toolkit import OutOfBudget

LONGEST_NUMERAL = 2000
"""The most characters in a numeral."""
_QUOTIENT = Context(prec=40)  # XPath asks for at least 18 digits
_PROMOTION = ("integer", "decimal", "float", "double")
_KINDS = {
    **{name: name for name in (*NUMBERS, *TIMES, "string", "boolean")},
    **dict.fromkeys(INTEGERS, "integer"),
    **dict.fromkeys(times.DURATIONS, "duration"),
    "dateTimeStamp": "dateTime",
}
_SIGNS = {"<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1)}
_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul}


class ExpressionError(Exception):
    """SPARQL's type error, which makes a filter false and leaves a variable unbound."""


class Computed(Lit):
    """A value whose spelling is up to the implementation, such as 2.0 or 2 for 1.5 + 0.5."""


def undecided(reason: str) -> OutOfBudget:
    """The exception that makes the verdict `undecided`. The reason starts with a verb."""
    return OutOfBudget(BeyondLimits(f"a SPARQL query that {reason}"))


def with_known_spelling(term: TERM) -> TERM:
    """Return the term, for a use that needs its exact text. A computed value has none."""
    if isinstance(term, Computed):
        raise undecided("depends on how a computed value is spelled")
    return term


def boolean(truth: object) -> Lit:
    return Lit("true" if truth else "false", XSD + "boolean")


def numeral(name: str, value: Decimal | float) -> Lit:
    """The literal of a number. Each has one spelling, so that DISTINCT merges equal results."""
    if name == "integer":
        return Lit(str(int(value)), XSD + name)
    if name == "decimal":
        return Computed(f"{Decimal(value or 0).normalize():f}", XSD + name)
    value = datatypes.number(name, str(Decimal(value)))
    text = {"inf": "INF", "-inf": "-INF", "nan": "NaN"}.get(str(value)) or str(Decimal(value))
    return Computed(text, XSD + name)


@lru_cache(maxsize=4096)
def kind(term: TERM) -> str:
    """The XSD type that operators see in a well-typed literal, or "" for any other term."""
    if not isinstance(term, Lit):
        return ""
    name = xsd_name(term.datatype)
    if len(term.lexical) > LONGEST_NUMERAL and name in NUMBERS | TIMES:
        raise undecided(f"meets an xsd:{name} of over {LONGEST_NUMERAL} characters")
    return _KINDS.get(name, "") if name == "string" or in_datatype(term.datatype, term) else ""


def numbers(*terms: TERM) -> tuple[str, list[Any]]:
    """The common type that numbers are promoted to, and their values in it."""
    if not all(kind(term) in NUMBERS for term in terms):
        raise ExpressionError
    name = max(map(kind, terms), key=_PROMOTION.index)
    return name, [datatypes.number("float" if kind(t) == "float" else name, t[0]) for t in terms]


def truth(term: TERM) -> bool:
    """The effective boolean value."""
    if isinstance(term, Lit):
        name = xsd_name(term.datatype)
        if name == "boolean":
            return term.lexical in ("true", "1")
        if name in NUMBERS:
            return bool(kind(term) and term.lexical != "NaN" and numbers(term)[1][0])
        if name == "string" or term.language:
            return bool(term.lexical)
    raise ExpressionError


def order(a: TERM, b: TERM) -> int | None:
    """-1, 0 or 1 as a is below, equal to or above b, and None if either is NaN.

    Raises ExpressionError unless both are of one ordered type.
    """
    x: Any
    y: Any
    if kind(a) in NUMBERS:
        _, (x, y) = numbers(a, b)
    elif not kind(a) or kind(a) != kind(b):
        raise ExpressionError
    elif kind(a) in TIMES:
        if (sign := times.order(kind(a), a[0], b[0])) is None:
            raise undecided(f"compares {a[0]} with {b[0]}, which XSD leaves unordered")
        return sign
    else:
        x, y = (truth(a), truth(b)) if kind(a) == "boolean" else (a[0], b[0])
    return -1 if x < y else 1 if x > y else 0 if x == y else None


def equal(a: TERM, b: TERM) -> bool:
    if kind(a) == "duration" == kind(b):
        return times.extent(a[0]) == times.extent(b[0])
    try:
        return order(a, b) == 0
    except ExpressionError:
        # Section 17.3.1 lets an implementation tell apart values of types that it knows.
        if a == b or not isinstance(a, Lit) or not isinstance(b, Lit):
            return a == b
        if a.language or b.language or (kind(a) and kind(b)):
            return False
        raise


def compare(sign: str, a: TERM, b: TERM) -> bool:
    if sign not in _SIGNS:
        return equal(a, b) == (sign == "=")
    if isinstance(a, Lit) and isinstance(b, Lit) and a.language and a.language == b.language:
        raise undecided("orders strings with language tags")
    return order(a, b) in _SIGNS[sign]


def arithmetic(sign: str, a: TERM, b: TERM) -> Lit:
    kinds = {kind(a), kind(b)}
    if kinds <= TIMES or ("duration" in kinds and kinds & NUMBERS):
        return _with_times(sign, a, b)
    name, (x, y) = numbers(a, b)
    if sign != "/":
        return numeral(name, _ARITHMETIC[sign](x, y))
    if isinstance(x, float):
        return numeral(name, x / y if y else x * math.copysign(math.inf, y))
    if not y:
        raise ExpressionError
    return numeral("decimal", _QUOTIENT.divide(x, y))


def _with_times(sign: str, a: TERM, b: TERM) -> Lit:
    """XPath's arithmetic on dates and durations, which section 17.3.1 lets an engine add."""
    if (sign, kind(a)) == ("+", "duration"):
        a, b = b, a
    name, text = kind(a), None
    if sign == "-" and name == kind(b) and name in ("date", "dateTime", "time"):
        name, text = "dayTimeDuration", times.difference(name, a[0], b[0])
    elif sign in ("+", "-") and name in ("date", "dateTime") and kind(b) == "duration":
        duration = b[0] if sign == "+" else f"-{b[0]}".removeprefix("--")
        text = times.moved(name, a[0], name, duration)
    if text is None:
        raise undecided(f"calculates {a[0][:40]} {sign} {b[0][:40]}")
    return Computed(text, XSD + name)


def cast(iri: str, *arguments: TERM) -> Lit:
    target = xsd_name(iri)
    if target not in _KINDS:
        raise undecided(f"calls <{iri}>")
    if len(arguments) != 1 or isinstance(term := arguments[0], Blank):
        raise ExpressionError
    if isinstance(term, Lit) and not kind(term):
        if xsd_name(term.datatype) in _KINDS and target != "string":
            raise ExpressionError
        raise undecided(f"casts from <{term.datatype}>")
    if target == "string":
        return Lit(_canonical(term), iri)
    result = Lit(_converted(term, _KINDS[target]), iri)
    if not kind(result):
        if kind(term) == "duration":
            raise undecided("casts a duration to a type that lacks some of its fields")
        raise ExpressionError
    if target == "boolean":
        return boolean(truth(result))
    if target in _PROMOTION:
        return numeral(target, datatypes.number(target, result.lexical))
    return Computed(*result)


def _converted(term: TERM, target: str) -> str:
    source, text = kind(term), term[0]
    if source in ("string", target):
        return text.strip(" \t\r\n")
    if source in TIMES and target in TIMES:
        has_fields = source == "dateTime" or (source == "date" and target != "time")
        if has_fields and (converted := times.moved(source, text, target)):
            return converted
        raise undecided(f"casts from xsd:{source} to xsd:{target}")
    if target in TIMES:
        raise ExpressionError
    if "boolean" in (source, target) and source not in ("", *TIMES):
        return str(int(truth(term)))
    _, (value,) = numbers(term)
    if target in ("float", "double"):
        return numeral(target, value).lexical
    if isinstance(value, float) and not math.isfinite(value):
        raise ExpressionError
    if target == "decimal" and Decimal(value) != Decimal(str(value)):
        raise undecided(f"casts {text} to a decimal, whose precision is not specified")
    return numeral(target, Decimal(value)).lexical


def _canonical(term: TERM) -> str:
    """The text that XPath gives a value, where that is easily known."""
    source, text = kind(term), term[0]
    if isinstance(term, Iri) or source == "string":
        return text
    if source == "boolean":
        return boolean(truth(term)).lexical
    if source in NUMBERS:
        _, (value,) = numbers(term)
        if isinstance(value, Decimal) or (source == "double" and 1e-6 <= abs(value) < 1e6):
            return numeral("decimal", Decimal(str(value))).lexical
    elif source != "duration" and not re.search(r"\.|24:00:00|[+-]00:00", text):
        return text
    raise undecided(f"casts {text} to a string")
