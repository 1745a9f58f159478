"""Says why a verdict is what it is, by calling the definitions again. docs/explanations.md has
the fields. Nothing here decides a verdict.
"""

from dataclasses import replace
from functools import cached_property

from shacl_oracle.core.interpretations import files_of
from shacl_oracle.core.limits import DEFAULT_BUDGET
from shacl_oracle.core.model import Answer, Json, Question
from shacl_oracle.evaluation import engines
from shacl_oracle.evaluation.engines import literal
from shacl_oracle.evaluation.explain import other_verdicts, own_reading
from shacl_oracle.evaluation.explain.certificate import certify
from shacl_oracle.evaluation.explain.evidence import Evidence, LiteralEvidence
from shacl_oracle.evaluation.explain.failure_trace import FailureTrace
from shacl_oracle.evaluation.explain.joint import fail_together
from shacl_oracle.evaluation.explain.solver_evidence import SolverEvidence
from shacl_oracle.evaluation.explain.words import Words, headline
from shacl_spec.rdf import TERM
from shacl_spec.readings import Interpretation
from shacl_spec.toolkit import OutOfBudget
from shacl_spec.typings import Typing

_EXTRA_EFFORT = 10
"""An explanation looks at more than the verdict needed, so it gets a larger budget."""
_NOT_BUILT = (
    "The verdict stands, but its explanation is too large to build, or needs a value that cannot "
    "be judged."
)


class Explainer:
    """Explains the verdicts on one schema and graph, sharing the work between nodes."""

    def __init__(self, question: Question, reading: Interpretation, budget: int | None) -> None:
        self._question = question
        self._reading = reading
        self._budget = budget
        self._steps = _EXTRA_EFFORT * max(budget or 0, DEFAULT_BUDGET)
        self._traces: dict[str, FailureTrace] = {}

    def explain(self, node: TERM, answer: Answer, certificate: bool = True) -> Json:
        """Without `certificate`, a `conforms` gets only its summary."""
        question = replace(self._question, node=node)
        words = Words(question.prefixes, question.origins)
        if answer.verdict == "conforms" and not certificate:
            return {
                "summary": headline(self._reading, [*dict.fromkeys(question.pairs)], True, words)
            }
        try:
            with literal.deep_stack():
                found = self._explain(question, answer, words)
        except (OutOfBudget, RecursionError):
            if answer.engine == "literal" and answer.verdict in ("conforms", "fails"):
                # The solver's evidence may need fewer values, if it has the same verdict.
                second = engines.answer(question, self._reading, self._budget, "solver")
                if second.verdict == answer.verdict:
                    return self.explain(node, second)
            found = {"summary": _NOT_BUILT}
            words.omitted["explanation"] = 1
        return {**found, **({"omitted": dict(words.omitted)} if words.omitted else {})}

    def release(self) -> None:
        """Lets the solver use its compiled schema for other graphs."""
        if "_solver" in vars(self):
            self._traces.pop("solver", None)
            vars(self).pop("_solver").release()

    def certified(self, node: TERM, engine: str) -> Typing | None:
        """The typing that the certificate shows, given that the node conforms."""
        pairs = replace(self._question, node=node).pairs
        evidence = self._solver if engine == "solver" else self._literal
        try:
            with literal.deep_stack():
                return evidence.support(list(dict.fromkeys(pairs)), Words({})).typing
        except (OutOfBudget, RecursionError):
            return None

    def _explain(self, question: Question, answer: Answer, words: Words) -> Json:
        if files_of(self._reading) and answer.verdict != "undecided":
            return own_reading.explain(question, answer, self._reading, self._steps, words)
        match answer.verdict:
            case "ill-formed":
                return other_verdicts.ill_formed(question.schema, words)
            case "ill-defined":
                return other_verdicts.ill_defined(question.schema, self._reading, words)
            case "undefined":
                return other_verdicts.undefined(question, answer, self._reading, self._steps, words)
            case "undecided":
                return other_verdicts.undecided(answer, self._budget)
        evidence = self._solver if answer.engine == "solver" else self._literal
        pairs = list(dict.fromkeys(question.pairs))
        if answer.verdict == "conforms":
            return certify(evidence, pairs, words)
        if answer.engine not in self._traces:
            self._traces[answer.engine] = FailureTrace(evidence)
        trace = self._traces[answer.engine]
        if len(pairs) > 1:
            return fail_together(evidence, trace, pairs, words)
        return trace.follow(question.node, question.shape, words)

    @cached_property
    def _literal(self) -> Evidence:
        return LiteralEvidence(self._question, self._reading, self._steps)

    @cached_property
    def _solver(self) -> SolverEvidence:
        return SolverEvidence(self._question, self._reading, self._steps)
