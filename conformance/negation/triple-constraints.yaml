# Negated triple constraints, which are constraints of cardinality [0;0].
# Verdicts are model-labelled: derived from the definitions.
- id: negated-triple-absent
  why: There is no :p triple, so the count is 0.
  cites: [NegatedTripleConstraint, none]
  schema: |
    S = open !:p::iri
  graph: |
    :a :q :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: negated-triple-present
  why: The triple matches, so it must be counted although its predicate is included.
  cites: [NegatedTripleConstraint, none, inBounds]
  schema: |
    S = open {:p} !:p::iri
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: negated-value-with-included-predicate
  why: The value is not the banned one, and including :p lets its triple sit in OpenProp.
  cites: [NegatedTripleConstraint, OpenShapes]
  schema: |
    S = open {:p} !:p::{1}
  graph: |
    :a :p 2 .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: negated-triple-with-a-hidden-label
  why: :b satisfies T. A typing can withhold T from it unless T is in negshapes and negation is tested locally.
  cites: [NegatedTripleConstraint, inTripleConstr, inNegExpr]
  schema: |
    S = open {:p} !:p::T
    T = open emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect:
    z: conforms
    repaired: fails
    z+negation=local: conforms
    draft-2015-11: conforms
    z+negation=local+in-triple-constr=included: fails

- id: negated-inverse-triple-absent
  why: The only :p triple is outgoing, so the incoming count is 0.
  cites: [NegatedInverseTripleConstraint, none]
  schema: |
    S = open !^:p::T
    T = open emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: negated-inverse-bans-every-subject
  why: :b lacks T, but its triple has a mentioned inverse predicate and so fits in none of the three sets.
  cites: [NegatedInverseTripleConstraint, PartitionNeigh, invproperties]
  schema: |
    S = open !^:p::T
    T = open :q::iri
  graph: |
    :b :p :a .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}
