"""Which labels leave a typing a choice that matters. docs/solver.md has the argument."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

from shacl_oracle.core.digraphs import closure
from shacl_oracle.evaluation.engines.solver.labels import LabelGraph
from shacl_oracle.evaluation.engines.solver.rules import LabelUse


@dataclass(frozen=True)
class SearchPlan:
    """Which labels a question must leave to the SAT solver."""

    chosen: Collection[str] = ()
    """The labels that it may be better not to assert."""
    searched: Collection[str] = ()
    """The chosen labels and those that depend on them. The fixed point decides all others."""


class ChoiceAnalysis:
    """Finds the labels of a schema on which the typings that count can differ."""

    def __init__(self, labels: LabelGraph, recursion: str) -> None:
        self.labels = labels
        self.recursion = recursion

    @property
    def _uses(self) -> dict[str, list[LabelUse]]:
        return self.labels.uses

    @cached_property
    def _flip(self) -> bool:
        return bool(self.labels.negshapes) and self.labels.reading.negation == "flip"

    @cached_property
    def negates_freely(self) -> bool:
        """Whether `!T` can stand wherever T is not needed."""
        return self.recursion == "brave" and self._flip

    @cached_property
    def allows_both_verdicts(self) -> bool:
        """Whether `!T` can stand beside T, and some rule would see it."""
        negates = any(use.negated for uses in self._uses.values() for use in uses)
        return negates and self._flip and self.labels.reading.both_verdicts == "allowed"

    def forced(self, label: str) -> bool:
        """Whether a typing that counts must assert the label wherever its conditions hold."""
        return self.recursion != "brave" or (label in self.labels.negshapes and not self._flip)

    @cached_property
    def tangled(self) -> list[str]:
        """The labels whose conditions may admit no typing, or no greatest one, anywhere at all."""
        place = self.labels.place
        if self.recursion != "brave" and self.allows_both_verdicts:
            return list(place)
        return [
            T
            for i, component in enumerate(self.labels.components)
            if any(
                place[use.label] == i and _opposes(use) for U in component for use in self._uses[U]
            )
            for T in component
            if self.forced(T)
        ]

    @cached_property
    def _rigid(self) -> set[str]:
        """The labels on which all the typings that count agree."""
        rigid: set[str] = set()
        for T, *_ in self.labels.components:
            if T not in self.labels.recursive and self.forced(T):
                uses = self._uses[T]
                if all(
                    use.label in rigid and not (use.negated and self.allows_both_verdicts)
                    for use in uses
                ):
                    rigid.add(T)
        return rigid

    def plan(self, asked: Collection[str]) -> SearchPlan:
        """The labels to search for a question that asks about these labels together."""
        if self.recursion in ("greatest", "least"):
            return self.every_choice() if self.tangled else SearchPlan()
        reached = set(closure([*asked, *self.tangled], self._needs))
        uses = [use for T in reached for use in self._uses[T] if _opposes(use)]
        chosen = {
            use.label
            for use in uses
            if not self._assumed(use) or (use.label in reached and not self.allows_both_verdicts)
        }
        if not (self.tangled or (chosen and chosen - self._rigid)):
            return SearchPlan()
        if self.recursion == "cautious":
            return self.every_choice()
        # To keep a forced label from holding, a typing withholds what it rests on.
        chosen = set(closure(chosen, lambda T: self._needs(T) if self.forced(T) else ()))
        chosen -= self._rigid
        users: dict[str, list[str]] = {T: [] for T in self._uses}
        for T in reached:
            for use in self._uses[T]:
                if use.label in chosen or not self._assumed(use):
                    users[use.label].append(T)
        return SearchPlan(chosen, set(closure(chosen, users.__getitem__)))

    def every_choice(self) -> SearchPlan:
        """The plan that can give any of the typings that count."""
        free = self._uses.keys() - self._rigid
        return SearchPlan(free, free)

    def _needs(self, label: str) -> list[str]:
        return [use.label for use in self._uses[label] if not self._assumed(use)]

    def _assumed(self, use: LabelUse) -> bool:
        return use.negated and use.monotone and self.negates_freely


def _opposes(use: LabelUse) -> bool:
    """Whether one more assertion of the used label can break the rule that uses it."""
    return use.negated or not use.monotone
