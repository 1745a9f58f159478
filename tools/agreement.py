"""Holds the solver against the transcription on generated questions.

Each question is put under `repaired`, under another profile, and under a random interpretation.
"""

import argparse
import random
import sys
from collections import Counter

from shacl_oracle import engines, strategies
from shacl_oracle.generator.drawing import batches, sample
from shacl_oracle.interpretations import changes, spell
from shacl_oracle.limits import SEARCH_BUDGET
from shacl_oracle.model import Question
from shacl_oracle.output.printer import show_question
from shacl_oracle.output.tables import table
from shacl_oracle.work import stream
from shacl_spec.readings import PROFILES, Interpretation

OUTCOMES = ("agree", "disagree", "solver undecided", "literal undecided")
OLDER = ("z", "draft-2015-06", "draft-2015-11")


def outcome(question: Question, reading: Interpretation) -> str:
    verdicts = []
    for engine in ("solver", "literal"):
        verdicts.append(engines.answer(question, reading, SEARCH_BUDGET, engine).verdict)
        if verdicts[-1] == "undecided":
            return f"{engine} undecided"
    if verdicts[0] == verdicts[1]:
        return "agree"
    print(spell(reading), verdicts, show_question(question), file=sys.stderr)
    return "disagree"


def in_a_batch(batch: tuple[str, int]) -> tuple[Counter[tuple[str, str]], set[str]]:
    chance, counts, agreed = random.Random(batch[0]), Counter[tuple[str, str]](), set()
    for question in sample(strategies.questions(), *batch):
        mixed = PROFILES[chance.choice(("z", "repaired"))]
        for change in chance.sample(changes(mixed), 3):
            mixed = mixed.but(*change)
        older = chance.choice(OLDER)
        readings = {"repaired": PROFILES["repaired"], older: PROFILES[older], "random": mixed}
        found = {name: outcome(question, reading) for name, reading in readings.items()}
        counts.update(found.items())
        if found["repaired"] == "agree":
            agreed.add(repr(show_question(question)))
    return counts, agreed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--examples", type=int, default=250_000)
    parser.add_argument("--seed", type=int, default=5)
    parser.add_argument("--jobs", type=int, default=-1)
    options = parser.parse_args()
    counts, distinct = Counter[tuple[str, str]](), set[str]()
    pieces = batches(options.seed, options.examples, 1000)
    for found, agreed in stream(in_a_batch, pieces, options.jobs, "Comparing"):
        counts += found
        distinct |= agreed
    rows = [[n, *(f"{counts[n, o]:,}" for o in OUTCOMES)] for n in ("repaired", *OLDER, "random")]
    print(table(["interpretation", *OUTCOMES], rows, "markdown"))
    print(f"{len(distinct):,} of the questions that agree under repaired are distinct.")
    sys.exit(any(found == "disagree" for _, found in counts))


if __name__ == "__main__":
    main()
