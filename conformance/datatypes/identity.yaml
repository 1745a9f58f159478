# A datatype constraint needs exactly its own datatype IRI.
# Verdicts are model-labelled: derived from the definitions.
- id: integer-with-sign-and-zeros
  why: A plus sign and leading zeros are within the lexical space of xsd:integer.
  cites: [LiteralDatatype, literalsOfDatatype, allowed]
  schema: |
    S = open :p::xsd:integer
  graph: |
    :a :p "+007"^^xsd:integer .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: int-is-not-in-integer
  why: XSD derives int from integer, but the literal carries a different datatype IRI.
  cites: [literalsOfDatatype]
  schema: |
    S = open :p::xsd:integer
  graph: |
    :a :p "1"^^xsd:int .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: integer-is-not-in-decimal
  why: The bare 1 is an xsd:integer, although its text would be a valid decimal.
  cites: [literalsOfDatatype]
  schema: |
    S = open :p::xsd:decimal
  graph: |
    :a :p 1 .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: untyped-string-is-in-xsd-string
  why: A literal with no tag and no written datatype has the datatype xsd:string.
  cites: [literalsOfDatatype]
  schema: |
    S = open :p::xsd:string
  graph: |
    :a :p "a" .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: tagged-string-is-not-in-xsd-string
  why: A literal with a language tag has the datatype rdf:langString.
  cites: [literalsOfDatatype]
  schema: |
    S = open :p::xsd:string
  graph: |
    :a :p "a"@en .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: tagged-string-is-in-lang-string
  why: Every literal with a language tag has this datatype.
  cites: [literalsOfDatatype, LiteralDatatype]
  schema: |
    S = open :p::rdf:langString
  graph: |
    :a :p "a"@en .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: date-is-not-in-date-time
  why: The literal is a well-typed date, and a date is not a dateTime.
  cites: [literalsOfDatatype]
  schema: |
    S = open :p::xsd:dateTime
  graph: |
    :a :p "2015-06-22"^^xsd:date .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: iri-is-not-in-any-uri
  why: A datatype holds literals only, and the object is an IRI.
  cites: [literalsOfDatatype, Lit]
  schema: |
    S = open :p::xsd:anyURI
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: datatype-outside-xsd
  why: The literal carries the required datatype IRI, and no lexical space is known that could make it ill-typed.
  cites: [LiteralDatatype, literalsOfDatatype]
  schema: |
    S = open :p::<http://example.org/metre>
  graph: |
    :a :p "12"^^:metre .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}
