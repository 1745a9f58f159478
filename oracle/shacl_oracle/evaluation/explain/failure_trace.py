"""The reasons for `fails`, followed through referenced shapes to their roots."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby

from shacl_oracle.core.model import Json
from shacl_oracle.evaluation.explain.cause import Cause, Failure
from shacl_oracle.evaluation.explain.evidence import Evidence
from shacl_oracle.evaluation.explain.shex_outlines import ShexOutlines
from shacl_oracle.evaluation.explain.shex_shapes import ShexShapes
from shacl_oracle.evaluation.explain.values import NotationFaults
from shacl_oracle.evaluation.explain.words import Words, few, headline, located
from shacl_spec.rdf import TERM
from shacl_spec.readings import PROFILES

_NEAREST = 8
_ROOTS = 20
_CAUSES = 100
_STEPS = 30
_EXAMINED = 200
"""On a longer trail, the failures that are not shown are only outlined, where that is possible."""
_VISITS = 1_000_000
"""Shared by all the nodes of a run: on a long chain, following every trace is quadratic."""

_Reached = dict[Failure, tuple[Failure, str | None] | None]
"""The failures in the order of their discovery, each with the one before it and its property."""


class FailureTrace:
    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence
        self._words = evidence.words()
        self._shex = ShexShapes(evidence, self._words) if self._words.shex else None
        self._known: dict[tuple[Failure, bool], list[Cause]] = {}
        self._outlined: dict[tuple[Failure, bool], list[Cause]] = {}
        self._visits = _VISITS

    def follow(self, n: TERM, T: str, words: Words) -> Json:
        start = n, words.subject(T)
        reached = self._reach(start, words)
        whole = "references not followed" not in words.omitted
        causes = {failure: self._outline(failure) for failure in reached}
        if regardless := whole and not any(_roots(causes)):
            causes = {failure: self._outline(failure, regardless) for failure in reached}
        shown = list(reached)
        if len(shown) > _NEAREST + _ROOTS:
            far = {failure: causes[failure] for failure in shown[_NEAREST:]}
            roots = list(_roots(far))[:_ROOTS]
            kept = {*shown[:_NEAREST], *roots, *(step[0] for r in roots if (step := reached[r]))}
            shown = [failure for failure in shown if failure in kept]
            words.omitted["failing nodes"] += len(reached) - len(shown)
        summary = headline(self._evidence.reading, [(n, T)], False, words)
        faulty = list(dict.fromkeys(u for u, _ in _roots(causes)))
        if faulty and faulty != [n]:
            summary += f" The fault lies at {few([*map(words.term, faulty)])}."
        elif whole and not faulty:
            summary += " The failures rest only on one another, in a cycle."
        writer = _CauseWriter(words)
        # A share for each node, so that one with many faults cannot crowd out the roots.
        room = _CAUSES // len(shown) + 10
        return {
            "summary": summary,
            "causes": [
                {**place, **cause}
                for failure in shown
                for place in [{**words.pair(failure), "via": _via(failure, reached)}]
                for cause in writer.write(self._causes(failure, regardless), room)
            ],
        }

    def _reach(self, start: Failure, words: Words) -> _Reached:
        order: list[Failure] = [start]
        reached: _Reached = {start: None}
        for done, failure in enumerate(order):
            if self._visits <= 0 and done >= _NEAREST:
                words.omitted["references not followed"] += len(order) - done
                return {each: reached[each] for each in order[:done]}
            self._visits -= 1
            for cause in self._outline(failure):
                for inner in cause.with_branches():
                    for need in inner.needs:
                        if need not in reached:
                            reached[need] = failure, inner.predicate
                            order.append(need)
        return reached

    def _outline(self, failure: Failure, regardless: bool = False) -> list[Cause]:
        """Causes that are good for their `needs` and `root`, but are not to be shown."""
        if (key := (failure, regardless)) not in self._outlined:
            found = []
            if len(self._outlined) >= _EXAMINED and self._outlines:
                found = self._outlines.causes(*failure, regardless)
            self._outlined[key] = found or self._causes(failure, regardless)
        return self._outlined[key]

    @cached_property
    def _outlines(self) -> ShexOutlines | None:
        possible = self._shex and self._evidence.reading == PROFILES["shex-2"]
        return ShexOutlines(self._evidence, self._words) if possible else None

    def _causes(self, failure: Failure, regardless: bool = False) -> list[Cause]:
        if (failure, regardless) not in self._known:
            (n, subject), words = failure, self._words
            if self._shex:
                causes = self._shex.causes(n, subject, regardless)
            else:
                faults = NotationFaults(self._evidence.has, words)
                causes = self._evidence.causes(n, str(subject), faults, words, regardless)
            quote = words.quoted_rule(subject) if isinstance(subject, str) else words.quoted(None)
            self._known[failure, regardless] = causes or [self._evidence.no_local_cause(quote)]
        return self._known[failure, regardless]


def _roots(causes: dict[Failure, list[Cause]]) -> Iterator[Failure]:
    return (failure for failure, found in causes.items() if any(cause.root for cause in found))


def _via(failure: Failure, reached: _Reached) -> str:
    """The properties that lead from the node asked about to this one, as a path."""
    steps = []
    while before := reached[failure]:
        failure, predicate = before
        steps += [predicate] if predicate else []
    runs = [(p, len(list(run))) for p, run in groupby(reversed(steps))]
    texts = [p if times == 1 else f"{p}{{{times}}}" for p, times in runs]
    return "/".join(["...", *texts[-_STEPS:]] if len(texts) > _STEPS else texts)


class _CauseWriter:
    def __init__(self, words: Words) -> None:
        self._words = words
        self._room = 0

    def write(self, causes: Sequence[Cause], room: int) -> list[Json]:
        self._room = room
        return self._all(causes)

    def _all(self, causes: Sequence[Cause]) -> list[Json]:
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
        branches = words.some(cause.branches, "branches", 20)
        return {
            "condition": cause.condition,
            "property": cause.predicate,
            **located(cause.quote),
            "message": cause.message,
            "root": cause.root,
            "needs": [*map(words.pair, words.some(cause.needs, "references", 10))],
            "branches": [{"expression": x, "causes": self._all(causes)} for x, causes in branches],
        }
