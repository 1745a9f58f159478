"""ShEx shapes as rules of the draft.

Where the draft offers several ways, this takes the one on which the profiles agree: it adds no
repetition that can run zero times, no cardinality [1;1] on a user's shape, and no negated label.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from shacl_oracle.core.origins import Form, NamedShapes, Origin, Origins, Path, RuleOrigin
from shacl_oracle.core.posed import Posed
from shacl_oracle.formats.parsing.grammar import KEYWORDS
from shacl_oracle.formats.shex import Unsupported, probes
from shacl_oracle.formats.shex import model as m
from shacl_oracle.formats.shex.formulas import Expansion, Formula, Has, Join
from shacl_oracle.formats.shex.values import alternatives
from shacl_oracle.given import term_tests as t
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import TERM, Graph, Iri, nodes

Options = tuple[c.Constraint, ...]
"""Constraints of which a node must meet one."""

_OPTIONAL: c.Cardinality = (0, c.maxCard(1))
_ANY_NUMBER: c.Cardinality = (0, c.unbound())
_WITHOUT_REPETITION = (c.none, c.one, _OPTIONAL, _ANY_NUMBER)


@dataclass(frozen=True)
class Translated:
    """The rules for some shapes. They serve any graph that does not use the probes' property."""

    origins: Origins
    labels: dict[str, str]
    """The label of the rule for each of the user's labels that was asked for."""
    probed: frozenset[str]
    """The labels that hold only at a node with a probe."""
    asking: frozenset[c.DirectedPredicate]
    """The properties at whose far end such a label may be asked for."""
    without_triples: dict[str, t.Test]
    """What each of them that was asked for demands of a node that is in no triple."""

    def pose(self, graph: Graph, asked: Sequence[tuple[TERM, str]], labels: list[str]) -> Posed:
        """Adds to the graph the probes that these labels need at these nodes."""
        origins = self.origins
        if origins.probe is None:
            return Posed(origins.rules, graph, labels, origins)
        present, targets = nodes(graph), probes.far_ends(self.asking, graph)
        for i, (n, _) in enumerate(asked):
            if labels[i] in self.probed and n in present:
                targets.add(n)
            elif labels[i] in self.probed:
                labels[i], origins = self._for_absent_nodes(labels[i], origins)
        assert origins.probe
        graph = probes.with_probes(graph, origins.probe, targets)
        return Posed(origins.rules, graph, labels, origins)

    def _for_absent_nodes(self, label: str, origins: Origins) -> tuple[str, Origins]:
        """A probe would put a node in the graph, so one that is in no triple gets a plain test."""
        plain = f"{label}-without-triples"
        if plain in origins.labels:
            return plain, origins
        origin = origins.labels[label]._replace(form="node constraint", combination=None)
        return plain, replace(
            origins,
            rules=(*origins.rules, _test_rule(plain, self.without_triples[label])),
            labels={**origins.labels, plain: origin},
            asked={**origins.asked, plain: origins.asked[label]},
        )


class Translation:
    def __init__(self, declared: m.Declarations, probe: Iri) -> None:
        if declared.start_action:
            raise Unsupported(*declared.start_action)
        self._declared, self._probe = declared, probe
        self._expansion = Expansion(declared)
        self._labels: dict[Formula, str] = {}
        self._taken: dict[str, int] = {}
        self._waiting: list[Formula] = []
        self._rules: list[s.Rule] = []
        self._probed: dict[str, Formula] = {}
        """The labels that hold only at a node with a probe."""
        self._asked: dict[str, str] = {}
        self._origins: dict[str, RuleOrigin] = {}
        self._holder = Origin(m.START)
        """The origin of what is being translated, which an inline node constraint takes."""

    def add(self, shape: m.Reference | m.Shape) -> None:
        """Translates a shape and all that it reaches."""
        label = self._label(self._expansion.formula(shape))
        if isinstance(shape, m.Reference):
            self._asked[shape.label] = label
        # The list grows as rules refer to further labels.
        for formula in self._waiting:
            self._rules += self._rules_for(self._labels[formula], formula)
        self._waiting.clear()

    def result(self, schema: NamedShapes) -> Translated:
        rules, probed = tuple(self._rules), frozenset(self._probed)
        asked = {label: own for own, label in reversed(self._asked.items())}
        return Translated(
            Origins(schema, rules, self._origins, asked, self._probe if probed else None),
            self._asked,
            probed,
            probes.asking_for(probed, rules),
            {T: self._expansion.without_triples(self._probed[T]) for T in probed & asked.keys()},
        )

    def _label(self, formula: Formula) -> str:
        if formula not in self._labels:
            own = self._expansion.labels.get(formula)
            label = self._labels[formula] = self._fresh(m.local_name(own or _description(formula)))
            if own:
                origin = self._declared.origins[own]
            elif isinstance(formula, Has) and not formula.negated:
                origin = formula.shape.origin
            else:
                origin = self._expansion.origins.get(formula, self._holder)
            self._origins[label] = RuleOrigin(_form(formula), origin, declared=bool(own))
            self._waiting.append(formula)
        return self._labels[formula]

    def _fresh(self, name: str) -> str:
        stem = re.sub(r"[^A-Za-z0-9_]", "_", name)
        stem = stem if re.match("[A-Za-z]", stem) and stem not in KEYWORDS else f"S_{stem}"
        count = self._taken[stem] = self._taken.get(stem, 0) + 1
        return stem if count == 1 else f"{stem}-{count}"

    def _rules_for(self, label: str, formula: Formula) -> list[s.Rule]:
        own = self._origins[label]
        self._holder = own.origin
        places: dict[Path, Origin] = {}
        match formula:
            case t.Test():
                return [_test_rule(label, formula)]
            case Has(shape, False):
                self._origins[label] = own._replace(places=places)
                return [(label, self._definition(shape, places), ())]
            case Join(True, (t.Test() as test, Has(shape, False))):
                self._origins[label] = own._replace(places=places)
                return [(label, self._definition(shape, places), _conditions(test))]
        self._probed[label] = formula
        inner, combination = probes.inner_label(label), self._reference(formula)
        self._origins[label] = own._replace(combination=combination)
        self._origins[inner] = RuleOrigin("probe", own.origin, declared=False)
        return [
            (label, probes.step(c.inv(self._probe), c.or_((inner,))), ()),
            (inner, probes.step(c.nop(self._probe), combination), ()),
        ]

    def _reference(self, formula: Formula) -> c.ShapeConstr:
        """One shape constraint, with a label for each part that it cannot say itself."""
        parts = formula.parts if isinstance(formula, Join) else (formula,)
        every = isinstance(formula, Join) and formula.every
        lacked = [Has(x.shape, False) for x in parts if isinstance(x, Has) and x.negated]
        if len(lacked) == len(parts):
            return (c.nor if every or len(parts) == 1 else c.nand)(tuple(map(self._label, lacked)))
        return (c.and_ if every else c.or_)(tuple(map(self._label, parts)))

    def _options(self, formula: Formula, card: c.Cardinality) -> Options:
        match formula:
            case t.Test() if t.of_blank_nodes(formula) is None:
                # No value constraint can look at a blank node's label.
                blank = t.all_of([t.atom("blank"), formula])
                return (c.valueSet(formula), self._reference(blank))
            case t.Test():
                return alternatives(formula)
            case Join(False, parts) if card in _WITHOUT_REPETITION:
                alike: dict[object, list[Formula]] = defaultdict(list)
                for part in parts:
                    alike[part.negated if isinstance(part, Has) else part].append(part)
                if len(alike) > 1:
                    branches = (Join(False, tuple(x)) if x[1:] else x[0] for x in alike.values())
                    return tuple(C for x in branches for C in self._options(x, card))
        return (self._reference(formula),)

    def _definition(self, shape: m.Shape, places: dict[Path, Origin]) -> s.ShapeDefinition:
        on: dict[c.DirectedPredicate, dict[m.TripleConstraint, Formula]] = defaultdict(dict)
        for tc in self._expansion.constraints(shape.expression):
            on[tc.dp][tc] = self._expansion.formula(tc.value)
        parts = [] if shape.expression is None else [shape.expression]
        included = set(shape.extra)
        for dp, formulas in on.items():
            # A further constraint takes what is left where including the property will not do.
            deniable = _could_be_denied(on.get(c.nop(dp.p), {}).values())
            if dp.p in shape.extra and (shape.closed or deniable):
                included.discard(dp.p)
                origin = next(iter(formulas)).origin._replace(for_extra=True)
                values = tuple(tc.value for tc in formulas)
                others = m.Negation(m.Junction(False, values, origin), origin)
                if (formula := self._expansion.formula(others)) != t.NOTHING:
                    # Of an inverse constraint, EXTRA only makes a negated reference.
                    card = _ANY_NUMBER if isinstance(dp, c.nop) else c.none
                    parts.append(rest := m.TripleConstraint(dp, others, card, origin))
                    formulas[rest] = formula
        options: dict[m.TripleConstraint, Options] = {}
        for directed, formulas in on.items():
            by_label = isinstance(directed, c.inv) or _would_be_outranked(list(formulas.values()))
            for tc, formula in formulas.items():
                self._holder = tc.origin
                options[tc] = (
                    (self._reference(formula),) if by_label else self._options(formula, tc.card)
                )
        xs = tuple(
            self._expression(part, options, (i,) * (len(parts) > 1), places)
            for i, part in enumerate(parts)
        )
        x = s.group(xs) if len(xs) > 1 else xs[0] if xs else s.emptyshape()
        if shape.closed:
            return s.close(x)
        return s.open(frozenset({frozenset(included)} if included else ()), x)

    def _expression(
        self,
        x: m.TripleExpression,
        options: dict[m.TripleConstraint, Options],
        path: Path,
        places: dict[Path, Origin],
    ) -> s.ShapeExpr:
        x = self._expansion.included(x)
        places[path] = x.origin
        if isinstance(x, m.TripleConstraint):
            return _counted([c.DirectedTripleConstraint(x.dp, C) for C in options[x]], x.card)
        path += (0,) * (x.card != c.one)
        parts = tuple(
            self._expression(part, options, (*path, i), places) for i, part in enumerate(x.parts)
        )
        inner = s.group(parts) if x.every else s.someOf(parts)
        return inner if x.card == c.one else s.repetition(inner, x.card)


def _description(formula: Formula) -> str:
    match formula:
        case Has(shape, negated):
            return "Not" * negated + m.local_name(shape.owner)
        case Join(every):
            return "And" if every else "Or"
        case t.Atom(name):
            return name[0].upper() + name[1:]
    return "Any" if formula == t.ANYTHING else "Node"


def _form(formula: Formula) -> Form:
    match formula:
        case Has(_, False) | Join(True, (t.Test(), Has(_, False))):
            return "shape"
        case Has():
            return "not"
        case Join(every):
            return "and" if every else "or"
    return "node constraint"


def _test_rule(label: str, test: t.Test) -> s.Rule:
    return label, s.open(frozenset(), s.emptyshape()), _conditions(test)


def _conditions(test: t.Test) -> tuple[s.ExtensionCondition, ...]:
    return () if test == t.ANYTHING else (t.condition(test),)


def _could_be_denied(formulas: Collection[Formula]) -> bool:
    """Whether node constraints alone need labels, which a typing could withhold from a value."""
    tests = [x for x in formulas if isinstance(x, t.Test)]
    return len(tests) == len(formulas) and None in map(t.of_blank_nodes, tests)


def _would_be_outranked(formulas: list[Formula]) -> bool:
    """Whether value constraints of our own making would bar a shape constraint on the property.

    The draft gives a triple to a value constraint if it can. That is left to show where the user
    wrote a node constraint beside a shape, but a wildcard is none, nor is one branch of an OR.
    """

    def plain(x: Formula) -> bool:
        return isinstance(x, t.Test) and t.of_blank_nodes(x) is not None

    def split(x: Formula) -> bool:
        if isinstance(x, Join):
            return not x.every and isinstance(x.parts[0], t.Test)
        return x == t.ANYTHING or (isinstance(x, t.Test) and not plain(x))

    return len(formulas) > 1 and not all(map(plain, formulas)) and any(map(split, formulas))


def _counted(Xs: list[c.DirectedTripleConstraint], card: c.Cardinality) -> s.ShapeExpr:
    """A number of triples, each of which meets one of the constraints."""
    if len(Xs) == 1:
        return s.triple(Xs[0], card)
    if card in _WITHOUT_REPETITION:
        form = s.someOf if card in (c.one, _OPTIONAL) else s.group
        return form(tuple(s.triple(X, card) for X in Xs))
    least, most = card
    return s.repetition(_counted(Xs, c.one if least else _OPTIONAL), (least or 1, most))
