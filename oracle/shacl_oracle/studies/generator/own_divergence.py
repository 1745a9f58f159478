"""From a user's own schema and graph to a small case on which two interpretations differ."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace

from shacl_oracle.core.batches import QuestionBatch, VerdictMatrix, ranked
from shacl_oracle.core.errors import InputWarning
from shacl_oracle.core.interpretations import parse_interpretation
from shacl_oracle.core.model import Case, Question, diverge
from shacl_oracle.core.parallel import activity
from shacl_oracle.evaluation import results
from shacl_oracle.formats.output import terminal
from shacl_oracle.formats.output.cases import case_id, case_of, shex_labels, texts_of
from shacl_oracle.formats.output.files import file_stems
from shacl_oracle.formats.output.printer import Printer
from shacl_oracle.formats.output.tables import counted, table, to_json, visible
from shacl_oracle.formats.shex.model import START, local_name
from shacl_oracle.studies.generator.shrinkers import KeptVerdicts, shrinker_for
from shacl_oracle.studies.generator.witnesses import RECORDED, recorded, show_asked


@dataclass(frozen=True)
class Shrunk:
    matrix: VerdictMatrix
    """The verdicts on all that the user asked."""
    case: Case | None = None
    sizes: tuple[str, ...] = ()
    """What the question had before and after, in words."""
    interrupted: bool = False
    """Whether the case is only the smallest that was found before an interrupt."""


def shrunk(
    batch: QuestionBatch, names: Sequence[str], budget: int | None, progress: bool = False
) -> Shrunk:
    """Shrink the first of the rows that have the most telling combination of verdicts."""
    matrix = results.answered(batch, names, results.Settings(budget, progress=progress))
    verdict_rows = matrix.verdict_rows()
    verdicts = next((p for p in ranked(verdict_rows) if diverge(*p)), None)
    if verdicts is None:
        return Shrunk(matrix)
    whole = _question(batch, verdict_rows.index(verdicts))
    kept = KeptVerdicts([*map(parse_interpretation, names)], verdicts, budget)
    why = f"Cut down from a question on which {' and '.join(names)} differ."
    interrupted, expect = False, {}
    with (
        activity(progress) as shown,
        warnings.catch_warnings(action="ignore", category=InputWarning),
    ):
        shown.doing = "Shrinking"
        shrinker = shrinker_for(whole, kept, shown)
        try:
            shrinker.run()
            small = shrinker.smallest()
            expect = dict(recorded("", small, (), why, (), "auto").expect)
        except KeyboardInterrupt:
            interrupted, small = True, shrinker.smallest()
    own = dict(zip(names, verdicts, strict=True))
    stem = file_stems([local_name((shex_labels(small) or [small.shape])[0]) or "case"])[0].lower()
    id = case_id(stem, small, *names)
    others = {name: verdict for name, verdict in expect.items() if name not in own}
    case = case_of(id, small, why=f"{why} {RECORDED}", expect=own | others)
    return Shrunk(matrix, case, shrinker.sizes(), interrupted)


def _question(batch: QuestionBatch, row: int) -> Question:
    group = next(group for group in batch.groups_with([row]) if row in group.rows)
    return replace(group.question, node=group.nodes[group.rows.index(row)])


def show_shrunk(found: Shrunk, format: str) -> str:
    names, case = found.matrix.names, found.case
    if case is None:
        return _no_divergence(found.matrix, format)
    verdicts = {name: case.expect[name] for name in names}
    if format == "json":
        shown = {"found": True, "question": texts_of(case), "values": verdicts}
        return to_json(shown | ({"interrupted": True} if found.interrupted else {}))
    rows = table(["interpretation", "verdict"], verdicts.items(), "table")
    closing = f"Cut down from {' to '.join(found.sizes)}."
    closing += " This is the smallest case before the interrupt." * found.interrupted
    return "\n".join([show_asked(case) + _shape_map(case.question), rows, terminal.folded(closing)])


def _shape_map(q: Question) -> str:
    """The question for another ShEx validator, in a form that depends on no prefix."""
    if not (labels := shex_labels(q)):
        return ""
    shapes = (T if T == START or T.startswith("_:") else f"<{T}>" for T in labels)
    pairs = map("{}@{}".format, (Printer({}).term(node) for node, _ in q.pairs), shapes)
    return f"As a shape map: {', '.join(pairs)}\n"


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
