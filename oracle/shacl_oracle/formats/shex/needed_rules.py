"""Picks, from the translation of a whole schema, the rules that a question needs.

Those are the rules that its shapes reach, and enough of the others that they are well defined under
just the interpretations under which the whole schema is.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from shacl_oracle.core.digraphs import closure, components
from shacl_oracle.core.expressions import included_properties, parts
from shacl_oracle.core.origins import NamedShapes, Origins
from shacl_oracle.core.posed import Posed
from shacl_oracle.formats.shex import probes
from shacl_oracle.formats.shex.translation import Translation, test_rule
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import TERM, Graph, nodes

_Hazard = tuple[str, bool]
"""A way in which a rule may put a label that leads to a cycle in `negshapes`, and whether the
label leads back to that rule. Under any reading, a schema's hazards decide `SchemaWD`."""


class RuleIndex:
    """How the rules of a translation refer to each other."""

    def __init__(self, translation: Translation, schema: NamedShapes) -> None:
        self.translation, self._schema = translation, schema
        self._references = {T: _references(d.x) for T, d, _ in translation.rules.values()}
        self._successors = {
            T: [*dict.fromkeys(U for _, labels in found for U in labels)]
            for T, found in self._references.items()
        }
        self._hazards: dict[str, set[_Hazard]] = {}
        self._examples: dict[_Hazard, str] = {}
        """The lowest rule with each hazard, which brings the fewest others along."""
        to_a_cycle: set[str] = set()
        for component in components(self._successors):
            own = set(component)
            if any(U in own or U in to_a_cycle for T in own for U in self._successors[T]):
                to_a_cycle |= own
                for T in component:
                    self._hazards[T] = {*self._hazards_of(T, own, to_a_cycle)}
                    for hazard in sorted(self._hazards[T]):
                        self._examples.setdefault(hazard, T)

    def _hazards_of(self, T: str, component: set[str], to_a_cycle: set[str]) -> Iterator[_Hazard]:
        d = self.translation.rules[T][1]
        included = included_properties(d)
        for x, labels in self._references[T]:
            if to_a_cycle.isdisjoint(labels):
                continue
            ways = {
                "any reference": True,
                "cardinality [1;1]": x.c == c.one,
                "an included property": x.dtc.dp.p in included,
                "no included set": isinstance(d, s.open) and not d.o,
                "a negation": isinstance(x.dtc.C, c.nor | c.nand),
                "a some-of at the root": isinstance(d.x, s.someOf),
            }
            for way in filter(ways.get, ways):
                yield from ((way, back) for back in {False, not component.isdisjoint(labels)})

    def needed(self, shapes: Sequence[str]) -> "NeededRules":
        """The rules for some of the user's labels. Raises the first fault that they reach."""
        whole, labels = self.translation, {}
        for shape in shapes:
            if isinstance(label := whole.labels[shape], Exception):
                raise label.with_traceback(None)
            labels[shape] = label
        found = closure(labels.values(), self._successors.__getitem__)
        for T in filter(whole.faults.get, found):
            raise whole.faults[T].with_traceback(None)
        probed = frozenset(T for T in found if whole.origins[T].combination)
        asking = frozenset(
            x.dtc.dp
            for T in (found if probed else ())
            for x, referred in self._references[T]
            if not probed.isdisjoint(referred)
        )
        # An example of a hazard that is a cycle also has the lesser one, so those go first.
        for hazard, T in sorted(self._examples.items(), key=lambda item: not item[0][1]):
            if not any(hazard in self._hazards.get(U, ()) for U in found):
                found = closure([*labels.values(), *found, T], self._successors.__getitem__)
        origins = Origins(
            self._schema,
            tuple(whole.rules[T] for T in found),
            {T: whole.origins[T] for T in found},
            {label: shape for shape, label in reversed(labels.items())},
            whole.probe if probed else None,
        )
        return NeededRules(whole, origins, labels, probed, asking)


@dataclass(frozen=True)
class NeededRules:
    """The rules for some shapes. They serve any graph that does not use the probes' property."""

    translation: Translation
    origins: Origins
    labels: dict[str, str]
    """The label of the rule for each of the user's labels that was asked for."""
    probed: frozenset[str]
    """The labels that hold only at a node with a probe."""
    asking: frozenset[c.DirectedPredicate]
    """The properties at whose far end such a label may be asked for."""

    def pose(self, graph: Graph, asked: Sequence[tuple[TERM, str]], labels: list[str]) -> Posed:
        """Adds to the graph the probes that these labels need at these nodes."""
        origins = self.origins
        if not self.probed:
            return Posed(origins.rules, graph, labels, origins)
        present, targets = nodes(graph), probes.far_ends(self.asking, graph)
        for i, (n, _) in enumerate(asked):
            if labels[i] in self.probed and n in present:
                targets.add(n)
            elif labels[i] in self.probed:
                labels[i], origins = self._for_absent_nodes(labels[i], origins)
        graph = probes.with_probes(graph, self.translation.probe, targets)
        return Posed(origins.rules, graph, labels, origins)

    def _for_absent_nodes(self, label: str, origins: Origins) -> tuple[str, Origins]:
        """A probe would put a node in the graph, so one that is in no triple gets a plain test."""
        plain = f"{label}-without-triples"
        if plain in origins.labels:
            return plain, origins
        origin = origins.labels[label]._replace(
            form="node constraint", combination=None, in_place_of=label
        )
        return plain, replace(
            origins,
            rules=(*origins.rules, test_rule(plain, self.translation.without_triples(label))),
            labels={**origins.labels, plain: origin},
            asked={**origins.asked, plain: origins.asked[label]},
        )


def _references(x: s.ShapeExpr) -> list[tuple[s.triple, tuple[str, ...]]]:
    triples = (part for part in parts(x) if isinstance(part, s.triple))
    return [(part, part.dtc.C.Ts) for part in triples if isinstance(part.dtc.C, c.ShapeConstr)]
