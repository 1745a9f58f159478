"""Reads a schema in the draft's notation into the values of the transcription."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from shacl_oracle.core import limits
from shacl_oracle.core.errors import InputError, unknown
from shacl_oracle.core.model import EXAMPLE, PREDECLARED, Prefixes
from shacl_oracle.core.origins import Origin, Origins, Path, RuleOrigin
from shacl_oracle.core.posed import Posed
from shacl_oracle.core.stack import deep_stack
from shacl_oracle.core.terms import read_term
from shacl_oracle.formats.parsing import grammar
from shacl_oracle.formats.parsing.input_warnings import warn_at, warn_of_datatype
from shacl_oracle.formats.parsing.lalr import Node, Token, children
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.given import term_tests as t
from shacl_oracle.given.facets import validate_facet
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import TERM, Graph, Iri, Lit
from shacl_spec.wellformed import defs, refs


@dataclass(frozen=True)
class ParsedSchema:
    rules: s.Schema
    prefixes: Prefixes
    """The prefixes that the text declares."""
    labels: Mapping[str, RuleOrigin] = field(default_factory=dict, compare=False, repr=False)
    """Where each rule stands. It is empty for a schema that was not read from text."""
    base = EXAMPLE
    shex = False
    text = ""

    def spelled(self, label: str) -> str:
        return label

    shown = spelled

    def pose(self, graph: Graph, asked: Sequence[tuple[TERM, str]]) -> Posed:
        labels = {name: self.label(name) for name in dict.fromkeys(name for _, name in asked)}
        origins = Origins(self, self.rules, self.labels) if self.labels else None
        return Posed(self.rules, graph, [labels[name] for _, name in asked], origins)

    def select(self, name: str) -> None:
        self.label(name)

    def label(self, name: str) -> str:
        """A label that is only referred to passes, so that the verdict can be `ill-formed`."""
        label = name.strip().removeprefix("@").removeprefix(":")
        if label.startswith("<") and label.endswith(">"):
            label = label[1:-1].removeprefix(EXAMPLE)
        if label not in self._mentioned:
            raise InputError(unknown("shape label", label, defs(self.rules)))
        return label

    @cached_property
    def _mentioned(self) -> frozenset[str]:
        return defs(self.rules) | refs(self.rules)


@deep_stack()
def parse_notation(source: Source) -> ParsedSchema:
    builder = _Builder(source)
    rules = []
    for statement in grammar.NOTATION.parse(source).children:
        assert isinstance(statement, Node)
        if statement.data == "prefix":
            builder.declare(statement)
        else:
            rules.append(builder.rule(statement))
    if not rules:
        raise source.error("the schema has no rules; a rule looks like S = open :p::iri", 1)
    return ParsedSchema(tuple(rules), builder.declared, builder.origins)


class _Builder:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.declared: dict[str, str] = {}
        self.origins: dict[str, RuleOrigin] = {}

    def error(self, cause: str, token: Token) -> InputError:
        return self.source.error(cause, token.line)

    def term(self, token: Token) -> Any:
        try:
            term = read_term(str(token), {**PREDECLARED, **self.declared})
        except InputError as failure:
            raise self.error(failure.cause, token) from None
        if isinstance(term, Lit):
            warn_of_datatype(term.datatype, self.source, token.line)
        return term

    def datatype_name(self, token: Token) -> Any:
        if isinstance(term := self.term(token), Iri):
            warn_of_datatype(term.text, self.source, token.line)
        return term

    def declare(self, node: Node) -> None:
        name, iri = children(node)
        if name.type != "NAME" or name.index(":") != len(name) - 1:
            raise self.error(f"a prefix is a name and a colon, such as ex:, not {name}", name)
        self.declared[name[:-1]] = self.term(iri).text

    def label(self, token: Token) -> str:
        if token in grammar.KEYWORDS:
            raise self.error(f"'{token}' is a keyword, so it cannot be a label", token)
        return str(token)

    def rule(self, node: Node) -> s.Rule:
        label, keyword, *rest = children(node)
        included = rest.pop(0) if keyword == "open" else None
        x = self.expr(rest[0])
        places = {path: self.origin(str(label), part) for path, part in _places(rest[0])}
        origin = RuleOrigin("shape", self.origin(str(label), node), True, places)
        self.origins.setdefault(str(label), origin)
        o = [frozenset(map(self.term, included.children))] if included else []
        definition = s.open(frozenset(o), x) if keyword == "open" else s.close(x)
        return self.label(label), definition, tuple(map(self.extension, rest[1:]))

    def origin(self, label: str, node: Node) -> Origin:
        span = self.source.span(node.start, node.end)
        return Origin(label, span, is_constraint=node.data == "triple")

    def extension(self, node: Node) -> s.ExtensionCondition:
        if node.data == "focus_test":
            return t.condition(self.test(*children(node)))
        language, text = children(node)
        if text[-1] not in "\"'":
            raise self.error(f"the text of %{language} must be a plain quoted string", text)
        program = self.term(text).lexical
        if language == "sparql":
            from shacl_oracle.given import sparql

            program = sparql.with_prefixes(program, self.declared)
            # Not a refusal: the paper gives a verdict to a condition that ends in an error.
            if cause := sparql.fault(program):
                cause = f"this SPARQL query gives an error at every node: {cause}"
                warn_at(cause, self.source, text.line)
        return str(language), program

    def expr(self, node: Node) -> s.ShapeExpr:
        parts = children(node)
        match node.data:
            case "empty":
                return s.emptyshape()
            case "triple":
                return self.triple(*parts)
            case "bracket" if parts[1] is None:
                return self.expr(parts[0])
            case "bracket":
                return s.repetition(self.expr(parts[0]), self.cardinality(parts[1]))
            case "single":
                return _FORMS[parts[0]]((self.expr(parts[1]),))
            case "sequence":
                return s.group(tuple(self.expr(part) for part in parts))
            case _:
                form = _FORMS[parts[1]]
                for operator in parts[1::2]:
                    if _FORMS[operator] is not form:
                        raise self.error("mixing '|' and '@' needs parentheses", operator)
                return form(tuple(self.expr(part) for part in parts[::2]))

    def triple(
        self, negated: Token | None, inverse: Token | None, p: Token, C: Node, card: Node | None
    ) -> s.triple:
        constraint = self.constraint(C)
        if inverse and not isinstance(constraint, c.ShapeConstr):
            raise self.error("an inverse constraint takes shape labels, not a value constraint", p)
        if negated and card:
            raise self.error("'!' already means [0;0], so it takes no cardinality", p)
        dp = c.inv(self.term(p)) if inverse else c.nop(self.term(p))
        bounds = c.none if negated else self.cardinality(card) if card else c.one
        return s.triple(c.DirectedTripleConstraint(dp, constraint), bounds)

    def cardinality(self, node: Node) -> c.Cardinality:
        least, most = children(node)
        if max(len(least), len(most)) > limits.CARDINALITY_DIGITS:
            cause = f"a cardinality has more digits than the limit of {limits.CARDINALITY_DIGITS}"
            raise self.error(cause, least)
        return int(least), c.maxCard(int(most)) if most.type == "COUNT" else c.unbound()

    def constraint(self, node: Node) -> c.Constraint:
        parts = children(node)
        match node.data:
            case "kind":
                return c.kind(c.NodeKind(str(parts[0])))
            case "values":
                return c.valueSet(frozenset(map(self.term, parts)))
            case "tested":
                return c.valueSet(self.test(parts[0]))
            case "datatype":
                return self.datatype(self.datatype_name(parts[0]), parts[1:])
            case "single_and":
                return (c.nand if parts[0] else c.and_)((self.label(parts[2]),))
            case _:
                return self.shapes(parts[0], children(parts[1]), node.data != "shapes")

    def test(self, node: Node) -> t.Test:
        parts = children(node)
        match node.data:
            case "values":
                return t.among(map(self.term, parts))
            case "factor":
                return t.Not(self.test(parts[1]))
            case "atom":
                arguments = [*map(self.datatype_name, parts[1:])]
                try:
                    return t.atom(str(parts[0]), *arguments)
                except InputError as failure:
                    raise self.error(failure.cause, parts[0]) from None
        return (t.Or if node.data == "test" else t.And)(tuple(map(self.test, parts[::2])))

    def shapes(self, negated: Token | None, words: list[Token], bracketed: bool) -> c.ShapeConstr:
        labels, operators = tuple(map(self.label, words[::2])), set(map(str, words[1::2]))
        if len(operators) > 1:
            raise self.error("one constraint cannot mix 'or' and 'and'", words[0])
        if negated and operators and not bracketed:
            raise self.error("negating several labels needs parentheses: !(A or B)", words[0])
        if "and" in operators:
            return c.nand(labels) if negated else c.and_(labels)
        return c.nor(labels) if negated else c.or_(labels)

    def datatype(self, dt: Iri, nodes: list[Node]) -> c.datatype:
        facets: dict[str, Lit] = {}
        for name, text in map(children, nodes):
            if name in facets:
                raise self.error(f"the facet {name} is given twice", name)
            value = facets[str(name)] = self.term(text)
            try:
                validate_facet(dt.text, str(name), value)
            except InputError as failure:
                raise self.error(failure.cause, name) from None
        return c.datatype(dt, frozenset({tuple(facets.items())} if facets else ()))


def _places(node: Node, path: Path = ()) -> Iterator[tuple[Path, Node]]:
    """Each part of an expression, with its place in what `_Builder.expr` makes of it."""
    parts = children(node)
    if node.data == "bracket" and parts[1] is None:
        yield from _places(parts[0], path)
        return
    yield path, node
    if node.data != "triple":
        inner = parts[:1] if node.data == "bracket" else [x for x in parts if isinstance(x, Node)]
        for i, part in enumerate(inner):
            yield from _places(part, (*path, i))


_FORMS: dict[str, type[s.group | s.someOf | s.oneOf]] = {
    "group": s.group,
    "someOf": s.someOf,
    "|": s.someOf,
    "oneOf": s.oneOf,
    "@": s.oneOf,
    "•": s.oneOf,
}
