# The rules for the empty shape and for triple constraints.
# Verdicts are model-labelled: derived from the definitions.
- id: closed-empty-shape-with-an-outgoing-triple
  why: The triple's predicate is not mentioned, and a closed shape allows no such outgoing triple.
  cites: [EmptyShape, ClosedShape, ClosedShapes]
  schema: |
    S = close emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: empty-branch-takes-no-triples
  why: The triple matches the second branch's constraint and so must be used. The empty shape cannot take it, and
    one is too few for the other branch.
  cites: [RuleEmpty, rule_empty, satisfies]
  schema: |
    S = open emptyshape | :p::iri[2;2]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: empty-branch-makes-a-choice-optional
  why: No triple matches, and the empty set satisfies the first branch.
  cites: [RuleEmpty, rule_empty, EmptyShape, InfRule]
  schema: |
    S = open emptyshape | :p::iri[2;2]
  graph: |
    :a :q :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: forward-constraint-ignores-incoming-triples
  why: The focus is the object of the only :p triple, not its subject.
  cites: [matches, matches_out, outNeigh, subject]
  schema: |
    S = open :p::iri
  graph: |
    :b :p :a .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: inverse-constraint-finds-an-incoming-triple
  why: The subject :b has shape T. With subject and object swapped, the matching triple is no longer in the
    neighbourhood.
  cites: [InverseTripleConstraint, matches_inc, incNeigh, IncomingTriples]
  schema: |
    S = open ^:p::T
    T = open :p::iri
  graph: |
    :b :p :a .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+inc-neigh=swapped: fails}

- id: inverse-constraint-ignores-outgoing-triples
  why: The only :p triple leaves the focus, and the constraint needs one that arrives.
  cites: [DirectedPredicate, matches_inc, RuleInverseTripleConstraint]
  schema: |
    S = open ^:p::T
    T = open emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: loop-is-both-outgoing-and-incoming
  why: One loop gives two labelled triples, one for each constraint. Swapping its ends changes nothing.
  cites: [LabelledTriple, DirectedTripleConstraint, outNeigh, incNeigh, subjects]
  schema: |
    S = close :p::iri, ^:p::T
    T = open emptyshape
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+inc-neigh=swapped: conforms}
