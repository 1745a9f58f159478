"""Single RDF terms as Turtle writes them, which is also how every other syntax here does."""

import re

from shacl_oracle.core import names
from shacl_oracle.core.errors import InputError, excerpt
from shacl_oracle.core.model import EXAMPLE, RDF, XSD, Prefixes
from shacl_spec.rdf import TERM, Blank, Iri, Lit

# The repetitions are possessive, so that a long string costs no memory.
STRING = "|".join(
    rf"{q * 3}(?:[^{q}\\]++|\\[\s\S]|{q}(?!{q * 2}))*+{q * 3}|{q}(?:[^{q}\\\n\r]++|\\.)*+{q}"
    for q in "\"'"
)
UNSIGNED_NUMBER = r"(?:(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)[eE][+-]?[0-9]+|[0-9]*\.[0-9]+|[0-9]+)"
NUMBER = f"[+-]?{UNSIGNED_NUMBER}"
LANGUAGE_TAG = r"[A-Za-z]+(?:-[A-Za-z0-9]+)*"
COMMENT = r"#[^\n\r]*"
RDF_12 = "an RDF 1.2 term, which the 2015 draft does not have"

_IRI = f"{names.IRIREF}|{names.PREFIXED_NAME}"
_TERM = re.compile(
    rf"\s*(?:(?P<iri>{_IRI})|(?P<blank>{names.BLANK_LABEL})|(?P<bare>{NUMBER}|true|false)"
    rf"|(?P<string>{STRING})(?:\s*@(?P<language>{LANGUAGE_TAG})|\s*\^\^\s*(?P<datatype>{_IRI}))?)"
    rf"(?:\s(?:\s|{COMMENT})*+)?"  # without the space, ex:a#b would be taken for ex:a
)


def read_term(text: str, prefixes: Prefixes, base: str = EXAMPLE) -> TERM:
    """Read one IRI, blank node or literal. An error has no place, and the caller adds it."""
    found = _TERM.match(text)
    if not found or found.end() < len(text):
        raise InputError(f"{excerpt(text)} is {_why_no_term(text, found.end() if found else 0)}")
    if found["iri"]:
        return Iri(read_iri(found["iri"], prefixes, base))
    if found["blank"]:
        return Blank(names.check_name(found["blank"])[2:])
    if bare := found["bare"]:
        return Lit(bare, XSD + _bare_datatype(bare))
    quotes = 3 if found["string"].startswith(('"""', "'''")) else 1
    try:
        lexical = names.unescape(found["string"][quotes:-quotes], in_string=True)
    except InputError as failure:
        raise InputError(f"{excerpt(text)} is not an RDF term: {failure.cause}") from None
    if found["language"]:
        return Lit(lexical, RDF + "langString", found["language"].lower())
    datatype = found["datatype"]
    return Lit(lexical, read_iri(datatype, prefixes, base) if datatype else XSD + "string")


def read_iri(text: str, prefixes: Prefixes, base: str) -> str:
    """The IRI that a match of IRIREF or PREFIXED_NAME stands for."""
    return names.read_iriref(text, base) if text[0] == "<" else names.expand(text, prefixes)


def prefix_of(text: str) -> str | None:
    """The prefix that a term needs, as a name or in its datatype."""
    found = re.match(rf"(?:(?:{STRING})(?:\s*\^\^\s*))?((?!_:)[^\s\"'<:]*):", text)
    return found[1] if found else None


def _bare_datatype(text: str) -> str:
    if text in ("true", "false"):
        return "boolean"
    return "double" if "e" in text.lower() else "decimal" if "." in text else "integer"


def _why_no_term(text: str, end: int) -> str:
    """The rest of a sentence about text that can be read as a term only as far as `end`."""
    rest = text[end:].strip()
    if rest.startswith(("<<", "--ltr", "--rtl")):
        return RDF_12
    if rest.startswith("\\") and end:
        return f"not an RDF term: {names.stray_backslash(rest)}"
    if end:
        return f"not one RDF term, since {excerpt(rest)} follows {excerpt(text[:end].strip())}"
    if rest.startswith(("<", '"', "'")):
        return f"not an RDF term: the {'IRI' if rest[0] == '<' else 'string'} is not closed"
    return "not an RDF term"
