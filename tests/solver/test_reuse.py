"""What the solver keeps of a schema between graphs changes no answer."""

from dataclasses import replace

import pytest

from shacl_oracle import load_cases
from shacl_oracle.core.interpretations import parse_interpretation
from shacl_oracle.evaluation.engines import solver
from shacl_oracle.evaluation.engines.solver import reuse
from shacl_oracle.evaluation.engines.solver.rules import well_formed
from shacl_spec.rdf import nodes
from shacl_spec.wellformed import SchemaWF, defs

QUESTIONS = [case.question for case in load_cases()]


@pytest.mark.parametrize(
    "name", ["z", "z+conditions=separate+focus=any", "shex-2", "repaired+recursion=cautious"]
)
def test_the_answers_are_those_of_a_new_solution_at_any_budget(name):
    reading, verdicts, reused = parse_interpretation(name), set(), 0
    for question in (some := QUESTIONS[len(name) % 5 :: 5]):
        triples = sorted(question.graph)
        pairs = [
            (n, T) for n in sorted(nodes(question.graph)) for T in sorted(defs(question.schema))
        ]
        for budget in (None, 12):
            for graph in (triples, triples[1:], [], triples[:-1], triples):
                asked = replace(question, graph=frozenset(graph))
                reused += (id(asked.schema), reading, budget) in reuse._idle
                answers = solver.answer_pairs(asked, pairs, reading, budget)
                copy = replace(asked, schema=tuple(iter(asked.schema)))  # not the same object
                assert answers == solver.answer_pairs(copy, pairs, reading, budget), asked
                verdicts |= {answer.verdict for answer in answers}
    assert reused > 6 * len(some)
    assert verdicts >= {"conforms", "fails"} and ("undecided" in verdicts or "separate" in name)


def test_no_graph_is_kept_and_the_number_of_schemas_is_bounded():
    for question in QUESTIONS[: 2 * reuse._MOST_SOLUTIONS]:
        solver.answer_all(question, [question.node], parse_interpretation("z"))
    assert len(reuse._idle) == reuse._MOST_SOLUTIONS
    for solution in reuse._idle.values():
        assert not solution.conditions.graph
        assert not any(shape.verdicts for shape in solution.variant._shapes.values())


def test_well_formed_is_schema_wf():
    schemas = [s for q in QUESTIONS for s in (q.schema, q.schema[1:], q.schema + q.schema[:1])]
    assert [*map(well_formed, schemas)] == [*map(SchemaWF, schemas)]
