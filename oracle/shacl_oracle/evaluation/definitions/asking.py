"""A definition's values on a user's own schema and graph."""

from collections.abc import Sequence
from typing import Any

from shacl_oracle.core.errors import InputError
from shacl_oracle.core.interpretations import files_of, parse_interpretation
from shacl_oracle.evaluation.definitions import Value, named, side_by_side
from shacl_oracle.evaluation.definitions.arguments import WORDS, EvalInputs
from shacl_oracle.evaluation.definitions.table import DEFINITIONS, GRAPH
from shacl_oracle.formats.inputs import arguments, questions
from shacl_oracle.formats.output.printer import Printer
from shacl_spec import rdf
from shacl_spec.syntax import shapeLabel
from shacl_spec.toolkit import ordered

_ANY = rdf.Iri("urn:shacl-oracle:any")


def listing() -> list[dict[str, str]]:
    """Each definition, what it must be given, and what it is evaluated at."""
    return [
        {"definition": d.name, "needs": d.needs, "at": WORDS[d.over]} for d in DEFINITIONS.values()
    ]


def evaluate(
    name: str,
    schema: Any,
    graph: Any,
    node: Any,
    shape: str | None,
    names: Sequence[str],
    budget: int | None = None,
    graph_format: str | None = None,
    graph_name: str | None = None,
) -> list[Value]:
    """Without a node or a shape, the definition is evaluated at each."""
    definition = named(name)
    files = [file for each in names for file in files_of(parse_interpretation(each))]
    if graph is None and definition.needs == GRAPH:
        raise InputError(f"{name} needs a graph as well as a schema")
    if not isinstance(shape, str | None):
        raise InputError(f"a shape is named by a str, not {type(shape).__name__}")
    rules, data = arguments.read_inputs(
        schema, frozenset() if graph is None else graph, graph_format, graph_name
    )
    focus = [] if node is None else [arguments.node_of(node, rules, data)[1]]
    # A ShEx schema gives the rules for the shapes asked about, and probes at the nodes asked about.
    shapes = getattr(rules, "labels", []) if shape is None else [shape]
    places = focus or ordered(rdf.nodes(data.triples)) or [_ANY]
    # With no node to speak of, one is made up, so that the rules are those for a node of a graph.
    triples = frozenset({(_ANY, _ANY, _ANY)}) if places[0] is _ANY else data.triples
    unasked = getattr(rules, "labels", []) if files and rules.shex else []  # a file sees them all
    posed = rules.pose(triples, [(n, T) for T in shapes for n in places], *unasked)
    posed = posed._replace(graph=data.triples) if places[0] is _ANY else posed
    labels = [shapeLabel(r) for r in posed.rules]
    if shape is not None:
        labels = [T for T in posed.labels if T in labels]
    nodes = focus or ordered(rdf.nodes(data.triples))
    printer = Printer(questions.prefixes_of(rules, data))
    scope = EvalInputs(posed.rules, posed.graph, nodes, [*dict.fromkeys(labels)], printer)
    return side_by_side(definition, scope, names, budget)
