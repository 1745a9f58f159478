"""The typings that an explanation is read from."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from shacl_oracle.core.model import Json, Question
from shacl_oracle.evaluation.engines import literal
from shacl_oracle.evaluation.engines.literal.memory import BudgetedContext
from shacl_oracle.evaluation.explain.cause import Cause, Pair, Quote
from shacl_oracle.evaluation.explain.diagnosis import diagnose
from shacl_oracle.evaluation.explain.local import LiteralLocal, Local
from shacl_oracle.evaluation.explain.rule_parts import Part
from shacl_oracle.evaluation.explain.values import ValueFaults
from shacl_oracle.evaluation.explain.words import Words
from shacl_spec import validity, verdict
from shacl_spec.beyond import focus, incoming
from shacl_spec.beyond.recursion import keptTypings
from shacl_spec.conditions import AssertedShapeLabel, ValidTypingNodeLabel, labelAt
from shacl_spec.rdf import TERM, Statement
from shacl_spec.readings import Interpretation
from shacl_spec.shapes import shapes
from shacl_spec.toolkit import Function, defined, ordered, theta
from shacl_spec.typings import Typing, Verdicts, typedNodes, typings
from shacl_spec.welldefined import assert_, negate


class Support(NamedTuple):
    typing: Typing
    """One that counts and asserts the pairs, or as much of it as can be shown."""
    locals: list[Local]
    """For each pair, with its conditions met under that typing."""
    typed: Callable[[TERM, str], Verdicts]
    """The typing's verdicts on a label at any node, shown or not."""
    examine: Callable[[TERM, str], Local]
    """As in `locals`, for any label that the typing asserts."""


class Evidence(ABC):
    def __init__(self, question: Question, reading: Interpretation, steps: int) -> None:
        self.schema = question.schema
        self.graph = question.graph
        self.reading = reading
        self.steps = steps
        self.origins = question.origins
        self._prefixes = question.prefixes
        self._wholes: dict[str, Part] = {}

    def words(self) -> Words:
        return Words(self._prefixes, self.origins)

    def whole(self, v: ValidTypingNodeLabel) -> Part:
        """The rule's expression, as the user wrote it."""
        if v.T not in self._wholes:
            self._wholes[v.T] = Part(v.Expr, v.T, self.origins)
        return self._wholes[v.T]

    @cached_property
    def probe_nodes(self) -> frozenset[TERM]:
        probe = self.origins and self.origins.probe
        return frozenset(s for s, p, _ in self.graph if p == probe) if probe else frozenset()

    def without_probes(self, t: Typing) -> Typing:
        return Function({u: t[u] for u in t if u not in self.probe_nodes})

    def triples_at(self, n: TERM) -> Sequence[Statement]:
        return [t for t in self.graph if n in (t[0], t[2])]

    @abstractmethod
    def has(self, n: TERM, T: str) -> bool:
        """Whether the node conforms, when it is asked about alone."""

    def no_local_cause(self, quote: Quote) -> Cause:
        """The cause of a failure for which `causes` finds none."""
        message = (
            "the conditions can hold here, but in no valid typing that also asserts the shape: "
            "through a cycle or a shared node, the assertion breaks those of another verdict"
        )
        return Cause("validTypings", message, quote)

    @abstractmethod
    def support(self, pairs: Sequence[Pair], words: Words) -> Support:
        """Given that the pairs conform together."""

    def checked(self, support: Support, words: Words) -> Json:
        """What the transcription makes of a support that it did not find itself."""
        return {}

    @abstractmethod
    def causes(
        self, n: TERM, T: str, faults: ValueFaults, words: Words, regardless: bool
    ) -> list[Cause]:
        """What breaks at n itself when T is asserted there, given that n fails."""

    @abstractmethod
    def conflict(self, pairs: Sequence[Pair]) -> list[Pair]:
        """Of pairs that fail together, some that do so and of which none can be left out."""


class LiteralEvidence(Evidence):
    def __init__(self, question: Question, reading: Interpretation, steps: int) -> None:
        super().__init__(question, reading, steps)
        self._ctx = literal.context(reading, steps)
        self._conforms = cache(
            lambda *pairs: verdict.conforms(self._about(pairs), self.graph, self.schema, pairs)
        )

    def has(self, n: TERM, T: str) -> bool:
        return self._conforms((n, T)) is not False

    def support(self, pairs: Sequence[Pair], words: Words) -> Support:
        ctx, G, S = self._about(pairs), self.graph, self.schema
        if self.reading.recursion == "brave":
            t = self._least_said(ctx, pairs)
        else:
            t = defined(keptTypings(ctx, G, S))[0]

        def examine(n: TERM, T: str) -> Local:
            return self._met(ctx, labelAt(ctx, G, S, t, n, T))

        def typed(u: TERM, T: str) -> Verdicts:
            return t[u] & {assert_(T), negate(T)}

        return Support(t, [examine(*pair) for pair in pairs], typed, examine)

    def causes(
        self, n: TERM, T: str, faults: ValueFaults, words: Words, regardless: bool
    ) -> list[Cause]:
        ctx, G, S = self._about([(n, T)]), self.graph, self.schema
        if self.reading.recursion != "brave":
            t = next(t for t in defined(keptTypings(ctx, G, S)) if assert_(T) not in t[n])
            return diagnose(self._local(ctx, t, n, T), faults, words, regardless)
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
        return min((diagnose(local, faults, words, regardless) for local in candidates), key=_rank)

    def conflict(self, pairs: Sequence[Pair]) -> list[Pair]:
        def fail(some: list[Pair]) -> bool:
            return self._conforms(*some) is False

        needed = next(([pair] for pair in pairs if fail([pair])), list(pairs))
        for pair in pairs:
            if len(needed) > 2 and fail(rest := [p for p in needed if p != pair]):
                needed = rest
        return needed

    def _about(self, pairs: Sequence[Pair]) -> BudgetedContext:
        return focus.admitting(self._ctx, {n for n, _ in pairs} - typedNodes(self._ctx, self.graph))

    def _local(self, ctx: BudgetedContext, t: Typing, n: TERM, T: str) -> Local:
        v = labelAt(ctx, self.graph, self.schema, t, n, T)
        return LiteralLocal(ctx, v, self.whole(v))

    def _least_said(self, ctx: BudgetedContext, pairs: Sequence[Pair]) -> Typing:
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

    def _met(self, ctx: BudgetedContext, v: ValidTypingNodeLabel) -> Local:
        local = LiteralLocal(ctx, v, self.whole(v))
        if self.reading.unmatched_incoming == "fatal":
            return local
        b = theta(AssertedShapeLabel, v)
        less = (c for c in incoming.leavingOut(ctx, v) if validity.onTheLabel(c, b) is True)
        return local.without(next(less).left_out)

    def _asserting(self, ctx: BudgetedContext, pairs: Sequence[Pair]) -> Iterable[Typing]:
        return (t for t in typings(ctx, self.graph, self.schema) if verdict.asserts(t, pairs))

    def _valid_elsewhere(self, ctx: BudgetedContext, t: Typing, n: TERM, T: str) -> bool:
        for u, verdicts in t.items():
            for said in ordered(verdicts - {assert_(T)} if u == n else verdicts):
                # A flipped typing fails along with this one, so only a local negation binds.
                if isinstance(said, assert_) or self.reading.negation == "local":
                    v = labelAt(ctx, self.graph, self.schema, t, u, said.T)
                    if validity.whenAsserted(ctx, v) is isinstance(said, negate):
                        return False
        return True


def _rank(causes: list[Cause]) -> tuple[int, ...]:
    withheld = sum(inner.withheld for cause in causes for inner in cause.with_branches())
    return not causes, withheld, len(causes)


def _assertions(t: Typing) -> int:
    return sum(isinstance(said, assert_) for verdicts in t.values() for said in verdicts)
