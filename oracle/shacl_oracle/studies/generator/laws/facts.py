"""Claims about particular readings, on which the transcription and the reports rely."""

from collections.abc import Iterator
from itertools import chain, product

from shacl_oracle.core.expressions import parts
from shacl_oracle.core.model import Question
from shacl_oracle.evaluation.definitions.arguments import EvalInputs, splits
from shacl_oracle.formats.output.printer import Printer
from shacl_oracle.studies.generator import vocabulary as v
from shacl_oracle.studies.generator.laws.algebra import negated
from shacl_oracle.studies.generator.laws.trial import Trial, assume, law
from shacl_oracle.studies.generator.rewriting import definition_of, with_expression
from shacl_spec import syntax as s
from shacl_spec.conditions import MatchingOpenRest, ProofWitness, labelAt
from shacl_spec.constraints import inBounds
from shacl_spec.context import Context
from shacl_spec.inference import RuleRepeat, Triples
from shacl_spec.prooftrees import RuleTree, proofTrees, ruleRepeat
from shacl_spec.rdf import PointedGraph
from shacl_spec.readings import POINTS
from shacl_spec.shapes import shapes
from shacl_spec.toolkit import Truth, Undefined, exists, forall, mu, partitions
from shacl_spec.typings import Typing, TypingMap, typings
from shacl_spec.validity import onTheProof, whenAsserted
from shacl_spec.verdict import asserts


def _word(truth: Truth) -> str:
    return "undefined" if isinstance(truth, Undefined) else "conforms" if truth else "fails"


def _longer_trees(ctx: Context, Neigh: Triples, x: s.repetition) -> Iterator[RuleTree]:
    """The trees with up to two iterations more than the transcription ever tries."""
    for k in range(max(x.c[0], len(Neigh) + 1) + 3):
        for Neighs in partitions(ctx, Neigh, k) if inBounds(k, x.c) else ():
            if (rule := RuleRepeat(Neigh, x, x.x, Neighs, k, x.c)).holds(ctx):
                for trees in product(*(proofTrees(ctx, N, x.x) for N in Neighs)):
                    yield ruleRepeat(rule, trees)


def _acceptable(ctx: Context, m: MatchingOpenRest, tree: RuleTree) -> Truth:
    return onTheProof(ctx, mu(ctx, ProofWitness, m, tree=tree))


@law("z+proof-trees=every")
def iterations_suffice(q: Question, trial: Trial) -> bool:
    """Iterations beyond max(min, #Neigh, 1), or under proof-trees=every beyond
    max(min, #Neigh + 1), decide nothing."""
    x = definition_of(q).x
    repeated = x if isinstance(x, s.repetition) else s.repetition(x, v.STAR)
    q = with_expression(q, repeated)
    ctx = trial.context(q)
    assume(PointedGraph(q.graph, q.node))
    quantifier = forall if ctx.reading.proof_trees == "every" else exists
    scope = EvalInputs(q.schema, q.graph, [q.node], [q.shape], Printer())
    for _, (m,) in splits(scope, ctx):
        Neigh = m.MatchingNeigh
        tried, longer = (
            (any(trees), _word(quantifier(_acceptable(ctx, m, tree) for tree in trees)))
            for trees in (
                list(proofTrees(ctx, Neigh, repeated)),
                list(_longer_trees(ctx, Neigh, repeated)),
            )
        )
        if tried != longer:
            return trial.refute(q, "A tree with more iterations changes the outcome.")
    return True


def _idle(point: str, q: Question, trial: Trial) -> bool:
    return len({trial.verdict(q, trial.reading.but(point, r)) for r in POINTS[point].readings}) == 1


@law()
def reachability_is_idle(q: Question, trial: Trial) -> bool:
    """The point reachability changes no verdict."""
    return _idle("reachability", q, trial)


@law("z+proof-trees=every")
def matches_is_idle(q: Question, trial: Trial) -> bool:
    """The point matches changes no verdict."""
    return _idle("matches", q, trial)


@law("z+incl-absent=unspecified")
def negation_clause_is_idle(q: Question, trial: Trial) -> bool:
    """Dropping the condition on negated labels changes no verdict."""
    ctx = trial.context(q)
    assume(all(PointedGraph(q.graph, n) for n, _ in q.pairs))

    def justified(t: Typing) -> Truth:
        claims = (p for p in product(t, sorted(shapes(q.schema))) if asserts(t, [p]))
        conditions = (whenAsserted(ctx, labelAt(ctx, q.graph, q.schema, t, *p)) for p in claims)
        return forall(chain([TypingMap(q.graph, q.schema, t).holds(ctx)], conditions))

    candidates = typings(ctx, q.graph, q.schema)
    without = _word(exists(justified(t) for t in candidates if asserts(t, q.pairs)))
    return trial.verdict(q) == without or trial.refute(q, f"Without it the verdict is {without}.")


@law("z+negshapes=reachable")
def negation_can_be_assumed(q: Question, trial: Trial) -> bool:
    """Every node satisfies !T."""
    return trial.conforms(negated(q))


@law()
def one_of_is_parity(q: Question, trial: Trial) -> bool:
    """A one-of holds when an odd number of interchangeable branches hold."""
    x = definition_of(q).x
    assume(not any(isinstance(part, s.oneOf) for part in parts(x)))
    assume(trial.conforms(with_expression(q, s.oneOf((x,)))))
    return all(trial.conforms(with_expression(q, s.oneOf((x,) * k))) == k % 2 for k in (2, 3, 4))


LAWS = (
    iterations_suffice,
    reachability_is_idle,
    matches_is_idle,
    negation_clause_is_idle,
    negation_can_be_assumed,
    one_of_is_parity,
)
