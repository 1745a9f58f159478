"""The syntax of ShEx shape maps, in the compact form and in JSON."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from shacl_oracle.core.errors import InputError, excerpt, unknown
from shacl_oracle.core.names import BLANK_LABEL, IRIREF, NAME_CHAR, PREFIXED_NAME
from shacl_oracle.core.terms import COMMENT, LANGUAGE_TAG, NUMBER, STRING, read_term
from shacl_oracle.formats.output.printer import quote
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.formats.shex.json_values import parse_json

FOCUS, ANY = "FOCUS", "_"

_SPACE = rf"(?:\s|{COMMENT})*+"
_IRI = rf"{IRIREF}|{PREFIXED_NAME}"
_TAG = f"@{LANGUAGE_TAG}"
_PLAIN = rf"{BLANK_LABEL}|{_IRI}|(?:{STRING})(?:\^\^(?:{_IRI}))?|{NUMBER}|true\b|false\b"
# In "chat"@en@:S the first @ starts a language, and in "chat"@S it starts the shape.
_NODE = rf"(?:{STRING}){_TAG}(?={_SPACE}@)|{_PLAIN}"
_IN_PATTERN = rf"(?:{STRING}){_TAG}|{_PLAIN}|(?i:FOCUS)\b|_|a\b"
_SHAPE = rf"{BLANK_LABEL}|{_IRI}|(?:\.*{NAME_CHAR})+"
_PLAIN_ASSOCIATION = re.compile(rf"({_SPACE})((?>{_IRI}))@({_SHAPE})(?:{_SPACE},)?")
_SPARQL = "http://www.w3.org/ns/shex#Extensions-sparql"
_REFUSED = {
    r"(?i:@?(PREFIX|BASE))\b": "a declaration (a map uses those of the schema and the graph)",
    r"\^": "an inverse path (write {_ p FOCUS})",
    r"[!?]": "a negated or unknown status, as in @!S or @?S",
    r"//|/\*": "this kind of comment (a compact map has # comments, and JSON has none)",
    r"/": "a reason or a property path, after '/'",
    r"\$": "application data, after '$'",
}


class TriplePattern(NamedTuple):
    """Its parts are as written. One end is FOCUS, and the other a term or ANY."""

    subject: str
    predicate: str
    object: str

    def __str__(self) -> str:
        return "{" + " ".join(self) + "}"


class Query(NamedTuple):
    """A SPARQL SELECT query."""

    text: str


Selector = str | TriplePattern | Query
"""What selects nodes. A `str` is one node, as in Turtle."""


class Association(NamedTuple):
    selector: Selector
    shape: str
    line: int | None


class ShapeMap(NamedTuple):
    """A map as it was written. What its names mean depends on the schema and the graph."""

    source: Source
    associations: list[Association]


def read_map(source: Source) -> ShapeMap:
    is_json = re.match(r'\s*(\[|\{\s*")', source.text)
    associations = list(_from_json(source) if is_json else _Compact(source).associations())
    if not associations:
        raise source.error("the shape map is empty, so it selects no node")
    return ShapeMap(source, associations)


def _triple_pattern(parts: Iterable[str]) -> TriplePattern:
    pattern = TriplePattern(*(FOCUS if part.upper() == FOCUS else part for part in parts))
    if [pattern.subject, pattern.object].count(FOCUS) != 1 or pattern.predicate in (FOCUS, ANY):
        raise InputError(f"{pattern} needs a property, and FOCUS as its subject or its object")
    return pattern


class _Compact:
    def __init__(self, source: Source) -> None:
        self._source, self._at, self._line = source, 0, 1

    def associations(self) -> Iterator[Association]:
        """The comma between two of them may be left out."""
        yield from self._plain_ones()
        while self._next(r"\Z") is None:
            line = self._line
            try:
                selector = self._selector()
            except InputError as failure:
                raise failure if failure.file else self._source.error(failure.cause, line) from None
            self._expect("@", "'@' and a shape")
            yield Association(selector, self._expect(_SHAPE, "a shape"), line)
            self._next(",")
            yield from self._plain_ones()

    def _plain_ones(self) -> Iterator[Association]:
        """Those that come next and have an IRI as the node, each in one match, for long maps."""
        text = self._source.text
        while found := _PLAIN_ASSOCIATION.match(text, self._at):
            line = self._line + found[1].count("\n")
            self._at, self._line = found.end(), self._line + found[0].count("\n")
            yield Association(found[2], found[3], line)

    def _selector(self) -> Selector:
        if node := self._next(_NODE):
            return node
        if self._next(r"(?i:SPARQL)\b"):
            return Query(read_term(self._expect(STRING, "a query in quotes"), {})[0])
        self._expect(r"\{", "a node or a pattern, as in :a@S or {FOCUS a :T}@S")
        parts = [self._expect(_IN_PATTERN, "a term, FOCUS or _") for _ in range(3)]
        self._expect(r"\}", "'}'")
        return _triple_pattern(parts)

    def _next(self, pattern: str) -> str | None:
        self._take(_SPACE)
        return self._take(pattern)

    def _take(self, pattern: str) -> str | None:
        if found := re.compile(pattern).match(self._source.text, self._at):
            self._at, self._line = found.end(), self._line + found[0].count("\n")
            return found[0]
        return None

    def _expect(self, pattern: str, what: str) -> str:
        if found := self._next(pattern):
            return found
        rest = self._source.text[self._at :].partition("\n")[0]
        if rest.startswith("//") and self._source.text.endswith(":", 0, self._at):
            cause = "a full IRI in a shape map stands between < and >, as in <http://a.example/n>"
            raise self._source.error(cause, self._line)
        for start, feature in _REFUSED.items():
            if re.match(start, rest):
                raise self._source.error(f"not supported in a shape map: {feature}", self._line)
        seen = excerpt(rest) if rest else "the end"
        raise self._source.error(f"the shape map needs {what}, but has {seen}", self._line)


def _from_json(source: Source) -> Iterator[Association]:
    entries = parse_json(source)
    try:
        json.dumps(entries, ensure_ascii=False, default=str).encode()
    except UnicodeError:
        raise source.error("an escape in the JSON is not valid Unicode") from None
    except RecursionError:
        raise source.error("the JSON is nested too deeply") from None
    for number, entry in enumerate(entries if isinstance(entries, list) else [entries], 1):
        try:
            yield _association(entry)
        except InputError as failure:
            raise source.error(f"entry {number} of the shape map: {failure.cause}") from None


def _association(entry: Any) -> Association:
    keys = ("node", "shape", "nodeSelector", "shapeLabel", "status")
    if isinstance(entry, dict):
        for key in {"reason", "appinfo", "appInfo"}.intersection(entry):
            raise InputError(f"{key!r}, which belongs to a result, is not supported")
    _check_keys(entry, keys)
    if entry.get("status", "conformant") != "conformant":
        raise InputError("a status other than 'conformant' is not supported")
    node, shape = _either(entry, "node", "nodeSelector"), _either(entry, "shape", "shapeLabel")
    if shape == {"term": "START"}:
        shape = "START"
    if node is None or not isinstance(shape, str):
        raise InputError("it needs a 'node', and a 'shape' that is an IRI, a label or START")
    name = f"<{shape}>" if _is_absolute(shape) else shape
    return Association(_selector(node), name, None)


def _either(entry: dict[str, Any], key: str, synonym: str) -> Any:
    """The value under one of two spellings of a key. With both, one value would be lost."""
    if key in entry and synonym in entry and entry[key] != entry[synonym]:
        raise InputError(f"it has both {key!r} and {synonym!r}, which are one key")
    return entry.get(key, entry.get(synonym))


def _selector(node: Any) -> Selector:
    if isinstance(node, dict) and node.get("type") == "Extension":
        _check_keys(node, ("type", "language", "lexical"))
        if node.get("language") != _SPARQL or not isinstance(node.get("lexical"), str):
            raise InputError(f"an extension needs the 'language' {_SPARQL}, and a 'lexical' query")
        return Query(node["lexical"])
    if isinstance(node, dict) and "predicate" in node:
        _check_keys(node, ("type", *TriplePattern._fields))
        return _triple_pattern(_pattern_part(node.get(key)) for key in TriplePattern._fields)
    return _turtle(node)


def _pattern_part(value: Any) -> str:
    if value in (FOCUS, {"term": FOCUS}):
        return FOCUS
    return ANY if value in (None, ANY) else "a" if value == "a" else _turtle(value)


def _turtle(value: Any) -> str:
    """A term as ShExJ or JSON-LD writes it. Text that can be Turtle is taken to be that."""
    if isinstance(value, str):
        is_turtle = re.match(rf"\s*(?:[<\"']|[^/#?]*:|(?:{NUMBER}|true|false)?\s*$)", value)
        return value if is_turtle and not _is_absolute(value) else f"<{value}>"
    if not isinstance(value, dict):
        raise InputError('a node is text, or a literal such as {"value": "1", "type": "…"}')
    names = [key.removeprefix("@") for key in value]
    fields = {name: _either(value, name, f"@{name}") for name in names}
    _check_keys(fields, ("value", "type", "language"))
    if "value" not in fields or not all(isinstance(text, str) for text in fields.values()):
        raise InputError("a literal needs a 'value', and all its parts are strings")
    language = f"@{fields['language']}" if "language" in fields else ""
    datatype = f"^^{_turtle(fields['type'])}" if "type" in fields else ""
    return quote(fields["value"]) + (language or datatype)


def _is_absolute(text: str) -> bool:
    return bool(re.match(r"[A-Za-z][\w+.-]*://|(urn|mailto|tag|did|doi|tel):", text))


def _check_keys(value: Any, known: tuple[str, ...]) -> None:
    if not isinstance(value, dict):
        raise InputError('it must be an object such as {"node": "…", "shape": "…"}')
    for key in value:
        if key not in known:
            raise InputError(unknown("key", key, known))
