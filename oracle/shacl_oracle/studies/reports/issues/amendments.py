"""The amendments to the paper, in amendments.yaml: what a report proposes and a check applies."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import yaml


@dataclass(frozen=True)
class Change:
    """One formula, and where it goes. The paper's own text is only pointed at, never copied."""

    paragraphs: Sequence[str]
    """`in`: each by the name that it defines, or that of its axiom's function in spec/."""
    replaced: str
    """`replace`: `the paragraph`, `the declaration`, `the predicate`, `the end` (to add to it),
    `the prose` (after it), or a regular expression that matches once in each paragraph."""
    formula: str
    """`with`: the LaTeX to put there. It is empty where a paragraph is only deleted."""


@dataclass(frozen=True, eq=False)
class Amendment:
    name: str
    """That of the report which proposes it."""
    edit: str
    """What the changes do, in words for the editor."""
    changes: Sequence[Change]

    @property
    def formulas(self) -> str:
        return "\n\n".join(change.formula for change in self.changes if change.formula)


@cache
def amendments() -> dict[str, Amendment]:
    written = Path(__file__).with_suffix(".yaml").read_text("utf-8")
    return {
        name: Amendment(
            name,
            entry["edit"],
            [Change(c["in"], c["replace"], c.get("with", "").strip()) for c in entry["changes"]],
        )
        for name, entry in yaml.load(written, yaml.BaseLoader).items()
    }
