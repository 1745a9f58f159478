# Organisations and their members.
# Verdicts are model-labelled: derived from the definitions.
- id: employee-of-one-company
  why: The employee and the company each have the shape that the other needs.
  cites: [IncomingTriples, validTypings]
  schema: |
    Employee = open :name::xsd:string, ^:employs::Company[1;2]
    Company = open :employs::Employee[1;*]
  graph: |
    :acme :employs :ann .
    :ann :name "Ann" .
  node: :ann
  shape: Employee
  expect: {z: conforms, repaired: conforms, draft-2015-06: ill-defined}

- id: employee-with-a-nameless-colleague
  why: :bob has no name, so :acme is not a Company and :ann has no employer of that shape.
  cites: [IncomingTriples, OpenShapes]
  schema: |
    Employee = open :name::xsd:string, ^:employs::Company[1;2]
    Company = open :employs::Employee[1;*]
  graph: |
    :acme :employs :ann, :bob .
    :ann :name "Ann" .
  node: :ann
  shape: Employee
  expect: {z: fails, repaired: fails}

- id: department-with-exactly-one-parent
  why: The chain of parents ends at a registered company. The paper's reading refuses the schema, because the
    recursive reference is [1;1].
  cites: [inTripleConstr, SchemaWD]
  schema: |
    Unit = close :partOf::Unit | :registration::xsd:string(pattern="[0-9]{8}")
  graph: |
    :sales :partOf :acme .
    :acme :registration "01234567" .
  node: :sales
  shape: Unit
  expect: {z: ill-defined, repaired: conforms, draft-2015-11: conforms}

- id: board-with-two-chairs
  why: Exactly one member should be a chair and two are. The flip test lets a typing deny one of them the shape.
  cites: [OpenShapes, AssertShape]
  schema: |
    Board = open {:member} :member::Chair
    Chair = open :role::{:chair}
  graph: |
    :board :member :ann, :bob, :cy .
    :ann :role :chair .
    :bob :role :chair .
  node: :board
  shape: Board
  expect: {z: conforms, repaired: fails, draft-2015-11: conforms}
