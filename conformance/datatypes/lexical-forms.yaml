# An ill-typed literal is in no datatype.
# Verdicts are model-labelled: derived from the definitions.
- id: fraction-is-not-an-integer
  why: An integer's lexical form has no decimal point, so the literal is ill-typed.
  cites: [literalsOfDatatype]
  schema: |
    S = open :p::xsd:integer
  graph: |
    :a :p "1.0"^^xsd:integer .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: underscore-is-not-a-digit
  why: XSD has no digit separator, so the literal is ill-typed.
  cites: [literalsOfDatatype]
  schema: |
    S = open :p::xsd:integer
  graph: |
    :a :p "1_000"^^xsd:integer .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: padded-integer-is-ill-typed
  why: RDF takes a lexical form as it stands, and one with a leading space is outside the lexical space.
  cites: [literalsOfDatatype]
  schema: |
    S = open :p::xsd:integer
  graph: |
    :a :p " 1"^^xsd:integer .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: exponent-is-not-a-decimal
  why: A decimal's lexical form has no exponent, so the literal is ill-typed.
  cites: [literalsOfDatatype]
  schema: |
    S = open :p::xsd:decimal
  graph: |
    :a :p "1E0"^^xsd:decimal .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: doubles-with-exponent-and-infinity
  why: An exponent, -INF and NaN are all lexical forms of xsd:double.
  cites: [literalsOfDatatype]
  schema: |
    S = open :p::xsd:double[3;3]
  graph: |
    :a :p 1E0, "-INF"^^xsd:double, "NaN"^^xsd:double .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: lower-case-infinity-is-ill-typed
  why: XSD spells infinity INF, in capitals.
  cites: [literalsOfDatatype]
  schema: |
    S = open :p::xsd:double
  graph: |
    :a :p "inf"^^xsd:double .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: date-time-with-a-zone
  why: The literal has a date, a time and a valid zone.
  cites: [literalsOfDatatype]
  schema: |
    S = open :p::xsd:dateTime
  graph: |
    :a :p "2015-06-22T09:30:00+02:00"^^xsd:dateTime .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: date-time-without-a-time
  why: The datatype IRI is right, but a dateTime needs a time of day.
  cites: [literalsOfDatatype]
  schema: |
    S = open :p::xsd:dateTime
  graph: |
    :a :p "2015-06-22"^^xsd:dateTime .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: leap-day-in-a-leap-year
  why: 2016 is a leap year, so the date exists.
  cites: [literalsOfDatatype]
  schema: |
    S = open :p::xsd:date
  graph: |
    :a :p "2016-02-29"^^xsd:date .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: leap-day-in-a-common-year
  why: February 2015 has 28 days, so the literal is ill-typed.
  cites: [literalsOfDatatype]
  schema: |
    S = open :p::xsd:date
  graph: |
    :a :p "2015-02-29"^^xsd:date .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: capitalised-boolean-is-ill-typed
  why: The only boolean forms are true, false, 1 and 0.
  cites: [literalsOfDatatype]
  schema: |
    S = open :p::xsd:boolean
  graph: |
    :a :p "True"^^xsd:boolean .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: byte-at-both-ends-of-its-range
  why: Both ends of the range belong to xsd:byte.
  cites: [literalsOfDatatype]
  schema: |
    S = open :p::xsd:byte[2;2]
  graph: |
    :a :p "-128"^^xsd:byte, "127"^^xsd:byte .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: byte-past-its-range
  why: The largest byte is 127, so the literal is ill-typed.
  cites: [literalsOfDatatype]
  schema: |
    S = open :p::xsd:byte
  graph: |
    :a :p "128"^^xsd:byte .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}
