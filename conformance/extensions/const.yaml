# The four return codes, through the const language.
# Verdicts are model-labelled: derived from the definitions.
- id: const-false
  why: The expression holds, but the condition returns false. It passes only if true is what signals a violation.
  cites: [ExtensionCondition, ExtensionConditions, ReturnCode, violatedBy]
  schema: |
    S = open :p::iri %const "false"
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+extension-true=violated: conforms}

- id: const-error
  why: An error passes under no reading.
  cites: [ExtensionConditions, ReturnCode, f]
  schema: |
    S = open :p::iri %const "error"
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+extension-true=violated: fails, z+extension-undefined=fails: fails}

- id: const-undefined
  why: The return code undefined is a definite result, and it passes unless configured to fail.
  cites: [ExtensionConditions, ReturnCode, f]
  schema: |
    S = open :p::iri %const "undefined"
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+extension-true=violated: conforms, z+extension-undefined=fails: fails}

- id: true-condition-does-not-replace-the-expression
  why: The condition passes, but the required :q triple is missing.
  cites: [ExtensionConditions, ProofWitness]
  schema: |
    S = open :q::iri %const "true"
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails}

- id: every-condition-must-pass
  why: One of the two conditions fails, whichever code means success.
  cites: [extConds, ExtensionConditions]
  schema: |
    S = open emptyshape %const "true" %const "false"
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+extension-true=violated: fails}

- id: condition-of-an-unused-rule
  why: Conditions are checked only where their label is asserted, and T need not be asserted anywhere.
  cites: [extConds, AssertedShapeLabel]
  schema: |
    S = open emptyshape
    T = open emptyshape %const "error"
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: erring-condition-justifies-a-negation
  why: The error stops T from being asserted at :b, so !T holds there.
  cites: [ExtensionConditions, NegatedShapeLabel]
  schema: |
    S = open :p::!T
    T = open emptyshape %const "error"
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms}

- id: undefined-condition-blocks-a-negation
  why: An unknown language returns undefined, which passes, so T holds at :b. Only the flip test lets it be negated.
  cites: [ExtLangName, ExtensionConditions, AssertShape]
  schema: |
    S = open :p::!T
    T = open emptyshape %cobol "STOP RUN"
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: fails, repaired+extension-undefined=fails: conforms}
