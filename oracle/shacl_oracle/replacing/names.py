"""The definitions of the transcription that a reading file can replace, read from its source."""

import ast
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

import shacl_spec

_ONLY_DATA = "the oracle's own inputs and results are made of it"
_SUPPOSED = "the transcription builds its bindings and does not test them"
REFUSED_SCHEMAS = {
    "DiGraph": f"{_ONLY_DATA}; replace DepGraph or DepSubgraph",
    "InfRule": "it has no predicate; replace one of the seven rules, such as RuleRepeat",
    "ValidTypingNodeLabel": f"{_SUPPOSED}; replace validTypings",
    "NegatedShapeLabel": f"{_SUPPOSED}; replace AssertShape_axiom",
    "AssertedShapeLabel": f"{_SUPPOSED}; replace validTypings",
    "MatchingOpenRest": f"{_SUPPOSED}; replace MatchingDef, RestDef, OpenShapes or ClosedShapes",
    "PartitionNeigh": f"{_SUPPOSED}; replace outNeigh or incNeigh",
    "ProofWitness": f"{_SUPPOSED}; replace ProofWitness_axiom or OutgoingTriples",
    "ExtensionConditions": f"{_SUPPOSED}; replace ExtensionConditions_axiom",
}
"""The schemas whose predicate could be replaced to no effect, each with what to do instead."""

CONSTANTS = ("none", "one")
"""The two cardinalities that the paper names. Schemas are read with them, so they stay."""

_PARTS = "only the partitions that its method `candidates` gives are tried as Neighs"
_TREES = "only the trees that the seven rules build are tried, so it can refuse trees and add none"
TREE_DEFINITIONS = (
    *("baseRule", "baseNeigh", "baseExpr", "ProofTree", "ruleEmpty_axiom"),
    *("ruleTripleConstraint_axiom", "ruleInverseTripleConstraint_axiom"),
    *("ruleSomeOf_axiom", "ruleOneOf_axiom", "ruleGroup_axiom", "ruleRepeat_axiom"),
)
_LIMITS = {
    "RuleGroup": _PARTS,
    "RuleRepeat": _PARTS,
    "TypingMap": "only typings that give every node a set of verdicts on the labels are tried",
    "RestDef": "Rest_out is always the outgoing half of Rest, and Rest_inc the incoming half",
    **dict.fromkeys(TREE_DEFINITIONS, _TREES),
}


class Bypass(NamedTuple):
    """A built-in reading under which one definition no longer calls some others."""

    point: str
    reading: str
    caller: str
    names: str


_OF_WELL_DEFINEDNESS = "negshapes inNeg underOneOf inTripleConstr DepSubgraph dep_subgraph DAG"
BYPASSES = (
    Bypass("negation", "local", "validTypings", "AssertShape AssertShape_axiom"),
    Bypass(
        "one-of",
        "exactly-one",
        "validTypings",
        "OneOfNodes OneOfNodes_axiom ReplaceShape replaceShape ElimExpr elimExpr reduceExpr "
        "ReduceSomeOf ReduceSomeOf_axiom ReduceOneOf ReduceOneOf_axiom "
        "ReduceGroup ReduceGroup_axiom ReduceRepeat ReduceRepeat_axiom",
    ),
    Bypass("well-definedness", "stratified", "SchemaWD", _OF_WELL_DEFINEDNESS),
    Bypass("well-definedness", "unchecked", "SchemaWD", _OF_WELL_DEFINEDNESS),
)


@dataclass(frozen=True)
class Replaceable:
    """A Z function, axiom or schema, as the transcription defines it."""

    name: str
    kind: str
    section: str
    module: str
    parameters: tuple[str, ...]
    """Those of the function, or of a schema's method `holds`."""
    source: str
    limit: str | None
    """Where a quantifier's range rests on the definition, what a replacement cannot widen."""

    @property
    def signature(self) -> str:
        method = ".holds" if self.kind == "schema" else ""
        return f"{self.name}{method}({', '.join(self.parameters)})"


@cache
def spec_sources() -> Mapping[str, str]:
    """The text of each module of the transcription, by its name within the package."""
    root = Path(shacl_spec.__file__).parent
    files = sorted(file for file in root.rglob("*.py") if file.stem != "__init__")
    return {
        ".".join(file.relative_to(root).with_suffix("").parts): file.read_text("utf-8")
        for file in files
    }


@cache
def _definitions() -> list[tuple[str, ast.FunctionDef | ast.ClassDef]]:
    return [
        (module, node)
        for module, text in spec_sources().items()
        for node in ast.parse(text).body
        if isinstance(node, ast.FunctionDef | ast.ClassDef)
    ]


@cache
def replaceable() -> Mapping[str, Replaceable]:
    """In the order of the paper's sections."""
    found = sorted(_replaceable(), key=lambda r: [*map(int, r.section.split("."))])
    return {r.name: r for r in found}


def _replaceable() -> Iterator[Replaceable]:
    for module, node in _definitions():
        # The docstring of a Z name starts with its section. That of a helper does not.
        first_word, *_ = (ast.get_docstring(node) or "-").split()
        functions = [node] if isinstance(node, ast.FunctionDef) else _holds(node)
        if not (first_word.startswith("§") and functions) or node.name in REFUSED_SCHEMAS:
            continue
        kind = "axiom" if node.name.endswith("_axiom") else "function"
        start = min(part.lineno for part in (node, *node.decorator_list))
        yield Replaceable(
            name=node.name,
            kind="schema" if isinstance(node, ast.ClassDef) else kind,
            section=first_word.strip("§.,"),
            module=module,
            parameters=tuple(parameter.arg for parameter in functions[0].args.args),
            source="".join(spec_sources()[module].splitlines(True)[start - 1 : node.end_lineno]),
            limit=_LIMITS.get(node.name),
        )


def _holds(schema: ast.ClassDef) -> list[ast.FunctionDef]:
    return [f for f in schema.body if isinstance(f, ast.FunctionDef) and f.name == "holds"]


def mentioned(code: ast.AST) -> frozenset[str]:
    """Every name that the code reads or imports, on its own or after a dot."""
    names = set()
    for node in ast.walk(code):
        match node:
            case ast.Name(name, ast.Load()) | ast.Attribute(attr=name) | ast.alias(name):
                names.add(name)
    return frozenset(names)


@cache
def uses() -> Mapping[str, frozenset[str]]:
    """For each function and class of the transcription, the names that it takes from outside."""
    return {
        node.name: mentioned(node) - {f.name for f in node.body if isinstance(f, ast.FunctionDef)}
        if isinstance(node, ast.FunctionDef)
        else mentioned(node)
        for _, node in _definitions()
    }


def is_unchanged(copy: ast.stmt) -> bool:
    """Whether the transcription has this very definition."""
    name = getattr(copy, "name", None)
    return any(ast.dump(copy) == ast.dump(node) for _, node in _definitions() if node.name == name)
