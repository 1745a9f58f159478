# The length facets.
# Verdicts are model-labelled: derived from the definitions.
- id: length-counts-characters
  why: The string has two characters, though it takes six bytes in UTF-8 and three units in UTF-16.
  cites: [XSFacet, literalsOfFacet, allowed, OPTIONAL]
  schema: |
    S = open :p::xsd:string(length=2)
  graph: |
    :a :p "é𝄞" .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: length-exceeded
  why: The string has three characters, and exactly two are required.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:string(length=2)
  graph: |
    :a :p "abc" .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: length-of-binary-counts-octets
  why: The length of binary data is its number of octets, and four hexadecimal digits make two.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:hexBinary(length=2)
  graph: |
    :a :p "0FB7"^^xsd:hexBinary .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: min-length-met-exactly
  why: The minimum length is inclusive.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:string(minLength=2)
  graph: |
    :a :p "ab" .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: min-length-rejects-the-empty-string
  why: The empty string has length 0.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:string(minLength=1)
  graph: |
    :a :p "" .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: max-length-met-exactly
  why: The maximum length is inclusive.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:string(maxLength=2)
  graph: |
    :a :p "ab" .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: max-length-counts-spaces
  why: An xsd:string keeps its trailing space, so its length is 3.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:string(maxLength=2)
  graph: |
    :a :p "ab " .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}
