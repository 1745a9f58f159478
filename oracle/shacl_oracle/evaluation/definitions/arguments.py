"""The ranges of arguments at which definitions are evaluated. Each argument has words to show."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, product
from typing import Any, Self, TypeVar

from shacl_oracle.core.expressions import parts
from shacl_oracle.core.model import Question
from shacl_oracle.evaluation.definitions.showing import text, typing
from shacl_oracle.evaluation.engines import literal
from shacl_oracle.evaluation.engines.literal.memory import BudgetedContext
from shacl_oracle.evaluation.engines.literal.ranges import only_split, possible_splits
from shacl_oracle.evaluation.engines.literal.shortcuts import Shortcut
from shacl_oracle.formats.output.printer import Printer
from shacl_spec import conditions as c
from shacl_spec import rdf
from shacl_spec import typings as spec_typings
from shacl_spec.beyond import focus
from shacl_spec.constraints import DirectedTripleConstraint, ShapeConstr, ValueConstr, nop
from shacl_spec.inference import LabelledTriple, inc, out
from shacl_spec.prooftrees import proofTrees
from shacl_spec.rdf import TERM, Graph
from shacl_spec.readings import Interpretation
from shacl_spec.reduction import applications, maxChild, rulePaths
from shacl_spec.syntax import Rule, Schema, ShapeExpr, extConds, shapeDef, shapeExpr, shapeLabel
from shacl_spec.toolkit import Function, Undefined, ordered, theta, union
from shacl_spec.typings import Matching, Typing
from shacl_spec.welldefined import SchemaWD, negate
from shacl_spec.wellformed import defs
from shacl_spec.witness import incNeigh, witness

_FEW_CLAIMS = 20
_FIX_THE_SPLIT = {Shortcut.MATCHING_EQUATION, Shortcut.REST_EQUATION, Shortcut.SHARES_BY_PROPERTY}


@dataclass(frozen=True)
class EvalInputs:
    """What a definition is evaluated on: a schema, a graph, and some of their nodes and labels."""

    S: Schema
    G: Graph
    nodes: Sequence[TERM]
    labels: Sequence[str]
    printer: Printer
    typings: Sequence[Typing] | None = None
    """The typings to look at. None stands for all of them."""
    every_typing: bool = False
    """Whether typings that give the same `Matching` may differ, as under a user's reading."""

    @classmethod
    def around(cls, question: Question, t: Typing | None) -> Self:
        """The nodes and labels that are asked about, and the others if the question is small."""
        q, others = question, rdf.nodes(question.graph)
        small = len(others) * len(q.schema) <= _FEW_CLAIMS
        nodes = [n for n, _ in q.pairs] + (ordered(others) if small or t else [])
        labels = [T for _, T in q.pairs if T in defs(q.schema)] + sorted(defs(q.schema))
        typings = [t] if t else None if small else []
        printer = Printer(q.prefixes)
        return cls(
            q.schema, q.graph, [*dict.fromkeys(nodes)], [*dict.fromkeys(labels)], printer, typings
        )

    def context(self, reading: Interpretation, steps: int) -> BudgetedContext:
        """A fresh context, whose typings cover the nodes of the scope if `focus` allows that."""
        ctx = literal.context(reading, steps)
        if reading.focus == "any":
            return focus.admitting(ctx, set(self.nodes) - spec_typings.typedNodes(ctx, self.G))
        return ctx

    def show(self, value: Any) -> str:
        return text(value, self.printer)

    @property
    def rules(self) -> list[Rule]:
        return [r for T in self.labels for r in self.S if shapeLabel(r) == T]

    def constraints(
        self, keep: Callable[[DirectedTripleConstraint], bool]
    ) -> list[DirectedTripleConstraint]:
        found = union(c.tripleConstraints(shapeExpr(shapeDef(r))) for r in self.rules)
        return sorted(filter(keep, found), key=self.printer.triple_constraint)


Arguments = Iterator[tuple[str, tuple[Any, ...]]]
Range = Callable[[EvalInputs, BudgetedContext], Arguments]
R = TypeVar("R", bound=Range)

WORDS: dict[Range, str] = {}
"""The words for each range of arguments, for the list of definitions."""


def at(words: str) -> Callable[[R], R]:
    """Gives a range of arguments the words by which `eval` lists it."""

    def described(arguments: R) -> R:
        WORDS[arguments] = words
        return arguments

    return described


class NotWellDefined(Exception):
    """The schema has no typings to range over. The argument is the verdict that says why."""


# Of the schema


@at("the schema")
def schema(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    yield "the schema", (s.S,)


@at("each label")
def labels(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    return ((T, (T, s.S)) for T in s.labels)


@at("each rule")
def rules(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    return ((shapeLabel(r), (r,)) for r in s.rules)


@at("each rule's definition")
def shape_definitions(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    return ((shapeLabel(r), (shapeDef(r),)) for r in s.rules)


@at("each rule's expression")
def expressions(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    return ((shapeLabel(r), (shapeExpr(shapeDef(r)),)) for r in s.rules)


@at("each part of an expression")
def subexpressions(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    found = dict.fromkeys(x for r in s.rules for x in parts(shapeExpr(shapeDef(r))))
    return ((s.show(x), (x,)) for x in found)


def triple_constraints(keep: Callable[[DirectedTripleConstraint], bool] = bool) -> Range:
    @at("each triple constraint")
    def kept(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
        return ((s.show(X), (X,)) for X in s.constraints(keep))

    return kept


@at("each shape constraint")
def shape_constraints(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    found = dict.fromkeys(X.C for X in s.constraints(lambda X: isinstance(X.C, ShapeConstr)))
    return ((s.show(C), (C,)) for C in found)


# Of the graph


@at("the graph")
def graph(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    yield "the graph", (s.G,)


@at("each node")
def nodes(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    for n in s.nodes:
        ctx.budget.spend(len(s.G), "nodes")
        yield s.show(n), (s.G, n)


@at("each triple")
def statements(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    subjects = set(s.nodes)
    return ((s.printer.statement(t), (t,)) for t in sorted(s.G) if t[0] in subjects)


def values(form: Any = ValueConstr) -> Range:
    @at("each value constraint and node")
    def of_the_form(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
        found = dict.fromkeys(X.C for X in s.constraints(lambda X: isinstance(X.C, form)))
        return ((f"{s.show(V)} and {s.show(u)}", (V, u)) for V, u in product(found, s.nodes))

    return of_the_form


@at("each extension condition and node")
def extension_conditions(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    for n, r in product(s.nodes, s.rules):
        for ec in extConds(r):
            yield f"{s.show(ec)} at {s.show(n)}", (ec, s.G, n)


@at("each labelled triple and constraint on its property")
def triples_and_constraints(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    for n, X in product(s.nodes, s.constraints(bool)):
        for t in _mentioned(s, ctx, n, [X]):
            yield f"{s.show(t)} and {s.show(X)}", (t, X)


@at("each expression and set of a node's triples on its properties")
def conclusions(s: EvalInputs, ctx: BudgetedContext, inner: bool = True) -> Arguments:
    for n, r in product(s.nodes, s.rules):
        whole = shapeExpr(shapeDef(r))
        expressions: Iterable[ShapeExpr] = parts(whole) if inner else [whole]
        for x in expressions:
            triples = _mentioned(s, ctx, n, c.tripleConstraints(x))
            for size in range(len(triples) + 1):
                for Neigh in map(frozenset, combinations(triples, size)):
                    ctx.budget.spend(10 * (size + 1), "subsets")
                    yield f"{s.show(Neigh)} and {s.show(x)}", (Neigh, x)


def _mentioned(
    s: EvalInputs, ctx: BudgetedContext, n: TERM, Xs: Iterable[DirectedTripleConstraint]
) -> list[LabelledTriple]:
    # Not through incNeigh, whose readings would change the argument and not the definition.
    ctx.budget.spend(len(s.G), "nodes")
    mentioned = {(X.dp.p, isinstance(X.dp, nop)) for X in Xs}
    outgoing = [out(t) for t in s.G if t[0] == n and (t[1], True) in mentioned]
    return ordered([*outgoing, *(inc(t) for t in s.G if t[2] == n and (t[1], False) in mentioned)])


@at("each proof tree")
def trees(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    for words, conclusion in conclusions(s, ctx, inner=False):
        for number, tree in enumerate(proofTrees(ctx, *conclusion), 1):
            yield (
                f"{'a proof tree' if number == 1 else f'proof tree {number}'} for {words}",
                (tree,),
            )


@at("each child of a proof tree")
def children(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    for words, (tree,) in trees(s, ctx):
        yield from ((f"{words}, child {ci}", (tree, ci)) for ci in range(1, maxChild(tree) + 1))


@at("each path in a proof tree")
def paths(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    for words, (tree,) in trees(s, ctx):
        for path in sorted(rulePaths(ctx, tree)):
            yield f"{words}, at {s.show(path)}", (tree, path)


@at("each one-of in a proof tree")
def one_ofs(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    for words, (tree,) in trees(s, ctx):
        for a in applications(ctx, tree):
            yield f"{words}, at {s.show(a.path)}", (tree, a.path)


# Of typings


@at("each typing")
def typings(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    if s.typings is None and (defined := SchemaWD(ctx, s.S)) is not True:
        raise NotWellDefined("ill-defined" if defined is False else "undefined")
    for t in spec_typings.typings(ctx, s.G, s.S) if s.typings is None else s.typings:
        ctx.budget.spend(10 * len(t), "typings")
        yield f"the typing {typing(t, s.printer)}", (s.G, s.S, t)


@at("each shape constraint and set of verdicts")
def verdicts_and_constraints(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    seen = set()
    for words, (_, _, t) in typings(s, ctx):
        for (shown, (C,)), u in product(shape_constraints(s, ctx), s.nodes):
            if u in t and (C, t[u]) not in seen:
                seen.add((C, t[u]))
                yield f"{shown} at {s.show(u)} in {words}", (t, u, C, s.G, s.S)


@at("each constraint, node and typing")
def constraints_at_nodes(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    for _, (b,) in claims(s, ctx):
        for X in sorted(b.Xs, key=s.printer.triple_constraint):
            words = f"{s.show(X)} at {s.show(b.n)} in the typing {typing(b.t, s.printer)}"
            yield words, (b.G, b.n, b.t, X, b.S)


@at("each label, node and typing")
def claims(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    """Each label at each node, under one typing for each distinct value of `Matching`."""
    seen = set()
    for n, T in product(s.nodes, s.labels):
        for words, (G, S, t) in typings(s, ctx):
            if n in t:
                b = c.labelAt(ctx, G, S, t, n, T)
                view = n, T, Function({X: Matching(ctx, G, n, t, X, S) for X in b.Xs})
                if s.every_typing or view not in seen:
                    seen.add(view)
                    yield f"{T} at {s.show(n)} in {words}", (b,)


@at("each negated label in a typing")
def negations(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    for words, (G, S, t) in typings(s, ctx):
        for n, T in product(s.nodes, s.labels):
            if negate(T) in t.get(n, ()):
                yield f"!{T} at {s.show(n)} in {words}", (c.labelAt(ctx, G, S, t, n, T),)


@at("each label, node and typing")
def splits(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    """Each claim, with Matching, OpenProp and Rest as `MatchingDef` and `RestDef` allow them."""
    for words, (b,) in claims(s, ctx):
        if isinstance(incoming := incNeigh(ctx, b.G, b.n), Undefined):
            continue
        if not ctx.dropped & _FIX_THE_SPLIT:
            yield words, (only_split(ctx, b, incoming),)
            continue
        allowed = (
            m
            for m in possible_splits(ctx, b)
            if c.RestDef_axiom(ctx, m) is not False and c.MatchingDef_axiom(ctx, m) is not False
        )
        for number, m in enumerate(allowed, 1):
            yield words + (f", by choice {number} of the three sets" if number > 1 else ""), (m,)


@at("each label, node, typing and proof tree")
def proofs(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    for words, (m,) in splits(s, ctx):
        for number, tree in enumerate(proofTrees(ctx, m.MatchingNeigh, m.Expr), 1):
            w = theta(c.ProofWitness, m, tree=tree, wm=witness(tree))
            yield words + (f", by proof tree {number}" if number > 1 else ""), (w,)


@at("each one-of in a proof, under a typing")
def one_ofs_in_proofs(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    for words, (w,) in proofs(s, ctx):
        for a in applications(ctx, w.tree):
            yield f"{words}, for the one-of at {s.show(a.path)}", (w, a)
