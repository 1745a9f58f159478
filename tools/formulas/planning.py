"""The order in which to find the variables of a schema text.

A variable is read off an equation or a membership wherever one fixes it. Only failing that does
it range over the universe.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from formulas.terms import SchemaText, Term, conjuncts, predicate

_INVERTIBLE = ("variable", "tuple", "construct", "binding", "sequence", r"\cat")


@dataclass(frozen=True)
class Step:
    """Binds variables by matching `pattern` against candidates, and then checks the `tests`.

    The candidates come from `sources`. `how` is the operator of the goal that supplies them.
    """

    how: str
    pattern: Term
    sources: tuple[Term, ...]
    binds: frozenset[str]
    tests: tuple[Term, ...]


def is_pattern(term: Term, unknown: frozenset[str]) -> bool:
    """Whether a value of the term leaves only a few choices for its unknown variables."""
    if not term.free & unknown:
        return True
    invertible = term.op in _INVERTIBLE or (term.op == "display" and len(term.args) == 1)
    return invertible and all(is_pattern(part, unknown) for part in term.parts())


def plan(
    text: SchemaText, enumerable: Callable[[Term], bool]
) -> tuple[tuple[Term, ...], list[Step]]:
    """The goals that can be tested at once, and the steps that then bind the variables."""
    unknown = frozenset(text.variables)
    first = tuple(goal for goal in text.goals if not goal.free & unknown)
    goals = [goal for goal in text.goals if goal not in first]
    steps = []
    while unknown:
        ways = [(*way, g) for g in goals for way in _ways_to_bind(g, unknown, enumerable)]
        if ways:
            how, pattern, source, used = min(ways, key=lambda way: _RANK[way[0]])
            goals.remove(used)
            sources: tuple[Term, ...] = (source,)
        else:
            how, pattern = "universe", _unconstrained_variable(text, goals, unknown)
            sources = tuple(_proposals(pattern, goals, unknown))
        binds, unknown = pattern.free & unknown, unknown - pattern.free
        tests = tuple(goal for goal in goals if not goal.free & unknown)
        goals = [goal for goal in goals if goal not in tests]
        steps.append(Step(how, pattern, sources, binds, tests))
    return first, steps


_RANK = {"=": 0, r"\in": 1, "candidate tree": 2, "sampled": 3, r"\partition": 4}
"""The goals that can give a variable its values, from the one that gives fewest."""


def _ways_to_bind(
    goal: Term, unknown: frozenset[str], enumerable: Callable[[Term], bool]
) -> Iterator[tuple[str, Term, Term]]:
    if goal.op not in _RANK:
        return
    sides = [goal.args, goal.args[::-1]] if goal.op == "=" else [goal.args]
    for pattern, source in sides:
        ready = not source.free & unknown and is_pattern(pattern, unknown)
        if ready and (goal.op != r"\in" or enumerable(source)):
            yield goal.op, pattern, source


def _unconstrained_variable(text: SchemaText, goals: list[Term], unknown: frozenset[str]) -> Term:
    """The first variable that no equation is waiting to give a value."""
    awaited = {
        left.args[0]
        for goal in goals
        if goal.op == "="
        for left, right in (goal.args, goal.args[::-1])
        if left.op == "variable" and not left.free & right.free and not is_pattern(right, unknown)
    }
    chosen = min((v for v in text.variables if v in unknown), key=lambda v: v in awaited)
    return Term("variable", (chosen,), text.variables[chosen])


def _proposals(wanted: Term, goals: list[Term], unknown: frozenset[str]) -> Iterator[Term]:
    """Sets of the values that conditional equations give a variable. The universe may lack them."""
    for goal in goals:
        if goal.op not in (r"\forall", r"\implies") or goal.free & unknown != wanted.free:
            continue
        condition, conclusion = goal.args
        text = (
            condition if isinstance(condition, SchemaText) else SchemaText({}, conjuncts(condition))
        )
        for equation in conjuncts(conclusion):
            if equation.op == "=" and equation.args[0].args == wanted.args:
                proposal = predicate("comprehension", text, equation.args[1])
                if not proposal.free & unknown:
                    yield proposal
