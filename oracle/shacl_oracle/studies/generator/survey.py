"""Everything that the reports say about generated questions, as one JSON value."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from itertools import combinations

from shacl_oracle.core.expressions import size
from shacl_oracle.core.interpretations import BASELINES, Change, changes
from shacl_oracle.core.model import Json, Question, diverge
from shacl_oracle.core.parallel import spread
from shacl_oracle.evaluation.engines.reading_cache import verdicts_of
from shacl_oracle.studies.generator import exhaustive, strategies
from shacl_oracle.studies.generator.drawing import batches, sample
from shacl_oracle.studies.generator.laws.checking import check_laws
from shacl_spec.rdf import nodes
from shacl_spec.readings import PROFILES, Interpretation
from shacl_spec.verdict import VERDICTS

EXAMPLES = 1000
MASK_WITNESSES = 20
LAW_PAIRS = 4
"""A law adds a node and a label, and the literal engine tries 2 ** (nodes * labels) typings."""

_CHANGES = [(name, change) for name in BASELINES for change in changes(PROFILES[name])]
_COLUMNS = [*PROFILES.values(), *(PROFILES[name].but(*change) for name, change in _CHANGES)]


def drawn_questions(seed: int, examples: int, jobs: int = 1) -> list[Question]:
    return [q for batch in spread(_batch, batches(seed, examples), jobs) for q in batch]


def _batch(batch: tuple[str, int]) -> list[Question]:
    return sample(strategies.questions(), *batch)


def survey(questions: Sequence[Question], jobs: int = 1, progress: bool = False) -> Json:
    rows = spread(_verdicts, questions, jobs, "Evaluating a sample" if progress else None)

    def pairs(a: Interpretation, b: Interpretation) -> list[tuple[str, str]]:
        i, j = _COLUMNS.index(a), _COLUMNS.index(b)
        return [(row[i], row[j]) for row in rows]

    points, witnesses = [], []
    for name, change in _CHANGES:
        verdicts = pairs(PROFILES[name], PROFILES[name].but(*change))
        points.append({"baseline": name, **change._asdict(), **_rate(verdicts)})
        differing = [q for q, pair in zip(questions, verdicts, strict=True) if diverge(*pair)]
        witnesses.append((name, change, sorted(differing, key=size)[:MASK_WITNESSES]))
    masks = spread(_masks, witnesses, jobs, "Looking for masks" if progress else None)
    mix = {name: Counter(row[i] for row in rows) for i, name in enumerate(PROFILES)}
    return {
        "mix": {name: {v: counts[v] for v in VERDICTS} for name, counts in mix.items()},
        "points": [point | mask for point, mask in zip(points, masks, strict=True)],
        "profile_pairs": [
            {"a": a, "b": b, **_rate(pairs(PROFILES[a], PROFILES[b]))}
            for a, b in combinations(PROFILES, 2)
        ],
        **laws(questions, jobs, progress),
    }


def _verdicts(question: Question) -> list[str]:
    return list(map(verdicts_of(question), _COLUMNS))


def _rate(pairs: Sequence[tuple[str, str]]) -> Json:
    return {
        "differ": sum(diverge(*pair) for pair in pairs),
        "undecided": sum("undecided" in pair for pair in pairs),
        "total": len(pairs),
    }


def _masks(task: tuple[str, Change, list[Question]]) -> Json:
    """The other changes under which this one alters none of its witnesses' verdicts."""
    name, change, witnesses = task
    base = PROFILES[name]
    caches = list(map(verdicts_of, witnesses))

    def hidden(start: Interpretation, verdict: Callable[[Interpretation], str]) -> bool:
        return verdict(start) == verdict(start.but(*change)) != "undecided"

    others = [other for other in changes(base) if other.point != change.point and witnesses]
    masking = [other for other in others if all(map(partial(hidden, base.but(*other)), caches))]
    return {"witnesses": len(witnesses), "masked_by": list(map(str, masking))}


def law_questions(questions: Sequence[Question]) -> list[Question]:
    """Every question of the smallest size, and those of these on which a law can be tried."""
    small = [
        q for q in questions if not q.also and len(nodes(q.graph)) * len(q.schema) <= LAW_PAIRS
    ]
    return [*exhaustive.up_to(exhaustive.SMALLEST), *small]


def laws(questions: Sequence[Question], jobs: int, progress: bool = False) -> Json:
    tried, every = law_questions(questions), len(law_questions([]))
    scope = {"size": exhaustive.SMALLEST, "exhaustive": every, "random": len(tried) - every}
    return {"law_scope": scope, "laws": check_laws(tried, jobs, progress)}
