# Which cycles of references make a schema ill-defined.
# Verdicts are model-labelled: derived from the definitions.
- id: cycle-through-cardinality-one-to-two
  why: Only [1;1] puts a label in negshapes under the paper's reading, so the cycle is allowed and the loop supports
    itself.
  cites: [inTripleConstrExpr, one, SchemaWD]
  schema: |
    S = open :p::S[1;2]
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, draft-2015-06: ill-defined}

- id: cardinality-one-inside-a-repetition
  why: The star belongs to the repetition. The constraint inside is still [1;1], which puts S in negshapes under the
    paper's reading.
  cites: [inTripleConstrExpr, DAG]
  schema: |
    S = open (:p::S)[0;*]
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect: {z: ill-defined, repaired: conforms, z+in-triple-constr=never: conforms}

- id: repetition-of-cardinality-one
  why: The [1;1] belongs to the repetition, and only the cardinality of the triple constraint counts.
  cites: [inTripleConstrExpr, SchemaWD]
  schema: |
    S = open (:p::S[0;1])[1;1]
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: unused-rule-on-a-negative-cycle
  why: S never refers to T, but well-definedness is a property of the whole schema.
  cites: [SchemaWD, inNeg, inNegTripleConstraint]
  schema: |
    S = open emptyshape
    T = open :p::!T[0;*]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: ill-defined, repaired: ill-defined}

- id: negated-label-reaches-a-distant-cycle
  why: T is on no cycle itself, but its subgraph contains the loop at U.
  cites: [dep_subgraph, DepSubgraph, reachable, DAG]
  schema: |
    S = open :p::!T
    T = open :q::U[0;*]
    U = open :q::U[0;*]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect:
    z: ill-defined
    repaired: ill-defined
    z+reachability=reflexive: ill-defined
    z+negshapes=reachable: ill-defined

- id: cycle-above-a-negated-label
  why: The loop at S is not reachable from T, so the schema is well defined. :b lacks T and the loop supports
    itself.
  cites: [dep_subgraph, dep_graph, DepGraph, SchemaWD]
  schema: |
    S = open :p::S[0;*], :q::!T
    T = open :r::iri
  graph: |
    :a :p :a ; :q :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: two-negations-on-a-cycle
  why: A negated label may not reach any cycle, even one with an even number of negations.
  cites: [inNeg, inNegExpr, reachable, SchemaWD]
  schema: |
    S = open :p::!T[0;*]
    T = open :p::!S[0;*]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: ill-defined, repaired: ill-defined}

- id: cycle-through-an-inverse-nand
  why: Every label of a nand is negated, in an inverse constraint too, and S refers to itself.
  cites: [inNegInverseTripleConstraint, inNegShapeConstr]
  schema: |
    S = open ^:p::!(T and S)[0;*]
    T = open emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: ill-defined, repaired: ill-defined, z+in-triple-constr=never: ill-defined}

- id: diamond-is-not-a-cycle
  why: Two paths lead to U and none leads back, so the schema is well defined. All four labels hold at :a.
  cites: [DAG, DiGraph, dep_graph]
  schema: |
    S = open :p::A, :q::B
    A = open :p::U
    B = open :q::U
    U = open emptyshape
  graph: |
    :a :p :a ; :q :a .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, draft-2015-06: conforms}

- id: cycle-through-a-nested-one-of
  why: S stands under a one-of inside a group. The printed test looks only at the root, and only for some-of.
  cites: [underOneOf, underOneOfExpr]
  schema: |
    S = close :q::iri, (:p::S[0;1] @ :r::iri)
  graph: |
    :a :q :b .
  node: :a
  shape: S
  expect: {z: ill-defined, repaired: ill-defined, z+under-one-of=top-some-of: conforms}

- id: cycle-through-a-one-component-one-of
  why: A one-of with one component has no exclusivity condition, but its labels are still under a one-of.
  cites: [underOneOfExpr, SchemaWD]
  schema: |
    S = open oneOf(:p::S[0;1])
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect: {z: ill-defined, repaired: ill-defined}

- id: cycle-beside-a-one-of
  why: The reference to S is a sibling of the one-of, not under it, and exactly one branch holds.
  cites: [underOneOfExpr, negshapes]
  schema: |
    S = close (:q::iri @ :r::iri), :p::S[0;1]
  graph: |
    :a :p :a ; :q :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: printed-profile-rejects-recursive-some-of
  why: :a takes the first branch and :b the second. As printed, labels under a root some-of are in negshapes, so the
    cycle is refused.
  cites: [underOneOfExpr, SchemaWD]
  schema: |
    S = close :p::S[1;2] | emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z-printed: ill-defined}
