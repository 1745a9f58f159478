"""The evidence for `conforms`: a typing, a split, a proof tree and a witness mapping."""

from collections.abc import Sequence

from shacl_oracle.core.model import Json
from shacl_oracle.evaluation.explain.cause import Pair
from shacl_oracle.evaluation.explain.diagnosis import probed
from shacl_oracle.evaluation.explain.evidence import Evidence
from shacl_oracle.evaluation.explain.local import Local
from shacl_oracle.evaluation.explain.words import Words, headline, shortened
from shacl_spec.inference import inc
from shacl_spec.prooftrees import RuleTree, ruleOneOf, ruleSomeOf
from shacl_spec.reduction import childAt, maxChild
from shacl_spec.witness import witness

_TREE_LIMIT = 100
_PAIR_LIMIT = 10


def certify(evidence: Evidence, pairs: Sequence[Pair], words: Words) -> Json:
    support = evidence.support(pairs, words)
    first, *others = support.locals
    also = [
        {"node": words.term(local.v.n), "shape": local.v.T, **_proof(local, words)}
        for local in words.some(others, "pairs", _PAIR_LIMIT)
    ]
    summary = headline(evidence.reading, pairs, True, words)
    if C := probed(evidence.schema).get(first.v.T):
        meaning = shortened(words.constraint(C))
        summary += f" {first.v.T} stands for {meaning}, which a probe triple asks of the node."
    return {
        "summary": summary,
        "typing": words.typing(support.typing),
        **_proof(first, words),
        **({"also": also} if also else {}),
        **evidence.checked(support, words),
    }


def _proof(local: Local, words: Words) -> Json:
    tree = local.proof()
    pairs = sorted((words.labelled(triple), X) for triple, X in witness(tree).items())
    left_out = words.triples(map(inc, local.ctx.left_out))
    return {
        **({"left_out": left_out} if left_out else {}),
        "matching": words.triples(local.sets.MatchingNeigh),
        "open_prop": words.triples(local.sets.OpenProp),
        "rest": words.triples(local.sets.Rest),
        "proof_tree": _TreeWriter(words).node(tree),
        "witness": [
            {"triple": triple, "constraint": shortened(words.triple_constraint(X))}
            for triple, X in words.some(pairs, "witnesses")
        ],
    }


class _TreeWriter:
    def __init__(self, words: Words) -> None:
        self._words = words
        self._room = _TREE_LIMIT

    def node(self, tree: RuleTree) -> Json:
        self._room -= 1
        children: list[Json] = []
        for ci in range(1, maxChild(tree) + 1):
            if self._room <= 0:
                self._words.omitted["subtrees"] += maxChild(tree) - len(children)
                break
            children.append(self.node(childAt(tree, ci)))
        return {
            "rule": type(tree.rule).__name__,
            "expression": self._words.expression(tree.rule.Expr),
            "triples": self._words.triples(tree.rule.Neigh),
            **({"branch": tree.rule.i} if isinstance(tree, ruleSomeOf | ruleOneOf) else {}),
            "children": children,
        }
