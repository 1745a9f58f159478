"""SPARQL's functions (section 17.4) and aggregates (18.5.1), on evaluated arguments."""

import hashlib
import math
import operator
import re
from collections.abc import Callable, Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_DOWN, ROUND_HALF_UP, Decimal
from functools import cmp_to_key, partial, reduce
from typing import Any
from urllib.parse import quote

from shacl_oracle.core import limits
from shacl_oracle.core.errors import InputError
from shacl_oracle.core.model import RDF, XSD
from shacl_oracle.core.names import NOT_IN_IRI, SCHEME
from shacl_oracle.core.terms import LANGUAGE_TAG
from shacl_oracle.given import patterns, times
from shacl_oracle.given.datatypes import NUMBERS
from shacl_oracle.given.sparql import values
from shacl_oracle.given.sparql.values import (
    ExpressionError,
    boolean,
    kind,
    numeral,
    undecided,
    with_known_spelling,
)
from shacl_spec.rdf import TERM, Blank, Iri, Lit


def _string(text: str, language: str = "") -> Lit:
    return Lit(text, RDF + "langString" if language else XSD + "string", language)


def _literal(term: TERM) -> Lit:
    if not isinstance(term, Lit):
        raise ExpressionError
    return term


def _text(term: TERM) -> str:
    """The text of a string literal, with or without a language tag."""
    return term[0] if _literal(term).language else _simple(term)


def _simple(term: TERM) -> str:
    """The text of a simple literal, which is a string with no language tag."""
    if kind(term) != "string":
        raise ExpressionError
    return term[0]


def _in_language_of(term: TERM, text: str) -> Lit:
    return _string(text, _literal(term).language)


def _compatible(a: TERM, b: TERM) -> tuple[str, str]:
    if _literal(b).language not in ("", _literal(a).language):
        raise ExpressionError
    return _text(a), _text(b)


def _str(term: TERM) -> Lit:
    if isinstance(term, Blank):
        raise ExpressionError
    return _string(with_known_spelling(term)[0])


def _iri(term: TERM) -> Iri:
    if isinstance(term, Iri):
        return term
    if not re.fullmatch(f"{SCHEME}[^{NOT_IN_IRI}]*", _simple(term)):
        raise undecided("makes an IRI of text that is not an absolute one")
    return Iri(term[0])


def _strdt(text: TERM, datatype: TERM) -> Lit:
    if not isinstance(datatype, Iri):
        raise ExpressionError
    return Lit(_simple(text), datatype.text)


def _strlang(text: TERM, tag: TERM) -> Lit:
    if not re.fullmatch(LANGUAGE_TAG, _simple(tag)):
        raise ExpressionError
    return _string(_simple(text), tag[0].lower())


def _langmatches(tag: TERM, wanted: TERM) -> Lit:
    text, start = _simple(tag).lower(), _simple(wanted).lower()
    return boolean(text if start == "*" else f"{text}-".startswith(f"{start}-"))


def _substr(text: TERM, start: TERM, length: TERM | None = None) -> Lit:
    name, (first, *size) = values.numbers(*filter(None, (start, length)))
    if name != "integer":
        raise undecided("gives SUBSTR a position that is not an integer")
    end = max(int(first + size[0]) - 1, 0) if size else None
    return _in_language_of(text, _text(text)[max(int(first) - 1, 0) : end])


def _before_or_after(side: int, a: TERM, b: TERM) -> Lit:
    text, part = _compatible(a, b)
    if part not in text:
        return _string("")
    return _in_language_of(a, (text.partition(part) if part else ("", "", text))[side])


def _concat(*terms: TERM) -> Lit:
    languages = {_literal(term).language for term in terms}
    return _string("".join(map(_text, terms)), languages.pop() if len(languages) == 1 else "")


def _regex(text: TERM, pattern: TERM, flags: TERM | None = None) -> Lit:
    try:
        letters = _simple(flags) if flags else ""
        return boolean(patterns.xpath_matches(_text(text), _simple(pattern), letters))
    except InputError:
        raise ExpressionError from None


def _replace(text: TERM, pattern: TERM, new: TERM, flags: TERM | None = None) -> Lit:
    old, replacement, letters = _text(text), _simple(new), _simple(flags) if flags else ""
    if values.truth(_regex(_string(""), pattern, flags)):
        raise ExpressionError
    refers = "q" not in letters and "$" in replacement
    # XPath does not quite say what a group inside a repetition holds.
    if "m" in letters or (refers and re.search(r"(?<!\\)(\\\\)*\)\s*[*+{]", pattern[0])):
        raise undecided("gives REPLACE the flag m, or $ and a repeated group")
    if len(old) * len(replacement) > limits.EXPANDED_CHARACTERS:
        raise undecided("makes too long a string")
    program = patterns.compile_xpath(pattern[0], letters, refers)
    pieces = [replacement] if "q" in letters else list(_pieces(replacement, program.groups))

    def filled(match: Any) -> str:
        return "".join(x if isinstance(x, str) else match[x] or "" for x in pieces)

    return _in_language_of(text, program.sub(filled, old))


def _pieces(replacement: str, groups: int) -> Iterator[str | int]:
    """Split a replacement into text and group numbers, each as long as still names a group."""
    for escaped, digits, plain in re.findall(r"\\([$\\])|\$([0-9]{1,99})|([^$\\]+)|.", replacement):
        if not (escaped or digits or plain):
            raise ExpressionError
        if number := digits:
            while int(number) > max(groups, 9):
                number = number[:-1]
            yield int(number) if int(number) <= groups else ""
        yield escaped + plain + digits[len(number) :]


def _rounded(above: str, below: str, term: TERM) -> Lit:
    name, (value,) = values.numbers(term)
    if isinstance(value, float) and not math.isfinite(value):
        return numeral(name, value)
    return numeral(name, Decimal(value).to_integral_value(below if value < 0 else above))


def _abs(term: TERM) -> Lit:
    name, (value,) = values.numbers(term)
    return numeral(name, abs(value))


def _field(name: str, term: TERM) -> Lit:
    """A field such as the year. SPARQL has these for xsd:dateTime, and XPath for its relatives."""
    found = times.parts(kind(term), term[0]) if kind(term) in times.DATES_AND_TIMES else None
    if found is None:
        raise ExpressionError
    if name == "zone":
        return _string(found.get("zone", ""))
    if found.get("time", "").startswith("24"):
        raise undecided(f"takes the {name} of {term[0][:40]}")
    clock = found["time"].split(":") if "time" in found else ()
    fields = found | dict(zip(("hours", "minutes", "seconds"), clock, strict=False))
    if name not in fields:
        raise ExpressionError
    return numeral("decimal" if name == "seconds" else "integer", Decimal(fields[name]))


def _timezone(term: TERM) -> Lit:
    if not (zone := _field("zone", term).lexical.replace("Z", "+00:00")):
        raise ExpressionError
    span = "".join(f"{int(n)}{unit}" for n, unit in ((zone[1:3], "H"), (zone[4:], "M")) if int(n))
    return Lit(f"{zone[0].strip('+')}PT{span}" if span else "PT0S", XSD + "dayTimeDuration")


def _digest(algorithm: str, term: TERM) -> Lit:
    return _string(
        hashlib.new(algorithm, _simple(term).encode(), usedforsecurity=False).hexdigest()
    )


def _unpredictable(*_: TERM) -> TERM:
    raise undecided("makes up a new term or a random number")


def _test(test: Callable[[str, str], bool], a: TERM, b: TERM) -> Lit:
    return boolean(test(*_compatible(a, b)))


FUNCTIONS: dict[str, Callable[..., TERM]] = {
    **dict.fromkeys(("ISIRI", "ISURI"), lambda x: boolean(isinstance(x, Iri))),
    "ISBLANK": lambda x: boolean(isinstance(x, Blank)),
    "ISLITERAL": lambda x: boolean(isinstance(x, Lit)),
    "ISNUMERIC": lambda x: boolean(kind(x) in NUMBERS),
    "SAMETERM": lambda x, y: boolean(with_known_spelling(x) == with_known_spelling(y)),
    "STR": _str,
    "LANG": lambda x: _string(_literal(x).language),
    "DATATYPE": lambda x: Iri(_literal(x).datatype),
    **dict.fromkeys(("IRI", "URI"), _iri),
    **dict.fromkeys(("BNODE", "UUID", "STRUUID", "RAND"), _unpredictable),
    "STRDT": _strdt,
    "STRLANG": _strlang,
    "STRLEN": lambda x: numeral("integer", len(_text(x))),
    "SUBSTR": _substr,
    "UCASE": lambda x: _in_language_of(x, _text(x).upper()),
    "LCASE": lambda x: _in_language_of(x, _text(x).lower()),
    "STRSTARTS": partial(_test, str.startswith),
    "STRENDS": partial(_test, str.endswith),
    "CONTAINS": partial(_test, operator.contains),
    "STRBEFORE": partial(_before_or_after, 0),
    "STRAFTER": partial(_before_or_after, 2),
    "ENCODE_FOR_URI": lambda x: _string(quote(_text(x), safe="")),
    "CONCAT": _concat,
    "LANGMATCHES": _langmatches,
    "REGEX": _regex,
    "REPLACE": _replace,
    "ABS": _abs,
    "ROUND": partial(_rounded, ROUND_HALF_UP, ROUND_HALF_DOWN),
    "CEIL": partial(_rounded, ROUND_CEILING, ROUND_CEILING),
    "FLOOR": partial(_rounded, ROUND_FLOOR, ROUND_FLOOR),
    **{
        name.upper(): partial(_field, name)
        for name in ("year", "month", "day", "hours", "minutes", "seconds")
    },
    "TZ": partial(_field, "zone"),
    "TIMEZONE": _timezone,
    **{
        name.upper(): partial(_digest, name)
        for name in ("md5", "sha1", "sha256", "sha384", "sha512")
    },
}


def rank(a: TERM | None, b: TERM | None) -> int:
    """The order of ORDER BY (section 15.1), in which None is unbound."""
    x, y = (0 if t is None else 1 + (not isinstance(t, Blank)) + isinstance(t, Lit) for t in (a, b))
    if a is None or b is None or x != y or a == b:
        return x - y
    if isinstance(a, Iri):
        return -1 if a < b else 1
    try:
        sign = values.order(a, b)
    except ExpressionError:
        sign = None
    if sign is None:
        raise undecided("sorts terms that SPARQL leaves unordered")
    return sign


def aggregate(name: str, members: list[Any], separator: str) -> TERM:
    """The value of an aggregate. A member is None where its expression gave an error."""
    if name == "COUNT":
        return numeral("integer", sum(member is not None for member in members))
    if name in ("SUM", "AVG"):
        if None in members:
            raise ExpressionError
        zero = numeral("integer", 0)
        total: TERM = reduce(partial(values.arithmetic, "+"), sorted(members), zero)
        size = numeral("integer", len(members))
        return values.arithmetic("/", total, size) if name == "AVG" and members else total
    if None in members and any(members):
        raise undecided(f"takes the {name} of a value that is sometimes unbound")
    if name in ("MIN", "MAX") and any(members):
        ranked = sorted(sorted(set(members)), key=cmp_to_key(rank), reverse=name == "MAX")
        tied = [member for member in ranked if rank(member, ranked[0]) == 0]
        if len({member[1] for member in tied}) > 1:
            raise undecided(f"takes the {name} of equal values of different types")
        return values.Computed(*tied[0]) if len(tied) > 1 else tied[0]
    if len(set(members)) > 1:
        raise undecided(f"uses {name}, whose result depends on the order of solutions")
    if name == "GROUP_CONCAT" and None not in members:
        return _string(separator.join(_str(member).lexical for member in members))
    if not any(members):
        raise ExpressionError
    sample: TERM = members[0]
    return sample
