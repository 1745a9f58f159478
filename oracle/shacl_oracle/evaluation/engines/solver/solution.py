"""One schema and graph under one interpretation, solved as far as it is asked about."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from shacl_oracle.evaluation.engines.solver.conditions import LocalConditions
from shacl_oracle.evaluation.engines.solver.scope import unknown_reading
from shacl_oracle.evaluation.engines.solver.variants import SchemaFamily
from shacl_oracle.given import context
from shacl_spec.rdf import TERM, Graph
from shacl_spec.readings import Interpretation
from shacl_spec.syntax import Schema

Pair: TypeAlias = tuple[TERM, str]


class Solution:
    """The verdicts on one graph. The schema must be well defined, and within the scope.

    Each call has the whole budget, and raises OutOfBudget if that is not enough.
    """

    def __init__(
        self, schema: Schema, graph: Graph, reading: Interpretation, budget: int | None = None
    ) -> None:
        if why := unknown_reading(reading):
            raise ValueError(why)
        self.schema = schema
        self.conditions = LocalConditions(graph, context(reading), budget)
        self._family = SchemaFamily(schema, self.conditions, reading.recursion)
        self.variant = self._family.whole
        self._tests: dict[str, Callable[[TERM], bool]] = {}

    def forget_the_graph(self) -> None:
        """Become as a new solution for the empty graph, but with the schema still compiled."""
        self._family.forget_the_graph()
        self.conditions.turn_to(frozenset())
        self._tests = {}

    @property
    def assertable(self) -> bool:
        """With no triple there is only one disjoint choice, so `separate` changes nothing."""
        return self.conditions.ctx.reading.conditions != "separate" or not self.conditions.graph

    def types(self, node: TERM) -> bool:
        """Whether typings cover the node, when it is asked about."""
        conditions = self.conditions
        present = node in conditions.outgoing or node in conditions.objects
        return present or conditions.ctx.reading.focus == "any"

    def has(self, node: TERM, label: str) -> bool:
        """Whether the node conforms."""
        self.refill()
        if label not in self._tests:
            self._tests[label] = self.variant.test(label) if self._can_have(label) else _never
        return self._tests[label](node)

    def together(self, pairs: Sequence[Pair]) -> bool:
        """Whether one typing that counts asserts all the pairs."""
        labels = {label for _, label in pairs}
        search = all(map(self._can_have, labels)) and self.variant.search(labels)
        if not search:
            return all(self.has(*pair) for pair in pairs)
        self.refill()
        return search.holds([(self.variant.shape(label), node) for node, label in pairs])

    def some_typing_counts(self) -> bool:
        """Whether the reading of `recursion` leaves any typing to answer from."""
        if not (self.assertable and self.variant.analysis.tangled):
            return True
        self.refill()
        search = self.variant.search(())
        return search is None or search.possible()

    def ignores_leaves(self, label: str) -> bool:
        """Whether all the nodes that are no triple's subject get the same verdict."""
        if not self._can_have(label):
            return True
        shape = self.variant.shape(label)
        return not (shape.inverse or shape.extensions or self.variant.analysis.tangled)

    def refill(self) -> None:
        """Gives the next question a whole budget."""
        self.conditions.budget.left = self.conditions.steps

    def _can_have(self, label: str) -> bool:
        return self.assertable and label in self.variant.labels.facts


def _never(node: TERM) -> bool:
    return False
