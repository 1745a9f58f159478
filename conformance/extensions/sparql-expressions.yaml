# Filters and terms in ASK queries have their SPARQL 1.1 meaning.
# Verdicts are model-labelled: derived from the definitions.
- id: sparql-constant-false-filter
  why: The filter removes the only solution, so the query returns false.
  cites: [f, ExtensionConditions]
  schema: |
    S = open emptyshape %sparql "ASK { FILTER (false) }"
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: sparql-orders-a-string-against-a-number
  why: Ordering a string against a number is a type error, which removes the solution, so the query returns false.
  cites: [f, ExtensionConditions]
  schema: |
    S = open emptyshape %sparql "ASK { $this <http://example.org/age> ?o FILTER (?o >= 18) }"
  graph: |
    :a :age "5" .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: sparql-keeps-a-negative-numeral-as-written
  why: The numeral in the query is the same term as the one in the graph.
  cites: [f, TERM]
  schema: |
    S = open emptyshape %sparql "ASK { $this <http://example.org/p> -1.50 }"
  graph: |
    :a :p -1.50 .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}
