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

- id: 007
  source: https://example.org/thread
  reported: disputed
  cites: [RuleOneOf]
  schema: |
    PREFIX ex: <urn:ex:>
    No = open {ex:p} ex:p::{"a"@en, 1, :b}[0;*], !:q::blank, ^:r::T or U[0;1] %const "true"
    T = close :s::xsd:string(pattern="^a", maxLength=3) @ :t::!(T and U)[0;0] %sparql "ASK {}"
    U = open (emptyshape | group(:u::nonliteral))[1;2]
  graph: |
    @prefix ex: <urn:ex:> .
    _:b ex:p "a"@en, 2 .
  node: _:b
  shape: No
  expect: {z+negation=local+repeat-zero=allowed: ill-defined}

- id: in-shexj
  reported: conforms
  schema: |
    {"type": "Schema", "shapes": [{"type": "Shape", "id": "http://example.org/S", "closed": true}]}
  graph: ":a :p 1 ."
  node: 1
  shape: http://example.org/S
  expect: {repaired: conforms}
