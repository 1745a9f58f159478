"""Every definition that can be evaluated on a question, with the arguments that it ranges over.

They are in the paper's order, except that the parts of a condition precede the whole. A schema
stands for the function or the axiom that goes with it.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from inspect import signature
from typing import Any

from shacl_oracle.evaluation.definitions import arguments as over
from shacl_oracle.evaluation.definitions.arguments import Arguments, EvalInputs, Range
from shacl_oracle.evaluation.engines.literal.memory import BudgetedContext
from shacl_oracle.formats.output.printer import cardinality
from shacl_spec import conditions as c
from shacl_spec import (
    constraints,
    dependencies,
    extensions,
    inference,
    negshapes,
    prooftrees,
    rdf,
    reduction,
    shapes,
    syntax,
    typings,
    validity,
    welldefined,
    wellformed,
    witness,
)
from shacl_spec.beyond.recursion import keptTypings
from shacl_spec.constraints import InverseTripleConstraint, TripleConstraint
from shacl_spec.context import Context
from shacl_spec.toolkit import Function, Truth, Undefined, defined, dom, forall, theta
from shacl_spec.welldefined import negate

ANY_SCHEMA, SCHEMA, GRAPH = "any schema", "a well-formed schema", "a schema and a graph"


@dataclass(frozen=True)
class Definition:
    """A Z name that can be evaluated, with the range of its arguments."""

    name: str
    over: Range
    function: Callable[..., Any]
    takes_context: bool
    needs: str
    """The least that it must be given: a schema, a well-formed one, or a graph as well."""
    is_set: bool = False
    """Whether it says of its arguments only whether they are members."""
    points: tuple[str, ...] = ()
    """The points whose effect an explanation of a difference looks for in this definition."""

    @property
    def well_formed(self) -> bool:
        """Whether it is defined only on a well-formed schema."""
        return self.needs != ANY_SCHEMA

    def arguments(self, scope: EvalInputs, ctx: BudgetedContext) -> Arguments:
        for found in self.over(scope, ctx):
            ctx.budget.spend(1, "arguments")
            yield found

    def at(self, ctx: Context, arguments: tuple[Any, ...]) -> Any:
        return self.function(ctx, *arguments) if self.takes_context else self.function(*arguments)


def _each(
    needs: str,
    arguments: Range,
    *functions: Any,
    is_set: bool = False,
    points: str = "",
    **named: Any,
) -> Iterator[Definition]:
    """A definition for each function, under its own name or the keyword that it is given by."""
    for name, function in ({f.__name__: f for f in functions} | named).items():
        first = next(iter(signature(function).parameters))
        yield Definition(
            name, arguments, function, first == "ctx", needs, is_set, tuple(points.split())
        )


@over.at("each branch of a one-of")
def _branches(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    for words, (x,) in over.subexpressions(s, ctx):
        if isinstance(x, syntax.oneOf):
            yield from ((f"{words} without branch {i}", (x, i)) for i in dom(x.xs))


@over.at("each cardinality, and the counts near its bounds")
def _counts(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    found = [x.c for _, (x,) in over.subexpressions(s, ctx) if hasattr(x, "c")]
    for card in dict.fromkeys(found):
        bounds = [card[0], getattr(card[1], "m", card[0])]
        for k in sorted({max(0, bound + step) for bound in bounds for step in (-1, 0, 1)}):
            yield f"{k} and {cardinality(card)}", (k, card)


def _reachable(ctx: Context, T: str, S: syntax.Schema) -> frozenset[str]:
    return dependencies.reachable(dependencies.dep_graph(ctx, S), T)


def _acyclic(ctx: Context, T: str, S: syntax.Schema) -> Truth:
    return theta(welldefined.DAG, defined(dependencies.dep_subgraph(ctx, T, S))).holds(ctx)


def _third_clause(ctx: Context, d: syntax.ShapeDefinition) -> frozenset[str]:
    return negshapes.inTripleConstrExpr(ctx, d.x, shapes.inclShapeDefinition(ctx, d))


def _of_facet(ctx: Context, V: constraints.datatype, u: rdf.TERM) -> bool:
    return all(constraints.literalsOfFacet(ctx, V.dt, f, u) for f in V.facet or [()])


def _root(tree: prooftrees.RuleTree) -> dict[str, Any]:
    return {"Neigh": prooftrees.baseNeigh(tree), "Expr": prooftrees.baseExpr(tree)}


def _replaced(
    ctx: Context, tree: prooftrees.RuleTree, path: reduction.Path, T: str, S: syntax.Schema
) -> Any:
    x = reduction.reduceExpr(ctx, tree, path)
    reduced = x if isinstance(x, Undefined) else welldefined.replaceShape(ctx, S, T, x)
    return reduced if isinstance(reduced, Undefined) else wellformed.rule(T, reduced)


@over.at("each one-of in a proof tree")
def _reductions(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    for T in s.labels:
        for words, place in over.one_ofs(replace(s, labels=[T]), ctx):
            yield f"{T}, by {words}", (*place, T, s.S)


def _is_typing(ctx: Context, G: rdf.Graph, S: syntax.Schema, t: typings.Typing) -> Truth:
    return typings.TypingMap(G, S, t).holds(ctx)


def _counts_as_answer(ctx: Context, G: rdf.Graph, S: syntax.Schema, t: typings.Typing) -> Truth:
    if ctx.reading.recursion == "brave":
        return validity.validTypings(ctx, G, S, t)
    kept = keptTypings(ctx, G, S)
    return kept if isinstance(kept, Undefined) else t in kept


def _fields(*names: str) -> Callable[[Any], dict[str, Any]]:
    return lambda b: {name: getattr(b, name) for name in names}


def _flipped(t1: typings.Typing | Undefined) -> Any:
    if isinstance(t1, Undefined):
        return t1
    return Function({n: frozenset("!" * isinstance(v, negate) + v.T for v in t1[n]) for n in t1})


def _extensions(ctx: Context, r: syntax.Rule, G: rdf.Graph, n: rdf.TERM) -> Truth:
    conditions = (
        theta(c.ExtensionConditions, G=G, n=n, lang=lang, cond=cond) for lang, cond in r[2]
    )
    return forall(c.ExtensionConditions_axiom(ctx, e) for e in conditions)


@over.at("each rule and node")
def _rules_at_nodes(s: EvalInputs, ctx: BudgetedContext) -> Arguments:
    return ((f"{r[0]} at {s.show(n)}", (r, s.G, n)) for n in s.nodes for r in s.rules)


_THIRD = "in-triple-constr incl-absent"
_NEGSHAPES = f"negshapes under-one-of {_THIRD}"
_COUNTING = "matches out-triples inc-triples repeat-zero"
_FORWARD, _INVERSE = map(over.triple_constraints, (TripleConstraint, InverseTripleConstraint))
_RULES = {
    spelling: function
    for name, function in vars(inference).items()
    if name.startswith("rule_")
    for spelling in (name.title().replace("_", ""), name)
}

# fmt: off
_TABLE = [
    # §2
    *_each(GRAPH, over.statements, rdf.subject, rdf.predicate, rdf.object),
    *_each(GRAPH, over.graph, rdf.subjects, rdf.predicates, rdf.objects, rdf.nodes),
    *_each(GRAPH, over.nodes, rdf.PointedGraph),
    # §3
    *_each(ANY_SCHEMA, over.rules, syntax.shapeLabel, syntax.shapeDef, syntax.extConds),
    *_each(ANY_SCHEMA, over.shape_definitions, syntax.shapeExpr),
    *_each(ANY_SCHEMA, over.triple_constraints(), predDP=lambda X: constraints.predDP(X.dp)),
    *_each(ANY_SCHEMA, over.triple_constraints(), constraints.predDTC, constraints.constrDTC),
    *_each(ANY_SCHEMA, over.triple_constraints(), TripleConstraint, InverseTripleConstraint),
    *_each(ANY_SCHEMA, _counts, constraints.inBounds),
    *_each(ANY_SCHEMA, over.subexpressions, syntax.NegatedTripleConstraint, is_set=True),
    *_each(ANY_SCHEMA, over.subexpressions, syntax.NegatedInverseTripleConstraint, is_set=True),
    *_each(GRAPH, over.values(constraints.datatype),
           literalsOfDatatype=lambda ctx, V, u: constraints.literalsOfDatatype(ctx, V.dt, u)),
    *_each(GRAPH, over.values(constraints.kind),
           termsOfKind=lambda V, u: constraints.termsOfKind(V.k, u)),
    *_each(GRAPH, over.values(constraints.datatype), literalsOfFacet=_of_facet),
    *_each(GRAPH, over.extension_conditions, extensions.violatedBy),
    *_each(ANY_SCHEMA, over.schema, wellformed.defs, wellformed.SchemaUL),
    *_each(SCHEMA, over.labels, wellformed.rule),
    *_each(ANY_SCHEMA, over.schema, wellformed.refs),
    *_each(ANY_SCHEMA, over.rules, wellformed.refsRule),
    *_each(ANY_SCHEMA, over.shape_definitions, wellformed.refsShapeDefinition),
    *_each(ANY_SCHEMA, over.expressions, wellformed.refsShapeExpr),
    *_each(ANY_SCHEMA, over.triple_constraints(), wellformed.refsDirectedTripleConstraint),
    *_each(ANY_SCHEMA, over.shape_constraints, wellformed.refsShapeConstr),
    *_each(ANY_SCHEMA, over.schema, wellformed.SchemaRD, wellformed.SchemaWF),
    # §4
    *_each(SCHEMA, over.schema, shapes.shapes),
    *_each(SCHEMA, over.labels, shapes.expr),
    *_each(SCHEMA, over.labels, shapes.incl, points="incl-absent"),
    *_each(SCHEMA, over.shape_definitions, shapes.inclShapeDefinition),
    *_each(SCHEMA, over.expressions, shapes.properties),
    *_each(SCHEMA, _FORWARD, shapes.propertiesTripleConstraint),
    *_each(SCHEMA, over.expressions, shapes.invproperties),
    *_each(SCHEMA, _INVERSE, shapes.invpropertiesInverseTripleConstraint),
    *_each(SCHEMA, over.schema, dependencies.dep_graph, DepGraph=dependencies.dep_graph),
    *_each(SCHEMA, over.labels, reachable=_reachable, DepSubgraph=dependencies.dep_subgraph),
    *_each(SCHEMA, over.labels, dependencies.dep_subgraph, points="reachability"),
    *_each(SCHEMA, over.schema, negshapes.inNeg),
    *_each(SCHEMA, over.expressions, negshapes.inNegExpr),
    *_each(SCHEMA, _FORWARD, negshapes.inNegTripleConstraint),
    *_each(SCHEMA, _INVERSE, negshapes.inNegInverseTripleConstraint),
    *_each(SCHEMA, over.shape_constraints, negshapes.inNegShapeConstr),
    *_each(SCHEMA, over.schema, negshapes.underOneOf, points="under-one-of"),
    *_each(SCHEMA, over.expressions, negshapes.underOneOfExpr),
    *_each(SCHEMA, over.schema, negshapes.inTripleConstr, points=_THIRD),
    *_each(SCHEMA, over.shape_definitions, inTripleConstrExpr=_third_clause),
    *_each(SCHEMA, over.schema, negshapes.negshapes, points=f"{_NEGSHAPES} reachability"),
    *_each(GRAPH, over.values(), welldefined.allowed),
    *_each(SCHEMA, over.labels, DAG=_acyclic),
    *_each(GRAPH, _reductions, ReplaceShape=_replaced, replaceShape=_replaced),
    *_each(ANY_SCHEMA, over.schema, welldefined.SchemaWD, points=f"{_NEGSHAPES} well-definedness"),
    # §5.2-5.9
    *_each(GRAPH, over.triples_and_constraints, inference.matches, points="matches"),
    *_each(GRAPH, over.triples_and_constraints, inference.matches_out, inference.matches_inc),
    *_each(GRAPH, over.conclusions, inference.satisfies, is_set=True,
           points=f"{_COUNTING} group-disjoint repeat-disjoint"),
    *_each(GRAPH, over.conclusions, is_set=True, points="", **_RULES),
    *_each(GRAPH, over.trees, baseRule=_root),
    *_each(GRAPH, over.trees, prooftrees.baseNeigh, prooftrees.baseExpr),
    *_each(GRAPH, over.trees, prooftrees.ProofTree, is_set=True),
    *_each(GRAPH, over.trees, reduction.maxChild),
    *_each(GRAPH, over.children, childAt=lambda tree, ci: _root(reduction.childAt(tree, ci))),
    *_each(GRAPH, over.trees, reduction.rulePaths, points="rule-paths"),
    *_each(GRAPH, over.paths, treeAt=lambda ctx, *place: _root(reduction.treeAt(ctx, *place))),
    *_each(SCHEMA, _branches, reduction.elimExpr, ElimExpr=reduction.elimExpr),
    *_each(GRAPH, over.paths, is_set=True, points="one-of-singleton",
           RuleOneOfApplication=lambda ctx, *place: bool(reduction.applicationAt(ctx, *place))),
    *_each(GRAPH, over.one_ofs, reduction.reduceExpr, points="elim-expr reduce-siblings"),
    *_each(GRAPH, over.trees, witness.witness),
    *_each(GRAPH, over.nodes, witness.outNeigh),
    *_each(GRAPH, over.nodes, witness.incNeigh, points="inc-neigh"),
    # §5.10-5.13
    *_each(GRAPH, over.typings, TypingMap=_is_typing, is_set=True, points="both-verdicts focus"),
    *_each(GRAPH, over.typings, typings=_is_typing, is_set=True),
    *_each(GRAPH, over.verdicts_and_constraints, TypingSatisfies=typings.typingSatisfies),
    *_each(GRAPH, over.verdicts_and_constraints, typings.typingSatisfies,
           points="typing-satisfies"),
    *_each(GRAPH, over.constraints_at_nodes, typings.Matching, MatchingTriples=typings.Matching),
    *_each(SCHEMA, over.expressions, c.tripleConstraints),
    *_each(GRAPH, over.splits, PartitionNeigh=_fields("MatchingNeigh", "OpenProp", "Rest")),
    *_each(GRAPH, over.splits, RestDef=lambda m: _fields("Rest_out", "Rest_inc")(c.halves(m))),
    *_each(GRAPH, over.splits, MatchingDef=_fields("MatchingNeigh")),
    *_each(GRAPH, over.splits, ClosedShapes=lambda ctx, m: c.ClosedShapes_axiom(ctx, c.halves(m))),
    *_each(GRAPH, over.splits, OpenShapes=c.OpenShapes_axiom),
    *_each(GRAPH, over.proofs, OutgoingTriples=c.OutgoingTriples_axiom,
           points="witness-scope value-priority"),
    *_each(GRAPH, over.proofs, IncomingTriples=c.IncomingTriples_axiom, points="witness-scope"),
    *_each(GRAPH, over.one_ofs_in_proofs, OneOfNodes=validity.onTheOneOf,
           points="one-of one-of-in-repeat one-of-singleton elim-expr reduce-siblings"),
    *_each(GRAPH, over.extension_conditions,
           f=lambda ctx, ec, G, n: extensions.f(ctx, ec[0], G, n, ec[1])),
    *_each(GRAPH, _rules_at_nodes, ExtensionConditions=_extensions,
           points="extension-true extension-undefined"),
    *_each(GRAPH, over.splits, ProofWitness=validity.onTheProofs,
           points=f"proof-trees {_COUNTING}"),
    *_each(GRAPH, over.claims, MatchingOpenRest=validity.whenAsserted,
           points="conditions unmatched-incoming"),
    *_each(GRAPH, over.negations, AssertShape=validity.whenNegated, points="negation"),
    *_each(GRAPH, over.negations,
           assertShape=lambda ctx, b: _flipped(c.assertShape(ctx, b.t, b.n, b.T, b.G, b.S))),
    *_each(GRAPH, over.typings, validity.validTypings, is_set=True),
    *_each(GRAPH, over.typings, keptTypings=_counts_as_answer, is_set=True, points="recursion"),
]
# fmt: on

DEFINITIONS = {definition.name: definition for definition in _TABLE}
