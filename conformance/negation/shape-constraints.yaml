# Negated shape constraints. Under negation=flip a negated label can be assumed anywhere.
# Verdicts are model-labelled: derived from the definitions.
- id: negated-label-really-fails
  why: The :q value of :b is not an IRI, so asserting T there is invalid and the negation stands under both tests.
  cites: [ShapeVerdict, NegatedShapeLabel, AssertShape, assertShape]
  schema: |
    S = open :p::!T
    T = open :q::iri
  graph: |
    :a :p :b .
    :b :q 1 .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+negation=local: conforms, z-printed: fails}

- id: nor-with-both-labels-false
  why: :b has neither shape.
  cites: [TypingSatisfies, inNegShapeConstr]
  schema: |
    S = open :p::!(A or B)
    A = open :q::iri
    B = open :r::iri
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: nor-with-one-label-true
  why: :b satisfies B, which a nor forbids. The flip test accepts !B anyway, because asserting B would break S at
    :a.
  cites: [TypingSatisfies, AssertShape]
  schema: |
    S = open :p::!(A or B)
    A = open :q::iri
    B = open emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: fails, z+negation=local: fails, draft-2015-11: conforms}

- id: nand-with-one-label-false
  why: :b lacks B, which is enough. A nand needs an explicit negation, so it fails when neither label is in
    negshapes.
  cites: [TypingSatisfies, inNegShapeConstr, TypingMap]
  schema: |
    S = open :p::!(A and B)
    A = open emptyshape
    B = open :q::iri
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+negshapes=reachable: fails}

- id: nand-with-both-labels-true
  why: :b satisfies both shapes. Only the flip test lets a typing negate one of them.
  cites: [TypingSatisfies, AssertShape]
  schema: |
    S = open :p::!(A and B)
    A = open emptyshape
    B = close emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: fails, z+negation=local: fails, repaired+negation=flip: conforms}

- id: label-and-its-negation-at-one-node
  why: :b would need both T and !T, and no typing holds both at one node.
  cites: [TypingMap, ShapeVerdict]
  schema: |
    S = open :p::T, :q::!T
    T = open emptyshape
  graph: |
    :a :p :b ; :q :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: negated-subject-lacks-the-shape
  why: :b has an outgoing triple, so it fails the closed empty shape.
  cites: [inNegInverseTripleConstraint, IncomingTriples]
  schema: |
    S = open ^:p::!T
    T = close emptyshape
  graph: |
    :b :p :a .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: negated-subject-has-the-shape
  why: :b satisfies T, so only the flip test allows the negation that the inverse constraint needs.
  cites: [inNegInverseTripleConstraint, AssertShape]
  schema: |
    S = open ^:p::!T
    T = close :p::iri
  graph: |
    :b :p :a .
  node: :a
  shape: S
  expect: {z: conforms, repaired: fails}

- id: double-negation-of-a-true-shape
  why: U holds at :b, so T fails there and S holds at :a.
  cites: [NegatedShapeLabel, negshapes]
  schema: |
    S = open :p::!T
    T = open :q::!U
    U = open emptyshape
  graph: |
    :a :p :b .
    :b :q :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: double-negation-of-a-false-shape
  why: U fails at :b, so T holds there. The flip test still accepts !T, because S at :a depends on it.
  cites: [NegatedShapeLabel, AssertShape]
  schema: |
    S = open :p::!T
    T = open :q::!U
    U = open :r::iri
  graph: |
    :a :p :b .
    :b :q :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: fails}

- id: negated-label-on-a-literal
  why: A literal is a node with no outgoing triples, so it fails T and carries !T.
  cites: [TypingMap, NegatedShapeLabel]
  schema: |
    S = open :p::!T
    T = open :q::iri
  graph: |
    :a :p 1 .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: negation-of-a-violated-one-of
  why: Both branches of T hold at :b, so T fails there and may be negated.
  cites: [NegatedShapeLabel, OneOfNodes]
  schema: |
    S = open :p::!T
    T = close :q::iri @ :q::nonliteral
  graph: |
    :a :p :b .
    :b :q :c .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}
