"""Each built-in reading, restated as a file, must give the verdicts of its switch."""

import ast
import re
from collections import Counter
from functools import cache

import pytest

from own_readings import interpretation, written
from running import corpus
from shacl_oracle.core.interpretations import changes
from shacl_oracle.core.model import diverge
from shacl_oracle.evaluation.engines import literal
from shacl_oracle.evaluation.engines.reading_cache import ReadingCache
from shacl_oracle.replacing.names import mentioned, replaceable, spec_sources
from shacl_spec.readings import PROFILES

Z, STEPS = PROFILES["z"], 100_000
IN_THE_QUESTION = {"recursion", "focus"}
"""These say what a verdict is, which the paper does not define, so they sit in no Z name."""
RESTATABLE = [change for change in changes(Z) if change.point not in IN_THE_QUESTION]
IDLE_UNDER_Z = {"reachability=reflexive", "matches=value"}


@cache
def definitions():
    """The source of each function and replaceable schema, and the helpers that it calls."""
    return {
        node.name: (ast.unparse(node), mentioned(node))
        for text in spec_sources().values()
        for node in ast.parse(text).body
        if isinstance(node, ast.FunctionDef) or getattr(node, "name", "") in replaceable()
    }


def restated(point, reading):
    """Copies of the definitions that consult the point, with the reading written in its place."""
    switch, known = f"ctx.reading.{point.replace('-', '_')}", definitions()
    copied = {name for name, (source, _) in known.items() if re.search(rf"{switch}\b", source)}
    while more := {n for n in known if known[n][1] & (copied - {*replaceable()})} - copied:
        copied |= more
    reached = copied & {*replaceable()}
    while more := {n for caller in reached for n in known[caller][1] & copied} - reached:
        reached |= more
    source = "\n\n".join(known[name][0] for name in sorted(reached))
    source = re.sub(rf"\b\w+\.({'|'.join(reached)})\(", r"\1(", source)
    return re.sub(rf"{switch}\b", repr(reading), source)


@cache
def built_in(case):
    return ReadingCache(case.question, STEPS)


def compared(own, switched, cases):
    seen = Counter()
    for case in cases:
        wanted = built_in(case).answer(switched).verdict
        got = literal.answer(case.question, own, STEPS).verdict
        assert not diverge(got, wanted), case.id
        seen["undecided" if "undecided" in (got, wanted) else "same"] += 1
        seen["changed"] += got == wanted and diverge(got, built_in(case).answer(Z).verdict)
    return seen


def telling(change):
    """The cases that were written to tell the point's readings apart."""
    return [c for c in corpus() if any(change.point in name for name in c.expect)]


@pytest.mark.parametrize("change", RESTATABLE, ids=str)
def test_a_copy_with_the_reading_written_in(change, tmp_path):
    own = interpretation("z", written(tmp_path, restated(*change)))
    seen = compared(own, Z.but(*change), telling(change)[:12] + corpus()[::50])
    assert seen["same"] >= 10
    assert seen["changed"] or str(change) in IDLE_UNDER_Z


@pytest.mark.slow
@pytest.mark.parametrize("change", RESTATABLE, ids=str)
def test_the_same_on_more_of_the_corpus(change, tmp_path):
    own = interpretation("z", written(tmp_path, restated(*change)))
    assert compared(own, Z.but(*change), telling(change) + corpus()[::6])["same"] > 60


AS_A_USER_WOULD = {
    "negation=local": """
        def AssertShape_axiom(ctx, b):
            return not_(whenAsserted(ctx, b))
    """,
    "in-triple-constr=never": """
        def inTripleConstr(ctx, S):
            return set()
    """,
    "well-definedness=unchecked": "SchemaWD = lambda ctx, S: SchemaWF(S)",
    "one-of=exactly-one": """
        from shacl_spec.beyond.rivals import unrivalled

        def OneOfNodes_axiom(ctx, o):
            return unrivalled(ctx, o, o.R)
    """,
    "value-priority=none": """
        class OutgoingTriples:
            def holds(self, ctx):
                for x, X in self.wm.items():
                    if isinstance(x, out):
                        yield x in Matching(ctx, self.G, self.n, self.t, X, self.S)
    """,
}


@pytest.mark.parametrize("spelled", AS_A_USER_WOULD)
def test_a_restatement_in_other_words(spelled, tmp_path):
    change = next(change for change in RESTATABLE if str(change) == spelled)
    own = interpretation("z", written(tmp_path, AS_A_USER_WOULD[spelled]))
    assert compared(own, Z.but(*change), telling(change)[:20] + corpus()[::25])["changed"]
