# The conditions on the witness mapping.
# Verdicts are model-labelled: derived from the definitions.
- id: witness-checks-the-value-again
  why: Both triples are in Matching, but any proof tree must give one IRI to the literal constraint.
  cites: [OutgoingTriples, witness, matches_out]
  schema: |
    S = close :p::iri, :p::literal
  graph: |
    :a :p :b, :c .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+matches=value: fails}

- id: witness-checks-the-object-shape
  why: Both objects have A, so a proof tree exists. One triple is mapped to B, which neither object has.
  cites: [OutgoingTriples, Matching]
  schema: |
    S = close :p::A, :p::B
    A = open emptyshape
    B = open :q::iri
  graph: |
    :a :p :a, :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: witness-checks-the-subject-shape
  why: Both subjects have A, so a proof tree exists. One triple is mapped to B, which neither subject has.
  cites: [IncomingTriples, witness]
  schema: |
    S = open ^:p::A, ^:p::B
    A = open emptyshape
    B = open :q::iri
  graph: |
    :a :p :a .
    :b :p :a .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: witness-pairs-subjects-with-shapes
  why: Mapping the triple from :b to B and the loop to A works. The opposite tree exists too, and asks B of :a.
  cites: [IncomingTriples, ProofWitness]
  schema: |
    S = open ^:p::A, ^:p::B
    A = open emptyshape
    B = open :q::iri
  graph: |
    :a :p :a .
    :b :p :a ; :q :a .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+proof-trees=every: fails, z+proof-trees=every+matches=value: fails}

- id: value-constraint-outranks-a-shape-constraint
  why: Both triples match the value constraint, so neither may be mapped to the shape constraint.
  cites: [OutgoingTriples, constrDTC, tripleConstraints]
  schema: |
    S = close :p::iri, :p::T
    T = open emptyshape
  graph: |
    :a :p :b, :c .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: shape-constraint-takes-what-no-value-matches
  why: :c is outside the value set, so its triple may be mapped to the shape constraint.
  cites: [OutgoingTriples, constrDTC]
  schema: |
    S = close :p::{:b}, :p::T
    T = open emptyshape
  graph: |
    :a :p :b, :c .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: value-priority-is-per-predicate
  why: :b is an IRI, but the value constraint is on :q and has no claim on the :p triple.
  cites: [OutgoingTriples]
  schema: |
    S = close :q::iri, :p::T
    T = open emptyshape
  graph: |
    :a :p :b ; :q :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}
