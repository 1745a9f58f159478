"""What accounts for two interpretations' different verdicts on one question."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from shacl_oracle.core.interpretations import differing_points, files_of, parse_interpretation
from shacl_oracle.core.limits import LARGE_SCHEMA
from shacl_oracle.core.model import Answer, Json, Question, Result
from shacl_oracle.core.point_search import moved, reading_of
from shacl_oracle.evaluation.definitions.arguments import EvalInputs, NotWellDefined
from shacl_oracle.evaluation.definitions.showing import text
from shacl_oracle.evaluation.definitions.table import DEFINITIONS
from shacl_oracle.evaluation.explain import Explainer, own_reading
from shacl_oracle.evaluation.explain.cause import Quote
from shacl_oracle.evaluation.explain.responsible_points import responsible_points
from shacl_oracle.evaluation.explain.words import LIST_LIMIT, Words, shortened
from shacl_spec.conditions import ValidTypingNodeLabel
from shacl_spec.rdf import nodes
from shacl_spec.readings import Interpretation
from shacl_spec.toolkit import Function, OutOfBudget, OutsideDomain
from shacl_spec.typings import Typing
from shacl_spec.wellformed import SchemaWF

Explainers = Callable[[Interpretation], Explainer]

_STEPS = 200_000
_CONSTRAINTS = 10
_TRUTH_VALUES = {"true", "false", "undefined"}


def difference(
    question: Question, first: Result, second: Result, budget: int | None, explainer: Explainers
) -> Json:
    """The fewest points that turn the first verdict into the second, and where they show."""
    a, b = (parse_interpretation(result.interpretation) for result in (first, second))
    engine = "literal" if first.engine == second.engine == "literal" else "solver"
    verdicts = first.verdict, second.verdict
    ((points, smallest),) = responsible_points(
        question, [question.node], (a, b), verdicts, budget, engine
    )
    between = moved(a, b, points)
    if len(question.schema) > LARGE_SCHEMA:
        changed = []  # no definition's value could be worked out within the steps
    elif files_of(a) or files_of(b):
        changed = [*own_reading.differing_definitions(question, a, between, {*points}, _STEPS)]
    else:
        changed = _changed(question, a, between, _certified(question, first, second, explainer))
    if Words(question.prefixes, question.origins).shex:
        changed = [*map(_without_the_translation, changed)]
    sides = (a, Answer(first.verdict, first.engine)), (between, Answer(second.verdict, engine))
    return {
        "against": first.interpretation,
        "points": [{"point": p, "from": reading_of(a, p), "to": reading_of(b, p)} for p in points],
        "smallest": smallest,
        "constraints": _touched(question, sides, explainer),
        "first_definition": changed[0] if changed else None,
        "later_definitions": [entry["name"] for entry in changed[1:]],
    }


def _touched(
    question: Question, sides: Sequence[tuple[Interpretation, Answer]], explainer: Explainers
) -> list[Json]:
    """The constraints that break on one side of just these points, and not on the other."""
    verdicts = {answer.verdict for _, answer in sides}
    if "ill-defined" not in verdicts and verdicts != {"conforms", "fails"}:
        return []
    wanted = "ill-defined" if "ill-defined" in verdicts else "fails"
    reading, answer = next(side for side in sides if side[1].verdict == wanted)
    why = explainer(reading).explain(question.node, answer)
    causes = why.get("causes", [])
    faults = [cause for cause in causes if cause["root"]] or causes or why.get("cycles", [])
    places = (
        {"shape": fault.get("shape") or fault["rule"]}
        | {key: fault[key] for key in Quote._fields if key in fault}
        for fault in faults
        if fault["source"]
    )
    return [*{str(place): place for place in places}.values()][:_CONSTRAINTS]


def _without_the_translation(entry: Json) -> Json:
    """The rules and labels that a definition is applied to are not the ones in a ShEx schema."""
    at = entry.get("at") or "the translation of the schema"
    values = entry["values"] if _TRUTH_VALUES.issuperset(entry["values"]) else ["...", "..."]
    return entry | {"argument": at, "at": at, "values": values}


def _at(arguments: tuple[Any, ...], words: Words) -> str | None:
    """The shape and the node that a definition is applied to, or else any typing, in short."""
    b = arguments[0]
    if isinstance(b, ValidTypingNodeLabel):
        own = words.is_named(b.T) and not any(
            s == b.n and not words.is_own((s, p, o)) for s, p, o in b.G
        )
        return f"{words.name(b.T)} at {words.term(b.n)}" if own else None
    return "a typing" if any(isinstance(x, Function) for x in arguments) else None


def _certified(
    question: Question, first: Result, second: Result, explainer: Explainers
) -> Typing | None:
    """The typing of the certificate, if one side has one and it covers the whole graph."""
    for result in (first, second):
        if result.verdict == "conforms" and len(nodes(question.graph)) <= LIST_LIMIT:
            return explainer(parse_interpretation(result.interpretation)).certified(
                question.node, result.engine
            )
    return None


def _changed(
    question: Question, a: Interpretation, b: Interpretation, t: Typing | None
) -> list[Json]:
    """On the certificate's typing, and only if nothing differs there on another."""
    if t is None:
        return list(differing_definitions(question, a, b))
    return list(differing_definitions(question, a, b, t)) or [
        entry | {"argument": entry["argument"].replace("the typing", "another typing,")}
        for entry in differing_definitions(question, a, b)
    ]


def differing_definitions(
    question: Question, a: Interpretation, b: Interpretation, t: Typing | None = None
) -> Iterator[Json]:
    """In order, the definitions seen to differ on the question, each with a first argument."""
    points = set(differing_points(a, b) if SchemaWF(question.schema) else ())
    scope = EvalInputs.around(question, t)
    for definition in DEFINITIONS.values():
        if not points.intersection(definition.points):
            continue
        contexts = [scope.context(reading, _STEPS) for reading in (a, b)]
        try:
            for words, arguments in definition.arguments(scope, contexts[0]):
                x, y = (text(definition.at(ctx, arguments), scope.printer) for ctx in contexts)
                if x != y:
                    values = [shortened(x), shortened(y)]
                    at = _at(arguments, Words(question.prefixes, question.origins))
                    entry = {
                        "name": definition.name,
                        "argument": shortened(words),
                        "values": values,
                    }
                    yield entry | ({"at": at} if at else {})
                    break
        except (NotWellDefined, OutOfBudget, OutsideDomain, RecursionError):
            continue
