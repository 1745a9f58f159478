# Forward and inverse references under each reading of inTripleConstr.
# Verdicts are model-labelled: derived from the definitions.
- id: inverse-cycle-with-cardinality-one
  why: An inverse [1;1] reference counts under the paper's reading. Its predicate is not included, so the editor's
    reading allows the cycle.
  cites: [inTripleConstr, InverseTripleConstraint]
  schema: |
    S = open ^:p::S
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z: ill-defined
    repaired: conforms
    z+in-triple-constr=any: ill-defined
    z+in-triple-constr=included: conforms
    z+in-triple-constr=never: conforms

- id: inverse-cycle-with-star
  why: The reference is neither [1;1] nor on an included predicate, so only the reading that counts all references
    refuses it.
  cites: [inTripleConstr, InverseTripleConstraint]
  schema: |
    S = open ^:p::S[0;*]
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z: conforms
    repaired: conforms
    z+in-triple-constr=any: ill-defined
    z+in-triple-constr=included: conforms
    z+in-triple-constr=never: conforms

- id: inverse-cycle-on-an-included-predicate
  why: The editor's reading counts inverse references on an included predicate too, although OpenProp never holds an
    incoming triple.
  cites: [inTripleConstr, incl]
  schema: |
    S = open {:p} ^:p::S[0;*]
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z: conforms
    repaired: ill-defined
    z+in-triple-constr=any: ill-defined
    z+in-triple-constr=included: ill-defined
    repaired+in-triple-constr=never: conforms

- id: forward-cycle-on-an-included-predicate
  why: Including :p puts S in negshapes under the editor's reading, and S refers to itself.
  cites: [inTripleConstr, incl, SchemaWD]
  schema: |
    S = open {:p} :p::S[0;*]
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z: conforms
    repaired: ill-defined
    draft-2015-11: ill-defined
    repaired+in-triple-constr=card-one: conforms

- id: predicate-included-by-another-rule
  why: Only the included set of the rule in which a reference stands counts, and that of S does not hold :p.
  cites: [inTripleConstr, incl]
  schema: |
    S = open {:q} :p::S[0;*]
    T = open {:p} :p::iri[0;*]
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, draft-2015-11: conforms}
