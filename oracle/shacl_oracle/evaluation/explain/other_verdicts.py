"""The four verdicts that are neither `conforms` nor `fails`."""

from collections import Counter
from itertools import groupby, islice

from shacl_oracle.core.limits import DEFAULT_BUDGET
from shacl_oracle.core.model import Answer, Json, Question
from shacl_oracle.evaluation.engines import literal
from shacl_oracle.evaluation.explain.cause import Declared
from shacl_oracle.evaluation.explain.cycles import OffendingCycle, offending_cycles, selected
from shacl_oracle.evaluation.explain.rule_parts import Part
from shacl_oracle.evaluation.explain.words import LIST_LIMIT, Words, located, shortened
from shacl_oracle.given import context
from shacl_spec.beyond.recursion import NONE_LEFT
from shacl_spec.readings import Interpretation
from shacl_spec.syntax import Schema, shapeLabel
from shacl_spec.toolkit import OutOfBudget, Undefined
from shacl_spec.verdict import decide
from shacl_spec.wellformed import defs, refsRule

_CYCLES_SOUGHT = 50


def ill_formed(schema: Schema, words: Words) -> Json:
    rules, defined = Counter(map(shapeLabel, schema)), defs(schema)
    missing = {T: shapeLabel(r) for r in schema[::-1] for T in refsRule(r) - defined}
    faults = [
        *([] if schema else [("", "Schema", "the schema has no rules")]),
        *((T, "SchemaUL", f"{T} has {n} rules") for T, n in rules.items() if n > 1),
        *(
            (T, "SchemaRD", f"{missing[T]} refers to {T}, which has no rule")
            for T in sorted(missing)
        ),
    ]
    return {
        "summary": "The schema is not in SchemaWF.",
        "labels": [
            {"label": label, "condition": condition, "message": message}
            for label, condition, message in words.some(faults, "labels")
        ],
    }


def ill_defined(schema: Schema, reading: Interpretation, words: Words) -> Json:
    found = list(islice(offending_cycles(schema, reading), _CYCLES_SOUGHT))
    # A probe's own references repeat what one of the user's says, unless it stands for a NOT.
    own = [c for c in found if c.clause == "inNeg" or _judges_triples(c.rule, words)] or found
    cycles = [_cycle(c, schema, reading, words) for c in words.some(own, "cycles", 10)]
    stratified = reading.well_definedness == "stratified"
    fault = "back to the rule that puts it there" if stratified else "to a cycle"
    return {
        "summary": f"The schema is not in SchemaWD: a label in negshapes leads {fault}.",
        "cycles": [*{str(cycle): cycle for cycle in cycles}.values()],
    }


def _judges_triples(label: str, words: Words) -> bool:
    return not words.origins or words.origins.labels[label].form == "shape"


def _cycle(found: OffendingCycle, schema: Schema, reading: Interpretation, words: Words) -> Json:
    walk, T = found.walk, words.name(found.label)
    entry = walk.index(walk[-1])
    named = [U for U in walk[entry:-1] if words.is_named(U)]
    labels = [next(same) for _, same in groupby(named, words.name)]
    labels += labels[:1]
    cycle = " -> ".join(map(words.name, labels[:LIST_LIMIT]))
    if reading.well_definedness == "stratified":
        sequel = f"and {T} leads back there: {cycle}"
    elif entry == 0:
        sequel = f"so {T} is in negshapes, and it lies on the cycle {cycle}"
    elif (reading.negshapes, reading.reachability) == ("reachable", "strict"):
        sequel = f"so all that {T} reaches is in negshapes, the cycle {cycle} included"
    else:
        sequel = f"so {T} is in negshapes, and it reaches the cycle {cycle}"
    part = _selecting(found, schema, reading, words)
    quote = words.quote(part)
    line = f" (line {quote.line}{f' of {quote.file}' * bool(quote.file)})" * bool(quote.line)
    line *= bool(words.shex)  # a rule of the notation is found by its label
    owner = Declared(part.origin.owner) if words.shex and part.origin else found.rule
    how = _clause(found.clause, part, reading, words)
    return {
        "label": words.shape(found.label),
        "rule": words.shape(owner),
        "clause": found.clause,
        "cycle": [*map(words.shape, words.some(labels, "labels"))],
        **located(quote),
        "message": f"{words.name(owner)}{line} refers to {T} {how}, {shortened(sequel)}",
    }


def _selecting(
    found: OffendingCycle, schema: Schema, reading: Interpretation, words: Words
) -> Part:
    """The triple constraint, or else the whole expression, that puts the label in `negshapes`."""
    d = next(d for T, d, _ in schema if found.rule == T)
    whole, ctx = Part(d.x, found.rule, words.origins), context(reading)
    constraints = (part for part in whole.within() if part.is_constraint)
    return next(
        (p for p in constraints if found.label in selected(ctx, d, p.x)[found.clause]), whole
    )


def _clause(clause: str, part: Part, reading: Interpretation, words: Words) -> str:
    if part.for_extra or (clause, reading.in_triple_constr) == ("inTripleConstr", "included"):
        return f"on an {'EXTRA' if words.shex else 'included'} property"
    if clause == "inNeg":
        return "under NOT" if words.shex else "in a negated shape constraint"
    if clause == "underOneOf":
        nested = reading.under_one_of == "nested-one-of"
        return "under a one-of" if nested else "under a choice at its root"
    one = reading.in_triple_constr == "card-one"
    return "in a constraint" + " with cardinality exactly 1" * one


_GAPS = {
    "t": "a typing covers only nodes(G), and the node is in no triple as subject or object",
    "wm": "the triple is not in Matching, so it has no witness",
    "incNeigh": "swapping the ends of a triple would make a literal its subject",
    "inclShapeDefinition": "the formula does not cover an open shape without an included set",
    "elimExpr": "ElimExpr has no binding that removes this branch",
    "replaceShape": "the reduced schema is not known to be well defined",
    "completeTypings": "no complete typing is left for this reading of recursion to choose",
}


def undefined(
    question: Question, answer: Answer, reading: Interpretation, steps: int, words: Words
) -> Json:
    q, ctx = question, literal.context(reading, steps)
    if answer.cause == NONE_LEFT:
        gap: object = NONE_LEFT
    else:  # the solver's other gaps are found before any typing is tried
        gap = decide(ctx, q.schema, q.graph, q.node, q.shape, q.also).cause
    if not isinstance(gap, Undefined):
        raise OutOfBudget("typings")
    argument = words.arguments(gap.argument)
    return {
        "summary": f"{gap.function}({argument}) has no value: {_GAPS[gap.function]}.",
        "function": gap.function,
        "argument": argument,
    }


def undecided(answer: Answer, budget: int | None) -> Json:
    reason = answer.reason or "the evaluation was abandoned"
    summary = f"{reason[0].upper()}{reason[1:]}. This says nothing about the semantics."
    if answer.needs_more_budget:
        summary += f" Try --budget {max(10 * (budget or DEFAULT_BUDGET), DEFAULT_BUDGET)}."
    return {"summary": summary, "budget": budget}
