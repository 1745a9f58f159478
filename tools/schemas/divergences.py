"""Given only the schema of a question that is known to diverge, does `hunt` find a divergence?"""

import random
from collections import Counter
from itertools import combinations

import shacl_oracle as oracle
from shacl_oracle.core.interpretations import BASELINES, changes, parse_interpretation
from shacl_oracle.core.model import diverge
from shacl_oracle.evaluation.engines.reading_cache import verdicts_of
from shacl_oracle.formats.output.tables import table
from shacl_oracle.studies.generator.survey import drawn_questions
from shacl_spec.readings import PROFILES

GENERATED = 400
_PAIRS = [
    *combinations(PROFILES, 2),
    *((a, f"{a}+{change}") for a in (*BASELINES, "shex-2") for change in changes(PROFILES[a])),
]


def _of_the_corpus():
    """Each pair of a case's expectations that differ."""
    for case in oracle.load_cases():
        for (a, x), (b, y) in combinations(case.expect.items(), 2):
            if diverge(x, y):
                yield case, a, b, {x, y}


def _generated(seed):
    """For each question, one pair of the interpretations that differ on it.

    A point is drawn evenly, or the few that change nearly every verdict would crowd the rest out.
    """
    chance, drawn = random.Random(seed), Counter()
    for number, question in enumerate(drawn_questions(seed, GENERATED)):
        verdict = verdicts_of(question, 5_000)
        pairs = {pair: {verdict(parse_interpretation(name)) for name in pair} for pair in _PAIRS}
        if differing := [pair for pair, verdicts in pairs.items() if diverge(*verdicts)]:
            pair = min(differing, key=lambda pair: (drawn[pair], chance.random()))
            drawn[pair] += 1
            yield oracle.as_case(question, id=f"generated-{number}"), *pair, pairs[pair]


def measure(options):
    rows = []
    for source, known in (("corpus", _of_the_corpus()), ("generated", _generated(options.seed))):
        tried, found, seen = Counter(), Counter(), set()
        for case, a, b, verdicts in known:
            if options.only not in case.id or (key := (case.schema, case.shape, a, b)) in seen:
                continue
            seen.add(key)
            kind = "conforms and fails" if verdicts == {"conforms", "fails"} else "other verdicts"
            shape = None if case.also else case.shape
            hit = oracle.hunt_schema(case.schema, a, b, shape=shape, seed=options.seed)
            tried[kind] += 1
            found[kind] += bool(hit)
            if not hit:
                print(f"Missed: {case.id}, {a} and {b}", flush=True)
                print(oracle.show(case) * options.verbose, end="")
        rows += [[source, kind, tried[kind], found[kind]] for kind in sorted(tried)]
    print(table(["questions", "known to give", "hunts", "found"], rows, "markdown"))
    return all(found >= 0.95 * tried for *_, tried, found in rows)
