"""ShExC as ShExJ, so that the two syntaxes share all that follows."""

import re
from typing import Any

from shacl_oracle.core import limits
from shacl_oracle.core.errors import InputError, excerpt
from shacl_oracle.core.model import PREDECLARED, RDF, XSD, Json
from shacl_oracle.core.names import check_name, name_fault, unknown_prefix
from shacl_oracle.core.terms import read_iri, read_term
from shacl_oracle.formats.parsing.input_warnings import warn_at
from shacl_oracle.formats.parsing.lalr import Node, Token, children
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.formats.shex.json_values import Extents, Located, Numeral
from shacl_oracle.formats.shex.shexc_grammar import SHEXC
from shacl_spec.rdf import Lit

_SHORT_CARDINALITIES = {"*": (0, -1), "+": (1, -1), "?": (0, 1)}


class Converter:
    def __init__(self, source: Source, base: str) -> None:
        self.base = base
        self.prefixes: dict[str, str] = {}
        """Those that the text declares, and the predeclared ones that it relies on."""
        self.extents: Extents = {}
        self._source = source
        self._datatypes: list[tuple[str, Token]] = []

    def document(self) -> Json:
        schema: Json = {"type": "Schema", "imports": [], "startActs": [], "shapes": []}
        statements = children(SHEXC.parse(self._source))
        statements.reverse()
        while statements:  # each is let go once it is read, since the tree is as large as the ShExJ
            self._statement(statements.pop(), schema)
        labels = {declared["id"] for declared in schema["shapes"]}
        for iri, token in self._datatypes:
            if iri in labels and not iri.startswith((XSD, RDF)):
                self._warn_of_datatype(token, f"to refer to the shape, write @{token}")
        return schema

    def _warn_of_datatype(self, token: Token, remedy: str) -> None:
        """A bare IRI is valid as a value, but it is a datatype, which is seldom what was meant."""
        warn_at(f"{token} is read as a datatype here; {remedy}", self._source, token.line)

    def _error(self, cause: str, token: Token) -> InputError:
        return self._source.error(cause, token.line)

    def _placed(self, item: Any, node: Node) -> Any:
        if isinstance(item, dict):
            self.extents[id(item)] = node.start, node.end, item
        return item

    def _statement(self, node: Node, schema: Json) -> None:
        parts = children(node)
        match node.data:
            case "base":
                self.base = str(self._iri(parts[1]))
            case "prefix":
                if (name := parts[1]).index(":") != len(name) - 1:
                    cause = f"a prefix is a name and a colon, such as ex:, not {name}"
                    raise self._error(cause, name)
                if fault := name_fault(name):
                    raise self._error(fault, name)
                self.prefixes[name[:-1]] = str(self._iri(parts[2]))
            case "import":
                # A relative import names a file beside this one, whatever the base is.
                written = parts[1].type == "IRIREF"
                schema["imports"].append(parts[1][1:-1] if written else self._iri(parts[1]))
            case "action":
                schema["startActs"].append(self._action(node))
            case "start_shape":
                if "start" in schema:
                    raise self._error("start is declared twice", parts[0])
                schema["start"] = self._shape_expression(parts[1])
            case _:
                abstract, label, *restrictions, body = parts
                external = isinstance(body, Token)
                declared = {
                    "type": "ShapeDecl",
                    "id": self._iri(label),
                    "abstract": bool(abstract),
                    "restricts": [self._shape_expression(x.children[1]) for x in restrictions],
                    "shapeExpr": {"type": "ShapeExternal"}
                    if external
                    else self._shape_expression(body),
                }
                schema["shapes"].append(self._placed(declared, node))

    def _iri(self, token: Token) -> Located:
        """An IRI, or the label of a blank node."""
        text = token.removeprefix("@")
        prefix = text.partition(":")[0]
        if token.type in ("NAME", "AT_NAME") and prefix not in self.prefixes:
            if prefix not in PREDECLARED:
                remedy = f"To declare it, write PREFIX {prefix}: <…> above"
                cause = unknown_prefix(prefix, self.prefixes)
                raise self._error(f"{cause}{'' if cause[-1] in '?.' else '.'} {remedy}", token)
            self.prefixes[prefix] = PREDECLARED[prefix]
        try:
            if token.type in ("A", "BLANK"):
                text = RDF + "type" if token.type == "A" else check_name(text)
            else:
                text = read_iri(text, self.prefixes, self.base)
        except InputError as failure:
            raise self._error(failure.cause, token) from None
        return Located(text).at(token.line)

    def _literal(self, text: str, token: Token) -> Lit:
        try:
            literal = read_term(text, {})
        except InputError as failure:
            raise self._error(failure.cause, token) from None
        assert isinstance(literal, Lit)
        return literal

    def _object(self, node: Node | Token) -> Json | str:
        if isinstance(node, Token):
            return self._iri(node)
        token, *rest = children(node)
        literal = self._literal(str(token), token)
        value = {"value": literal.lexical}
        if literal.language:
            value["language"] = literal.language
        elif literal.datatype != XSD + "string":
            value["type"] = literal.datatype
        return value | ({"type": self._iri(rest[0])} if any(rest) else {})

    def _action(self, node: Node) -> Json:
        name, *code = children(node)
        action: Json = {"type": "SemAct", "name": self._iri(name)}
        if code:
            action["code"] = re.sub(
                r"\\(?:([%\\])|u([0-9A-Fa-f]{4}))",
                lambda escape: escape[1] or chr(int(escape[2], 16)),
                code[0][1:-2],
            )
        return action

    def _noted(self, item: Json, notes: Node) -> Json:
        for note in children(notes):
            if note.data == "action":
                item.setdefault("semActs", []).append(self._action(note))
            else:
                p, o = map(self._object, children(note))
                annotation = {"type": "Annotation", "predicate": p, "object": o}
                item.setdefault("annotations", []).append(annotation)
        return item

    def _shape_expression(self, node: Node) -> Any:
        return self._placed(self._shape_item(node), node)

    def _shape_item(self, node: Node) -> Any:
        parts = children(node)
        match node.data:
            case "reference":
                return self._iri(parts[0])
            case "anything":
                return {"type": "Shape"}
            case "negation":
                return {"type": "ShapeNot", "shapeExpr": self._shape_expression(parts[1])}
            case "beside":
                return {"type": "ShapeAnd", "shapeExprs": [*map(self._shape_expression, parts)]}
            case "junction":
                operands = [*map(self._shape_expression, parts[::2])]
                return {"type": f"Shape{parts[1].title()}", "shapeExprs": operands}
            case "noted":
                return self._noted(self._shape_expression(parts[0]), parts[1])
            case "node":
                return self._node_constraint(parts)
        *qualifiers, body = parts
        shape: Json = {"type": "Shape", "extra": [], "extends": []}
        for qualifier in qualifiers:
            if isinstance(qualifier, Token):
                shape["closed"] = True
            elif qualifier.data == "extra":
                shape["extra"] += map(self._iri, qualifier.children[1:])
            else:
                shape["extends"].append(self._shape_expression(qualifier.children[1]))
        return shape | ({"expression": self._triple_expression(body)} if body else {})

    def _node_constraint(self, parts: list[Any]) -> Json:
        node: Json = {"type": "NodeConstraint"}
        for part in parts:
            if not isinstance(part, Token) and part.data == "values":
                node["values"] = [*map(self._value, part.children)]
                continue
            token = part if isinstance(part, Token) else part.children[0]
            if token.type == "REGEXP":
                pattern, _, flags = token[1:].rpartition("/")
                found: Json = {"pattern": pattern, "flags": flags}
            elif token.type.endswith("KIND"):
                found = {"nodeKind": token.lower()}
            elif token is part:
                found = {"datatype": self._iri(token)}
                self._datatypes.append((found["datatype"], token))
            else:
                found = {token.lower(): Numeral(str(part.children[1]))}
            if found.keys() & node.keys():
                raise self._error(f"the facet {next(iter(found))} is given twice", token)
            node |= found | {"type": Located("NodeConstraint").at(token.line)}
        return node

    def _value(self, node: Any) -> Json | str:
        if isinstance(node, Token) and node.type == "TAG":
            return {"type": "Language", "languageTag": node[1:]}
        if isinstance(node, Token) or node.data == "literal":
            return self._object(node)
        parts = children(node)
        stem: Json | str
        if node.data == "stem":
            form, stem = self._stem(parts.pop(0))
        else:
            form, stem = self._stem(parts[0].children[0])[0], {"type": "Wildcard"}
        if not parts:
            return {"type": form, "stem": stem}
        exclusions: list[Json | str] = []
        for value, tilde in map(children, parts):
            own, text = self._stem(value)
            if own != form:
                token = value if isinstance(value, Token) else value.children[0]
                cause = f"the exclusion {excerpt(str(token))} is not of the same kind as its range"
                raise self._error(cause, token)
            exclusions.append({"type": form, "stem": text} if tilde else text)
        return {"type": f"{form}Range", "stem": stem, "exclusions": exclusions}

    def _stem(self, node: Node | Token) -> tuple[str, str]:
        if isinstance(node, Token) and node.type in ("TAG", "AT"):
            return "LanguageStem", node[1:]
        value = self._object(node)
        return ("IriStem", value) if isinstance(value, str) else ("LiteralStem", value["value"])

    def _triple_expression(self, node: Node) -> Any:
        return self._placed(self._triple_item(node), node)

    def _triple_item(self, node: Node) -> Any:
        parts = children(node)
        match node.data:
            case "inclusion":
                return self._iri(parts[0])
            case "labelled":
                return _without(self._triple_expression(parts[1]), "id") | {
                    "id": self._iri(parts[0])
                }
            case "one_of" | "each_of":
                form = "OneOf" if node.data == "one_of" else "EachOf"
                return {"type": form, "expressions": [*map(self._triple_expression, parts)]}
            case "bracket":
                item = self._triple_expression(parts[0])
                if parts[1] or parts[2].children:
                    item = _without(item, "id", "min")
            case _:
                inverse, p, value = parts[:3]
                item = {"type": "TripleConstraint", "inverse": bool(inverse)}
                item["predicate"] = self._iri(p)
                if value.data != "anything":
                    item["valueExpr"] = self._shape_expression(value)
                if item["predicate"] == RDF + "type" and _is_datatype(value):
                    token = self._datatypes.pop()[1]
                    self._warn_of_datatype(token, f"to require the class, write [{token}]")
        if cardinality := parts[-2]:
            item["min"], item["max"] = self._cardinality(cardinality)
        return self._noted(item, parts[-1])

    def _cardinality(self, token: Token) -> tuple[int, int]:
        if token in _SHORT_CARDINALITIES:
            return _SHORT_CARDINALITIES[token]
        counts = re.findall("[0-9]+", token)
        if re.search("-0*[1-9]", token):
            raise self._error("a cardinality cannot be negative; write * for no maximum", token)
        if max(map(len, counts)) > limits.CARDINALITY_DIGITS:
            cause = f"a cardinality has more digits than the limit of {limits.CARDINALITY_DIGITS}"
            raise self._error(cause, token)
        return int(counts[0]), -1 if "," in token and len(counts) == 1 else int(counts[-1])


def _is_datatype(value: Node) -> bool:
    first = value.children[0] if value.data == "node" else None
    return isinstance(first, Token) and first.type in ("NAME", "IRIREF")


def _without(item: Json | str, *keys: str) -> Json:
    """The triple expression, inside a group of one if it already has any of these keys."""
    if isinstance(item, str) or item.keys() & keys:
        return {"type": "EachOf", "expressions": [item]}
    return item
