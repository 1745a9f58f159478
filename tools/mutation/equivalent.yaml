# Mutants that change no verdict, by reason. Model-labelled. One that a test kills counts as killed.
The lengths are already known to be equal:
- 'inference.py:261: True -> False'
- 'prooftrees.py:115: True -> False'
- 'prooftrees.py:150: True -> False'
- 'toolkit.py:151: True -> False'
- 'typings.py:64: True -> False'
The extra candidates fail the rule's predicate:
- 'inference.py:159: isinstance(Expr, triple) and TripleConstraint(Expr.dtc) -> isinstance(Expr, triple)'
- 'inference.py:312: min(last, most.m) if isinstance(most, maxCard) else last -> last'
- 'inference.py:312: min -> max'
- 'inference.py:312: 1 -> 2'
Further empty iterations decide nothing:
- 'inference.py:310: 1 if ctx.reading.proof_trees == ''every'' else 0 -> 1'
- 'inference.py:310: 1 -> 2'
- 'inference.py:310: 0 -> 1'
- 'inference.py:311: 1 -> 2'
Only a constraint on the triple's property can match it:
- 'conditions.py:238: Y.dp == nop(_property(x)) and isinstance(constrDTC(Y), ValueConstr) -> isinstance(constrDTC(Y), ValueConstr)'
Only literals are in a datatype:
- 'constraints.py:210: isinstance(u, Lit) and literalsOfDatatype(ctx, d, u) and ctx.given.literalsOfFacet(d, f, u) -> literalsOfDatatype(ctx, d, u) and ctx.given.literalsOfFacet(d, f, u)'
An edge from a reachable label ends at one:
- 'dependencies.py:53: a in nodes and b in nodes -> a in nodes'
The next conjunct keeps negated labels within the schema:
- 'typings.py:51: {v.T for v in tn if isinstance(v, assert_)} -> {v.T for v in tn}'
Every split is a partition, unless RestDef is undefined too:
- 'validity.py:90: conj(lambda: exists((PartitionNeigh(ctx, v.G, v.n, s) for s in _splits(ctx, v.G, v.n))), lambda: forall((forall((RestDef(ctx, v.G, v.n, v.Expr, s), _laterConditions(ctx, v, s))) for s in _disjointChoices(ctx, v.G)))) -> conj(lambda: forall((forall((RestDef(ctx, v.G, v.n, v.Expr, s), _laterConditions(ctx, v, s))) for s in _disjointChoices(ctx, v.G))))'
- 'validity.py:91: exists -> forall'
- 'validity.py:125: conj(lambda: RestDef(ctx, G, n, Expr, s), s.holds, lambda: PartitionNeigh(ctx, G, n, s)) -> conj(lambda: RestDef(ctx, G, n, Expr, s), lambda: PartitionNeigh(ctx, G, n, s))'
- 'validity.py:125: conj(lambda: RestDef(ctx, G, n, Expr, s), s.holds, lambda: PartitionNeigh(ctx, G, n, s)) -> conj(lambda: RestDef(ctx, G, n, Expr, s), s.holds)'
Among the choices from any set of triples but the empty one, some fail MatchingDef:
- 'validity.py:93: forall((RestDef(ctx, v.G, v.n, v.Expr, s), _laterConditions(ctx, v, s))) -> forall((_laterConditions(ctx, v, s),))'
- 'validity.py:114: frozenset(map(out, G)) | frozenset(map(inc, G)) -> frozenset(map(out, G))'
- 'validity.py:114: frozenset(map(out, G)) | frozenset(map(inc, G)) -> frozenset(map(inc, G))'
- 'validity.py:114: out -> inc'
- 'validity.py:114: inc -> out'
The extra triples can be left in Rest, whose condition is undefined there:
- 'validity.py:108: (inc(t) for t in G if object(t) == n) -> (inc(t) for t in G)'
proofTrees yields only trees with this conclusion:
- 'validity.py:147: (tree for tree in candidates if ProofWitness(ctx, v, sets, tree)) -> (tree for tree in candidates)'
A value constraint has no negated form:
- 'negshapes.py:55: frozenset() if isinstance(C, ValueConstr) else inNegShapeConstr(C) -> inNegShapeConstr(C)'
Only a type checker reads it:
- 'toolkit.py:12: True -> False'
