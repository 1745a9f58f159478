"""Gives a question on a ShEx schema back the rules that its shapes do not reach.

Leaving them out is sound under every built-in reading. A user's reading may look at any rule.
"""

from dataclasses import replace

from shacl_oracle.core.errors import InputError
from shacl_oracle.core.model import Question
from shacl_oracle.formats.shex.reading import ShexSchema


def with_every_rule(question: Question) -> Question | None:
    """None if some shape cannot be translated, or only with probes added to the graph."""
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
    return replace(question, schema=rules) if whole.graph == graph else None
