- id: in-shexc
  schema: |
    PREFIX : <http://example.org/>
    :Person { :name . ; :knows @:Person * } AND NOT { :banned [true] }
  graph: |
    :ada :name "Ada" ; :knows :bob .
    :bob :name "Bob" .
  node: :ada
  shape: Person
  expect: {shex-2: conforms}

- id: together
  schema: |
    Club = open :auditor::!Member
    Member = open :paid::{true}
  graph: |
    :club :auditor :ada .
    :ada :paid true .
  node: :club
  shape: Club
  also: [{node: ":ada", shape: Member}]
  expect: {z: fails, repaired: fails}

- id: with-tests
  schema: |
    Page = open :home::[iri and startsWith("https:") and !{<https://a.example/>}]
  graph: |
    :ada :home <https://b.example/> .
  node: :ada
  shape: Page
  expect: {z: conforms}
