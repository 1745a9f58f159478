"""The reasons for `fails`, followed through referenced shapes to their roots."""

from shacl_oracle.core.model import Json
from shacl_oracle.evaluation.explain.cause import Cause, Pair
from shacl_oracle.evaluation.explain.diagnosis import probed
from shacl_oracle.evaluation.explain.evidence import Evidence
from shacl_oracle.evaluation.explain.words import Words, headline
from shacl_spec.rdf import TERM

_NEAREST = 8
_ROOTS = 20
_CAUSES = 100
_VISITS = 1_000_000
"""Shared by all the nodes of a run: on a long chain, following every trace is quadratic."""


class FailureTrace:
    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence
        self._known: dict[Pair, list[Cause]] = {}
        self._visits = _VISITS
        self._probed = probed(evidence.schema)

    def follow(self, n: TERM, T: str, words: Words) -> Json:
        visited = self._visit((n, T), words)
        shown = visited
        if len(visited) > _NEAREST + _ROOTS:
            roots = [p for p in visited[_NEAREST:] if any(c.root for c in self._known[p])]
            shown = visited[:_NEAREST] + roots[:_ROOTS]
            words.omitted["failing nodes"] += len(visited) - len(shown)
        writer = _CauseWriter(words)
        reading = self._evidence.reading
        summary = headline(reading, [(n, T)], False, words)
        rooted = any(cause.root for pair in visited for cause in self._known[pair])
        if not rooted and "references not followed" not in words.omitted:
            summary += " The failures rest only on one another, in a cycle."
        return {
            "summary": summary,
            # A share for each node, so that one with many faults cannot crowd out the roots.
            "causes": [
                cause
                for pair in shown
                for cause in writer.write(pair, self._known[pair], _CAUSES // len(shown) + 10)
            ],
        }

    def _visit(self, start: Pair, words: Words) -> list[Pair]:
        order, seen = [start], {start}
        for done, pair in enumerate(order):
            if self._visits <= 0 and done >= _NEAREST:
                words.omitted["references not followed"] += len(order) - done
                return order[:done]
            self._visits -= 1
            if pair not in self._known:
                self._known[pair] = self._causes(pair, words)
            for cause in self._known[pair]:
                for need in cause.all_needs():
                    if need not in seen:
                        seen.add(need)
                        order.append(need)
        return order

    def _causes(self, pair: Pair, words: Words) -> list[Cause]:
        causes = self._evidence.causes(*pair, words)
        if pair[1] in self._probed and (behind := [p for c in causes for p in c.all_needs()]):
            # The probe is the translation's own, so go straight to what it stands for.
            return self._evidence.causes(*behind[0], words)
        message = (
            f"nothing need break at this node itself, but no typing that asserts {pair[1]} here "
            "can justify all its verdicts"
        )
        return causes or [Cause("validTypings", message)]


class _CauseWriter:
    def __init__(self, words: Words) -> None:
        self._words = words
        self._room = 0

    def write(self, pair: Pair, causes: list[Cause], room: int) -> list[Json]:
        self._room = room
        place = {"node": self._words.term(pair[0]), "shape": pair[1]}
        return [{**place, **cause} for cause in self._all(causes)]

    def _all(self, causes: list[Cause] | tuple[Cause, ...]) -> list[Json]:
        written = []
        for cause in causes:
            self._room -= 1
            if self._room < 0:
                self._words.omitted["causes"] += 1
            else:
                written.append(self._one(cause))
        return written

    def _one(self, cause: Cause) -> Json:
        words = self._words
        needs = words.some(cause.needs, "references", 10)
        branches = words.some(cause.branches, "branches", 20)
        return {
            "condition": cause.condition,
            "property": cause.predicate,
            "message": cause.message,
            "root": cause.root,
            "needs": [{"node": words.term(u), "shape": label} for u, label in needs],
            "branches": [{"expression": x, "causes": self._all(causes)} for x, causes in branches],
        }
