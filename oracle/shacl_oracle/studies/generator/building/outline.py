"""A schema arranged for building graphs, with a translation from ShEx folded back.

One triple constraint of the user's is one `Site`, however many the translation made of it, and a
label that stands for AND, OR or NOT is a constraint on the node itself.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

from shacl_oracle.core.digraphs import closure
from shacl_oracle.core.expressions import children, parts
from shacl_oracle.core.origins import Origin, Origins, Path
from shacl_oracle.given import term_tests as t
from shacl_oracle.studies.generator.building import values
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import TERM, Iri

ENDLESS = 10_000
"""The cost of a shape that only a cycle can have, or that nothing can."""


@dataclass(frozen=True, eq=False)
class Site:
    """A triple constraint, at its place in a rule. The far end must meet one of the options."""

    label: str
    path: Path
    dp: c.DirectedPredicate
    options: tuple[c.Constraint, ...]
    card: c.Cardinality

    @cached_property
    def references(self) -> tuple[c.ShapeConstr, ...]:
        return tuple(C for C in self.options if isinstance(C, c.ShapeConstr))

    @cached_property
    def test(self) -> t.Test:
        """What the options that are value constraints allow."""
        return t.any_of(values.as_test(C) for C in self.options if isinstance(C, c.ValueConstr))


@dataclass(frozen=True, eq=False)
class Compound:
    """A group, a choice or a repetition. The empty expression is a group of nothing."""

    label: str
    path: Path
    form: type
    parts: tuple[Part, ...]
    card: c.Cardinality = c.one

    @property
    def is_choice(self) -> bool:
        return self.form in (s.someOf, s.oneOf)


Part: TypeAlias = Site | Compound


@dataclass(frozen=True, eq=False)
class Shape:
    label: str
    body: Part
    closed: bool = False
    tolerated: frozenset[Iri] = frozenset()
    """The properties that may have values which no constraint takes."""
    test: t.Test = t.ANYTHING
    """What the node itself must be."""

    @cached_property
    def parts(self) -> list[Part]:
        return list(within(self.body))

    @cached_property
    def sites(self) -> list[Site]:
        return [x for x in self.parts if isinstance(x, Site)]

    @cached_property
    def on(self) -> Mapping[c.DirectedPredicate, list[Site]]:
        found = defaultdict(list)
        for site in self.sites:
            found[site.dp].append(site)
        return dict(found)

    def tolerates(self, dp: c.DirectedPredicate) -> bool:
        return isinstance(dp, c.nop) and dp.p in self.tolerated

    @property
    def is_test(self) -> bool:
        """Whether the node's triples count for nothing."""
        return not (self.sites or self.closed)


def within(x: Part) -> Iterator[Part]:
    """The part and all within it, in the order of the text."""
    yield x
    for inner in x.parts if isinstance(x, Compound) else ():
        yield from within(inner)


def most(card: c.Cardinality) -> int | None:
    return card[1].m if isinstance(card[1], c.maxCard) else None


@dataclass(eq=False)
class Outline:
    rules: s.Schema
    origins: Origins | None = None
    _shapes: dict[str, Shape] = field(default_factory=dict, repr=False)
    _costs: dict[str | Part, int] = field(default_factory=dict, repr=False)

    def for_other_rules(self, rules: s.Schema, origins: Origins | None) -> Outline:
        """For other rules of the same schema, in which a label means what it means here."""
        return Outline(rules, origins, self._shapes, self._costs)

    @cached_property
    def by_label(self) -> dict[str, s.Rule]:
        return {rule[0]: rule for rule in self.rules}

    def combination(self, label: str) -> c.ShapeConstr | None:
        return self.origins.combination(label) if self.origins else None

    def origin(self, label: str, x: Part | None = None) -> Origin | None:
        if not self.origins or label not in self.origins.labels:
            return None
        return self.origins.labels[label].origin if x is None else self.origins.at(label, x.path)

    def shape(self, label: str) -> Shape:
        """A label with no rule is taken to ask for nothing."""
        if label not in self._shapes:
            self._shapes[label] = self._shape(label)
        return self._shapes[label]

    def _shape(self, label: str) -> Shape:
        if label not in self.by_label:
            return Shape(label, Compound(label, (), s.group, ()))
        _, d, conditions = self.by_label[label]
        tolerated = set() if isinstance(d, s.close) else {p for ps in d.o for p in ps}
        known = self.origins.labels.get(label) if self.origins else None
        places = known.places if known else {}

        def part(x: s.ShapeExpr, path: Path) -> Part:
            origin = places.get(path)
            if origin and origin.for_extra:
                tolerated.add(_site(label, path, x).dp.p)
                return Compound(label, path, s.group, ())
            if isinstance(x, s.triple) or (origin and origin.is_constraint and children(x)):
                return _site(label, path, x)
            inner = tuple(part(y, (*path, i)) for i, y in enumerate(children(x)))
            card = x.c if isinstance(x, s.repetition) else c.one
            return Compound(label, path, type(x) if inner else s.group, inner, card)

        body = part(d.x, ())
        tests = (t.of_condition(text) for language, text in conditions if language == t.LANGUAGE)
        return Shape(label, body, isinstance(d, s.close), frozenset(tolerated), t.all_of(tests))

    def operands(self, label: str) -> tuple[str, ...]:
        combination = self.combination(label)
        return combination.Ts if combination else ()

    def at_the_node(self, labels: tuple[str, ...]) -> list[str]:
        """The shapes that these labels combine."""
        return [T for T in closure(labels, self.operands) if not self.combination(T)]

    def referred_to(self, site: Site) -> list[str]:
        return self.at_the_node(tuple(T for C in site.references for T in C.Ts))

    def reached(self, label: str) -> list[Shape]:
        """The shapes that a label leads to, the nearest first."""

        def step(T: str) -> Iterator[str]:
            return (U for site in self.shape(T).sites for U in self.referred_to(site))

        return [*map(self.shape, closure(self.at_the_node((label,)), step))]

    @cached_property
    def shapes(self) -> list[Shape]:
        """All of them, without the rules that only serve a probe."""
        kinds = self.origins.labels if self.origins else {}
        own = (T for T in self.by_label if T not in kinds or kinds[T].form != "probe")
        return [self.shape(T) for T in own if not self.combination(T)]

    @cached_property
    def sites_on(self) -> Mapping[Iri, list[Site]]:
        found = defaultdict(list)
        for site in (site for shape in self.shapes for site in shape.sites):
            found[site.dp.p].append(site)
        return dict(found)

    @cached_property
    def listed(self) -> frozenset[TERM]:
        """The terms in its value sets, which a new node must not be mistaken for."""
        tests = {site.test for shape in self.shapes for site in shape.sites}
        tests |= {shape.test for shape in self.shapes}
        atoms = (atom for test in tests for atom in values.atoms(test))
        return frozenset(u for atom in atoms if isinstance(atom, t.Among) for u in atom.terms)

    def cost(self, x: Part | c.Constraint | str) -> int:
        """Roughly the fewest triples that it takes to meet a part, a constraint or a label."""
        costs = self._settled_costs
        if isinstance(x, Site | Compound) and x not in costs:
            costs[x] = self._cost(x)
        return costs[x] if isinstance(x, Site | Compound) else self._cost(x)

    def _cost(self, x: Part | c.Constraint | str) -> int:
        match x:
            case str():
                return self._costs.get(x, 0)
            case Site() | Compound() if (limit := most(x.card)) is not None and limit < x.card[0]:
                return ENDLESS
            case Site() | Compound() if not x.card[0]:
                return 0
            case Site():
                return min(x.card[0] * (1 + min(map(self._cost, x.options))), ENDLESS)
            case Compound():
                total = (
                    min(map(self._cost, x.parts)) if x.is_choice else sum(map(self._cost, x.parts))
                )
                return min(x.card[0] * total, ENDLESS)
            case c.or_(labels):
                return min(map(self._cost, labels))
            case c.and_(labels):
                return min(sum(map(self._cost, labels)), ENDLESS)
            case c.valueSet(frozenset() as terms) if not terms:
                return ENDLESS
        return 0

    @cached_property
    def _settled_costs(self) -> dict[str | Part, int]:
        new = [label for label in reversed(self.by_label) if label not in self._costs]
        self._costs.update(dict.fromkeys(new, ENDLESS))
        changed = True
        while changed:
            changed = False
            for label in new:
                cost = self._cost(self.combination(label) or self.shape(label).body)
                changed = changed or cost < self._costs[label]
                self._costs[label] = cost
        return self._costs


def _site(label: str, path: Path, x: s.ShapeExpr) -> Site:
    leaves = [y for y in parts(x) if isinstance(y, s.triple)]
    card = leaves[0].c
    if isinstance(x, s.repetition):
        card = (x.c[0] * card[0], x.c[1])
    return Site(label, path, leaves[0].dtc.dp, tuple(y.dtc.C for y in leaves), card)
