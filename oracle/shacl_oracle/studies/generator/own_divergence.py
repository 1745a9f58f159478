"""From a user's own schema and graph to a small case on which two interpretations differ."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from shacl_oracle.core.batches import QuestionBatch, VerdictMatrix, ranked
from shacl_oracle.core.interpretations import parse_interpretation
from shacl_oracle.core.model import Case, Question, diverge
from shacl_oracle.core.parallel import activity
from shacl_oracle.evaluation import engines, results
from shacl_oracle.formats.output import terminal
from shacl_oracle.formats.output.cases import case_id, texts_of
from shacl_oracle.formats.output.files import file_stems
from shacl_oracle.formats.output.tables import counted, table, to_json, visible
from shacl_oracle.formats.shex.probes import PROBE, combination
from shacl_oracle.studies.generator.cutting import cut_down
from shacl_oracle.studies.generator.rewriting import one_by_one
from shacl_oracle.studies.generator.witnesses import recorded, show_asked
from shacl_spec.constraints import ShapeConstr

_PAIRS_TRIED = 10
_PROBES = "The probe stands for ShEx's AND, OR or NOT, which the draft allows only after a triple."


@dataclass(frozen=True)
class Shrunk:
    matrix: VerdictMatrix
    """The verdicts on all that the user asked."""
    case: Case | None = None


def shrunk(
    batch: QuestionBatch, names: Sequence[str], budget: int | None, progress: bool = False
) -> Shrunk:
    """Of several rows, the first with the most telling pattern of verdicts is cut down."""
    matrix = results.answered(batch, names, results.Settings(budget, progress=progress))
    patterns = matrix.patterns()
    pattern = next((p for p in ranked(patterns) if diverge(*p)), None)
    if pattern is None:
        return Shrunk(matrix)
    a, b = map(parse_interpretation, names)
    with activity(progress) as shown:
        shown.doing = "Cutting the question down"
        question = _plainest(
            _question(batch, patterns.index(pattern)),
            lambda q: tuple(engines.answer(q, side, budget).verdict for side in (a, b)) == pattern,
        )
        small = cut_down(question, a, b, budget)
    if small is None:  # asked on its own, the pair ran out of budget
        return Shrunk(matrix)
    id = case_id(file_stems([small.shape])[0].lower(), small, *names)
    why = f"Cut down from a question on which {' and '.join(names)} differ."
    case = recorded(id, small, names, why + f" {_PROBES}" * _probed(small), (), "auto")
    expect = {**case.expect, **dict(zip(names, pattern, strict=True))}  # within the user's budget
    return Shrunk(matrix, replace(case, expect=expect))


def _question(batch: QuestionBatch, row: int) -> Question:
    group = next(group for group in batch.groups if row in group.rows)
    return replace(group.question, node=group.nodes[group.rows.index(row)])


def _plainest(q: Question, diverges: Callable[[Question], bool]) -> Question:
    seen = {q}
    while plainer := next((p for p in _plainer(q) if p not in seen and diverges(p)), None):
        seen.add(q := plainer)
    return q


def _plainer(q: Question) -> Iterator[Question]:
    """Each part of a ShEx AND or OR on its own, in the user's graph if it needs no probe."""
    if not _probed(q):
        return
    if q.also:
        yield from islice(one_by_one(q), _PAIRS_TRIED)
    else:
        combined = combination(q.schema, q.shape)
        own = frozenset(t for t in q.graph if not t[1][0].startswith(PROBE))
        for label in combined.Ts if isinstance(combined, ShapeConstr) else [q.shape]:
            yield replace(q, shape=label, graph=q.graph if combination(q.schema, label) else own)


def _probed(q: Question) -> bool:
    return any(p[0].startswith(PROBE) for _, p, _ in q.graph)


def show_shrunk(found: Shrunk, format: str) -> str:
    names, case = found.matrix.names, found.case
    if case is None:
        return _no_divergence(found.matrix, format)
    verdicts = {name: case.expect[name] for name in names}
    if format == "json":
        return to_json({"found": True, "question": texts_of(case), "values": verdicts})
    whole = found.matrix.batch.groups[0].question
    sizes = (
        f"{counted(len(q.schema), 'rule')} and {counted(len(q.graph), 'triple')}"
        for q in (whole, case.question)
    )
    rows = table(["interpretation", "verdict"], verdicts.items(), "table")
    closing = f"Cut down from {' to '.join(sizes)}." + f"\n{_PROBES}" * _probed(case.question)
    return "\n".join([show_asked(case), rows, terminal.folded(closing)])


def _no_divergence(matrix: VerdictMatrix, format: str) -> str:
    undecided = [a for column in matrix.columns for a in column if a.verdict == "undecided"]
    if format == "json":
        return to_json({"found": False, "undecided": len(undecided)})
    both = " and ".join(matrix.names)
    if undecided:
        count, reason = counted(len(undecided), "verdict"), visible(undecided[0].reason)
        return f"{both} are not seen to differ; {count} undecided: {reason}\n"
    verdicts = " or ".join(sorted(matrix.verdicts()))
    return f"{both} do not differ here: both say {verdicts}.\n"
