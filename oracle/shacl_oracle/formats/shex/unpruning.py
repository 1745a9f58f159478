"""Gives a question on a ShEx schema back the rules that its shapes do not reach.

Leaving them out is sound under every built-in reading. A user's reading may look at any rule.
"""

from dataclasses import replace

from shacl_oracle.core.errors import InputError
from shacl_oracle.core.model import Question
from shacl_oracle.formats.shex import probes
from shacl_oracle.formats.shex.reading import ShexSchema


def with_every_rule(question: Question) -> Question | None:
    """None if some shape of the schema cannot be translated."""
    if not (question.origins and isinstance(schema := question.origins.schema, ShexSchema)):
        return question
    graph = question.own_graph
    try:
        whole = schema.pose(graph, [], *map(schema.spelled, schema.labels))
    except InputError:
        return None
    rules = tuple({rule[0]: rule for rule in (*question.schema, *whole.rules)}.values())
    if len(rules) == len(question.schema):
        return question
    if whole.origins and whole.origins.probe:
        probed = {node for _, _, node in (question.graph | whole.graph) - graph}
        graph = probes.with_probes(graph, whole.origins.probe, probed)
    return replace(question, schema=rules, graph=graph)
