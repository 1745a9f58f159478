# The rules that combine expressions.
# Verdicts are model-labelled: derived from the definitions.
- id: some-of-takes-its-last-branch
  why: The third branch takes the only triple.
  cites: [RuleSomeOf, rule_some_of, satisfies]
  schema: |
    S = close :p::iri | :q::iri | :r::iri
  graph: |
    :a :r :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: some-of-with-no-true-branch
  why: No triple matches, and each branch needs one.
  cites: [RuleSomeOf, rule_some_of]
  schema: |
    S = open :p::iri | :q::iri
  graph: |
    :a :r :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: some-of-allows-two-true-branches
  why: Both branches accept the same triple, and some-of asks for no exclusivity.
  cites: [RuleSomeOf, ProofTree]
  schema: |
    S = close :p::iri | :p::nonliteral
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+proof-trees=every: conforms}

- id: group-gives-each-part-its-triples
  why: The first two parts take one triple each and the optional third part takes none.
  cites: [RuleGroup, rule_group, properties]
  schema: |
    S = close :p::iri, :q::literal, :r::iri[0;1]
  graph: |
    :a :q 1 ; :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: group-with-a-part-missing
  why: Nothing is left for the second part, which needs a :q triple.
  cites: [RuleGroup, rule_group]
  schema: |
    S = open :p::iri, :q::iri
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: group-parts-cannot-share-a-triple
  why: The triple suits both parts, but the parts are disjoint and each needs one.
  cites: [RuleGroup]
  schema: |
    S = open :p::iri, :p::nonliteral
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+out-triples=repeatable: fails}

- id: group-needs-the-right-split
  why: Giving :b to the first part is a dead end, but the split that gives it :c works.
  cites: [RuleGroup, ProofWitness, witness, WitnessMapping]
  schema: |
    S = close :p::iri, :p::{:b}
  graph: |
    :a :p :b, :c .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: group-of-empty-parts
  why: Both parts are empty, so they are disjoint even from themselves.
  cites: [RuleGroup, RuleEmpty]
  schema: |
    S = open :p::iri[0;1], emptyshape
  graph: |
    :a :q :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+group-disjoint=all-pairs: conforms}

- id: repeated-pair-balanced
  why: Two iterations each take one :p triple and one :q triple.
  cites: [RuleRepeat, RuleGroup, RuleTree]
  schema: |
    S = close (:p::iri, :q::iri)[1;*]
  graph: |
    :a :p :b, :c ; :q :b, :c .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: repeated-pair-unbalanced
  why: Every iteration takes one triple of each predicate, so one :p triple is left over.
  cites: [RuleRepeat, RuleGroup]
  schema: |
    S = close (:p::iri, :q::iri)[1;*]
  graph: |
    :a :p :b, :c ; :q :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: iterations-choose-different-branches
  why: Each iteration makes its own choice, so one takes :p and the other :q.
  cites: [RuleRepeat, RuleSomeOf]
  schema: |
    S = close (:p::iri | :q::iri)[2;2]
  graph: |
    :a :p :b ; :q :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}
