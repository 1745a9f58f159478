"""Checks how `validTypings` is composed of its axioms.

The amendment `valid-typings` says in prose that the axioms are sufficient as well as necessary.
So a typing must be valid in the Python just when the paper's axioms, all together, are true of it.
Where an axiom asks whether another typing is valid the Python answers: that is the induction.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import TypeAlias
from unittest.mock import patch

from formulas.claims import SUPPOSES_VALIDITY, is_validity_axiom
from formulas.evaluation import Evaluator
from formulas.paper import Paper
from formulas.running import Undecided
from formulas.sample_values import member_type
from formulas.search import Variables
from formulas.substitutes import bare_validity
from formulas.syntax import Node, PaperError, node, parse, walk
from formulas.terms import SchemaText, Term, conjuncts, predicate
from formulas.transcription import TranscriptionError
from formulas.trials import Failure, Substitution, Tally, UniversePool, judge
from formulas.values import Truth, ZValue, every, ordered
from shacl_spec import conditions
from shacl_spec.readings import Interpretation

Binding: TypeAlias = tuple[ZValue, ZValue, ZValue]
"""G, S and t."""

LABEL = "validTypings is all of its axioms together"

AXIOMS = [name for name in vars(conditions) if name.endswith("_axiom")]
IMPLIED = {
    "MatchingOpenRest_axiom": "three empty sets always meet it",
    "PartitionNeigh_axiom": "a node's triples always have a partition",
    "ProofWitness_axiom": "the proof that meets the later axioms meets this one",
}
"""Under `z`, leaving out one of these changes no value of `validTypings`."""

_MAX_PAIRS = 6
"""A universe with more pairs of node and label than this has too many typings to go through."""

_VALID, _INVALID = 2, 6
"""How many typings of each kind are tried in a universe."""


class Composition:
    """The claim that `validTypings` is the conjunction of an edition's axioms on it."""

    def __init__(
        self,
        pool: UniversePool,
        paper: Paper,
        reading: Interpretation,
        substitution: Substitution = bare_validity,
    ) -> None:
        self.pool, self.paper, self.reading, self.substitution = pool, paper, reading, substitution
        supposing = _without_validity(paper)
        self.text, scope = supposing.text(parse("box", "m: TypingMap"), {})
        axioms = [
            _simplified(supposing.claim(_at_the_typing(item), scope), frozenset())
            for paragraph in paper.paragraphs
            if is_validity_axiom(paper, paragraph) and not paragraph.withdrawn
            for item in paragraph.items
        ]
        self.is_valid = paper.term(parse("zed", r"m.t \in validTypings(m.G, m.S)")[0], scope)
        self._typings = cache(lambda number: list(_near_the_edge(self._validity(number))))
        self.goal = predicate("agree", predicate(r"\land", *axioms), self.is_valid)

    def run(self, universes: Iterable[int] | None = None) -> Tally:
        """Tries some typings in each universe, up to the first failure."""
        tally = Tally()
        for number in self._universes() if universes is None else universes:
            z = self._evaluator(number)
            try:
                for binding in self._typings(number):
                    tally.tried += 1
                    variables = self._variables(binding)
                    if z.truth(self.goal.args[0], variables) is None:
                        tally.undecided += 1
                    elif isinstance(outcome := judge(z, self.goal, variables), str):
                        tally.failure = Failure(variables, outcome)
                        return tally
                    else:
                        tally.non_vacuous[binding] = bool(outcome)
            except Undecided:
                tally.undecided += 1
            except TranscriptionError as error:
                tally.failure = Failure({}, str(error))
                return tally
        return tally

    def notices_without(self, axiom: str) -> bool:
        """Whether `run` fails once this function of conditions.py is true of everything."""
        faulty = Composition(self.pool.with_no_answers(), self.paper, self.reading)
        for number in self._universes():
            with suppress(Undecided):
                right = self._in_python(number, self._typings(number))
                with patch.object(conditions, axiom, lambda *_: True):
                    differs = faulty._in_python(number, self._typings(number)) != right
                    if differs and faulty.run([number]).failure:
                        return True
        return False

    def _in_python(self, number: int, typings: list[Binding]) -> list[Truth]:
        z = self._evaluator(number)
        return [z.truth(self.is_valid, self._variables(binding)) for binding in typings]

    def _variables(self, binding: Binding) -> Variables:
        return dict(zip(self.text.variables, binding, strict=True))

    def _universes(self) -> range:
        return range(self.pool.size.universes)

    def _evaluator(self, number: int) -> Evaluator:
        return self.pool.evaluator(self.paper, number, self.reading, self.substitution)

    def _validity(self, number: int) -> dict[Binding, bool]:
        """Each typing of a universe's graph and schema, and whether the engine has it valid."""
        z = self.pool.evaluator(self.paper, number, self.reading, None)
        G, S = (z.universe.samples(member_type(self.paper, of))[0] for of in ("Graph", "Schema"))
        nodes = {n for s, _, o in G for n in (s, o)}
        if len(nodes) * len(S) > _MAX_PAIRS:
            return {}
        if not z.has(self.paper.source("typings"), (G, S), {}):
            return {}
        found = {}
        for t in ordered(z.python.apply("typings", (G, S))):
            variables = self._variables((G, S, t))
            if every(z.truth(goal, variables) for goal in self.text.goals):
                found[G, S, t] = bool(z.truth(self.is_valid, variables))
        return found


def _near_the_edge(validity: dict[Binding, bool]) -> Iterator[Binding]:
    """The valid typings that assert most, and the invalid ones nearest to them.

    A typing drawn at random is invalid for several reasons at once, so it would hide a fault.
    For each assertion there follows the valid typing that makes it with the fewest others.
    """
    asserted = {
        (G, S, t): {(n, v) for n, verdicts in t for v in verdicts if v.tag == "assert"}
        for G, S, t in validity
    }
    valid = sorted(filter(validity.get, validity), key=lambda each: -len(asserted[each]))
    yield from valid[:_VALID]
    centres = [asserted[each] for each in valid[:_VALID]] or [set()]
    invalid = [each for each in validity if not validity[each]]
    invalid.sort(key=lambda each: min(len(asserted[each] ^ centre) for centre in centres))
    yield from invalid[:_INVALID]
    tried: set[ZValue] = set()
    for each in reversed(valid[_VALID:]):
        if not asserted[each] <= tried:
            tried |= asserted[each]
            yield each


def _without_validity(paper: Paper) -> Paper:
    """Each axiom supposes that t is valid. That is now the question, so it is taken out."""

    def supposes(item: Node) -> bool:
        return any(tree.op == "name" and tree.args[0] == "validTypings" for tree in walk(item))

    schema = paper.schemas[SUPPOSES_VALIDITY]
    weaker = replace(schema, items=tuple(item for item in schema.items if not supposes(item)))
    return Paper([weaker if p is schema else p for p in paper.paragraphs])


def _at_the_typing(axiom: Node) -> Node:
    """The axiom, about the graph, the schema and the typing of `m` alone."""
    if axiom.op != r"\forall":
        raise PaperError("an axiom on validTypings is not about every valid typing")
    text, body = axiom.args
    return node(r"\forall", (*text, *parse("zed", r"G = m.G \land S = m.S \land t = m.t")), body)


def _simplified(formula: Term, assumed: frozenset[object]) -> Term:
    """The same formula, made quicker to evaluate.

    A schema repeats those that it includes, and the repeats are dropped. `∀` becomes `¬∃¬`, so that
    the search tests the body as soon as it can, and skips the variables that the body ignores.
    """
    if formula.op not in (r"\forall", r"\exists"):
        return formula
    text, body = formula.args
    goals: list[Term] = []
    for goal in text.goals + (conjuncts(body) if formula.op == r"\exists" else ()):
        if goal.canonical not in assumed:
            goals.append(_simplified(goal, assumed))
            assumed |= {goal.canonical}
    inner = SchemaText(text.variables, tuple(goals))
    if formula.op == r"\exists":
        return predicate(r"\exists", inner, predicate(r"\land"))
    rest = [_simplified(part, assumed) for part in conjuncts(body) if part.canonical not in assumed]
    counterexample = predicate(r"\exists", inner, predicate(r"\lnot", predicate(r"\land", *rest)))
    return predicate(r"\lnot", counterexample)
