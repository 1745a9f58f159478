# One-of together with shape references.
# Verdicts are model-labelled: derived from the definitions.
- id: one-of-between-shapes-with-one-true
  why: :b has A, and no valid typing gives it B.
  cites: [OneOfNodes, underOneOf]
  schema: |
    S = open :p::A @ :p::B
    A = open emptyshape
    B = open :q::iri
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: one-of-between-shapes-with-both-true
  why: :b satisfies both shapes, and the reduced schema is judged with a fresh typing. The exactly-one test keeps
    the typing, so under the flip test it can be fooled by !B.
  cites: [OneOfNodes, validTypings, underOneOf]
  schema: |
    S = open :p::A @ :p::B
    A = open emptyshape
    B = close emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+one-of=exactly-one: conforms, repaired+one-of=reduced-schema: fails}

- id: one-of-between-a-label-and-its-negation
  why: Exactly one branch is true of :b. Under the flip test each reduced schema finds a typing for the other
    branch, so neither looks exclusive.
  cites: [OneOfNodes, AssertShape]
  schema: |
    S = open :p::T @ :p::!T
    T = open emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: conforms, z+negation=local: conforms, z+one-of=exactly-one: conforms}

- id: outranked-branch-returns-after-reduction
  why: The value constraint outranks the shape constraint, so only the first branch has a good tree. Removing it
    also removes its priority, and the second branch then holds.
  cites: [OneOfNodes, OutgoingTriples]
  schema: |
    S = close :p::iri @ :p::T
    T = open emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: conforms}

- id: referenced-shape-violates-its-one-of
  why: Both branches of T hold at :b, so T cannot be asserted there.
  cites: [OneOfNodes, ReplaceShape, shapeExpr]
  schema: |
    S = open :q::T
    T = close :p::iri @ :p::nonliteral
  graph: |
    :a :q :b .
    :b :p :c .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: reduction-reaches-other-nodes
  why: Both branches hold at :a. The reduced schema also applies at :c, which needs the removed branch, so it fails
    and the choice at :a looks exclusive.
  cites: [OneOfNodes, replaceShape]
  schema: |
    S = close (:p::iri @ :p::{:b}), :r::S[0;1]
  graph: |
    :a :p :b ; :r :c .
    :c :p :c .
  node: :a
  shape: S
  expect: {z: conforms, repaired: fails, z+one-of=exactly-one: fails}
