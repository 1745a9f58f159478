"""States the public interface of whichever version runs this file, a fact on each line.

Each folder here is named for a release. It has files that were stored with that release, commands
to run on them in runs.txt, and in facts.txt what `python facts.py FOLDER` printed under it.
"""

import contextlib
import dataclasses
import enum
import importlib
import inspect
import json
import shlex
import sys
import tempfile
from importlib.metadata import entry_points
from pathlib import Path

import click
from click.testing import CliRunner

import shacl_oracle
from shacl_oracle import strategies
from shacl_oracle.cli import cli

VALUES = {
    "rdf": "Iri Blank Lit",
    "constraints": "nop inv DirectedTripleConstraint valueSet datatype kind or_ and_ nor nand "
    "maxCard unbound NodeKind",
    "syntax": "close open emptyshape triple someOf oneOf group repetition",
    "extensions": "ReturnCode",
    "welldefined": "assert_ negate",
    "inference": "out inc",
    "prooftrees": "ruleEmpty ruleTripleConstraint ruleInverseTripleConstraint ruleSomeOf "
    "ruleOneOf ruleGroup ruleRepeat",
}

_YES = """import json, sys
for line in sys.stdin:
    print(json.dumps({"id": json.loads(line)["id"], "verdict": "conforms"}), flush=True)"""


def commands(_):
    context = click.Context(cli)
    for name in cli.list_commands(context):
        for place, parameter in enumerate(cli.get_command(context, name).params):
            if isinstance(parameter, click.Argument):
                yield f"{name} argument {place} takes {parameter.nargs}"
                if parameter.nargs == -1 and parameter.required:  # one or more
                    yield f"{name} argument {place} takes 1"
                continue
            for flag in parameter.opts:
                kind = "a flag" if parameter.is_flag else "an option"
                yield f"{name} {flag} is {kind}"
                yield from [f"{name} {flag} can be repeated"] * parameter.multiple
                yield from [f"{name} {flag} is optional"] * (not parameter.required)
                yield from (f"{name} {flag} {c}" for c in getattr(parameter.type, "choices", ()))


def signature(name, function):
    parameters = list(inspect.signature(function).parameters.values())
    required = [p.name for p in parameters if p.default is p.empty]
    for place, p in enumerate(parameters):
        if p.kind in (p.POSITIONAL_OR_KEYWORD, p.VAR_POSITIONAL):
            yield f"{name} takes {p.name} at {place}"
        else:
            yield f"{name} takes {p.name} by keyword"
        if isinstance(p.default, str | int | tuple | None):
            yield f"{name} has {p.name}={p.default!r}"
    yield f"{name} requires {' '.join(required)}".strip()


def python(_):
    for name in shacl_oracle.__all__:
        yield f"shacl_oracle has {name}"
        if callable(value := getattr(shacl_oracle, name)) and not name.endswith("Warning"):
            yield from signature(name, value)
        if inspect.isclass(value):
            yield from (f"{name} has {a}" for a in vars(value) if not a.startswith("_"))
            yield from (f"{name} is a {base.__name__}" for base in value.__mro__[1:-1])
    for name in strategies.__all__:
        yield from signature(f"strategies.{name}", getattr(strategies, name))
    for module, names in VALUES.items():
        for name in names.split():
            value = getattr(importlib.import_module(f"shacl_spec.{module}"), name)
            if issubclass(value, enum.Enum):
                yield from (f"{module}.{name}.{m.name} is {m.value!r}" for m in value)
            else:
                yield from signature(f"{module}.{name}", value)
    yield from (f"plugin {point.name}" for point in entry_points(group="shacl_oracle.extensions"))


def names(_):
    registry = shacl_oracle.readings()
    for point in registry["points"]:
        yield f"point {point['name']} has {' '.join(point['readings'])}"
    for profile in registry["profiles"]:
        yield from (f"{profile['name']} has {p}={r}" for p, r in profile["readings"].items())


def stored(folder):
    for case in shacl_oracle.load_cases(folder):
        for field in dataclasses.fields(case):
            if field.name not in ("file", "question"):
                yield f"case {case.id} has {field.name} {getattr(case, field.name)!r}"


def keys(value, path=""):
    """Down to the third level, below which keys are users' own names."""
    if isinstance(value, list):
        for item in value:
            yield from keys(item, path)
    elif isinstance(value, dict) and path.count(".") < 3:
        for key, inner in value.items():
            yield f"{path}.{key} {type(inner).__name__}"
            yield from keys(inner, f"{path}.{key}") if key != "typing" else ()


def output(text, format):
    if format == "json":
        value = json.loads(text)
        yield from (f"has {key}" for key in keys(value))
        for place, row in enumerate(value if isinstance(value, list) else ()):
            if "verdict" in row:
                told = ("case", "node", "shape", "interpretation", "verdict", "expected")
                yield f"row {place} is {' '.join(str(row[key]) for key in told if key in row)}"
    else:
        first = text.partition("\n")[0]
        head = first.split(",") if format == "csv" else first.replace("|", " ").split()
        yield from (f"has column {place} {name}" for place, name in enumerate(head))


def runs(folder):
    with tempfile.TemporaryDirectory() as out, contextlib.chdir(folder):
        meaning = {"OUT": out, "PYTHON": sys.executable, "YES": _YES}
        for number, line in enumerate(Path("runs.txt").read_text("utf-8").splitlines()):
            words = [meaning.get(word, word) for word in shlex.split(line)]
            done = CliRunner().invoke(cli, words, catch_exceptions=False)
            yield f"run {number}: {line} exits with {done.exit_code}"
            format = words[words.index("--format") + 1] if "--format" in words else "table"
            if words[0] == "export":
                yield from (f"run {number} writes {file.name}" for file in Path(out).glob("*.*"))
            elif done.stdout:
                yield from (f"run {number} {fact}" for fact in output(done.stdout, format))


def requests(folder):
    """What a validator is sent, under each version of the protocol."""
    for protocol in (1, 2):
        sent = []
        shacl_oracle.grade(sent.append, folder, "repaired", protocol=protocol, closest=False)
        yield f"protocol {protocol} sends {len(sent)}"
        for number, request in enumerate(sent):
            asked = " ".join(str(request[key]) for key in ("version", "node"))
            yield f"protocol {protocol} request {number} is {asked}"
        yield from (f"protocol {protocol} has {key}" for key in keys(sent))


PARTS = {part.__name__: part for part in (commands, python, names, stored, runs, requests)}

if __name__ == "__main__":
    for name, part in PARTS.items():
        facts = dict.fromkeys(part(Path(sys.argv[1]).resolve()))
        print(*(f"{name}: {fact}" for fact in facts), sep="\n")
