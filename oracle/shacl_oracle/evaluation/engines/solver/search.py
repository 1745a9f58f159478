"""The questions that need a choice of typing, under each reading of `recursion`."""

from collections.abc import Callable, Sequence
from functools import cached_property

from shacl_oracle.evaluation.engines.solver.choices import ChoiceAnalysis, SearchPlan
from shacl_oracle.evaluation.engines.solver.circuit import TRUE, Proposition
from shacl_oracle.evaluation.engines.solver.claims import Claim, ClaimEncoder
from shacl_oracle.evaluation.engines.solver.conditions import LocalConditions
from shacl_oracle.evaluation.engines.solver.sat import Model, ModelFinder, SatInstance, value
from shacl_oracle.evaluation.engines.solver.shapes import CompiledShape
from shacl_spec.rdf import TERM
from shacl_spec.toolkit import OutOfBudget


class TypingSearch:
    """Asks the SAT solver for a typing that counts, with given claims asserted or not."""

    def __init__(
        self,
        conditions: LocalConditions,
        analysis: ChoiceAnalysis,
        plan: SearchPlan,
        shape: Callable[[str], CompiledShape],
    ) -> None:
        self.claims = ClaimEncoder(conditions, analysis, plan)
        self._conditions = conditions
        self._analysis = analysis
        self._plan = plan
        self._shape = shape
        self._failure: str | None = None

    def holds(self, claims: Sequence[Claim]) -> bool:
        """Whether the typings that count assert the claims together, as `recursion` wants it."""
        if not self.possible():
            return False
        left = self._conditions.budget.left
        try:
            goal = self.claims.circuit.all([self.claims.asserted(*claim) for claim in claims])
            if self._analysis.recursion == "cautious":
                return self.find(-goal) is None
            return goal == TRUE or self.find(goal) is not None
        except OutOfBudget as spent:
            if len(claims) == 1 and self._conditions.had_most_of_budget(left):
                shape, node = claims[0]
                shape.abandoned[node] = str(spent)
            raise

    def find(self, goal: Proposition) -> Model | None:
        """A typing that counts, in which the goal is true."""
        return self._models.find(goal) if self._models else None

    def possible(self) -> bool:
        """Whether any typing counts."""
        if self._failure is not None:
            raise OutOfBudget(self._failure)
        left = self._conditions.budget.left
        try:
            return self._models is not None
        except OutOfBudget as spent:
            if self._conditions.had_most_of_budget(left):
                self._failure = str(spent)
            raise

    @cached_property
    def _models(self) -> ModelFinder | None:
        analysis, circuit = self._analysis, self.claims.circuit
        if not analysis.tangled:
            return ModelFinder(circuit, ())
        if analysis.recursion in ("greatest", "least"):
            return self._extreme()
        models = ModelFinder(circuit, self._everywhere(analysis.tangled))
        return models if models.find(TRUE) else None

    def _everywhere(self, labels: Sequence[str]) -> list[Proposition]:
        shapes = [self._shape(T) for T in labels if T in self._plan.searched]
        return [self.claims.asserted(shape, node) for shape in shapes for node in self._nodes]

    @cached_property
    def _nodes(self) -> list[TERM]:
        return sorted(self._conditions.objects.union(self._conditions.outgoing))

    def _extreme(self) -> ModelFinder | None:
        """The complete typings that assert most, or least, on each component in turn."""
        labels, circuit = self._analysis.labels, self.claims.circuit
        sign = 1 if self._analysis.recursion == "greatest" else -1
        order = sorted(labels.components, key=lambda Ts: (len(labels.below(Ts)), Ts[0]))
        stages = [[sign * f for f in self._everywhere(Ts)] for Ts in order]
        everything = [f for stage in stages for f in stage]
        instance = SatInstance(circuit, {})
        instance.load(everything)
        for stage in stages:
            unseen = [f for f in stage if abs(f) != TRUE]
            wanted = set(unseen)
            while unseen and instance.solve([circuit.any(unseen)], unseen):
                model = instance.model(map(abs, unseen))
                unseen = [f for f in unseen if not value(model, f)]
            instance.require(sorted(wanted.difference(unseen)))
        if not instance.solve([]):
            return None
        return ModelFinder(circuit, everything, only=instance.model(instance.loaded))
