"""§5.13. The conditions on a valid typing: each schema, followed by its axiom.

Each axiom is printed as `∀ Schema • body`. Its function is the body, at one binding of that schema.
`validity.py` supplies the bindings, and puts the axioms together. By default it reads the `∀` over
the three sets, and that over the proof trees, as the `∃` of the paper's prose. Each axiom that this
touches says so.
"""

from collections.abc import Iterable, Iterator

from shacl_spec import validity
from shacl_spec.constraints import (
    DirectedTripleConstraint,
    ShapeConstr,
    ShapeLabel,
    ValueConstr,
    constrDTC,
    predDTC,
)
from shacl_spec.context import Context, wrappable
from shacl_spec.extensions import f, falseRC, trueRC, undefinedRC
from shacl_spec.inference import LabelledTriple, Triples, inc, out
from shacl_spec.prooftrees import ProofTree, RuleTree, baseExpr, baseNeigh, proofTrees
from shacl_spec.rdf import TERM, Graph, object, predicate
from shacl_spec.reduction import RuleOneOfApplication, reduceExpr
from shacl_spec.shapes import expr, incl, invproperties, properties
from shacl_spec.syntax import (
    ExtDefinition,
    ExtLangName,
    Rule,
    Schema,
    ShapeDefinition,
    ShapeExpr,
    close,
    emptyshape,
    extConds,
    open,
    repetition,
    shapeDef,
    triple,
)
from shacl_spec.toolkit import (
    Conjuncts,
    Function,
    Truth,
    Undefined,
    adds,
    apply,
    conjunction,
    defines,
    disjoint,
    exists,
    forall,
    mu,
    not_,
    ordered,
    partition,
    partitions,
    schema,
    theta,
    union,
    where,
)
from shacl_spec.typings import Matching, Typing, TypingMap, typedNodes, typings
from shacl_spec.vague import member
from shacl_spec.welldefined import assert_, negate, replaceShape
from shacl_spec.wellformed import rule
from shacl_spec.witness import WitnessMapping, incNeigh, outNeigh, witness


@schema
class ValidTypingNodeLabel(TypingMap):
    """§5.13. A label on which a valid typing has a verdict at a node, and the parts of its rule."""

    n: TERM
    T: ShapeLabel
    ruleT: Rule
    defT: ShapeDefinition
    Expr: ShapeExpr
    Xs: frozenset[DirectedTripleConstraint]

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        G, S, t, n, T = self.G, self.S, self.t, self.n, self.T
        yield validity.validTypings(ctx, G, S, t)
        yield n in typedNodes(ctx, G)
        yield assert_(T) in t[n] or negate(T) in t[n]
        yield self.ruleT == rule(T, S)
        yield self.defT == shapeDef(self.ruleT)
        yield self.Expr == expr(T, S)
        yield self.Xs == tripleConstraints(self.Expr)


@wrappable
def labelAt(
    ctx: Context, G: Graph, S: Schema, t: Typing, n: TERM, T: ShapeLabel
) -> ValidTypingNodeLabel:
    """The binding that those equations determine."""
    # Departure: `t ∈ validTypings` is what is being decided, so it is supposed and not tested.
    ruleT, Expr = rule(T, S), expr(T, S)
    return ValidTypingNodeLabel(
        G, S, t, n, T, ruleT, shapeDef(ruleT), Expr, tripleConstraints(Expr)
    )


def tripleConstraints(Expr: ShapeExpr) -> frozenset[DirectedTripleConstraint]:
    """§5.13. The triple constraints of either direction, at any depth."""
    match Expr:
        case emptyshape():
            return frozenset()
        case triple(dtc):
            return frozenset({dtc})
        case repetition(x):
            return tripleConstraints(x)
        case _:
            return union(map(tripleConstraints, Expr.xs))


@schema
class NegatedShapeLabel(ValidTypingNodeLabel):
    """§5.13. The typing says that n lacks T."""

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        yield negate(self.T) in self.t[self.n]


@schema
class AssertShape(NegatedShapeLabel):
    """§5.13. t1 has T in place of !T at n."""

    t1: Typing

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        t, n, T = self.t, self.n, self.T
        yield defines(self.t1, Function({**t, n: t[n] - {negate(T)} | {assert_(T)}}))


def AssertShape_axiom(ctx: Context, b: AssertShape) -> Truth:
    """§5.13. A label may be negated only where asserting it would spoil the typing."""
    return not_(validity.validTypings(ctx, b.G, b.S, b.t1))


def assertShape(
    ctx: Context, t: Typing, n: TERM, T: ShapeLabel, G: Graph, S: Schema
) -> Typing | Undefined:
    """§5.13. `AssertShape` as a partial function. The paper does not use it again."""
    # Departure: of all graphs and schemas, only the caller's are tried.
    if negate(T) in t.get(n, ()) and TypingMap(G, S, t).holds(ctx) is True:
        b = mu(ctx, AssertShape, labelAt(ctx, G, S, t, n, T))
        if b.holds(ctx) is True:
            return b.t1
    return Undefined("assertShape", (n, T))


@schema
class AssertedShapeLabel(ValidTypingNodeLabel):
    """§5.13. The typing says that n has T."""

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        yield assert_(self.T) in self.t[self.n]


@schema
class MatchingOpenRest(AssertedShapeLabel):
    """§5.13. Triples that the expression takes, that are tolerated, and that are ignored."""

    MatchingNeigh: Triples
    OpenProp: Triples
    Rest: Triples

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        yield disjoint((self.MatchingNeigh, self.OpenProp, self.Rest))


@wrappable
def MatchingOpenRest_axiom(ctx: Context, b: AssertedShapeLabel) -> Truth:
    """§5.13. There are three such sets."""
    return exists(adds(ctx, MatchingOpenRest, m) for m in splits(ctx, b))


def splits(ctx: Context, b: AssertedShapeLabel) -> Iterator[MatchingOpenRest]:
    """The range of `∃ MatchingNeigh, OpenProp, Rest`."""
    # Departure: only the node's own triples are shared out, since no others can be a partition.
    incoming = incNeigh(ctx, b.G, b.n)
    if isinstance(incoming, Undefined):
        # These are all that another condition can ask for, less any that a reading leaves out.
        incoming = frozenset(inc(x) for x in b.G - ctx.left_out if object(x) == b.n)
    for M, O, R in partitions(ctx, outNeigh(ctx, b.G, b.n) | incoming, 3):
        yield theta(MatchingOpenRest, b, MatchingNeigh=M, OpenProp=O, Rest=R)


def disjointSets(ctx: Context, b: AssertedShapeLabel) -> Iterator[MatchingOpenRest]:
    """The range of `∀ MatchingOpenRest`."""
    # Departure: only the labelled triples of G are tried. They are enough to refute the axioms.
    universe: Triples = frozenset(map(out, b.G)) | frozenset(map(inc, b.G))
    for _, M, O, R in partitions(ctx, universe, 4):
        yield theta(MatchingOpenRest, b, MatchingNeigh=M, OpenProp=O, Rest=R)


@schema
class PartitionNeigh(MatchingOpenRest):
    """§5.13. The three sets share out the triples around n."""

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        outgoing, incoming = outNeigh(ctx, self.G, self.n), incNeigh(ctx, self.G, self.n)
        if isinstance(incoming, Undefined):
            yield incoming
        else:
            yield partition((self.MatchingNeigh, self.OpenProp, self.Rest), outgoing | incoming)


@wrappable
def PartitionNeigh_axiom(ctx: Context, b: AssertedShapeLabel) -> Truth:
    """§5.13. There is such a partition."""
    return exists(adds(ctx, PartitionNeigh, m) for m in splits(ctx, b))


@schema
class RestDef(MatchingOpenRest):
    """§5.13. Rest is the triples on properties that the expression does not mention."""

    Rest_out: Triples
    Rest_inc: Triples

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        G, S, n, T = self.G, self.S, self.n, self.T
        yield self.Rest == self.Rest_out | self.Rest_inc
        yield self.Rest_out == frozenset(
            x for x in outNeigh(ctx, G, n) if predicate(x.t) not in properties(expr(T, S))
        )
        if isinstance(incoming := incNeigh(ctx, G, n), Undefined):
            yield incoming
        else:
            yield self.Rest_inc == frozenset(
                x
                for x in incoming
                if object(x.t) == n and predicate(x.t) not in invproperties(expr(T, S))
            )


def RestDef_axiom(ctx: Context, m: MatchingOpenRest) -> Truth:
    """§5.13. Rest has those two halves.

    Printed as `∀ MatchingOpenRest`. By default (conditions=joint), `validity.py` asks only that
    one choice of the three sets meets this axiom and the others together.
    """
    return adds(ctx, RestDef, halves(m))


def halves(m: MatchingOpenRest) -> RestDef:
    """The one candidate for `∃₁ Rest_out, Rest_inc`: Rest divided by direction."""
    # Departure: no other pair is tried, since `RestDef` keeps each half to one direction.
    outgoing = frozenset(x for x in m.Rest if isinstance(x, out))
    return theta(RestDef, m, Rest_out=outgoing, Rest_inc=m.Rest - outgoing)


@schema
class MatchingDef(MatchingOpenRest):
    """§5.13. Every triple that some constraint could take must be taken."""

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        G, S, t, n = self.G, self.S, self.t, self.n
        yield self.MatchingNeigh == union(Matching(ctx, G, n, t, X, S) for X in self.Xs)


def MatchingDef_axiom(ctx: Context, m: MatchingOpenRest) -> Truth:
    """§5.13. The three sets meet `MatchingDef`.

    Printed as `∀ MatchingOpenRest`. By default (conditions=joint), `validity.py` asks only that
    one choice of the three sets meets this axiom and the others together.
    """
    return adds(ctx, MatchingDef, m)


@schema
class ClosedShapes(RestDef):
    """§5.13. A closed shape tolerates nothing, and ignores only incoming triples."""

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        if isinstance(self.defT, close):
            yield self.Rest_out == frozenset()
            yield self.OpenProp == frozenset()


def ClosedShapes_axiom(ctx: Context, r: RestDef) -> Truth:
    """§5.13. The three sets meet `ClosedShapes`.

    Printed as `∀ RestDef`. By default (conditions=joint), `validity.py` asks only that
    one choice of the three sets meets this axiom and the others together.
    """
    return adds(ctx, ClosedShapes, r)


@schema
class OpenShapes(MatchingOpenRest):
    """§5.13. An open shape tolerates only outgoing triples on its included properties."""

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        G, S, n, T = self.G, self.S, self.n, self.T
        if isinstance(self.defT, open):
            yield forall(
                x in outNeigh(ctx, G, n) and member(predicate(x.t), incl(ctx, T, S))
                for x in self.OpenProp
            )


def OpenShapes_axiom(ctx: Context, m: MatchingOpenRest) -> Truth:
    """§5.13. The three sets meet `OpenShapes`.

    Printed as `∀ MatchingOpenRest`. By default (conditions=joint), `validity.py` asks only that
    one choice of the three sets meets this axiom and the others together.
    """
    return adds(ctx, OpenShapes, m)


@schema
class ProofWitness(MatchingDef):
    """§5.13. A proof that the matching triples satisfy the expression, and its witness mapping."""

    tree: RuleTree
    wm: WitnessMapping

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        yield ProofTree(ctx, self.tree)  # declared
        yield baseNeigh(self.tree) == self.MatchingNeigh
        yield baseExpr(self.tree) == self.Expr
        yield defines(self.wm, witness(self.tree))


def ProofWitness_axiom(ctx: Context, m: MatchingDef) -> Truth:
    """§5.13. There is such a proof.

    Printed as `∀ MatchingDef`. By default (conditions=joint), `validity.py` asks only that
    one choice of the three sets meets this axiom and the others together.
    """
    return any(proofWitnesses(ctx, m))


def proofWitnesses(ctx: Context, m: MatchingOpenRest) -> Iterator[ProofWitness]:
    """The range of a quantifier over `ProofWitness`."""
    for tree in proofTrees(ctx, m.MatchingNeigh, m.Expr):
        yield mu(ctx, ProofWitness, m, tree=tree)


@schema
class OutgoingTriples(ProofWitness):
    """§5.13. Each outgoing triple meets its witness, and value constraints have priority."""

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        scope: Iterable[LabelledTriple] = outNeigh(ctx, self.G, self.n)
        if ctx.reading.witness_scope == "matching":
            scope = (x for x in self.wm if isinstance(x, out))
        yield forall(outgoingTriple(ctx, self, self.wm, x) for x in ordered(scope))


@conjunction
def outgoingTriple(
    ctx: Context, b: ValidTypingNodeLabel, wm: WitnessMapping, triple: LabelledTriple
) -> Conjuncts:
    """The body of that quantifier."""
    G, S, t, n = b.G, b.S, b.t, b.n
    if isinstance(X := apply("wm", wm, triple), Undefined):
        yield X
        return
    yield triple in Matching(ctx, G, n, t, X, S)
    if isinstance(constrDTC(X), ShapeConstr):
        p = predicate(triple.t)
        values = (Y for Y in b.Xs if predDTC(Y) == p and isinstance(constrDTC(Y), ValueConstr))
        claimed = any(triple in Matching(ctx, G, n, t, Y, S) for Y in values)
        yield not claimed or ctx.reading.value_priority == "none"


def OutgoingTriples_axiom(ctx: Context, w: ProofWitness) -> Truth:
    """§5.13. The proof meets `OutgoingTriples`.

    Printed as `∀ ProofWitness`. By default (proof-trees=some), `validity.py` asks only that one
    proof meets this axiom and the others together.
    """
    return adds(ctx, OutgoingTriples, w)


@schema
class IncomingTriples(ProofWitness):
    """§5.13. Each incoming triple meets its witness."""

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        scope: Iterable[LabelledTriple] | Undefined = incNeigh(ctx, self.G, self.n)
        if ctx.reading.witness_scope == "matching":
            scope = (x for x in self.wm if isinstance(x, inc))
        if isinstance(scope, Undefined):
            yield scope
        else:
            yield forall(incomingTriple(ctx, self, self.wm, x) for x in ordered(scope))


def incomingTriple(
    ctx: Context, b: ValidTypingNodeLabel, wm: WitnessMapping, triple: LabelledTriple
) -> Truth:
    """The body of that quantifier."""
    X = apply("wm", wm, triple)
    return X if isinstance(X, Undefined) else triple in Matching(ctx, b.G, b.n, b.t, X, b.S)


def IncomingTriples_axiom(ctx: Context, w: ProofWitness) -> Truth:
    """§5.13. The proof meets `IncomingTriples`.

    Printed as `∀ ProofWitness`. By default (proof-trees=some), `validity.py` asks only that one
    proof meets this axiom and the others together.
    """
    return adds(ctx, IncomingTriples, w)


@schema
class OneOfNodes(ProofWitness, RuleOneOfApplication):
    """§5.13. A one-of in the proof, and the schema without the branch that it took."""

    Expr_ri: ShapeExpr
    S_ri: Schema

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        Expr_ri = reduceExpr(ctx, self.tree, self.path)
        yield defines(self.Expr_ri, Expr_ri)
        if not isinstance(Expr_ri, Undefined):
            # The range of `replaceShape` is within `SchemaWD`, as S_ri is declared to be.
            yield defines(self.S_ri, replaceShape(ctx, self.S, self.T, Expr_ri))


@wrappable
def OneOfNodes_axiom(ctx: Context, o: OneOfNodes) -> Truth:
    """§5.13. Without that branch, no valid typing gives the node the shape.

    Printed as `∀ OneOfNodes`, which takes in every proof. By default (proof-trees=some),
    `validity.py` asks it of every one-of in just the proof that meets the other axioms.
    """
    return not_(
        exists(
            assert_(o.T) in t1[o.n] and validity.validTypings(ctx, o.G, o.S_ri, t1)
            for t1 in typings(ctx, o.G, o.S_ri)
        )
    )


@schema
class ExtensionConditions(MatchingOpenRest):
    """§5.13. One of the rule's extension conditions."""

    lang: ExtLangName
    cond: ExtDefinition

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        yield (self.lang, self.cond) in extConds(self.ruleT)


def ExtensionConditions_axiom(ctx: Context, e: ExtensionConditions) -> Truth:
    """§5.13. The condition lets the node pass.

    Printed as `∀ ExtensionConditions`, which takes in every choice of the three sets. By default
    (conditions=joint), `validity.py` asks it of every condition at just the one choice.
    """
    passing = {trueRC if ctx.reading.extension_true == "satisfied" else falseRC}
    if ctx.reading.extension_undefined == "passes":
        passing |= {undefinedRC}
    return f(ctx, e.lang, e.G, e.n, e.cond) in passing
