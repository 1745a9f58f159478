- id: hunt-40806470
  why: A shrunk question on which z and z+negation=local differ in the verdict. The oracle recorded
    these verdicts; they were not derived beforehand.
  cites: [AssertShape]
  schema: |
    S = open :p::!T
    T = open emptyshape
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z: conforms
    z+negation=local: fails
    repaired: fails
