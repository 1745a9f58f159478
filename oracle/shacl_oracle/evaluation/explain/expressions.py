"""Why no proof tree with good witnesses gives an expression its triples."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from shacl_oracle.evaluation.explain.cause import Cause
from shacl_oracle.evaluation.explain.local import Local, directed, far_end
from shacl_oracle.evaluation.explain.rule_parts import Part
from shacl_oracle.evaluation.explain.values import (
    Fault,
    ValueFaults,
    by_property,
    property_name,
    refusal,
)
from shacl_oracle.evaluation.explain.words import Words, few
from shacl_spec import constraints as c
from shacl_spec.inference import Triples, inc
from shacl_spec.syntax import ShapeExpr, emptyshape, group, oneOf, repetition, someOf

_MENDED_SINGLY = 5


class ExpressionFaults:
    """`bad` is the triples whose values have a cause already, so that they get no second one."""

    def __init__(self, local: Local, faults: ValueFaults, bad: Triples, words: Words) -> None:
        self._local = local
        self._faults = faults
        self._bad = bad
        self._mended = local.mending(bad)
        self._words = words
        self._reading = local.ctx.reading

    def of(self, triples: Triples, part: Part) -> list[Cause]:
        """Empty when the triples fit, or would do so if some bad values were good."""
        usable = self._usable(triples, part)
        causes = list(self._strays(triples - usable, part))
        if not self._fits(usable, part.x, part.constraints):
            causes += self._structure(usable, part)
        return causes

    def _fits(self, triples: Triples, x: ShapeExpr, constraints: Sequence[Part]) -> bool:
        if self._local.fits(triples, x):
            return True
        bad = self._on(self._bad, constraints)
        singly = (frozenset({t}) for t in islice(sorted(bad, key=repr), _MENDED_SINGLY))
        return any(self._mended.fits(triples | more, x) for more in {bad, *singly} if more)

    def _on(self, triples: Triples, constraints: Sequence[Part]) -> Triples:
        properties = {part.dp for part in constraints}
        return frozenset(t for t in triples if directed(t) in properties)

    def _usable(self, triples: Triples, part: Part) -> Triples:
        return frozenset(t for t in triples if not self._local.witnesses[t].isdisjoint(part.Xs))

    def _refusal(self, triples: Triples, constraints: Sequence[Part]) -> Fault:
        return refusal(triples, constraints, self._local, self._faults, self._words)

    def _strays(self, triples: Triples, part: Part) -> Iterator[Cause]:
        """Triples that match somewhere in the shape, so must be taken, but cannot be here."""
        words, matching = self._words, self._local.matching
        for predicate, ts in by_property(triples, words):
            quote = words.quote(next((p for p in part.constraints if self._on(ts, [p])), part))
            claimed = frozenset(t for t in ts if any(t in matching[X] for X in part.Xs))
            if claimed:
                kind = "node constraint" if words.shex else "value constraint"
                message = (
                    f"a {kind} elsewhere matches {words.listing(claimed)}, and under "
                    "value-priority=values-first a constraint with a shape cannot take that"
                )
                yield Cause("OutgoingTriples", message, quote, predicate)
            if not (others := ts - claimed):
                continue
            why = self._refusal(others, part.constraints)
            if why.text:
                incoming = any(isinstance(t, inc) for t in others)
                condition = "IncomingTriples" if incoming else "OutgoingTriples"
                message = f"{why.text}; it fits elsewhere in the shape, so it cannot be left over"
                yield why.cause(condition, message, quote, predicate)
            else:
                condition = "RuleEmpty" if isinstance(part.x, emptyshape) else "MatchingDef"
                message = f"this leaves no place for {words.listing(others)}"
                yield Cause(condition, message, quote, predicate)

    def _structure(self, triples: Triples, part: Part) -> list[Cause]:
        if part.is_constraint and not c.inBounds(len(triples), part.card):
            return self._count(triples, part)
        match part.x:
            case someOf() | oneOf():
                return [self._choice(triples, part)]
            case group():
                return self._group(triples, part)
            case _:
                # A triple constraint fits any number in its bounds, and the empty shape has none.
                assert isinstance(part.x, repetition)
                return self._repetition(triples, part, part.x.c)

    def _count(self, triples: Triples, part: Part) -> list[Cause]:
        words, found = self._words, len(triples)
        forward = isinstance(part.dp, c.nop)
        condition = "RuleTripleConstraint" if forward else "RuleInverseTripleConstraint"
        predicate, lacking = property_name(part.dp, words), part.card[0] - found
        if 0 < lacking <= len(self._on(self._bad, [part])):
            return []
        values = few(sorted(words.term(far_end(t)) for t in triples))
        has = f"{words.term(self._local.v.n)} has {f'{found:,}' if found else 'no'} {predicate}"
        if self._on(self._refusable(), [part]) - triples:
            has += " that fit" + "s" * (found < 2)
        message = f"{has}{f' ({values})' * bool(found)}, but {_range(part.card)}"
        if part.for_extra:
            message = f"EXTRA does not cover the incoming {words.listing(triples)}"
        if lacking <= 0:
            return [Cause(condition, message, words.quote(part), predicate)]
        return [self._shortage(condition, message, part, part.constraints, predicate, lacking)]

    def _refusable(self) -> Triples:
        local = self._local
        return local.sets.OpenProp | local.sets.MatchingNeigh | {*map(inc, local.ctx.left_out)}

    def _shortage(
        self,
        condition: str,
        message: str,
        part: Part,
        constraints: Sequence[Part],
        predicate: str | None,
        lacking: int = 1,
    ) -> Cause:
        """A cause that triples refused by these constraints may account for."""
        local, quote = self._local, self._words.quote(part)

        def taken_by(parts: Sequence[Part]) -> Triples:
            return frozenset(t for each in parts for X in each.Xs for t in local.matching[X])

        refused = self._on(self._refusable(), constraints) - taken_by(constraints) - self._bad
        # A triple that another constraint takes may be needed there, so it settles nothing.
        free = refused - taken_by(local.whole.constraints)
        why = self._refusal(free if len(free) >= lacking else refused, constraints)
        if not why.text:
            return Cause(condition, message, quote, predicate)
        why = why._replace(root=why.root or len(free) < lacking)
        return why.cause(condition, f"{message}: {why.text}", quote, predicate)

    def _choice(self, triples: Triples, part: Part) -> Cause:
        branches = tuple(
            (self._words.source(branch), tuple(self.of(triples, branch))) for branch in part.parts
        )
        return Cause(
            "RuleSomeOf" if isinstance(part.x, someOf) else "RuleOneOf",
            "no alternative holds" + f" for {self._words.listing(triples)}" * bool(triples),
            self._words.quote(part),
            root=all(any(cause.root for cause in causes) for _, causes in branches),
            branches=branches,
        )

    def _group(self, triples: Triples, whole: Part) -> list[Cause]:
        causes = []
        if triples and self._reading.group_disjoint == "all-pairs":
            return [self._self_disjoint("RuleGroup", "group-disjoint", triples, whole)]
        for parts, theirs in self._competitors(triples, whole):
            constraints = [found for part in parts for found in part.constraints]
            if len(parts) == 1:
                causes += self.of(theirs, parts[0])
            elif not self._fits(theirs, group(tuple(part.x for part in parts)), constraints):
                rivals = few([self._placed(part) for part in parts if not part.for_extra], " and ")
                message = f"there is no way to share {self._words.listing(theirs)} between {rivals}"
                predicate = self._property(theirs)
                causes.append(
                    self._shortage("RuleGroup", message, parts[0], constraints, predicate)
                )
        return causes

    def _placed(self, part: Part) -> str:
        _, line, _, ancestor = self._words.quote(part)
        notes = [f"line {line}"] * bool(line) + [f"inherited from {ancestor}"] * bool(ancestor)
        return f"`{self._words.source(part)}`" + f" ({', '.join(notes)})" * bool(notes)

    def _competitors(self, triples: Triples, whole: Part) -> list[tuple[list[Part], Triples]]:
        """The components in clusters that share no triple, so that each can be judged alone."""
        clusters: list[tuple[list[int], Triples]] = []
        for i, part in enumerate(whole.parts):
            members, theirs = [i], self._usable(triples, part)
            for other in [cluster for cluster in clusters if cluster[1] & theirs] if theirs else ():
                clusters.remove(other)
                members, theirs = sorted(members + other[0]), theirs | other[1]
            clusters.append((members, theirs))
        return [([whole.parts[i] for i in members], ts) for members, ts in sorted(clusters)]

    def _repetition(self, triples: Triples, part: Part, card: c.Cardinality) -> list[Cause]:
        (least, most), (body,) = card, part.parts
        if triples and self._reading.repeat_disjoint == "all-pairs":
            return [self._self_disjoint("RuleRepeat", "repeat-disjoint", triples, part)]
        if not triples and least == 0:
            message = (
                f"{self._words.term(self._local.v.n)} has no triples for this group, and under "
                "repeat-zero=excluded a group must occur at least once"
            )
            return [Cause("RuleRepeat", message, self._words.quote(part)), *self.of(triples, body)]
        if c.inBounds(max(least, 1), card) and (not triples or most == c.maxCard(1)):
            return [*self._of_one_repetition(triples, body, card)]
        message = f"there is no way to split {self._words.listing(triples)} into repetitions of "
        message += "this group" + f", of which {_range(card)}" * (card != (0, c.unbound()))
        predicate = self._property(triples)
        return [self._shortage("RuleRepeat", message, part, part.constraints, predicate)]

    def _of_one_repetition(
        self, triples: Triples, body: Part, card: c.Cardinality
    ) -> Iterator[Cause]:
        """What is missing, with a note where the group's cardinality seems to contradict that."""
        present = [name for name, _ in by_property(triples, self._words)]
        if card[0] == 0:
            note = f" (the group is optional, but is begun by {few(present)})"
        else:
            note = " (for one repetition of the group)" * (card != c.one)
        inner = (x for x in body.within() if isinstance(x.x, repetition) and not x.is_constraint)
        noted = {self._words.quote(part) for x in inner for part in x.within()}
        for cause in self.of(triples, body):
            plain = cause.quote in noted or cause.predicate in present or cause.branches
            yield cause if plain else replace(cause, message=cause.message + note)

    def _self_disjoint(self, condition: str, point: str, triples: Triples, part: Part) -> Cause:
        message = (
            f"under {point}=all-pairs each part is disjoint from itself, hence empty, so none can "
            f"take {self._words.listing(triples)}"
        )
        return Cause(condition, message, self._words.quote(part), self._property(triples))

    def _property(self, triples: Triples) -> str | None:
        names = [name for name, _ in by_property(triples, self._words)]
        return names[0] if len(names) == 1 else None


def _range(card: c.Cardinality) -> str:
    least, most = card
    if isinstance(most, c.unbound):
        return f"there must be at least {least:,}"
    if least == most.m:
        return f"there must be exactly {least:,}" if least else "there must be none"
    if least == 0:
        return f"there may be at most {most.m:,}"
    return f"there must be at least {least:,} and at most {most.m:,}"
