"""Any triple on an included property may be left unmatched, even one that a constraint could take.

In the draft, as with EXTRA in ShEx 2.1, only a triple that meets no constraint may be left over.
This is option A of proposals/extra-stratification-proposal.md in the repository shexSpec/spec.
No reference on an included property then hides a negation, so try it with in-triple-constr=never.
"""


@schema
class MatchingDef(MatchingOpenRest):
    """A triple that a constraint could take must be taken, unless its property is included."""

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        G, S, t, n, T = self.G, self.S, self.t, self.n, self.T
        takeable = union(Matching(ctx, G, n, t, X, S) for X in self.Xs)
        yield self.MatchingNeigh <= takeable
        yield forall(
            isinstance(x, out) and member(predicate(x.t), incl(ctx, T, S))
            for x in ordered(takeable - self.MatchingNeigh)
        )
