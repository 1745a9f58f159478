"""The lexical spaces and values of the XSD 1.1 datatypes."""

import math
import re
import struct
from decimal import Decimal
from functools import lru_cache

from shacl_oracle.core.model import RDF, XSD
from shacl_oracle.given import characters, times
from shacl_spec.rdf import Lit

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
TIMES = {*times.DATES_AND_TIMES, *times.DURATIONS}

# Written out, because the libraries accept ill-typed forms and refuse some well-typed ones.
_DECIMAL = r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
FLOATING = rf"{_DECIMAL}(?:[eE][+-]?[0-9]+)?|[+-]?INF|NaN"
_XML_TEXT = r"[^\x00\ufffe\uffff]*"
_BASE64 = "[A-Za-z0-9+/] ?"
_START, _NAME = (
    "[" + "".join(f"\\U{low:08x}-\\U{high:08x}" for low, high in chars) + "]"
    for chars in (characters.NAME_START, characters.NAME)
)
_NCNAME = f"(?![^ ]*:){_START}{_NAME}*"
_LISTS = {"NMTOKENS": f"{_NAME}+", "IDREFS": _NCNAME, "ENTITIES": _NCNAME}
_QUALIFIED = ("QName", "NOTATION")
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
    "language": r"[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*",
    "Name": f"{_START}{_NAME}*",
    **dict.fromkeys(("NCName", "ID", "IDREF", "ENTITY"), _NCNAME),
    **dict.fromkeys(_QUALIFIED, f"(?:(?!:){_START}(?:(?!:){_NAME})*:)?{_NCNAME}"),
    **{name: f"{item}(?: {item})*+" for name, item in _LISTS.items()},
    "NMTOKEN": f"{_NAME}+",
    "hexBinary": r"(?:[0-9a-fA-F]{2})*+",
    "base64Binary": rf"(?:{_BASE64 * 4})*+"
    rf"(?:{_BASE64 * 2}[AEIMQUYcgkosw048] ?=|{_BASE64}[AQgw] ?= ?=)?(?<! )",
}
NAMES = {*_LEXICAL, *TIMES, "anyType", "anySimpleType", "anyAtomicType"}
"""Every built-in type of XSD 1.1."""


def xsd_name(datatype: str) -> str:
    """The local name of an XSD datatype, or "" for any other datatype."""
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
    if name in TIMES:
        return times.parts(name, u.lexical) is not None
    return bool(u.language) == (datatype == RDF + "langString")


@lru_cache
def _lexical(name: str) -> re.Pattern[str]:
    return re.compile(_LEXICAL[name])


def length(name: str, lexical: str) -> int | None:
    """What a length facet measures. None for QName and NOTATION, which meet every such facet."""
    if name in _QUALIFIED:
        return None
    if name in _LISTS:
        return lexical.count(" ") + 1
    if name == "hexBinary":
        return len(lexical) // 2
    if name == "base64Binary":
        return len(lexical.replace(" ", "").rstrip("=")) * 3 // 4
    return len(lexical)


def number(name: str, lexical: str) -> Decimal | float:
    """A numeral's value, at the precision of the named type."""
    if name in DECIMALS:
        return Decimal(lexical)
    double = float(lexical)
    if name == "double" or not double or not math.isfinite(double):
        return double
    # Rounding twice can land on the wrong side of a tie, unless the first rounding is to odd.
    error = Decimal(lexical).compare(Decimal(double))
    if error and not struct.pack("<d", double)[0] & 1:
        double = math.nextafter(double, math.copysign(_INF, error))
    try:
        single: float = struct.unpack("<f", struct.pack("<f", double))[0]
    except OverflowError:
        return math.copysign(_INF, double)
    return single
