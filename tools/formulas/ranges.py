"""Whole ranges for the two quantifiers that a universe's samples would leave incomplete."""

from __future__ import annotations

from functools import cache

from formulas.terms import SchemaText, Term, applied, predicate, tuple_of


@cache
def with_full_ranges(text: SchemaText) -> SchemaText:
    """Adds goals that change no meaning, and from which the search takes its candidates.

    A valid typing is sought among all the typings, and a tree with a known conclusion among all
    the candidates in trees.py.
    """
    added: list[Term] = []
    conclusion: dict[str, tuple[Term, Term]] = {}
    for goal in text.goals:
        if goal.op not in (r"\in", "=") or not goal.args[0].free & text.variables.keys():
            continue
        left, right = goal.args
        given = not right.free & text.variables.keys()
        if goal.op == r"\in" and _function(right) == "validTypings" and given:
            typings = Term("global", ("typings",), right.args[0].type)
            added.append(predicate(r"\in", left, applied(typings, right.args[1])))
        elif goal.op == "=" and _function(left) in ("baseNeigh", "baseExpr"):
            conclusion[_function(left)] = left.args[1], right
    if len(conclusion) == 2:
        (tree, Neigh), (_, Expr) = conclusion["baseNeigh"], conclusion["baseExpr"]
        added.append(predicate("candidate tree", tree, tuple_of(Neigh, Expr)))
    return text.plus(*added) if added else text


def _function(term: Term) -> str:
    """The name of the global function that the term applies, or the empty string."""
    return term.args[0].args[0] if term.op == "apply" and term.args[0].op == "global" else ""
