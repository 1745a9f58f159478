# The examples of the reports on today's ShEx and SHACL. A report prints the `why`, so it says what
# the schema's author means. Verdicts are model-labelled: derived from the definitions.
- id: one-record-of-two
  why: A record is the same as exactly one record, and :sameAs is EXTRA. The typing with :ada as the
    only record is correct.
  cites: [inTripleConstr, validTypings]
  schema: &records |
    PREFIX : <http://example.org/>
    :Record EXTRA :sameAs { :sameAs @:Record }
  graph: &same |
    :ada :sameAs :ada, :lovelace .
    :lovelace :sameAs :ada, :lovelace .
  node: :ada
  shape: Record
  expect: &alone
    z: ill-defined
    repaired: ill-defined
    shex-2: ill-defined
    shex-2+in-triple-constr=never+recursion=brave: conforms

- id: the-other-record-of-two
  why: The typing with :lovelace as the only record is correct too.
  cites: [inTripleConstr, validTypings]
  schema: *records
  graph: *same
  node: :lovelace
  shape: Record
  expect: *alone

- id: both-records-together
  why: With both as records, each has two matching triples where one is allowed.
  cites: [inTripleConstr, MatchingDef]
  schema: *records
  graph: *same
  node: :ada
  shape: Record
  also: [{node: ":lovelace", shape: Record}]
  expect: &together
    z: ill-defined
    repaired: ill-defined
    shex-2: ill-defined
    shex-2+in-triple-constr=never+recursion=brave: fails

- id: one-record-through-a-link
  why: A record's link is the same as exactly one record. The typing with :ada as the only record
    is correct.
  cites: [inTripleConstr, validTypings]
  schema: &nested |
    PREFIX : <http://example.org/>
    :Record { :link EXTRA :sameAs { :sameAs @:Record } }
  graph: &linked |
    :ada :link :both .
    :lovelace :link :both .
    :both :sameAs :ada, :lovelace .
  node: :ada
  shape: Record
  expect: *alone

- id: the-other-record-through-a-link
  why: So is the one with :lovelace as the only record.
  cites: [inTripleConstr, validTypings]
  schema: *nested
  graph: *linked
  node: :lovelace
  shape: Record
  expect: *alone

- id: both-records-through-a-link
  why: With both as records, :both has two matching triples where one is allowed.
  cites: [inTripleConstr, MatchingDef]
  schema: *nested
  graph: *linked
  node: :ada
  shape: Record
  also: [{node: ":lovelace", shape: Record}]
  expect: *together

- id: one-record-by-inheritance
  why: A record is again the same as exactly one record. The typing with :ada as the only record
    is correct.
  cites: [inTripleConstr, validTypings]
  schema: &inherited |
    PREFIX : <http://example.org/>
    ABSTRACT :Linked { :sameAs @:Record }
    :Record EXTENDS @:Linked EXTRA :sameAs { }
  graph: *same
  node: :ada
  shape: Record
  expect: *alone

- id: the-other-record-by-inheritance
  why: So is the one with :lovelace as the only record.
  cites: [inTripleConstr, validTypings]
  schema: *inherited
  graph: *same
  node: :lovelace
  shape: Record
  expect: *alone

- id: both-records-by-inheritance
  why: With both as records, each has two matching triples where one is allowed.
  cites: [inTripleConstr, MatchingDef]
  schema: *inherited
  graph: *same
  node: :ada
  shape: Record
  also: [{node: ":lovelace", shape: Record}]
  expect: *together

- id: firms-that-own-each-other
  why: A firm is sanctioned if it is listed or its owner is sanctioned. These two own each other, and
    neither is listed.
  cites: [validTypings]
  schema: &sanctions |
    Sanctioned = open :listed::{true} | :ownedBy::Sanctioned
    Payment = open :payee::!Sanctioned
  graph: &owners |
    :acme :ownedBy :globex .
    :globex :ownedBy :acme .
    :invoice :payee :acme .
  node: :acme
  shape: Sanctioned
  expect:
    z: ill-defined
    repaired: ill-defined
    shex-2: conforms
    shex-2+recursion=brave: conforms
    shex-2+recursion=cautious: fails
    shex-2+recursion=least: fails

- id: payment-to-one-of-those-firms
  why: A payment must go to a firm that is not sanctioned.
  cites: [validTypings, SchemaWD]
  schema: *sanctions
  graph: *owners
  node: :invoice
  shape: Payment
  expect:
    z: ill-defined
    repaired: ill-defined
    shex-2: fails
    shex-2+recursion=brave: conforms
    shex-2+recursion=cautious: fails
    shex-2+recursion=least: conforms
