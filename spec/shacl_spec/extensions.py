"""§3.39 and §5.13. What conditions in other languages answer."""

from enum import Enum

from shacl_spec.context import Context, wrappable
from shacl_spec.rdf import TERM, Graph, PointedGraph
from shacl_spec.syntax import ExtDefinition, ExtensionCondition, ExtLangName
from shacl_spec.toolkit import Conjuncts, conjunction


def violatedBy(ctx: Context, ec: ExtensionCondition, G: Graph, n: TERM) -> bool:
    """§3.39. Whether the pointed graph violates the condition."""
    # Departure: this is given, and we take the least set that the given `f` allows.
    lang, cond = ec
    violation = trueRC if ctx.reading.extension_true == "violated" else falseRC
    return PointedGraph(G, n) and f(ctx, lang, G, n, cond) is violation


class ReturnCode(Enum):
    """§5.13. What an extension language can answer."""

    trueRC = "true"
    falseRC = "false"
    errorRC = "error"
    undefinedRC = "undefined"


trueRC, falseRC, errorRC, undefinedRC = ReturnCode


@wrappable
def f(ctx: Context, lang: ExtLangName, G: Graph, n: TERM, cond: ExtDefinition) -> ReturnCode:
    """§5.13. Runs a condition at a node. It is given."""
    return ctx.given.f(lang, G, n, cond)


@conjunction
def f_axiom(ctx: Context, G: Graph, n: TERM, lang: ExtLangName, cond: ExtDefinition) -> Conjuncts:
    """§5.13. How `f` and `violatedBy` agree at a pointed graph. §3.39's prose has it reversed."""
    returnCode = f(ctx, lang, G, n, cond)
    # Departure: each implication is bracketed, because as printed the axiom is a tautology.
    if PointedGraph(G, n):
        if returnCode is trueRC:
            yield not violatedBy(ctx, (lang, cond), G, n)
        if returnCode is falseRC:
            yield violatedBy(ctx, (lang, cond), G, n)
