"""Sources of questions whose answers are known without the solver. Each draws from a seed."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from random import Random
from typing import NamedTuple

import dense
from pysat.solvers import Glucose4

from shacl_oracle import as_case, strategies
from shacl_oracle.core.batches import OF_THE_SCHEMA
from shacl_oracle.core.interpretations import changes
from shacl_oracle.core.limits import DEFAULT_BUDGET, SEARCH_BUDGET
from shacl_oracle.core.model import EXAMPLE, Answer, Question
from shacl_oracle.evaluation.engines import Pair, literal, solver
from shacl_oracle.studies.generator.drawing import sample
from shacl_spec.rdf import Iri, nodes
from shacl_spec.readings import POINTS, PROFILES, Interpretation

CHANGED = "a profile with random changes"
RECURSION = "shex-2 with another recursion"

# Changes to these bear on the choices that a typing has, so they are drawn more often.
_POINTS_ON_TYPINGS = [
    "both-verdicts",
    "well-definedness",
    "recursion",
    "negation",
    "one-of",
    "in-triple-constr",
    "negshapes",
    "reachability",
    "unmatched-incoming",
    "value-priority",
    "one-of-in-repeat",
    "under-one-of",
    "focus",
]
_SAT_SCHEMA = """
F = open :clause::C[0;*]
C = open {:pos, :neg} (:pos::V[1;*], :neg::!V[0;*]) | (:pos::V[0;*], :neg::!V[1;*])
V = open emptyshape
"""


class Trial(NamedTuple):
    """What the solver found, and the verdict known without it. `row` is its row in the table."""

    row: str
    reading: Interpretation
    question: Question
    found: Answer
    expected: str


def from_strategies(seed: str, size: int) -> Iterator[Trial]:
    """Questions from the public strategies, answered by the transcription."""
    random = Random(seed)
    for question in sample(strategies.questions(), seed, size):
        yield from _at_every_pair(question, *_interpretation(random))


def dense_in_references(seed: str, size: int) -> Iterator[Trial]:
    """Questions that are dense in references, answered by the transcription."""
    random = Random(seed)
    for _ in range(size):
        yield from _at_every_pair(dense.question(random), *_interpretation(random))


def disjoint_unions(seed: str, size: int) -> Iterator[Trial]:
    """The union of many small graphs that share no node. The transcription answers for each."""
    random = Random(seed)
    for _ in range(size):
        schema, (row, reading) = dense.schema(random), _local_interpretation(random)
        graph, expected = set(), {}
        for i in range(dense.COPIES):
            piece = dense.graph(random, dense.NODES[: 3 if len(schema) < 3 else 2])
            graph |= {(dense.copy(s, i), p, dense.copy(o, i)) for s, p, o in piece}
            ask = _literal_engine(reading, DEFAULT_BUDGET)
            for node in sorted(nodes(piece)):
                expected[dense.copy(node, i), "S"] = ask(Question(schema, piece, node, "S"))
        whole = Question(schema, frozenset(graph), *min(expected))
        yield from _solver_trials(expected, whole, row, reading)
        # Choices in different pieces are independent, so one pair of each holds with the others.
        apart = {
            pair[0].text[len(EXAMPLE) + 1 :]: pair
            for pair in expected
            if expected[pair] == "conforms"
        }
        if len(apart) > 1:
            first, *also = apart.values()
            yield from _solver_trials(
                {first: "conforms"}, replace(whole, also=tuple(also)), row, reading
            )


def covering_graphs(seed: str, size: int) -> Iterator[Trial]:
    """Copies of one small graph, with the copies of each triple leading to a random one each.

    Every node sees what its original does, which settles the verdict where a typing has no choice.
    """
    random = Random(seed)
    for _ in range(size):
        small, row = replace(dense.question(random), also=()), random.choice(["repaired", "shex-2"])
        graph = frozenset(
            (dense.copy(s, i), p, dense.copy(o, j))
            for s, p, o in sorted(small.graph)
            for i, j in enumerate(random.sample(range(dense.COPIES), dense.COPIES))
        )
        ask, expected = _literal_engine(PROFILES[row], DEFAULT_BUDGET), {}
        for node in sorted(nodes(small.graph)):
            verdict = ask(replace(small, node=node))
            expected |= {(twin, "S"): verdict for twin in sorted(dense.copies(node))}
        yield from _solver_trials(expected, replace(small, graph=graph), row, PROFILES[row])


def sat_formulas(seed: str, size: int) -> Iterator[Trial]:
    """Random 3-SAT formulas written as graphs. Another SAT solver answers for the formula."""
    random = Random(seed)
    schema = as_case(_SAT_SCHEMA, ":f :clause :c .", ":f", "F").question.schema

    def term(name: str) -> Iri:
        return Iri(EXAMPLE + name)

    for _ in range(size):
        variables = range(1, random.randint(8, 30))
        clauses = {
            term(f"c{j}"): [v * random.choice((1, -1)) for v in random.sample(variables, 3)]
            for j in range(round(4.6 * len(variables)))
        }
        graph = {(term("f"), term("clause"), name) for name in clauses}
        for name, clause in clauses.items():
            graph |= {(name, term("pos" if v > 0 else "neg"), term(f"x{abs(v)}")) for v in clause}
        verdict = "conforms" if Glucose4(list(clauses.values())).solve() else "fails"
        row = random.choice(["z", "draft-2015-06", "draft-2015-11"])
        question = Question(schema, frozenset(graph), term("f"), "F")
        yield from _solver_trials({(term("f"), "F"): verdict}, question, row, PROFILES[row])
        first, *also = ((name, "C") for name in clauses)
        yield from _solver_trials(
            {first: verdict}, replace(question, also=tuple(also)), row, PROFILES[row]
        )


def _interpretation(random: Random) -> tuple[str, Interpretation]:
    """A profile, or one with a few points changed, and its row in the table."""
    if random.random() < 0.6:
        return _local_interpretation(random, list(PROFILES))
    reading = PROFILES[random.choice([name for name in PROFILES if name != "z-printed"])]
    if random.random() < 0.5:
        reading = reading.but("well-definedness", random.choice(["stratified", "unchecked"]))
    for point in random.sample(_POINTS_ON_TYPINGS, random.randint(0, 3)):
        reading = reading.but(point, random.choice(list(POINTS[point].readings)))
    return CHANGED, reading.but(*random.choice(changes(reading)))


def _local_interpretation(
    random: Random, names: list[str] | None = None
) -> tuple[str, Interpretation]:
    """An interpretation under which unconnected parts of a graph do not affect each other."""
    row = random.choice([*(names or (name for name in PROFILES if name != "z-printed")), RECURSION])
    if row == RECURSION:
        return row, PROFILES["shex-2"].but(
            "recursion", random.choice(["brave", "cautious", "least"])
        )
    return row, PROFILES[row]


def _literal_engine(reading: Interpretation, budget: int) -> Callable[[Question], str]:
    """Gives verdicts on questions about one schema and graph, with one cache for them all."""
    ctx = literal.context(reading, 0)

    def ask(question: Question) -> str:
        ctx.budget.left = budget
        return literal.answer_in(ctx, question).verdict

    return ask


def _at_every_pair(question: Question, row: str, reading: Interpretation) -> Iterator[Trial]:
    focus = [question.node, *sorted(nodes(question.graph) - {question.node})]
    pairs = [
        (node, T) for T in dict.fromkeys(rule[0] for rule in question.schema) for node in focus
    ]
    ask = _literal_engine(reading, SEARCH_BUDGET if row == CHANGED else DEFAULT_BUDGET)
    expected = ""
    for (node, T), found in zip(pairs, solver.answer_pairs(question, pairs, reading), strict=True):
        asked = replace(question, node=node, shape=T)
        # Once the transcription is out of budget it is not made to spend another.
        expected = "undecided" if "undecided" in (found.verdict, expected) else ask(asked)
        yield Trial(row, reading, asked, found, expected)
        if found.verdict in OF_THE_SCHEMA:
            return  # the node and the label play no part


def _solver_trials(
    expected: dict[Pair, str], question: Question, row: str, reading: Interpretation
) -> Iterator[Trial]:
    for (node, T), found in zip(
        expected, solver.answer_pairs(question, expected, reading), strict=True
    ):
        yield Trial(row, reading, replace(question, node=node, shape=T), found, expected[node, T])
        if found.verdict in OF_THE_SCHEMA:
            return
