"""Why a node fails a ShEx shape expression, followed as the user wrote it.

The translation merges references, AND, OR and NOT, so this walks the user's own expression. At a
shape in braces it asks the engine about that shape's rule.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import TypeVar

from shacl_oracle.evaluation.explain.cause import Cause, Declared, Quote, Subject
from shacl_oracle.evaluation.explain.evidence import Evidence
from shacl_oracle.evaluation.explain.local import Local
from shacl_oracle.evaluation.explain.node_constraints import broken_parts, passes
from shacl_oracle.evaluation.explain.rule_parts import Part
from shacl_oracle.evaluation.explain.shex_distance import ShapeDistance
from shacl_oracle.evaluation.explain.values import WITHHELD, Fault, joined
from shacl_oracle.evaluation.explain.words import Words
from shacl_oracle.formats.output.quotations import one_line
from shacl_oracle.formats.shex import model as m
from shacl_oracle.given import term_tests as t
from shacl_spec.rdf import TERM
from shacl_spec.toolkit import OutOfBudget

K = TypeVar("K")

_ALTERNATIVES = 3
"""Of more alternatives or descendants than this, only the nearest are explained."""


class ShexShapes:
    def __init__(self, evidence: Evidence, words: Words, every_not_counts: bool = False) -> None:
        assert words.origins and words.shex
        self._evidence, self._words, self._origins = evidence, words, words.origins
        self._schema, self._meaning = words.shex, cache(words.shex.meaning)
        self._restrictions = cache(words.shex.hierarchy.inherited_restrictions)
        self._rules: dict[m.Shape, list[tuple[str, list[t.Test]]]] = {}
        for T, _, conditions in evidence.schema:
            if shape := self._origins.labels[T].shape:
                tests = [t.of_condition(text) for _, text in conditions]
                self._rules.setdefault(shape, []).append((T, tests))
        self._undecided: dict[tuple[TERM, str], bool | None] = {}
        self._shape_distance = ShapeDistance(evidence)
        self._holds, self._distance = cache(self._uncached_holds), cache(self._uncached_distance)
        # Under these readings a NOT can justify itself, so it is blamed only if nothing else is.
        reading = evidence.reading
        lax = (reading.negation, reading.recursion) == ("flip", "brave") and not every_not_counts
        self._strict = ShexShapes(evidence, words, every_not_counts=True) if lax else None

    def causes(self, n: TERM, subject: Subject, regardless: bool) -> list[Cause]:
        assert not isinstance(subject, str)
        x: m.ShapeExpression
        if isinstance(subject, m.Shape):
            x, origin = subject, subject.origin
        else:
            label, origin = subject.label, self._schema.hierarchy.origin_of(subject.label)
            if not subject.alone and self._nearest_of_family(n, label) != [label]:
                fault = self._of_reference(n, label)
                return [self._at(n, fault, self._words.quoted(origin))]
            x = self._meaning(label)[label]
        found = list(self._causes(n, x, False, self._words.quoted(origin), regardless))
        if not found and any(u == n for u, _ in self._undecided):
            raise OutOfBudget("typings")
        return found or (self._strict.causes(n, subject, regardless) if self._strict else [])

    def faults(self, local: Local, u: TERM, part: Part) -> list[Fault]:
        """The `ValueFaults` of ShEx."""
        assert part.written
        found = list(self._faults(u, part.written.value, False))
        if not found and self._strict:
            return self._strict.faults(local, u, part)
        return found or [WITHHELD] * (not local.lenient)

    def _causes(
        self, n: TERM, x: m.ShapeExpression, negated: bool, around: Quote, regardless: bool
    ) -> Iterator[Cause]:
        """Inline shapes are opened here, since they speak of the same node."""
        if self._holds(n, x, negated):
            return
        quote = around if negated else self._quote(x, around)  # so that the NOT is in it
        if isinstance(x, m.Negation):
            yield from self._causes(n, x.part, not negated, quote, regardless)
        elif isinstance(x, m.Shape) and not negated:
            yield from self._of_shape(n, x, quote, regardless)
        elif isinstance(x, m.Junction) and x.every != negated:
            for part in x.parts:
                yield from self._causes(n, part, negated, quote, regardless)
        elif isinstance(x, m.Junction):
            parts = self._nearest_alternatives(n, x, negated)
            branches = tuple(
                (self._source(part, quote), (*self._causes(n, part, negated, quote, regardless),))
                for part in parts
            )
            message = "all parts of the AND under NOT hold" if negated else "no alternative holds"
            if len(parts) < len(x.parts) and not negated:
                message = f"none of the {len(x.parts):,} alternatives holds; the nearest:"
            root = all(any(cause.root for cause in causes) for _, causes in branches)
            yield Cause("typingSatisfies", message, quote, root=root, branches=branches)
        else:
            condition = "ExtensionConditions" if isinstance(x, t.Test) else "typingSatisfies"
            yield from (self._at(n, f, quote, condition) for f in self._faults(n, x, negated))

    def _of_shape(self, n: TERM, x: m.Shape, quote: Quote, regardless: bool) -> Iterator[Cause]:
        for ancestor, restriction in self._restrictions(x):
            around = self._words.quoted(self._schema.hierarchy.origin_of(ancestor))
            name = self._schema.shown(ancestor)
            for cause in self._causes(n, restriction, False, around, regardless):
                yield replace(cause, quote=cause.quote._replace(inherited_from=name))
        if (label := self._label(n, x)) and self._has(n, label) is False:
            yield from self._of_rule(n, label, regardless) or [self._evidence.no_local_cause(quote)]

    def _of_rule(self, n: TERM, label: str, regardless: bool) -> list[Cause]:
        return self._evidence.causes(n, label, self.faults, self._words, regardless)

    def _at(self, n: TERM, fault: Fault, quote: Quote, condition: str = "typingSatisfies") -> Cause:
        return fault.cause(condition, f"{self._words.term(n)} {fault.text}", quote, None)

    def _quote(self, x: m.ShapeExpression, around: Quote) -> Quote:
        """References and node constraints have no text of their own, but a reference has a line."""
        if isinstance(x, m.Shape | m.Junction | m.Negation) and x.origin.span:
            return self._words.quoted(x.origin)
        if isinstance(x, m.Reference) and x.place.line:
            name = self._words.name(Declared(x.label))
            if f"@{name}" in x.place.source.text:
                return around._replace(source=f"@{name}", line=x.place.line)
        return around

    def _source(self, x: m.ShapeExpression, around: Quote) -> str:
        if isinstance(x, m.Reference):
            return f"@{self._words.name(Declared(x.label))}"
        if isinstance(x, t.Test):
            return "a node constraint"
        return one_line(self._quote(x, around).source or "a shape")

    def _faults(self, u: TERM, x: m.ShapeExpression, negated: bool) -> Iterator[Fault]:
        """Shapes are only named here, since they speak of another node than the cause's."""
        if self._holds(u, x, negated):
            return
        match x:
            case t.Test() if negated:
                yield Fault("meets the node constraint under NOT")
            case t.Test():
                yield Fault(" and ".join(broken_parts(u, x, self._words)))
            case m.Negation():
                yield from self._faults(u, x.part, not negated)
            case m.Reference() | m.Shape() if negated:
                name = self._words.name(x if isinstance(x, m.Shape) else Declared(x.label))
                duty = f"must NOT conform to {name}, but does"
                yield Fault(f"conforms to {name}, which is under NOT", as_duty=duty)
            case m.Reference():
                yield self._of_reference(u, x.label)
            case m.Shape():
                yield Fault(f"does not conform to {self._words.name(x)}", ((u, x),), root=False)
            case m.Junction() if x.every != negated:
                for part in x.parts:
                    yield from self._faults(u, part, negated)
            case m.Junction():
                parts = self._nearest_alternatives(u, x, negated)
                each = [_together([*self._faults(u, part, negated)]) for part in parts]
                text = ", and ".join(dict.fromkeys(fault.text for fault in each))
                if negated:
                    text = f"meets all parts of the AND under NOT: it {text}"
                elif len(parts) < len(x.parts):
                    text = f"meets none of {len(x.parts):,} alternatives; of the nearest, it {text}"
                else:
                    text = f"meets no alternative: it {text}"
                yield joined(text, each, all)

    def _of_reference(self, u: TERM, label: str) -> Fault:
        family, name = self._meaning(label), self._words.name(Declared(label))
        if not family:
            return Fault(f"cannot conform to {name}, as it and any descendants are ABSTRACT")
        if list(family) == [label]:
            if isinstance(test := family[label], t.Test):
                line = self._schema.hierarchy.origin_of(label).line
                why = " and ".join(broken_parts(u, test, self._words))
                return Fault(
                    f"{why}, so does not conform to {name}" + f" of line {line}" * bool(line)
                )
            text, duty = f"does not conform to {name}", f"must conform to {name}, but does not"
            return Fault(text, ((u, Declared(label)),), root=False, as_duty=duty)
        nearest = self._nearest_of_family(u, label)
        text = (
            f"conforms neither to {name} nor to any shape that extends it"
            if label in family
            else f"conforms to no shape that extends the ABSTRACT {name}"
        )
        if nearest != [label] and len(nearest) < len(family):
            text += f" (nearest: {', '.join(self._words.name(Declared(D)) for D in nearest)})"
        return Fault(text, tuple((u, Declared(D, alone=True)) for D in nearest), root=False)

    def _nearest_of_family(self, u: TERM, label: str) -> list[str]:
        """The shape itself, unless some of its descendants are nearer."""
        nearest = self._nearest(u, self._meaning(label), False)
        return [label] if label in nearest else nearest

    def _nearest_alternatives(
        self, u: TERM, x: m.Junction, negated: bool
    ) -> Sequence[m.ShapeExpression]:
        if len(x.parts) <= _ALTERNATIVES:
            return x.parts
        return [x.parts[i] for i in self._nearest(u, dict(enumerate(x.parts)), negated)]

    def _nearest(self, u: TERM, xs: Mapping[K, m.ShapeExpression], negated: bool) -> list[K]:
        if len(xs) < 2:
            return list(xs)
        distances = {key: self._distance(u, x, negated) for key, x in xs.items()}
        least = min(distances.values())
        nearest = [key for key in xs if distances[key] == least]
        return nearest if len(nearest) <= _ALTERNATIVES else nearest[:1]  # none stands out

    def _uncached_distance(self, u: TERM, x: m.ShapeExpression, negated: bool) -> int:
        """An estimate of how much is wrong, which costs far less than finding the causes."""
        if self._holds(u, x, negated):
            return 0
        if isinstance(x, m.Shape) and not negated:
            label = self._label(u, x)
            inherited = sum(self._distance(u, r, False) for _, r in self._restrictions(x))
            return 1 + inherited + (self._shape_distance.of(u, label) if label else 0)
        if operands := self._operands(x, negated):
            every, parts, inner = operands
            each = [self._distance(u, part, inner) for part in parts]
            return sum(each) if every else min(each, default=2)
        return 2

    def _uncached_holds(self, u: TERM, x: m.ShapeExpression, negated: bool) -> bool:
        """What cannot be told counts as holding, so that it is not blamed."""
        if isinstance(x, t.Test):
            return passes(u, x) in (None, not negated)
        if operands := self._operands(x, negated):
            every, parts, inner = operands
            return (all if every else any)(self._holds(u, part, inner) for part in parts)
        if not isinstance(x, m.Shape) or (negated and self._strict):
            return True
        label = self._label(u, x)
        own = label is None or self._has(u, label) in (None, not negated)
        inherited = (self._holds(u, r, negated) for _, r in self._restrictions(x))
        return own or any(inherited) if negated else own and all(inherited)

    def _operands(
        self, x: m.ShapeExpression, negated: bool
    ) -> tuple[bool, Sequence[m.ShapeExpression], bool] | None:
        """Whether all of them must hold, the operands, and whether they are negated."""
        match x:
            case m.Negation():
                return True, [x.part], not negated
            case m.Junction():
                return x.every != negated, x.parts, negated
            case m.Reference():
                return negated, [*self._meaning(x.label).values()], negated
        return None

    def _has(self, u: TERM, label: str) -> bool | None:
        """None if it turns on a value that cannot be judged."""
        with suppress(OutOfBudget):
            return self._evidence.has(u, label)
        if (u, label) not in self._undecided:
            self._undecided[u, label] = None
            with suppress(OutOfBudget):
                if self._evidence.causes(u, label, self.faults, self._words, False):
                    self._undecided[u, label] = False
        return self._undecided[u, label]

    def _label(self, u: TERM, shape: m.Shape) -> str | None:
        """A rule that judges just the shape here. Some also have a node constraint beside it."""
        rules = self._rules.get(shape, ())
        return next((T for T, tests in rules if all(passes(u, test) for test in tests)), None)


def _together(faults: Sequence[Fault]) -> Fault:
    return joined(" and ".join(fault.text for fault in faults), faults, any)
