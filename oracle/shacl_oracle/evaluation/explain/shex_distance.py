"""Estimates how far a node is from a ShEx shape, to pick the nearest of hundreds."""

from collections import Counter
from functools import cache

from shacl_oracle.core.model import RDF
from shacl_oracle.evaluation.explain.evidence import Evidence
from shacl_oracle.evaluation.explain.node_constraints import passes
from shacl_oracle.evaluation.explain.rule_parts import Part
from shacl_oracle.given.term_tests import Test
from shacl_spec.constraints import nop
from shacl_spec.rdf import TERM, Iri
from shacl_spec.syntax import close, group

_TYPE = Iri(RDF + "type")
_WRONG_TYPE = 3
"""A type says which shape was meant, so it weighs more than another triple."""


class ShapeDistance:
    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence
        self._definitions = {T: definition for T, definition, _ in evidence.schema}
        self._outline = cache(self._uncached_outline)

    def of(self, u: TERM, label: str) -> int:
        """The triples that the shape has no place for, and those that it lacks.

        Only node constraints are tested: a value is taken to have any shape.
        """
        on, required = self._outline(label)
        shape = self._evidence.origins and self._evidence.origins.labels[label].shape
        assert shape
        closed = isinstance(self._definitions[label], close)
        placed: Counter[TERM] = Counter()
        misplaced = 0
        for s, p, o in self._evidence.triples_at(u):
            if s != u:
                continue
            if any(test is None or passes(o, test) is not False for test in on.get(p, ())):
                placed[p] += 1
            elif p not in shape.extra if p in on else closed:
                misplaced += _WRONG_TYPE if p == _TYPE else 1
        lacking = required - placed
        return misplaced + sum(_WRONG_TYPE if p == _TYPE else 1 for p in lacking)

    def _uncached_outline(self, label: str) -> tuple[dict[TERM, list[Test | None]], Counter[TERM]]:
        """The node constraints on each property, and how many triples it must have."""
        whole = Part(self._definitions[label].x, label, self._evidence.origins)
        on: dict[TERM, list[Test | None]] = {}
        required: Counter[TERM] = Counter()
        waiting = [(whole, True)]
        for part, needed in waiting:
            if not part.written:
                needed = needed and isinstance(part.x, group)
                waiting += [(inner, needed) for inner in part.parts]
            elif isinstance((tc := part.written).dp, nop) and not part.for_extra:
                on.setdefault(tc.dp.p, []).append(tc.value if isinstance(tc.value, Test) else None)
                required[tc.dp.p] += tc.card[0] * needed
        return on, required
