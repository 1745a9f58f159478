"""Propositions as shared gates, each with the clauses that define it."""

from collections.abc import Container, Iterable
from typing import TypeAlias

from shacl_spec.toolkit import Budget

Proposition: TypeAlias = int
"""A variable, or with a minus sign its negation."""

TRUE: Proposition = 1
FALSE: Proposition = -1

_CLAUSE_STEPS = 2


def constant(value: bool) -> Proposition:
    return TRUE if value else FALSE


class Circuit:
    """Builds propositions, and gives one variable to each gate that it has not met before."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.clauses: list[list[list[Proposition]]] = [[], [[TRUE]]]
        """For each variable, the clauses that define it in terms of its inputs."""
        self._conjunctions: dict[tuple[Proposition, ...], Proposition] = {}
        self._choices: dict[tuple[Proposition, Proposition, Proposition], Proposition] = {}

    def variable(self) -> Proposition:
        self.clauses.append([])
        return len(self.clauses) - 1

    def restrict(self, variable: Proposition, *clauses: list[Proposition]) -> None:
        """Adds clauses that define a variable in terms of its inputs."""
        self.budget.spend(_CLAUSE_STEPS * len(clauses), "clauses")
        self.clauses[variable] += clauses

    def all(self, propositions: Iterable[Proposition]) -> Proposition:
        members = set(propositions)
        members.discard(TRUE)
        if len(members) < 2:
            return members.pop() if members else TRUE
        if FALSE in members or any(-f in members for f in members):
            return FALSE
        key = tuple(sorted(members))
        if key not in self._conjunctions:
            v = self.variable()
            self.restrict(v, [v, *[-f for f in key]], *[[-v, f] for f in key])
            self._conjunctions[key] = v
        return self._conjunctions[key]

    def any(self, propositions: Iterable[Proposition]) -> Proposition:
        return -self.all([-f for f in propositions])

    def exactly_one(self, propositions: Iterable[Proposition]) -> Proposition:
        none, one = TRUE, FALSE
        for f in propositions:
            none, one = self.all((none, -f)), self.choice(f, none, one)
        return one

    def choice(self, test: Proposition, yes: Proposition, no: Proposition) -> Proposition:
        """The proposition "if test then yes else no"."""
        if yes == no or abs(test) == TRUE:
            return no if test == FALSE else yes
        if abs(yes) == TRUE:
            return self.any((test, no)) if yes == TRUE else self.all((-test, no))
        if abs(no) == TRUE:
            return self.choice(-test, no, yes)
        if (test, yes, no) not in self._choices:
            v = self.variable()
            self.restrict(v, [-test, -yes, v], [-test, yes, -v], [test, -no, v], [test, no, -v])
            self.restrict(v, [-yes, -no, v], [yes, no, -v])  # these follow, and help propagation
            self._choices[test, yes, no] = v
        return self._choices[test, yes, no]

    def cone(self, propositions: Iterable[Proposition], known: Container[int] = ()) -> list[int]:
        """The variables that the propositions depend on, short of the known ones."""
        found = [v for v in dict.fromkeys(map(abs, propositions)) if v not in known]
        seen = set(found)
        for v in found:
            for clause in self.clauses[v]:
                for w in map(abs, clause):
                    if w not in seen:
                        seen.add(w)
                        if w not in known:
                            found.append(w)
        self.budget.spend(_CLAUSE_STEPS * len(found), "clauses")
        return found
