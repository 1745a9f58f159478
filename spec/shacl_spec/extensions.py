"""§3.39 and §5.13. Conditions written in other languages."""

from enum import Enum

from shacl_spec.context import Context, cached
from shacl_spec.rdf import TERM, Graph
from shacl_spec.syntax import ExtDefinition, ExtensionCondition, ExtLangName, Rule, extConds


class ReturnCode(Enum):
    """§5.13. What an extension language can answer."""

    trueRC = "true"
    falseRC = "false"
    errorRC = "error"
    undefinedRC = "undefined"


trueRC, falseRC, errorRC, undefinedRC = ReturnCode


@cached
def f(ctx: Context, lang: ExtLangName, G: Graph, n: TERM, cond: ExtDefinition) -> ReturnCode:
    """§5.13. Runs a condition at a node. It is given."""
    return ctx.given.f(lang, G, n, cond)


def violatedBy(ctx: Context, ec: ExtensionCondition, G: Graph, n: TERM) -> bool:
    """§3.39. Whether n violates the condition, by the axiom of `f` with its brackets restored."""
    lang, cond = ec
    violation = trueRC if ctx.reading.extension_true == "violated" else falseRC
    return f(ctx, lang, G, n, cond) is violation


def ExtensionConditions(ctx: Context, G: Graph, n: TERM, ruleT: Rule) -> bool:
    """§5.13. Whether every extension condition of the rule lets n pass."""

    def passes(lang: ExtLangName, cond: ExtDefinition) -> bool:
        code = f(ctx, lang, G, n, cond)
        if code is undefinedRC:
            return ctx.reading.extension_undefined == "passes"
        return code is not errorRC and not violatedBy(ctx, (lang, cond), G, n)

    return all(passes(lang, cond) for lang, cond in extConds(ruleT))
