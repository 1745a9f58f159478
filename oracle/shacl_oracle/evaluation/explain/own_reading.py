"""Explanations under a user's reading. They give values, and assume no definition's meaning."""

from collections.abc import Iterator
from dataclasses import replace

from shacl_oracle.core.interpretations import files_of
from shacl_oracle.core.model import Answer, Json, Question
from shacl_oracle.evaluation import definitions
from shacl_oracle.evaluation.definitions.arguments import EvalInputs
from shacl_oracle.evaluation.definitions.showing import text, typing, written
from shacl_oracle.evaluation.definitions.table import DEFINITIONS
from shacl_oracle.evaluation.engines import literal
from shacl_oracle.evaluation.explain.words import Words, shortened
from shacl_oracle.replacing.files import replaced_by
from shacl_oracle.replacing.transcription import blaming_the_files
from shacl_spec import verdict, welldefined, wellformed
from shacl_spec.readings import Interpretation
from shacl_spec.toolkit import Undefined

_WHERE_ALL_SHOWS = ("SchemaWF", "SchemaWD", "MatchingOpenRest", "AssertShape", "validTypings")
"""A change to any definition that reaches a verdict shows in one of these."""


def explain(
    question: Question, answer: Answer, reading: Interpretation, steps: int, words: Words
) -> Json:
    question = literal.as_the_reading_sees_it(question, reading) or question
    with blaming_the_files(reading):
        return {"summary": _summary(question, answer, reading, steps, words)}


def _summary(q: Question, answer: Answer, reading: Interpretation, steps: int, words: Words) -> str:
    spec, ctx = literal.under(reading, verdict), literal.context(reading, steps)
    asked = " and ".join(f"{words.name(T)} at {text(n, words)}" for n, T in dict.fromkeys(q.pairs))
    brave = reading.recursion == "brave"
    match answer.verdict:
        case "ill-formed":
            sets = literal.under(reading, wellformed)
            broken = [name for name in ("SchemaUL", "SchemaRD") if not vars(sets)[name](q.schema)]
            return f"The schema is not in {' or in '.join(['SchemaWF', *broken])}."
        case "ill-defined" if words.shex:
            return "The translation of the schema is not in SchemaWD."
        case "ill-defined":
            labels = text(literal.under(reading, welldefined).negshapes(ctx, q.schema), words)
            return f"The schema is not in SchemaWD, and negshapes is {shortened(labels)}."
        case "fails" if brave:
            return f"No valid typing asserts {asked}."
        case "fails":
            return f"A typing that recursion={reading.recursion} keeps does not assert {asked}."
        case "conforms" if words.shex:
            return f"A valid typing asserts {asked}."
        case "conforms":
            strangers = [n for n, _ in q.pairs if not spec.PointedGraph(q.graph, n)]
            ctx, G, S = spec.focus.admitting(ctx, strangers), q.graph, q.schema
            typings = spec.typings(ctx, G, S) if brave else spec.recursion.keptTypings(ctx, G, S)
            asserting = (t for t in typings if spec.asserts(t, q.pairs))
            t = next(t for t in asserting if spec.validTypings(ctx, G, S, t) is True)
            return f"The typing {shortened(typing(t, words))} is valid, and asserts {asked}."
    gap = spec.decide(ctx, q.schema, q.graph, q.node, q.shape, q.also).cause
    assert isinstance(gap, Undefined)
    argument = words.arguments(gap.argument)
    return f"{gap.function}({argument}) has no value."


def differing_definitions(
    question: Question, a: Interpretation, b: Interpretation, points: set[str], steps: int
) -> Iterator[Json]:
    """In order, the definitions seen to differ, where a user's reading is on either side.

    Each side gives its own arguments, since the other's may mean nothing to it.
    """
    files = {*files_of(a), *files_of(b)}
    replaced = {name.removesuffix("_axiom") for file in files for name in replaced_by(file)}
    question = literal.as_the_reading_sees_it(question, a if files_of(a) else b) or question
    scope = replace(EvalInputs.around(question, None), every_typing=True)
    for name, definition in DEFINITIONS.items():
        if not (name in (*replaced, *_WHERE_ALL_SHOWS) or points.intersection(definition.points)):
            continue
        x, y = (definitions.rows(definition, scope, reading, steps) for reading in (a, b))
        if isinstance(x, str) or isinstance(y, str):
            continue
        for argument, (words, _) in (x | y).items():
            absent = words, False if definition.is_set else "no value"
            before, after = (written(side.get(argument, absent)[1]) for side in (x, y))
            if before != after:
                values = [shortened(before), shortened(after)]
                yield {"name": name, "argument": shortened(words), "values": values}
                break
