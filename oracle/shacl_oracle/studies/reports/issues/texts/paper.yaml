# The reports on the paper. ../prose.py describes the keys.
# `paper: amended` stands for the amendment that has the report's name, in ../amendments.yaml.

in-triple-constr:
  kind: disagree
  title: negshapes takes in references that are not negated, which outlaws plain recursion
  problem: >-
    Taken at its word, the draft of June 2015 put every label that is referred to in `negshapes`,
    which made every recursive schema ill defined. The paper narrows this to cardinality [1;1], which
    still refuses the plainest recursion, and the draft's editor has since narrowed it differently.
  examples: {employee-reports-to-an-employee: conforms}
  got: {z: The paper, draft-2015-06: The draft of June 2015}
  fix: in-triple-constr=included
  cause: >-
    The clause cannot simply go. On an included property, a typing could hide a triple from a
    maximum by leaving a label off its object, as in [shex-extra](shex-extra.md). The editor kept
    the clause for just those properties.
  paper: amended
  draft:
    at: the notations, the third clause of negshapes
    lines: 659
    status: fixed

repeat-zero:
  kind: disagree
  title: The Z gives a repetition at least one iteration, so an optional group is required
  problem: >-
    `RuleRepeat` declares its parts as a non-empty sequence, where the draft lets their number be
    zero. In the Z, `(E)[0;1]` therefore means `E`.
  examples: {person-without-an-address: conforms}
  got: {z: The paper}
  fix: repeat-zero=allowed
  paper: amended
  draft:
    at: the definition of a set of triples satisfying an expression, the case of a repetition
    lines: 745
    status: sound
    says: It allows any number of parts within the bounds.

negshapes:
  kind: harmless
  title: The Z leaves out of negshapes the labels that a negated label depends on
  problem: >-
    The draft closes `negshapes` under dependency, and the Z takes only the labels that the three
    clauses select. We found no verdict that this changes, but it would defeat a repair of negation.
  examples: {reviewer-wrote-a-work: fails}
  got: {z: The paper}
  fix: reachability=reflexive+negshapes=reachable
  contrasts:
    - [z+negation=local, z+reachability=reflexive+negshapes=reachable+negation=local]
  cause: >-
    The wrong verdict here comes from a fault that the draft has too: see [negation](negation.md).
    Repair that, and the paper still accepts the example: `Work` is not in its `negshapes`, so a
    typing may leave it off what Ada wrote, and then Ada is no author.
  paper: amended
  draft:
    at: the notations, negshapes
    lines: 653-662
    status: sound
    says: It takes the labels of each selected label's dependency subgraph.
  effect: >-
    Verdicts do change under `z+negshapes=reachable`. But that pairs the draft's definition with the
    paper's strict reachability, which no text does: see [reachability](reachability.md).

under-one-of:
  kind: letter
  title: underOneOfExpr tests for some-of, and only at the root
  problem: >-
    The prose collects the labels that stand under a one-of, but the formula tests for `someOf` and
    does not descend into the expression. So it misses recursion through a one-of, and refuses
    harmless recursion through a some-of at the root of a rule.
  examples: {part-made-of-parts: conforms}
  got: {z+under-one-of=top-some-of: &printed The formula as printed}
  fix: under-one-of=nested-one-of
  paper: amended

inc-neigh:
  kind: letter
  title: incNeigh turns incoming triples round
  problem: >-
    The formula yields `inc(n,p,s)` for the triple `(s,p,n)`, while the later definitions expect
    `inc(s,p,n)`. The turned triple fits none of Matching, OpenProp and Rest, so a node loses its
    shape when an unrelated node points to it.
  examples: {person-whom-someone-knows: conforms}
  got: {z+inc-neigh=swapped: *printed}
  fix: inc-neigh=subject-first
  paper: amended

rule-paths:
  kind: letter
  title: rulePaths gives paths to leaves only, so one-of is never checked
  problem: >-
    For a tree with children the formula omits the empty path, so only leaves have a path. An
    application of rule-one-of is never a leaf, so the exclusivity condition ranges over nothing.
  examples: {age-in-both-bands: fails}
  got: {z+rule-paths=leaves: *printed}
  fix: rule-paths=all-nodes
  cause: >-
    The paper itself relies on the missing path. Its axiom for `treeAt` gives every tree a value at
    the empty path, which as printed is outside the function's domain unless the tree is a leaf.
  paper: amended

elim-expr:
  kind: letter
  title: ElimExpr cannot remove the first or the last branch
  problem: >-
    The branches to the left and to the right of the removed one are both declared non-empty. So the
    first and the last branch have no reduced expression, and a one-of of two has none at all.
  examples: {order-paid-by-card: conforms}
  got: {z+elim-expr=middle-only: *printed}
  fix: elim-expr=any-branch
  cause: >-
    The oracle takes `elimExpr` outside its domain to have no value, and so the question has no
    verdict.
  paper: amended

reduce-siblings:
  kind: letter
  title: The Reduce schemas put the left siblings on both sides
  problem: >-
    When a component is reduced, the expression is rebuilt with `ExprsL` both before and after it.
    The right siblings are lost and the left ones doubled, so the reduced schema asks another
    question, and can be larger than the original.
  examples: {named-ticket-in-both-bands: fails}
  got: {z+reduce-siblings=left-left: *printed}
  fix: reduce-siblings=left-right
  cause: >-
    The reduced shape has lost `:name`. It is closed, so Ada fails it for having a name, and that
    passes for proof that she is in no second band.
  paper: amended

witness-scope:
  kind: letter
  title: The witness conditions apply wm outside its domain
  problem: >-
    The witness mapping covers only the triples in Matching, but the paper applies it to every
    triple of the node. The draft does so too for incoming triples, where it takes all that the
    graph has for the node, and for outgoing ones it names no range.
  examples: {person-whom-someone-knows: conforms}
  got:
    z+witness-scope=neighbourhood: The paper as printed
    draft-2015-11+witness-scope=neighbourhood: The draft to the letter
  fix: witness-scope=matching
  paper: amended
  draft:
    at: the definition of a valid typing, condition 6, the items on outgoing and incoming triples
    lines: 850-852
    status: open
    edit: In the draft, begin the two items with
    text: |-
      for each outgoing triple (out, n, p, u) in Matching, …

      for each incoming triple (inc, u, p, n) in Matching, …

typing-satisfies:
  kind: letter
  title: typingSatisfies holds of every node and constraint
  problem: >-
    `TypingSatisfies` has four implications, each of which applies when the constraint is built from
    the labels `Ts`. Nothing says that it is, so with any other `Ts` all four hold for want of a
    premise.
  examples: {author-without-a-name: fails}
  got: {z+typing-satisfies=vacuous: *printed}
  fix: typing-satisfies=bound
  paper: amended

proof-trees:
  kind: letter
  title: The Z asks every proof tree for good witnesses, where the draft asks one
  problem: >-
    The Z states that a proof tree exists and then, in axioms of their own, that all proof trees
    meet the witness and one-of conditions. Two constraints on one property can allow a tree that
    pairs the triples the wrong way round, and that tree then fails the node.
  examples: {book-with-two-identifiers: conforms}
  got: {z+proof-trees=every: &axioms The axioms as printed}
  fix: proof-trees=some
  paper: amended
  draft:
    at: the definition of a valid typing, condition 6
    lines: 848
    status: sound
    says: It asks for one proof tree that meets all three items.

conditions:
  kind: letter
  title: The Z imposes its conditions on every split of a node's triples, so nothing conforms
  problem: >-
    The draft asks for one split of a node's triples into Matching, OpenProp and Rest that meets all
    its conditions, but the Z makes each condition an axiom, and most of those range over any three
    disjoint sets. These cannot all have the right Matching, so no valid typing asserts any label.
  examples: {person-with-name-and-email: conforms}
  got: {z+conditions=separate: *axioms}
  fix: conditions=joint
  paper: amended
  draft:
    at: the definition of a valid typing, the item on asserted labels
    lines: 822
    status: sound
    says: It asks for one choice of the three sets that meets all the conditions.

incl-absent:
  kind: letter
  title: inclShapeDefinition has no case for an open shape without included properties
  problem: >-
    The paper writes an optional value as `∅` when it is absent and as `{v}` when it is present, but
    the case meant for an absent set of included properties has `{∅}`. So an open shape written
    without that set has no stated included properties.
  examples: {age-that-is-no-number: fails}
  got: {z+incl-absent=unspecified: *printed}
  fix: incl-absent=empty
  paper: amended

inverse-rule:
  kind: defect
  title: The axiom for the inverse rule redefines the forward one
  problem: >-
    The declaration introduces `rule_inverse_triple_constraint`, but the equation below it names
    `rule_triple_constraint`. That relation is thus equal to two different sets, which makes the
    specification inconsistent, and the inverse rule is never defined.
  definitions: [rule_inverse_triple_constraint]
  paper: amended

matching-function:
  kind: defect
  title: Matching is not a function
  problem: >-
    `MatchingTriples` fixes its result through three implications, which apply when `X` is made of
    `p` and `C`. Nothing says that it is, so with any other `p` or `C` every set of triples is a
    result.
  definitions: [MatchingTriples, Matching]
  paper: amended

matching-total:
  kind: defect
  title: Matching is declared total, but has values only where TypingMap holds
  problem: >-
    `Matching` is declared as a total function on every graph and every member of `Typing`. Its
    definition includes `TypingMap`, so it has no value where the typing's domain is not the graph's
    nodes, and the declaration contradicts the definition.
  definitions: [Matching, TypingMap]
  paper: amended

allowed-range:
  kind: defect
  title: allowed yields blank nodes, which its declared range excludes
  problem: >-
    `allowed` is declared to give sets of literals and IRIs, yet for two of the node kinds it gives
    the blank nodes. No function meets both demands, unless there are no blank nodes.
  definitions: [allowed]
  paper: amended

split-at-index:
  kind: defect
  title: ElimExpr can have two results when a component is repeated
  problem: >-
    Four schemas split a sequence around the value of a component, not around its position. If the
    same expression stands elsewhere in the sequence the split can fall there, and then `elimExpr`
    or `reduceExpr` is not a function.
  definitions: [ElimExpr, ReduceSomeOf, ReduceOneOf, ReduceGroup]
  paper: amended

valid-typings:
  kind: defect
  title: validTypings may be empty
  problem: >-
    Each axiom says what must be true of a valid typing, and none says that a typing which meets the
    conditions is valid. The empty set satisfies them all, and under it no node has any shape.
  definitions: [validTypings]
  paper: amended
  draft:
    at: the definition of a valid typing
    lines: 817-866
    status: sound
    says: Being a definition, it makes the conditions sufficient.
  effect: The induction needs the replacement in [reduce-siblings](reduce-siblings.md).

extension-oracle:
  kind: defect
  title: The axiom for f says nothing
  problem: >-
    The axiom means to join two implications with a conjunction, but conjunction binds tighter. As
    parsed it constrains only a code that is both true and false, so it always holds, and `f` is not
    tied to `violatedBy`.
  definitions: [f]
  paper: amended
  draft:
    at: the declarative semantics, the paragraph on plugins
    lines: 772-775
    status: sound
    says: It gives the meaning of the two codes in words.
