"""The transcription's conditions on a large graph, one node's triples at a time."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from typing import Any

from shacl_oracle.core.expressions import parts
from shacl_oracle.core.model import Question
from shacl_oracle.evaluation.engines import literal
from shacl_oracle.evaluation.engines.literal.memory import BudgetedContext
from shacl_oracle.evaluation.engines.literal.wrappers import WRAPPERS
from shacl_oracle.evaluation.engines.solver import Typed
from shacl_spec.conditions import OneOfNodes_axiom, ValidTypingNodeLabel, labelAt, tripleConstraints
from shacl_spec.constraints import ShapeConstr, nop
from shacl_spec.extensions import f
from shacl_spec.inference import InfRule, Triples, satisfies
from shacl_spec.prooftrees import RuleTree
from shacl_spec.rdf import TERM, Statement
from shacl_spec.readings import Interpretation
from shacl_spec.reduction import childAt, maxChild
from shacl_spec.syntax import Schema, ShapeExpr, oneOf, shapeDef, shapeExpr, shapeLabel
from shacl_spec.toolkit import Function, OutOfBudget, adds, union
from shacl_spec.typings import Typing, TypingMap, Verdicts
from shacl_spec.welldefined import allowed

_BINDINGS_REMEMBERED = 1000


class Neighbourhoods:
    """A binding from here has just the node's triples as G, and just the verdicts that they read.

    So `TypingMap` is taken for granted. The two conditions that look further are given the whole
    graph: an extension directly, and the question inside `OneOfNodes` through `conforms`.

    If `lenient`, a value that cannot be judged, as by an external shape, matches nothing.
    """

    def __init__(
        self,
        question: Question,
        reading: Interpretation,
        steps: int,
        conforms: Callable[[Schema, TERM, str], bool],
        lenient: bool = False,
    ) -> None:
        self._attempt = _unless_undecided if lenient else lambda function, instead: function
        self._schema, self._reading, self._steps = question.schema, reading, steps
        self.around: dict[TERM, list[Statement]] = {}
        for t in question.graph:
            for end in {t[0], t[2]}:
                self.around.setdefault(end, []).append(t)
        self._rules = {shapeLabel(r): r for r in question.schema}
        self._reads = cache(lambda T: _reads(shapeExpr(shapeDef(self._rules[T]))))
        self._wrappers: dict[Any, Callable[..., Any]] = {
            **WRAPPERS,
            allowed: self._attempt(WRAPPERS[allowed], False),
            adds: lambda ctx, cls, b: cls is TypingMap or WRAPPERS[adds](ctx, cls, b),
            f: lambda ctx, lang, G, n, cond: WRAPPERS[f](ctx, lang, question.graph, n, cond),
            OneOfNodes_axiom: lambda ctx, o: not conforms(o.S_ri, o.n, o.T),
        }
        self._ctx, self._bindings = self._fresh(), 0

    def bind(self, typed: Typed, n: TERM, T: str) -> tuple[BudgetedContext, ValidTypingNodeLabel]:
        self._bindings += 1
        if self._bindings % _BINDINGS_REMEMBERED == 0:
            self._ctx = self._fresh()
        self._ctx.budget.left = self._steps
        G, rule = frozenset(self.around.get(n, ())), self._rules[T]
        # Only the reduction of a one-of looks at other rules, and a large schema is slow to hash.
        reduces = any(isinstance(x, oneOf) for x in parts(shapeExpr(shapeDef(rule))))
        S = self._schema if reduces else (rule,)
        return self._ctx, labelAt(self._ctx, G, S, self.verdicts_read(typed, n, T), n, T)

    def verdicts_read(self, typed: Typed, n: TERM, T: str) -> Typing:
        """The part of a typing on which the conditions for a label at a node depend."""
        typed = self._attempt(typed, frozenset())
        t: Function[TERM, Verdicts] = Function({n: frozenset()})
        for s, p, o in self.around.get(n, ()):
            for near, far, forward in ((s, o, True), (o, s, False)):
                labels = self._reads(T).get((p, forward), ()) if near == n else ()
                t[far] = t.get(far, frozenset()) | union(typed(far, U) for U in labels)
        return t

    def _fresh(self) -> BudgetedContext:
        return replace(literal.context(self._reading, self._steps), wrappers=self._wrappers)


def _unless_undecided(function: Callable[..., Any], instead: object) -> Callable[..., Any]:
    def attempt(*arguments: object) -> Any:
        try:
            return function(*arguments)
        except OutOfBudget:
            return instead

    return attempt


def _reads(x: ShapeExpr) -> dict[tuple[TERM, bool], list[str]]:
    """The labels that are asked of the far end, for each property and direction."""
    found: dict[tuple[TERM, bool], set[str]] = {}
    for X in tripleConstraints(x):
        if isinstance(X.C, ShapeConstr):
            found.setdefault((X.dp.p, isinstance(X.dp, nop)), set()).update(X.C.Ts)
    return {key: sorted(labels) for key, labels in found.items()}


def guided_by(ctx: BudgetedContext, tree: RuleTree) -> BudgetedContext:
    """A context in which `satisfies` tries the tree's own rule applications before any other."""
    offered = {(r.Neigh, r.Expr): r for r in _rules(tree)}

    def guided(ctx: BudgetedContext, Neigh: Triples, Expr: ShapeExpr) -> Any:
        r = offered.get((Neigh, Expr))
        return (r is not None and r.holds(ctx)) or WRAPPERS[satisfies](ctx, Neigh, Expr)

    return replace(ctx, wrappers={**ctx.wrappers, satisfies: guided})


def _rules(tree: RuleTree) -> Iterator[InfRule]:
    yield tree.rule
    for ci in range(1, maxChild(tree) + 1):
        yield from _rules(childAt(tree, ci))
