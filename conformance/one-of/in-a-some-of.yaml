# Reducing a one-of that is a branch of a some-of.
# Verdicts are model-labelled: derived from the definitions.
- id: one-of-first-in-a-some-of
  why: Removing the :p branch sends its triple to Rest, and the optional right sibling then holds. The printed
    reduction loses that sibling.
  cites: [ReduceSomeOf, reduceExpr]
  schema: |
    S = open (:p::iri @ :q::iri) | :r::iri[0;1]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: conforms, z+reduce-siblings=left-left: conforms}

- id: one-of-in-the-middle-of-a-some-of
  why: The reduced shape holds through the optional :r branch. The printed reduction replaces it with a second :s
    branch, which fails.
  cites: [ReduceSomeOf, childAt]
  schema: |
    S = open :s::iri | (:p::iri @ :q::iri) | :r::iri[0;1]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: conforms, z+reduce-siblings=left-left: conforms}

- id: one-of-last-in-a-some-of
  why: The reduced shape holds through the optional left sibling, which the printed reduction keeps as well.
  cites: [ReduceSomeOf, treeAt]
  schema: |
    S = open :r::iri[0;1] | (:p::iri @ :q::iri)
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: conforms, z+reduce-siblings=left-left: fails}

- id: exclusive-one-of-in-a-some-of
  why: Once the :p branch is removed, every remaining branch needs a triple that is not there.
  cites: [ReduceSomeOf, OneOfNodes]
  schema: |
    S = open :s::iri | (:p::iri @ :q::iri) | :r::iri
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: sibling-branch-avoids-a-violated-one-of
  why: The tree through the last branch applies no one-of. The trees through the one-of are bad, which matters only
    if all trees count.
  cites: [ProofWitness, OneOfNodes]
  schema: |
    S = close (:p::iri @ :p::nonliteral) | :p::{:b}
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+proof-trees=every: fails}
