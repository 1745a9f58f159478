"""Writes ShExJ as ShExC. Reading the text back gives a schema with the same structure."""

import re
from collections.abc import Iterator

from shacl_oracle.core.model import RDF, XSD, Json, Prefixes
from shacl_oracle.core.names import resolve
from shacl_oracle.formats.output.printer import Printer, quote
from shacl_oracle.formats.shex.json_values import Numeral
from shacl_oracle.formats.shex.values import FACET_NAMES
from shacl_spec.rdf import Iri, Lit

_WIDTH = 72
"""A shape or a group that is longer than this gets a line for each of its parts."""
_CARDINALITIES = {(0, 1): "?", (0, -1): "*", (1, -1): "+"}
_STRING_FACETS = ("length", "minlength", "maxlength")
_NUMERIC_FACETS = [key for key in FACET_NAMES if key not in (*_STRING_FACETS, "pattern")]


def to_shexc(shexj: Json, prefixes: Prefixes | None = None, base: str | None = None) -> str:
    """A whole file, which declares those of the prefixes and the base that it uses.

    The IRIs of the ShExJ must be absolute, and each shape label must be on a ShapeDecl.
    """
    writer = ShexcWriter(prefixes or {}, base)
    body = "".join(f"{statement}\n" for statement in writer.statements(shexj))
    return writer.directives() + body


class ShexcWriter:
    """Writes the parts of a schema, and remembers which directives they need."""

    def __init__(self, prefixes: Prefixes, base: str | None = None) -> None:
        self._printer = Printer(prefixes)
        self._base = base
        self._base_used = False
        self._names: dict[str, str] = {}

    def directives(self) -> str:
        return f"BASE <{self._base}>\n" * self._base_used + self._printer.declarations(True)

    def name(self, iri: str) -> str:
        """An IRI or a blank label, with a prefix or relative to the base where that is possible."""
        if iri not in self._names:
            self._names[iri] = iri if iri.startswith("_:") else self._shortened(iri)
        return self._names[iri]

    def _shortened(self, iri: str) -> str:
        text = self._printer.term(Iri(str(iri)))
        if self._base and text.startswith("<"):
            last = iri.rpartition("/")[2]
            if re.fullmatch(r"[\w#][\w.#-]*", last) and resolve(self._base, last) == iri:
                self._base_used = True
                return f"<{last}>"
        return text

    def statements(self, shexj: Json) -> Iterator[str]:
        yield from (f"IMPORT <{iri}>" for iri in shexj.get("imports", ()))
        yield from map(self._action, shexj.get("startActs", ()))
        if "start" in shexj:
            yield f"start = {self._shape_expression(shexj['start'], inline=True)}"
        for declaration in shexj.get("shapes", ()):
            words = ["ABSTRACT"] if declaration.get("abstract") else []
            words.append(self.name(declaration["id"]))
            words += (f"RESTRICTS @{self.name(x)}" for x in declaration.get("restricts", ()))
            yield " ".join([*words, self._shape_expression(declaration["shapeExpr"])])

    def _shape_expression(self, x: Json | str, inline: bool = False) -> str:
        """Where it is `inline`, annotations that follow it would belong to something else."""
        if isinstance(x, str):
            return f"@{self.name(x)}"
        match x["type"]:
            case "ShapeExternal":
                return "EXTERNAL"
            case "ShapeNot":
                return f"NOT {self._operand(x['shapeExpr'], inline, negated=True)}"
            case "ShapeAnd" | "ShapeOr":
                word = "AND" if x["type"] == "ShapeAnd" else "OR"
                operands = [self._operand(part, inline) for part in x["shapeExprs"]]
                return (f"\n{word} " if len(operands) > 6 else f" {word} ").join(operands)
            case "NodeConstraint":
                text = " AND ".join(self._node_constraints(x))
            case _:
                text = self._shape(x)
        notes = self._notes(x)
        return f"({text}{notes})" if notes and inline else text + notes

    def _operand(self, x: Json | str, inline: bool, negated: bool = False) -> str:
        compound = not isinstance(x, str) and (
            "shapeExprs" in x
            or (x["type"] == "ShapeNot" and negated)
            or (x["type"] == "NodeConstraint" and len(self._node_constraints(x)) > 1)
        )
        return f"({self._shape_expression(x)})" if compound else self._shape_expression(x, inline)

    def _shape(self, shape: Json) -> str:
        words = [f"EXTENDS @{self.name(parent)}" for parent in shape.get("extends", ())]
        words += ["CLOSED"] if shape.get("closed") else []
        words += ["EXTRA", *map(self._predicate, shape["extra"])] if shape.get("extra") else []
        if "expression" not in shape:
            return " ".join([*words, "{ }"])
        return " ".join([*words, _enclosed("{", self._members(shape["expression"]), "}")])

    def _members(self, x: Json | str) -> list[str]:
        """The lines of a triple expression that already has brackets or braces around it."""
        if isinstance(x, str) or "expressions" not in x or self._suffix(x) or "id" in x:
            return [self._triple_expression(x)]
        *first, last = map(self._triple_expression, x["expressions"])
        return [*(text + (" ;" if x["type"] == "EachOf" else " |") for text in first), last]

    def _triple_expression(self, x: Json | str) -> str:
        if isinstance(x, str):
            return f"&{self.name(x)}"
        label = f"${self.name(x['id'])} " if "id" in x else ""
        if x["type"] == "TripleConstraint":
            value = self._shape_expression(x["valueExpr"], True) if "valueExpr" in x else "."
            inverse = "^" if x.get("inverse") else ""
            return f"{label}{inverse}{self._predicate(x['predicate'])} {value}{self._suffix(x)}"
        match parts := x["expressions"]:
            case [dict(only)] if "min" in x and "min" not in only:
                # ShExC would move the group's cardinality to a member that has none of its own.
                parts = [only | {"min": 1, "max": 1}]
        members = self._members({"type": x["type"], "expressions": parts})
        return label + _enclosed("(", members, ")") + self._suffix(x)

    def _suffix(self, x: Json) -> str:
        """The cardinality, annotations and actions of a triple expression."""
        if "min" not in x:
            return self._notes(x)
        least, most = x["min"], x["max"]
        bounds = str(least) if least == most else f"{least},{'' if most < 0 else most}"
        return f" {_CARDINALITIES.get((least, most), f'{{{bounds}}}')}{self._notes(x)}"

    def _predicate(self, iri: str) -> str:
        return "a" if iri == RDF + "type" else self.name(iri)

    def _notes(self, x: Json) -> str:
        notes = [
            f" // {self._predicate(note['predicate'])} {self._value(note['object'])}"
            for note in x.get("annotations", ())
        ]
        return "".join([*notes, *(f" {self._action(a)}" for a in x.get("semActs", ()))])

    def _action(self, action: Json) -> str:
        if "code" not in action:
            return f"%<{action['name']}>%"
        # A line break is escaped, or indenting the shape would change the code.
        code = re.sub(r"[%\\]", r"\\\g<0>", str(action["code"])).replace("\n", "\\u000A")
        return f"%<{action['name']}>{{{code}%}}"

    def _node_constraints(self, x: Json) -> list[str]:
        """Usually one. ShExJ allows some combinations that ShExC can only join with AND."""

        def facets(keys: list[str] | tuple[str, ...]) -> list[str]:
            return [f"{key.upper()} {_number(x[key])}" for key in keys if key in x]

        heads = [x["nodeKind"].upper()] if "nodeKind" in x else []
        heads += [self.name(x["datatype"])] if "datatype" in x else []
        heads += [f"[{' '.join(map(self._value, x['values']))}]"] if "values" in x else []
        of_strings, of_numbers = facets(_STRING_FACETS), facets(_NUMERIC_FACETS)
        if "pattern" in x:
            of_strings.append(f"/{_pattern(x['pattern'])}/{x.get('flags', '')}")
        last = heads[-1:] + of_strings
        if heads[-1:] in ([], ["IRI"], ["BNODE"], ["NONLITERAL"]):
            texts = [*heads[:-1], " ".join(last), " ".join(of_numbers)]
        else:
            texts = [*heads[:-1], " ".join(last + of_numbers)]
        return [*filter(None, texts)] or ["."]

    def _value(self, v: Json | str) -> str:
        if isinstance(v, str):
            return self.name(v)
        if "languageTag" in v:
            return f"@{v['languageTag']}"
        if "stem" in v:
            return self._range(v)
        if "language" in v:
            return f"{quote(v['value'])}@{v['language']}"
        return self._printer.term(Lit(v["value"], str(v.get("type", XSD + "string"))))

    def _range(self, v: Json) -> str:
        """A stem or the wildcard, with any exclusions."""

        def bound(text: str) -> str:
            if v["type"].startswith("Iri"):
                return self.name(text)
            return f"@{text}" if v["type"].startswith("Language") else quote(text)

        first = f"{bound(v['stem'])}~" if isinstance(v["stem"], str) else "."
        excluded = (
            bound(x) if isinstance(x, str) else f"{bound(x['stem'])}~"
            for x in v.get("exclusions", ())
        )
        return " - ".join([first, *excluded])


def _enclosed(opening: str, members: list[str], closing: str) -> str:
    line = " ".join([opening, *members, closing])
    if len(line) <= _WIDTH and "\n" not in line:
        return line
    indented = "\n".join(members).replace("\n", "\n  ")
    return f"{opening}\n  {indented}\n{closing}"


def _number(value: Numeral | float) -> str:
    return value.text if isinstance(value, Numeral) else str(value)


def _pattern(pattern: str) -> str:
    """ShExC's grammar has few escapes, so the backslash of any other is written by its code."""

    def escaped(token: re.Match[str]) -> str:
        if token[0] in ("/", "\\/"):
            return "\\/"
        if token[0][0] != "\\":
            return f"\\u{ord(token[0]):04X}"
        if len(token[0]) > 2 or token[0][1] in "nrt\\|.?*+(){}$-[]^":
            return token[0]
        return f"\\u005C{token[0][1]}"

    tokens = r"\\(?:u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|.)|^\*|[/\x00-\x1f\x85\u2028\u2029]"
    return re.sub(tokens, escaped, pattern) or "^"
