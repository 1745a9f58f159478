"""What is done to Turtle and its relatives before pyoxigraph's lenient mode reads them.

The strict mode refuses more than the grammar does, and the lenient mode less. Neither mode
resolves every relative IRI as RFC 3986 says.
"""

import re
from contextlib import suppress

from shacl_oracle.core import names
from shacl_oracle.core.errors import InputError, excerpt
from shacl_oracle.core.model import EXAMPLE
from shacl_oracle.core.terms import COMMENT, LANGUAGE_TAG, NUMBER, RDF_12, STRING

# A numeric escape, unless it stands for a character that no IRI can contain.
_ESCAPE_IN_IRI = r"\\(?!(?:u|U0000)00(?i:[01].|2[02]|3[ce]|5[ce]|60|7[b-d]))[uU]"
_IRI_BODY = f"(?:[^{names.NOT_IN_IRI}]++|{_ESCAPE_IN_IRI})*+"

# A dot segment or a leading colon, perhaps escaped. Each starts with a fixed character, which
# makes it quick to look for in a large file.
_HARD_TO_RESOLVE = (r"/\.\.?[/>?#]", r"<[.:]", r"\\(?:u|U0000)00(?:2[EeFf]|3[Aa])")
# Names and numbers are taken whole, so that BASE is found only where it is a keyword.
_TOKEN = (
    rf"(?P<base>(?:@|(?:true|false)\.)?(?i:base)(?:\s|{COMMENT})*+)?(?P<iri>{names.IRIREF})"
    rf"|(?:{STRING})(?:\s*@{LANGUAGE_TAG})?|{COMMENT}|{NUMBER}|{names.BLANK_LABEL}"
    rf"|{names.PREFIXED_NAME}|{names.NAME_CHAR}(?:\.*{names.NAME_CHAR})*+"
)


def lexical_fault(turtle: str, absolute: bool) -> tuple[int, str] | None:
    """The position and cause of the first IRI, string or escape that is outside Turtle's grammar.

    If `absolute` is set, as it is for N-Triples and N-Quads, a relative IRI is a fault too.
    """
    start = f"(?={names.SCHEME}|[^>]*\\\\)" if absolute else ""
    allowed = rf"[^<\"'#\\]++|<{start}{_IRI_BODY}>|{STRING}|{COMMENT}|\\{names.ESCAPABLE}"
    valid = re.match(f"(?:{allowed})*+", turtle)
    assert valid
    rest = turtle[valid.end() : valid.end() + 500]
    if not rest:
        return None
    line = re.split("[\n\r]", rest)[0]
    if rest.startswith("<<"):
        cause = f"<< starts {RDF_12}"
    elif rest[0] == "\\":
        cause = names.stray_backslash(rest)
    elif rest[0] != "<":
        cause = f"the string {excerpt(line)} is not closed on its line"
    elif relative := re.match(f"<{_IRI_BODY}>", line):
        cause = f"the IRI {relative[0]} is relative"
    else:
        iri = line[1:].partition(">")[0]
        cause = names.iri_fault(iri) or f"the IRI {excerpt(line)} is not closed"
    return valid.end(), cause


def with_iris_resolved(turtle: str) -> str:
    """The text with its relative IRIs made absolute, if pyoxigraph might get one of them wrong."""
    if not any(re.search(pattern, turtle) for pattern in _HARD_TO_RESOLVE):
        return turtle
    base = EXAMPLE

    def resolved(token: re.Match[str]) -> str:
        nonlocal base
        if token["iri"]:
            with suppress(InputError):  # the parser reports it, with its line
                iri = names.read_iriref(token["iri"], base)
                base = iri if token["base"] else base
                return f"{token['base'] or ''}<{iri}>"
        return token[0]

    return re.sub(_TOKEN, resolved, turtle)
