"""One line on why a schema is ill-formed or ill-defined, for a verdict that is not explained."""

from shacl_oracle.core.errors import nearest
from shacl_oracle.core.model import Answer, Question
from shacl_oracle.evaluation.explain import Explainer
from shacl_spec.constraints import NodeKind
from shacl_spec.readings import Interpretation
from shacl_spec.wellformed import defs

_DATATYPES = ("string", "integer", "decimal", "double", "boolean", "date", "dateTime")


def of_the_schema(question: Question, reading: Interpretation, answer: Answer) -> str:
    explanation = Explainer(question, reading, None).explain(question.node, answer)
    faults = [*explanation.get("labels", ()), *explanation.get("cycles", ())]
    if not faults:
        return str(explanation["summary"])
    first = faults[0]
    hint = _hint(first["label"], question) if first.get("condition") == "SchemaRD" else ""
    return f"{first['message']}{hint}"


def _hint(label: str, question: Question) -> str:
    """A word that was not meant as a label, or a misspelt one, is read as a label with no rule."""
    meant = {
        **{name.casefold(): f"xsd:{name}" for name in _DATATYPES},
        **{kind.value.casefold(): kind.value for kind in NodeKind},
        "bnode": "blank",
        **{name.casefold(): name for name in sorted(defs(question.schema))},
    }
    near = nearest(label, meant, likeness=0.75)
    return f"; did you mean {meant[near]!r}?" if near else ""
