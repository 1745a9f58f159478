"""The index from each Z name to its section, its code and the cases that cite it."""

import ast
import re
from collections.abc import Sequence
from pathlib import Path

import shacl_spec
from shacl_oracle.core.model import Case, Json
from shacl_oracle.formats.output.tables import Markup
from shacl_oracle.studies.reports.divergence import files
from shacl_oracle.studies.reports.document import Block, Heading, Table, code

_CASES_SHOWN = 5


def sections() -> dict[str, str]:
    """The section of the paper that defines each name, in the paper's order."""
    return {name: section for name, section in _listed() if not name.endswith("_axiom")}


def axioms() -> dict[str, str]:
    """The section of the paper that states each free-standing axiom."""
    return {name: section for name, section in _listed() if name.endswith("_axiom")}


def _listed() -> list[tuple[str, str]]:
    lines = Path(__file__).with_name("z_names.txt").read_text("utf-8").splitlines()
    entries = (line.split() for line in lines if not line.startswith("#"))
    return [(name, section) for section, *names in entries for name in names]


def places() -> dict[str, tuple[str, int]]:
    """The file and line of each top-level definition of the transcription."""
    found = {}
    for file in sorted(Path(shacl_spec.__file__).parent.glob("*.py")):
        for node in ast.parse(file.read_text("utf-8")).body:
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                found[node.name] = file.name, node.lineno
            elif isinstance(node, ast.AnnAssign) and isinstance(node.target, ast.Name):
                found[node.target.id] = file.name, node.lineno
    return found


def departures() -> list[tuple[str, int, str, str]]:
    """Where the code cannot follow the paper: the file, the line, the definition, and why."""
    found = []
    for file in sorted(Path(shacl_spec.__file__).parent.glob("*.py")):
        inside = ""
        for line, text in enumerate(file.read_text("utf-8").splitlines(), 1):
            if heading := re.match(r"(?:def|class) (\w+)", text):
                inside = heading[1]
            elif why := re.match(r" +# Departure: (.*)", text):
                found.append((file.name, line, inside, why[1]))
    return found


def _link(file: str, line: int) -> Markup:
    return Markup(f"[{file}](../spec/shacl_spec/{file}#L{line})")


def index(cases: Sequence[Case]) -> dict[str, str]:
    where = places()
    rows: list[Json] = []
    for name, section in sections().items():
        file, line = where[name]
        citing = [case.id for case in cases if name in case.cites]
        place = {"file": f"spec/shacl_spec/{file}", "line": line}
        rows.append({"name": name, "section": section, **place, "cases": citing})
    cells = [
        [
            code(row["name"]),
            row["section"],
            _link(*where[row["name"]]),
            len(row["cases"]),
            ", ".join(row["cases"][:_CASES_SHOWN]) + ", …" * (len(row["cases"]) > _CASES_SHOWN),
        ]
        for row in rows
    ]
    blocks: list[Block] = [
        Heading("Z names", 1),
        Markup(
            f"Cases cite {sum(bool(row['cases']) for row in rows)} of the paper's {len(rows)} "
            "names. [names.json](names.json) lists every citing case."
        ),
        Table(["name", "section", "code", "citations", "cases"], cells),
        Heading("Axioms", 2),
        Markup("The paper does not name its free-standing axioms. Each is one function."),
        Table(
            ["axiom", "section", "code"],
            [[code(name), section, _link(*where[name])] for name, section in axioms().items()],
        ),
        Heading("Departures", 2),
        Markup("Where the code cannot follow the paper: a repair, or a bound on a quantifier."),
        Table(
            ["in", "code", "departure"],
            # The comments are ours, and already Markdown.
            [
                [code(name), _link(file, line), Markup(why)]
                for file, line, name, why in departures()
            ],
        ),
    ]
    return files("names", rows, blocks)
