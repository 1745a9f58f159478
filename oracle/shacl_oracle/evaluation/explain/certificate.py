"""The evidence for `conforms`: a typing, a split, a proof tree and a witness mapping."""

from collections.abc import Iterator, Sequence

from shacl_oracle.core.model import Json
from shacl_oracle.evaluation.explain.cause import Pair
from shacl_oracle.evaluation.explain.evidence import Evidence, Support
from shacl_oracle.evaluation.explain.local import Local, far_end
from shacl_oracle.evaluation.explain.rule_parts import Part
from shacl_oracle.evaluation.explain.words import Words, headline, located, shortened
from shacl_spec.constraints import ShapeConstr, and_, or_
from shacl_spec.inference import LabelledTriple, inc, out
from shacl_spec.prooftrees import RuleTree, ruleOneOf, ruleRepeat, ruleSomeOf
from shacl_spec.rdf import TERM
from shacl_spec.reduction import childAt, maxChild
from shacl_spec.toolkit import union
from shacl_spec.welldefined import ShapeVerdict, assert_

_TREE_LIMIT = 100
_PAIR_LIMIT = 10
_WIDE = 12


def certify(evidence: Evidence, pairs: Sequence[Pair], words: Words) -> Json:
    support = evidence.support(pairs, words)
    first, *others = support.locals
    also = [
        {**words.pair((local.v.n, local.v.T)), **_proof(local, support, words)}
        for local in words.some(others, "pairs", _PAIR_LIMIT)
    ]
    return {
        "summary": headline(evidence.reading, pairs, True, words),
        "typing": words.typing(evidence.without_probes(support.typing)),
        **_proof(first, support, words),
        **({"also": also} if also else {}),
        **evidence.checked(support, words),
    }


def _proof(asked: Local, support: Support, words: Words) -> Json:
    """For a ShEx AND, OR or NOT, the proofs of the shapes in it that hold, taken together."""
    n, T = asked.v.n, asked.v.T
    combined = bool(words.origins and words.origins.combination(T))
    shapes = [asked]
    if combined:
        labels = words.some(dict.fromkeys(_holding(n, T, support, words)), "shapes", _PAIR_LIMIT)
        shapes = [support.examine(n, label) for label in labels]
    proofs = [(local.proof(), local.whole) for local in shapes]
    writer = _TreeWriter(words)
    trees = [writer.node(tree, part, len(part.constraints) > _WIDE) for tree, part in proofs]
    matching = union(local.sets.MatchingNeigh for local in shapes)
    open_prop = union(local.sets.OpenProp for local in shapes) - matching
    left_out = frozenset(inc(t) for local in shapes for t in local.ctx.left_out) - matching
    rest = union(local.sets.Rest for local in shapes or [asked]) - matching - open_prop - left_out
    whole = {
        "rule": "typingSatisfies",
        "expression": " ".join((words.quoted_rule(T).source or words.name(T)).split()),
        "triples": words.triples(matching),
        "children": trees,
    } if combined else trees[0]  # fmt: skip
    witnesses = (found for proof in proofs for found in _witnesses(*proof))
    taken = words.some(sorted(witnesses, key=lambda x: words.labelled(x[0])), "witnesses")
    read: dict[TERM, set[ShapeVerdict]] = {n: {assert_(T)}}
    for t, part in taken:
        for U in (U for X in part.Xs if isinstance(X.C, ShapeConstr) for U in X.C.Ts):
            read.setdefault(far_end(t), set()).update(support.typed(far_end(t), U))
    return {
        **({"left_out": shown} if (shown := words.triples(left_out)) else {}),
        "matching": words.triples(matching),
        "open_prop": words.triples(open_prop),
        "rest": words.triples(rest),
        "rests_on": words.typing(read),
        "proof_tree": whole,
        "witness": [
            {
                "triple": words.labelled(t),
                "constraint": _constraint(part, words),
                **located(words.quote(part)),
            }
            for t, part in taken
        ],
    }


def _holding(n: TERM, T: str, support: Support, words: Words) -> Iterator[str]:
    """The rules for shapes in braces by which a combination holds."""
    assert words.origins
    combination = words.origins.combination(T)
    if combination is None and words.origins.labels[T].shape:
        yield T
    elif isinstance(combination, and_ | or_):
        held = (U for U in combination.Ts if assert_(U) in support.typed(n, U))
        for U in held if isinstance(combination, and_) else [next(held)]:
            yield from _holding(n, U, support, words)


def _constraint(part: Part, words: Words) -> str:
    if part.for_extra:
        return f"EXTRA {words.term(part.dp.p)}"
    return words.source(part) if words.shex else shortened(words.triple_constraint(*part.Xs))


def _below(tree: RuleTree, part: Part) -> Iterator[tuple[RuleTree, Part]]:
    """The subtrees, each with the part that it proves. The user's constraints are leaves."""
    for ci in range(1, 1 if part.is_constraint else maxChild(tree) + 1):
        if isinstance(tree, ruleSomeOf | ruleOneOf):
            yield childAt(tree, ci), part.parts[tree.rule.i - 1]
        else:
            yield childAt(tree, ci), part.parts[0 if isinstance(tree, ruleRepeat) else ci - 1]


def _witnesses(tree: RuleTree, part: Part) -> Iterator[tuple[LabelledTriple, Part]]:
    if part.is_constraint:
        yield from ((t, part) for t in tree.rule.Neigh)
    for below in _below(tree, part):
        yield from _witnesses(*below)


class _TreeWriter:
    def __init__(self, words: Words) -> None:
        self._words = words
        self._room = _TREE_LIMIT

    def node(self, tree: RuleTree, part: Part, wide: bool) -> Json:
        """In a wide ShEx shape, the parts that take no triple are left out."""
        words = self._words
        self._room -= 1
        children: list[Json] = []
        for below in _below(tree, part):
            if self._room <= 0 or (wide and words.shex and not below[0].rule.Neigh):
                words.omitted["subtrees"] += 1
            else:
                children.append(self.node(*below, wide))
        rule = type(tree.rule).__name__
        if part.written:
            inverse = any(not isinstance(t, out) for t in tree.rule.Neigh)
            rule = rule if maxChild(tree) == 0 else f"Rule{'Inverse' * inverse}TripleConstraint"
        chose = isinstance(tree, ruleSomeOf | ruleOneOf) and not part.written
        return {
            "rule": rule,
            "expression": _constraint(part, words) if part.for_extra else words.source(part),
            "triples": words.triples(tree.rule.Neigh),
            **({"branch": getattr(tree.rule, "i", None)} if chose else {}),
            "children": children,
        }
