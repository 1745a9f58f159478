"""The typings that an explanation is read from."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from shacl_oracle.core.model import Json, Question
from shacl_oracle.evaluation.engines import literal
from shacl_oracle.evaluation.engines.literal.memory import Metered
from shacl_oracle.evaluation.explain.cause import Cause, Pair
from shacl_oracle.evaluation.explain.diagnosis import diagnose
from shacl_oracle.evaluation.explain.local import LiteralLocal, Local
from shacl_oracle.evaluation.explain.words import Words
from shacl_spec import validity, verdict
from shacl_spec.beyond import focus, incoming
from shacl_spec.beyond.recursion import keptTypings
from shacl_spec.conditions import AssertedShapeLabel, ValidTypingNodeLabel, labelAt
from shacl_spec.rdf import TERM
from shacl_spec.readings import Interpretation
from shacl_spec.shapes import shapes
from shacl_spec.toolkit import Function, defined, ordered, theta
from shacl_spec.typings import Typing, typedNodes, typings
from shacl_spec.welldefined import assert_, negate


class Support(NamedTuple):
    typing: Typing
    """One that counts and asserts the pairs, or as much of it as can be shown."""
    locals: list[Local]
    """For each pair, with its conditions met under that typing."""


class Evidence(ABC):
    def __init__(self, question: Question, reading: Interpretation, steps: int) -> None:
        self.schema = question.schema
        self.graph = question.graph
        self.reading = reading
        self.steps = steps

    @abstractmethod
    def support(self, pairs: Sequence[Pair], words: Words) -> Support:
        """Given that the pairs conform together."""

    def checked(self, support: Support, words: Words) -> Json:
        """What the transcription makes of a support that it did not find itself."""
        return {}

    @abstractmethod
    def causes(self, n: TERM, T: str, words: Words) -> list[Cause]:
        """What breaks at n itself when T is asserted there, given that n fails."""

    @abstractmethod
    def conflict(self, pairs: Sequence[Pair]) -> list[Pair]:
        """Of pairs that fail together, some that do so and of which none can be left out."""


class LiteralEvidence(Evidence):
    def __init__(self, question: Question, reading: Interpretation, steps: int) -> None:
        super().__init__(question, reading, steps)
        self._ctx = literal.context(reading, steps)

    def support(self, pairs: Sequence[Pair], words: Words) -> Support:
        ctx, G, S = self._about(pairs), self.graph, self.schema
        if self.reading.recursion == "brave":
            t = self._least_said(ctx, pairs)
        else:
            t = defined(keptTypings(ctx, G, S))[0]
        return Support(t, [self._met(ctx, labelAt(ctx, G, S, t, n, T)) for n, T in pairs])

    def causes(self, n: TERM, T: str, words: Words) -> list[Cause]:
        ctx, G, S = self._about([(n, T)]), self.graph, self.schema
        if self.reading.recursion != "brave":
            t = next(t for t in defined(keptTypings(ctx, G, S)) if assert_(T) not in t[n])
            return diagnose(self._local(ctx, t, n, T), lambda u, label: True, words)
        # Every typing fails, so this reads the one that comes nearest to being valid. Those with
        # most assertions come first, and the first of each kind stands for it.
        views: dict[object, Local] = {}
        for t in sorted(self._asserting(ctx, [(n, T)]), key=_assertions, reverse=True):
            if self._valid_elsewhere(ctx, t, n, T):
                local = self._local(ctx, t, n, T)
                views.setdefault(Function(local.matching), local)
        candidates = views.values() or [
            self._local(ctx, next(iter(self._asserting(ctx, [(n, T)]))), n, T)
        ]
        return min((self._ranked(local, words) for local in candidates), key=lambda x: x[0])[1]

    def conflict(self, pairs: Sequence[Pair]) -> list[Pair]:
        def fail(some: list[Pair]) -> bool:
            return verdict.conforms(self._about(some), self.graph, self.schema, some) is False

        needed = next(([pair] for pair in pairs if fail([pair])), list(pairs))
        for pair in pairs:
            if len(needed) > 2 and fail(rest := [p for p in needed if p != pair]):
                needed = rest
        return needed

    def _about(self, pairs: Sequence[Pair]) -> Metered:
        return focus.admitting(self._ctx, {n for n, _ in pairs} - typedNodes(self._ctx, self.graph))

    def _local(self, ctx: Metered, t: Typing, n: TERM, T: str) -> Local:
        return LiteralLocal(ctx, labelAt(ctx, self.graph, self.schema, t, n, T))

    def _least_said(self, ctx: Metered, pairs: Sequence[Pair]) -> Typing:
        """A valid typing that asserts the pairs, without the assertions that nothing rests on."""
        G, S = self.graph, self.schema
        valid = (
            t for t in self._asserting(ctx, pairs) if validity.validTypings(ctx, G, S, t) is True
        )
        t = next(valid)
        for u in t:
            for label in sorted(shapes(S)):
                smaller = Function({**t, u: t[u] - {assert_(label)}})
                if (u, label) not in pairs and validity.validTypings(ctx, G, S, smaller) is True:
                    t = smaller
        return t

    def _met(self, ctx: Metered, v: ValidTypingNodeLabel) -> Local:
        local = LiteralLocal(ctx, v)
        if self.reading.unmatched_incoming == "fatal":
            return local
        b = theta(AssertedShapeLabel, v)
        less = (c for c in incoming.leavingOut(ctx, v) if validity.onTheLabel(c, b) is True)
        return local.without(next(less).left_out)

    def _ranked(self, local: Local, words: Words) -> tuple[tuple[int, ...], list[Cause]]:
        withheld = set()

        def fails(u: TERM, label: str) -> bool:
            failed = verdict.conforms(local.ctx, self.graph, self.schema, [(u, label)]) is False
            if not failed:
                withheld.add((u, label))
            return failed

        causes = diagnose(local, fails, words)
        return (not causes, len(withheld), len(causes)), causes

    def _asserting(self, ctx: Metered, pairs: Sequence[Pair]) -> Iterable[Typing]:
        return (t for t in typings(ctx, self.graph, self.schema) if verdict.asserts(t, pairs))

    def _valid_elsewhere(self, ctx: Metered, t: Typing, n: TERM, T: str) -> bool:
        for u, verdicts in t.items():
            for said in ordered(verdicts - {assert_(T)} if u == n else verdicts):
                # A flipped typing fails along with this one, so only a local negation binds.
                if isinstance(said, assert_) or self.reading.negation == "local":
                    v = labelAt(ctx, self.graph, self.schema, t, u, said.T)
                    if validity.whenAsserted(ctx, v) is isinstance(said, negate):
                        return False
        return True


def _assertions(t: Typing) -> int:
    return sum(isinstance(said, assert_) for verdicts in t.values() for said in verdicts)
