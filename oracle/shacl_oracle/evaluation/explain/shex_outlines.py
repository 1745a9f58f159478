"""Follows a long trail of ShEx failures without examining each node on it."""

from dataclasses import replace

from shacl_oracle.evaluation.explain.cause import Cause, Failure
from shacl_oracle.evaluation.explain.evidence import Evidence
from shacl_oracle.evaluation.explain.shex_shapes import ShexShapes
from shacl_oracle.evaluation.explain.words import Words
from shacl_oracle.formats.shex import model as m
from shacl_spec.constraints import nop
from shacl_spec.rdf import TERM

_Values = dict[tuple[TERM, bool], list[m.ShapeExpression]]
"""A shape's value expressions, by property and by whether the triple goes out."""


class ShexOutlines(ShexShapes):
    """Its causes have the right `needs` and `root`, but their messages may be another node's.

    Under `shex-2`, two nodes fail a shape alike if their triples can be paired so that the values
    meet and miss the same constraints in the same way. Only the first such node is examined.
    """

    def __init__(self, evidence: Evidence, words: Words) -> None:
        super().__init__(evidence, words)
        self._values: dict[str, _Values] = {}
        self._examined: dict[object, tuple[list[TERM], list[Cause]]] = {}

    def _of_rule(self, n: TERM, label: str, regardless: bool) -> list[Cause]:
        pattern, nodes = self._surroundings(n, label)
        if (key := (label, regardless, pattern)) not in self._examined:
            self._examined[key] = nodes, super()._of_rule(n, label, regardless)
        first_nodes, causes = self._examined[key]
        renaming = dict(zip(first_nodes, nodes, strict=True))
        return [_renamed(cause, renaming) for cause in causes]

    def _surroundings(self, n: TERM, label: str) -> tuple[object, list[TERM]]:
        """What a rule can tell of a node's triples, with numbers for nodes, and those nodes."""
        values = self._values_of(label)
        ends = [
            (p, forward, tuple(self._outcome(u, x) for x in values.get((p, forward), ())), u)
            for s, p, o in self._evidence.triples_at(n)
            for near, u, forward in ((s, o, True), (o, s, False))
            if near == n and (forward or (p, forward) in values)
        ]
        ends.sort(key=lambda end: (end[0], end[1], hash(end[2])))
        numbers = {n: 0}
        pattern = tuple((*seen, numbers.setdefault(u, len(numbers))) for *seen, u in ends)
        return pattern, list(numbers)

    def _outcome(self, u: TERM, x: m.ShapeExpression) -> object:
        faults = self._faults(u, x, False)
        return tuple((fault.root, *(shape for _, shape in fault.needs)) for fault in faults)

    def _values_of(self, label: str) -> _Values:
        if label not in self._values:
            values = self._values[label] = {}
            for x in self._origins.labels[label].constraints.values():
                values.setdefault((x.dp.p, isinstance(x.dp, nop)), []).append(x.value)
        return self._values[label]


def _renamed(cause: Cause, renaming: dict[TERM, TERM]) -> Cause:
    needs: tuple[Failure, ...] = tuple((renaming[u], shape) for u, shape in cause.needs)
    branches = tuple(
        (text, tuple(_renamed(inner, renaming) for inner in causes))
        for text, causes in cause.branches
    )
    return replace(cause, needs=needs, branches=branches)
