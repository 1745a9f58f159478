# One-of at the root of a shape.
# Verdicts are model-labelled: derived from the definitions.
- id: only-the-first-branch-holds
  why: Without the first branch nothing accepts the IRI. The printed ElimExpr cannot remove a first component.
  cites: [RuleOneOf, rule_one_of, ElimExpr, elimExpr]
  schema: |
    S = close :p::iri @ :p::literal @ :p::blank
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect:
    z: conforms
    repaired: conforms
    z+elim-expr=middle-only: undefined
    z+one-of-singleton=reduced: conforms

- id: only-the-middle-branch-holds
  why: Without the middle branch nothing accepts the IRI. Even the printed ElimExpr can remove a middle component.
  cites: [ElimExpr, elimExpr, OneOfNodes]
  schema: |
    S = close :p::literal @ :p::iri @ :p::literal
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+elim-expr=middle-only: conforms}

- id: only-the-last-branch-holds
  why: Without the last branch the shape needs a :p or :q triple. The printed ElimExpr cannot remove a last
    component.
  cites: [ElimExpr, reduceExpr, replaceShape]
  schema: |
    S = open :p::iri @ :q::iri @ :r::iri
  graph: |
    :a :r :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+elim-expr=middle-only: undefined}

- id: no-branch-holds
  why: There is no proof tree, so exclusivity never comes up.
  cites: [RuleOneOf, rule_one_of]
  schema: |
    S = open :p::iri @ :q::iri
  graph: |
    :a :r :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+rule-paths=leaves: fails, z+elim-expr=middle-only: fails}

- id: equal-branches-are-two-branches
  why: Removing one copy of the true branch leaves the other copy, which still holds.
  cites: [ElimExpr, OneOfNodes]
  schema: |
    S = close :p::iri @ :p::literal @ :p::iri
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: four-branches-hold
  why: Removing any branch leaves three true ones, which pass the reduced-schema test, so four do not.
  cites: [OneOfNodes, rulePaths]
  schema: |
    S = close :p::iri @ :p::nonliteral @ :p::{:b} @ :p::{:b, :c}
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+rule-paths=leaves: conforms}

- id: reduction-leaves-one-true-branch
  why: Either reduction leaves a one-of whose only branch holds. If that one-of must be reduced too, the result is
    unspecified.
  cites: [RuleOneOfApplication, OneOfNodes]
  schema: |
    S = close :p::iri @ :p::{:b}
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+one-of-singleton=reduced: undefined}

- id: two-branches-hold-on-no-triples
  why: No triple matches, and both optional branches accept the empty set.
  cites: [OneOfNodes, RuleOneOf]
  schema: |
    S = open :p::iri[0;1] @ :q::iri[0;1]
  graph: |
    :a :r :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: closing-the-shape-restores-exclusivity
  why: The reduced shape is still closed and no longer mentions :p, so it refuses the triple.
  cites: [ReplaceShape, ClosedShapes, OneOfNodes]
  schema: |
    S = close :p::iri[0;1] @ :q::iri[0;1]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: reduced-shape-keeps-its-included-set
  why: Only the first branch can take the triple. In the reduced shape it moves to OpenProp and the optional branch
    holds on nothing.
  cites: [ReplaceShape, replaceShape, OpenShapes]
  schema: |
    S = open {:p} :p::iri @ :p::literal[0;1]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: conforms, z+one-of=exactly-one: conforms}

- id: one-of-between-inverse-constraints
  why: The first branch takes the incoming triple, and the second needs an incoming :q triple.
  cites: [OneOfNodes, RuleInverseTripleConstraint, underOneOf]
  schema: |
    S = open ^:p::T @ ^:q::T
    T = open emptyshape
  graph: |
    :b :p :a .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}
