"""Each definition in turn is given an arbitrary meaning, which no shortcut can have foreseen."""

import random
from collections import Counter

import pytest

from own_readings import interpretation, written
from running import corpus
from shacl_oracle import InputError
from shacl_oracle.evaluation.engines import literal
from shacl_oracle.given import context
from shacl_oracle.replacing.names import replaceable
from shacl_spec.rdf import nodes
from shacl_spec.readings import PROFILES

QUESTIONS = 4
"""For each definition and profile."""

DISTURBED = """
from zlib import crc32

def canonical(x):
    if isinstance(x, Context):
        return ""
    if isinstance(x, frozenset | dict):
        return sorted(map(repr, map(canonical, x.items() if isinstance(x, dict) else x)))
    if isinstance(x, tuple):
        return [*map(canonical, x)]
    names = getattr(x, "__match_args__", None)
    return x if names is None or "variables" in names else [canonical(vars(x)[n]) for n in names]

def disturbed(result, *arguments):
    '''One time in three, and by all of the arguments, a truth is turned or a set loses a member.'''
    if crc32(repr(canonical(arguments)).encode()) % 3:
        return result
    if isinstance(result, frozenset):
        return result - {*sorted(result, key=lambda x: repr(canonical(x)))[:1]}
    return not result if isinstance(result, bool) else result
"""


def source(found):
    if found.kind == "schema":
        call = f"disturbed(original.{found.name}.holds(self, ctx), self)"
        return f"{DISTURBED}\nclass {found.name}:\n    def holds(self, ctx): return {call}"
    return f"{DISTURBED}\ndef {found.name}(*a): return disturbed(original.{found.name}(*a), *a)"


@pytest.mark.slow
def test_the_wrapped_run_still_gives_the_bare_verdicts(tmp_path):
    questions = [case.question for case in corpus()]
    small = [q for q in questions if len(nodes(q.graph)) * len(q.schema) <= 2 >= len(q.graph)]
    chance, seen = random.Random(0), Counter()
    for found in replaceable().values():
        path = written(tmp_path, source(found))
        for profile in ("z", "shex-2"):
            reading = interpretation(profile, path)
            for q in chance.sample(small, QUESTIONS):
                try:
                    wrapped = literal.answer(q, reading, 20_000).verdict
                    bare = wrapped == "undecided" or literal.answer_in(context(reading), q).verdict
                except InputError:  # a partial function was led outside its domain
                    seen["error"] += 1
                    continue
                assert bare in (True, wrapped), (found.name, profile, q)
                changed = wrapped != literal.answer(q, PROFILES[profile]).verdict
                seen["undecided" if bare is True else "changed" if changed else "same"] += 1
    assert seen["changed"] > 8 * QUESTIONS
