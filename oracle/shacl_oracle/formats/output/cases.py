"""Cases as YAML that the loader reads back."""

import hashlib
from collections.abc import Iterable
from typing import Any

import yaml

from shacl_oracle.core.model import Case, Pair, Question
from shacl_oracle.formats.output.printer import Printer, show_schema

_ORDER: tuple[str, ...] = ("id", "source", "why", "cites", "schema", "graph")
_ORDER += ("node", "shape", "also", "reported", "expect")


class _Dumper(yaml.SafeDumper):
    def represent_str(self, data: str) -> yaml.ScalarNode:
        return self.represent_scalar("tag:yaml.org,2002:str", data, "|" if "\n" in data else None)

    def represent_names(self, data: tuple[str, ...]) -> yaml.SequenceNode:
        return self.represent_sequence("tag:yaml.org,2002:seq", data, flow_style=True)

    def ignore_aliases(self, data: Any) -> bool:
        return True


_Dumper.add_representer(str, _Dumper.represent_str)
_Dumper.add_representer(tuple, _Dumper.represent_names)


def case_of(id: str, question: Question, standalone: bool = False, **details: Any) -> Case:
    """A case that asks a question built in memory. The details are the optional keys.

    A question that was asked in ShEx is stated as it was asked, with none of its translation. Its
    graph, like a `standalone` one, declares every prefix that it uses.
    """
    printer = Printer(question.prefixes)
    if (origins := question.origins) and (labels := shex_labels(question)):
        schema, graph, standalone = origins.schema.text, question.own_graph, True
        shapes = [*map(origins.schema.shown, labels)]
    else:
        schema, graph = show_schema(question.schema, question.prefixes), question.graph
        shapes = [label for _, label in question.pairs]
    triples = printer.graph(graph)
    first, *also = map(Pair, (printer.term(node) for node, _ in question.pairs), shapes)
    return Case(
        id=id,
        schema=schema,
        graph=printer.declarations(standalone) + triples,
        node=first.node,
        shape=first.shape,
        also=tuple(also),
        question=question,
        **details,
    )


def shex_labels(question: Question) -> list[str]:
    """The user's label for each pair of a question that was asked in ShEx, and otherwise none."""
    origins = question.origins
    if not (origins and origins.schema.shex and all(T in origins.asked for _, T in question.pairs)):
        return []
    return [origins.asked[label] for _, label in question.pairs]


def case_id(stem: str, question: Question, *context: object) -> str:
    """An id that is the same for the same question, so that saving a case twice adds it once."""
    found = texts_of(case_of(stem, question)), *context
    return f"{stem}-{hashlib.sha256(repr(found).encode()).hexdigest()[:8]}"


def texts_of(case: Case) -> dict[str, Any]:
    """The keys of a case that ask its question."""
    texts = {key: getattr(case, key) for key in ("schema", "graph", "node", "shape")}
    return texts | ({"also": [pair._asdict() for pair in case.also]} if case.also else {})


def dump_cases(cases: Iterable[Case]) -> str:
    return "\n".join(_dump(case) for case in cases)


def _dump(case: Case) -> str:
    values = vars(case) | texts_of(case) | {"expect": {str(k): v for k, v in case.expect.items()}}
    kept = {key: values[key] for key in _ORDER if values[key] or key == "graph"}
    return yaml.dump([kept], Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=96)
