"""A query, checked and made ready to evaluate.

It stays a tree. A variable becomes its name, a term its value, and a block of triples a list of
patterns. A blank node becomes a variable whose name starts with `_:`.
"""

import warnings
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from inspect import signature
from itertools import count
from typing import Any

from lark import Token

from shacl_oracle.core import limits
from shacl_oracle.core.errors import InputError, InputWarning, unknown
from shacl_oracle.core.model import EXAMPLE, PREDECLARED, RDF
from shacl_oracle.core.names import check_name
from shacl_oracle.core.stack import deep_stack
from shacl_oracle.core.terms import read_term
from shacl_oracle.given.patterns import compile_xpath
from shacl_oracle.given.sparql.functions import FUNCTIONS
from shacl_oracle.given.sparql.grammar import THIS, Node, bracket_depth, is_variable, parse
from shacl_oracle.given.sparql.values import boolean, undecided
from shacl_spec.rdf import TERM, Iri, Lit
from shacl_spec.toolkit import OutOfBudget

TriplePattern = tuple[Any, Any, Any]
_TOO_DEEP = f"is nested deeper than the limit of {limits.NESTING}"
_LEVELS_PER_BRACKET = 8
"""Bounds the tree's depth too, since `bracket_depth` takes 1<((((2>1 for an IRI."""
_FORMS = {
    "BOUND": lambda x: None,
    "IF": lambda x, y, z: None,
    "COALESCE": lambda *xs: None,
    "NOW": lambda: None,
}
"""The signatures of the calls that need more than the values of their arguments."""


@lru_cache(maxsize=256)
@deep_stack()
def read(text: str) -> Node:
    """A `select` of one constant. Raises InputError unless this is a local ASK query."""
    columns = Node("columns", [Node("bind", [boolean(True), "the answer"])])
    query = Node("select", [None, columns, *_built(text, "ask", EXAMPLE).children])
    _check_select(query)
    return query


@lru_cache(maxsize=256)
@deep_stack()
def read_select(text: str, base: str) -> tuple[Node, str]:
    """A local SELECT query, and the variable in its first column. Raises InputError."""
    query = _built(text, "select", base)
    columns = query.children[1].children or sorted(in_scope(query))
    if len(columns) != 1 and not query.children[1].children:
        raise InputError("SELECT * does not say which variable has the nodes; name it")
    return query, columns[0] if is_variable(columns[0]) else columns[0].children[1]


def _built(text: str, form: str, base: str) -> Node:
    *prologue, query = parse(text).children
    if query.data != form:
        raise InputError(f"it must be {'an ASK' if form == 'ask' else 'a SELECT'} query")
    if bracket_depth(text) > limits.NESTING:
        raise undecided(_TOO_DEEP)
    builder = _Builder(base)
    for declaration in prologue:
        builder.declare(declaration)
    built: Node = builder.build(query, 0)
    return built


class _Builder:
    def __init__(self, base: str) -> None:
        self._base = base
        self._prefixes = dict(PREDECLARED)
        self._numbers = count()
        self._basic_patterns: list[int] = []
        """For each group that is open, the number of its current basic graph pattern."""
        self._labels: dict[str, int] = {}
        """For each blank node label, the number of the basic graph pattern that uses it."""

    def declare(self, node: Node) -> None:
        iri = self._term(node.children[-1])[0]
        if node.data == "base":
            self._base = iri
            return
        prefix, _, rest = check_name(str(node.children[0])).partition(":")
        if rest:
            raise InputError(f"a prefix is a name and a colon, not {node.children[0]}")
        self._prefixes[prefix] = iri

    def _term(self, text: str) -> TERM:
        return read_term(str(text), self._prefixes, self._base)

    def _token(self, token: Token) -> Any:
        match token.type:
            case "VAR":
                return check_name(token[1:])
            case "LABEL":
                current = self._basic_patterns[-1]
                if self._labels.setdefault(token, current) != current:
                    raise InputError(f"the blank node {token} is used in two basic graph patterns")
                return check_name(str(token))
            case "A":
                return Iri(RDF + "type")
            case "TRUE" | "FALSE":
                return self._term(token.lower())
            case "IRIREF" | "PNAME" | "NUMBER" | "SIGNED":
                return self._term(token)
        return None if token.type == "UNDEF" else token.update(value=token.upper())

    def build(self, node: Any, depth: int) -> Any:
        if not isinstance(node, Node):
            return node and self._token(node)
        if depth > _LEVELS_PER_BRACKET * limits.NESTING:
            raise undecided(_TOO_DEEP)
        if node.data == "literal":
            text, *rest = node.children
            if rest and rest[0].type != "TAG":
                return Lit(self._term(text)[0], self._term(rest[0])[0])
            return self._term("".join(node.children))
        if node.data == "group":
            return self._finish(self._group(node, depth))
        children = [self.build(child, depth + 1) for child in node.children]
        return self._finish(Node(str(node.data), children))

    def _group(self, group: Node, depth: int) -> Node:
        elements = []
        self._basic_patterns.append(next(self._numbers))
        for element in group.children:
            elements.append(self.build(element, depth + 1))
            if element.data not in ("triples", "filter"):  # any other ends a basic graph pattern
                self._basic_patterns[-1] = next(self._numbers)
        self._basic_patterns.pop()
        return Node("group", elements)

    def _finish(self, node: Node) -> Any:
        parts = node.children
        match node.data:
            case "dataset" | "service":
                raise InputError("FROM and SERVICE would reach outside the graph")
            case "anonymous":
                return self._blank()
            case "nil":
                return Iri(RDF + "nil")
            case "triples":
                patterns: list[TriplePattern] = []
                for about in parts:
                    subject, *arcs = about.children
                    self._describe(self._object(subject, patterns), arcs, patterns)
                return Node("triples", [*patterns])
            case "signed":
                return Node("signed", [Node("product", parts)])
            case "values":
                names = [part for part in parts if isinstance(part, str)]
                rows = [part.children for part in parts[len(names) :]]
                if any(len(row) != len(names) for row in rows):
                    raise InputError("a row of VALUES does not have one value for each variable")
                return Node("values", [names, rows])
            case "limit" | "offset" if not parts[0].lexical.isdigit() or len(parts[0].lexical) > 99:
                raise InputError(f"{node.data.upper()} needs a natural number")
            case "call":
                _check_call(*parts)
            case "aggregate":
                name, _, argument, *separator = parts
                if (is_star(argument) and name != "COUNT") or (
                    separator and name != "GROUP_CONCAT"
                ):
                    raise InputError(f"{name} does not take these arguments")
                _no_aggregate(argument)
            case "group":
                _check_group(node)
            case "select":
                _check_select(node)
        return node

    def _blank(self) -> str:
        return f"_: {next(self._numbers)}"

    def _describe(self, subject: Any, arcs: list[Node], patterns: list[TriplePattern]) -> None:
        for verb, *objects in (arc.children for arc in arcs):
            for member in objects:
                patterns.append((subject, verb, self._object(member, patterns)))

    def _object(self, node: Any, patterns: list[TriplePattern]) -> Any:
        if not isinstance(node, Node):
            return node
        if node.data == "blank":
            self._describe(blank := self._blank(), node.children, patterns)
            return blank
        rest: Any = Iri(RDF + "nil")
        for member in reversed(node.children):
            cell, first = self._blank(), self._object(member, patterns)
            patterns += [(cell, Iri(RDF + "first"), first), (cell, Iri(RDF + "rest"), rest)]
            rest = cell
        return rest


def is_star(argument: Any) -> bool:
    """Whether this is the * of COUNT(*)."""
    return isinstance(argument, Token)


def in_scope(node: Node) -> set[str]:
    """The variables that a pattern can bind (section 18.2.1)."""
    parts = node.children
    match node.data:
        case "triples":
            return {x for pattern in parts for x in pattern if is_variable(x) and x[:2] != "_:"}
        case "values":
            return set(parts[0])
        case "bind":
            return {parts[1]}
        case "filter" | "minus":
            return set()
        case "select":
            return in_scope(parts[1]) or in_scope(Node("group", [parts[2], parts[7]]))
    inner = (in_scope(part) for part in parts if isinstance(part, Node))
    return set(filter(is_variable, parts)).union(*inner)


def bound_first(node: Node) -> set[str]:
    """Variables that a pattern always binds, and binds before anything can test them.

    To start it from a value for one of them only leaves out the solutions with other values.
    """
    parts = node.children
    match node.data:
        case "triples":
            return in_scope(node)
        case "group":
            return next((bound_first(part) for part in parts if part.data != "filter"), set())
        case "union":
            return set.intersection(*map(bound_first, parts))
        case "select" if not parts[6].children:
            kept = bound_first(parts[2]) & set(
                filter(is_variable, parts[1].children or in_scope(node))
            )
            return kept & set(filter(is_variable, parts[3].children)) if is_grouped(node) else kept
    return set()


def _leaves(part: Any) -> Iterator[Any]:
    """The parts of an expression, without looking into aggregates and patterns."""
    if isinstance(part, Node) and part.data not in ("aggregate", "exists"):
        for child in part.children:
            yield from _leaves(child)
    else:
        yield part


def _has_aggregate(*parts: Any) -> bool:
    leaves = (leaf for part in parts for leaf in _leaves(part))
    return any(isinstance(leaf, Node) and leaf.data == "aggregate" for leaf in leaves)


def is_grouped(select: Node) -> bool:
    _, columns, _, keys, having, order, *_ = select.children
    return bool(keys.children) or _has_aggregate(columns, having, order)


def _no_aggregate(part: Any) -> None:
    if _has_aggregate(part):
        raise InputError("an aggregate can stand only in SELECT, HAVING and ORDER BY")


def _check_call(name: str, *arguments: Any) -> None:
    function: Any = _FORMS.get(name) or FUNCTIONS.get(name)
    if function is None:
        raise InputError(unknown("function", str(name), [*_FORMS, *FUNCTIONS]))
    try:
        signature(function).bind(*arguments)
    except TypeError:
        raise InputError(f"{name} has the wrong number of arguments") from None
    if name == "BOUND" and not is_variable(arguments[0]):
        raise InputError("BOUND takes a variable")
    if name in ("REGEX", "REPLACE"):
        _warn_of_bad_pattern(name, arguments[1], *arguments[2 + (name == "REPLACE") :])


def _warn_of_bad_pattern(name: str, *arguments: Any) -> None:
    r"""Warn of a pattern that is not XPath's, since many engines accept \b and (?i)."""
    try:
        with suppress(OutOfBudget):
            if all(isinstance(argument, Lit) for argument in arguments):
                compile_xpath(*(argument.lexical for argument in arguments))
    except InputError as failure:
        warnings.warn(f"{name} always gives an error: {failure.cause}", InputWarning, stacklevel=1)


def _check_group(group: Node) -> None:
    bound = {THIS}
    for element in group.children:
        if element.data in ("bind", "filter"):
            _no_aggregate(element)
        _check_new(element, bound)
        bound |= in_scope(element)


def _check_new(part: Any, bound: set[str]) -> None:
    if isinstance(part, Node) and part.data == "bind" and part.children[1] in bound:
        raise InputError(f"?{part.children[1]} is bound already, so AS cannot bind it")


def _check_select(select: Node) -> None:
    _, columns, body, keys, having, order, *_ = select.children
    _no_aggregate(keys)
    grouped = is_grouped(select)
    if grouped and not columns.children:
        raise InputError("SELECT * cannot be used with groups")
    named = (key for key in keys.children if getattr(key, "data", "bind") == "bind")
    visible = {THIS} | in_scope(Node("keys", list(named)) if grouped else body)

    def ungrouped(part: Any) -> set[str]:
        return set(filter(is_variable, _leaves(part))) - visible if grouped else set()

    ungrouped_in_having = ungrouped(having)
    for column in columns.children:
        _check_new(column, visible)
        for name in sorted(ungrouped(column if is_variable(column) else column.children[0])):
            raise InputError(f"?{name} is selected but not grouped")
        if not is_variable(column):
            visible.add(column.children[1])
    if ungrouped_in_having or ungrouped(order):
        raise undecided("tests a variable that is not grouped")
