# Literals and blank nodes are nodes, and carry labels like any other.
# Verdicts are model-labelled: derived from the definitions.
- id: literal-has-the-closed-empty-shape
  why: The literal has no outgoing triples, so T holds there. Swapping the ends of its incoming triple would put a
    literal in subject position.
  cites: [TypingMap, nodes, incNeigh]
  schema: |
    S = open :p::T
    T = close emptyshape
  graph: |
    :a :p 1 .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+inc-neigh=swapped: undefined}

- id: literal-has-no-properties
  why: A literal is never a subject, so the required triple is missing. That is false whatever the incoming
    neighbourhood is.
  cites: [Triple, outNeigh, ProofWitness]
  schema: |
    S = open :q::iri
  graph: |
    :a :p 1 .
  node: '1'
  shape: S
  expect: {z: fails, repaired: fails, z+inc-neigh=swapped: fails}

- id: literal-focus-with-an-inverse-constraint
  why: The two occurrences of the literal are one node with two incoming triples, both from nodes of shape T.
  cites: [nodes, incNeigh, RuleInverseTripleConstraint]
  schema: |
    S = close ^:p::T[2;2]
    T = open :p::literal
  graph: |
    :a :p "u" .
    :b :p "u" .
  node: '"u"'
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: literal-focus-spelled-differently
  why: The term 01 is not the term 1, so the focus is not in the graph.
  cites: [nodes, TERM]
  schema: |
    S = open emptyshape
  graph: |
    :a :p 1 .
  node: '01'
  shape: S
  expect: {z: undefined, repaired: undefined}

- id: blank-focus
  why: Both blank nodes can carry labels, and each has the one triple that its shape needs.
  cites: [Blank, TypingMap]
  schema: |
    S = close :p::T
    T = close :q::iri
  graph: |
    _:x :p [ :q :b ] .
  node: _:x
  shape: S
  expect: {z: conforms, repaired: conforms}
