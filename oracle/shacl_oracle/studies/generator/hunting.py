"""Looks for a question on which two interpretations differ."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from shacl_oracle.core.errors import InputError
from shacl_oracle.core.expressions import size
from shacl_oracle.core.interpretations import files_of, parse_interpretation
from shacl_oracle.core.limits import SEARCH_BUDGET
from shacl_oracle.core.model import Question
from shacl_oracle.core.parallel import stream
from shacl_oracle.evaluation.engines.reading_cache import ReadingCache
from shacl_oracle.studies.generator import exhaustive, strategies
from shacl_oracle.studies.generator.drawing import SEED, batches, sample
from shacl_oracle.studies.generator.intermediates import Comparable, check_definition, value_of
from shacl_oracle.studies.generator.rewriting import one_by_one
from shacl_oracle.studies.generator.shrinking import shrink
from shacl_spec.readings import Interpretation
from shacl_spec.syntax import Schema

EXAMPLES = 20_000
_PIECE = 20
_SHRUNK = 3
"""How many of a batch's differences are shrunk, since one may stop short of the smallest."""


@dataclass(frozen=True)
class Comparison:
    """Two interpretations, and the definition to compare if it is not the verdict.

    With `together`, only a joint question counts, and only if no pair of it differs alone.
    """

    a: Interpretation
    b: Interpretation
    on: str | None = None
    budget: int = SEARCH_BUDGET
    together: bool = False

    def values(self, question: Question) -> list[Comparable | None]:
        if self.on:
            sides, own = (self.a, self.b), bool(files_of(self.a) or files_of(self.b))
            return [value_of(self.on, question, side, self.budget, own) for side in sides]
        readings = ReadingCache(question, self.budget)
        verdicts = (readings.answer(side).verdict for side in (self.a, self.b))
        return [None if verdict == "undecided" else verdict for verdict in verdicts]

    def differs(self, question: Question) -> bool | None:
        """Whether the two interpretations differ on the question, or None if one is undecided."""
        x, y = self.values(question)
        if x is None or y is None:
            return None
        if x != y and self.together:
            alone = [replace(self, together=False).differs(q) for q in one_by_one(question)]
            return False if True in alone else None if None in alone else True
        return x != y


@dataclass(frozen=True)
class HuntOutcome:
    tried: int
    undecided: int
    witness: Question | None


def comparison_of(
    names: Sequence[str], on: str | None = None, budget: int | None = None, together: bool = False
) -> Comparison:
    a, b = map(parse_interpretation, names)
    if on is not None:
        check_definition(on)
    if on is not None and together:
        raise InputError(f"{on} does not depend on the pairs asked together; compare the verdict")
    return Comparison(a, b, on, SEARCH_BUDGET if budget is None else budget, together)


def hunt(
    comparison: Comparison,
    seed: int = SEED,
    examples: int = EXAMPLES,
    largest: int | None = None,
    jobs: int = 1,
    label: str | None = None,
) -> HuntOutcome:
    """Search for a difference among random questions, or among all up to the size `largest`."""
    if largest is None:
        return _at_random(comparison, seed, examples, jobs, label)
    if comparison.together:
        raise InputError("the exhaustive search has no joint questions")
    if not exhaustive.SMALLEST <= largest <= exhaustive.LARGEST:
        raise InputError(f"the size must be from {exhaustive.SMALLEST} to {exhaustive.LARGEST}")
    return _exhaustively(comparison, largest, jobs, label)


def _at_random(
    comparison: Comparison, seed: int, examples: int, jobs: int, label: str | None
) -> HuntOutcome:
    pieces = batches(seed, examples)
    return _first(stream(partial(_in_a_batch, comparison), pieces, jobs, label))


def _exhaustively(
    comparison: Comparison, largest: int, jobs: int, label: str | None
) -> HuntOutcome:
    """Try every question, the smaller first, so that a witness is as small as any in the scope."""

    def searches() -> Iterator[HuntOutcome]:
        for n in range(exhaustive.SMALLEST, largest + 1):
            families = list(exhaustive.families(n))
            pieces = [families[at : at + _PIECE] for at in range(0, len(families), _PIECE)]
            task = partial(_in_families, comparison)
            yield from stream(task, pieces, jobs, label and f"{label} of size {n}")

    return _first(searches())


def _first(searches: Iterable[HuntOutcome]) -> HuntOutcome:
    tried = undecided = 0
    for search in searches:
        tried, undecided = tried + search.tried, undecided + search.undecided
        if search.witness:
            return HuntOutcome(tried, undecided, search.witness)
    return HuntOutcome(tried, undecided, None)


def _in_a_batch(comparison: Comparison, batch: tuple[str, int]) -> HuntOutcome:
    return _among(comparison, sample(strategies.questions(together=comparison.together), *batch))


def _in_families(comparison: Comparison, families: list[tuple[Schema, int]]) -> HuntOutcome:
    return _among(comparison, [q for family in families for q in exhaustive.members(family)])


def _among(comparison: Comparison, questions: Sequence[Question]) -> HuntOutcome:
    outcomes = [comparison.differs(question) for question in questions]
    found = sorted((q for q, differs in zip(questions, outcomes, strict=True) if differs), key=size)
    shrunk = [shrink(q, lambda q: comparison.differs(q) is True) for q in found[:_SHRUNK]]
    return HuntOutcome(len(questions), outcomes.count(None), min(shrunk, key=size, default=None))
