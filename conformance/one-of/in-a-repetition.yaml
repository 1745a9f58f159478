# Reducing a one-of below a repetition.
# Verdicts are model-labelled: derived from the definitions.
- id: each-iteration-has-its-own-branch
  why: Three iterations take the three branches. Removing any branch leaves a triple that the closed shape refuses.
  cites: [ReduceRepeat, OneOfNodes]
  schema: |
    S = close (:p::iri @ :q::iri @ :r::iri)[1;*]
  graph: |
    :a :p :b ; :q :b ; :r :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+one-of-in-repeat=own-triples: conforms}

- id: one-iteration-of-three-is-ambiguous
  why: Two branches accept the :q triple. Whether its iteration comes first, second or last, the other branch can
    replace the one taken.
  cites: [ReduceRepeat, childAt, maxChild]
  schema: |
    S = close (:p::iri @ :q::iri @ :q::nonliteral @ :r::iri)[3;3]
  graph: |
    :a :p :b ; :q :b ; :r :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+one-of-in-repeat=own-triples: fails}

- id: another-iteration-masks-an-ambiguity
  why: Both branches accept :b. Removing the first from all iterations strands :c, so the reduced schema fails and
    the choice looks exclusive.
  cites: [ReduceRepeat, OneOfNodes]
  schema: |
    S = close (:p::iri @ :p::{:b})[1;*]
  graph: |
    :a :p :b, :c .
  node: :a
  shape: S
  expect: {z: conforms, repaired: fails, z+one-of-in-repeat=own-triples: fails}

- id: empty-iteration-is-ambiguous
  why: One iteration is empty, and both branches accept it. The reduced-schema test passes when both iterations take
    the :p branch.
  cites: [ReduceRepeat, RuleRepeat]
  schema: |
    S = close (:p::iri[0;1] @ :q::iri[0;1])[2;2]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: fails, z+one-of-in-repeat=own-triples: fails}

- id: zero-iterations-satisfy-the-reduced-shape
  why: Only the :p branch takes the triple. In the draft, removing that branch leaves a shape that holds with zero
    iterations, so the node is rejected.
  cites: [ReduceRepeat, RuleRepeat]
  schema: |
    S = open (:p::iri @ :q::iri)[0;1]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect:
    z: conforms
    repaired: conforms
    z+repeat-zero=allowed: fails
    draft-2015-06: fails
    draft-2015-11: fails

- id: one-of-deep-below-a-repetition
  why: The one-of sits in a group inside the repetition. Judged on its own triples, the iteration for :b has two
    true branches.
  cites: [ReduceRepeat, ReduceGroup]
  schema: |
    S = close ((:p::iri @ :p::{:b}), :q::iri[0;1])[2;2]
  graph: |
    :a :p :b, :c .
  node: :a
  shape: S
  expect: {z: conforms, repaired: fails, z+one-of-in-repeat=own-triples: fails}
