# References to other shapes.
# Verdicts are model-labelled: derived from the definitions.
- id: referenced-shape-holds
  why: A typing can assert T at :b, because :b has the :q triple that T needs.
  cites: [ShapeConstr, TypingSatisfies, Matching, validTypings, AssertedShapeLabel]
  schema: |
    S = open :p::T
    T = open :q::iri
  graph: |
    :a :p :b .
    :b :q :c .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: or-needs-one-label
  why: :b lacks A and has B, which is enough.
  cites: [DisjShapeConstr, TypingSatisfies]
  schema: |
    S = open :p::A or B
    A = open :q::iri
    B = open emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: or-with-no-true-label
  why: :b has no outgoing triple, so neither label can be asserted there.
  cites: [DisjShapeConstr, typingSatisfies]
  schema: |
    S = open :p::A or B
    A = open :q::iri
    B = open :r::iri
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+typing-satisfies=vacuous: conforms}

- id: and-with-both-labels
  why: One node can carry both labels, and each is checked against its whole neighbourhood.
  cites: [ConjShapeConstraint, TypingSatisfies, Typing, ValidTypingNodeLabel]
  schema: |
    S = open :p::A and B
    A = open :q::iri
    B = open :r::iri
  graph: |
    :a :p :b .
    :b :q :b ; :r :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: and-with-one-label-missing
  why: :b has A but not B.
  cites: [ConjShapeConstraint, TypingSatisfies]
  schema: |
    S = open :p::A and B
    A = open :q::iri
    B = open :r::iri
  graph: |
    :a :p :b .
    :b :q :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: inverse-subject-lacks-the-shape
  why: The label is asked of the subject :b, which has no :q triple. That the focus has one is irrelevant.
  cites: [MatchingTriples, IncomingTriples]
  schema: |
    S = open ^:p::T
    T = open :q::iri
  graph: |
    :b :p :a .
    :a :q :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+typing-satisfies=vacuous: conforms}

- id: bad-node-elsewhere-is-harmless
  why: A valid typing need not assert anything at :c.
  cites: [validTypings, typings, TypingMap]
  schema: |
    S = open :p::iri
  graph: |
    :a :p :b .
    :c :p 1 .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: included-predicate-hides-one-of-two-matches
  why: Both objects satisfy T. The flip test lets a typing negate T at one of them and move its triple to OpenProp,
    and the local test does not.
  cites: [OpenShapes, AssertShape, inTripleConstr]
  schema: |
    S = open {:p} :p::T
    T = open emptyshape
  graph: |
    :a :p :b, :c .
  node: :a
  shape: S
  expect: {z: conforms, repaired: fails, z+negation=local: fails, draft-2015-06: conforms, draft-2015-11: conforms}

- id: vacuous-constraint-matches-too-much
  why: :b lacks T, so its triple is a permitted extra. If every shape constraint holds everywhere, the triple
    matches and breaks [0;0].
  cites: [typingSatisfies, MatchingDef]
  schema: |
    S = open {:p} !:p::T
    T = open :q::iri
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+typing-satisfies=vacuous: fails}
