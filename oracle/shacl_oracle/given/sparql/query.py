"""The text of a query: its tokens, its literals, and the binding of `$this`."""

import re
from collections.abc import Iterator

FOCUS = "urn:shacl-oracle:focus"
"""A function whose value is the focus. Unlike a constant, it can be a blank node."""

_TOKEN = re.compile(
    r"""
      (?P<skip>\s+|\#[^\n\r]*)
    | (?P<literal>
        (?: \"\"\"(?:\\.|"{0,2}[^"\\])*+\"\"\" | '''(?:\\.|'{0,2}[^'\\])*+'''
          | "(?:\\.|[^"\\])*+" | '(?:\\.|[^'\\])*+' )
        (?: \s*\^\^\s* (?: <[^<>\s]*> | [\w.-]*:[\w:-]* ) )?
      | [+-]?(?:[0-9]*\.[0-9]+|[0-9]+(?:\.(?=[eE][+-]?[0-9]))?)(?:[eE][+-]?[0-9]+)? )
    | <[^<>"{}|^`\x00-\x20]*> | [?$]\w+ | (?:[\w-]*:(?:\\.|[\w:%-])*) | \w+ | .
    """,
    re.VERBOSE | re.DOTALL,
)


def _tokens(text: str) -> Iterator[re.Match[str]]:
    return (token for token in _TOKEN.finditer(text) if not token["skip"])


def literals(text: str) -> list[str]:
    """The numerals and typed literals, as written."""
    found = (token["literal"] for token in _tokens(text) if token["literal"])
    return [literal for literal in found if literal[-1] not in "\"'"]


def prologue(text: str) -> str | None:
    """What comes before ASK, or None if this is another form of query."""
    for token in _tokens(text):
        if token[0].upper() in ("ASK", "SELECT", "CONSTRUCT", "DESCRIBE"):
            return text[: token.start()] if token[0].upper() == "ASK" else None
    return None


def bound(text: str) -> str:
    """The query with `$this` bound at the start of each group that mentions it."""
    groups: list[int] = []
    tables: set[int] = set()
    starts: set[int] = set()
    selects: set[int] = set()
    awaiting_table = False
    for token in _tokens(text):
        word = token[0]
        if word == "{":
            groups.append(token.end())
            if awaiting_table:
                tables.add(token.end())
            elif len(groups) > 1 and groups[-2] in selects:
                starts.add(token.end())  # the clauses of a SELECT see the variables of its body
            awaiting_table = False
        elif word == "}" and groups:
            groups.pop()
        elif word.upper() == "VALUES":
            awaiting_table = True
        elif word.upper() == "SELECT" and groups:
            selects.add(groups[-1])
        elif word in ("$this", "?this"):
            starts.update(groups)
    for at in sorted(starts - tables - selects, reverse=True):
        text = f"{text[:at]} BIND(<{FOCUS}>() AS ?this) {text[at:]}"
    return text


def masked(text: str) -> str:
    """The query with SERVICE and FROM misspelt, so that it parses only if they are not keywords."""

    def letter(char: str) -> str:
        codes = f"{ord(char):x}|{ord(char.upper()):x}"
        return rf"(?:{char}|\\u0{{2,6}}(?:{codes}))"

    words = "|".join("".join(map(letter, word)) for word in ("service", "from"))
    return re.sub(words, "masked", text, flags=re.IGNORECASE)
