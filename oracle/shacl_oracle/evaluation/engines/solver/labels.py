"""How the labels of a well-formed schema depend on each other.

The transcription's closures take up to cubic time in the number of labels. These are linear.
"""

from collections.abc import Iterable
from functools import cached_property

from shacl_oracle.core.digraphs import closure, components
from shacl_oracle.evaluation.engines.solver.rules import LabelUse, RuleFacts
from shacl_spec.readings import Interpretation
from shacl_spec.toolkit import Truth, exists, not_


class LabelGraph:
    """The dependency graph of a schema, with `negshapes` and `SchemaWD` worked out from it."""

    def __init__(self, facts: dict[str, RuleFacts], reading: Interpretation) -> None:
        self.facts = facts
        self.reading = reading
        self._users: dict[str, list[str]] = {T: [] for T in facts}
        for T, known in facts.items():
            for U in known.refers:
                self._users[U].append(T)
        self.components = [sorted(Ts) for Ts in components({T: facts[T].refers for T in facts})]
        """The strongly connected ones, each after those that it refers to."""
        self.place = {T: i for i, component in enumerate(self.components) for T in component}

    @cached_property
    def well_defined(self) -> Truth:
        """`SchemaWD`. A label leads to a cycle just when one that it refers to does, so neither
        `negshapes` nor `reachability` matters here."""
        faults = [
            (self.place[T] == self.place[U], truth)
            for T, known in self.facts.items()
            for U, truth in known.selects.items()
            if U in self.recursive
        ]
        if not faults or self.reading.well_definedness == "unchecked":
            return True
        acyclic = self.reading.well_definedness == "acyclic"
        return not_(exists(truth for leads_back, truth in faults if leads_back or acyclic))

    @cached_property
    def recursive(self) -> set[str]:
        """The labels that lead to a cycle."""
        place = self.place
        return self.above(
            T for T, known in self.facts.items() if any(place[U] == place[T] for U in known.refers)
        )

    @cached_property
    def negshapes(self) -> set[str]:
        """The labels that are certainly in `negshapes`."""
        selected = {
            T for known in self.facts.values() for T, sure in known.selects.items() if sure is True
        }
        if not selected or self.reading.negshapes == "direct":
            return selected
        if self.reading.reachability == "reflexive":
            return self.below(selected)
        return self.below(U for T in selected for U in self.facts[T].refers)

    @cached_property
    def uses(self) -> dict[str, list[LabelUse]]:
        """For each rule, the uses that read the typing. `!T` never holds outside `negshapes`."""
        return {
            T: [
                use
                for use in known.uses
                if self.reading.typing_satisfies == "bound"
                and (not use.negated or use.label in self.negshapes)
            ]
            for T, known in self.facts.items()
        }

    def below(self, start: Iterable[str]) -> set[str]:
        """These labels, and all that they lead to."""
        return set(closure(start, lambda T: self.facts[T].refers))

    def above(self, start: Iterable[str]) -> set[str]:
        """These labels, and all that lead to them."""
        return set(closure(start, self._users.__getitem__))
