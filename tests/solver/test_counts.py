"""The matcher on more triples than the transcription can take, against all the bags that match."""

from collections import Counter
from itertools import product
from operator import add, le
from random import Random

import pytest

from shacl_oracle.core.limits import DEFAULT_BUDGET
from shacl_oracle.evaluation.engines.solver.counts import most, threshold
from shacl_oracle.evaluation.engines.solver.expressions import compile_expression
from shacl_oracle.evaluation.engines.solver.matching import Matcher
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import Iri
from shacl_spec.readings import PROFILES
from shacl_spec.toolkit import Budget

BITS = {
    c.DirectedTripleConstraint(c.nop(Iri("p")), c.or_((T,))): 1 << i for i, T in enumerate("TUV")
}
BOUNDS = [(1, 1), (0, 1), (0, None), (1, None)] * 3
BOUNDS += [(0, 0), (2, 2), (0, 2), (2, 3), (3, 5), (2, None), (4, None)]
LIMIT = (12, 7)
"""How many triples each of two classes can have."""
NONE = (0, 0)


def expression(chance, leaves):
    low, high = chance.choice(BOUNDS)
    bounds = low, c.unbound() if high is None else c.maxCard(high)
    if chance.random() < (0.4 if leaves > 1 else 0.1):
        return s.repetition(expression(chance, leaves), bounds)
    if leaves == 1:
        return s.triple(chance.choice(list(BITS)), bounds)
    left = chance.randrange(1, leaves)
    form = chance.choice([s.group, s.someOf, s.oneOf])
    return form((expression(chance, left), expression(chance, leaves - left)))


def sums(these, those):
    found = {tuple(map(add, a, b)) for a in these for b in those}
    return {counts for counts in found if all(map(le, counts, LIMIT))}


def matching(x, classes, reading, barred, path=()):
    """Every pair of counts within the limit that matches, straight from the inference rules."""
    if isinstance(x, s.triple):
        ranges = [
            range(n + 1 if bits & BITS[x.dtc] else 1)
            for n, bits in zip(LIMIT, classes, strict=True)
        ]
        return {counts for counts in product(*ranges) if c.inBounds(sum(counts), x.c)}
    if isinstance(x, s.repetition):
        body, found, after = matching(x.x, classes, reading, barred, (*path, 0)), set(), {NONE}
        for k in range(sum(LIMIT) + 1):
            if c.inBounds(k, x.c) and (k or reading.repeat_zero == "allowed"):
                after -= found  # fewer iterations have already led on from those
                found |= after
            after = sums(after, body)
        return found
    parts = [matching(part, classes, reading, barred, (*path, i)) for i, part in enumerate(x.xs)]
    if isinstance(x, s.group):
        return sums(*parts)
    if isinstance(x, s.someOf):
        return parts[0] | parts[1]
    if reading.one_of == "exactly-one":
        return parts[0] ^ parts[1]
    return {counts for i, part in enumerate(parts) if not barred((*path, i)) for counts in part}


def trial(seed):
    chance = Random(seed)
    x, classes = expression(chance, chance.randint(2, 5)), sorted(chance.sample(range(1, 8), 2))
    reading = PROFILES[chance.choice(["z", "draft-2015-11", "repaired"])]

    def barred(branch):
        return Random(f"{seed}{branch}").random() < 0.3

    known = matching(x, classes, reading, barred)
    pattern, matcher = compile_expression(x, reading, dict(BITS)), Matcher(Budget(DEFAULT_BUDGET))
    everything = list(product(*(range(n + 1) for n in LIMIT)))
    for i, bits in enumerate(classes):
        enough, room = max(threshold(pattern, bits), 1), most(pattern, bits)
        assert all(counts[i] <= room for counts in known), seed
        for counts in everything:
            capped = (*counts[:i], min(counts[i], enough), *counts[i + 1 :])
            assert (counts in known) == (capped in known), seed
    for counts in chance.sample(everything, 3) + chance.sample(sorted(known), min(len(known), 3)):
        bag = tuple((bits, n) for bits, n in zip(classes, counts, strict=True) if n)
        assert bool(matcher.unbarred(pattern, bag, barred)) == (counts in known), (seed, counts)
        yield counts in known


@pytest.mark.parametrize("size", [50, pytest.param(1000, marks=pytest.mark.slow)])
def test_random_expressions(size):
    outcomes = Counter(outcome for seed in range(size) for outcome in trial(seed))
    assert min(outcomes[True], outcomes[False]) > size
