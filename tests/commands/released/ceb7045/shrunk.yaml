- id: team-550797fb
  why: Cut down from a question on which z and shex-2 differ. The oracle recorded these verdicts;
    they were not derived beforehand.
  schema: |
    Team = close :lead::and(NotGuest), (:size::xsd:integer(minInclusive=1))[0;1]
    NotGuest = open emptyshape
  graph: |
    :red :lead :ada .
  node: :red
  shape: Team
  expect:
    z: fails
    shex-2: conforms
    repaired: conforms
