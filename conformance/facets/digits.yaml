# The digit facets count digits of the value.
# Verdicts are model-labelled: derived from the definitions.
- id: total-digits-ignores-padding
  why: The value -12.3 needs three digits. The sign and the padding zeros do not count.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:decimal(totalDigits=3)
  graph: |
    :a :p -012.30 .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: total-digits-exceeded
  why: 1000 needs four digits, because zeros at the end of an integer count.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:integer(totalDigits=3)
  graph: |
    :a :p 1000 .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: fraction-digits-ignores-trailing-zeros
  why: The value 1.25 needs two digits after the point.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:decimal(fractionDigits=2)
  graph: |
    :a :p 1.2500 .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: fraction-digits-exceeded
  why: The value needs three digits after the point.
  cites: [literalsOfFacet]
  schema: |
    S = open :p::xsd:decimal(fractionDigits=2)
  graph: |
    :a :p 1.255 .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}
