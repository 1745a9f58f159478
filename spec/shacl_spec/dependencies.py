"""§4.6-4.7. Which shapes refer to which."""

from typing import Generic, TypeVar

from shacl_spec.constraints import ShapeLabel
from shacl_spec.context import Context, wrappable
from shacl_spec.shapes import expr, shapes
from shacl_spec.syntax import Schema
from shacl_spec.toolkit import (
    Conjuncts,
    Undefined,
    closure_image,
    defines,
    mu,
    schema,
    solve,
    theta,
    where,
)
from shacl_spec.wellformed import SchemaWF, refsShapeExpr

X = TypeVar("X")


@schema
class DiGraph(Generic[X]):
    """§4.6. Nodes, and edges between them."""

    nodes: frozenset[X]
    edges: frozenset[tuple[X, X]]

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        yield all(a in self.nodes and b in self.nodes for a, b in self.edges)


@schema
class DepGraph(DiGraph[ShapeLabel]):
    """§4.6. An edge from each shape to each shape that its expression names."""

    S: Schema

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        S = self.S
        yield SchemaWF(S)  # declared
        yield defines(self.nodes, shapes(S))
        yield defines(
            self.edges,
            frozenset((T1, T2) for T1 in self.nodes for T2 in refsShapeExpr(expr(T1, S))),
        )


@wrappable
def dep_graph(ctx: Context, S: Schema) -> DiGraph[ShapeLabel]:
    """§4.6. `DepGraph` as a function of the schema."""
    return theta(DiGraph, mu(ctx, DepGraph, S=S))


def reachable(g: DiGraph[X], T: X) -> frozenset[X]:
    """§4.7. The ends of the paths from T that have at least one edge."""
    return closure_image(g.edges, T)


@schema
class DepSubgraph(DiGraph[ShapeLabel]):
    """§4.7. The part of the dependency graph that T reaches."""

    S: Schema
    T: ShapeLabel

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        S, T = self.S, self.T
        yield SchemaWF(S)  # declared
        yield T in shapes(S)
        g = dep_graph(ctx, S)
        if ctx.reading.reachability == "strict":
            yield defines(self.nodes, reachable(g, T))
        else:
            yield defines(self.nodes, reachable(g, T) | {T})
        yield defines(self.edges, frozenset((a, b) for a, b in g.edges if {a, b} <= self.nodes))


@wrappable
def dep_subgraph(ctx: Context, T: ShapeLabel, S: Schema) -> DiGraph[ShapeLabel] | Undefined:
    """§4.7. `DepSubgraph` as a partial function of the label and the schema."""
    b = solve(ctx, DepSubgraph, S=S, T=T)
    return theta(DiGraph, b) if isinstance(b, DepSubgraph) else Undefined("dep_subgraph", (T,))
