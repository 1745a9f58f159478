"""Why the far end of a triple does not meet a constraint."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from shacl_oracle.evaluation.explain.cause import Cause, Failure, Quote
from shacl_oracle.evaluation.explain.local import Local, directed, far_end
from shacl_oracle.evaluation.explain.rule_parts import Part
from shacl_oracle.evaluation.explain.words import Words, few, shortened
from shacl_oracle.given.datatypes import in_datatype
from shacl_oracle.given.facets import meets_facets
from shacl_spec import constraints as c
from shacl_spec.inference import LabelledTriple, Triples
from shacl_spec.rdf import TERM, Lit
from shacl_spec.welldefined import assert_, negate

KINDS = {
    c.iri: "an IRI",
    c.blank: "a blank node",
    c.literal: "a literal",
    c.nonliteral: "an IRI or a blank node",
}


class Fault(NamedTuple):
    """What is wrong with a value. `needs`, `root` and `withheld` are those of a `Cause`."""

    text: str
    needs: tuple[Failure, ...] = ()
    root: bool = True
    withheld: bool = False
    as_duty: str = ""
    """Said in place of `text` where the value has no way round its constraint."""

    def cause(self, condition: str, message: str, quote: Quote, predicate: str | None) -> Cause:
        return Cause(condition, message, quote, predicate, self.needs, self.root, self.withheld)


WITHHELD = Fault("cannot have its shapes in a typing that supports the rest", withheld=True)


def joined(text: str, faults: Sequence[Fault], root: Callable[[Iterable[bool]], bool]) -> Fault:
    """One fault for several. `root` is `any` if all must be mended, and `all` if one will do."""
    needs = tuple(dict.fromkeys(need for fault in faults for need in fault.needs))
    return Fault(text, needs, root(f.root for f in faults), any(f.withheld for f in faults))


ValueFaults = Callable[[Local, TERM, Part], list[Fault]]
"""Why a value does not meet a triple constraint. Each text goes on from the value as subject."""


def refusal(
    triples: Triples,
    parts: Sequence[Part],
    local: Local,
    faults: ValueFaults,
    words: Words,
    must_match: bool = False,
) -> Fault:
    """Why those of the triple constraints that are on the triples' property do not take them."""
    alike: dict[tuple[str, str], list[str]] = {}
    found: list[Fault] = []
    for t in sorted(triples, key=repr):
        own = [part for part in parts if part.dp == directed(t)]
        each = []
        for part in own:
            mine = faults(local, far_end(t), part)
            text = " and ".join(fault.text for fault in mine)
            if must_match and len(own) == len(mine) == 1:
                text = mine[0].as_duty or text
            # A shape that the value fails comes with its own lines, further down.
            if own[1:] and part.origin and part.origin.line and any(f.root for f in mine):
                text += f" (line {part.origin.line})"
            each += [joined(text, mine, any)] * bool(mine)
        if each:
            texts = [*dict.fromkeys(fault.text for fault in each)]
            text = few(texts, ", " if texts[4:] else ", and ")
            key = property_name(directed(t), words), text
            alike.setdefault(key, []).append(words.term(far_end(t)))
            found.append(joined(text, each, all))
    texts = [
        f"each of the {p} values {few(us)} {text}" if us[1:] else f"the {p} value {us[0]} {text}"
        for (p, text), us in alike.items()
    ]
    return joined(few(texts, "; "), found, any)


class NotationFaults:
    """`ValueFaults` for the draft's own constraints. `has` says whether a node conforms alone."""

    def __init__(self, has: Callable[[TERM, str], bool], words: Words) -> None:
        self._has = has
        self._words = words

    def __call__(self, local: Local, u: TERM, part: Part) -> list[Fault]:
        (X,) = part.Xs
        if isinstance(X.C, c.ValueConstr):
            return [Fault(self._of_the_value(u, X.C))]
        return list(self._of_the_shapes(local, u, X.C))

    def _of_the_shapes(self, local: Local, u: TERM, C: c.ShapeConstr) -> Iterator[Fault]:
        verdicts = local.v.t[u]
        for T in C.Ts:
            asserted = assert_(T) in verdicts
            if isinstance(C, c.nor | c.nand):
                if asserted and negate(T) not in verdicts:
                    yield Fault(f"conforms to {T}, which is negated here")
                elif negate(T) not in verdicts:
                    yield Fault(f"cannot have the verdict !{T}, as {T} is not in negshapes")
            elif not asserted and not self._has(u, T):
                yield Fault(f"does not conform to {T}", ((u, T),), root=False)
            elif not asserted:
                text = f"cannot have shape {T} in a typing that supports the rest"
                yield Fault(text, withheld=True)

    def _of_the_value(self, u: TERM, C: c.ValueConstr) -> str:
        if isinstance(C, c.kind):
            return f"is not {KINDS[C.k]}"
        if isinstance(C, c.valueSet):
            return f"is not in {shortened(self._words.constraint(C))}"
        if fault := datatype_fault(u, C.dt, self._words):
            return fault
        assert isinstance(u, Lit)
        broken = [facet for facets in C.facet for facet in facets if not meets_facets((facet,), u)]
        return "breaks " + " and ".join(f"{f}={self._words.term(value)}" for f, value in broken)


def datatype_fault(u: TERM, datatype: TERM, words: Words) -> str | None:
    if not isinstance(u, Lit) or u.datatype != datatype[0]:
        return f"does not have the datatype {words.term(datatype)}"
    return None if in_datatype(datatype[0], u) else f"is not a valid {words.term(datatype)}"


def property_name(dp: c.DirectedPredicate, words: Words) -> str:
    return "^" * isinstance(dp, c.inv) + words.term(dp.p)


def by_property(triples: Iterable[LabelledTriple], words: Words) -> list[tuple[str, Triples]]:
    groups: dict[c.DirectedPredicate, list[LabelledTriple]] = {}
    for t in triples:
        if words.is_own(t.t):
            groups.setdefault(directed(t), []).append(t)
    named = [(property_name(dp, words), frozenset(ts)) for dp, ts in groups.items()]
    return sorted(named, key=lambda pair: pair[0])
