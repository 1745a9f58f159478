"""The conditions on one shape at one node, as far as they go without a typing."""

from collections import defaultdict
from collections.abc import Callable
from functools import cached_property
from typing import TypeAlias

from shacl_oracle.core.limits import DEFAULT_BUDGET
from shacl_oracle.evaluation.engines.solver.expressions import Bag, CompiledExpr, could_match
from shacl_oracle.evaluation.engines.solver.matching import Matcher
from shacl_oracle.evaluation.engines.solver.shapes import CompiledShape, PropertyConstraints, Tally
from shacl_spec.context import Context
from shacl_spec.extensions import falseRC, trueRC, undefinedRC
from shacl_spec.rdf import TERM, Graph, Statement
from shacl_spec.syntax import ExtensionCondition
from shacl_spec.toolkit import Budget, OutOfBudget

STEPS_PER_TRIPLE = 50
"""Without a set budget, each triple read for an unreduced rule adds this to the default one."""

_EASY_STEPS = 1000

Link: TypeAlias = tuple[TERM, PropertyConstraints, int]
"""A triple whose class depends on the typing: its far end, its property, and the bits it has."""


class LocalConditions:
    """Reads the triples around a node, and matches them against a shape's expression."""

    def __init__(self, graph: Graph, ctx: Context, budget: int | None) -> None:
        self.ctx = ctx
        self.steps = DEFAULT_BUDGET if budget is None else budget
        """What each question may spend."""
        self.triple_cost = -STEPS_PER_TRIPLE if budget is None else 1
        self.budget = Budget(self.steps)
        self.turn_to(graph)

    def turn_to(self, graph: Graph) -> None:
        """Start afresh. The old indexes are freed now, since the shapes keep this object alive."""
        self.graph = graph
        self.budget.left = self.steps
        self._matcher = Matcher(self.budget)
        self._passed: dict[tuple[TERM, ExtensionCondition], bool] = {}
        for index in ("outgoing", "incoming", "objects"):
            vars(self).pop(index, None)

    @cached_property
    def outgoing(self) -> dict[TERM, list[Statement]]:
        return _index(self.graph, 0)

    @cached_property
    def incoming(self) -> dict[TERM, list[Statement]]:
        return _index(self.graph, 2)

    @cached_property
    def objects(self) -> set[TERM]:
        return {t[2] for t in self.graph}

    def had_most_of_budget(self, left: int) -> bool:
        """Whether work that began with these steps left had over half of the budget.

        If such work runs out, it is not tried again.
        """
        return 2 * left > self.steps

    def read(
        self, shape: CompiledShape, node: TERM, strict: bool = True
    ) -> tuple[Tally, list[Link]] | None:
        """The triples around the node. If `strict`, None if one of them rules the shape out."""
        if shape.abandoned and node in shape.abandoned:
            raise OutOfBudget(shape.abandoned[node])
        outgoing = self.outgoing.get(node, ())
        self.budget.spend(shape.cost * (1 + len(outgoing)), "triples")
        tally, links, forward, undecidable = 0, [], shape.forward, []
        for _, p, u in outgoing:
            on = forward.get(p)
            if on is None:
                if shape.closed and strict:
                    return None
                continue
            bits = 0
            try:
                for bit, allows in on.values:
                    if allows(u):
                        bits |= bit
            except OutOfBudget as beyond:  # the triples have no order, and a later one may decide
                undecidable.append(str(beyond))
                continue
            if on.references and not (bits and on.values_first):
                links.append((u, on, bits))
            elif bits:
                tally += on.digits[bits]
            elif strict and not on.tolerant:
                return None
        if undecidable:
            raise OutOfBudget(min(undecidable))
        if shape.inverse:
            incoming = self.incoming.get(node, ())
            self.budget.spend(shape.cost * len(incoming), "triples")
            links += [(u, shape.inverse[p], 0) for u, p, _ in incoming if p in shape.inverse]
        return tally, links

    def worth_following(self, shape: CompiledShape, tally: Tally, links: list[Link]) -> bool:
        """False if a triple is missing whatever the links lead to. If not, they are sorted."""
        for _, on, bits in links:
            tally += on.digits[bits | on.referring_bits]
        may_match = shape.may_match.get(tally)
        if may_match is None:
            present = 0
            for bits, _ in shape.bag(tally):
                present |= bits
            may_match = shape.may_match[tally] = could_match(shape.expr, present)
        if may_match and len(links) > 1:
            links.sort(key=link_order)
        return may_match

    def hold(self, shape: CompiledShape, node: TERM, tally: Tally) -> bool:
        """Whether the conditions hold, given the classes of all the triples."""
        matched = shape.matched.get(tally)
        if matched is None:
            matched = self._match(shape, tally)
        if matched is False or (shape.extensions and not self.extensions_pass(shape, node)):
            return False
        if matched is True:
            return True
        if isinstance(matched, str):
            raise OutOfBudget(matched)
        for barred in matched:
            if barred(node):
                return self.accept(shape, node, shape.expr, shape.bag(tally))
        return True

    def _match(self, shape: CompiledShape, tally: Tally) -> list[Callable[[TERM], bool]] | bool:
        if (easy := shape.easy.get(tally)) is None:
            easy = shape.easy[tally] = _easy_match(shape, tally)
        if easy:
            self.budget.spend(easy[1], "counts")
            shape.matched[tally] = easy[0]
            return easy[0]
        before, bag = self.budget.left, shape.bag(tally)
        try:
            matched = self._matcher.matches(shape.expr, bag)
            taken = self._matcher.taken(shape.expr, bag) if matched else ()
        except OutOfBudget as spent:
            if self.had_most_of_budget(before):
                shape.matched[tally] = str(spent)
            raise
        found = shape.matched[tally] = list(map(shape.reduced, taken)) or matched
        return found

    def accept(self, shape: CompiledShape, node: TERM, part: CompiledExpr, bag: Bag) -> bool:
        """Whether a part of the shape's expression matches with no branch that is barred here."""
        if not part.barrable:
            return self._matcher.matches(part, bag)
        return bool(self._matcher.unbarred(part, bag, lambda branch: shape.reduced(branch)(node)))

    def extensions_pass(self, shape: CompiledShape, node: TERM) -> bool:
        """Whether every extension condition of the shape's rule lets the node pass."""
        return all(self._passes(node, extension) for extension in shape.extensions)

    def _passes(self, node: TERM, extension: ExtensionCondition) -> bool:
        if (node, extension) not in self._passed:
            (language, text), reading = extension, self.ctx.reading
            code = self.ctx.given.f(language, self.graph, node, text)
            if code is undefinedRC:
                passes = reading.extension_undefined == "passes"
            else:
                passes = code is (trueRC if reading.extension_true == "satisfied" else falseRC)
            self._passed[node, extension] = passes
        return self._passed[node, extension]


def _easy_match(shape: CompiledShape, tally: Tally) -> tuple[bool, int] | tuple[()]:
    """Whether the triples match and how many steps it takes to tell, unless that is many.

    It draws on no earlier match, so the steps are the same for every graph.
    """
    if shape.expr.barrable:
        return ()
    budget = Budget(_EASY_STEPS)
    try:
        return Matcher(budget).matches(shape.expr, shape.bag(tally)), _EASY_STEPS - budget.left
    except OutOfBudget:
        return ()


def link_order(link: Link) -> tuple[TERM, int]:
    """A fixed order, so that the steps taken do not depend on the hash seed."""
    return link[0], link[1].position


def _index(graph: Graph, end: int) -> dict[TERM, list[Statement]]:
    index = defaultdict(list)
    for t in graph:
        index[t[end]].append(t)
    return index
