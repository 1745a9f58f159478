"""Why pairs fail together."""

from collections.abc import Sequence

from shacl_oracle.core.model import Json
from shacl_oracle.evaluation.explain.cause import Pair
from shacl_oracle.evaluation.explain.evidence import Evidence
from shacl_oracle.evaluation.explain.failure_trace import FailureTrace
from shacl_oracle.evaluation.explain.words import Words, headline
from shacl_spec.toolkit import ordered
from shacl_spec.welldefined import assert_, negate

_SHOWN = 10


def fail_together(
    evidence: Evidence, trace: FailureTrace, pairs: Sequence[Pair], words: Words
) -> Json:
    conflict = evidence.conflict(pairs)
    named = [*map(words.pair, words.some(conflict, "pairs"))]
    if len(conflict) == 1:
        alone = trace.follow(*conflict[0], words)
        return {**alone, "summary": f"One pair fails alone. {alone['summary']}", "conflict": named}
    shown = words.some(conflict, "typings", _SHOWN)
    typings = [
        evidence.without_probes(evidence.support([pair], Words({})).typing) for pair in shown
    ]
    said = {
        (u, verdict) for t in typings for u in t for verdict in t[u] if words.is_named(verdict.T)
    }
    disputed = [(u, v.T) for u, v in said if isinstance(v, negate) and (u, assert_(v.T)) in said]
    return {
        "summary": f"{headline(evidence.reading, conflict, False, words)} Each of them conforms "
        "alone, but valid typings cannot always be merged.",
        "causes": [],
        "conflict": named,
        "alone": [
            {**pair, "typing": words.typing(t)} for pair, t in zip(named, typings, strict=False)
        ],
        "disputed": [*map(words.pair, words.some(ordered(disputed), "claims"))],
    }
