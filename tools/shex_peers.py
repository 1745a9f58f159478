"""Measures the three ShEx validators: the readings that they implement, and their differences
from `shex-2` on the corpus and on generated questions. It exits with 1 if a difference of shex.js
on a generated question is unexplained.
"""

import argparse
from collections import Counter
from dataclasses import replace
from functools import cache
from pathlib import Path

from shacl_oracle import load_cases
from shacl_oracle.core.expressions import children, included_properties
from shacl_oracle.core.interpretations import parse_interpretation
from shacl_oracle.core.model import EXAMPLE, Question, diverge
from shacl_oracle.evaluation import engines
from shacl_oracle.formats.output.tables import table
from shacl_oracle.studies.grading.closest import SHEX_POINTS
from shacl_oracle.studies.grading.graded_replies import GradedReply
from shacl_oracle.studies.grading.session import Session, generated, questions_of
from shacl_oracle.studies.grading.validators import Validator
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import Iri
from shacl_spec.readings import POINTS, PROFILES, Interpretation

VALIDATORS = {
    "PyShEx": "pyshex",
    "pyrudof": "pyrudof",
    "shex.js": ["node", Path(__file__).parents[1] / "adapters/shexjs/adapter.js"],
}
UNEXPLAINED = "unexplained"


def graded(name: str, questions: dict[str, Question]) -> Session:
    session = Session(Validator(VALIDATORS[name], 10, 2), "shex-2", None, shex=True, explain=False)
    session.ask(questions)
    if error := session.grading["start_error"]:
        raise SystemExit(f"{name} did not start:\n{error}")
    return session


def reading_of(point: str, session: Session) -> str:
    """Of the replies on which the point decides `shex-2`'s verdict, how many each reading gives."""
    readings = {r: PROFILES["shex-2"].but(point, r) for r in POINTS[point].readings}
    given, deciding = Counter(dict.fromkeys(readings, 0)), 0
    for graded in session.replies:
        if graded.outcome in ("passed", "failed"):
            verdicts = {r: _verdict(graded.question, at) for r, at in readings.items()}
            if diverge(*verdicts.values()):
                deciding += 1
                given.update(r for r in readings if verdicts[r] == graded.reply.verdict)
    (best, most), (_, second), *_ = given.most_common()
    return f"{best} {most} of {deciding} ({second})" if most > second else "cannot tell"


def kind(graded: GradedReply, own: Interpretation) -> str:
    """How a reply stands to the verdict of `shex-2`, given the validator's own reading."""
    q = graded.question
    if graded.outcome == "passed" and diverge(_verdict(q, own), graded.expected):
        return "passed, against its own reading"
    if graded.outcome != "failed":
        return graded.outcome
    if graded.readings:
        return "+".join(graded.readings)
    if _verdict(q, own) == "ill-defined" != _verdict(_without_double_negations(q), own):
        return "NOT and EXTRA cancel on a cycle"
    return f"perhaps {graded.differences[0]}" if graded.differences else UNEXPLAINED


@cache
def _verdict(question: Question, reading: Interpretation) -> str:
    return engines.answer(question, reading).verdict


def _without_double_negations(question: Question) -> Question:
    """Make each negated reference on an included property a plain one on another property."""

    def rewritten(x: s.ShapeExpr, included: frozenset[Iri]) -> s.ShapeExpr:
        if isinstance(x, s.triple) and isinstance(x.dtc.C, c.nor | c.nand):
            plain = c.DirectedTripleConstraint(c.nop(Iri(EXAMPLE + "other")), c.or_(x.dtc.C.Ts))
            return replace(x, dtc=plain) if x.dtc.dp.p in included else x
        inner = tuple(rewritten(part, included) for part in children(x))
        if isinstance(x, s.repetition):
            return replace(x, x=inner[0])
        return replace(x, xs=inner) if inner else x

    rules = tuple(
        (T, replace(d, x=rewritten(d.x, included_properties(d))), conditions)
        for T, d, conditions in question.schema
    )
    return replace(question, schema=rules)


def show(title: str, sessions: dict[str, Session]) -> dict[str, Counter[str]]:
    tallies, notes = {}, []
    for name, session in sessions.items():
        own = session.grading["shex_reading"]
        found = {graded.case: kind(graded, parse_interpretation(own)) for graded in session.replies}
        tallies[name] = Counter(found.values())
        unexplained = ", ".join(case for case in found if found[case] == UNEXPLAINED)
        notes.append(f"{name} reads ShEx as {own}. Unexplained: {unexplained or 'none'}.")
    first = ["passed", "unsupported", "undecided", "crashed", UNEXPLAINED]
    kinds = first + sorted({kind for counts in tallies.values() for kind in counts} - set(first))
    rows = [[kind, *(counts[kind] for counts in tallies.values())] for kind in kinds]
    print(table([title, *sessions], rows, "markdown"), *notes, "", sep="\n")
    return tallies


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--examples", type=int, default=1000, help="generated questions")
    parser.add_argument("--seed", type=int)
    parser.add_argument("--only", choices=VALIDATORS)
    options = parser.parse_args()
    names = [options.only] if options.only else list(VALIDATORS)

    cases = questions_of(load_cases())
    sessions = {name: graded(name, cases) for name in names}
    rows = [
        [point, *(reading_of(point, sessions[name]) for name in names)] for point in SHEX_POINTS
    ]
    print(table(["point", *names], rows, "markdown"))
    show(f"{len(cases):,} cases", sessions)

    drawn = generated(options.examples, options.seed)
    tallies = show(f"{len(drawn):,} generated", {name: graded(name, drawn) for name in names})
    shexjs = tallies.get("shex.js", Counter())
    return int(shexjs[UNEXPLAINED] + shexjs["crashed"] > 0)


if __name__ == "__main__":
    raise SystemExit(main())
