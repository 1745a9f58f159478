# How the notation maps to the abstract syntax.
# Verdicts are model-labelled: derived from the definitions.
- id: comma-binds-tighter-than-bar
  why: The expression is a choice between the pair and :r, and :r alone meets the second branch.
  cites: [ShapeExpr, SomeOfShape, GroupShape]
  schema: |
    S = close :p::iri, :q::iri | :r::iri
  graph: |
    :a :r :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: parentheses-put-the-choice-inside
  why: The choice is now one part of a group whose other part needs a :p triple.
  cites: [ShapeExpr, SomeOfShape, GroupShape]
  schema: |
    S = close :p::iri, (:q::iri | :r::iri)
  graph: |
    :a :r :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: bullet-is-one-of
  why: The bullet builds a one-of, and both of its branches hold.
  cites: [OneOfShape, OneOfNodes]
  schema: |
    S = close :p::iri • :p::nonliteral
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: one-component-group-and-some-of
  why: A group or some-of with one component passes all its triples to that component.
  cites: [GroupShape, SomeOfShape, RuleGroup, RuleSomeOf]
  schema: |
    S = close group(someOf(:p::iri))
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: declared-prefix-names-the-same-iri
  why: Prefixed and full spellings expand to the same IRIs as those in the graph.
  cites: [IRI, TripleConstraint]
  schema: |
    PREFIX ex: <http://example.org/>
    # Three spellings of one namespace.
    S = close ex:p::{<http://example.org/b>}
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: redeclared-prefix-names-another-iri
  why: The schema moves the empty prefix to another namespace, so its :p is not the predicate in the graph.
  cites: [IRI, predDP, predDTC]
  schema: |
    PREFIX : <http://example.com/>
    S = open :p::iri
  graph: |
    :a :p :b .
  node: '<http://example.org/a>'
  shape: S
  expect: {z: fails, repaired: fails}

- id: repeated-triple-counts-once
  why: A graph is a set, so a triple written twice is one triple and meets [1;1].
  cites: [Graph, Triple, outNeigh]
  schema: |
    S = close :p::iri
  graph: |
    :a :p :b .
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}
