"""Gives a question on a ShEx schema back the rules that its shapes do not reach.

Leaving them out is sound under every built-in reading. A user's reading may look at any rule.
"""

from dataclasses import replace

from shacl_oracle.core.errors import InputError
from shacl_oracle.core.model import Question
from shacl_oracle.core.origins import Origins
from shacl_oracle.core.posed import Posed
from shacl_oracle.formats.shex.reading import ShexSchema


def with_every_rule(question: Question) -> Question | None:
    """The question with all its schema's rules.

    It is None if some shape cannot be translated, or only with probes added to the graph.
    """
    if not (question.origins and isinstance(question.origins.schema, ShexSchema)):
        return question
    if (whole := _whole(question)) is None:
        return None
    rules = tuple({rule[0]: rule for rule in (*question.schema, *whole.rules)}.values())
    if len(rules) == len(question.schema):
        return question
    return replace(question, schema=rules) if whole.graph == question.own_graph else None


def origins_of_every_rule(question: Question) -> Origins | None:
    """The origins of all the schema's rules, or None if some shape cannot be translated."""
    return whole.origins if (whole := _whole(question)) else None


def _whole(question: Question) -> Posed | None:
    schema = question.origins and question.origins.schema
    assert isinstance(schema, ShexSchema)
    try:
        return schema.pose(question.own_graph, [], *map(schema.spelled, schema.labels))
    except InputError:
        return None
