# Cases that tell one good proof tree from all proof trees being good.
# Verdicts are model-labelled: derived from the definitions.
- id: every-tree-needs-a-tree
  why: Neither branch takes one triple, so there is no proof tree. The reading that checks all trees still requires
    one to exist.
  cites: [ProofWitness, ProofTree, baseNeigh, baseExpr]
  schema: |
    S = close :p::iri[2;2] | emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+proof-trees=every: fails}

- id: unused-branch-gives-a-bad-tree
  why: The first branch gives a good tree. While matching ignores values, the second gives a tree that maps an IRI
    to the literal constraint.
  cites: [ProofWitness, OutgoingTriples, matches_out, baseRule]
  schema: |
    S = close :p::iri | :p::literal
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect:
    z: conforms
    repaired: conforms
    z+proof-trees=every: fails
    z+proof-trees=every+matches=value: conforms
    repaired+proof-trees=every: fails

- id: outranked-branch-gives-a-bad-tree
  why: The first branch gives a good tree. The second maps the triple to a shape constraint although a value
    constraint matches it.
  cites: [ProofWitness, OutgoingTriples]
  schema: |
    S = close :p::iri | :p::T
    T = open emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+proof-trees=every: fails, z+proof-trees=every+matches=value: fails}

- id: extra-empty-iteration-gives-a-bad-tree
  why: The tree with one iteration is good. Another tree adds an empty iteration through the :q branch, which is not
    exclusive.
  cites: [ProofWitness, RuleRepeat, OneOfNodes]
  schema: |
    S = close (:p::iri[0;1] @ :q::iri[0;1])[1;*]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+proof-trees=every: fails, repaired+proof-trees=every: fails}

- id: maximum-rules-out-the-empty-iteration
  why: With exactly one iteration there is one tree, and only the :p branch can take the triple.
  cites: [ProofWitness, RuleRepeat, OneOfNodes]
  schema: |
    S = close (:p::iri[0;1] @ :q::iri[0;1])[1;1]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+proof-trees=every: conforms, repaired+proof-trees=every: conforms}
