"""Times the oracle, and checks every answer. For Linux. Exits with 1 if a target is missed."""

import argparse
import compileall
import re
import sys
import time

import comparisons
import fhir
import maps
import shrinking
import targets
from checked import ROOT

import explaining
from shacl_oracle.formats.output.tables import table

TARGETS = {
    "fhir": fhir.fhir,
    "explain": explaining.explanations,
    "shrink": shrinking.shrinking,
    "maps": maps.maps,
    "pyrudof": targets.pyrudof,
    "million": targets.million,
    "papers": targets.papers,
    "shex-2": targets.shex_2,
    "choices": targets.choices,
    "budget": targets.budget,
}
TABLES = {
    "fhir-pyrudof": fhir.pyrudof,
    "peers": comparisons.peers,
    "scaling": comparisons.scaling,
    "commands": comparisons.commands,
    "report": comparisons.report,
}
PARTS = [*TARGETS, *TABLES]
GROUPS = {"targets": list(TARGETS), "tables": list(TABLES), "all": PARTS}
PAGE = ROOT / "docs" / "speed.md"


def main() -> int:
    parser = argparse.ArgumentParser("benchmark", description=__doc__)
    choices = ", ".join([*GROUPS, *PARTS])
    parser.add_argument("parts", nargs="*", default=["targets"], help=f"any of {choices}")
    parser.add_argument("--write", action="store_true", help="put the tables in docs/speed.md")
    arguments = parser.parse_args()
    names = [part for name in arguments.parts for part in GROUPS.get(name, [name])]
    if unknown := [name for name in names if name not in PARTS]:
        parser.error(f"no part is named {unknown[0]}; choose from {choices}")
    for package in ("spec", "oracle"):  # as an install does
        compileall.compile_dir(ROOT / package, quiet=1)
    missed = False
    for name in names:
        started = time.monotonic()
        shown, met = (TABLES[name](), True) if name in TABLES else _targets(name)
        missed |= not met
        print(f"{name}, in {time.monotonic() - started:.0f} s\n\n{shown}", flush=True)
        if arguments.write:
            _write(name, shown)
    return int(missed)


def _targets(name: str) -> tuple[str, bool]:
    """The part's table, and whether every target in it is met."""
    found = list(TARGETS[name]())
    rows = [[t.what, t.measured, t.most, "yes" if t.met else "no"] for t in found]
    shown = table(["target", "measured", "at most", "met"], rows, "markdown")
    return shown, all(target.met for target in found)


def _write(name: str, shown: str) -> None:
    """Replace the table that follows the part's mark in the page."""
    mark = f"<!-- benchmark: {name} -->\n"
    old = re.escape(mark) + r"(?:\|.*\n)*(?:\nNot installed.*\n)?"
    text, count = re.subn(old, lambda _: mark + shown, PAGE.read_text("utf-8"))
    if count != 1:
        sys.exit(f"{PAGE} needs the line {mark.strip()} once")
    PAGE.write_text(text, "utf-8")


if __name__ == "__main__":
    sys.exit(main())
