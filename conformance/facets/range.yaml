# The range facets compare values, not lexical forms.
# Verdicts are model-labelled: derived from the definitions.
- id: min-inclusive-at-the-bound
  why: 5 is the bound itself, and 10 is greater as a number although it sorts earlier as text.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:integer(minInclusive=5)[2;2]
  graph: |
    :a :p 5, 10 .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: min-inclusive-below-the-bound
  why: The value -1 is below the bound 0.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:integer(minInclusive=0)
  graph: |
    :a :p -1 .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: max-inclusive-at-the-bound
  why: 1.50 has the same value as the bound.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:decimal(maxInclusive=1.5)
  graph: |
    :a :p 1.50 .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: max-inclusive-just-above-the-bound
  why: Decimals are exact, so the value is above the bound however small the difference.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:decimal(maxInclusive=1.5)
  graph: |
    :a :p 1.50000000000000000000000000000001 .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: min-exclusive-above-the-bound
  why: The value is strictly greater than 0.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:decimal(minExclusive=0)
  graph: |
    :a :p 0.001 .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: min-exclusive-at-the-bound
  why: An exclusive bound leaves out the bound itself.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:integer(minExclusive=0)
  graph: |
    :a :p 0 .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: max-exclusive-below-the-bound
  why: 9 is strictly less than 10 as a number.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:integer(maxExclusive=10)
  graph: |
    :a :p 9 .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: max-exclusive-at-the-bound
  why: 010 has the value 10, which the exclusive bound leaves out.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:integer(maxExclusive=10)
  graph: |
    :a :p 010 .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: not-a-number-is-in-no-range
  why: NaN is a well-typed double, but it is not comparable with 0.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:double(minInclusive=0)
  graph: |
    :a :p "NaN"^^xsd:double .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: date-time-bound-compares-instants
  why: 13:00 at +02:00 is 11:00 in UTC, an hour before the bound.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:dateTime(minInclusive="2015-06-22T12:00:00Z"^^xsd:dateTime)
  graph: |
    :a :p "2015-06-22T13:00:00+02:00"^^xsd:dateTime .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: every-facet-must-hold
  why: The value meets the lower bound and breaks the upper one.
  cites: [XSFacet, literalsOfFacet]
  schema: |
    S = open :p::xsd:integer(minInclusive=0, maxInclusive=150)
  graph: |
    :a :p 151 .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: facet-stays-within-its-datatype
  why: The value is in range, but a facet only narrows its datatype and the literal is a decimal.
  cites: [literalsOfFacet, literalsOfDatatype]
  schema: |
    S = open :p::xsd:integer(minInclusive=0)
  graph: |
    :a :p 5.0 .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}
