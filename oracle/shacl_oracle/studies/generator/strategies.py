"""The strategies that `shacl_oracle.strategies` makes public."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from hypothesis import strategies as st

from shacl_oracle.core.interpretations import parse_interpretation
from shacl_oracle.core.limits import DEFAULT_BUDGET
from shacl_oracle.core.model import Question
from shacl_oracle.evaluation.engines.literal import context
from shacl_oracle.studies.generator import vocabulary as v
from shacl_oracle.studies.generator.building.builder import Builder, anchored
from shacl_oracle.studies.generator.building.chance import ChanceBuilder, Room
from shacl_oracle.studies.generator.building.outline import Outline
from shacl_oracle.studies.generator.cycles import about_a_cycle
from shacl_oracle.studies.generator.drawing import one_in, pick
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import TERM, Graph, Lit, nodes
from shacl_spec.readings import Interpretation
from shacl_spec.welldefined import SchemaWD
from shacl_spec.wellformed import defs

MAX_TRIPLES = 5


def terms() -> st.SearchStrategy[TERM]:
    """IRIs, a blank node, and literals: plain, tagged, typed and ill-typed."""
    return st.sampled_from(v.TERMS)


@st.composite
def graphs(draw: st.DrawFn, max_triples: int = MAX_TRIPLES, max_nodes: int = 4) -> Graph:
    """Graphs drawn without regard to any schema. A graph may be empty."""
    pool = [v.A, *(pick(draw, v.TERMS) for _ in range(max_nodes - 1))]
    subjects = [u for u in pool if not isinstance(u, Lit)]
    return frozenset(
        (pick(draw, subjects), pick(draw, v.PREDICATES, (3, 2, 1)), pick(draw, pool))
        for _ in range(draw(st.integers(0, max_triples)))
    )


@st.composite
def cardinalities(draw: st.DrawFn) -> c.Cardinality:
    """Ranges with bounds up to 2 or none, the empty range [2;1] among them."""
    return _cardinality(draw)


@st.composite
def constraints(draw: st.DrawFn, labels: Sequence[str] = v.LABELS[:2]) -> c.Constraint:
    """The three forms of value constraint and, over the labels, the four of shape constraint."""
    return _constraint(draw, labels)


@st.composite
def expressions(
    draw: st.DrawFn, labels: Sequence[str] = v.LABELS[:2], max_leaves: int = 4
) -> s.ShapeExpr:
    """Shape expressions of every form, which refer only to these labels."""
    return _expression(draw, labels, draw(st.integers(1, max_leaves)))


def extension_conditions() -> st.SearchStrategy[s.ExtensionCondition]:
    """Conditions with each of the four return codes, and one in a language without a plugin."""
    return st.sampled_from(v.EXTENSIONS)


@st.composite
def schemas(draw: st.DrawFn) -> s.Schema:
    """Any schema: a label may have two rules, or none."""
    labels = v.LABELS[:3]
    size = pick(draw, (1, 2, 3))
    return tuple(_rule(draw, pick(draw, labels), labels, 2) for _ in range(size))


@st.composite
def well_formed_schemas(draw: st.DrawFn) -> s.Schema:
    """Members of `SchemaWF` with up to three rules. Most are not recursive."""
    labels = v.LABELS[: pick(draw, (1, 2, 3), (3, 4, 3))]
    recursive = one_in(draw, 5)
    return tuple(
        _rule(draw, T, labels if recursive else labels[i + 1 :], 2 if i else 4)
        for i, T in enumerate(labels)
    )


def well_defined_schemas(interpretation: str | Interpretation = "z") -> st.SearchStrategy[s.Schema]:
    """Members of `SchemaWD` under an interpretation, such as "z+negation=local"."""
    if isinstance(interpretation, str):
        interpretation = parse_interpretation(interpretation)

    def well_defined(schema: s.Schema) -> bool:
        return SchemaWD(context(interpretation, DEFAULT_BUDGET), schema) is True

    return well_formed_schemas().filter(well_defined)


@st.composite
def questions(
    draw: st.DrawFn,
    schemas: st.SearchStrategy[s.Schema] | None = None,
    *,
    together: bool | None = None,
) -> Question:
    """Questions on the first rule of a schema, most with a graph that was built to fit it.

    By default a few schemas are ill-formed or ill-defined, a few nodes are not in the graph, and
    one question in five is about a cycle. One in six has further pairs in `also`; `together`
    makes that all of them, or none.
    """
    if schemas is None and one_in(draw, 5):
        question = about_a_cycle(draw)
    else:
        question = _question(draw, schemas)
    if one_in(draw, 6) if together is None else together:
        return replace(question, also=_further_pairs(draw, question))
    return question


def _question(draw: st.DrawFn, schemas: st.SearchStrategy[s.Schema] | None) -> Question:
    if schemas is None:
        schemas = _ANY if one_in(draw, 40) else _WELL_FORMED
    schema = draw(schemas)
    shape = s.shapeLabel(schema[0])
    if not one_in(draw, 8):
        return _built(draw, schema, shape)
    graph = draw(graphs(max_nodes=_max_nodes(schema)))
    return Question(schema, graph, pick(draw, sorted(nodes(graph), key=repr) or [v.A]), shape)


def _max_nodes(schema: s.Schema) -> int:
    """A bound on the nodes, since the literal engine tries 2 ** (nodes * labels) typings."""
    return 4 if len(schema) == 1 else 3


def _built(draw: st.DrawFn, schema: s.Schema, shape: str) -> Question:
    """A question with a graph in which the focus has the shape, or nearly has it."""
    outline = Outline(schema)
    room, rarity = Room(_max_nodes(schema), MAX_TRIPLES), 4
    focus: TERM = v.A
    if not outline.sites_on.keys() <= set(v.PREDICATES):  # the caller's own, which may need more
        least = Builder(outline, repeats=True).build(shape)
        size, focus = len(least.graph), least.focus
        room, rarity = Room(size + room.nodes, size + room.triples), max(rarity, 3 * size)
    builder = ChanceBuilder(outline, lambda sides: pick(draw, range(sides)), room, rarity)
    built = anchored(outline, builder.build(shape, focus=focus))
    return Question(schema, built.graph, built.focus, shape)


def _further_pairs(draw: st.DrawFn, q: Question) -> tuple[tuple[TERM, str], ...]:
    # A literal seldom has a shape, and would make most joint questions fail.
    present = sorted((n for n in nodes(q.graph) if not isinstance(n, Lit)), key=repr)
    labels = sorted(defs(q.schema))
    others = [pair for pair in product(present, labels) if pair not in q.pairs][:100]
    picked = (pick(draw, others or [(v.B, q.shape)]) for _ in range(pick(draw, (1, 2), (3, 1))))
    return tuple(dict.fromkeys(picked))


_ANY, _WELL_FORMED = schemas(), well_formed_schemas()


def _rule(draw: st.DrawFn, label: str, labels: Sequence[str], max_leaves: int) -> s.Rule:
    leaves = pick(draw, (1, 2, 3, 4)[:max_leaves], (5, 3, 2, 1)[:max_leaves])
    x = _expression(draw, labels, leaves)
    included = pick(draw, v.INCLUDED, (8, 3, 1, 1, 1))
    closed = one_in(draw, 4)
    definition = s.close(x) if closed else s.open(included, x)
    count = pick(draw, (0, 1, 2), (36, 3, 1))
    return label, definition, tuple(pick(draw, v.EXTENSIONS) for _ in range(count))


def _expression(draw: st.DrawFn, labels: Sequence[str], leaves: int, depth: int = 0) -> s.ShapeExpr:
    wrapper = pick(draw, ("none", "repetition", "single"), (16, 3, 1)) if depth < 3 else "none"
    if wrapper == "repetition":
        return s.repetition(_expression(draw, labels, leaves, depth + 1), _cardinality(draw))
    if wrapper == "none" and leaves == 1:
        return _leaf(draw, labels)
    form = pick(draw, v.COMBINATORS, (3, 4, 2))
    shares = [leaves] if wrapper == "single" else _shares(draw, leaves)
    return form(tuple(_expression(draw, labels, share, depth + 1) for share in shares))


def _shares(draw: st.DrawFn, leaves: int) -> list[int]:
    """Split a number of leaves among two or three components, with at least one for each."""
    shares = [1] * pick(draw, (2, 3)[: leaves - 1])
    for _ in range(leaves - len(shares)):
        shares[pick(draw, range(len(shares)))] += 1
    return shares


def _leaf(draw: st.DrawFn, labels: Sequence[str]) -> s.ShapeExpr:
    if one_in(draw, 7):
        return s.emptyshape()
    p, C = pick(draw, (v.P, v.Q), (2, 1)), _constraint(draw, labels)
    inverse = isinstance(C, c.ShapeConstr) and one_in(draw, 3)
    dtc = c.DirectedTripleConstraint(c.inv(p) if inverse else c.nop(p), C)
    return s.triple(dtc, _cardinality(draw))


def _constraint(draw: st.DrawFn, labels: Sequence[str]) -> c.Constraint:
    match pick(draw, ("kind", "values", "datatype", "shape"), (5, 2, 1, 16 if labels else 0)):
        case "kind":
            return pick(draw, v.KINDS, (5, 3, 2, 1))
        case "values":
            size = pick(draw, (1, 2, 0), (6, 3, 1))
            return c.valueSet(frozenset(pick(draw, v.VALUES) for _ in range(size)))
        case "datatype":
            return pick(draw, v.DATATYPES)
    form = pick(draw, v.CONNECTIVES, (8, 4, 1, 1))
    # Favouring the first label makes chains of references, which some readings need.
    first = labels[0] if one_in(draw, 2) else pick(draw, labels)
    return form((first, pick(draw, labels)) if one_in(draw, 5) else (first,))


def _cardinality(draw: st.DrawFn) -> c.Cardinality:
    return pick(draw, v.CARDINALITIES, (16, 6, 6, 4, 6, 2, 1, 1, 3, 1))
