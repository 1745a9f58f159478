"""A grading, which is one JSON value, as a table, EARL or JUnit XML."""

from urllib.parse import quote
from xml.etree import ElementTree

from shacl_oracle.core.model import Json
from shacl_oracle.formats.output.explanations import explanation_lines
from shacl_oracle.formats.output.manifest import VOCABULARY
from shacl_oracle.formats.output.tables import counted, fenced, table, to_json, visible
from shacl_oracle.studies.grading.validators import NOT_SENT

_COLUMNS = ("case", "outcome", "expected", "reply", "message", "language_differences", "readings")
_EARL = {
    "passed": "passed",
    "failed": "failed",
    "crashed": "failed",
    "unsupported": "inapplicable",
    "undecided": "cantTell",
}
_JUNIT = {"failed": "failure", "crashed": "error", "unsupported": "skipped", "undecided": "skipped"}


def show_grading(grading: Json, format: str) -> str:
    """The results. A table omits the closest interpretation, which is found after it is shown."""
    if format == "csv":
        return _rows(grading["results"], format)
    if format in ("table", "markdown"):
        return _failures(grading, format)
    return {"json": to_json, "earl": _earl, "junit": _junit}[format](grading)


def summary(grading: Json) -> str:
    results, name = grading["results"], grading["interpretation"]
    counts = ", ".join(f"{n} {outcome}" for outcome, n in grading["totals"].items())
    lines = [f"{counted(len(results), 'case')} under {name}: {counts}"]
    if "shex_reading" in grading and grading["totals"]["failed"]:
        failed = [r for r in results if r["outcome"] == "failed"]
        read, marked = (
            sum(bool(r[k]) for r in failed) for k in ("readings", "language_differences")
        )
        lines.append(
            f"It reads ShEx as {grading['shex_reading']}. Failures due to that: {read}; "
            f"perhaps due to the languages: {marked}; unexplained: {len(failed) - read - marked}."
        )
    if known := grading.get("known_failures"):
        lines += [f"NEW FAILURE {case}" for case in known["new"]]
        lines += [f"NO LONGER FAILS {case}" for case in known["gone"]]
        lines.append(
            f"Known failures: {len(known['still'])} as listed, {len(known['new'])} new, "
            f"{len(known['gone'])} gone, {len(known['not_asked'])} listed but not asked."
        )
    if unsent := sum((r["message"] or "").startswith(NOT_SENT) for r in results):
        lines.append(f"Not sent, for want of --protocol 2: {counted(unsent, 'case')}.")
    if grading.get("not_asked"):
        lines.append(f"Interrupted with {counted(grading['not_asked'], 'case')} not asked.")
    elif not grading["answered"]:
        lines.append("The validator gave no verdicts.")
    return "\n".join(map(visible, lines))


def show_closest(closest: Json, format: str) -> str:
    rows = [
        [p["point"], p["reading"], ", ".join(p["fit"]) if len(p["fit"]) > 1 else ""]
        for p in closest["points"]
    ]
    return (
        f"{table(['point', 'closest reading', 'equally close'], rows, format)}\n"
        f"Closest: {closest['interpretation']}, which agrees with {closest['agrees']} of the "
        f"validator's {closest['answered']} verdicts.\n"
    )


def _rows(results: list[Json], format: str) -> str:
    columns = [c for c in _COLUMNS if format == "csv" or any(r[c] for r in results)]
    rows = [[", ".join(r[c]) if type(r[c]) is list else r[c] for c in columns] for r in results]
    if format == "csv" and any("explanation" in r for r in results):
        columns.append("explanation")
        rows = [[*row, _explanation(r)] for row, r in zip(rows, results, strict=True)]
    return table([c.replace("_", " ") for c in columns], rows, format)


def _failures(grading: Json, format: str) -> str:
    if grading["start_error"]:
        return ""
    if "examples" in grading:  # among generated questions, these stand for the rest
        blocks, texts = [], [*map(_example, grading["examples"])]
    else:
        still = set(grading.get("known_failures", {}).get("still", ()))
        bad = [r for r in grading["results"] if r["outcome"] in ("failed", "crashed")]
        bad = [r for r in bad if r["case"] not in still]
        blocks = [_rows(bad, format)] if bad else []
        texts = [
            f"{visible(r['case'])}: {_detail(r)}\n{_explanation(r, '  ')}"
            for r in bad
            if "explanation" in r
        ]
    return "\n".join([*blocks, *(map(fenced, texts) if format == "markdown" else texts)])


def _example(example: Json) -> str:
    q = example["question"]
    asked = " and ".join(f"{pair['node']} as {pair['shape']}" for pair in (q, *q.get("also", ())))
    notes = [_detail(example), f"{example['count']} of this kind"]
    if example["readings"]:
        notes.append(f"passes under {'+'.join(example['readings'])}")
    if example["language_differences"]:
        notes.append(f"the languages differ here: {', '.join(example['language_differences'])}")
    return f"{q['schema']}{q['graph']}# {asked}: {'; '.join(notes)}\n{_explanation(example, '# ')}"


def _explanation(result: Json, indent: str = "") -> str:
    lines = explanation_lines(result["explanation"]) if "explanation" in result else ()
    return "".join(f"{indent}{visible(line)}\n" for line in lines)


def _detail(result: Json) -> str:
    message = f" ({result['message']})" if result["message"] else ""
    return visible(f"expected {result['expected']}, got {result['reply']}{message}")


def _earl(grading: Json) -> str:
    from rdflib import DCTERMS, DOAP, RDF, BNode, Graph, Literal, Namespace, URIRef

    earl, graph = Namespace("http://www.w3.org/ns/earl#"), Graph()
    graph.bind("earl", earl)
    assertor, subject = URIRef(f"{VOCABULARY}oracle"), URIRef(f"{VOCABULARY}validator")
    for node, kind, name in (
        (assertor, earl.Assertor, "shacl-oracle"),
        (subject, earl.TestSubject, visible(grading["validator"])),
    ):
        graph.add((node, RDF.type, kind)).add((node, DOAP.name, Literal(name)))
    for number, r in enumerate(grading["results"]):
        assertion, result = BNode(f"a{number:07}"), BNode(f"r{number:07}")
        test = URIRef(f"{VOCABULARY}case:{quote(r['case'], safe='')}")
        for triple in (
            (assertion, RDF.type, earl.Assertion),
            (assertion, earl.assertedBy, assertor),
            (assertion, earl.subject, subject),
            (assertion, earl.test, test),
            (assertion, earl.mode, earl.automatic),
            (assertion, earl.result, result),
            (result, RDF.type, earl.TestResult),
            (result, earl.outcome, earl[_EARL[r["outcome"]]]),
            (result, DCTERMS.description, Literal(f"{grading['interpretation']}: {_detail(r)}")),
        ):
            graph.add(triple)
        if "explanation" in r:
            graph.add((result, earl.info, Literal(_explanation(r))))
    return graph.serialize(format="turtle")


def _junit(grading: Json) -> str:
    name, known = visible(grading["interpretation"]), grading.get("known_failures", {})
    still, gone = (set(known.get(key, ())) for key in ("still", "gone"))
    suite = ElementTree.Element("testsuite", name=visible(grading["validator"]))
    for r in grading["results"]:
        case = ElementTree.SubElement(suite, "testcase", name=visible(r["case"]), classname=name)
        tag, message = _JUNIT.get(r["outcome"]), _detail(r)
        if r["case"] in still:
            tag, message = "skipped", f"a known failure: {message}"
        elif r["case"] in gone:
            tag, message = "failure", f"listed as a known failure, but {r['outcome']}"
        if tag:
            ElementTree.SubElement(case, tag, message=message).text = _explanation(r) or None
    counted_tags = {
        "tests": "*",
        "failures": "*/failure",
        "errors": "*/error",
        "skipped": "*/skipped",
    }
    suite.attrib |= {key: str(len(suite.findall(path))) for key, path in counted_tags.items()}
    ElementTree.indent(suite)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{ElementTree.tostring(suite, "unicode")}\n'
