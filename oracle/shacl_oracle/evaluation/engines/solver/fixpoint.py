"""The greatest or the least fixed point of the conditions, computed as far as it is asked for.

A search first collects the claims "node n has shape T" that the question rests on. It then takes
them rank by rank: all claims of a rank get the presumed verdict, and those that the conditions
contradict get the other, until none is left. Nothing counts as known before that, so no verdict
outlives an assumption behind it.
"""

from __future__ import annotations

from collections import deque

from shacl_oracle.evaluation.engines.solver.conditions import Link, LocalConditions
from shacl_oracle.evaluation.engines.solver.shapes import CompiledShape, Tally
from shacl_spec.rdf import TERM
from shacl_spec.toolkit import OutOfBudget


def has(conditions: LocalConditions, shape: CompiledShape, node: TERM) -> bool:
    """Whether the fixed point asserts the shape at the node. Raises OutOfBudget."""
    verdict = shape.verdicts.get(node)
    if verdict is not None:
        return verdict
    if waiting := _begin(conditions, shape, node):
        _FixpointRun(conditions, _Claim(node, shape)).finish(*waiting)
    return shape.verdicts[node]


def _begin(
    conditions: LocalConditions, shape: CompiledShape, node: TERM
) -> tuple[Tally, list[Link]] | None:
    """Decide a claim that rests on no unknown verdict. For any other, give the links to those."""
    read = conditions.read(shape, node)
    if read is None:
        shape.verdicts[node] = False
        return None
    tally, links = read
    unknown = []
    for link in links:
        far, on, bits = link
        referring = on.referring(far)
        if referring is None:
            unknown.append(link)
        else:
            tally += on.digits[bits | referring]
    if unknown and conditions.worth_following(shape, tally, unknown):
        return tally, unknown
    shape.verdicts[node] = not unknown and conditions.hold(shape, node, tally)
    return None


class _Claim:
    """A shape at a node, while its verdict is being worked out."""

    __slots__ = ("arrows", "left", "node", "queued", "shape", "tally", "watchers")

    def __init__(self, node: TERM, shape: CompiledShape) -> None:
        self.node = node
        self.shape = shape
        self.tally = 0
        self.arrows: list[_Dependency] = []
        self.watchers: list[_Dependency] = []
        self.queued = True
        self.left = 0
        """The steps that there were when it last had its turn."""


class _Dependency:
    """A link from a claim, with what it adds to the claim's tally for now."""

    __slots__ = ("claim", "link", "share")

    def __init__(self, claim: _Claim, link: Link) -> None:
        self.claim = claim
        self.link = link
        self.share = 0

    def recount(self) -> bool:
        """Updates what the link adds to its claim's tally, and says whether that has changed."""
        far, on, bits = self.link
        referring = on.referring(far)
        assert referring is not None
        change = on.digits[bits | referring] - self.share
        self.share += change
        self.claim.tally += change
        return change != 0


class _FixpointRun:
    """One computation of the fixed point, for the claims that a question depends on."""

    def __init__(self, conditions: LocalConditions, root: _Claim) -> None:
        self._conditions = conditions
        self._ranks: dict[int, list[_Claim]] = {}
        self._at = root
        root.left = conditions.budget.left

    def finish(self, tally: Tally, links: list[Link]) -> None:
        ranks = self._ranks
        try:
            self._collect(tally, links)
            for rank in sorted(ranks):
                self._settle(ranks[rank])
                for claim in ranks.pop(rank):
                    claim.arrows = claim.watchers = []  # they refer to each other
        except BaseException as failure:
            for claims in ranks.values():
                for claim in claims:
                    claim.shape.verdicts.pop(claim.node, None)
            if isinstance(failure, OutOfBudget):
                self._abandon(str(failure))
            raise

    def _collect(self, tally: Tally, links: list[Link]) -> None:
        """Decide the claims that rest on no other, and put the rest in their ranks."""
        claim = self._at
        found = {(claim.shape, claim.node): claim}
        stack = self._follow(claim, tally, links, found)
        while stack:
            claim = self._at = stack.pop()
            claim.left = self._conditions.budget.left
            if waiting := _begin(self._conditions, claim.shape, claim.node):
                stack += self._follow(claim, *waiting, found)

    def _follow(
        self,
        claim: _Claim,
        tally: Tally,
        links: list[Link],
        found: dict[tuple[CompiledShape, TERM], _Claim],
    ) -> list[_Claim]:
        """Make the claim wait for those at the far ends, and give the new ones among them."""
        self._ranks.setdefault(claim.shape.rank, []).append(claim)
        claim.tally, fresh = tally, []
        for link in links:
            far, arrow = link[0], _Dependency(claim, link)
            claim.arrows.append(arrow)
            for reference in link[1].read:
                for shape in reference.shapes:
                    other = found.get((shape, far))
                    if other is None:
                        if far in shape.verdicts:
                            continue
                        other = found[shape, far] = _Claim(far, shape)
                        fresh.append(other)
                    other.watchers.append(arrow)
        return fresh

    def _settle(self, claims: list[_Claim]) -> None:
        """The fixed point for claims of one rank, given the verdicts of lower ranks."""
        hold, rank, presumed = self._conditions.hold, claims[0].shape.rank, claims[0].shape.presumed
        for claim in claims:
            claim.shape.verdicts[claim.node] = presumed
        for claim in claims:
            for arrow in claim.arrows:
                arrow.recount()
        queue = deque(reversed(claims))
        while queue:
            claim = self._at = queue.popleft()
            claim.left = self._conditions.budget.left
            if hold(claim.shape, claim.node, claim.tally) is presumed:
                claim.queued = False
                continue
            # It stays marked as queued, so that it is never looked at again.
            claim.shape.verdicts[claim.node] = not presumed
            for arrow in claim.watchers:
                other = arrow.claim
                if other.shape.rank == rank and arrow.recount() and not other.queued:
                    other.queued = True
                    queue.append(other)

    def _abandon(self, cause: str) -> None:
        """Give up on the claim at hand and those that wait for it, so that no search repeats this.

        One that only had the steps left over by others keeps its own turn.
        """
        stack, seen = [self._at], {self._at}
        while stack:
            claim = stack.pop()
            if self._conditions.had_most_of_budget(claim.left):
                claim.shape.abandoned[claim.node] = cause
            waiting = {arrow.claim for arrow in claim.watchers} - seen
            stack += waiting
            seen |= waiting
