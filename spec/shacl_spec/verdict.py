"""The question that the draft asks of the paper's definitions."""

from collections.abc import Iterable
from typing import TypeAlias

from shacl_spec.beyond import focus, recursion
from shacl_spec.constraints import ShapeLabel
from shacl_spec.context import Context
from shacl_spec.outcomes import VERDICTS as VERDICTS
from shacl_spec.outcomes import Outcome as Outcome
from shacl_spec.outcomes import Verdict as Verdict
from shacl_spec.rdf import TERM, Graph, PointedGraph
from shacl_spec.syntax import Schema
from shacl_spec.toolkit import OutOfBudget, Truth, Undefined, exists
from shacl_spec.typings import Typing, typings
from shacl_spec.validity import validTypings
from shacl_spec.welldefined import SchemaWD, assert_
from shacl_spec.wellformed import SchemaWF

Required: TypeAlias = Iterable[tuple[TERM, ShapeLabel]]
"""Nodes, each with a shape that is asked of it: the draft's `requiredshapes`."""


def decide(
    ctx: Context, S: Schema, G: Graph, n: TERM, T: ShapeLabel, also: Required = ()
) -> Outcome:
    """Does node n of G have shape T of S, in a typing that asserts the pairs of `also` too?

    Running out of steps or stack is never `fails`.
    """
    try:
        return _decide(ctx, S, G, ((n, T), *also))
    except OutOfBudget as spent:
        return Outcome("undecided", str(spent))
    except RecursionError:
        return Outcome("undecided", "stack")


def _decide(ctx: Context, S: Schema, G: Graph, required: Required) -> Outcome:
    if not SchemaWF(S):
        return Outcome("ill-formed")
    well_defined = SchemaWD(ctx, S)
    if isinstance(well_defined, Undefined):
        return Outcome("undefined", well_defined)
    if not well_defined:
        return Outcome("ill-defined")
    if strangers := [n for n, _ in required if not PointedGraph(G, n)]:
        if ctx.reading.focus == "in-graph":
            return Outcome("undefined", Undefined("t", (strangers[0],)))
        ctx = focus.admitting(ctx, strangers)
    answer = conforms(ctx, G, S, required)
    if isinstance(answer, Undefined):
        return Outcome("undefined", answer)
    return Outcome("conforms" if answer else "fails")


def conforms(ctx: Context, G: Graph, S: Schema, required: Required) -> Truth:
    """Whether one valid typing asserts all that is required."""
    if ctx.reading.recursion == "brave":
        return exists(
            asserts(t, required) and validTypings(ctx, G, S, t) for t in typings(ctx, G, S)
        )
    kept = recursion.keptTypings(ctx, G, S)
    return kept if isinstance(kept, Undefined) else all(asserts(t, required) for t in kept)


def asserts(t: Typing, required: Required) -> bool:
    return all(assert_(T) in t[n] for n, T in required)
