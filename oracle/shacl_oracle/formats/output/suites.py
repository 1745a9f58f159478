"""Many cases on one schema, as YAML in which the schema is written once."""

import hashlib
import re
from collections.abc import Sequence
from dataclasses import replace

from shacl_oracle.core.model import Case
from shacl_oracle.formats.output.cases import dump_cases

_SCHEMA_KEY = re.compile("^  schema: ", re.MULTILINE)
"""Text within a value is indented further, so this finds only the key."""


def dump_suite(cases: Sequence[Case]) -> str:
    """The cases as YAML. Each schema is written once, and later cases refer to it by an alias."""
    shared = {case.schema for i, case in enumerate(cases[1:]) if case.schema == cases[i].schema}
    anchors: dict[str, str] = {}
    pieces = []
    for case in cases:
        if case.schema in anchors:
            text = dump_cases([replace(case, schema=anchors[case.schema])])
            pieces.append(_SCHEMA_KEY.sub(r"\g<0>*", text, count=1))
        elif case.schema in shared:
            # Named after the case, since a file may get several suites and an anchor is unique.
            anchors[case.schema] = f"schema-{hashlib.sha256(case.id.encode()).hexdigest()[:8]}"
            pieces.append(
                _SCHEMA_KEY.sub(rf"\g<0>&{anchors[case.schema]} ", dump_cases([case]), count=1)
            )
        else:
            pieces.append(dump_cases([case]))
    return "\n".join(pieces)
