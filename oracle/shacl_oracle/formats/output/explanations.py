"""Explanations as plain text, rendered from their JSON."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from shacl_oracle.core.model import Json, Result
from shacl_oracle.formats.output.tables import counted, visible
from shacl_spec.readings import POINTS


def show_explained(result: Result) -> str:
    """A heading, then the explanation and the difference from the first interpretation."""
    case = f"{place}: " if (place := result.case or result.graph) else ""
    heading = (
        f"{case}{result.node} as {result.shape} under {result.interpretation}: {result.verdict}"
    )
    lines = [heading, *_indented(explanation_lines(result.explanation or {}))]
    if result.difference:
        lines += _indented(difference_lines(result.difference))
    return "".join(f"{visible(line)}\n" for line in lines)


def explanation_lines(explanation: Json, with_tree: bool = True) -> Iterator[str]:
    yield explanation["summary"]
    if "typing" in explanation:
        yield from _certificate(explanation, with_tree)
    for pair in explanation.get("alone", ()):
        yield f"{_pair(pair)} alone has the typing: {_typing(pair['typing'])}"
    if disputed := explanation.get("disputed"):
        yield f"These typings disagree on {', '.join(map(_pair, disputed))}."
    for (node, shape), causes in groupby(
        explanation.get("causes", ()), lambda cause: (cause["node"], cause["shape"])
    ):
        yield f"{node} lacks {shape}:"
        yield from _indented(_causes(list(causes)))
    for fault in explanation.get("labels", ()):
        yield f"- {fault['message']} [{fault['condition']}]"
    for cycle in explanation.get("cycles", ()):
        yield f"- {cycle['message']} [{cycle['clause']}]"
    if omitted := explanation.get("omitted"):
        yield "Not shown: " + ", ".join(f"{what} ({count:,})" for what, count in omitted.items())


def difference_lines(difference: Json) -> Iterator[str]:
    points = ", ".join(f"{p['point']} ({p['from']} -> {p['to']})" for p in difference["points"])
    hedge = "" if difference["smallest"] else " (fewer points may do)"
    yield f"The difference from {difference['against']} is due to: {points}{hedge}."
    if first := difference["first_definition"]:
        before, after = first["values"]
        yield f"First definition to differ: {first['name']}, on {first['argument']}."
        yield f"Its value changes from {before} to {after}."
    else:
        names = (p["point"] for p in difference["points"])
        places = (x for p in names for x in (POINTS[p].definitions if p in POINTS else [f"{p}.py"]))
        where = ", ".join(dict.fromkeys(places))
        yield f"The readings part in {where}. The question is too large to compare values there."
    if later := difference["later_definitions"]:
        yield f"Then: {', '.join(later)}."


def _certificate(explanation: Json, with_tree: bool) -> Iterator[str]:
    yield f"Typing: {_typing(explanation['typing'])}"
    yield from _proof(explanation, with_tree)
    for pair in explanation.get("also", ()):
        yield f"And for {_pair(pair)}:"
        yield from _indented(_proof(pair, with_tree))
    if checked := explanation.get("checked"):
        unchecked = checked["unchecked"]
        rest = f", and leave {unchecked:,} unchecked" if unchecked else ""
        yield f"The transcription's conditions confirm {counted(checked['passed'], 'claim')}{rest}."
        for claim in checked["refuted"]:
            yield (
                f"They REFUTE {claim['verdict']} at {claim['node']}. This is a fault of the "
                "solver: do not rely on the verdict, and please report it."
            )


def _typing(typing: Mapping[str, Sequence[str]]) -> str:
    return "; ".join(f"{node} {_set(has)}" for node, has in typing.items() if has)


def _pair(pair: Json) -> str:
    return f"{pair['shape']} at {pair['node']}"


def _proof(explanation: Json, with_tree: bool) -> Iterator[str]:
    if "left_out" in explanation:
        yield f"Left out: {_set(explanation['left_out'])}"
    for name, key in (("Matching", "matching"), ("OpenProp", "open_prop"), ("Rest", "rest")):
        yield f"{name}: {_set(explanation[key])}"
    if with_tree:
        yield "Proof tree:"
        yield from _indented(_tree(explanation["proof_tree"]))
    yield "Witness mapping:" + ("" if explanation["witness"] else " empty")
    yield from (f"  {pair['triple']} -> {pair['constraint']}" for pair in explanation["witness"])


def _tree(node: Json) -> Iterator[str]:
    branch = f", branch {node['branch']}" if "branch" in node else ""
    taken = "" if node["children"] else f" takes {_set(node['triples'])}"
    yield f"{node['rule']}{branch}: {node['expression']}{taken}"
    for child in node["children"]:
        yield from _indented(_tree(child))


def _causes(causes: Sequence[Json]) -> Iterator[str]:
    for cause in causes:
        yield f"- {cause['message']} [{cause['condition']}]"
        for number, branch in enumerate(cause["branches"], 1):
            yield f"  branch {number}, {branch['expression']}:"
            yield from _indented(_indented(_causes(branch["causes"])))


def _set(triples: Sequence[str]) -> str:
    return "{" + ", ".join(triples) + "}"


def _indented(lines: Iterator[str]) -> Iterator[str]:
    return (f"  {line}" for line in lines)
