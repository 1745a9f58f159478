# The edges of a triple constraint's cardinality.
# Verdicts are model-labelled: derived from the definitions.
- id: default-cardinality-with-no-triple
  why: The default is [1;1], and there is no :p triple.
  cites: [one, inBounds, RuleTripleConstraint]
  schema: |
    S = open :p::iri
  graph: |
    :a :q :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: default-cardinality-with-two-triples
  why: Both triples match and both must be used, which is one too many.
  cites: [one, inBounds, MatchingDef]
  schema: |
    S = open :p::iri
  graph: |
    :a :p :b, :c .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+out-triples=repeatable: fails}

- id: optional-triple-absent
  why: A count of 0 is within [0;1].
  cites: [Cardinality, MinCardinality, inBounds]
  schema: |
    S = open :p::iri[0;1]
  graph: |
    :a :q :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: count-below-the-minimum
  why: One triple is fewer than two, unless the rule may list it again.
  cites: [MinCardinality, inBounds]
  schema: |
    S = open :p::iri[2;3]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+out-triples=repeatable: conforms}

- id: count-at-the-minimum
  why: The lower bound is inclusive.
  cites: [MinCardinality, inBounds, rule_triple_constraint]
  schema: |
    S = open :p::iri[2;3]
  graph: |
    :a :p :b, :c .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: count-at-the-maximum
  why: The upper bound is inclusive.
  cites: [MaxCardinality, inBounds]
  schema: |
    S = open :p::iri[2;3]
  graph: |
    :a :p :b, :c, :d .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: count-above-the-maximum
  why: Four triples match and at most three are allowed.
  cites: [MaxCardinality, inBounds]
  schema: |
    S = open :p::iri[2;3]
  graph: |
    :a :p :b, :c, :d, :e .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: minimum-above-the-maximum
  why: The schema is well formed, but no count is both at least 2 and at most 1.
  cites: [Cardinality, inBounds]
  schema: |
    S = open :p::iri[2;1]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+out-triples=repeatable: fails}

- id: unbound-takes-any-number
  why: With no upper bound, five triples need only meet the minimum.
  cites: [MaxCardinality, inBounds]
  schema: |
    S = open :p::iri[1;unbound]
  graph: |
    :a :p :b, :c, :d, :e, :f .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: unbound-keeps-its-minimum
  why: There is no :p triple, so there is none to count even once.
  cites: [inBounds, RuleTripleConstraint]
  schema: |
    S = open :p::iri[1;*]
  graph: |
    :a :q :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+out-triples=repeatable: fails}

- id: inverse-count-at-the-maximum
  why: Two incoming triples are within [1;2], and both subjects have shape T.
  cites: [inBounds, RuleInverseTripleConstraint, rule_inverse_triple_constraint]
  schema: |
    S = open ^:p::T[1;2]
    T = open emptyshape
  graph: |
    :b :p :a .
    :c :p :a .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: inverse-count-above-the-maximum
  why: Two incoming triples are too many. Leaving T off one subject does not help, because its triple then belongs
    nowhere.
  cites: [inBounds, RuleInverseTripleConstraint, PartitionNeigh]
  schema: |
    S = open ^:p::T[0;1]
    T = open emptyshape
  graph: |
    :b :p :a .
    :c :p :a .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+inc-triples=repeatable: fails}
