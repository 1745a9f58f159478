"""Whether counted triples match an expression."""

from collections.abc import Callable, Iterator

from shacl_oracle.evaluation.engines.solver.expressions import (
    Bag,
    Branch,
    CompiledExpr,
    clusters,
    positions,
    seen_by,
    takes,
    without,
)
from shacl_oracle.evaluation.engines.solver.integer_program import IntegerProgram
from shacl_spec.toolkit import Budget


class Matcher:
    """Matches a bag part by part, or where parts compete for triples, as an integer program."""

    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self._known: dict[tuple[CompiledExpr, Bag], bool] = {}
        self._taken: dict[tuple[CompiledExpr, Bag], tuple[Branch, ...]] = {}
        self._narrowed: dict[tuple[CompiledExpr, Branch], CompiledExpr] = {}

    def matches(self, expr: CompiledExpr, bag: Bag) -> bool:
        if not bag:
            return expr.nullable
        self._budget.spend(1 + len(bag), "counts")
        bag = seen_by(expr.mask, bag)
        if bag[0][0] == 0:
            return False
        if expr.kind == "triple":
            return expr.low <= bag[0][1] <= expr.high
        known = self._known.get((expr, bag))
        if known is None:
            known = self._known[expr, bag] = self._decide(expr, bag)
        return known

    def _decide(self, expr: CompiledExpr, bag: Bag) -> bool:
        self._budget.spend(len(expr.parts), "counts")
        match expr.kind:
            case "some":
                return any(self.matches(part, bag) for part in expr.parts)
            case "one":
                holding = (part for part in expr.parts if self.matches(part, bag))
                return next(holding, None) is not None and next(holding, None) is None
            case "repeat" if expr.high == 1:
                return self.matches(expr.parts[0], bag)
            case "repeat":
                return self._program([expr], bag).solved
        for members, share in self._competing_parts(expr, bag):
            parts = [expr.parts[i] for i in members]
            if len(parts) > 1:
                if not self._program(parts, share).solved:
                    return False
            elif not self.matches(parts[0], share):
                return False
        return True

    def unbarred(
        self, expr: CompiledExpr, bag: Bag, barred: Callable[[Branch], bool]
    ) -> CompiledExpr | None:
        """The expression less some barred branches, such that the first match found takes no other.

        None if every match takes one. Only the branches that a match takes are asked about.
        """
        while self.matches(expr, bag):
            branch = next(filter(barred, self.taken(expr, bag)), None)
            if branch is None:
                return expr
            if (expr, branch) not in self._narrowed:
                self._budget.spend(4 * len(expr.parts), "branches")
                self._narrowed[expr, branch] = without(expr, branch)
            expr = self._narrowed[expr, branch]
        return None

    def taken(self, expr: CompiledExpr, bag: Bag) -> tuple[Branch, ...]:
        """The branches, of those that can be barred, in the first match of a bag that matches."""
        if not expr.barrable:
            return ()
        bag = seen_by(expr.mask, bag)
        if (expr, bag) not in self._taken:
            found = tuple(dict.fromkeys(self._branches(expr, bag)))
            self._taken[expr, bag] = found
        return self._taken[expr, bag]

    def _branches(self, expr: CompiledExpr, bag: Bag) -> Iterator[Branch]:
        if expr.kind == "some":
            i = self.branch(expr, bag)
            yield from expr.branches[i : i + 1]
            yield from self.taken(expr.parts[i], bag)
        elif expr.kind == "group":
            for part, share in zip(expr.parts, self.split(expr, bag), strict=True):
                yield from self.taken(part, share)
        else:
            shares = self.split(expr, bag)
            for share in dict.fromkeys(shares + [()] * (len(shares) < expr.fewest)):
                yield from self.taken(expr.parts[0], share)

    def branch(self, expr: CompiledExpr, bag: Bag) -> int:
        """The first part of a choice that matches a bag, given that the choice does."""
        return next(i for i, part in enumerate(expr.parts) if self.matches(part, bag))

    def split(self, expr: CompiledExpr, bag: Bag) -> list[Bag]:
        """What each part of a group, or each iteration, takes from a bag that is known to match."""
        if expr.kind == "repeat":
            if expr.high == 1 and bag:
                return [bag]
            return self._program([expr], bag).iterations() if bag else []
        shares: dict[int, Bag] = {}
        for members, share in self._competing_parts(expr, bag):
            parts = [expr.parts[i] for i in members]
            taken = self._program(parts, share).shares() if len(parts) > 1 else [share]
            shares.update(zip(members, taken, strict=True))
        return [shares[i] for i in range(len(expr.parts))]

    def _competing_parts(self, expr: CompiledExpr, bag: Bag) -> Iterator[tuple[list[int], Bag]]:
        """The parts of a group that want the same triples, with those triples. Easy ones first."""
        self._budget.spend(len(expr.parts) * len(bag) // 16, "counts")
        found = clusters(takes(part.mask, bag) for part in expr.parts)
        for classes, members in sorted(found, key=lambda cluster: len(cluster[1])):
            yield sorted(members), tuple([bag[i] for i in positions(classes)])

    def _program(self, exprs: list[CompiledExpr], bag: Bag) -> IntegerProgram:
        return IntegerProgram(exprs, bag, self.matches, self._budget)
