from pathlib import Path

import pytest
import yaml

from shacl_oracle import load_cases


@pytest.fixture(scope="session")
def cases_with_tests(tmp_path_factory):
    """Each test on terms, on a value and on the focus."""
    rows = yaml.safe_load(Path(__file__).with_name("term_tests.yaml").read_text())
    questions = [
        (schema, term, node, verdict)
        for row in rows
        for key, verdict in (("passes", "conforms"), ("fails", "fails"))
        for term in row[key]
        for schema, node in (
            (f"S = open :p::[{row['test']}]", ":s"),
            (f"S = open emptyshape %[{row['test']}]", term),
        )
    ]
    questions += [
        ("S = open :p::[!literal]", "_:b", ":s", "fails"),  # a value set has no blank nodes
        ("S = open emptyshape %[!literal]", "_:b", "_:b", "conforms"),
        ("S = open :p::{}", ":b", ":s", "fails"),
    ]
    cases = [
        {"id": f"{schema} on {term}", "schema": schema, "graph": f":s :p {term} ."}
        | {"node": node, "shape": "S", "expect": {"shex-2": verdict}}
        for schema, term, node, verdict in questions
    ]
    path = tmp_path_factory.mktemp("cases") / "cases.yaml"
    path.write_text(yaml.safe_dump(cases))
    return load_cases(path)
