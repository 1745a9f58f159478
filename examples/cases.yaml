- id: optional-address-absent
  why: An optional group needs a repetition with no iterations, which the Z rules out.
  schema: |
    Person = open :name::xsd:string, (:street::xsd:string, :city::xsd:string)[0;1]
  graph: |
    :ada :name "Ada" .
  node: :ada
  shape: Person
  expect:
    z: fails
    repaired: conforms

- id: reviewer-is-an-author
  why: The reviewer has the shape that is ruled out, yet the draft lets a typing deny it.
  schema: |
    Paper = open :reviewer::!Author
    Author = open :wrote::iri[1;*]
  graph: |
    :paper :reviewer :bob .
    :bob :wrote :paper .
  node: :paper
  shape: Paper
  expect:
    z: conforms
    repaired: fails
