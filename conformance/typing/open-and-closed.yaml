# How a neighbourhood divides into Matching, OpenProp and Rest.
# Verdicts are model-labelled: derived from the definitions.
- id: open-shape-ignores-other-predicates
  why: The :q triple goes to Rest, which an open shape does not limit. OpenProp is empty, so the included set is
    never consulted.
  cites: [OpenShape, ShapeDefinition, RestDef, properties, propertiesTripleConstraint]
  schema: |
    S = open :p::iri
  graph: |
    :a :p :b ; :q :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+incl-absent=unspecified: conforms}

- id: closed-shape-rejects-other-predicates
  why: The :q triple goes to the outgoing part of Rest, which must be empty.
  cites: [ClosedShape, ShapeDefinition, ClosedShapes, RestDef]
  schema: |
    S = close :p::iri
  graph: |
    :a :p :b ; :q :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: closed-shape-ignores-incoming-triples
  why: Closing a shape limits outgoing triples only, so both incoming triples stay in Rest.
  cites: [ClosedShapes, RestDef, invproperties]
  schema: |
    S = close :p::iri
  graph: |
    :a :p :b .
    :b :p :a ; :q :a .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: closed-shape-rejects-a-stray-value
  why: The literal's triple does not match and has a mentioned predicate, so it falls in OpenProp, which must be
    empty.
  cites: [ClosedShapes, PartitionNeigh]
  schema: |
    S = close :p::iri
  graph: |
    :a :p :b, 1 .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+incl-absent=unspecified: fails}

- id: inverse-mention-does-not-open-the-predicate
  why: :p is mentioned only in the inverse direction, so the outgoing triple is in Rest and the shape is closed.
  cites: [properties, invproperties, invpropertiesInverseTripleConstraint, ClosedShapes]
  schema: |
    S = close ^:p::T[0;*]
    T = open emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: included-predicate-admits-a-stray-value
  why: The literal's triple falls in OpenProp, and its predicate is included.
  cites: [InclPropSet, PropertiesSet, incl, OpenShapes, MatchingOpenRest]
  schema: |
    S = open {:p, :q} :p::iri
  graph: |
    :a :p :b, 1 .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: another-included-predicate-does-not-help
  why: The stray triple has predicate :p, and only :q is included.
  cites: [incl, OpenShapes]
  schema: |
    S = open {:q} :p::iri
  graph: |
    :a :p :b, 1 .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: empty-included-set-is-specified
  why: The included set is present and empty, so the stray triple is refused under both readings.
  cites: [inclShapeDefinition, OPTIONAL, OpenShapes]
  schema: |
    S = open {} :p::iri
  graph: |
    :a :p :b, 1 .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+incl-absent=unspecified: fails}

- id: included-predicate-keeps-the-maximum
  why: Both triples match the value constraint, so neither can move to OpenProp.
  cites: [MatchingDef, OpenShapes, tripleConstraints]
  schema: |
    S = open {:p} :p::iri
  graph: |
    :a :p :b, :c .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}
