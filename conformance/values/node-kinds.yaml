# The four node kinds.
# Verdicts are model-labelled: derived from the definitions.
- id: iri-accepts-an-iri
  why: The only object is an IRI.
  cites: [NodeKind, termsOfKind, Iri, allowed]
  schema: |
    S = open :p::iri
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: iri-rejects-a-blank-node
  why: A blank node is not an IRI, so no triple matches.
  cites: [termsOfKind, Iri, Blank]
  schema: |
    S = open :p::iri
  graph: |
    :a :p _:b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: iri-rejects-a-string-that-spells-one
  why: The object is a literal, whatever its text looks like.
  cites: [termsOfKind, TERM, Lit]
  schema: |
    S = open :p::iri
  graph: |
    :a :p "http://example.org/b" .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: blank-accepts-a-blank-node
  why: The object is a blank node. This needs the range of allowed to be widened to all terms, as every
    interpretation does.
  cites: [termsOfKind, Blank, allowed]
  schema: |
    S = open :p::blank
  graph: |
    :a :p [] .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: blank-rejects-an-iri
  why: An IRI is not a blank node, even when the graph says nothing else about it.
  cites: [termsOfKind, Blank]
  schema: |
    S = open :p::blank
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: literal-accepts-every-sort-of-literal
  why: Tagged, typed and ill-typed literals are all literals, so three triples match.
  cites: [termsOfKind, Lit]
  schema: |
    S = open :p::literal[3;3]
  graph: |
    :a :p "u"@en, 1, "x"^^xsd:integer .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: literal-rejects-a-blank-node
  why: A blank node is not a literal.
  cites: [termsOfKind, Lit]
  schema: |
    S = open :p::literal
  graph: |
    :a :p [] .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: nonliteral-accepts-iris-and-blank-nodes
  why: Both an IRI and a blank node lie outside the literals, so two triples match.
  cites: [termsOfKind, TERM]
  schema: |
    S = open :p::nonliteral[2;2]
  graph: |
    :a :p :b, [] .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: nonliteral-rejects-a-literal
  why: The empty string is a literal like any other.
  cites: [termsOfKind, Lit]
  schema: |
    S = open :p::nonliteral
  graph: |
    :a :p "" .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}
