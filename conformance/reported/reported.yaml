# Small re-creations of public bug reports and working-group mails. `reported` is the verdict that the
# source settled on, model-labelled from excerpts of it. `expect` is model-labelled too, and follows from
# the definitions. Each `why` describes the report and then gives the reason for the verdict here.
- id: extra-with-failing-reference
  source: https://github.com/shexjs/shex.js/issues/7
  why: On an EXTRA property, a value that fails the referenced shape was still counted against the cardinality, so
    good data was rejected. Here :c lacks T, so its triple goes to OpenProp and only :b is counted.
  cites: [OpenShapes, MatchingDef]
  schema: |
    S = open {:p} :p::T
    T = open :v::{1}
  graph: |
    :a :p :b, :c .
    :b :v 1 .
    :c :v 2 .
  node: :a
  shape: S
  reported: conforms
  expect: {z: conforms, repaired: conforms, draft-2015-06: conforms, draft-2015-11: conforms}

- id: extra-value-outside-set
  source: https://github.com/rudof-project/rudof/issues/678
  why: The validator ignored EXTRA, so a second value outside the value set caused a cardinality failure. Here that
    value goes to OpenProp and is not counted.
  cites: [OpenShapes, ValueSet]
  schema: |
    S = open {:p} :p::{:b}
  graph: |
    :a :p :b, :c .
  node: :a
  shape: S
  reported: conforms
  expect: {z: conforms, repaired: conforms, draft-2015-06: conforms, draft-2015-11: conforms}

- id: empty-open-shape
  source: https://github.com/rudof-project/rudof/issues/338
  why: An open shape with no constraints rejected a node that has an outgoing triple. Here the triple goes to Rest,
    which an open shape does not limit.
  cites: [RuleEmpty, RestDef]
  schema: |
    S = open emptyshape
  graph: |
    :a :p :b .
  node: :a
  shape: S
  reported: conforms
  expect: {z: conforms, repaired: conforms, draft-2015-06: conforms, draft-2015-11: conforms}

- id: closed-shape-unlisted-type
  source: https://github.com/linkml/PyShEx/issues/41
  why: A closed shape accepted a node carrying an rdf:type triple that the shape never mentions. Here that triple is
    in the outgoing part of Rest, which must be empty.
  cites: [ClosedShapes, RestDef]
  schema: |
    S = close :p::xsd:string[0;*], :q::xsd:string, :r::S[0;*]
  graph: |
    :a rdf:type :K ; :p "u", "v" ; :q "w" .
  node: :a
  shape: S
  reported: fails
  expect: {z: fails, repaired: fails, draft-2015-06: ill-defined, draft-2015-11: fails}

- id: negated-constraint-scope
  source: https://github.com/shexSpec/shex/issues/11
  why: Does a negated constraint look only at its own share of the triples (the node passes) or at the whole
    neighbourhood (it fails)? The editor who raised it preferred failure; the issue is still open. Here it sees only
    its own share, which is empty.
  cites: [NegatedTripleConstraint, RuleGroup]
  schema: |
    S = open (:p::literal | :q::literal, :r::literal), (:s::iri, !:p::literal)[0;1]
  graph: |
    :a :p "u" ; :s :b .
  node: :a
  shape: S
  reported: disputed
  expect: {z: conforms, repaired: conforms, draft-2015-06: conforms, draft-2015-11: conforms}

- id: two-shape-cycle
  source: https://github.com/shexSpec/shex/issues/84
  why: The ShEx 2.0 definition never terminates on cyclic data. An editor restated the example with two shapes and
    said that the test suite takes the maximal typing. Here the two nodes support each other, unless the references
    put the cycle in negshapes.
  cites: [inTripleConstr, SchemaWD]
  schema: |
    S = open :p::T
    T = open :p::S
  graph: |
    :a :p :b .
    :b :p :a .
  node: :a
  shape: S
  reported: conforms
  expect: {z: ill-defined, repaired: conforms, draft-2015-06: ill-defined, draft-2015-11: conforms}

- id: self-loop
  source: https://github.com/shexSpec/spec/issues/21
  why: A self-referring shape on a node that points to itself sends the ShEx 2.0 definition into a loop, so the
    reporter says it gives no verdict. Here the loop supports itself, unless the reference puts S in negshapes.
  cites: [inTripleConstr, SchemaWD]
  schema: |
    S = open :p::S
  graph: |
    :a :p :a .
  node: :a
  shape: S
  reported: disputed
  expect: {z: ill-defined, repaired: conforms, draft-2015-06: ill-defined, draft-2015-11: conforms}

- id: one-of-on-odd-cycle
  source: https://lists.w3.org/Archives/Public/public-data-shapes-wg/2015Mar/0377.html
  why: With an exclusive choice between a plain branch and a recursive one on a three-node cycle, the 2014 axiomatic
    semantics gives a verdict that depends on where checking starts. Here S is under a one-of and on a cycle, so the
    schema is refused.
  cites: [underOneOf, SchemaWD]
  schema: |
    S = open :q::Z @ :p::S
    Z = open emptyshape
  graph: |
    :a :q :z ; :p :b .
    :b :q :z ; :p :c .
    :c :q :z ; :p :a .
  node: :a
  shape: S
  reported: disputed
  expect: {z: ill-defined, repaired: ill-defined, draft-2015-06: ill-defined, draft-2015-11: ill-defined}

- id: negated-self-reference
  source: https://lists.w3.org/Archives/Public/public-data-shapes-wg/2015Mar/0187.html
  why: A shape forbids values that have the same shape. The mail offers this one-triple graph to show that negation
    with recursion leaves membership unclear. Here the triple breaks [0;0] if :b has S, and is a stray value if not.
  cites: [NegatedTripleConstraint, OpenShapes]
  schema: |
    S = open !:p::S
  graph: |
    :a :p :b .
  node: :a
  shape: S
  reported: disputed
  expect: {z: fails, repaired: fails, draft-2015-06: ill-defined, draft-2015-11: fails}

- id: negation-on-two-cycle
  source: https://github.com/w3c/data-shapes/blob/09137bd3feab916cfd20ad7fced600d10f673eaf/data-shapes-test-suite/tests/features/core/recursive-007.ttl
  why: A node has the shape when some successor lacks it, so on a two-node cycle either node could have it but not
    both. The 2015 test expects a fatal error. Here S is negated and on a cycle, so the schema is refused.
  cites: [inNeg, SchemaWD]
  schema: |
    S = open {:p} :p::!S[1;*]
  graph: |
    :a :p :b .
    :b :p :a .
  node: :a
  shape: S
  reported: ill-defined
  expect: {z: ill-defined, repaired: ill-defined, draft-2015-06: ill-defined, draft-2015-11: ill-defined}

- id: all-successors-on-cycle
  source: https://github.com/w3c/data-shapes/blob/bfa8abc87bbc71b2522c106b5e1c99e31fcd2dfe/data-shapes-test-suite/tests/features/core/recursive-001.ttl
  why: Every successor must have the same shape, and the data has a cycle on which each node meets the local
    condition. The expected result was a fatal error until this commit made it a pass. Here the typing that asserts
    S at :a, :b and :c is valid.
  cites: [validTypings, inTripleConstr]
  schema: |
    S = open :q::{:x}, :p::S[0;*]
  graph: |
    :a :q :x ; :p :b .
    :b :q :x ; :p :a, :c .
    :c :q :x .
  node: :a
  shape: S
  reported: conforms
  expect: {z: conforms, repaired: conforms, draft-2015-06: ill-defined, draft-2015-11: conforms}

- id: not-over-or-of-types
  source: https://github.com/RDFLib/pySHACL/issues/74
  why: A user wanted to exclude nodes having either of two types, but the node passed because the or was applied to
    each value. This is the rewritten shape from the maintainer, under which the node fails. Here :b has both
    shapes, and only the flip test lets a typing negate them.
  cites: [TypingSatisfies, AssertShape]
  schema: |
    S = open :w::!(A or B)
    A = open {rdf:type} rdf:type::{:K}
    B = open {rdf:type} rdf:type::{:L}
  graph: |
    :a :w :b .
    :b rdf:type :K, :L .
  node: :a
  shape: S
  reported: fails
  expect: {z: conforms, repaired: fails, draft-2015-06: conforms, draft-2015-11: conforms}

- id: one-good-value-is-not-enough
  source: https://github.com/zazuko/rdf-validate-shacl/issues/70
  why: The reporter expected one allowed value to satisfy a disjunction on a property. The reply was that every
    value must satisfy it, so the stray value makes the node fail. Here :d matches no constraint and :p is not
    included.
  cites: [OpenShapes, RuleRepeat]
  schema: |
    S = open (:p::{:b} | :p::{:c})[0;*]
  graph: |
    :a :p :b, :d .
  node: :a
  shape: S
  reported: fails
  expect: {z: fails, repaired: fails, draft-2015-06: fails, draft-2015-11: fails}

- id: one-of-with-optional-branches
  source: https://github.com/zazuko/rdf-validate-shacl/issues/56
  why: Both branches of an exactly-one choice have only optional properties, so the unused branch also holds
    vacuously. The rejection was reported as a false negative. Here the reduced shape holds on no triples, while the
    exactly-one test sees that only the first branch takes the triple.
  cites: [OneOfNodes, RestDef]
  schema: |
    S = open :p::literal[0;1] @ (:q::literal[0;1], :r::literal[0;1])
  graph: |
    :a :p "u" .
  node: :a
  shape: S
  reported: disputed
  expect: {z: fails, repaired: conforms, draft-2015-06: fails, draft-2015-11: fails}

- id: one-of-with-both-present
  source: https://github.com/TopQuadrant/shacl/issues/51
  why: Exactly one of two properties should be present, yet a node with both was accepted and the reporter expected
    failure. This is the intended constraint, since the posted shape misplaces the choice. Here both triples match
    and neither branch can take both.
  cites: [RuleOneOf, MatchingDef]
  schema: |
    S = open :p::nonliteral @ :q::nonliteral
  graph: |
    :a :p :b ; :q :c .
  node: :a
  shape: S
  reported: disputed
  expect: {z: fails, repaired: fails, draft-2015-06: fails, draft-2015-11: fails}

- id: negation-of-recursive-shape
  source: https://github.com/w3c/data-shapes/issues/1199
  why: 'Negation is applied from outside to a recursive shape, and two nodes support only each other. The proposal
    shows two consistent outcomes: the negation holds under the least fixed point and fails under the greatest. Here
    T is negated and on a cycle, so the schema is refused.'
  cites: [dep_subgraph, SchemaWD]
  schema: |
    S = open :w::!T
    T = open :p::T[1;*] | :q::iri
  graph: |
    :a :w :b .
    :b :p :c .
    :c :p :b .
  node: :a
  shape: S
  reported: disputed
  expect: {z: ill-defined, repaired: ill-defined, draft-2015-06: ill-defined, draft-2015-11: ill-defined}
