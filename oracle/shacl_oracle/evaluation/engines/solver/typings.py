"""The typings behind the solver's verdicts, for explanations."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, partial
from typing import TypeAlias

from shacl_oracle.core.limits import DEFAULT_BUDGET
from shacl_oracle.evaluation.engines.solver import fixpoint, reuse
from shacl_oracle.evaluation.engines.solver.circuit import FALSE, TRUE, Proposition
from shacl_oracle.evaluation.engines.solver.expressions import Branch
from shacl_oracle.evaluation.engines.solver.sat import Model, extend
from shacl_oracle.evaluation.engines.solver.search import TypingSearch
from shacl_oracle.evaluation.engines.solver.solution import Pair, Solution
from shacl_oracle.evaluation.engines.solver.variants import SchemaFamily, SchemaVariant
from shacl_spec.rdf import TERM, Graph
from shacl_spec.readings import Interpretation
from shacl_spec.syntax import Schema
from shacl_spec.welldefined import ShapeVerdict, assert_, negate

Typed: TypeAlias = Callable[[TERM, str], frozenset[ShapeVerdict]]
"""What one typing says about a label at a node. It is worked out as far as it is asked."""


class SolutionWithTypings(Solution):
    """A solution that can also give the typings behind its verdicts."""

    def __init__(
        self, schema: Schema, graph: Graph, reading: Interpretation, steps: int = DEFAULT_BUDGET
    ) -> None:
        """Each call has these steps, and more for each triple read, as by default."""
        borrowed = reuse.solution_for(schema, graph, reading, None)
        assert borrowed
        vars(self).update(vars(borrowed))  # so that the verdict's compiled schema serves again
        self._borrowed = borrowed
        self.conditions.steps = steps
        self._others: dict[Schema, SchemaVariant] = {}

    def release(self) -> None:
        """Gives the compiled schema back, for the next graph. This object is then of no use."""
        self.conditions.steps = DEFAULT_BUDGET
        reuse.keep(self._borrowed, None)

    def has(self, node: TERM, label: str) -> bool:
        """If no label needs a search, that is not worked out again for each of thousands."""
        if self._can_have(label) and self._search is None:
            self.refill()
            return fixpoint.has(self.conditions, self.variant.shape(label), node)
        return super().has(node, label)

    def support(self, pairs: Sequence[Pair], shown: Iterable[TERM] = ()) -> Typed:
        """A typing that counts and asserts the pairs, given that they conform together.

        Under `negation=flip` its assertions all hold, and no flip at a node that is `shown`
        keeps them so. It is therefore valid if every node is shown.
        """
        search = self._search
        if search is None:
            return self._fixed_point
        self.refill()
        claims, shape = search.claims, self.variant.shape
        goal = claims.circuit.all([claims.asserted(shape(T), node) for node, T in pairs])
        negatable = [(shape(T), u) for u in shown for T in sorted(self.variant.labels.negshapes)]
        demands = []
        if self.variant.labels.reading.negation == "flip":
            demands = [-claims.negated(*claim) for claim in negatable]
            demands += [claims.asserted(*claim) for claim in negatable]
        return partial(self._in_model, search, _model_meeting(search, goal, demands))

    def nearest(self, node: TERM, label: str) -> Typed:
        """For a node that fails, a typing that counts and shows why, given that some counts.

        Under `recursion=brave` it gives the node as much of what it asks for as any typing can.
        """
        search = self._search
        if search is None:
            return self._fixed_point
        self.refill()
        claims, shape = search.claims, self.variant.shape(label)
        if self.variant.analysis.recursion == "brave":
            model = _model_meeting(search, TRUE, claims.demands(shape, node))
        else:
            model = _model_meeting(search, -claims.asserted(shape, node), [])
        return partial(self._in_model, search, model)

    def conflict(self, pairs: Sequence[Pair]) -> list[Pair]:
        """Of pairs that fail together, some that do so and of which none can be left out."""
        needed: list[Pair] = []
        rest = list(pairs)
        if alone := next(([pair] for pair in rest if not self.has(*pair)), None):
            return alone
        while not needed or self.together(needed):
            low, high = 0, len(rest)  # the shortest start of the rest that completes a conflict
            while high - low > 1:
                middle = (low + high) // 2
                low, high = (
                    (middle, high) if self.together(needed + rest[:middle]) else (low, middle)
                )
            needed.insert(0, rest[low])
            del rest[low:]
        return needed

    def barred(self, node: TERM, label: str) -> Callable[[Branch], bool]:
        """Whether the node conforms to the schema without a branch of the label's rule."""
        self.refill()
        shape = self.variant.shape(label)
        return lambda branch: shape.reduced(branch)(node)

    def conforms(self, schema: Schema, node: TERM, label: str) -> bool:
        """The question inside `OneOfNodes`, about any reduced schema."""
        self.refill()
        if schema not in self._others:
            self._others[schema] = SchemaFamily(schema, self.conditions, "brave").whole
        return self._others[schema].test(label)(node)

    @cached_property
    def _search(self) -> TypingSearch | None:
        """A search that gives every label a value in the same typing."""
        variant = self.variant
        if not self.assertable:
            return None
        if variant.analysis.allows_both_verdicts and variant.analysis.recursion == "brave":
            return variant.search_by(variant.analysis.every_choice())
        return variant.search(variant.labels.facts)

    def _fixed_point(self, node: TERM, label: str) -> frozenset[ShapeVerdict]:
        if self.has(node, label):
            return frozenset({assert_(label)})
        return frozenset({negate(label)} if label in self.variant.labels.negshapes else ())

    def _in_model(
        self, search: TypingSearch, model: Model, node: TERM, label: str
    ) -> frozenset[ShapeVerdict]:
        self.refill()
        claims, shape = search.claims, self.variant.shape(label)
        propositions: dict[ShapeVerdict, Proposition] = {
            assert_(label): claims.asserted(shape, node)
        }
        if label in self.variant.labels.negshapes:
            propositions[negate(label)] = claims.negated(shape, node)
        return frozenset([v for v, f in propositions.items() if extend(claims.circuit, model, f)])


def _model_meeting(search: TypingSearch, goal: Proposition, demands: list[Proposition]) -> Model:
    """A model of the goal that meets each demand in turn, unless earlier ones rule it out."""
    model = search.find(goal)
    assert model is not None
    stack = [[demand for demand in dict.fromkeys(demands) if demand not in (TRUE, FALSE)]]
    while stack:
        some = stack.pop()
        wider = search.claims.circuit.all([goal, *some])
        if found := search.find(wider):
            goal, model = wider, found
        elif len(some) > 1:
            stack += [some[len(some) // 2 :], some[: len(some) // 2]]
    return model
