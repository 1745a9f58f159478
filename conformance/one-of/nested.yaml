# Reducing a one-of that is a branch of another.
# Verdicts are model-labelled: derived from the definitions.
- id: nested-one-of-first-and-exclusive
  why: Both reductions leave a matching :p triple that no branch can take alone. The printed inner reduction loses
    the right branch, so the triple moves to Rest and the empty branch holds.
  cites: [ReduceOneOf, reduceExpr]
  schema: |
    S = open (:p::iri @ emptyshape) @ (:p::iri, :q::iri)
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+reduce-siblings=left-left: fails}

- id: nested-one-of-in-the-middle-and-violated
  why: The outer choice is exclusive, but both inner branches hold.
  cites: [ReduceOneOf, rulePaths]
  schema: |
    S = close :q::iri @ (:p::iri @ :p::nonliteral) @ :r::iri
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+reduce-siblings=left-left: fails}

- id: nested-one-of-last-and-exclusive
  why: Removing either the outer or the inner branch that was taken leaves nothing that accepts the triple.
  cites: [ReduceOneOf, treeAt]
  schema: |
    S = close :q::iri @ (:p::literal @ :p::iri)
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: outer-one-of-violated
  why: The inner one-of holds through exactly one branch, and the other outer branch holds too.
  cites: [OneOfNodes, ElimExpr]
  schema: |
    S = close (:p::iri @ :p::literal) @ :p::nonliteral
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: violated-inner-one-of-is-a-false-branch
  why: The inner one-of has two true branches and so fails. That leaves the value set as the only true outer branch.
  cites: [OneOfNodes, RuleOneOfApplication]
  schema: |
    S = close (:p::iri @ :p::nonliteral) @ :p::{:b}
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}
