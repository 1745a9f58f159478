"""The lexical spaces and values of the XSD 1.1 datatypes."""

import math
import re
import struct
from decimal import Decimal
from functools import lru_cache
from typing import Any

from shacl_oracle.model import RDF, XSD
from shacl_spec.rdf import Lit
from shacl_spec.toolkit import OutOfBudget

_INF = math.inf
INTEGERS: dict[str, tuple[float, float]] = {
    "integer": (-_INF, _INF),
    "nonNegativeInteger": (0, _INF),
    "positiveInteger": (1, _INF),
    "nonPositiveInteger": (-_INF, 0),
    "negativeInteger": (-_INF, -1),
    **{
        name: bounds
        for size, bits in (("byte", 8), ("short", 16), ("int", 32), ("long", 64))
        for name, bounds in (
            (size, (-(2 ** (bits - 1)), 2 ** (bits - 1) - 1)),
            (f"unsigned{size.title()}", (0, 2**bits - 1)),
        )
    },
}
DECIMALS = {*INTEGERS, "decimal"}
NUMBERS = {*DECIMALS, "float", "double"}
MOMENTS = {
    *("dateTime", "dateTimeStamp", "date", "time"),
    *("gYear", "gYearMonth", "gMonth", "gMonthDay", "gDay"),
}
DURATIONS = {"duration", "yearMonthDuration", "dayTimeDuration"}

# The common types are matched here, because importing elementpath takes longer than a check.
_DECIMAL = r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
FLOATING = rf"{_DECIMAL}(?:[eE][+-]?[0-9]+)?|[+-]?INF|NaN"
_XML_TEXT = r"[^\x00\ufffe\uffff]*"
_LEXICAL = {
    **dict.fromkeys(INTEGERS, r"[+-]?[0-9]+"),
    "decimal": _DECIMAL,
    "float": FLOATING,
    "double": FLOATING,
    "boolean": "true|false|0|1",
    "string": _XML_TEXT,
    "anyURI": _XML_TEXT,
    "normalizedString": r"[^\x00\t\n\r\ufffe\uffff]*",
    "token": r"(?:[^\x00\t\n\r \ufffe\uffff]+(?: [^\x00\t\n\r \ufffe\uffff]+)*)?",
}
_BY_LIBRARY = {
    *MOMENTS,
    *DURATIONS,
    *("hexBinary", "base64Binary", "language", "Name", "NCName", "NMTOKEN"),
}


def xsd_name(datatype: str) -> str:
    """The local name of an XSD datatype, and nothing for any other."""
    return datatype[len(XSD) :] if datatype.startswith(XSD) else ""


def in_datatype(datatype: str, u: Lit) -> bool:
    """Whether u has this very datatype and is well typed. An unknown one takes any text."""
    if u.datatype != datatype:
        return False
    name = xsd_name(datatype)
    if name in _LEXICAL:
        if not _lexical(name).fullmatch(u.lexical):
            return False
        return name not in INTEGERS or INTEGERS[name][0] <= Decimal(u.lexical) <= INTEGERS[name][1]
    if name in _BY_LIBRARY:
        return library_value(name, u.lexical) is not None
    return bool(u.language) == (datatype == RDF + "langString")


@lru_cache
def _lexical(name: str) -> re.Pattern[str]:
    return re.compile(_LEXICAL[name])


@lru_cache(maxsize=4096)
def library_value(name: str, lexical: str) -> Any:
    """The value of a date, duration, name or binary string, or None if it is ill typed."""
    from elementpath.datatypes import builtin_atomic_types

    # RDF has no white-space processing, though the library applies it.
    words = lexical.split()
    if lexical != (" " if name == "base64Binary" else "").join(words):
        return None
    if name in MOMENTS | DURATIONS and not lexical.isascii():
        return None
    kind: Any = builtin_atomic_types[f"xs:{name}"]
    try:
        return kind.make(lexical, xsd_version="1.1") if kind.is_valid(lexical) else None
    except OverflowError:
        raise OutOfBudget(f"an xsd:{name} too large to represent") from None
    except (ValueError, TypeError):
        return None


def number(name: str, lexical: str) -> Decimal | float:
    """A numeral's value, at the precision of the named type."""
    if name in DECIMALS:
        return Decimal(lexical)
    if name == "double":
        return float(lexical)
    try:
        single: float = struct.unpack("<f", struct.pack("<f", float(lexical)))[0]
    except OverflowError:
        return math.copysign(_INF, float(lexical))
    return single
