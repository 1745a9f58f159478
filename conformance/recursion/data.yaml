# Recursive shapes over chains and cycles of nodes.
# Verdicts are model-labelled: derived from the definitions.
- id: chain-that-ends-well
  why: The last node needs no successor, and each earlier node has one of shape S.
  cites: [validTypings, TypingSatisfies]
  schema: |
    S = close :next::S[0;1]
  graph: |
    :a :next :b .
    :b :next :c .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, draft-2015-06: ill-defined}

- id: fault-at-the-end-of-a-chain
  why: :c has a triple that the closed shape refuses, so S fails at :b and then at :a.
  cites: [validTypings, ClosedShapes]
  schema: |
    S = close :next::S[0;1]
  graph: |
    :a :next :b .
    :b :next :c .
    :c :other :a .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: cycle-needs-no-base-case
  why: The typing that asserts S at all three nodes supports itself.
  cites: [validTypings, AssertedShapeLabel]
  schema: |
    S = close :p::S[1;*]
  graph: |
    :a :p :b .
    :b :p :c .
    :c :p :a .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: finite-chain-cannot-go-on-for-ever
  why: Every node of shape S needs a successor of shape S, and :c has none.
  cites: [validTypings, MatchingDef]
  schema: |
    S = close :p::S[1;*]
  graph: |
    :a :p :b .
    :b :p :c .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: one-bad-node-breaks-the-cycle
  why: :b has the wrong value, so S cannot be asserted there and :a loses its only successor.
  cites: [validTypings, OpenShapes]
  schema: |
    S = open :p::S[1;*], :v::{1}
  graph: |
    :a :p :b ; :v 1 .
    :b :p :a ; :v 2 .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: mutual-recursion-on-an-even-chain
  why: S and T alternate along the chain, and S may end it at :c.
  cites: [validTypings, dep_graph]
  schema: |
    S = close :p::T[1;2] | emptyshape
    T = close :p::S[1;2]
  graph: |
    :a :p :b .
    :b :p :c .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: mutual-recursion-on-an-odd-chain
  why: The chain ends where T is due, and T needs a successor.
  cites: [validTypings, dep_graph]
  schema: |
    S = close :p::T[1;2] | emptyshape
    T = close :p::S[1;2]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}
