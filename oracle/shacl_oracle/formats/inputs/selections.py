"""What `check` is asked: some nodes, every node or a shape map, pair by pair or together."""

from __future__ import annotations

import warnings
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from itertools import chain, repeat
from operator import itemgetter
from typing import TYPE_CHECKING, Any, cast

from shacl_oracle.core.batches import QuestionBatch, QuestionGroup, shape_shown
from shacl_oracle.core.errors import InputError, InputWarning
from shacl_oracle.core.gc_pause import bulk
from shacl_oracle.core.model import Pair, Question
from shacl_oracle.core.terms import prefix_of
from shacl_oracle.formats.inputs.arguments import map_source, node_of
from shacl_oracle.formats.inputs.mismatch_warnings import warn_of_mismatches
from shacl_oracle.formats.inputs.questions import pose, prefixes_of, shape_in_schema
from shacl_oracle.formats.inputs.schemas import AnySchema
from shacl_oracle.formats.output.spelling import Spellings, speller
from shacl_oracle.formats.parsing.graphs import ParsedGraph
from shacl_spec.rdf import TERM

if TYPE_CHECKING:
    from shacl_oracle.formats.inputs.shape_maps import ShapeMap

_FEW_SHAPES = 8
"""With more than this, it pays to try for all the answers from one question."""


@dataclass(frozen=True, kw_only=True)
class Selection:
    """Which pairs of a node and a shape to ask about, in whichever graph is given.

    It has one of `pairs`, `at_every_node` and `shape_map`.
    """

    pairs: Sequence[tuple[Any, Any]] = ()
    at_every_node: str | None = None
    """The shape to ask about at every node."""
    shape_map: ShapeMap | None = None
    together: bool = False
    """Whether to ask if one typing asserts all the pairs, and not about each on its own."""
    warn_of_absent_nodes: bool = False

    @staticmethod
    def of_every_node(shape: Any, **options: Any) -> Selection:
        return Selection(at_every_node=_name(shape), **options)

    @staticmethod
    @bulk()
    def of_map(shape_map: Any, **options: Any) -> Selection:
        from shacl_oracle.formats.inputs.shape_maps import read_map

        return Selection(shape_map=read_map(map_source(shape_map)), **options)

    def check_without_a_graph(self, schema: AnySchema) -> None:
        """Refuse a shape or a query that no graph could make sense of."""
        names = [_name(shape) for _, shape in self.pairs]
        if self.at_every_node is not None:
            names = [self.at_every_node]

        def is_known(name: str) -> bool:
            return prefix_of(name) in (None, *schema.prefixes)  # or the graph may have the prefix

        if self.shape_map:
            from shacl_oracle.formats.inputs.map_pairs import check_queries, shape_names

            check_queries(self.shape_map)
            every = self.shape_map.associations
            known = self.shape_map._replace(associations=[a for a in every if is_known(a.shape)])
            names = list(shape_names(known, schema, ParsedGraph(frozenset(), {})).values())
        for name in list(filter(is_known, dict.fromkeys(names)))[:_FEW_SHAPES]:
            schema.select(name)

    @bulk()
    def batch(self, schema: AnySchema, graph: ParsedGraph) -> QuestionBatch:
        nodes, terms, shapes = self._columns(schema, graph)
        if self.warn_of_absent_nodes and self.at_every_node is None:
            _warn_of_absent(dict(zip(terms, nodes, strict=True)), graph)
        if self.together:
            question = _posed_together(schema, graph, terms, shapes)
            asked = zip(shapes, question.pairs, strict=True)
            shown = (self._shown(name, label, question) for name, (_, label) in asked)
            return QuestionBatch.of(question, list(map(Pair, nodes, shown)), schema.shex)
        in_graph = self.at_every_node is not None
        empty = not graph.triples
        makers = {
            name: cache(partial(_groups, schema, graph, name, rows, its_terms, in_graph))
            for name, rows, its_terms in _grouped(shapes, range(len(terms)), terms)
        }
        if self.shape_map and len(makers) > _FEW_SHAPES:
            return QuestionBatch(
                nodes,
                shapes,
                (),
                shex=schema.shex,
                shared=_posed_together(schema, graph, terms, shapes),
                deferred=[makers[name] for name in shapes],
                has_empty_graph=empty,
            )
        groups = [group for make in makers.values() for group in make()]
        labels = {shapes[group.rows[0]]: group for group in reversed(groups)}
        for name, group in reversed(labels.items()):
            warn_of_mismatches(group.question, schema, graph, [(name, group.question.shape)])
        names = {
            name: self._shown(name, g.question.shape, g.question) for name, g in labels.items()
        }
        if any(name != label for name, label in names.items()):
            shapes = [names[name] for name in shapes]
        return QuestionBatch(nodes, shapes, groups, shex=schema.shex, has_empty_graph=empty)

    def _columns(
        self, schema: AnySchema, graph: ParsedGraph
    ) -> tuple[Sequence[str], Sequence[TERM], Sequence[str]]:
        """For each pair: the node as spelled, the node as a term, and the name of the shape."""
        if self.shape_map:
            from shacl_oracle.formats.inputs.map_pairs import selected_pairs

            pairs = selected_pairs(self.shape_map, schema, graph)
            return list(pairs.values()), [term for term, _ in pairs], [name for _, name in pairs]
        if self.at_every_node is not None:
            terms = list(dict.fromkeys(chain.from_iterable(map(itemgetter(0, 2), graph.triples))))
            if not terms:
                raise InputError("the graph is empty, so it has no nodes to check")
            terms.sort(key=(spell := speller(prefixes_of(schema, graph))))
            return Spellings(terms, spell), terms, [self.at_every_node] * len(terms)
        named = {}
        for node, shape in self.pairs:
            text, term = node_of(node, schema, graph)
            named[text, _name(shape)] = term
        return [text for text, _ in named], list(named.values()), [name for _, name in named]

    def _shown(self, name: str, label: str, question: Question) -> str:
        """A result names a shape by its label, or else as the map does."""
        return name if self.shape_map else shape_shown(name, label, question.origins)


def _posed_together(
    schema: AnySchema, graph: ParsedGraph, terms: Sequence[TERM], shapes: Sequence[str]
) -> Question:
    names = {name: shape_in_schema(name, schema, graph) for name in dict.fromkeys(shapes)}
    question = pose(schema, graph, list(zip(terms, map(names.__getitem__, shapes), strict=True)))
    named = zip(shapes, (label for _, label in question.pairs), strict=True)
    warn_of_mismatches(question, schema, graph, dict.fromkeys(named))
    return question


def _groups(
    schema: AnySchema,
    graph: ParsedGraph,
    name: str,
    rows: Sequence[int],
    nodes: Sequence[TERM],
    in_graph: bool,
) -> list[QuestionGroup]:
    """The rows of one shape. It is posed apart, so that only the rules that it reaches count."""
    pairs = _AllWith(nodes, shape_in_schema(name, schema, graph))
    posed = schema.pose(graph.triples, cast("Sequence[tuple[TERM, str]]", pairs))
    prefixes = prefixes_of(schema, graph)
    return [
        QuestionGroup(
            posed.question([(its_nodes[0], label)], prefixes), its_rows, its_nodes, in_graph
        )
        for label, its_rows, its_nodes in _grouped(posed.labels, rows, nodes)
    ]


def _warn_of_absent(absent: dict[TERM, str], graph: ParsedGraph) -> None:
    """Where any term can be the focus, a misspelt one gets a verdict like any other."""
    for subject, _, value in graph.triples:
        if not absent:
            return
        absent.pop(subject, None)
        absent.pop(value, None)
    if absent:
        first, *others = absent.values()
        more = f", nor {len(others):,} more of the nodes asked about" if others else ""
        warnings.warn(f"no triple of the graph has {first}{more}", InputWarning, stacklevel=2)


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
