# User records.
# Verdicts are model-labelled: derived from the definitions.
- id: user-with-a-full-name
  why: The given and family names meet the second form of name, and there is one mailbox.
  cites: [RuleSomeOf, RuleGroup]
  schema: |
    PREFIX foaf: <http://xmlns.com/foaf/0.1/>
    User = open
      (foaf:name::xsd:string | foaf:givenName::xsd:string[1;*], foaf:familyName::xsd:string),
      foaf:mbox::iri
  graph: |
    PREFIX foaf: <http://xmlns.com/foaf/0.1/>
    :ann foaf:givenName "Ann", "Marie" ; foaf:familyName "Lee" ;
      foaf:mbox <mailto:ann@example.org> .
  node: :ann
  shape: User
  expect: {z: conforms, repaired: conforms}

- id: user-with-both-forms-of-name
  why: All three name triples match some constraint, and neither branch can take all three.
  cites: [RuleSomeOf, MatchingDef]
  schema: |
    PREFIX foaf: <http://xmlns.com/foaf/0.1/>
    User = open
      (foaf:name::xsd:string | foaf:givenName::xsd:string[1;*], foaf:familyName::xsd:string),
      foaf:mbox::iri
  graph: |
    PREFIX foaf: <http://xmlns.com/foaf/0.1/>
    :ann foaf:name "Ann Lee" ; foaf:givenName "Ann" ; foaf:familyName "Lee" ;
      foaf:mbox <mailto:ann@example.org> .
  node: :ann
  shape: User
  expect: {z: fails, repaired: fails}

- id: users-who-know-each-other
  why: Both records are within bounds, and each supports the other as a User.
  cites: [validTypings, literalsOfFacet]
  schema: |
    User = close :name::xsd:string(minLength=1),
      :age::xsd:integer(minInclusive=0, maxInclusive=150)[0;1],
      :knows::User[0;*]
  graph: |
    :ann :name "Ann" ; :age 41 ; :knows :bob .
    :bob :name "Bob" ; :knows :ann .
  node: :ann
  shape: User
  expect: {z: conforms, repaired: conforms, draft-2015-06: ill-defined}

- id: user-without-the-optional-address
  why: The address is meant to be optional, but the paper's repetition rule needs one iteration with a street and a
    city.
  cites: [RuleRepeat, RuleGroup]
  schema: |
    User = close :name::xsd:string, (:street::xsd:string, :city::xsd:string)[0;1]
  graph: |
    :ann :name "Ann" .
  node: :ann
  shape: User
  expect: {z: fails, repaired: conforms, draft-2015-11: conforms}

- id: user-with-one-way-to-log-in
  why: The user has a provider and no password, so exactly one branch holds.
  cites: [OneOfNodes, ReduceGroup]
  schema: |
    User = open :name::xsd:string, (:passwordHash::xsd:hexBinary @ :identityProvider::iri)
  graph: |
    :ann :name "Ann" ; :identityProvider :sso .
  node: :ann
  shape: User
  expect: {z: conforms, repaired: conforms}
