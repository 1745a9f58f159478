# The reports on the draft. ../prose.py describes the keys, and checks.py what the build holds them to.

negation:
  kind: wrong
  headline: 1
  title: A negated shape constraint accepts nodes that have the shape
  problem: >-
    The draft validates with a typing, which labels each node with shapes that it has (`T`) or lacks
    (`!T`), and it allows `!T` wherever `T` would make the typing invalid, even when the only reason
    is that another node relies on that `!T`. So `p::!T` supplies its own justification, and accepts
    a value that has the shape `T`.
  examples: {reviewer-wrote-the-paper: fails}
  got: {draft-2015-11: The draft}
  fix: negation=local
  cause: >-
    Put `Paper` on the paper and `!Author` on Ada. Changing `!Author` to `Author` would break
    `Paper`, so the changed typing is invalid, and that is all that `!Author` needs.
  draft:
    at: the definition of a valid typing, the item on negated labels
    lines: 820
    status: open
    edit: Replace that item with
    text: >-
      for each negated label !T in t(n), the numbered conditions of the next item cannot be met for
      T at n under t, and
  effect: >-
    The new item is not circular. Of `t`, the conditions for `T` consult only the labels that `T`
    refers to, and in a well-defined schema those lead to no cycle. The item on rule-one-of asks
    about a smaller schema, as it did before.

one-of:
  kind: wrong
  headline: 2
  title: One-of accepts a node when three branches hold
  problem: >-
    One-of should hold when exactly one branch does, which the draft tests by asking the node to
    fail the schema without the chosen branch. That schema has a one-of of its own, so two true
    branches are rejected but three are accepted.
  examples: {age-in-two-of-three-bands: fails, age-in-all-three-bands: fails}
  got: {draft-2015-11: The draft}
  fix: one-of=exactly-one
  cause: >-
    Choose any band for Ada and remove it. She is in both of the bands that remain, so she fails the
    reduced schema, and the draft takes that as proof that the chosen band was her only one.
  draft:
    at: the definition of a valid typing, condition 6, the item on rule-one-of
    lines: 855
    status: open
    edit: Drop the reduced schema from the notations, and replace that item with
    text: >-
      wherever the proof tree applies rule-one-of to a set of triples Neigh, no other branch of that
      one-of has a proof tree over Neigh that meets this item and, on the triples of Neigh, the two
      items before it, and
  effect: >-
    Make this replacement together with the one in [negation](negation.md). Alone it can accept a
    node that meets both branches of `p::T @ p::U`, because a typing may then put `!U` on a value
    that has `U`. It also accepts nodes that the draft rejects: removing a branch can remove a
    property from an open shape, which then ignores the very triples that the branch took. A branch
    now counts only if it accounts for the same triples as the chosen one, so it is not enough that
    it would hold as an open shape of its own.

one-of-in-repeat:
  kind: wrong
  title: A one-of inside a repetition can reject a node whose iterations each take one branch
  problem: >-
    The iterations of a repetition share one expression, so removing the branch that one of them
    took removes it from all. The reduced schema then no longer asks whether that iteration had a
    second branch.
  examples: {each-contact-is-email-or-phone: conforms}
  got: {draft-2015-11: The draft}
  fix: one-of-in-repeat=own-triples
  cause: >-
    Without the `:email` branch the shape no longer mentions `:email`, and being open it ignores
    that triple. Ada's phone number satisfies what is left, so the draft concludes that a second
    branch holds.
  draft:
    at: the reduced schema in the notations, and the item on rule-one-of in the definition of a valid typing
    lines: 855
    status: open
    edit: Add to the item on rule-one-of
    text: >-
      If r lies below an application of rule-repeat, no schema is reduced. Instead, with Neigh the
      set of triples at r, no other branch may have a proof tree over Neigh in which the triples
      meet the two items before this one and every one-of passes this same test.
  effect: >-
    The replacement in [one-of](one-of.md) judges every one-of this way, and makes this one
    unnecessary.

required-shapes:
  kind: wrong
  headline: 4
  title: Nodes that each conform can fail together
  problem: >-
    The draft asks for one valid typing, a labelling of nodes with shapes, that covers all the
    required shapes, and its valid typings can contradict each other. So a validator that checks the
    required nodes one at a time accepts graphs that the draft rejects.
  examples:
    speaker-is-a-member: conforms
    auditor-is-a-member: fails
    speaker-and-auditor-together: fails
  got: {draft-2015-11: The draft}
  needs: [negation]
  cause: >-
    The club passes alone because the draft lets a typing put `!Member` on a member, as
    [negation](negation.md) shows. The talk passes in another typing, which puts `Member` there.
    There is also a slip: `requiredshapes(n)` and `t(n)` are both sets of labels, so the `∈` between
    them should be `⊆`. We read it so.
  draft:
    at: the section on validating a graph against required shapes, which the paper leaves out
    lines: 925-940
    status: open
    edit: >-
      Make the replacement for negation. To mend the slip, replace the section's second paragraph
      with
    text: >-
      A graph meets requiredshapes if there is one valid typing t with requiredshapes(n) ⊆ t(n) at
      every node n to which the mapping gives labels.
  effect: >-
    Once negation is repaired, all valid typings agree on the labels of `negshapes`, and their union
    is valid. Nodes can then be checked one at a time. This is argued in
    [complexity](complexity.md), and is not formally proved.

complexity:
  kind: wrong
  headline: 5
  title: Conformance is NP-hard in the size of the graph
  problem: >-
    The paper ends by leaving open whether the draft's definitions can be computed efficiently.
    Unless P = NP they cannot, since one fixed schema with no recursion accepts the graph of a
    propositional formula exactly when the formula is satisfiable.
  examples: {clause-wants-a-variable-false: fails}
  got: {draft-2015-11: The draft}
  needs: [negation, one-of]
  cause: >-
    Write a formula in conjunctive normal form as a graph: `:clause` links it to each clause, and
    `:pos` or `:neg` links a clause to each of its variables. The draft lets a typing put `!IsTrue`
    wherever an assertion relies on it, as [negation](negation.md) shows. So choosing
    `IsTrue` or `!IsTrue` at each variable is choosing a truth assignment, and `Clause` holds where that
    assignment makes a literal true.
  draft:
    at: the definition of a valid typing
    lines: 817-866
    status: open
    edit: Make the replacements for negation and one-of, and then add after the definition
    text: >-
      For a fixed schema, conformance can be decided in time polynomial in the size of the graph,
      provided that value constraints and extension conditions can.
  section: "7"
  effect: >-
    The polynomial bound is argued, not measured. After those replacements the labels of `negshapes`
    have one value at each node, which is found from the bottom up because they lead to no cycle.
    Every other reference is monotone. So assert all other labels everywhere and withdraw those
    whose conditions fail, until none does: that takes at most one round for each pair of node and
    label. At a node, a fixed expression sorts the triples into a fixed number of kinds, and whether
    a part of it holds depends only on how many it takes of each kind. There are polynomially many
    such counts.

some-of-rejects-both:
  kind: surprise
  title: Some-of rejects a node that meets both branches
  problem: >-
    The draft introduces some-of as allowing several branches to hold. But every triple that matches
    a constraint of the shape must be taken, and rule-some-of hands them all to one branch, so
    branches on different properties exclude each other.
  examples: {contact-with-email-and-phone: conforms}
  got: {draft-2015-11: The draft}
  rewritten: contact-with-email-and-phone-repeated
  definitions: [RuleSomeOf, MatchingDef]
  draft:
    at: the abstract syntax, the sentence that introduces some-of
    lines: 341
    status: open
    edit: Make the sentence say what the semantics does
    text: >-
      A some-of shape holds when one of its sub-expressions accounts for all the triples that the
      some-of is given. Others may account for those same triples too. To let several
      sub-expressions share the triples between them, repeat the some-of.

unused-branch-bans-its-property:
  kind: surprise
  title: One-of rejects a node that meets exactly one branch
  problem: >-
    An open shape ignores the properties that it does not mention, and a branch that the proof does
    not use still mentions its own. So the very triple that makes such a branch fail can make the
    whole shape fail.
  examples: {contact-with-a-numeric-phone: conforms}
  got: {draft-2015-11: The draft}
  rewritten: contact-with-a-numeric-phone-included
  definitions: [RestDef, OpenShapes]
  draft:
    at: the abstract syntax, the sentence that introduces one-of, against conditions 2 and 5 of a valid typing
    lines: 342
    status: open
    edit: Add after that sentence
    text: >-
      If any sub-expression has a triple constraint on a property, each outgoing triple with that
      property must meet some triple constraint of the shape, whichever sub-expression is chosen.
      This is waived only where the shape is open and includes the property.

negated-constraint-bans-the-property:
  kind: surprise
  title: A negated triple constraint bans every value of its property
  problem: >-
    `!p::C` is short for `p::C[0;0]`, so it makes the shape mention `p`. A value outside `C` then
    matches nothing and is not tolerated, so on its own the constraint bans the property, whatever
    `C` says.
  examples: {article-is-not-retracted: conforms}
  got: {draft-2015-11: The draft}
  rewritten: article-is-not-retracted-included
  definitions: [NegatedTripleConstraint, OpenShapes]
  draft:
    at: the declarative semantics, the opening paragraph on negated triple constraints
    lines: 707-710
    status: open
    edit: Add to that paragraph
    text: >-
      The constraint !p::C mentions p like any other. To forbid the values in C and allow the rest,
      use an open shape that includes p. If C is a shape constraint, including p puts its labels in
      negshapes(S), so they must lead to no cycle.

unmatched-incoming:
  kind: surprise
  formerly: unmatched-incoming-triple-is-fatal
  title: No shape can tolerate an unmatched incoming triple on a property that it constrains inversely
  problem: >-
    Once a shape has `^p::C`, every subject that points at the node with `p` must meet one of the
    shape's inverse constraints. Listing `p` among the included properties does not relax this,
    because they cover outgoing triples only.
  examples: {paper-also-cited-by-a-blog: conforms}
  got: {draft-2015-11: The draft}
  fix: unmatched-incoming=ignored
  draft:
    at: the definition of a valid typing, conditions 1 to 5
    lines: 826-846
    status: deliberate
    edit: To follow ShEx 2, add after the numbered conditions
    text: >-
      It is enough that these conditions hold once some of the incoming triples of n are set aside,
      both from inc(G, n) and from each Matching(n, t, X).
  effect: >-
    There is a price. Triples that match may be set aside too, so a maximum on an inverse constraint
    no longer rejects a node for having too many. Under the text as it stands, an author can give
    the other triples a constraint to match, by adding `^:cites::Any[0;*]` to the shape, with `Any =
    open emptyshape`.

value-priority:
  kind: surprise
  formerly: value-priority-crosses-branches
  title: A value constraint in an unused branch blocks the branch that holds
  problem: >-
    A shape constraint may not take a triple that matches a value constraint anywhere in the shape,
    even in a branch that the proof does not use. So adding an alternative to a some-of can turn a
    conforming node into a failing one.
  examples: {author-is-a-person-with-an-iri: conforms}
  got: {draft-2015-11: The draft}
  fix: value-priority=none
  cause: >-
    The first branch fails for want of an ORCID. The second may not take the `:author` triple,
    because it matches `:author::iri` in the first.
  draft:
    at: the definition of a valid typing, condition 6, the item on outgoing triples
    lines: 850
    status: deliberate
    edit: To follow ShEx 2, replace that item with
    text: each outgoing triple x in Matching belongs to Matching(n, t, wm(x)), and

focus:
  kind: surprise
  formerly: focus-outside-the-graph
  title: A node that is in no triple has no verdict
  problem: >-
    A typing covers the nodes of the graph and nothing else, so no other node can be asked about. A
    resource whose properties are all optional loses its verdict when its last triple is deleted.
  examples: {profile-with-nothing-filled-in: conforms}
  got: {draft-2015-11: The draft}
  fix: focus=any
  draft:
    at: the definition of a typing
    lines: 783
    status: open
    edit: To follow ShEx 2, add before it
    text: >-
      In this definition the nodes of G are its subjects, its objects and the nodes whose shapes are
      asked about. A node that is in no triple has empty neighbourhoods.

well-definedness:
  kind: surprise
  title: A recursive shape cannot be negated, even from outside its cycle
  problem: >-
    A schema is refused if a negated label leads to any cycle of references. That rules out negation
    within a cycle, and also the plain case of negating a recursive shape from outside it, which
    ShEx 2 allows.
  examples: {auditor-is-no-employee: conforms}
  got: {draft-2015-11: The draft}
  fix: well-definedness=stratified
  draft:
    at: the definition of a well-defined schema
    lines: 692-694
    status: deliberate
    edit: To follow ShEx 2, replace it with
    text: >-
      A schema S is well defined unless, for some labels T1 and T, dep-graph(S) has a path from T to
      T1, and expr(T1, S) itself has T in a negated shape constraint, under a one-of, or in a
      constraint whose property is in incl(T1, S).
  effect: >-
    Do not make this change alone. It needs the replacement in [negation](negation.md), and a
    choice of fixed point, since a negated label may now lie on a cycle on which several typings
    are consistent: see [recursion](recursion.md).

reachability:
  kind: letter
  title: dep-subgraph does not say whether a label reaches itself
  problem: >-
    The draft builds `negshapes` from the labels that a negated label can reach, and calls this
    reachability classical without saying whether a path of no edges counts. If it does not, as the
    paper reads it, a negated label on no cycle can be missing from `negshapes`, and then no value
    meets `p::!T`.
  examples: {reviewer-wrote-nothing: conforms}
  got: {draft-2015-11+reachability=strict: "The draft, if a path needs an edge"}
  fix: reachability=reflexive
  draft:
    at: the notations, dep-subgraph
    lines: 646-649
    status: open
    edit: Replace the entry with
    text: >-
      the sub-graph of dep-graph(S) induced by T and by every label to which a path leads from T
  effect: >-
    The paper leaves `T` out, and escapes the consequence because its `negshapes` does not use the
    subgraphs: see [negshapes](negshapes.md).

both-verdicts:
  kind: letter
  title: A typing is not told to keep T and !T apart
  problem: >-
    For each label `T` of `negshapes`, a typing must give each node either `T` or `!T`, and the
    paper has to infer that it may not give both. If it may, one node can count as having a shape
    and as lacking it.
  examples: {author-reviews-her-own-paper: fails}
  got: {draft-2015-11+both-verdicts=allowed: "The draft, if both are allowed"}
  fix: both-verdicts=excluded
  draft:
    at: the definition of a typing
    lines: 783
    status: open
    edit: Replace its last clause with
    text: t(n) holds exactly one of T and !T.

out-triples:
  kind: letter
  title: rule-triple-constraint may count one triple several times
  problem: >-
    The draft's inference rule lists `k` outgoing triples and holds `k` against the cardinality,
    without saying that they differ. One triple, listed often enough, then meets any minimum.
  examples: {contract-with-one-signature: fails}
  got: {draft-2015-11+out-triples=repeatable: The rule as drawn}
  fix: out-triples=distinct
  draft:
    at: the inference rules, rule-triple-constraint
    lines: 757
    status: picture
    edit: &side Add this side condition to the rule
    text: the k triples are pairwise distinct
  effect: &counts The definition in words, above the picture, already counts the members of the set.

inc-triples:
  kind: letter
  title: rule-inverse-triple-constraint may count one triple several times
  problem: >-
    The draft's inference rule lists `k` incoming triples and holds `k` against the cardinality,
    without saying that they differ. One triple, listed often enough, then meets any minimum.
  examples: {paper-with-one-reviewer: fails}
  got: {draft-2015-11+inc-triples=repeatable: The rule as drawn}
  fix: inc-triples=distinct
  draft:
    at: the inference rules, rule-inverse-triple-constraint
    lines: 757
    status: picture
    edit: *side
    text: the k triples are pairwise distinct
  effect: *counts

group-disjoint:
  kind: letter
  title: rule-group asks each part to be disjoint from itself
  problem: >-
    The draft's inference rule wants parts `i` and `j` of a group to share no triple, without saying
    that `i` and `j` differ. That makes every part empty, so a group can take no triples at all.
  examples: {person-with-name-and-email: conforms}
  got: {draft-2015-11+group-disjoint=all-pairs: The rule as drawn}
  fix: group-disjoint=distinct-pairs
  draft:
    at: the inference rules, rule-group
    lines: 757
    status: picture
    edit: &disjoint Replace the rule's condition of disjointness with
    text: &pairwise Neighᵢ ∩ Neighⱼ = ∅ whenever 1 ≤ i < j ≤ k
  effect: &parts The definition in words, above the picture, already speaks of disjoint sets.

repeat-disjoint:
  kind: letter
  title: rule-repeat asks each iteration to be disjoint from itself
  problem: >-
    The draft's inference rule wants iterations `i` and `j` of a repetition to share no triple,
    without saying that `i` and `j` differ. That makes every iteration empty, so a repetition can
    take no triples at all.
  examples: {contact-with-one-phone: conforms}
  got: {draft-2015-11+repeat-disjoint=all-pairs: The rule as drawn}
  fix: repeat-disjoint=distinct-pairs
  draft:
    at: the inference rules, rule-repeat
    lines: 757
    status: picture
    edit: *disjoint
    text: *pairwise
  effect: *parts

one-of-singleton:
  kind: letter
  title: A one-of with one component has no reduced schema
  problem: >-
    Exclusivity is tested by removing the chosen branch, and the grammar has no one-of without
    branches. This is more than an edge case, because reducing a one-of of two leaves a one-of of
    one, which is then judged in its turn.
  examples: {age-in-both-bands: fails}
  got: {draft-2015-11+one-of-singleton=reduced: "The draft, if every one-of is reduced"}
  fix: one-of-singleton=exempt
  draft:
    at: the definition of a valid typing, condition 6, the item on rule-one-of
    lines: 855
    status: open
    edit: Add to that item
    text: This applies only where the one-of at r has two or more sub-expressions.

extension-true:
  kind: letter
  title: An extension that returns true is both satisfied and violated
  problem: >-
    Where the draft introduces extension conditions, true means that the node breaks the condition,
    and in its semantics true lets the node pass. Validators that follow different passages give
    opposite verdicts.
  examples: {adult-by-a-query: conforms}
  got: {draft-2015-11+extension-true=violated: "The draft, by its abstract syntax"}
  fix: extension-true=satisfied
  definitions: [violatedBy, f]
  draft:
    at: the abstract syntax, the paragraph on extension conditions, against condition 7 of a valid typing
    lines: 354-355
    status: open
    edit: Replace the second sentence of that paragraph with
    text: >-
      A condition names a language (ExtLangName) and defines a Boolean function in it
      (ExtDefinition). The function returns true when the focus node meets the condition, and false
      when it does not.

extension-undefined:
  kind: letter
  title: The verdict on an unknown extension language is left to configuration
  problem: >-
    A condition in an unsupported language passes by default, but the draft lets a validator be set
    otherwise. Two correct validators can then disagree on a node, and a test suite cannot state the
    verdict without stating the setting.
  examples: {checksum-in-an-unknown-language: conforms}
  got: {draft-2015-11+extension-undefined=fails: "The draft, with the other setting"}
  fix: extension-undefined=passes
  draft:
    at: the declarative semantics, the paragraph on plugins
    lines: 772-775
    status: deliberate
    edit: Replace its last sentence with
    text: >-
      A condition in an unsupported language does not affect the verdict. A validator should report
      each condition that it left unevaluated.

matches:
  kind: harmless
  title: A triple matches a value constraint whatever its object
  problem: >-
    The draft's test of whether a triple matches a constraint is meant to put off shape constraints
    until a typing is at hand, but it ignores value constraints too. This is harmless, because the
    witness condition checks the values later and one good proof tree is enough.
  examples: {book-with-two-identifiers: conforms}
  got: {draft-2015-11: The draft}
  fix: matches=value
  contrasts:
    - [draft-2015-11+proof-trees=every, draft-2015-11+matches=value+proof-trees=every]
  draft:
    at: the definition of a triple matching a constraint
    lines: 718-723
    status: open
    edit: Add to the case of an outgoing triple
    text: If C is a value constraint, u must also be in allowed(C).
  effect: >-
    It would matter if every proof tree had to be good, as the paper's formulas ask: see
    [proof-trees](proof-trees.md).

extension-focus:
  kind: defect
  title: The draft's extension oracle takes only IRIs
  problem: >-
    The draft's oracle for an extension language takes the focus node as an IRI, but a typing also
    gives shapes to blank nodes and literals. At those an extension condition has no value, and the
    paper's `f` widens the argument to any term without remark.
  definitions: [f]
  draft:
    at: the declarative semantics, the paragraph on plugins
    lines: 772-775
    status: open
    edit: Describe the oracle's arguments as
    text: a graph, a focus node that may be any RDF term, and the text of the condition

negated-conjunction:
  kind: defect
  title: The grammar cannot derive a negated conjunction
  problem: >-
    In the production for a shape constraint, the optional `!` belongs to the first alternative
    only, which is the disjunction. So the grammar cannot say that a value must not be both a
    student and an employee, although the semantics and the paper's `nand` give that a meaning.
  definitions: [ShapeConstr]
  draft:
    at: the abstract syntax, the production for ShapeConstr
    lines: 320
    status: open
    edit: Replace the production with
    formula: ShapeConstr ::= ('!')? (DisjShapeConstr | ConjShapeConstraint)
