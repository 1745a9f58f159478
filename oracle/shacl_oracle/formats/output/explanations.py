"""Explanations as plain text, rendered from their JSON."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from operator import itemgetter

from shacl_oracle.core.model import Json, Result
from shacl_oracle.formats.output.quotations import one_line
from shacl_oracle.formats.output.tables import counted, visible
from shacl_spec.readings import POINTS

_OF_TYPINGS = ("nodes", "verdicts", "labels", "typings")
_QUOTED = 100
_FAILURES = 5


def show_explained(result: Result) -> str:
    """A heading, then the explanation and the difference from the first interpretation."""
    case = f"{place}: " if (place := result.case or result.graph) else ""
    heading = (
        f"{case}{result.node} as {result.shape} under {result.interpretation}: {result.verdict}"
    )
    said = {"node": result.node, "shape": result.shape}
    lines = [heading, *_indented(explanation_lines(result.explanation or {}, said=said))]
    if result.difference:
        lines += _indented(difference_lines(result.difference))
    return "".join(f"{visible(line)}\n" for line in lines)


def explanation_lines(
    explanation: Json, on_page: bool = False, said: Json | None = None
) -> Iterator[str]:
    """An explanation as lines. `on_page` is for the HTML report: typings, and no proof tree.

    `said` is a pair whose verdict a heading has given. A short trail from it does not repeat that.
    """
    causes = explanation.get("causes", ())
    failures = [list(same) for _, same in groupby(causes, itemgetter("node", "shape", "via"))]
    short = len(failures) <= _FAILURES and any(cause["root"] for cause in causes)
    if said and short and "conflict" not in explanation:
        if said.items() <= causes[0].items():
            yield from _causes(failures.pop(0))
    else:
        yield explanation["summary"]
    if "typing" in explanation:
        typing = _typing(explanation["typing" if on_page else "rests_on"])
        yield f"Typing: {typing}" + " (as far as this proof reads it)" * (not on_page)
        yield from _certificate(explanation, with_tree=not on_page)
    for pair in explanation.get("alone", ()) if on_page else ():
        yield f"{_pair(pair)} alone has the typing: {_typing(pair['typing'])}"
    if disputed := explanation.get("disputed"):
        yield f"These typings disagree on {', '.join(map(_pair, disputed))}."
    yield from _failures(failures)
    for fault in explanation.get("labels", ()):
        yield f"- {fault['message']} [{fault['condition']}]"
    for cycle in explanation.get("cycles", ()):
        yield from _causes([cycle | {"condition": cycle["clause"], "branches": []}])
    omitted = explanation.get("omitted", {})
    unseen = () if on_page or not explanation.keys() & {"typing", "alone"} else _OF_TYPINGS
    if omitted := {what: count for what, count in omitted.items() if what not in unseen}:
        yield "Not shown: " + ", ".join(f"{what} ({count:,})" for what, count in omitted.items())


def difference_lines(difference: Json) -> Iterator[str]:
    points = ", ".join(f"{p['point']} ({p['from']} -> {p['to']})" for p in difference["points"])
    hedge = "" if difference["smallest"] else " (fewer points may do)"
    yield f"The difference from {difference['against']} is due to: {points}{hedge}."
    for constraint in difference["constraints"]:
        yield f"It concerns {constraint['shape']}, {_quoted(constraint)}"
    if first := difference["first_definition"]:
        before, after = first["values"]
        change = f": {before} becomes {after}" * (before != after)
        at = first.get("at", first["argument"])
        yield f"First definition to differ: {first['name']}, on {at}{change}."
    else:
        names = (p["point"] for p in difference["points"])
        places = (x for p in names for x in (POINTS[p].definitions if p in POINTS else [f"{p}.py"]))
        where = ", ".join(dict.fromkeys(places))
        yield f"The readings part in {where}. The question is too large to compare values there."
    if later := difference["later_definitions"]:
        yield f"Then: {', '.join(later)}."


def _certificate(explanation: Json, with_tree: bool) -> Iterator[str]:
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
    for pair in explanation["witness"]:
        yield f"  {pair['triple']} -> {_quoted(pair | {'source': pair['constraint']})}"


def _tree(node: Json) -> Iterator[str]:
    branch = f", branch {node['branch']}" if "branch" in node else ""
    taken = "" if node["children"] else f" takes {_set(node['triples'])}"
    yield f"{node['rule']}{branch}: {_one_line(node['expression'])}{taken}"
    for child in node["children"]:
        yield from _indented(_tree(child))


def _failures(failures: list[list[Json]]) -> Iterator[str]:
    """The causes under their pairs. Of a long chain, each fault and the pair that needs it."""
    alike: dict[object, list[list[Json]]] = {}
    for failure in failures:
        if roots := [_broken(cause) for cause in failure if cause["root"]]:
            alike.setdefault(tuple(roots), []).append(failure)
    if len(failures) <= _FAILURES or not alike:
        for failure in failures:
            yield from _failure(failure)
        return
    shown: list[list[Json]] = []
    for first, *others in alike.values():
        pair = {key: first[0][key] for key in ("node", "shape")}
        earlier = failures[: failures.index(first)]
        before = [f for f in earlier if any(_needs(cause, pair) for cause in f)]
        for failure in (*before[:1], first):
            if failure not in shown:
                shown.append(failure)
                yield from _failure(failure, with_path=True)
        if others:
            yield f"  The same breaks at {', '.join(failure[0]['node'] for failure in others)}."
    if hidden := len(failures) - len(shown):
        yield f"With --format json, the trail has {counted(hidden, 'more pair')}."


def _broken(cause: Json) -> object:
    return tuple(cause[key] for key in ("shape", "line", "source", "condition", "property"))


def _needs(cause: Json, pair: Json) -> bool:
    inner = (each for branch in cause["branches"] for each in branch["causes"])
    return pair in cause["needs"] or any(_needs(each, pair) for each in inner)


def _failure(causes: Sequence[Json], with_path: bool = False) -> Iterator[str]:
    node, shape, via = itemgetter("node", "shape", "via")(causes[0])
    # A blank node's label may be the parser's, so it is found by its path.
    path = f" (at {via})" if via and (with_path or node.startswith("_:")) else ""
    yield f"{node}{path} fails {shape}:"
    yield from _indented(_causes(causes))


def _causes(causes: Sequence[Json], mark: str = "-", choice: Json | None = None) -> Iterator[str]:
    """Each cause under the constraint that it concerns. Those of a branch bear its number."""
    for quotation, group in groupby(causes, _quoted):
        same = list(group)
        lines = [] if choice and _in_sight(same[0], choice) else [quotation]
        for cause in same:
            lines.append(f"{cause['message']} [{cause['condition']}]")
            for number, branch in enumerate(cause["branches"], 1):
                lines += _causes(branch["causes"], f"{number})", cause)
        first, *rest = filter(None, lines)
        yield f"{mark} {first}"
        yield from (f"{' ' * len(mark)} {line}" for line in rest)


def _in_sight(cause: Json, choice: Json) -> bool:
    """Whether the quotation of a choice shows this constraint of it too, with the right line."""
    same_place = all(cause.get(key) == choice.get(key) for key in ("line", "file"))
    return same_place and _one_line(cause["source"] or "") in _quoted(choice)


def _quoted(constraint: Json) -> str:
    line, file, ancestor = (constraint.get(key) for key in ("line", "file", "inherited_from"))
    place = [f"line {line}" + f" of {file}" * bool(file)] * bool(line)
    place += [f"inherited from {ancestor}"] * bool(ancestor)
    return ": ".join(filter(None, [", ".join(place), _one_line(constraint["source"] or "")]))


def _one_line(source: str) -> str:
    text = one_line(source)
    return text if len(text) <= _QUOTED else f"{text[: _QUOTED - 4]} ..."


def _set(triples: Sequence[str]) -> str:
    return "{" + ", ".join(triples) + "}"


def _indented(lines: Iterator[str]) -> Iterator[str]:
    return (f"  {line}" for line in lines)
