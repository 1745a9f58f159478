"""Why triples that fit an expression are refused all the same: a one-of, or a second tree."""

from collections.abc import Iterator

from shacl_oracle.evaluation.explain.cause import Cause, Quote
from shacl_oracle.evaluation.explain.local import Local, directed
from shacl_oracle.evaluation.explain.values import property_name
from shacl_oracle.evaluation.explain.words import Words
from shacl_spec import validity
from shacl_spec.inference import Triples, out
from shacl_spec.prooftrees import RuleTree
from shacl_spec.reduction import applications, reduceExpr
from shacl_spec.syntax import ShapeExpr, oneOf
from shacl_spec.toolkit import defined, ordered
from shacl_spec.witness import witness


def exclusivity_causes(local: Local, words: Words) -> list[Cause]:
    every = local.ctx.reading.proof_trees == "every"
    causes: list[Cause] = []
    if not every and not any(isinstance(part.x, oneOf) for part in local.whole.within()):
        return causes
    for tree in local.suspects():
        faults = list(_bad_witnesses(local, tree, words)) or list(_one_ofs(local, tree, words))
        if bool(faults) == every:
            return faults  # one bad tree settles `every`, and one good tree settles `some`
        causes += faults
    return causes


def _bad_witnesses(local: Local, tree: RuleTree, words: Words) -> Iterator[Cause]:
    wm = witness(tree)
    for t in ordered(wm):
        if wm[t] not in local.witnesses[t]:
            message = (
                "under proof-trees=every all proof trees must have good witnesses, and one pairs "
                f"{words.statement(t.t)} with this constraint"
            )
            condition = "OutgoingTriples" if isinstance(t, out) else "IncomingTriples"
            quote = words.quote(local.whole.holding(wm[t]))
            yield Cause(condition, message, quote, property_name(directed(t), words))


def _one_ofs(local: Local, tree: RuleTree, words: Words) -> Iterator[Cause]:
    ctx, w = local.proving(tree)
    for a in applications(ctx, tree):
        rule = a.R
        if validity.judgedByRivals(ctx, a):
            yield from _rivals(local, oneOf(rule.Exprs), rule.i, rule.Neigh, words)
        elif validity.onTheOneOf(ctx, w, a) is False:
            reduced = words.expression(defined(reduceExpr(ctx, tree, a.path)))
            yield Cause(
                "OneOfNodes",
                f"branch {rule.i} of {words.expression(rule.Expr)} holds, but without it the node "
                f"still conforms to the reduced schema, in which {w.T} is {reduced}",
                _quote(local, rule.Expr, words),
            )


def _rivals(local: Local, x: oneOf, taken: int, triples: Triples, words: Words) -> Iterator[Cause]:
    holding = [
        f"branch {i} ({words.expression(branch)})"
        for i, branch in enumerate(x.xs, 1)
        if i == taken or local.branch_holds(triples, branch)
    ]
    if len(holding) > 1:
        rivals = " and ".join(words.some(holding, "branches", 5))
        message = (
            f"a one-of allows one branch, but {rivals} each hold over {words.listing(triples)}"
        )
        yield Cause("OneOfNodes", message, _quote(local, x, words))


def _quote(local: Local, x: ShapeExpr, words: Words) -> Quote:
    return words.quote(next((part for part in local.whole.within() if part.x == x), local.whole))
