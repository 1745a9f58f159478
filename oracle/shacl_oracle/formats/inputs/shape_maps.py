"""ShEx shape maps, in the compact form and in JSON: which nodes are to have which shapes."""

import json
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from shacl_oracle.core.errors import InputError, InputWarning, excerpt, unknown
from shacl_oracle.core.model import RDF
from shacl_oracle.core.names import BLANK_LABEL, IRIREF, NAME_CHAR, PREFIXED_NAME
from shacl_oracle.core.terms import COMMENT, LANGUAGE_TAG, NUMBER, STRING
from shacl_oracle.formats.inputs.questions import prefixes_of, read_node
from shacl_oracle.formats.inputs.schemas import AnySchema
from shacl_oracle.formats.output.printer import quote
from shacl_oracle.formats.output.spelling import speller
from shacl_oracle.formats.parsing.graphs import ParsedGraph
from shacl_oracle.formats.parsing.text import Source
from shacl_spec.rdf import TERM

FOCUS, ANY = "FOCUS", "_"

_SPACE = rf"(?:\s|{COMMENT})*+"
_IRI = rf"{IRIREF}|{PREFIXED_NAME}"
_TAG = f"@{LANGUAGE_TAG}"
_PLAIN = rf"{BLANK_LABEL}|{_IRI}|(?:{STRING})(?:\^\^(?:{_IRI}))?|{NUMBER}|true\b|false\b"
# In "chat"@en@:S the first @ starts a language, and in "chat"@S it starts the shape.
_NODE = rf"(?:{STRING}){_TAG}(?={_SPACE}@)|{_PLAIN}"
_IN_PATTERN = rf"(?:{STRING}){_TAG}|{_PLAIN}|(?i:FOCUS)\b|_|a\b"
_SHAPE = rf"{BLANK_LABEL}|{_IRI}|(?:\.*{NAME_CHAR})+"
_REFUSED = {
    r"(?i:SPARQL)\b": "a SPARQL selector",
    r"(?i:@?(PREFIX|BASE))\b": "a declaration (a map uses those of the schema and the graph)",
    r"\^": "an inverse path (write {_ p FOCUS})",
    r"[!?]": "a negated or unknown status, as in @!S or @?S",
    r"/": "a reason or a property path, after '/'",
    r"\$": "application data, after '$'",
}


@dataclass(frozen=True)
class _Association:
    selector: tuple[str, ...]
    """A node, or the three parts of a triple pattern."""
    shape: str
    line: int | None


def read_map(source: Source, schema: AnySchema, graph: ParsedGraph) -> dict[tuple[TERM, str], str]:
    """Each node with a shape's name, once and in the map's order, and the node's spelling."""
    is_json = re.match(r'\s*(\[|\{\s*")', source.text)
    pairs: dict[tuple[TERM, str], str] = {}
    check_shape = cache(schema.select)
    for association in [*(_from_json(source) if is_json else _Compact(source).associations())]:
        try:
            check_shape(association.shape)
            for text, node in _selected(association.selector, schema, graph):
                pairs.setdefault((node, association.shape), text)
        except InputError as failure:
            if failure.file:
                raise
            raise source.error(failure.cause, association.line) from None
    if not pairs:
        raise source.error("the shape map selects no node, so there is nothing to check")
    return pairs


def _selected(
    selector: tuple[str, ...], schema: AnySchema, graph: ParsedGraph
) -> list[tuple[str, TERM]]:
    if len(selector) == 1:
        return [(selector[0], read_node(selector[0], schema, graph))]
    shown = "{" + " ".join(selector) + "}"
    s, p, o = (part.upper() if part.upper() == FOCUS else part for part in selector)
    if [s, o].count(FOCUS) != 1 or p in (FOCUS, ANY):
        raise InputError(f"{shown} needs a property, and FOCUS as its subject or its object")
    predicate = read_node(f"<{RDF}type>" if p == "a" else p, schema, graph)
    focus, other, given = (0, 2, o) if s == FOCUS else (2, 0, s)
    term = None if given == ANY else read_node(given, schema, graph)
    nodes = {t[focus] for t in graph.triples if t[1] == predicate and term in (None, t[other])}
    if not nodes:
        warnings.warn(f"the pattern {shown} selects no node", InputWarning, stacklevel=2)
    return sorted(zip(map(speller(prefixes_of(schema, graph)), nodes), nodes, strict=True))


class _Compact:
    def __init__(self, source: Source) -> None:
        self._source, self._at, self._line = source, 0, 1

    def associations(self) -> Iterator[_Association]:
        """The comma between two of them may be left out."""
        while self._next(r"\Z") is None:
            line, selector = self._line, self._selector()
            self._expect("@", "'@' and a shape")
            shape = self._expect(_SHAPE, "a shape")
            self._next(",")
            yield _Association(selector, "START" if shape.upper() == "START" else shape, line)

    def _selector(self) -> tuple[str, ...]:
        if not self._next(r"\{"):
            return (self._expect(_NODE, "a node or a pattern, as in :a@S or {FOCUS a :T}@S"),)
        parts = tuple(self._expect(_IN_PATTERN, "a term, FOCUS or _") for _ in range(3))
        self._expect(r"\}", "'}'")
        return parts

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
        for start, feature in _REFUSED.items():
            if re.match(start, rest):
                raise self._source.error(f"not supported in a shape map: {feature}", self._line)
        seen = excerpt(rest) if rest else "the end"
        raise self._source.error(f"the shape map needs {what}, but has {seen}", self._line)


def _from_json(source: Source) -> Iterator[_Association]:
    try:
        entries = json.loads(source.text)
        json.dumps(entries, ensure_ascii=False).encode()
    except UnicodeError:
        raise source.error("an escape in the JSON is not valid Unicode") from None
    except json.JSONDecodeError as failure:
        raise source.error(f"not valid JSON: {failure.msg}", failure.lineno) from None
    except (RecursionError, ValueError):
        raise source.error("the JSON is nested too deeply, or has too large a number") from None
    for number, entry in enumerate(entries if isinstance(entries, list) else [entries], 1):
        try:
            yield _association(entry)
        except InputError as failure:
            raise source.error(f"entry {number} of the shape map: {failure.cause}") from None


def _association(entry: Any) -> _Association:
    keys = ("node", "shape", "nodeSelector", "shapeLabel", "status")
    if isinstance(entry, dict):
        for key in {"reason", "appinfo", "appInfo"}.intersection(entry):
            raise InputError(f"{key!r}, which belongs to a result, is not supported")
    _check_keys(entry, keys)
    if entry.get("status", "conformant") != "conformant":
        raise InputError("a status other than 'conformant' is not supported")
    node = entry.get("node", entry.get("nodeSelector"))
    shape = entry.get("shape", entry.get("shapeLabel"))
    if shape == {"term": "START"}:
        shape = "START"
    if node is None or not isinstance(shape, str):
        raise InputError("it needs a 'node', and a 'shape' that is an IRI, a label or START")
    name = f"<{shape}>" if _is_absolute(shape) else shape
    if not (isinstance(node, dict) and "predicate" in node):
        return _Association((_turtle(node),), name, None)
    _check_keys(node, ("type", "subject", "predicate", "object"))
    parts = (node.get(key) for key in ("subject", "predicate", "object"))
    return _Association(tuple(map(_pattern_part, parts)), name, None)


def _pattern_part(value: Any) -> str:
    if value in (FOCUS, {"term": FOCUS}):
        return FOCUS
    return ANY if value in (None, ANY) else "a" if value == "a" else _turtle(value)


def _turtle(value: Any) -> str:
    """A term as ShExJ or JSON-LD writes it. Any other text is taken to be Turtle already."""
    if isinstance(value, str):
        return f"<{value}>" if _is_absolute(value) else value
    if not isinstance(value, dict):
        raise InputError('a node is text, or a literal such as {"value": "1", "type": "…"}')
    if value.get("type") == "Extension":
        raise InputError("a SPARQL selector or other extension is not supported")
    fields = {key.removeprefix("@"): text for key, text in value.items()}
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
