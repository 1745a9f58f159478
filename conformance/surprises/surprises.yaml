# Results that go against intuition, and edge cases. Verdicts are model-labelled: derived from the definitions.
- id: some-of-rejects-both
  why: Some-of is meant to allow several true branches, yet one branch must take every matching triple.
  cites: [MatchingDef, RuleSomeOf]
  schema: |
    S = open :p::iri | :q::iri
  graph: |
    :a :p :b ; :q :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: negated-constraint-bans-the-property
  why: The value is not the banned one, but the property is now mentioned and not included.
  cites: [NegatedTripleConstraint, OpenShapes]
  schema: |
    S = open !:p::{1}
  graph: |
    :a :p 2 .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: unmatched-incoming-triple-is-fatal
  why: OpenProp admits outgoing triples only, so including the property does not help.
  cites: [OpenShapes, RestDef]
  schema: |
    S = open {:p} ^:p::T[0;*]
    T = close emptyshape
  graph: |
    :b :p :a .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: value-priority-crosses-branches
  why: The second branch alone would hold, but a value constraint in the unused branch matches the triple.
  cites: [OutgoingTriples]
  schema: |
    S = close :p::iri, :q::iri | :p::T
    T = open emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: empty-iterations-meet-a-minimum
  why: Parts may be empty, so one triple fills two iterations.
  cites: [RuleRepeat]
  schema: |
    S = close (:p::iri[0;1])[2;2]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: focus-outside-the-graph
  why: A typing covers nodes(G) only.
  cites: [TypingMap]
  schema: |
    S = open emptyshape
  graph: |
    :b :p :c .
  node: :a
  shape: S
  expect: {z: undefined, repaired: undefined}

- id: undefined-label
  why: T is referenced and never defined.
  cites: [SchemaRD]
  schema: |
    S = open :p::T
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: ill-formed, repaired: ill-formed}

- id: duplicate-label
  why: Two rules share a label.
  cites: [SchemaUL]
  schema: |
    S = open emptyshape
    S = close emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: ill-formed, repaired: ill-formed}

- id: unused-branch-bans-its-property
  why: Only the first branch holds. The second mentions :q, so the :q triple, which matches nothing, is in OpenProp
    and is not included.
  cites: [RestDef, OpenShapes]
  schema: |
    S = open :p::iri @ :q::literal
  graph: |
    :a :p :b ; :q :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}
