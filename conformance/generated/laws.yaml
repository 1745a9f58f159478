# Written by `make witnesses`. The oracle recorded these verdicts.

- id: law-excluded-middle-1
  why: Part of a counterexample to the law excluded-middle. The oracle recorded these verdicts; they
    were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open emptyshape
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z: conforms
    z-printed: fails
    draft-2015-06: conforms
    draft-2015-11: conforms
    repaired: conforms

- id: law-excluded-middle-2
  why: Part of a counterexample to the law excluded-middle. The oracle recorded these verdicts; they
    were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open emptyshape
    Not = open :pointsAt::!S
  graph: |
    :a :p :a .
    :outsider :pointsAt :a .
  node: :outsider
  shape: Not
  expect:
    z: conforms
    z-printed: fails
    draft-2015-06: conforms
    draft-2015-11: conforms
    repaired: fails

- id: law-one-of-counts-branches-1
  why: Part of a counterexample to the law one-of-counts-branches. The oracle recorded these verdicts;
    they were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open :p::iri @ emptyshape
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z: fails
    draft-2015-06: fails
    draft-2015-11: fails
    repaired: conforms

- id: law-one-of-counts-branches-2
  why: Part of a counterexample to the law one-of-counts-branches. The oracle recorded these verdicts;
    they were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open :p::iri | (:p::iri, emptyshape)[2;1]
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z: conforms
    draft-2015-06: conforms
    draft-2015-11: conforms
    repaired: conforms

- id: law-one-of-counts-branches-3
  why: Part of a counterexample to the law one-of-counts-branches. The oracle recorded these verdicts;
    they were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open emptyshape | (:p::iri, emptyshape)[2;1]
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z: fails
    draft-2015-06: fails
    draft-2015-11: fails
    repaired: fails

- id: law-one-of-counts-shapes-1
  why: Part of a counterexample to the law one-of-counts-shapes. The oracle recorded these verdicts;
    they were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open emptyshape @ emptyshape @ emptyshape
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z: conforms
    draft-2015-06: conforms
    draft-2015-11: conforms
    repaired: fails

- id: law-one-of-counts-shapes-2
  why: Part of a counterexample to the law one-of-counts-shapes. The oracle recorded these verdicts;
    they were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open emptyshape
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z: conforms
    draft-2015-06: conforms
    draft-2015-11: conforms
    repaired: conforms

- id: law-one-of-counts-shapes-3
  why: Part of a counterexample to the law one-of-counts-shapes. The oracle recorded these verdicts;
    they were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open emptyshape @ :p::iri
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    repaired: conforms
    z: fails

- id: law-one-of-counts-shapes-4
  why: Part of a counterexample to the law one-of-counts-shapes. The oracle recorded these verdicts;
    they were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open :p::iri
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    repaired: conforms
    z: conforms

- id: law-one-iteration-1
  why: Part of a counterexample to the law one-iteration. The oracle recorded these verdicts; they
    were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open someOf(:p::S[0;1])
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z-printed: ill-defined
    z: conforms
    repaired: conforms

- id: law-one-iteration-2
  why: Part of a counterexample to the law one-iteration. The oracle recorded these verdicts; they
    were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open (someOf(:p::S[0;1]))[1;1]
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z-printed: fails
    z: conforms
    repaired: conforms

- id: law-repeated-constraint-1
  why: Part of a counterexample to the law repeated-constraint. The oracle recorded these verdicts;
    they were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open :p::iri[0;1]
  graph: |
    :a :q :a .
  node: :a
  shape: S
  expect:
    z: conforms
    repaired: conforms

- id: law-repeated-constraint-2
  why: Part of a counterexample to the law repeated-constraint. The oracle recorded these verdicts;
    they were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open (:p::iri)[0;1]
  graph: |
    :a :q :a .
  node: :a
  shape: S
  expect:
    z: fails
    repaired: conforms

- id: law-repeated-constraint-3
  why: Part of a counterexample to the law repeated-constraint. The oracle recorded these verdicts;
    they were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open :p::S[0;1]
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z-printed: fails
    z: conforms
    repaired: conforms

- id: law-repeated-constraint-4
  why: Part of a counterexample to the law repeated-constraint. The oracle recorded these verdicts;
    they were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open (:p::S)[0;1]
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z-printed: ill-defined
    z: ill-defined
    repaired: conforms

- id: law-closed-implies-open-1
  why: Part of a counterexample to the law closed-implies-open. The oracle recorded these verdicts;
    they were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = close emptyshape @ :p::iri
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z: conforms
    draft-2015-06: conforms
    draft-2015-11: conforms
    repaired: conforms

- id: law-closed-implies-open-2
  why: Part of a counterexample to the law closed-implies-open. The oracle recorded these verdicts;
    they were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open emptyshape @ :p::iri
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z: fails
    draft-2015-06: fails
    draft-2015-11: fails
    repaired: conforms

- id: law-union-of-typings-1
  why: Part of a counterexample to the law union-of-typings. The oracle recorded these verdicts; they
    were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open :p::!T
    T = open emptyshape
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z: conforms
    draft-2015-06: conforms
    draft-2015-11: conforms
    repaired: fails

- id: law-greatest-typing-1
  why: Part of a counterexample to the law greatest-typing. The oracle recorded these verdicts; they
    were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open :p::!T
    T = open emptyshape
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z: conforms
    draft-2015-06: conforms
    draft-2015-11: conforms
    repaired: fails

- id: law-negshapes-have-one-value-1
  why: Part of a counterexample to the law negshapes-have-one-value. The oracle recorded these verdicts;
    they were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open :p::!T
    T = open emptyshape
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z: conforms
    draft-2015-06: conforms
    draft-2015-11: conforms
    repaired: fails

- id: law-recursion-is-well-founded-1
  why: Part of a counterexample to the law recursion-is-well-founded. The oracle recorded these verdicts;
    they were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open (emptyshape @ emptyshape) | (emptyshape @ emptyshape)
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z+reduce-siblings=left-left: fails
    z: fails
    repaired: fails

- id: law-reachability-is-idle-1
  why: Part of a counterexample to the law reachability-is-idle. The oracle recorded these verdicts;
    they were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open :p::!T
    T = open emptyshape
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    draft-2015-06+reachability=strict: fails
    draft-2015-06: conforms
    draft-2015-11+reachability=strict: fails
    draft-2015-11: conforms
    z: conforms
    repaired: fails

- id: law-reachability-is-idle-2
  why: Part of a counterexample to the law reachability-is-idle. The oracle recorded these verdicts;
    they were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open :p::!T
    T = open emptyshape %const "false"
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    repaired+reachability=strict: fails
    repaired: conforms
    z: conforms

- id: law-matches-is-idle-1
  why: Part of a counterexample to the law matches-is-idle. The oracle recorded these verdicts; they
    were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open :p::literal | :p::iri
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z+proof-trees=every: fails
    z+matches=value+proof-trees=every: conforms
    z: conforms
    repaired: conforms

- id: law-negation-clause-is-idle-1
  why: Part of a counterexample to the law negation-clause-is-idle. The oracle recorded these verdicts;
    they were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open :p::!T
    T = open emptyshape
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    repaired: fails
    z: conforms

- id: law-negation-can-be-assumed-1
  why: Part of a counterexample to the law negation-can-be-assumed. The oracle recorded these verdicts;
    they were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open emptyshape
    Not = open :pointsAt::!S
  graph: |
    :a :p :a .
    :outsider :pointsAt :a .
  node: :outsider
  shape: Not
  expect:
    z-printed: fails
    repaired: fails
    z+negshapes=reachable: fails
    z: conforms

- id: law-one-of-is-parity-1
  why: Part of a counterexample to the law one-of-is-parity. The oracle recorded these verdicts; they
    were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open oneOf(emptyshape)
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    repaired: conforms
    z: conforms

- id: law-one-of-is-parity-2
  why: Part of a counterexample to the law one-of-is-parity. The oracle recorded these verdicts; they
    were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open emptyshape @ emptyshape
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    repaired: fails
    z: fails

- id: law-one-of-is-parity-3
  why: Part of a counterexample to the law one-of-is-parity. The oracle recorded these verdicts; they
    were not derived beforehand.
  cites: [validTypings]
  schema: |
    S = open emptyshape @ emptyshape @ emptyshape
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    repaired: fails
    z: conforms
