"""Which parts of a ShEx schema and of a graph a validation is likely to look at.

This decides nothing. It gives the shrinker a guess, which the engines then confirm or reject.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from shacl_oracle.core.digraphs import closure
from shacl_oracle.core.model import Json
from shacl_oracle.formats.shex.pruning import Dependencies, Shapes
from shacl_spec.rdf import TERM, Graph, Statement


class Usage:
    """Follows the constraints of the asked shapes along the triples of the asked nodes."""

    def __init__(self, shapes: Shapes, graph: Graph, pairs: Iterable[tuple[TERM, str]]) -> None:
        self.labels: set[str] = set()
        """The declarations that some node is checked against."""
        self.ruled_out: set[str] = set()
        """Those of them that are CLOSED, and fail on a property at every such node."""
        self.constraints: set[int] = set()
        """The `id` of each triple constraint that meets a triple with its property."""
        self.triples: set[Statement] = set()
        """The triples that meet a constraint, or that a CLOSED shape would have to account for."""
        self._shapes, self._dependencies = shapes, Dependencies(shapes)
        self._own: dict[int, list[Json]] = {}
        self._mentioned: dict[int, set[str]] = {}
        self._descendants: dict[str, list[str]] = {}
        self._at: dict[tuple[TERM, bool], dict[str, list[Statement]]] = defaultdict(dict)
        for triple in graph:
            self._at[triple[0], False].setdefault(triple[1][0], []).append(triple)
            self._at[triple[2], True].setdefault(triple[1][0], []).append(triple)
        self._waiting: list[tuple[TERM, Json | str]] = list(pairs)
        seen: set[tuple[TERM, object]] = set()
        while self._waiting:
            node, x = self._waiting.pop()
            if (key := (node, x if isinstance(x, str) else id(x))) not in seen:
                seen.add(key)
                self._visit(node, x)

    def _visit(self, node: TERM, x: Json | str) -> None:
        if isinstance(x, str):
            self._visit_label(node, x)
        elif x["type"] != "Shape":
            operands = [x["shapeExpr"]] if "shapeExpr" in x else x.get("shapeExprs", ())
            self._waiting += ((node, operand) for operand in operands)
        elif not self._excludes(x, node):
            self._visit_shape(node, x)
        else:
            self.triples.update(*self._at[node, False].values())

    def _visit_label(self, node: TERM, label: str) -> None:
        if label not in self._descendants:
            self._descendants[label] = closure([label], self._dependencies.children.__getitem__)
        for T in filter(self._shapes.__contains__, self._descendants[label]):
            x = self._shapes[T]["shapeExpr"]
            excluded = not isinstance(x, str) and self._excludes(x, node)
            if label == T or not excluded:
                if not excluded:
                    self.ruled_out.discard(T)
                elif T not in self.labels:
                    self.ruled_out.add(T)
                self.labels.add(T)
                self._waiting.append((node, x))

    def _visit_shape(self, node: TERM, shape: Json) -> None:
        for constraint in self._constraints(shape):
            inverse = constraint.get("inverse", False)
            if triples := self._at[node, inverse].get(constraint["predicate"]):
                self.constraints.add(id(constraint))
                self.triples.update(triples)
                if "valueExpr" in constraint:
                    value = constraint["valueExpr"]
                    self._waiting += ((t[0 if inverse else 2], value) for t in triples)

    def _excludes(self, x: Json, node: TERM) -> bool:
        """Whether this is a CLOSED shape that does not mention one of the node's properties."""
        if not x.get("closed"):
            return False
        if id(x) not in self._mentioned:
            self._mentioned[id(x)] = {tc["predicate"] for tc in self._constraints(x)}
        return not self._at[node, False].keys() <= self._mentioned[id(x)]

    def _constraints(self, shape: Json) -> list[Json]:
        """The triple constraints of a shape, with those that it inherits or includes."""
        if id(shape) not in self._own:
            ancestors = self._dependencies.ancestors(shape.get("extends", ()))
            bodies = [shape, *(self._shapes[T]["shapeExpr"] for T in ancestors)]
            self._own[id(shape)] = [tc for x in bodies for tc in self._leaves(x, ())]
        return self._own[id(shape)]

    def _leaves(self, x: Json | str, including: tuple[str, ...]) -> Iterator[Json]:
        if isinstance(x, str):
            found = self._dependencies.triple_expressions.get(x)
            if found and x not in including:
                self.labels.add(found[0])
                yield from self._leaves(found[1], (*including, x))
        elif "predicate" in x:
            yield x
        else:
            inner = [x["expression"]] if "expression" in x else x.get("expressions", ())
            operands = (y for y in x.get("shapeExprs", ()) if not isinstance(y, str))
            for part in (*inner, *operands):
                yield from self._leaves(part, including)
