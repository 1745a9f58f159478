"""A suite's summary, and what the hunts on a schema found."""

from collections import Counter
from collections.abc import Sequence

from shacl_oracle.core.findings import ReadingOutcome, Suite, case_to_json
from shacl_oracle.core.model import Case, Json
from shacl_oracle.formats.output import terminal
from shacl_oracle.formats.output.cases import texts_of
from shacl_oracle.formats.output.tables import counted, table, to_json
from shacl_oracle.studies.schemas.searching import Finding
from shacl_oracle.studies.schemas.suites import NOT_TRIED

NO_PROOF = "Finding none is no proof that there is none."

_UNTESTED_SHOWN = 40


def suite_to_json(suite: Suite) -> str:
    """The cases share one schema, so it is given once."""
    cases = [case_to_json(case) for case in suite.cases]
    schemas = [case.pop("schema") for case in cases]
    untested = [constraint.to_json() for constraint in suite.untested]
    return to_json({"schema": next(iter(schemas), None), "cases": cases, "untested": untested})


def summary_of_suite(suite: Suite, name: str) -> str:
    verdicts = Counter(case.expect[name] for case in suite.cases)
    totals = (
        f"{counted(len(suite), 'case')} under {name}: "
        f"{verdicts['conforms']:,} conform and {verdicts['fails']:,} fail.\n"
    )
    if not suite.untested:
        return totals + "Each constraint alone decides at least one of them.\n" * bool(suite.cases)
    tried = [constraint for constraint in suite.untested if constraint.reason != NOT_TRIED]
    rows = [
        (":".join(str(x) for x in (u.file, u.line) if x), u.shape, u.source, u.reason)
        for u in tried[:_UNTESTED_SHOWN]
    ]
    lines = [totals]
    if tried:
        lines.append(f"No graph fails by one of these alone ({len(tried):,}):\n\n")
        lines.append(table(["line", "shape", "constraint", "because"], rows, "table"))
    if more := len(tried) - len(rows):
        lines.append(f"…and {more:,} more, which --format json lists.\n")
    if further := len(suite.untested) - len(tried):
        lines.append(f"{counted(further, 'further constraint')} not tried; raise --constraints.\n")
    return "".join(lines)


def _question(case: Case) -> str:
    pairs = " and ".join(f"{n} have shape {T}" for n, T in ((case.node, case.shape), *case.also))
    graph = case.graph if case.question.own_graph else "The graph is empty.\n"
    return f"{graph}\nDoes {pairs}{', in one typing' * bool(case.also)}?\n"


def _tried(tried: int, undecided: int, seed: int) -> str:
    return f"{counted(tried, 'graph')} (seed {seed}); {undecided:,} undecided"


def _totals(found: Finding) -> Json:
    return {"found": bool(found.cases), "tried": found.tried, "undecided": found.undecided}


def show_between(found: Finding, names: Sequence[str], seed: int, format: str) -> str:
    case = found.cases[0] if found.cases else None
    if format == "json":
        details = {"question": texts_of(case), "values": dict(case.expect)} if case else {}
        reason = {"reason": found.reason} if found.reason else {}
        return to_json(_totals(found) | {"on": "verdict", "seed": seed} | details | reason)
    among = _tried(found.tried, found.undecided, seed)
    if case:
        rows = table(["interpretation", "verdict"], case.expect.items(), "table")
        return "\n".join([_question(case), rows, f"Found among {among}.\n"])
    if found.reason:
        return terminal.folded(f"{' and '.join(names)} agree on every graph: {found.reason}.")
    return terminal.folded(f"No difference among {among}. {NO_PROOF}")


def show_outcomes(rows: Sequence[ReadingOutcome], name: str, seed: int, format: str) -> str:
    if format == "json":
        return to_json([row.to_json() for row in rows])
    cells = [(f"{row.point}={row.reading}", row.outcome, _detail(row)) for row in rows]
    text = table([f"change to {name}", "outcome", "detail"], cells, format)
    if format == "csv":
        return text
    counts = Counter(row.outcome for row in rows)
    totals = ", ".join(
        f"{counts[outcome]} {outcome}" for outcome in ("differs", "same", "not-found")
    )
    closing = f"{totals} (seed {seed})." + f" {NO_PROOF}" * bool(counts["not-found"])
    return f"{text}\n{terminal.folded(closing)}"


def _detail(row: ReadingOutcome) -> str:
    if case := row.case:
        before, after = case.expect.values()
        asked = " and ".join(f"{n} as {T}" for n, T in ((case.node, case.shape), *case.also))
        lines = [line for line in case.graph.splitlines() if not line.startswith("PREFIX ")]
        return f"{before}, then {after}, for {asked} in {{ {' '.join([*lines, '}'])}"
    if row.reason:
        return row.reason
    undecided = f", of which {row.undecided:,} were undecided" * bool(row.undecided)
    return f"tried {counted(row.tried or 0, 'graph')}{undecided}"


def show_versions(findings: Sequence[Finding], seed: int, format: str) -> str:
    sides = dict(zip(("old", "new"), findings, strict=True))
    if format == "json":
        found = {
            f"only_{side}": [*map(case_to_json, finding.cases)] or None
            for side, finding in sides.items()
        }
        totals = _totals(findings[0]) | {"found": any(found.values()), "seed": seed}
        return to_json(totals | found)
    sections = []
    for side, finding in sides.items():
        if finding.cases:
            verdicts = (verdict for case in finding.cases for verdict in case.expect.values())
            rows = table(["schema", "verdict"], zip(sides, verdicts, strict=True), "table")
            sections.append(
                f"Only the {side} schema accepts this:\n\n{_question(finding.cases[0])}\n{rows}"
            )
        else:
            sections.append(f"No graph was found that only the {side} schema accepts.\n")
    closing = f"Tried {_tried(findings[0].tried, findings[0].undecided, seed)}."
    closing += f" {NO_PROOF}" * (not all(finding.cases for finding in findings))
    return "\n".join([*sections, terminal.folded(closing)])
