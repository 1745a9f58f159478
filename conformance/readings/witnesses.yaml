# Each case separates readings of a point. Verdicts are model-labelled: derived from the definitions.
- id: negated-label-leaves-negshapes
  why: When negshapes holds only what a negated label reaches, and T does not reach itself, T is not in negshapes.
    No typing can then give :b the verdict !T.
  cites: [dep_subgraph, negshapes]
  schema: |
    S = open :p::!T
    T = open :q::iri
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect:
    z: conforms
    repaired: conforms
    z+reachability=reflexive: conforms
    z+negshapes=reachable: fails
    repaired+reachability=strict: fails

- id: recursion-with-cardinality-one
  why: A [1;1] reference puts S in negshapes under the paper's reading, and S lies on a cycle.
  cites: [inTripleConstr, SchemaWD]
  schema: |
    S = open :p::S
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
    draft-2015-06: ill-defined
    draft-2015-11: conforms

- id: recursion-with-star
  why: If every reference counts as negated, no recursive schema is well defined.
  cites: [inTripleConstr, SchemaWD]
  schema: |
    S = open :p::S[0;*]
  graph: |
    :a :p :a .
  node: :a
  shape: S
  expect:
    z: conforms
    repaired: conforms
    z+in-triple-constr=any: ill-defined
    draft-2015-06: ill-defined
    draft-2015-11: conforms

- id: included-property-hides-a-value
  why: Both objects satisfy T, which breaks the maximum. Unless T must be decided honestly at every node, a typing
    leaves T off one object and its triple moves to OpenProp.
  cites: [inTripleConstr, OpenShapes]
  schema: |
    S = open {:p} :p::T[0;1]
    T = open emptyshape
  graph: |
    :a :p :b, :c .
  node: :a
  shape: S
  expect:
    z: conforms
    repaired: fails
    draft-2015-11: conforms
    repaired+in-triple-constr=never: conforms
    repaired+in-triple-constr=card-one: conforms

- id: swapped-witnesses
  why: With values ignored there is a second proof tree that pairs 1 with {2}. It is harmless if one good tree
    suffices, and fatal if every tree must be good.
  cites: [matches, ProofWitness, OutgoingTriples]
  schema: |
    S = open :p::{1}, :p::{2}
  graph: |
    :a :p 1, 2 .
  node: :a
  shape: S
  expect:
    z: conforms
    repaired: conforms
    z+matches=value: conforms
    z+proof-trees=every: fails
    z+proof-trees=every+matches=value: conforms

- id: outgoing-triple-counted-twice
  why: One triple meets a minimum of two only if the rule may list it twice.
  cites: [RuleTripleConstraint]
  schema: |
    S = open :p::iri[2;2]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+out-triples=repeatable: conforms, z+inc-triples=repeatable: fails}

- id: incoming-triple-counted-twice
  why: One incoming triple meets a minimum of two only if the rule may list it twice.
  cites: [RuleInverseTripleConstraint]
  schema: |
    S = open ^:p::T[2;2]
    T = open emptyshape
  graph: |
    :b :p :a .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+inc-triples=repeatable: conforms, z+out-triples=repeatable: fails}

- id: group-part-disjoint-from-itself
  why: A part that must be disjoint from itself is empty, so the group takes no triples.
  cites: [RuleGroup]
  schema: |
    S = open :p::iri, :q::iri[0;1]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect:
    z: conforms
    repaired: conforms
    z+group-disjoint=all-pairs: fails
    z+repeat-disjoint=all-pairs: conforms

- id: iteration-disjoint-from-itself
  why: An iteration that must be disjoint from itself is empty, so the repetition takes no triples.
  cites: [RuleRepeat]
  schema: |
    S = open (:p::iri)[1;2]
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect:
    z: conforms
    repaired: conforms
    z+repeat-disjoint=all-pairs: fails
    z+group-disjoint=all-pairs: conforms

- id: one-of-with-one-branch
  why: Removing the only branch leaves no expression.
  cites: [RuleOneOfApplication, ElimExpr]
  schema: |
    S = open oneOf(:p::iri)
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+one-of-singleton=reduced: undefined}

- id: one-of-under-repetition
  why: Each iteration takes exactly one branch. Dropping :p from all iterations moves its triple to Rest, so the
    reduced schema still holds and the node is rejected.
  cites: [ReduceRepeat, OneOfNodes]
  schema: |
    S = open (:p::iri @ :q::iri)[0;*]
  graph: |
    :a :p :b ; :q :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: conforms, z+one-of-in-repeat=own-triples: conforms}

- id: label-below-a-negated-one
  why: :b satisfies T. If U is not in negshapes, a typing may leave U off :c, and then T fails at :b.
  cites: [negshapes, TypingMap]
  schema: |
    S = open :p::!T
    T = open :q::U[1;2]
    U = open emptyshape
  graph: |
    :a :p :b .
    :b :q :c .
  node: :a
  shape: S
  expect: {z: conforms, repaired: fails, repaired+negshapes=direct: conforms}

- id: optional-group-absent
  why: A non-empty sequence of parts cannot express zero iterations.
  cites: [RuleRepeat]
  schema: |
    S = open (:p::iri, :q::iri)[0;1]
  graph: |
    :a :r :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: conforms, z+repeat-zero=allowed: conforms, draft-2015-06: conforms}

- id: recursion-under-one-of
  why: The printed test looks for some-of, so it misses a cycle through one-of.
  cites: [underOneOfExpr, SchemaWD]
  schema: |
    S = close :p::S[0;1] @ :q::iri
  graph: |
    :a :q :b .
  node: :a
  shape: S
  expect: {z: ill-defined, repaired: ill-defined, z+under-one-of=top-some-of: conforms}

- id: recursion-under-some-of
  why: The printed test looks for some-of, so it rejects a harmless cycle.
  cites: [underOneOfExpr, SchemaWD]
  schema: |
    S = close :p::S[0;1] | :q::iri
  graph: |
    :a :q :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+under-one-of=top-some-of: ill-defined}

- id: node-with-an-incoming-triple
  why: The swapped triple belongs to none of Matching, OpenProp and Rest.
  cites: [incNeigh, RestDef, PartitionNeigh]
  schema: |
    S = open emptyshape
  graph: |
    :b :p :a .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+inc-neigh=swapped: fails}

- id: both-branches-hold
  why: Both branches hold. With paths to leaves only, no one-of application is ever found; with non-empty left and
    right parts, neither branch can be removed.
  cites: [rulePaths, ElimExpr, OneOfNodes]
  schema: |
    S = close :p::iri @ :p::nonliteral
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+rule-paths=leaves: conforms, z+elim-expr=middle-only: undefined}

- id: right-sibling-lost
  why: The printed reduction drops :q::iri, so the reduced closed shape fails and the one-of looks exclusive.
  cites: [ReduceGroup]
  schema: |
    S = close (:p::iri @ :p::nonliteral), :q::iri
  graph: |
    :a :p :b ; :q :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+reduce-siblings=left-left: conforms}

- id: witness-of-an-unmatched-triple
  why: The triple is in Rest, outside the domain of the witness mapping.
  cites: [OutgoingTriples, witness]
  schema: |
    S = open emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+witness-scope=neighbourhood: undefined}

- id: object-lacks-the-shape
  why: The printed comprehension may pick labels unrelated to the constraint, so every node satisfies every shape
    constraint.
  cites: [TypingSatisfies, typingSatisfies]
  schema: |
    S = open :p::T
    T = open :q::iri
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+typing-satisfies=vacuous: conforms}

- id: simplest-valid-node
  why: The printed axiom asks that every choice of disjoint sets have the right Matching, which is false.
  cites: [MatchingDef, MatchingOpenRest]
  schema: |
    S = close :p::iri
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+conditions=separate: fails, z-printed: fails, draft-2015-06: conforms}

- id: open-shape-without-included-set
  why: The literal lands in OpenProp, and the printed definition gives no included set for a shape that has none.
  cites: [inclShapeDefinition, OpenShapes]
  schema: |
    S = open :p::iri
  graph: |
    :a :p :b, 1 .
  node: :a
  shape: S
  expect: {z: fails, repaired: fails, z+incl-absent=unspecified: undefined}

- id: negation-justifies-itself
  why: :b satisfies T. Flipping !T to T at :b breaks S at :a, so the flipped typing is invalid and !T stands.
  cites: [AssertShape, NegatedShapeLabel]
  schema: |
    S = open :p::!T
    T = open emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: fails, z+negation=local: fails, draft-2015-06: conforms, draft-2015-11: conforms}

- id: three-branches-hold
  why: Any two remaining branches fail the same test, so no reduced schema has a valid typing and all three together
    pass.
  cites: [OneOfNodes]
  schema: |
    S = close :p::iri @ :p::nonliteral @ :p::{:b}
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: fails, z+one-of=exactly-one: fails, draft-2015-06: conforms}

- id: two-violations-cancel
  why: Each one-of has two true branches. Reducing either leaves the other violated, so both look exclusive.
  cites: [OneOfNodes, ReduceGroup]
  schema: |
    S = close (:p::iri @ :p::nonliteral), (:q::iri @ :q::nonliteral)
  graph: |
    :a :p :b ; :q :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: fails, z+one-of=exactly-one: fails}

- id: extension-returns-true
  why: One passage says true means satisfied, another that it means violated.
  cites: [ExtensionConditions, violatedBy]
  schema: |
    S = open emptyshape %const "true"
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+extension-true=violated: fails}

- id: extension-language-unknown
  why: No plugin handles the language, so the oracle function returns undefined.
  cites: [ExtensionConditions, f]
  schema: |
    S = open emptyshape %cobol "STOP RUN"
  graph: |
    :a :p :b .
  node: :a
  shape: S
  expect: {z: conforms, repaired: conforms, z+extension-undefined=fails: fails}
