"""Holds one ShExJ document against its grammar, and collects what it declares."""

import re
from typing import Any

from shacl_oracle.core import limits
from shacl_oracle.core.errors import InputError, excerpt
from shacl_oracle.core.model import RDF, XSD, Json, Prefixes
from shacl_oracle.core.names import resolve
from shacl_oracle.core.origins import Origin
from shacl_oracle.formats.parsing.input_warnings import warn_of_datatype
from shacl_oracle.formats.shex import model as m
from shacl_oracle.formats.shex.json_values import (
    Extents,
    Located,
    check_keys,
    flag,
    members,
    string,
    typed,
)
from shacl_oracle.formats.shex.node_constraints import node_test, term
from shacl_oracle.formats.shex.values import FACET_NAMES
from shacl_oracle.given.term_tests import ANYTHING, Test, unknown_test
from shacl_spec import constraints as c
from shacl_spec.rdf import Iri

_NOTES = "semActs? annotations?"
_SHAPE_KEYS = {
    "ShapeDecl": "shapeExpr abstract? restricts?",
    "Shape": f"closed? extra? expression? extends? {_NOTES}",
    "ShapeAnd": "shapeExprs",
    "ShapeOr": "shapeExprs",
    "ShapeNot": "shapeExpr",
    "ShapeExternal": "",
    "NodeConstraint": f"nodeKind? datatype? values? flags? {'? '.join(FACET_NAMES)}? {_NOTES}",
}
_TRIPLE_KEYS = {
    "EachOf": f"expressions min? max? {_NOTES}",
    "OneOf": f"expressions min? max? {_NOTES}",
    "TripleConstraint": f"predicate inverse? valueExpr? min? max? {_NOTES}",
}
_ACTION = "a semantic action"
_TEST_LANGUAGE = "http://shex.io/extensions/Test/"
"""The test suite's own. Its actions can fail a node, so they cannot be skipped."""

# ShEx's own context has had several addresses.
_OWN_CONTEXT = r"(?i)https?://[^?#]*shex(\.jsonld|[^?#]*context\.jsonld)?"
OWN_PREFIXES: Prefixes = {
    "rdf": RDF,
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "shex": "http://www.w3.org/ns/shex#",
    "xsd": XSD,
}


class Reader:
    """The checks raise errors that have no place, and `read` adds it."""

    def __init__(
        self, document: m.Document, extents: Extents, into: m.Declarations, imported: bool
    ) -> None:
        self.base = document.base
        self.prefixes = dict(document.prefixes)
        self.imports: list[str] = []
        self.start: m.ShapeExpression | None = None
        self._document, self._source, self._from_shexc = (
            document.shexj,
            document.source,
            document.from_shexc,
        )
        self._extents, self._into, self._imported = extents, into, imported
        self._owner = ""
        self._line: int | None = None

    def read(self) -> None:
        try:
            self._schema(self._document)
        except InputError as failure:
            where = f" in {excerpt(self._owner)}" if self._owner else ""
            start = "" if self._from_shexc else f"not valid ShExJ{where}: "
            raise self._place().error(start + failure.cause) from None

    def _place(self) -> m.Place:
        return m.Place(self._source, self._line)

    def _origin(self, item: Any, is_constraint: bool = False) -> Origin:
        extent = self._extents.get(id(item))
        span = extent and self._source.span(extent[0], extent[1], self._imported)
        return Origin(self._owner, span, item if isinstance(item, dict) else None, is_constraint)

    def _schema(self, document: Json) -> None:
        if isinstance(document.get("shapes"), dict):
            raise InputError(
                '"shapes" is an object, as it was before ShEx 2.0, and must be a list; '
                "give the schema in ShExC, or convert it with a current tool"
            )
        check_keys(document, "Schema", "type @context? imports? startActs? start? shapes?")
        context = document.get("@context", [])
        for part in context if isinstance(context, list) else [context]:
            self._context(part)
        self.imports = [string(x, "an import") for x in members(document, "imports")]
        if self._acts(document, "startActs"):
            self._into.start_action = m.Refused(_ACTION, self._place())
        for declaration in members(document, "shapes"):
            if not isinstance(declaration, dict) or "id" not in declaration:
                raise InputError('each of the shapes must be an object with an "id"')
            self._owner = self._label(declaration["id"])
            self._shape_expression(declaration)
        if "start" in document:
            self._owner = m.START
            self.start = self._shape_expression(document["start"])
            if not self._imported:
                self._into.origins[m.START] = self._origin(document["start"])
                self._into.places[m.START] = self._place()

    def _context(self, part: Any) -> None:
        if not isinstance(part, dict):
            if not re.fullmatch(_OWN_CONTEXT, address := string(part, "a @context")):
                raise InputError(
                    f"the @context {excerpt(address)} is not ShEx's, and is not fetched"
                )
            return
        for key, value in part.items():
            namespace = isinstance(value, str) and value.endswith(tuple(":/?#[]@"))
            if key == "@base":
                self.base = _checked(resolve(self.base, string(value, key))).text
            elif namespace and re.fullmatch(r"[A-Za-z][A-Za-z0-9_-]*", key):
                self.prefixes[key] = self._iri(value).text
            elif key != "@version":
                raise InputError(f"a @context can set @base and prefixes, but not {excerpt(key)}")

    def _seen(self, value: Any) -> None:
        if isinstance(value, Located):
            self._line = value.line

    def _iri(self, value: Any) -> Iri:
        self._seen(value)
        text = string(value, "an IRI")
        prefix, colon, local = text.partition(":")
        if colon and not self._from_shexc and not local.startswith("//"):
            text = self.prefixes.get(prefix, OWN_PREFIXES.get(prefix, prefix + colon)) + local
        if text.startswith("_:"):
            raise InputError(f"{excerpt(text)} is a blank node, where an IRI is needed")
        return _checked(resolve(self.base, text))

    def _datatype(self, value: Any) -> Iri:
        datatype = self._iri(value)
        warn_of_datatype(datatype.text, self._source, self._line)
        return datatype

    def _label(self, value: Any) -> str:
        self._seen(value)
        text = string(value, "a label")
        return text if text.startswith("_:") else self._iri(value).text

    def _declare(self, item: Json, table: dict[str, Any], expression: Any) -> None:
        if "id" in item:
            label = self._label(item["id"])
            if label in self._into.shapes or label in self._into.triple_expressions:
                raise InputError(f"the label {excerpt(label)} is declared twice")
            table[label] = expression
            self._into.places[label] = self._place()
            if flag(item, "abstract"):
                self._into.abstract.add(label)
            self._into.origins[label] = self._origin(item)._replace(owner=label)

    def _acts(self, item: Json, key: str = "semActs") -> bool:
        """Checks the annotations, and tells whether a semantic action has to be refused."""
        for note in members(item, "annotations"):
            check_keys(note, typed(note, "an annotation", ["Annotation"]), "type predicate object")
            self._iri(note["predicate"])
            term(note["object"], self._iri, self._iri)
        refused = False
        for action in members(item, key):
            check_keys(action, typed(action, _ACTION, ["SemAct"]), "type name code?")
            if (language := self._iri(action["name"]).text).startswith(_TEST_LANGUAGE):
                refused = True
            else:
                self._into.skipped_actions.setdefault(language, self._place())
        return refused

    def _shape_expression(self, item: Any) -> m.ShapeExpression:
        if isinstance(item, str):
            return m.Reference(self._label(item), self._place())
        form = typed(item, "a shape expression", _SHAPE_KEYS)
        check_keys(item, form, f"type id? {_SHAPE_KEYS[form]}")
        place = self._place()
        x = self._by_form(item, form)
        # The rest is kept, since it may extend a shape, which then has to be refused as well.
        if members(item, "restricts"):
            x = m.Junction(True, (m.Refused("RESTRICTS", place), x), self._origin(item))
        if self._acts(item):
            x = m.Junction(True, (m.Refused(_ACTION, self._place()), x), self._origin(item))
        self._declare(item, self._into.shapes, x)
        return x

    def _by_form(self, item: Json, form: str) -> m.ShapeExpression:
        match form:
            case "ShapeDecl":
                return self._shape_expression(item["shapeExpr"])
            case "ShapeNot":
                return m.Negation(self._operand(item["shapeExpr"]), self._origin(item))
            case "ShapeAnd" | "ShapeOr":
                parts = map(self._operand, _some(item, "shapeExprs"))
                return m.Junction(form == "ShapeAnd", tuple(parts), self._origin(item))
            case "ShapeExternal":
                return self._unknown(f"an external shape, {excerpt(self._owner)}")
            case "NodeConstraint":
                self._seen(item["type"])
                return node_test(item, self._iri, self._datatype, self._unknown)
        parents = tuple(map(self._parent, members(item, "extends")))
        extra = frozenset(map(self._iri, members(item, "extra")))
        body = self._triple_expression(item["expression"]) if "expression" in item else None
        return m.Shape(self._owner, flag(item, "closed"), extra, body, self._origin(item), parents)

    def _parent(self, item: Any) -> m.Reference:
        if not isinstance(item, str):
            raise InputError("extends must be a list of labels")
        self._into.inherits = True
        return m.Reference(self._label(item), self._place())

    def _unknown(self, what: str) -> Test:
        self._into.unknowns.setdefault(test := unknown_test(what), self._place())
        return test

    def _operand(self, item: Any) -> m.ShapeExpression:
        """ShExJ writes the `.` of `NOT .` as an empty shape, but it needs no label."""
        match x := self._shape_expression(item):
            case m.Shape(closed=False, expression=None, parents=()):
                return ANYTHING
        return x

    def _triple_expression(self, item: Any) -> m.TripleExpression:
        if isinstance(item, str):
            return m.Reference(self._label(item), self._place())
        form = typed(item, "a triple expression", _TRIPLE_KEYS)
        check_keys(item, form, f"type id? {_TRIPLE_KEYS[form]}")
        x: m.TripleExpression
        if form == "TripleConstraint":
            dp = (c.inv if flag(item, "inverse") else c.nop)(self._iri(item["predicate"]))
            value = self._shape_expression(item["valueExpr"]) if "valueExpr" in item else ANYTHING
            x = m.TripleConstraint(dp, value, _cardinality(item), self._origin(item, True))
        else:
            parts = tuple(map(self._triple_expression, _some(item, "expressions")))
            x = m.Composite(form == "EachOf", parts, _cardinality(item), self._origin(item))
        if self._acts(item):
            x = m.Refused(_ACTION, self._place())
        self._declare(item, self._into.triple_expressions, x)
        return x


def _checked(iri: str) -> Iri:
    if found := re.search(r'[\x00-\x20<>"{}|^`\\]', iri):
        raise InputError(f"{excerpt(iri)} is not an IRI: it holds {found[0]!r}")
    return Iri(iri)


def _some(item: Json, key: str) -> list[Any]:
    if not (found := members(item, key)):
        raise InputError(f"{key} is empty")
    return found


def _cardinality(item: Json) -> c.Cardinality:
    least, most = item.get("min", 1), item.get("max", 1)
    bounds = range(10**limits.CARDINALITY_DIGITS)
    if (
        {type(least), type(most)} != {int}
        or least not in bounds
        or not (most == -1 or most in bounds)
    ):
        raise InputError("min and max must be natural numbers, or -1 for no maximum")
    return least, c.unbound() if most == -1 else c.maxCard(most)
