# The edges of a repetition's cardinality.
# Verdicts are model-labelled: derived from the definitions.
- id: iterations-below-the-minimum
  why: Each iteration needs a triple of its own, so one triple gives only one iteration.
  cites: [RepetitionShape, RuleRepeat, inBounds]
  schema: |
    S = close (:p::iri)[2;3]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: iterations-at-the-maximum
  why: Three triples make three iterations, which is the inclusive maximum.
  cites: [RepetitionShape, RuleRepeat, rule_repeat]
  schema: |
    S = close (:p::iri)[2;3]
  graph: |
    :a :p :b, :c, :d .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: iterations-above-the-maximum
  why: Three triples need three iterations and only two are allowed.
  cites: [RuleRepeat, inBounds]
  schema: |
    S = close (:p::iri)[1;2]
  graph: |
    :a :p :b, :c, :d .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: starred-repetition-with-no-triple
  why: The paper's rule has at least one iteration, which needs a triple. The draft allows none.
  cites: [RuleRepeat]
  schema: |
    S = open (:p::iri)[0;*]
  graph: |
    :a :q :b .
  node: :a
  shape: S
  expect:
    z: fails
    repaired: conforms
    z+repeat-zero=allowed: conforms
    draft-2015-06: conforms
    repaired+repeat-zero=excluded: fails

- id: repetition-with-maximum-zero
  why: Only zero iterations are in bounds, so the paper's rule cannot apply even though the body accepts the empty
    set.
  cites: [RuleRepeat, none]
  schema: |
    S = open (emptyshape)[0;0]
  graph: |
    :a :q :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: conforms, z+repeat-zero=allowed: conforms}

- id: empty-iteration-stands-in-for-none
  why: One iteration over no triples satisfies the optional constraint, so zero iterations are not needed.
  cites: [RuleRepeat]
  schema: |
    S = open (:p::iri[0;1])[0;*]
  graph: |
    :a :q :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+repeat-disjoint=all-pairs: conforms}

- id: repetition-minimum-above-maximum
  why: The body accepts any number of empty iterations, but no number is within [2;1].
  cites: [RuleRepeat, inBounds]
  schema: |
    S = open (emptyshape)[2;1]
  graph: |
    :a :q :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: inner-and-outer-counts-leave-a-gap
  why: Iterations take two triples each, so two or four triples fit and three do not.
  cites: [RuleRepeat, RuleTripleConstraint]
  schema: |
    S = close (:p::iri[2;2])[1;2]
  graph: |
    :a :p :b, :c, :d .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}
