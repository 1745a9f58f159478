# Patterns are XSD regular expressions, matched against the whole lexical form.
# Verdicts are model-labelled: derived from the definitions.
- id: pattern-matches-the-whole-string
  why: Two capitals and a run of digits make up the whole string.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:string(pattern="[A-Z]{2}[0-9]+")
  graph: |
    :a :p "AB12" .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: pattern-is-anchored
  why: One alternative matches the start and the other the end, but neither matches the whole string.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:string(pattern="a|c")
  graph: |
    :a :p "abc" .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: pattern-does-not-skip-a-final-newline
  why: The newline is a third character, which the pattern does not match.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:string(pattern="ab")
  graph: |
    :a :p "ab\n" .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: caret-and-dollar-are-ordinary-characters
  why: XSD patterns have no anchor characters, so the caret and the dollar match themselves.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:string(pattern="^a$")
  graph: |
    :a :p "^a$" .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: word-class-excludes-the-underscore
  why: The XSD word class leaves out all punctuation, and the underscore is punctuation.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:string(pattern="\\w+")
  graph: |
    :a :p "a_b" .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: pattern-sees-the-lexical-form
  why: The pattern applies to the three characters as written, not to the value 7.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:integer(pattern="[0-9]{3}")
  graph: |
    :a :p 007 .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}
