"""Runs a quick set of tests on the lowest versions that pyproject.toml declares.

The project goes into a throwaway environment, with each dependency at its floor. Arguments such
as `hypothesis==6.152` try another version instead, which is how a new floor is found.
"""

import re
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# Between them, these use each dependency.
TESTS = [
    "tests/given",
    "tests/input/test_cases.py",
    "tests/input/test_parse_loop.py",
    "tests/commands/test_commands.py",
    "tests/commands/test_tables.py",
    "tests/generator/test_hunt.py",
    "tests/solver/test_agreement.py::test_on_the_corpus",
    "tests/reports/test_tables.py::test_divergent_cases_come_first",
]
TEST_TOOLS = ("pytest", "jsonschema", "tabulate", "wcwidth")


def floors(requirements: list[str]) -> dict[str, str]:
    """Each requirement pinned to its lower bound, by name."""
    pins = {}
    for requirement in requirements:
        found = re.fullmatch(r"([\w.-]+)(\[.*\])?\s*>=\s*([\w.]+)[^;]*(;.*)?", requirement)
        if found is None:
            sys.exit(f"{requirement!r} does not start with a floor; write it as name>=version")
        name, extras, version, marker = found.groups("")
        pins[name.lower()] = f"{name}{extras}=={version}{marker}"
    return pins


def main(overrides: list[str]) -> int:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    pins = floors(project["dependencies"]) | {
        pin.partition("==")[0].lower(): pin for pin in overrides
    }
    development = (ROOT / "requirements-dev.txt").read_text("utf-8").splitlines()
    tools = [pin for pin in development if pin.partition("==")[0] in TEST_TOOLS]
    print(*pins.values(), flush=True)
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([sys.executable, "-m", "venv", folder], check=True)
        python = str(Path(folder, "bin", "python"))
        install = ["install", "-q", "--disable-pip-version-check", "--no-compile", "-e", str(ROOT)]
        if subprocess.run([python, "-m", "pip", *install, *pins.values(), *tools]).returncode:
            sys.exit("these versions cannot be installed together")
        tests = [
            "-q",
            "--tb=line",
            "-p",
            "no:cacheprovider",
            "-m",
            "not slow",
            "-k",
            "not pyshex",
            *TESTS,
        ]
        return subprocess.run([python, "-m", "pytest", *tests], cwd=ROOT).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
