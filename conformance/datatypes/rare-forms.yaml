# Corners of the XSD lexical and value spaces.
# Verdicts are model-labelled: derived from the definitions.
- id: leap-day-in-a-five-digit-year
  why: A year may have more than four digits, and 12000 is a leap year because 400 divides it.
  cites: [literalsOfDatatype]
  schema: |
    S = open :p::xsd:date
  graph: |
    :a :p "12000-02-29"^^xsd:date .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: year-month-duration-has-no-day-part
  why: The lexical space has no day part, not even a zero one.
  cites: [literalsOfDatatype]
  schema: |
    S = open :p::xsd:yearMonthDuration
  graph: |
    :a :p "P1Y0D"^^xsd:yearMonthDuration .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: superscript-is-not-a-name-character
  why: XML does not count the superscript two among its name characters.
  cites: [literalsOfDatatype]
  schema: |
    S = open :p::xsd:NCName
  graph: |
    :a :p "a²"^^xsd:NCName .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: seconds-finer-than-a-microsecond
  why: Seconds are decimals, so the instant is a tenth of a microsecond past the bound.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:dateTime(maxInclusive="2015-01-01T00:00:00Z"^^xsd:dateTime)
  graph: |
    :a :p "2015-01-01T00:00:00.0000001Z"^^xsd:dateTime .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}
