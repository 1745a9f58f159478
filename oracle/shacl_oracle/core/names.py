"""IRIs, prefixed names and blank node labels, as Turtle, ShExC, shape maps and SPARQL share them.

The regular expressions find where a token ends, and are exact for ASCII. They take in almost any
other character, so that `check_name` can name one that is wrong and so that they compile quickly.
An error raised here has no place, and the caller adds it.
"""

import re
import unicodedata
from functools import lru_cache

from shacl_oracle.core.errors import InputError, excerpt, unknown
from shacl_oracle.core.model import Prefixes

# Unicode's spaces end a name, and so does the bullet, which is an operator in the notation.
_SEPARATORS = r"\x85\xa0\u2000-\u200a\u2028\u2029\u202f\u205f\u3000•"
NAME_CHAR = rf"[^\x00-,.\/:-@\[-^`{{-\x7f{_SEPARATORS}]"
ESCAPABLE = r"[_~.!$&'()*+,;=\/?#@%-]"
"""The characters that can follow a backslash in a prefixed name."""
LOCAL_CHAR = rf"(?:{NAME_CHAR}|%[0-9A-Fa-f]{{2}}|\\{ESCAPABLE})"
PREFIX = rf"(?:(?![0-9_-]){NAME_CHAR}(?:\.*{NAME_CHAR})*)?:"
PREFIXED_NAME = rf"{PREFIX}(?:(?![.-])(?:\.*(?:{LOCAL_CHAR}|:))+)?"
BLANK_LABEL = rf"_:(?![.-])(?:\.*{NAME_CHAR})+"
IRIREF = r"<[^<>\n\r]*>"
SCHEME = r"[A-Za-z][A-Za-z0-9+.-]*:"
NOT_IN_IRI = r'\x00-\x20<>"{}|^`\\'
"""The inside of a character class."""

_NOT_IN_NAME = (
    "[\x80-\xb6\xb8-\xbf\xd7\xf7\u037e\u2000-\u200b\u200e-\u203e\u2041-\u206f\u2190-\u2bff"
    "\u2ff0-\u3000\ud800-\uf8ff\ufdd0-\ufdef\ufffe\uffff\U000f0000-\U0010ffff]"
)
_NOT_FIRST_IN_NAME = "[\xb7\u0300-\u036f\u203f\u2040]"
_ESCAPE = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|U(000[0-9A-Fa-f]{5}|0010[0-9A-Fa-f]{4})|(.?))", re.S)
_has_scheme = re.compile(SCHEME).match
_bad_in_iri = re.compile(f"[{NOT_IN_IRI}]").search
_SHORT_ESCAPES = dict(zip("tbnrf\"'\\", "\t\b\n\r\f\"'\\", strict=True))


def name_fault(name: str) -> str | None:
    """Why a match of PREFIXED_NAME or BLANK_LABEL is outside the grammar, or None if it is not."""
    if name.isascii():
        return None
    if found := re.search(_NOT_IN_NAME, name):
        return f"the name {excerpt(name)} cannot contain {describe_character(found[0])}"
    for part in name.split(":", 1):
        if found := re.match(_NOT_FIRST_IN_NAME, part):
            character = describe_character(found[0])
            return f"neither part of the name {excerpt(name)} can start with {character}"
    return None


def check_name(name: str) -> str:
    """Return a match of PREFIXED_NAME or BLANK_LABEL, unless it is outside the grammar."""
    if fault := name_fault(name):
        raise InputError(fault)
    return name


def describe_character(character: str) -> str:
    """The character with its code point and name, since it may be invisible or a look-alike."""
    code = f"U+{ord(character):04X} {unicodedata.name(character, '')}".strip()
    return f"{character!r} ({code})"


def stray_backslash(escape: str) -> str:
    """The cause for a backslash, given with the character after it, that no name can contain."""
    return (
        f"a backslash before {escape[1:2]!r} is no escape in a prefixed name, where only "
        "_~.-!$&'()*+,;=/?#@% can be escaped; write the character itself, or the IRI in < and >"
    )


def expand(name: str, prefixes: Prefixes) -> str:
    """The IRI that a match of PREFIXED_NAME stands for."""
    prefix, _, local = check_name(name).partition(":")
    if prefix not in prefixes:
        raise InputError(unknown_prefix(prefix, prefixes))
    return prefixes[prefix] + local.replace("\\", "")


def unknown_prefix(prefix: str, prefixes: Prefixes) -> str:
    return unknown("prefix", f"{prefix}:", (f"{known}:" for known in prefixes))


def read_iriref(text: str, base: str) -> str:
    """The absolute IRI that a match of IRIREF stands for."""
    reference = unescape(text[1:-1], in_string=False)
    if fault := iri_fault(reference):
        raise InputError(fault)
    return resolve(base, reference)


def unescape(text: str, in_string: bool) -> str:
    r"""Replace each \u and \U escape by its character, and in a string also \n and its like."""
    if "\\" not in text:
        return text

    def character(escape: re.Match[str]) -> str:
        if digits := escape[1] or escape[2]:
            return chr(int(digits, 16))
        if in_string and escape[3] in _SHORT_ESCAPES:
            return _SHORT_ESCAPES[escape[3]]
        if not in_string:
            raise InputError(f"the IRI {excerpt(text)} cannot contain {escape[0][0]!r}")
        raise InputError(rf"{escape[0].strip()} starts no escape here; write a backslash as \\")

    # Some writers escape a character past U+FFFF as two surrogates, and UTF-16 joins those.
    try:
        return _ESCAPE.sub(character, text).encode("utf-16", "surrogatepass").decode("utf-16")
    except UnicodeError:
        raise InputError("an escape stands for half of a surrogate pair") from None


def iri_fault(iri: str) -> str | None:
    """Why Turtle could not write this IRI, or None if it could."""
    found = _bad_in_iri(iri)
    return f"the IRI {excerpt(iri)} cannot contain {found[0]!r}" if found else None


def resolve(base: str, reference: str) -> str:
    """Resolve a reference by RFC 3986, section 5.2. As in Turtle, an absolute IRI is kept whole."""
    return reference if _has_scheme(reference) else _resolve_relative(base, str(reference))


@lru_cache(maxsize=4096)  # a large schema names each of its shapes many times
def _resolve_relative(base: str, reference: str) -> str:
    scheme, authority, path, query, _ = components(base)
    _, new_authority, new_path, new_query, fragment = components(reference)
    if new_authority or new_path.startswith("/"):
        path = _remove_dot_segments(new_path)
    elif new_path:
        folder = path[: path.rfind("/") + 1] or "/" * bool(authority)
        path = _remove_dot_segments(folder + new_path)
    if new_authority or new_path or new_query:
        query = new_query
    return scheme + (new_authority or authority) + path + query + fragment


def components(iri: str) -> tuple[str, ...]:
    """The scheme, authority, path, query and fragment of an IRI reference.

    Each keeps its delimiter, so that an empty component differs from a missing one.
    """
    found = re.fullmatch(rf"({SCHEME})?(//[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?", iri, re.DOTALL)
    assert found
    return found.groups("")


def _remove_dot_segments(path: str) -> str:
    """RFC 3986, section 5.2.4."""
    first, *segments = re.sub(r"\A(?:\.\.?(?:/|\Z))+", "", path).split("/")
    kept = [first]
    for segment in segments:
        if segment == "..":
            del kept[-1:]
        elif segment != ".":
            kept.append(f"/{segment}")
    return "".join(kept) + "/" * (segments[-1:] in (["."], [".."]))
