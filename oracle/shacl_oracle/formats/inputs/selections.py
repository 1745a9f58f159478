"""What `check` is asked: some nodes, every node or a shape map, pair by pair or together."""

import warnings
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, repeat
from operator import itemgetter
from typing import Any, cast

from shacl_oracle.core.batches import Group, QuestionBatch, shape_shown
from shacl_oracle.core.errors import InputError, InputWarning
from shacl_oracle.core.model import Pair
from shacl_oracle.formats.inputs.arguments import map_source, node_of
from shacl_oracle.formats.inputs.mismatch_warnings import warn_of_mismatches
from shacl_oracle.formats.inputs.questions import pose, prefixes_of
from shacl_oracle.formats.inputs.schemas import AnySchema
from shacl_oracle.formats.output.spelling import Spellings, speller
from shacl_oracle.formats.parsing.graphs import ParsedGraph
from shacl_spec.rdf import TERM


@dataclass(frozen=True)
class Asked:
    """Pairs in columns: each node as spelled and as a term, and the name of its shape."""

    schema: AnySchema
    graph: ParsedGraph
    nodes: Sequence[str]
    terms: Sequence[TERM]
    shapes: Sequence[str]
    by_label: bool = True
    """Whether results name a shape by its label, and not as it was written."""
    in_graph: bool = False

    def together(self) -> QuestionBatch:
        """One row: whether one typing asserts every pair."""
        question = pose(self.schema, self.graph, list(zip(self.terms, self.shapes, strict=True)))
        named = list(zip(self.shapes, (label for _, label in question.pairs), strict=True))
        warn_of_mismatches(question, self.schema, self.graph, dict.fromkeys(named))
        pairs = [Pair(n, self._shown(*shape)) for n, shape in zip(self.nodes, named, strict=True)]
        return QuestionBatch.of(question, pairs, self.schema.shex)

    def apart(self) -> QuestionBatch:
        """A row for each pair. Shapes are posed apart, or an ill-defined one would taint all."""
        groups, shown = [], {}
        prefixes = prefixes_of(self.schema, self.graph)
        for name, rows, terms in _grouped(self.shapes, range(len(self.terms)), self.terms):
            pairs = cast("Sequence[tuple[TERM, str]]", _AllWith(terms, name))
            posed = self.schema.pose(self.graph.triples, pairs)
            labels = posed.labels
            shown[name] = self._shown(name, labels[0])
            first = posed.question([(terms[0], labels[0])], prefixes)
            warn_of_mismatches(first, self.schema, self.graph, [(name, labels[0])])
            groups += [
                Group(
                    posed.question([(nodes[0], label)], prefixes),
                    its_rows,
                    nodes,
                    self.in_graph,
                )
                for label, its_rows, nodes in _grouped(labels, rows, terms)
            ]
        renamed = any(name != label for name, label in shown.items())
        shapes = [shown[name] for name in self.shapes] if renamed else self.shapes
        return QuestionBatch(self.nodes, shapes, groups, shex=self.schema.shex)

    def warn_of_absent_nodes(self) -> None:
        """Where any term can be the focus, a misspelt one gets a verdict like any other."""
        absent = {} if self.in_graph else dict(zip(self.terms, self.nodes, strict=True))
        for subject, _, value in self.graph.triples:
            if not absent:
                return
            absent.pop(subject, None)
            absent.pop(value, None)
        if absent:
            first, *others = absent.values()
            more = f", nor {len(others):,} more of the nodes asked about" if others else ""
            warnings.warn(f"no triple of the graph has {first}{more}", InputWarning, stacklevel=2)

    def _shown(self, name: str, label: str) -> str:
        return shape_shown(name, label) if self.by_label else name


def some_pairs(schema: AnySchema, graph: ParsedGraph, pairs: Sequence[tuple[Any, Any]]) -> Asked:
    terms = {}
    for node, shape in pairs:
        text, term = node_of(node, schema, graph)
        terms[text, _name(shape)] = term
    nodes, shapes = zip(*terms, strict=True)
    return Asked(schema, graph, nodes, list(terms.values()), shapes)


def every_node(schema: AnySchema, graph: ParsedGraph, shape: Any) -> Asked:
    """In the order of their spelling."""
    terms = list(dict.fromkeys(chain.from_iterable(map(itemgetter(0, 2), graph.triples))))
    if not terms:
        raise InputError("the graph is empty, so it has no nodes to check")
    terms.sort(key=(spell := speller(prefixes_of(schema, graph))))
    shapes = [_name(shape)] * len(terms)
    return Asked(schema, graph, Spellings(terms, spell), terms, shapes, in_graph=True)


def mapped(schema: AnySchema, graph: ParsedGraph, shape_map: Any) -> Asked:
    from shacl_oracle.formats.inputs.shape_maps import read_map

    pairs = read_map(map_source(shape_map), schema, graph)
    terms, shapes = zip(*pairs, strict=True)
    return Asked(schema, graph, list(pairs.values()), terms, shapes, by_label=False)


def _name(shape: Any) -> str:
    if not isinstance(shape, str):
        raise InputError(f"a shape is named by text, such as 'S', not {type(shape).__name__}")
    return str(shape)


def _grouped(
    keys: Sequence[str], rows: Sequence[int], terms: Sequence[TERM]
) -> Iterator[tuple[str, Sequence[int], Sequence[TERM]]]:
    """The rows and the terms that have each key."""
    if keys.count(keys[0]) == len(keys):
        yield keys[0], rows, terms
        return
    places = defaultdict(list)
    for place, key in enumerate(keys):
        places[key].append(place)
    for key, own in places.items():
        yield key, [rows[i] for i in own], [terms[i] for i in own]


@dataclass(frozen=True)
class _AllWith:
    """Each term paired with one name. A list of millions of pairs would cost too much memory."""

    terms: Sequence[TERM]
    name: str

    def __len__(self) -> int:
        return len(self.terms)

    def __getitem__(self, index: int) -> tuple[TERM, str]:
        return self.terms[index], self.name

    def __iter__(self) -> Iterator[tuple[TERM, str]]:
        return zip(self.terms, repeat(self.name))
