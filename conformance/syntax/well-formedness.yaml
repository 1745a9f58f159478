# Unique labels and defined references.
# Verdicts are model-labelled: derived from the definitions.
- id: reference-to-a-later-rule
  why: T is defined, and it does not matter that its rule comes after the reference.
  cites: [Schema, SchemaWF, SchemaRD, defs, refs]
  schema: |
    S = open :p::T
    T = open emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: question-picks-the-middle-rule
  why: Only the rule labelled S is asked of :a. The rules before and after it would both fail.
  cites: [Rule, rule, expr, shapeLabel, shapeDef, shapes, SchemaUL]
  schema: |
    A = close emptyshape
    S = open :p::iri
    B = open :q::iri
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: identical-rules-are-duplicates
  why: A schema is a sequence, so it has two rules and one label even when the rules are equal.
  cites: [Schema, SchemaUL, defs]
  schema: |
    S = open emptyshape
    S = open emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: ill-formed, repaired: ill-formed, z-printed: ill-formed}

- id: undefined-label-in-an-unused-rule
  why: S never reaches T, but references are collected from every rule and U has no definition.
  cites: [SchemaRD, refs, refsRule, refsShapeDefinition]
  schema: |
    S = open emptyshape
    T = open :p::U
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: ill-formed, repaired: ill-formed}

- id: undefined-label-in-an-inverse-constraint
  why: An inverse constraint refers to its labels just as a forward one does, and T has no rule.
  cites: [SchemaRD, refsDirectedTripleConstraint]
  schema: |
    S = open ^:p::T[0;*]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: ill-formed, repaired: ill-formed}

- id: undefined-label-last-in-a-nand
  why: T alone would settle the constraint, but every label in the list must be defined and U is not.
  cites: [SchemaRD, refsShapeConstr]
  schema: |
    S = open :p::!(T and U)
    T = open :q::iri
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: ill-formed, repaired: ill-formed}

- id: undefined-label-deep-in-an-expression
  why: References are collected through some-of, repetition, group and one-of, even from a branch that can take no
    triple.
  cites: [SchemaRD, refsShapeExpr]
  schema: |
    S = open :p::iri | (:q::iri, (:r::iri @ :r::T))[0;0]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: ill-formed, repaired: ill-formed}

- id: labels-are-case-sensitive
  why: The labels user and User are different, so the reference is to an undefined label.
  cites: [ShapeLabel, SchemaRD]
  schema: |
    S = open :p::user
    User = open emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: ill-formed, repaired: ill-formed}
