"""A closed shape also refuses incoming triples on properties that it does not mention.

In the draft, closing a shape limits only the triples that leave the node.
"""


def ClosedShapes_axiom(ctx: Context, r: RestDef) -> Truth:
    if isinstance(r.defT, close) and r.Rest_inc:
        return False
    return original.ClosedShapes_axiom(ctx, r)
