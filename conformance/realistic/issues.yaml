# An issue tracker.
# Verdicts are model-labelled: derived from the definitions.
- id: related-issues-with-a-reporter
  why: Both issues have a known state and a named reporter. The only cycle runs through a starred reference.
  cites: [validTypings, SchemaWD]
  schema: |
    Issue = close :state::{:new, :done}, :reporter::User, :related::Issue[0;*]
    User = open :name::xsd:string
  graph: |
    :i1 :state :new ; :reporter :ann ; :related :i2 .
    :i2 :state :new ; :reporter :ann ; :related :i1 .
    :ann :name "Ann" .
  node: :i1
  shape: Issue
  expect: {z: conforms, repaired: conforms, draft-2015-06: ill-defined}

- id: related-issue-without-a-reporter
  why: :i2 is not an Issue, so the link to it matches nothing and the closed shape refuses it.
  cites: [ClosedShapes, MatchingDef]
  schema: |
    Issue = close :state::{:new, :done}, :reporter::User, :related::Issue[0;*]
    User = open :name::xsd:string
  graph: |
    :i1 :state :new ; :reporter :ann ; :related :i2 .
    :i2 :state :new .
    :ann :name "Ann" .
  node: :i1
  shape: Issue
  expect: {z: fails, repaired: fails}

- id: issue-assigned-to-a-suspended-user
  why: The assignee is suspended. The flip test accepts the opposite claim, because correcting it would invalidate
    the issue.
  cites: [AssertShape, NegatedShapeLabel]
  schema: |
    Issue = open :assignee::!Suspended
    Suspended = open :suspended::{true}
  graph: |
    :i1 :assignee :bob .
    :bob :suspended true .
  node: :i1
  shape: Issue
  expect: {z: conforms, repaired: fails, draft-2015-11: conforms}

- id: issue-that-has-a-type-among-others
  why: The second type is on an included predicate, and there is no :deleted triple.
  cites: [OpenShapes, NegatedTripleConstraint]
  schema: |
    Issue = open {rdf:type} rdf:type::{:Issue}, :opened::xsd:date, !:deleted::{true}
  graph: |
    :i1 a :Issue, :Bug ; :opened "2015-06-22"^^xsd:date .
  node: :i1
  shape: Issue
  expect: {z: conforms, repaired: conforms}
