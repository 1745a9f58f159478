# Escapes inside the character classes of a pattern.
# Verdicts are model-labelled: derived from the definitions.
- id: negated-class-with-a-negative-escape
  why: The class leaves out every character that is not white space, and b is such a character.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:string(pattern="[^a\\S]")
  graph: |
    :a :p "b" .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: class-is-the-union-of-its-escapes
  why: The digit fails the first escape, but it is not white space and so meets the second.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:string(pattern="[\\D\\S]")
  graph: |
    :a :p "1" .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: escaped-backslash-before-a-letter
  why: The class holds a backslash and the letter d, and no digit.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:string(pattern="[\\\\d]")
  graph: |
    :a :p "1" .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: range-between-two-escapes
  why: The line feed lies between the tab and the carriage return.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:string(pattern="[\\t-\\r]")
  graph: |
    :a :p "\n" .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}
