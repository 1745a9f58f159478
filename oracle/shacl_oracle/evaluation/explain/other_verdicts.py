"""The four verdicts that are neither `conforms` nor `fails`."""

from collections import Counter

from shacl_oracle.core.limits import DEFAULT_BUDGET
from shacl_oracle.core.model import Answer, Json, Question
from shacl_oracle.evaluation.definitions.showing import text
from shacl_oracle.evaluation.engines import literal
from shacl_oracle.evaluation.explain.cycles import offending_cycles
from shacl_oracle.evaluation.explain.words import Words, shortened
from shacl_spec.beyond.recursion import NONE_LEFT
from shacl_spec.readings import Interpretation
from shacl_spec.syntax import Schema, shapeLabel
from shacl_spec.toolkit import OutOfBudget, Undefined
from shacl_spec.verdict import Outcome, decide
from shacl_spec.wellformed import defs, refsRule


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
    stratified = reading.well_definedness == "stratified"
    cycles = []
    for T, rule, clause, because, walk in offending_cycles(schema, reading):
        entry = walk.index(walk[-1])
        cycle = " -> ".join(walk[entry:])
        if stratified:
            sequel = f"and {T} leads back to that rule: {cycle}"
        elif entry == 0:
            sequel = f"so {T} is in negshapes, and it lies on the cycle {cycle}"
        elif (reading.negshapes, reading.reachability) == ("reachable", "strict"):
            sequel = f"so all that {T} reaches is in negshapes, the cycle {cycle} included"
        else:
            sequel = f"so {T} is in negshapes, and it reaches the cycle {cycle}"
        cycles.append(
            {
                "label": T,
                "rule": rule,
                "clause": clause,
                "cycle": words.some(walk[entry:], "labels"),
                "message": f"the rule for {rule} has {T} {because}, {shortened(sequel)}",
            }
        )
    fault = "back to the rule that puts it there" if stratified else "to a cycle"
    return {
        "summary": f"The schema is not in SchemaWD: a label in negshapes leads {fault}.",
        "cycles": words.some(cycles, "cycles", 10),
    }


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
    if answer.reason == literal.reason(Outcome("undefined", NONE_LEFT)):
        gap: object = NONE_LEFT
    else:  # the solver's other gaps are found before any typing is tried
        gap = decide(ctx, q.schema, q.graph, q.node, q.shape, q.also).cause
    if not isinstance(gap, Undefined):
        raise OutOfBudget("typings")
    argument = ", ".join(shortened(text(part, words)) for part in gap.argument)
    return {
        "summary": f"{gap.function}({argument}) has no value: {_GAPS[gap.function]}.",
        "function": gap.function,
        "argument": argument,
    }


def undecided(answer: Answer, budget: int | None) -> Json:
    reason = answer.reason or "the evaluation was abandoned"
    summary = f"{reason[0].upper()}{reason[1:]}. This says nothing about the semantics."
    if "--budget" in reason:
        summary += f" Try --budget {max(10 * (budget or DEFAULT_BUDGET), DEFAULT_BUDGET)}."
    return {"summary": summary, "budget": budget}
