"""The XSD facets of length, range, digits and pattern."""

import operator
import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from shacl_oracle.errors import InputError, excerpt, unknown
from shacl_oracle.given import datatypes
from shacl_oracle.given.datatypes import DECIMALS, DURATIONS, MOMENTS, NUMBERS, xsd_name
from shacl_oracle.model import XSD
from shacl_spec.constraints import XSFacet
from shacl_spec.rdf import Lit
from shacl_spec.toolkit import OutOfBudget

Comparison = Callable[[Any, Any], bool]

_LENGTHS: dict[str, Comparison] = {
    "length": operator.eq,
    "minLength": operator.ge,
    "maxLength": operator.le,
}
_RANGES: dict[str, Comparison] = {
    "minInclusive": operator.ge,
    "maxInclusive": operator.le,
    "minExclusive": operator.gt,
    "maxExclusive": operator.lt,
}
_DIGITS = ("totalDigits", "fractionDigits")
FACETS = (*_LENGTHS, *_RANGES, *_DIGITS, "pattern")


def validate_facet(datatype: str, facet: str, value: Lit) -> None:
    """Refuse a facet that has no meaning, so that it cannot pass for a failed check."""
    name = xsd_name(datatype)
    shown = f"xsd:{name}" if name else f"<{datatype}>"
    if facet not in FACETS:
        raise InputError(unknown("facet", facet, FACETS))
    if facet == "pattern":
        from shacl_oracle.given.patterns import compile_pattern

        compile_pattern(value.lexical)
    elif facet in _RANGES:
        if name not in NUMBERS | MOMENTS | DURATIONS:
            raise InputError(f"{facet} needs an ordered datatype, and {shown} is not one")
        if not _is_bound(name, value.lexical):
            raise InputError(f"{facet} needs a value of {shown}, not {excerpt(value.lexical)}")
    elif facet in _DIGITS and name not in DECIMALS:
        raise InputError(f"{facet} needs xsd:decimal or an integer type, not {shown}")
    elif not re.fullmatch(r"\+?[0-9]{1,18}", value.lexical):
        raise InputError(f"{facet} needs a natural number, not {excerpt(value.lexical)}")


def _is_bound(name: str, lexical: str) -> bool:
    try:
        if name not in NUMBERS:
            return datatypes.in_datatype(XSD + name, Lit(lexical, XSD + name))
        numeral = re.fullmatch(datatypes.FLOATING, lexical) and lexical != "NaN"
        return bool(numeral) and datatypes.number(name, lexical) is not None
    except (ArithmeticError, OutOfBudget):
        return False


def meets_facets(facets: XSFacet, u: Lit) -> bool:
    """Whether a well-typed literal meets facets that `validate_facet` accepts."""
    return all(
        _meets(facet, value.lexical, xsd_name(u.datatype), u.lexical) for facet, value in facets
    )


def _meets(facet: str, value: str, name: str, lexical: str) -> bool:
    if facet == "pattern":
        from shacl_oracle.given.patterns import compile_pattern

        return compile_pattern(value).fullmatch(lexical) is not None
    if facet in _LENGTHS:
        return _LENGTHS[facet](_length(name, lexical), int(value))
    if facet in _DIGITS:
        whole, _, fraction = lexical.lstrip("+-").partition(".")
        counted = fraction.rstrip("0")
        if facet == "totalDigits":
            counted = (whole.lstrip("0") + counted) or "0"
        return len(counted) <= int(value)
    if name in NUMBERS:
        return _RANGES[facet](datatypes.number(name, lexical), datatypes.number(name, value))
    a, b = datatypes.library_value(name, lexical), datatypes.library_value(name, value)
    pairs = _durations(a, b) if name in DURATIONS else _moments(a, b)
    # The order is partial: a bound holds only if it holds however the gaps are filled.
    return all(_RANGES[facet](x, y) for x, y in pairs)


def _length(name: str, lexical: str) -> int:
    """Octets for the binary types, and characters for the rest."""
    if name == "hexBinary":
        return len(lexical) // 2
    if name == "base64Binary":
        return len(lexical.replace(" ", "").rstrip("=")) * 3 // 4
    return len(lexical)


def _moments(a: Any, b: Any) -> list[tuple[Any, Any]]:
    """A time without a zone may be in any zone up to 14 hours from UTC."""
    x, y = a.todelta(), b.todelta()
    if (a.tzinfo is None) == (b.tzinfo is None):
        return [(x, y)]
    widest = type(x)(hours=14)
    # Equal to one end of the interval is still incomparable, so the ends lie just outside it.
    widest += type(x)(microseconds=1)
    return [(x - widest, y), (x + widest, y)]


def _durations(a: Any, b: Any) -> list[tuple[Any, Any]]:
    """XSD compares durations by adding them to four dates that have months of each length."""
    from elementpath.helpers import months2days

    def seconds(d: Any, year: int, month: int) -> Decimal:
        return Decimal(months2days(year, month, d.months) * 86400 + d.seconds)

    starts = ((1696, 9), (1697, 2), (1903, 3), (1903, 7))
    pairs = [(seconds(a, *start), seconds(b, *start)) for start in starts]
    if len({(x > y) - (x < y) for x, y in pairs}) > 1:
        return [(0, 1), (1, 0)]  # incomparable, so no bound holds
    return pairs
