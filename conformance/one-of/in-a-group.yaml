# Reducing a one-of that is a part of a group.
# Verdicts are model-labelled: derived from the definitions.
- id: violated-one-of-first-in-a-group
  why: Both branches hold. The printed reduction drops both later parts, so the reduced closed shape fails.
  cites: [ReduceGroup, reduceExpr]
  schema: |
    S = close (:p::iri @ :p::nonliteral), :q::iri, :r::iri
  graph: |
    :a :p :b ; :q :b ; :r :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+reduce-siblings=left-left: conforms}

- id: violated-one-of-in-the-middle-of-a-group
  why: Both branches hold. The printed reduction puts a second :q part in place of the :r part, so the reduced shape
    fails.
  cites: [ReduceGroup, childAt, treeAt]
  schema: |
    S = close :q::iri, (:p::iri @ :p::nonliteral), :r::iri
  graph: |
    :a :p :b ; :q :b ; :r :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+reduce-siblings=left-left: conforms}

- id: violated-one-of-last-in-a-group
  why: Both branches hold. The printed reduction repeats the :q part, and there is only one :q triple.
  cites: [ReduceGroup, maxChild, rulePaths]
  schema: |
    S = close :q::iri, (:p::iri @ :p::nonliteral)
  graph: |
    :a :p :b ; :q :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+reduce-siblings=left-left: conforms, z+rule-paths=leaves: conforms}

- id: exclusive-one-of-in-the-middle-of-a-group
  why: Once the IRI branch is removed, nothing accepts the :p triple.
  cites: [ReduceGroup, OneOfNodes]
  schema: |
    S = close :q::iri, (:p::iri @ :p::literal), :r::iri
  graph: |
    :a :p :b ; :q :b ; :r :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+reduce-siblings=left-left: conforms}

- id: right-sibling-keeps-the-predicate-mentioned
  why: After reduction the negated part still matches the triple, and nothing can take it. The printed reduction
    drops that part, so the triple moves to Rest and the empty branch holds.
  cites: [ReduceGroup, RestDef]
  schema: |
    S = open (:p::iri @ emptyshape), !:p::iri
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+reduce-siblings=left-left: fails}

- id: reduced-group-splits-its-triples-anew
  why: On any given share of the triples at most one branch holds. The reduced schema may share them out
    differently, so each branch can stand in for the other.
  cites: [ReduceGroup, OneOfNodes]
  schema: |
    S = close (:p::iri @ :p::iri[2;2]), :p::iri[0;1]
  graph: |
    :a :p :b, :c .
  node: :a
  shape: S
  expect: {z: fails, repaired: conforms, z+one-of=exactly-one: conforms}

- id: one-violation-beside-an-exclusive-choice
  why: Every application in the tree is checked. The first is exclusive and the second is not.
  cites: [OneOfNodes, rulePaths, RuleOneOfApplication]
  schema: |
    S = close (:p::iri @ :p::literal), (:q::iri @ :q::nonliteral)
  graph: |
    :a :p :b ; :q :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}
