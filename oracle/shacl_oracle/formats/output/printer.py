"""Spec values in the notation and in Turtle. Parsing what is printed gives the same value."""

import json
import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

from shacl_oracle.core.model import PREDECLARED, XSD, Prefixes, Question
from shacl_oracle.given import term_tests as tests
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import TERM, Blank, Graph, Iri, Statement

if TYPE_CHECKING:
    from shacl_spec.inference import LabelledTriple

_BARE = {
    XSD + "integer": r"[+-]?[0-9]+",
    XSD + "decimal": r"[+-]?[0-9]*\.[0-9]+",
    XSD + "double": r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)[eE][+-]?[0-9]+",
    XSD + "boolean": "true|false",
}
_LOCAL = "(?!-)[A-Za-z0-9_\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff-]+"
_JSON = json.JSONEncoder(ensure_ascii=False)


def quote(text: str) -> str:
    """A Turtle string on one line, with every invisible character escaped."""
    quoted = _JSON.encode(text)
    if quoted.isprintable():
        return quoted
    return "".join(char if char.isprintable() else f"\\U{ord(char):08X}" for char in quoted)


class Printer:
    """Prints with a set of prefixes, and remembers which of them it used."""

    def __init__(self, prefixes: Prefixes = PREDECLARED) -> None:
        self._prefixes = sorted(prefixes.items(), key=lambda item: (-len(item[1]), item[0]))
        self._used: dict[str, str] = {}

    def declarations(self, everything: bool = False) -> str:
        """A PREFIX line for each prefix used so far, by default unless it is predeclared."""
        return "".join(
            f"PREFIX {prefix}: <{iri}>\n"
            for prefix, iri in sorted(self._used.items())
            if everything or PREDECLARED.get(prefix) != iri
        )

    def term(self, term: TERM) -> str:
        if isinstance(term, Iri):
            return self._iri(term.text)
        if isinstance(term, Blank):
            return f"_:{term.label}"
        if term.datatype in _BARE and re.fullmatch(_BARE[term.datatype], term.lexical):
            return term.lexical
        if term.language:
            return f"{quote(term.lexical)}@{term.language}"
        if term.datatype == XSD + "string":
            return quote(term.lexical)
        return f"{quote(term.lexical)}^^{self._iri(term.datatype)}"

    def _iri(self, iri: str) -> str:
        for prefix, namespace in self._prefixes:
            if iri.startswith(namespace) and re.fullmatch(_LOCAL, local := iri[len(namespace) :]):
                self._used[prefix] = namespace
                return f"{prefix}:{local}"
        return f"<{iri}>"

    def terms(self, terms: Iterable[TERM]) -> str:
        return "{" + ", ".join(sorted(map(self.term, terms))) + "}"

    def statement(self, t: Statement) -> str:
        return " ".join(map(self.term, t))

    def labelled(self, t: "LabelledTriple") -> str:
        return f"{type(t).__name__}({self.statement(t.t)})"

    def graph(self, graph: Graph) -> str:
        return "".join(sorted(f"{self.statement(t)} .\n" for t in graph))

    def schema(self, schema: s.Schema) -> str:
        return "".join(f"{T} = {self.rule_body(d, ecs)}\n" for T, d, ecs in schema)

    def rule_body(self, d: s.ShapeDefinition, ecs: Iterable[s.ExtensionCondition] = ()) -> str:
        head = ["close"] if isinstance(d, s.close) else ["open", *map(self.terms, d.o)]
        return " ".join([*head, self.expr(d.x), *map(self.condition, ecs)])

    def condition(self, ec: s.ExtensionCondition) -> str:
        language, text = ec
        if language == tests.LANGUAGE:
            return f"%[{self.test(tests.of_condition(text))}]"
        if language == "sparql":
            from shacl_oracle.given import sparql

            # The query relies on the predeclared prefixes, which ours may override.
            own = dict(self._prefixes)
            overridden = {p: iri for p, iri in PREDECLARED.items() if own.get(p, iri) != iri}
            text = sparql.with_prefixes(text, overridden)
        return f"%{language} {quote(text)}"

    def test(self, test: tests.Test, bracketed: tuple[type, ...] = ()) -> str:
        if isinstance(test, bracketed):
            return f"({self.test(test)})"
        match test:
            case tests.Among(terms):
                return self.terms(terms)
            case tests.Atom(name, arguments):
                return name + (f"({', '.join(map(self.term, arguments))})" if arguments else "")
            case tests.Not(inner):
                return "!" + self.test(inner, (tests.Not, tests.And, tests.Or))
            case tests.And(parts):
                return " and ".join(self.test(part, (tests.And, tests.Or)) for part in parts)
        assert isinstance(test, tests.Or)
        return " or ".join(self.test(part, (tests.Or,)) for part in test.tests)

    def expr(self, x: s.ShapeExpr) -> str:
        match x:
            case s.emptyshape():
                return "emptyshape"
            case s.triple(dtc, card):
                if s.NegatedTripleConstraint(x) or s.NegatedInverseTripleConstraint(x):
                    return f"!{self.triple_constraint(dtc)}"
                return self.triple_constraint(dtc) + ("" if card == c.one else cardinality(card))
            case s.repetition(inner, card):
                return f"({self.expr(inner)}){cardinality(card)}"
            case _ if len(x.xs) == 1:
                return f"{type(x).__name__}({self.expr(x.xs[0])})"
            case _:
                separator = {s.group: ", ", s.someOf: " | ", s.oneOf: " @ "}[type(x)]
                return separator.join([self._component(part, x) for part in x.xs])

    def _component(self, x: s.ShapeExpr, parent: s.ShapeExpr) -> str:
        infix = isinstance(x, s.group | s.someOf | s.oneOf) and len(x.xs) > 1
        binds_tighter = isinstance(x, s.group) and not isinstance(parent, s.group)
        return f"({self.expr(x)})" if infix and not binds_tighter else self.expr(x)

    def triple_constraint(self, dtc: c.DirectedTripleConstraint) -> str:
        inverse = "^" if c.InverseTripleConstraint(dtc) else ""
        return f"{inverse}{self.term(c.predDTC(dtc))}::{self.constraint(dtc.C)}"

    def constraint(self, C: c.Constraint) -> str:
        match C:
            case c.valueSet(tests.Test() as test):
                return f"[{self.test(test)}]"
            case c.valueSet(values):
                assert isinstance(values, frozenset)
                return self.terms(values)
            case c.kind(kind):
                return kind.value
            case c.datatype(dt, optional):
                facets = ", ".join(f"{name}={self.term(v)}" for f in optional for name, v in f)
                return self.term(dt) + (f"({facets})" if facets else "")
            case _:
                return _shape_constraint(C)


def _shape_constraint(C: c.ShapeConstr) -> str:
    word = "and" if isinstance(C, c.and_ | c.nand) else "or"
    sign = "!" if isinstance(C, c.nor | c.nand) else ""
    if len(C.Ts) == 1:
        return sign + (f"and({C.Ts[0]})" if word == "and" else C.Ts[0])
    labels = f" {word} ".join(C.Ts)
    return f"!({labels})" if sign else labels


def cardinality(card: c.Cardinality) -> str:
    least, most = card
    return f"[{least};{most.m if isinstance(most, c.maxCard) else '*'}]"


def show_schema(schema: s.Schema, prefixes: Prefixes = PREDECLARED) -> str:
    """A whole schema file."""
    printer = Printer(prefixes)
    rules = printer.schema(schema)
    return printer.declarations() + rules


def show_graph(graph: Graph, prefixes: Prefixes = PREDECLARED, standalone: bool = False) -> str:
    """A whole Turtle text. A standalone one declares the predeclared prefixes too."""
    printer = Printer(prefixes)
    triples = printer.graph(graph)
    return printer.declarations(standalone) + triples


def show_question(question: Question) -> dict[str, str]:
    """The four keys of a case that ask this question."""
    printer = Printer(question.prefixes)
    triples, node = printer.graph(question.graph), printer.term(question.node)
    return {
        "schema": show_schema(question.schema, question.prefixes),
        "graph": printer.declarations() + triples,
        "node": node,
        "shape": question.shape,
    }
