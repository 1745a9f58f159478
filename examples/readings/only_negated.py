"""negshapes holds only the labels that stand under a negation.

The paper adds those under a one-of and those in certain triple constraints. Without them, more
recursive schemas are well defined, but a typing may then leave out a label to dodge a constraint.
"""


def negshapes(ctx: Context, S: Schema) -> frozenset[ShapeLabel]:
    return inNeg(S)
