# How an unspecified value combines with true and false ones.
# Verdicts are model-labelled: derived from the definitions.
- id: whole-neighbourhood-is-matched
  why: The witness mapping covers the only triple of :a. Typings that also assert T may be undefined, but one valid
    typing is enough.
  cites: [OutgoingTriples, witness, validTypings]
  schema: |
    S = close :p::iri
    T = open emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+witness-scope=neighbourhood: conforms}

- id: false-extension-outweighs-an-undefined-witness
  why: The witness condition may be undefined on the triple in Rest, but a conjunction with a false member is false.
  cites: [OutgoingTriples, ExtensionConditions]
  schema: |
    S = open emptyshape %const "false"
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+witness-scope=neighbourhood: fails}

- id: undefined-witness-at-a-referenced-node
  why: S needs T at :b, whose incoming triple is in Rest. Over the whole neighbourhood the witness mapping is
    undefined there, and so is the answer.
  cites: [IncomingTriples, witness]
  schema: |
    S = close :p::T[1;2]
    T = open emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+witness-scope=neighbourhood: undefined}

- id: undefined-witness-on-an-included-triple
  why: The literal's triple is in OpenProp, which the witness mapping does not cover.
  cites: [OutgoingTriples, OpenShapes]
  schema: |
    S = open {:p} :p::iri
  graph: |
    :a :p :b, 1 .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+witness-scope=neighbourhood: undefined}

- id: true-tree-outweighs-an-undefined-one
  why: The tree through the second branch is good whatever the one-component one-of means. Asking about all trees
    brings the unspecified one back.
  cites: [ProofWitness, RuleOneOfApplication]
  schema: |
    S = close oneOf(:p::iri) | :p::nonliteral
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect:
    z: conforms
    repaired: conforms
    z+one-of-singleton=reduced: conforms
    z+one-of-singleton=reduced+proof-trees=every: undefined

- id: false-tree-leaves-an-undefined-one
  why: The second tree is bad, so one good tree depends on the one-component one-of. That all trees are good is
    false either way.
  cites: [ProofWitness, RuleOneOfApplication]
  schema: |
    S = close oneOf(:p::iri) | :p::literal
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect:
    z: conforms
    repaired: conforms
    z+one-of-singleton=reduced: undefined
    z+one-of-singleton=reduced+proof-trees=every: fails

- id: missing-triple-outweighs-an-unspecified-set
  why: Whether the literal's triple may stay in OpenProp can be unspecified, but the required IRI is missing in any
    case.
  cites: [inclShapeDefinition, ProofWitness]
  schema: |
    S = open :p::iri
  graph: |
    :a :p 1 .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+incl-absent=unspecified: fails}

- id: incoming-triple-is-never-included
  why: The unmatched triple is incoming, so no included set could admit it.
  cites: [OpenShapes, inclShapeDefinition]
  schema: |
    S = open ^:p::T[0;*]
    T = open :q::iri
  graph: |
    :b :p :a .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+incl-absent=unspecified: fails}

- id: reduced-shape-asks-for-the-unspecified-set
  why: After reduction the triple falls in OpenProp. An empty included set refuses it, and an unspecified one leaves
    exclusivity unknown.
  cites: [OneOfNodes, inclShapeDefinition]
  schema: |
    S = open :p::iri @ :p::literal[0;1]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+incl-absent=unspecified: undefined}

- id: well-definedness-asks-for-the-unspecified-set
  why: Under the editor's reading the cycle is allowed only if :p is not included, which an unspecified set does not
    tell.
  cites: [inTripleConstr, incl, SchemaWD]
  schema: |
    S = open :p::S[0;1]
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z: conforms
    repaired: conforms
    repaired+incl-absent=unspecified: undefined
    z+incl-absent=unspecified: conforms

- id: flip-test-spreads-undefinedness
  why: :b plainly fails T, but a typing must also decide T at :a. When that is unspecified, both the typing that
    asserts it and the one that negates it are undefined.
  cites: [AssertShape, validTypings, TypingMap]
  schema: |
    S = close :p::!T
    T = open oneOf(:p::iri)
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+one-of-singleton=reduced: undefined}
