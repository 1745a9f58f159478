# Value sets compare RDF terms, not the values that the terms denote.
# Verdicts are model-labelled: derived from the definitions.
- id: value-set-of-mixed-terms
  why: Each of the three objects is a member of the set.
  cites: [ValueSet, ValueConstr, Constraint, allowed]
  schema: |
    S = open :p::{:b, 1, "x"@en}[3;3]
  graph: |
    :a :p :b, 1, "x"@en .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: value-outside-the-set
  why: The object is neither member, so nothing matches.
  cites: [ValueSet, allowed, MatchingTriples]
  schema: |
    S = open :p::{:b, :c}
  graph: |
    :a :p :d .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: empty-value-set-allows-nothing
  why: No term is in the empty set, so the required triple cannot match.
  cites: [ValueSet, allowed]
  schema: |
    S = open :p::{}
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: leading-zero-makes-another-term
  why: 00 and 0 denote one number but have different lexical forms, so they are different terms.
  cites: [ValueSet, TERM]
  schema: |
    S = open :p::{0}
  graph: |
    :a :p 00 .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: equal-numbers-count-as-two-triples
  why: 0 and 00 are two well-typed terms, so the graph has two triples.
  cites: [Graph, TERM, literalsOfDatatype]
  schema: |
    S = open :p::xsd:integer[2;2]
  graph: |
    :a :p 0, 00 .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: same-digits-in-another-datatype
  why: The member is an xsd:integer, and a literal with another datatype IRI is another term.
  cites: [ValueSet, TERM]
  schema: |
    S = open :p::{1}
  graph: |
    :a :p "1"^^xsd:int .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: bare-number-is-its-typed-form
  why: The bare 1 abbreviates exactly this literal.
  cites: [ValueSet, Lit]
  schema: |
    S = open :p::{1}
  graph: |
    :a :p "1"^^xsd:integer .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: plain-string-is-an-xsd-string
  why: A string written without a datatype is the same term as the xsd:string with that text.
  cites: [ValueSet, Lit]
  schema: |
    S = open :p::{"a"}
  graph: |
    :a :p "a"^^xsd:string .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: two-spellings-of-one-string
  why: Both objects are one term, so there is one triple where two are needed.
  cites: [Graph, Lit]
  schema: |
    S = open :p::literal[2;2]
  graph: |
    :a :p "a", "a"^^xsd:string .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: language-tag-is-part-of-the-term
  why: The French literal equals neither the English one nor the untagged one.
  cites: [ValueSet, TERM]
  schema: |
    S = open :p::{"chat"@en, "chat"}
  graph: |
    :a :p "chat"@fr .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: one-is-not-the-term-true
  why: Both literals denote truth, but their lexical forms differ.
  cites: [ValueSet, TERM]
  schema: |
    S = open :p::{true}
  graph: |
    :a :p "1"^^xsd:boolean .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}
