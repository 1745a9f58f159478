"""A schema and the schemas that reductions leave, which share every shape that they can."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import cache, cached_property, partial

from shacl_oracle.core.digraphs import closure
from shacl_oracle.evaluation.engines.solver import fixpoint
from shacl_oracle.evaluation.engines.solver.choices import ChoiceAnalysis, SearchPlan
from shacl_oracle.evaluation.engines.solver.conditions import LocalConditions
from shacl_oracle.evaluation.engines.solver.expressions import Branch
from shacl_oracle.evaluation.engines.solver.labels import LabelGraph
from shacl_oracle.evaluation.engines.solver.rules import RuleFacts, facts_of, reduced
from shacl_oracle.evaluation.engines.solver.search import TypingSearch
from shacl_oracle.evaluation.engines.solver.shapes import CompiledShape, compile_rule
from shacl_spec.rdf import TERM
from shacl_spec.syntax import Rule, Schema, ShapeDefinition

_STEPS_PER_SCHEMA = 200
_STEPS_PER_LABEL = 10


class SchemaFamily:
    """A well-formed schema under one reading of `recursion`, with its reduced schemas."""

    def __init__(self, schema: Schema, conditions: LocalConditions, recursion: str) -> None:
        self.rules = {rule[0]: rule for rule in schema}
        self.conditions = conditions
        self.recursion = recursion
        self.whole = SchemaVariant(self, {})
        self._variants = {frozenset[tuple[str, ShapeDefinition]](): self.whole}

    @cached_property
    def facts(self) -> Callable[[ShapeDefinition], RuleFacts]:
        """Of the reduced definitions, which many variants share."""
        return cache(partial(facts_of, self.conditions.ctx))

    def forget_the_graph(self) -> None:
        """The reduced schemas go too, since it costs steps of the budget to make them."""
        self._variants = {frozenset(): self.whole}
        vars(self).pop("brave", None)
        self.whole.forget_the_graph()

    @cached_property
    def brave(self) -> SchemaFamily:
        """The question inside `OneOfNodes` is always the brave one."""
        if self.recursion == "brave":
            return self
        return SchemaFamily(tuple(self.rules.values()), self.conditions, "brave")

    def variant(self, reductions: Mapping[str, ShapeDefinition]) -> SchemaVariant:
        key = frozenset(reductions.items())
        if key not in self._variants:
            steps = _STEPS_PER_SCHEMA + _STEPS_PER_LABEL * len(self.rules)
            self.conditions.budget.spend(steps, "reduced schemas")
            self._variants[key] = SchemaVariant(self, reductions)
        return self._variants[key]


class SchemaVariant:
    """The schema with some definitions reduced."""

    def __init__(self, family: SchemaFamily, reductions: Mapping[str, ShapeDefinition]) -> None:
        self._family = family
        self._reductions = reductions
        facts: dict[str, RuleFacts] = (
            family.whole.labels.facts | {T: family.facts(d) for T, d in reductions.items()}
            if reductions
            else {T: facts_of(family.conditions.ctx, d) for T, d, _ in family.rules.values()}
        )
        self.labels: LabelGraph = LabelGraph(facts, family.conditions.ctx.reading)
        self.analysis = ChoiceAnalysis(self.labels, family.recursion)
        self._shapes: dict[str, CompiledShape] = {}
        self._searches: dict[frozenset[str], TypingSearch | None] = {}
        self._plans: dict[frozenset[str], SearchPlan] = {}
        self._reduced_tests: dict[tuple[str, Branch], Callable[[TERM], bool]] = {}

    def forget_the_graph(self) -> None:
        self._searches, self._reduced_tests = {}, {}
        for shape in self._shapes.values():
            if shape.verdicts or shape.matched or shape.abandoned:
                shape.forget_the_graph()

    def test(self, label: str) -> Callable[[TERM], bool]:
        """Whether a node conforms, as a function that raises OutOfBudget."""
        shape, search = self.shape(label), self.search([label])
        if search is None:
            return partial(fixpoint.has, self._family.conditions, shape)
        return cache(lambda node: search.holds([(shape, node)]))

    def search(self, labels: Iterable[str]) -> TypingSearch | None:
        """For questions on these labels together. None if the fixed point answers them."""
        analysis = self.analysis
        shared = analysis.recursion != "brave" and analysis.tangled  # the plan is the same for all
        asked = frozenset(() if shared else labels)
        if asked not in self._searches:
            plan = self._plans[asked] = self._plans.get(asked) or analysis.plan(asked)
            self._searches[asked] = self.search_by(plan) if plan.searched else None
        return self._searches[asked]

    def search_by(self, plan: SearchPlan) -> TypingSearch:
        return TypingSearch(self._family.conditions, self.analysis, plan, self.shape)

    def shape(self, label: str) -> CompiledShape:
        if label not in self._shapes:
            facts, known = self.labels.facts, self._shapes
            needed = closure([label], lambda T: [U for U in facts[T].refers if U not in known])
            for place in sorted({self.labels.place[T] for T in needed}):
                component = self.labels.components[place]
                home = self._least_variant_for(component[0])
                if home is self:
                    self._compile(component)
                else:
                    known.update({T: home.shape(T) for T in component})
        return self._shapes[label]

    def _least_variant_for(self, label: str) -> SchemaVariant:
        """The variant with only those reductions that can bear on the label."""
        kept = {T: d for T, d in self._reductions.items() if label in self._affected[T]}
        return self._family.variant(kept)

    @cached_property
    def _affected(self) -> dict[str, set[str]]:
        """For each reduced label, those whose verdicts the reduction can change."""
        return {
            T: set(self.labels.facts) if self._affects_every_label(T) else self.labels.above([T])
            for T in self._reductions
        }

    def _affects_every_label(self, label: str) -> bool:
        whole, reading = self._family.whole, self.labels.reading
        before, after = whole.labels.facts[label], self.labels.facts[label]
        if (before.refers, before.selects) == (after.refers, after.selects):
            return bool(whole.analysis.tangled)
        # Under flip, negshapes matters only where it can lack a label that stands under `!`.
        lacks = reading.negshapes == "reachable" and reading.reachability == "strict"
        return reading.negation == "local" or lacks

    def _compile(self, component: list[str]) -> None:
        family, shapes = self._family, self._shapes
        below = {
            U: shapes[U] for T in component for U in self.labels.facts[T].refers if U in shapes
        }
        rank = 1 + max((shape.rank for shape in below.values()), default=0)
        presumed = family.recursion in ("brave", "greatest")
        cost = 1 if self._reductions else family.conditions.triple_cost
        fresh = {
            T: CompiledShape(T, rank, presumed, cost, partial(self._without, T)) for T in component
        }
        visible = below | fresh
        for T in component:
            compile_rule(self._rule(T), visible, self.analysis, family.conditions.ctx.given)
        shapes.update(fresh)

    def _rule(self, label: str) -> Rule:
        _, d, extensions = self._family.rules[label]
        return label, self._reductions.get(label, d), extensions

    def _without(self, label: str, branch: Branch) -> Callable[[TERM], bool]:
        if (label, branch) not in self._reduced_tests:
            d = self._rule(label)[1]
            reductions = {**self._reductions, label: replace(d, x=reduced(d.x, branch))}
            variant = self._family.brave.variant(reductions)._least_variant_for(label)
            self._reduced_tests[label, branch] = variant.test(label)
        return self._reduced_tests[label, branch]
