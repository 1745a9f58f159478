"""What accounts for two interpretations' different verdicts on one question."""

from collections.abc import Iterator

from shacl_oracle.core.interpretations import differing_points, files_of, parse_interpretation
from shacl_oracle.core.model import Json, Question, Result
from shacl_oracle.core.point_search import moved, reading_of
from shacl_oracle.evaluation.definitions.arguments import NotWellDefined, Scope
from shacl_oracle.evaluation.definitions.showing import text
from shacl_oracle.evaluation.definitions.table import DEFINITIONS
from shacl_oracle.evaluation.explain import Explainer, own_reading
from shacl_oracle.evaluation.explain.responsible_points import responsible_points
from shacl_oracle.evaluation.explain.words import LIST_LIMIT, shortened
from shacl_spec.rdf import nodes
from shacl_spec.readings import Interpretation
from shacl_spec.toolkit import OutOfBudget, OutsideDomain
from shacl_spec.typings import Typing
from shacl_spec.wellformed import SchemaWF

_PROBE_STEPS = 200_000


def difference(question: Question, first: Result, second: Result, budget: int | None) -> Json:
    """The fewest points that turn the first verdict into the second, and where they first show."""
    a, b = (parse_interpretation(result.interpretation) for result in (first, second))
    engine = "literal" if first.engine == second.engine == "literal" else "solver"
    verdicts = first.verdict, second.verdict
    ((points, smallest),) = responsible_points(
        question, [question.node], (a, b), verdicts, budget, engine
    )
    between = moved(a, b, points)
    if files_of(a) or files_of(b):
        changed = [
            *own_reading.differing_definitions(question, a, between, {*points}, _PROBE_STEPS)
        ]
    else:
        changed = _changed(question, a, between, _certified(question, first, second, budget))
    return {
        "against": first.interpretation,
        "points": [{"point": p, "from": reading_of(a, p), "to": reading_of(b, p)} for p in points],
        "smallest": smallest,
        "first_definition": changed[0] if changed else None,
        "later_definitions": [entry["name"] for entry in changed[1:]],
    }


def _certified(
    question: Question, first: Result, second: Result, budget: int | None
) -> Typing | None:
    """The typing of the certificate, if one side has one and it covers the whole graph."""
    for result in (first, second):
        if result.verdict == "conforms" and len(nodes(question.graph)) <= LIST_LIMIT:
            explainer = Explainer(question, parse_interpretation(result.interpretation), budget)
            return explainer.certified(result.engine)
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
    scope = Scope.around(question, t)
    for definition in DEFINITIONS.values():
        if not points.intersection(definition.points):
            continue
        contexts = [scope.context(reading, _PROBE_STEPS) for reading in (a, b)]
        try:
            for words, arguments in definition.arguments(scope, contexts[0]):
                x, y = (text(definition.at(ctx, arguments), scope.printer) for ctx in contexts)
                if x != y:
                    values = [shortened(x), shortened(y)]
                    yield {"name": definition.name, "argument": shortened(words), "values": values}
                    break
        except (NotWellDefined, OutOfBudget, OutsideDomain, RecursionError):
            continue
