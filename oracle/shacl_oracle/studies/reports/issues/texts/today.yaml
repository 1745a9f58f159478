# The reports on today's ShEx and SHACL. ../prose.py describes the keys.

shex-extra:
  kind: live
  headline: 3
  title: ShEx's editor's draft admits recursion through EXTRA, which breaks its typings
  problem: >-
    The clause that makes a reference on an EXTRA predicate a negated one has been commented out of
    the editor's draft of ShEx, whose own example still calls such recursion illegal. Without the
    clause two correct typings can have a union that is not correct, and within a cycle of
    references ShEx validates against that union.
  known: >-
    The inconsistency is already known in the ShEx specification's repository, where a
    [proposal](https://github.com/shexSpec/spec/blob/8abc6a0401fc46c2eb13231950bb88cb2e03def8/proposals/extra-stratification-proposal.md)
    notes it. This report adds examples, and a wording for the clause should it be restored.
  examples:
    one-record-of-two: ill-defined
    the-other-record-of-two: ill-defined
    both-records-together: ill-defined
  variants:
    - says: The EXTRA can also stand on a nested shape, while the labelled one has none.
      examples:
        one-record-through-a-link: ill-defined
        the-other-record-through-a-link: ill-defined
        both-records-through-a-link: ill-defined
    - says: Or one shape can have the EXTRA and inherit the constraint from another.
      examples:
        one-record-by-inheritance: ill-defined
        the-other-record-by-inheritance: ill-defined
        both-records-by-inheritance: ill-defined
  got: {shex-2+in-triple-constr=never+recursion=brave: Without the clause}
  fix: in-triple-constr=included
  cause: >-
    The verdicts come from the oracle's model of the text, not from a ShEx validator, and `conforms`
    means that some correct typing has what is asked. EXTRA tolerates only the triples that match no
    constraint, so calling one more node a record can break another's claim to be one: it is a
    negation. The 2015 draft's editor counted such references as negated on 10 November 2015
    (`w3c/data-shapes`, commit 58b2b7d), and commenting the clause out undoes that.
  shex:
    at: the section Negation Requirement, the definition of a negated reference
    lines: 2759
    status: commented-out
    edit: Replace the definition with
    text: >-
      A reference from s1 to l2 is negated if it stands under an odd number of ShapeNot, or if there
      are a Shape sh and a triple constraint tc of sh such that tc.predicate is listed in sh.extra
      and the reference stands, at any depth, in tc.valueExpr.

      The triple constraints of a Shape are those of its own expression, those that it includes by
      reference, and those of every shape that it extends, directly or not. Here sh is s1 or any
      Shape nested in it, at any depth, even by way of an included or inherited constraint. A
      reference in such a constraint counts as a reference from s1.
  effect: >-
    The proposal would resolve the inconsistency the other way, by changing which triples EXTRA
    tolerates. The examples show only that the text cannot stay as it is. shacl-oracle's source has
    the proposal's option A as a reading, in `examples/readings/permissive_extra.py`, so the two
    remedies can be compared.

recursion:
  kind: live
  title: Brave and cautious validation are not the greatest and least fixed points
  problem: >-
    A proposal for recursion in SHACL calls the greatest fixed point "brave" and the least
    "cautious", where those words usually mean true in some consistent assignment and true in all of
    them. The two senses agree without negation, but can part as soon as one shape negates a recursive
    one.
  examples: {firms-that-own-each-other: fails, payment-to-one-of-those-firms: conforms}
  got:
    shex-2+recursion=brave: "Brave: in some assignment"
    shex-2: Greatest fixed point
    shex-2+recursion=cautious: "Cautious: in all assignments"
    shex-2+recursion=least: Least fixed point
  definitions: []
  contrasts:
    - [shex-2+recursion=brave, shex-2]
    - [shex-2+recursion=cautious, shex-2+recursion=least]
  cause: >-
    Two assignments are consistent: both firms are sanctioned, or neither is. Brave validation takes
    whichever suits the question, so it finds the firm sanctioned and the payment good. Cautious
    validation finds neither. A fixed point settles the cycle once, and the negation then follows
    it. The author of this schema means the least one. The example is in the notation of the 2015
    draft, since the oracle does not read today's SHACL, where `!` would be `sh:not`.
  shacl:
    at: >-
      the summary and the table of fragments in issue 1199, which pair "cautious" with the least
      fixed point and "brave" with the greatest
    status: proposed
    edit: >-
      Keep to the names `sh:LeastFixedPoint` and `sh:GreatestFixedPoint`, which the proposal's text
      for the specification already has, and add
    text: >-
      The least and the greatest fixed point are not cautious and brave validation in the sense of
      "in every fixed point" and "in some fixed point". They coincide with those in the positive
      fragment, and can differ from them where a shape negates a recursive shape.
  known: >-
    The proposal's author knows the distinction, and uses "brave" and "cautious" in the
    standard sense in [issue 565](https://github.com/w3c/data-shapes/issues/565). This report is
    only about the wording of issue 1199.
  effect: >-
    The proposal keeps `sh:not` out of its recursive fragment, and as long as no shape negates a
    recursive one its names do no harm. They would mislead wherever a negation may stand above a
    cycle, as it may in ShEx 2, which takes the greatest fixed point.
