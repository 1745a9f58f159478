"""§4.6-4.7. Which shapes refer to which."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from shacl_spec.constraints import ShapeLabel
from shacl_spec.context import Context, cached
from shacl_spec.shapes import expr, shapes
from shacl_spec.syntax import Schema
from shacl_spec.toolkit import closure_image
from shacl_spec.wellformed import refsShapeExpr

X = TypeVar("X")


@dataclass(frozen=True)
class DiGraph(Generic[X]):
    """§4.6. Nodes, and edges between them."""

    nodes: frozenset[X]
    edges: frozenset[tuple[X, X]]

    def __post_init__(self) -> None:
        if not all(a in self.nodes and b in self.nodes for a, b in self.edges):
            raise ValueError("an edge leaves the graph")


def DepGraph(S: Schema) -> DiGraph[ShapeLabel]:
    """§4.6. An edge from each shape to each shape that its expression names."""
    nodes = shapes(S)
    edges = frozenset((T1, T2) for T1 in nodes for T2 in refsShapeExpr(expr(T1, S)))
    return DiGraph(nodes, edges)


@cached
def dep_graph(ctx: Context, S: Schema) -> DiGraph[ShapeLabel]:
    """§4.6. `DepGraph` as a function of the schema."""
    ctx.budget.spend(len(S) ** 2, "dependencies")
    return DepGraph(S)


def reachable(g: DiGraph[X], T: X) -> frozenset[X]:
    """§4.7. The ends of the paths from T that have at least one edge."""
    return closure_image(g.edges, T)


def DepSubgraph(ctx: Context, S: Schema, T: ShapeLabel) -> DiGraph[ShapeLabel]:
    """§4.7. The part of the dependency graph that T reaches."""
    g = dep_graph(ctx, S)
    nodes = reachable(g, T)
    if ctx.reading.reachability == "reflexive":
        nodes |= {T}
    return DiGraph(nodes, frozenset((a, b) for a, b in g.edges if a in nodes and b in nodes))


@cached
def dep_subgraph(ctx: Context, T: ShapeLabel, S: Schema) -> DiGraph[ShapeLabel]:
    """§4.7. `DepSubgraph` as a function of the label and the schema."""
    ctx.budget.spend(len(dep_graph(ctx, S).edges), "dependencies")
    return DepSubgraph(ctx, S, T)
