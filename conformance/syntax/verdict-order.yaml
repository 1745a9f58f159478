# Which verdict applies when the schema or the focus node is unusable.
# Verdicts are model-labelled: derived from the definitions.
- id: ill-formed-before-ill-defined
  why: The schema has both a negative cycle and an undefined label. Well-formedness is judged first.
  cites: [SchemaWF, SchemaWD]
  schema: |
    S = open :p::!S, :q::T
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: ill-formed, repaired: ill-formed}

- id: ill-defined-before-absent-node
  why: The focus is not in the graph, but the negative cycle in the schema is judged first.
  cites: [SchemaWD, nodes]
  schema: |
    S = open :p::!S
  graph: |
    :b :p :c .
  node: :a
  shape: S
  expect: {z: ill-defined, repaired: ill-defined}

- id: empty-graph-has-no-nodes
  why: With no triples there are no nodes, so no typing says anything about :a.
  cites: [Graph, nodes, PointedGraph]
  schema: |
    S = open emptyshape
  graph: |
    # No triples.
  node: :a
  shape: S
  expect: {z: undefined, repaired: undefined}

- id: predicate-is-not-a-node
  why: The focus occurs only as a predicate, and the nodes of a graph are its subjects and objects.
  cites: [nodes, predicates, predicate]
  schema: |
    S = open emptyshape
  graph: |
    :a :p :b .
  node: :p
  shape: S
  expect: {z: undefined, repaired: undefined}

- id: object-is-a-node
  why: The focus occurs only as an object, which makes it a node. It has no outgoing triple for the closed shape to
    refuse.
  cites: [nodes, objects, object]
  schema: |
    S = close emptyshape
  graph: |
    :a :p :b .
  node: :b
  shape: S
  expect: {z: conforms, repaired: conforms}
