# The replacement formulas that the reports on the paper propose, in the paper's LaTeX.
# A report prints `edit` and then each `with`. `make formulas` makes the same changes to the paper,
# and holds the result against spec/. amendments.py describes the keys.

in-triple-constr:
  edit: Follow the editor. Delete `inTripleConstrExpr`, and replace the axiom for `inTripleConstr` with
  changes:
    - {in: [inTripleConstrExpr], replace: the paragraph}
    - in: [inTripleConstr]
      replace: the predicate
      with: |
        \forall S: SchemaWF @ \\
        \t1 inTripleConstr(S) = \\
        \t2 \bigcup \{~ T1: shapes(S); X: DirectedTripleConstraint | \\
        \t3 X \in tripleConstraints(expr(T1,S)) \land \\
        \t3 predDTC(X) \in incl(T1,S) @ \\
        \t4 refsDirectedTripleConstraint(X) ~\}

repeat-zero:
  edit: >-
    Put the first line in `RuleRepeat` and the second in `RuleTree`. Write the third for `\seq_1`
    wherever an axiom ranges over the children of `ruleRepeat`
  changes:
    - in: [RuleRepeat]
      replace: 'Neighs:.*\)'
      with: 'Neighs: \seq (\finset LabelledTriple)'
    - in: [RuleTree]
      replace: 'ruleRepeat.*'
      with: 'ruleRepeat \ldata RuleRepeat \cross \seq RuleTree \rdata'
    - in: [baseRule, ruleRepeat_axiom, maxChild, childAt, witness]
      replace: '((?<=Repeat; trees: )|(?<=Repeat; subtrees: ))\\seq_1'
      with: '\seq'

negshapes:
  edit: >-
    Replace the equation for `nodes` in `DepSubgraph` with the first formula, and the axiom for
    `negshapes` with the second
  changes:
    - in: [DepSubgraph]
      replace: 'nodes = .*\)'
      with: 'nodes = \{T\} \cup reachable(g,T)'
    - in: [negshapes]
      replace: the predicate
      with: |
        \forall S: SchemaWF @ \\
        \t1 negshapes(S) = \bigcup \{~ \\
        \t2 T: inNeg(S) \cup underOneOf(S) \cup inTripleConstr(S) @ \\
        \t3 (dep\_subgraph(T,S)).nodes ~\}

under-one-of:
  edit: Replace the axiom for `underOneOfExpr` with
  changes:
    - in: [underOneOfExpr]
      replace: the predicate
      with: |
        underOneOfExpr(emptyshape) = \emptyset
        \also
        \forall x: \ran triple @ underOneOfExpr(x) = \emptyset
        \also
        \forall x: \ran oneOf @ underOneOfExpr(x) = refsShapeExpr(x)
        \also
        \forall xs: \seq_1 ShapeExpr @ \\
        \t1 underOneOfExpr(someOf(xs)) = underOneOfExpr(group(xs)) = \\
        \t2 \bigcup \{~ x: \ran xs @ underOneOfExpr(x) ~\}
        \also
        \forall x: ShapeExpr; c: Cardinality @ \\
        \t1 underOneOfExpr(repetition(x,c)) = underOneOfExpr(x)

inc-neigh:
  edit: Replace the equation with
  changes:
    - in: [incNeigh]
      replace: 'incNeigh\(.*'
      with: 'incNeigh(G,n) = \{~ p, s: TERM | (s,p,n) \in G @ inc(s,p,n) ~\}'

rule-paths:
  edit: In the case of a tree with children, begin the equation with
  changes:
    - in: [rulePaths]
      replace: 'rulePaths\(tree\) = \\\\'
      with: 'rulePaths(tree) = \{ \langle \rangle \} \cup \\'

elim-expr:
  edit: Replace the declaration of the three sequences with
  changes:
    - in: [ElimExpr]
      replace: 'Exprs, .*Expr'
      with: |
        Exprs: \seq_1 ShapeExpr \\
        ExprsL, ExprsR: \seq ShapeExpr

reduce-siblings:
  edit: Replace the last line of each of the three schemas, in order, with
  changes:
    - in: [ReduceSomeOf]
      replace: &last-line "Expr' = .*"
      with: Expr' = someOf(ExprsL \cat \langle reduceExpr(child,tail) \rangle \cat ExprsR)
    - in: [ReduceOneOf]
      replace: *last-line
      with: Expr' = oneOf(ExprsL \cat \langle reduceExpr(child,tail) \rangle \cat ExprsR)
    - in: [ReduceGroup]
      replace: *last-line
      with: Expr' = group(ExprsL \cat \langle reduceExpr(children(ci),tail) \rangle \cat ExprsR)

witness-scope:
  edit: In `OutgoingTriples` and `IncomingTriples`, replace the declarations of `triple` with
  changes:
    - in: [OutgoingTriples]
      replace: &triple 'triple: .*?\)'
      with: 'triple: outNeigh(G,n) \cap \dom wm'
    - in: [IncomingTriples]
      replace: *triple
      with: 'triple: incNeigh(G,n) \cap \dom wm'

typing-satisfies:
  edit: In the equation for `typingSatisfies`, replace `TypingSatisfies` with
  changes:
    - in: [typingSatisfies]
      replace: TypingSatisfies
      with: TypingSatisfies | C \in \{ and(Ts), or(Ts), nand(Ts), nor(Ts) \}

proof-trees:
  edit: >-
    Replace the four axioms that follow `ProofWitness`, `OutgoingTriples`, `IncomingTriples` and
    `OneOfNodes` with
  changes:
    - in: [ProofWitness_axiom, OutgoingTriples_axiom, IncomingTriples_axiom, OneOfNodes_axiom]
      replace: the paragraph
      with: |
        \forall MatchingDef @ \\
        \t1 \exists tree: ProofTree; wm: WitnessMapping @ \\
        \t2 OutgoingTriples \land IncomingTriples \land \\
        \t2 (\forall path: \seq \nat_1; r, rChild: ProofTree; R: RuleOneOf; \\
        \t3 Expr\_ri: ShapeExpr; S\_ri: SchemaWD | OneOfNodes @ \\
        \t4 \forall t1: validTypings(G,S\_ri) @ assert(T) \notin t1(n))

conditions:
  edit: Replace the six axioms that follow the schemas from `MatchingOpenRest` to `OpenShapes` with
  changes:
    - in:
        - MatchingOpenRest_axiom
        - PartitionNeigh_axiom
        - RestDef_axiom
        - MatchingDef_axiom
        - ClosedShapes_axiom
        - OpenShapes_axiom
      replace: the paragraph
      with: |
        \forall AssertedShapeLabel @ \\
        \t1 \exists MatchingNeigh, OpenProp, Rest, \\
        \t2 Rest\_out, Rest\_inc: \finset LabelledTriple @ \\
        \t3 PartitionNeigh \land RestDef \land MatchingDef \land \\
        \t3 ClosedShapes \land OpenShapes

incl-absent:
  edit: Add to the axioms for `inclShapeDefinition`
  changes:
    - in: [inclShapeDefinition]
      replace: the end
      with: |
        \also
        \forall x: ShapeExpr @ inclShapeDefinition(open(\emptyset,x)) = \emptyset

inverse-rule:
  edit: Begin the equation with
  changes:
    - in: [rule_inverse_triple_constraint]
      replace: 'rule\S* ='
      with: rule\_inverse\_triple\_constraint =

matching-function:
  edit: In the equation for `Matching`, replace `MatchingTriples` with
  changes:
    - in: [Matching]
      replace: MatchingTriples
      with: MatchingTriples | p = predDTC(X) \land C = constrDTC(X)

matching-total:
  edit: Declare it partial
  changes:
    - in: [Matching]
      replace: the declaration
      with: |
        Matching: Graph \cross TERM \cross Typing \cross DirectedTripleConstraint \pfun \\
        \t1 \finset LabelledTriple

allowed-range:
  edit: Replace the declaration with
  changes:
    - in: [allowed]
      replace: the declaration
      with: 'allowed: ValueConstr \fun \power TERM'

split-at-index:
  edit: >-
    In the equation for `elimExpr`, and in the axiom that follows each of the other three schemas,
    replace the name of the schema with the line that begins with it
  changes:
    - {in: [elimExpr], replace: ElimExpr, with: 'ElimExpr | \# ExprsL = i - 1'}
    - {in: [ReduceSomeOf_axiom], replace: ReduceSomeOf, with: 'ReduceSomeOf | \# ExprsL = i - 1'}
    - {in: [ReduceOneOf_axiom], replace: ReduceOneOf, with: 'ReduceOneOf | \# ExprsL = i - 1'}
    - {in: [ReduceGroup_axiom], replace: ReduceGroup, with: 'ReduceGroup | \# ExprsL = ci - 1'}

valid-typings:
  edit: Add after the declaration of `validTypings`
  changes:
    - in: [validTypings]
      replace: the prose
      with: |
        The conditions below are sufficient as well as necessary:
        $validTypings(G,S)$ holds every member of $typings(G,S)$ that meets them.
        This fixes the set, by induction on the number of one-of branches in $S$
        and then on the number of negated labels in the typing.

extension-oracle:
  edit: Replace the last two lines of the axiom with
  changes:
    - in: [f]
      replace: '(?s)returnCode = .*'
      with: |
        (returnCode = trueRC \implies (G,n) \notin violatedBy(lang, cond)) \land \\
        (returnCode = falseRC \implies (G,n) \in violatedBy(lang, cond))
