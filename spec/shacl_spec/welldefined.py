"""§4.9-4.12. Verdicts on shapes, allowed values, and the schemas that have a semantics."""

from typing import TypeAlias, TypeVar

from shacl_spec.beyond.stratification import stratified
from shacl_spec.constraints import (
    ShapeLabel,
    ValueConstr,
    datatype,
    literalsOfDatatype,
    literalsOfFacet,
    termsOfKind,
    valueSet,
)
from shacl_spec.context import Context, wrappable
from shacl_spec.dependencies import DiGraph, dep_subgraph, reachable
from shacl_spec.negshapes import negshapes
from shacl_spec.rdf import TERM
from shacl_spec.syntax import ExtensionCondition, Schema, ShapeDefinition, ShapeExpr, close, open
from shacl_spec.toolkit import (
    Conjuncts,
    Truth,
    Undefined,
    at,
    defined,
    defines,
    dom,
    forall,
    schema,
    solve,
    theta,
    value,
    where,
)
from shacl_spec.vague import forall_in
from shacl_spec.wellformed import SchemaWF

X = TypeVar("X")


@value
class assert_:
    """§4.9. The node has shape T."""

    T: ShapeLabel


@value
class negate:
    """§4.9. The node lacks shape T, written `!T`."""

    T: ShapeLabel


ShapeVerdict: TypeAlias = assert_ | negate
"""§4.9. What a typing can say about a node and a shape."""


@wrappable
def allowed(ctx: Context, V: ValueConstr, u: TERM) -> bool:
    """§4.10. Whether V admits u."""
    # Departure: the range takes in blank nodes, because two of the node kinds yield them.
    match V:
        case valueSet(vs):
            return u in vs
        case datatype(dt, facet) if not facet:
            return literalsOfDatatype(ctx, dt, u)
        case datatype(dt, facet):
            (f,) = facet
            return literalsOfFacet(ctx, dt, f, u)
        case _:
            return termsOfKind(V.k, u)


@schema
class DAG(DiGraph[X]):
    """§4.10. A graph with no cycle."""

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        g: DiGraph[X] = theta(DiGraph, self)
        yield all(T not in reachable(g, T) for T in self.nodes)


@schema
class ReplaceShape:
    """§4.11. S_ is S with a new expression for T. The rest of T's rule stays."""

    S: Schema
    S_: Schema
    T: ShapeLabel
    Expr_: ShapeExpr
    l: int
    d: ShapeDefinition
    d_: ShapeDefinition
    ecs: tuple[ExtensionCondition, ...]

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        S, T, Expr_, l = self.S, self.T, self.Expr_, self.l
        yield l in dom(S)
        yield forall(map(defines, (T, self.d, self.ecs), at(S, l)))
        if isinstance(self.d, open):
            yield defines(self.d_, open(self.d.o, Expr_))
        if isinstance(self.d, close):
            yield defines(self.d_, close(Expr_))
        yield defines(self.S_, (*S[: l - 1], (T, self.d_, self.ecs), *S[l:]))
        yield SchemaWD(ctx, S)  # declared
        yield SchemaWD(ctx, self.S_)  # declared, and last because an equation gives S_


@wrappable
def replaceShape(ctx: Context, S: Schema, T: ShapeLabel, Expr_: ShapeExpr) -> Schema | Undefined:
    """§4.11. `ReplaceShape` as a partial function."""
    for l in dom(S):
        if isinstance(b := solve(ctx, ReplaceShape, S=S, T=T, Expr_=Expr_, l=l), ReplaceShape):
            return b.S_
    return Undefined("replaceShape", (T, Expr_))


@wrappable
def SchemaWD(ctx: Context, S: Schema) -> Truth:
    """§4.12. Whether no label of `negshapes` leads to a cycle."""
    match ctx.reading.well_definedness:
        case "acyclic":
            return SchemaWF(S) and forall_in(
                negshapes(ctx, S),
                lambda T: theta(DAG, defined(dep_subgraph(ctx, T, S))).holds(ctx),
            )
        case "stratified":
            return SchemaWF(S) and stratified(ctx, S)
        case _:
            return SchemaWF(S)
