# ASK queries with $this bound to the node being checked.
# Verdicts are model-labelled: derived from the definitions.
- id: sparql-compares-two-values
  why: The query finds that 2 is less than 10 and returns true.
  cites: [ExtDefinition, ExtensionConditions, f, PointedGraph]
  schema: |
    S = open :lo::literal, :hi::literal
      %sparql "ASK { $this <http://example.org/lo> ?l ; <http://example.org/hi> ?h FILTER (?l < ?h) }"
  graph: |
    :a :lo 2 ; :hi 10 .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: sparql-binds-this-to-the-focus
  why: Only :b has a :q triple, so the query is false with $this bound to :a.
  cites: [f, PointedGraph, violatedBy]
  schema: |
    S = open emptyshape %sparql "ASK { $this <http://example.org/q> ?o }"
  graph: |
    :a :p :b .
    :b :q :c .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+extension-true=violated: conforms}

- id: sparql-sees-beyond-the-neighbourhood
  why: The condition receives the whole graph, in which a path of two triples leads to :c.
  cites: [f, PointedGraph]
  schema: |
    S = open emptyshape %sparql "ASK { $this <http://example.org/p>+ <http://example.org/c> }"
  graph: |
    :a :p :b .
    :b :p :c .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: sparql-at-a-referenced-literal
  why: The condition of T runs at the object, which is a literal, and not at :a.
  cites: [f, ExtensionConditions]
  schema: |
    S = open :p::T
    T = open emptyshape %sparql "ASK { FILTER isIRI($this) }"
  graph: |
    :a :p 1 .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: sparql-at-a-blank-node
  why: $this is this particular blank node, not a variable, and it has no :q triple.
  cites: [f, Blank]
  schema: |
    S = open emptyshape %sparql "ASK { $this <http://example.org/q> ?o }"
  graph: |
    _:x :p :b .
    :b :q :c .
  node: _:x
  shape: S
  expect: {z: fails, repaired: fails}

- id: sparql-syntax-error
  why: The query does not parse, so the result is an error, which never passes.
  cites: [f, ReturnCode, ExtDefinition]
  schema: |
    S = open emptyshape %sparql "ASK { $this"
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+extension-true=violated: fails}
