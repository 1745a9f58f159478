"""All the shapes of a ShEx schema as rules of the draft.

Where the draft offers several ways, this takes the one on which the profiles agree: it adds no
repetition that can run zero times, no cardinality [1;1] on a user's shape, and no negated label.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Hashable

from shacl_oracle.core.origins import Form, Origin, Path, RuleOrigin
from shacl_oracle.formats.parsing.grammar import KEYWORDS
from shacl_oracle.formats.shex import model as m
from shacl_oracle.formats.shex import probes
from shacl_oracle.formats.shex.inheritance import Hierarchy
from shacl_oracle.formats.shex.normal_form import (
    FAULTS,
    Combination,
    HasShape,
    NormalForm,
    Normaliser,
)
from shacl_oracle.formats.shex.values import alternatives
from shacl_oracle.given import term_tests as t
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import Iri

Options = tuple[c.Constraint, ...]
"""Constraints of which a node must meet one."""

_OPTIONAL: c.Cardinality = (0, c.maxCard(1))
_ANY_NUMBER: c.Cardinality = (0, c.unbound())
_WITHOUT_REPETITION = (c.none, c.one, _OPTIONAL, _ANY_NUMBER)


class Translation:
    """A part that cannot be translated is left out, with a fault for whoever reaches it."""

    def __init__(self, declared: m.Declarations, hierarchy: Hierarchy, probe: Iri) -> None:
        self.probe = probe
        self.rules: dict[str, s.Rule] = {}
        self.origins: dict[str, RuleOrigin] = {}
        self.faults: dict[str, Exception] = {}
        """For each label whose rule is incomplete, the reason."""
        self.labels: dict[str, str | Exception] = {}
        """For each of the user's labels, that of its rule."""
        self._declared, self._hierarchy = declared, hierarchy
        self._normaliser = Normaliser(declared, hierarchy)
        self._labels: dict[Hashable, str] = {}
        self._forms: dict[str, NormalForm] = {}
        self._counts: dict[str, int] = {}
        self._waiting: list[str] = []
        self._alternatives: dict[int, tuple[Options, t.Test]] = {}
        forms = {label: self._declared_form(label) for label in declared.shapes}
        for label, form in forms.items():
            self.labels[label] = form if isinstance(form, Exception) else self._own(label, form)
        # The list grows as rules refer to further labels.
        for label in self._waiting:
            try:
                self._add_rules(label)
            except FAULTS as fault:
                self.faults[label] = fault
                self.rules[label] = test_rule(label, t.NOTHING)

    def without_triples(self, label: str) -> t.Test:
        """What a label demands of a node that is in no triple."""
        return self._normaliser.without_triples(self._forms[label])

    def _declared_form(self, label: str) -> NormalForm | Exception:
        try:
            return self._normaliser.normal(m.Reference(label, self._declared.places[label]))
        except FAULTS as fault:
            return fault

    def _own(self, label: str, form: NormalForm) -> str:
        if isinstance(form, t.Test):
            return self._new_label(form, self._declared.origins[label], label)
        return self._label(form, self._declared.origins[label])

    def _label(self, form: NormalForm, holder: Origin) -> str:
        """The holder is the expression in which the form stands. A test has no other origin."""
        key = (form, id(holder.item)) if isinstance(form, t.Test) else form
        if key not in self._labels:
            own = None if isinstance(form, t.Test) else self._normaliser.names.get(form)
            if own:
                holder = self._declared.origins[own]
            elif isinstance(form, Combination):
                holder = form.origin
            elif isinstance(form, HasShape) and not form.negated:
                holder = form.shape.origin
            self._labels[key] = self._new_label(form, holder, own)
        return self._labels[key]

    def _new_label(self, form: NormalForm, origin: Origin, own: str | None) -> str:
        kind = _kind(form)
        stem = re.sub(r"[^A-Za-z0-9_]", "_", m.local_name(own or _description(form)))
        stem = stem if re.match("[A-Za-z]", stem) and stem not in KEYWORDS else f"S_{stem}"
        stem += "-or-descendant" * (kind == "descendants")
        # The name of a shape without a number is kept for the shape that is declared so.
        inline = not own and kind == "shape"
        label = stem
        if inline or stem in self._forms:
            count = self._counts[stem] = self._counts.get(stem, 1) + 1
            label = f"{stem}-{count}"
        parents = self._hierarchy.parents(own) if own else ()
        self.origins[label] = RuleOrigin(kind, origin, declared=bool(own), parents=parents)
        self._forms[label] = form
        self._waiting.append(label)
        return label

    def _add_rules(self, label: str) -> None:
        own = self.origins[label]
        match form := self._forms[label]:
            case t.Test():
                self.rules[label] = test_rule(label, form)
            case HasShape(shape, False):
                self.rules[label] = label, self._definition(label, shape), ()
            case Combination(True, (t.Test() as test, HasShape(shape, False))):
                self.rules[label] = label, self._definition(label, shape), _conditions(test)
            case _:
                inner, combination = probes.inner_label(label), self._spelled_out(form, own.origin)
                self.origins[label] = own._replace(combination=combination)
                self.origins[inner] = RuleOrigin("probe", own.origin, declared=False)
                self.rules[label] = label, probes.step(c.inv(self.probe), c.or_((inner,))), ()
                self.rules[inner] = inner, probes.step(c.nop(self.probe), combination), ()

    def _reference(self, form: NormalForm, holder: Origin) -> c.ShapeConstr:
        if isinstance(form, Combination) and form.shared:
            return c.or_((self._label(form, holder),))
        return self._spelled_out(form, holder)

    def _spelled_out(self, form: NormalForm, holder: Origin) -> c.ShapeConstr:
        """One shape constraint, with a label for each part that it cannot say itself."""
        every = isinstance(form, Combination) and form.every
        parts = form.parts if isinstance(form, Combination) else (form,)
        test_holder = form.test_origin if isinstance(form, Combination) else holder
        holder = form.origin if isinstance(form, Combination) else holder
        lacked = [HasShape(x.shape, False) for x in parts if isinstance(x, HasShape) and x.negated]
        if len(lacked) == len(parts):
            labels = tuple(self._label(x, holder) for x in lacked)
            return (c.nor if every or len(parts) == 1 else c.nand)(labels)
        each = (self._label(x, test_holder if isinstance(x, t.Test) else holder) for x in parts)
        return (c.and_ if every else c.or_)(tuple(each))

    def _options(self, form: NormalForm, tc: m.TripleConstraint) -> Options:
        match form:
            case t.Test() if t.of_blank_nodes(form) is None:
                # No value constraint can look at a blank node's label.
                blank = t.all_of([t.atom("blank"), form])
                return (c.valueSet(form), self._reference(blank, tc.origin))
            case t.Test():
                if id(form) not in self._alternatives:
                    self._alternatives[id(form)] = alternatives(form), form
                return self._alternatives[id(form)][0]
            case Combination(False, parts, origin, shared=False) if tc.card in _WITHOUT_REPETITION:
                alike: dict[object, list[NormalForm]] = defaultdict(list)
                for part in parts:
                    alike[part.negated if isinstance(part, HasShape) else id(part)].append(part)
                if len(alike) > 1:
                    branches = [
                        Combination(False, tuple(x), origin, origin) if x[1:] else x[0]
                        for x in alike.values()
                    ]
                    return tuple(C for x in branches for C in self._options(x, tc))
        return (self._reference(form, tc.origin),)

    def _value(self, label: str, x: m.ShapeExpression) -> NormalForm:
        """The rest of a shape with one bad value is kept, since it may hold a cycle."""
        try:
            return self._normaliser.normal(x)
        except FAULTS as fault:
            self.faults.setdefault(label, fault)
            return t.NOTHING

    def _definition(self, label: str, shape: m.Shape) -> s.ShapeDefinition:
        on: dict[c.DirectedPredicate, dict[m.TripleConstraint, NormalForm]] = defaultdict(dict)
        for _, tc in self._normaliser.constraints(shape):
            on[tc.dp][tc] = self._value(label, tc.value)
        parts = self._hierarchy.expressions(shape)
        included = set(shape.extra)
        for dp, forms in on.items() if shape.extra else ():
            # A further constraint takes what is left where including the property will not do.
            deniable = _could_be_denied(on.get(c.nop(dp.p), {}).values())
            if dp.p in shape.extra and (shape.closed or deniable):
                included.discard(dp.p)
                origin = next(iter(forms)).origin._replace(for_extra=True)
                values = tuple(tc.value for tc in forms)
                others = m.Negation(m.Junction(False, values, origin), origin)
                if (form := self._value(label, others)) != t.NOTHING:
                    # Of an inverse constraint, EXTRA only makes a negated reference.
                    card = _ANY_NUMBER if isinstance(dp, c.nop) else c.none
                    parts.append((None, rest := m.TripleConstraint(dp, others, card, origin)))
                    forms[rest] = form
        options: dict[m.TripleConstraint, Options] = {}
        for directed, forms in on.items():
            by_label = isinstance(directed, c.inv) or _would_be_outranked(list(forms.values()))
            for tc, form in forms.items():
                options[tc] = (
                    (self._reference(form, tc.origin),) if by_label else self._options(form, tc)
                )
        writer = _ExpressionWriter(self._normaliser, options)
        xs = tuple(
            writer.expression(part, (i,) * (len(parts) > 1), ancestor)
            for i, (ancestor, part) in enumerate(parts)
        )
        self.origins[label] = self.origins[label]._replace(
            places=writer.places, shape=shape, constraints=writer.constraints
        )
        x = s.group(xs) if len(xs) > 1 else xs[0] if xs else s.emptyshape()
        if shape.closed:
            return s.close(x)
        return s.open(frozenset({frozenset(included)} if included else ()), x)


class _ExpressionWriter:
    """Writes the expression of one rule, and notes what stands at each place in it."""

    def __init__(self, normaliser: Normaliser, options: dict[m.TripleConstraint, Options]) -> None:
        self.places: dict[Path, Origin] = {}
        self.constraints: dict[Path, m.TripleConstraint] = {}
        self._normaliser, self._options = normaliser, options

    def expression(self, x: m.TripleExpression, path: Path, ancestor: str | None) -> s.ShapeExpr:
        x = self._normaliser.included(x)
        self.places[path] = x.origin._replace(ancestor=ancestor) if ancestor else x.origin
        if isinstance(x, m.TripleConstraint):
            self.constraints[path] = x
            return _counted([c.DirectedTripleConstraint(x.dp, C) for C in self._options[x]], x.card)
        path += (0,) * (x.card != c.one)
        parts = [self.expression(part, (*path, i), ancestor) for i, part in enumerate(x.parts)]
        inner = (s.group if x.every else s.someOf)(tuple(parts))
        return inner if x.card == c.one else s.repetition(inner, x.card)


def test_rule(label: str, test: t.Test) -> s.Rule:
    """The rule that looks at the node and at none of its triples."""
    return label, s.open(frozenset(), s.emptyshape()), _conditions(test)


def _description(form: NormalForm) -> str:
    match form:
        case HasShape(shape, negated):
            return "Not" * negated + m.local_name(shape.owner)
        case Combination(True, (t.Test(), HasShape(shape, False)), origin):
            return origin.owner
        case Combination(every):
            return "And" if every else "Or"
        case t.Atom(name):
            return name[0].upper() + name[1:]
    return "Any" if form == t.ANYTHING else "Node"


def _kind(form: NormalForm) -> Form:
    match form:
        case HasShape(_, False) | Combination(True, (t.Test(), HasShape(_, False))):
            return "shape"
        case HasShape():
            return "not"
        case Combination(every):
            return "descendants" if form.descendants else "and" if every else "or"
    return "node constraint"


def _conditions(test: t.Test) -> tuple[s.ExtensionCondition, ...]:
    return () if test == t.ANYTHING else (t.condition(test),)


def _could_be_denied(forms: Collection[NormalForm]) -> bool:
    """Whether node constraints alone need labels, which a typing could withhold from a value."""
    tests = [x for x in forms if isinstance(x, t.Test)]
    return len(tests) == len(forms) and None in map(t.of_blank_nodes, tests)


def _would_be_outranked(forms: list[NormalForm]) -> bool:
    """Whether value constraints of our own making would bar a shape constraint on the property.

    The draft gives a triple to a value constraint if it can. That is left to show where the user
    wrote a node constraint beside a shape, but a wildcard is none, nor is one branch of an OR.
    """

    def plain(x: NormalForm) -> bool:
        return isinstance(x, t.Test) and t.of_blank_nodes(x) is not None

    def split(x: NormalForm) -> bool:
        if isinstance(x, Combination):
            return not x.every and isinstance(x.parts[0], t.Test)
        return x == t.ANYTHING or (isinstance(x, t.Test) and not plain(x))

    return len(forms) > 1 and not all(map(plain, forms)) and any(map(split, forms))


def _counted(Xs: list[c.DirectedTripleConstraint], card: c.Cardinality) -> s.ShapeExpr:
    """A number of triples, each of which meets one of the constraints."""
    if len(Xs) == 1:
        return s.triple(Xs[0], card)
    if card in _WITHOUT_REPETITION:
        form = s.someOf if card in (c.one, _OPTIONAL) else s.group
        return form(tuple(s.triple(X, card) for X in Xs))
    least, most = card
    return s.repetition(_counted(Xs, c.one if least else _OPTIONAL), (least or 1, most))
