"""Warns of a schema and a graph that seem to talk past each other."""

import re
import warnings
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from operator import itemgetter

from shacl_oracle.core.errors import InputError, InputWarning
from shacl_oracle.core.expressions import triple_constraints
from shacl_oracle.core.model import PREDECLARED, RDF, Question
from shacl_oracle.formats.inputs.schemas import AnySchema
from shacl_oracle.formats.parsing.graphs import ParsedGraph
from shacl_spec import constraints as c
from shacl_spec.rdf import TERM, Graph, Iri, Lit
from shacl_spec.syntax import Rule, Schema


def warn_of_mismatches(
    question: Question,
    schema: AnySchema,
    graph: ParsedGraph,
    shapes: Iterable[tuple[str, str]],
    case: str | None = None,
) -> None:
    """Warn of prefixes or properties that differ. `shapes` has each shape's name and label."""
    causes = list(_prefixes(question.schema, schema, graph))
    if not causes:  # one of two prefixes would explain it already
        causes += _local_names(question, shapes, graph.triples)
    for cause in causes:
        warnings.warn(str(InputError(cause, case=case)), InputWarning, stacklevel=2)


def _prefixes(rules: Schema, schema: AnySchema, graph: ParsedGraph) -> Iterator[str]:
    """Only where both texts use the prefix: an rdflib graph binds dozens that it does not."""
    in_schema = {**({} if schema.shex else PREDECLARED), **schema.prefixes}
    in_graph = {**PREDECLARED, **graph.prefixes}
    for prefix in sorted(in_schema.keys() & in_graph.keys()):
        a, b = in_schema[prefix], in_graph[prefix]
        if (
            a == b
            or not _uses(_terms(rules), a)
            or not _uses(chain.from_iterable(graph.triples), b)
        ):
            continue
        # A text that does not declare the prefix may have its IRIs from elsewhere.
        declared = prefix in schema.prefixes and prefix in graph.prefixes
        if declared or not _uses(chain.from_iterable(graph.triples), a):
            yield f"the prefix {prefix}: is <{a}> in the schema, but <{b}> in the graph"


def _uses(terms: Iterable[TERM], namespace: str) -> bool:
    iris = (t.datatype if isinstance(t, Lit) else t[0] for t in terms)
    return any(iri.startswith(namespace) for iri in iris)


def _terms(rules: Schema) -> Iterator[TERM]:
    for dtc in triple_constraints(rules):
        yield c.predDTC(dtc)
        match dtc.C:
            case c.datatype(dt, _):
                yield dt
            case c.valueSet(frozenset() as values):
                yield from values


def _properties(question: Question, rules: Mapping[str, Rule], label: str) -> Iterator[Iri]:
    """The properties that a shape asks for at the node itself.

    It leaves out rdf:type, which a schema and a graph share however they spell the rest.
    """
    labels, seen = [label], {label}
    for T in labels:  # grows by the parts of a ShEx AND or OR
        if question.origins and (combined := question.origins.combination(T)):
            labels += [part for part in combined.Ts if part not in seen]
            seen.update(combined.Ts)
        elif T in rules:
            yield from {*map(c.predDTC, triple_constraints((rules[T],)))} - {Iri(RDF + "type")}


def _local_names(
    question: Question, shapes: Iterable[tuple[str, str]], graph: Graph
) -> Iterator[str]:
    rules = {rule[0]: rule for rule in question.schema}
    predicates = set(map(itemgetter(1), graph))
    by_local_name = {_local(p): p for p in sorted(predicates)}
    for name, label in shapes:
        if not predicates.isdisjoint(_properties(question, rules, label)):
            continue
        for wanted in sorted(_properties(question, rules, label)):
            if found := by_local_name.get(_local(wanted)):
                yield (
                    f"the graph has none of the properties of {name}, but has the same local "
                    f"names: <{found[0]}> where the schema has <{wanted[0]}>"
                )
                break


def _local(term: TERM) -> str:
    return re.split("[/#:]", term[0])[-1].casefold()
