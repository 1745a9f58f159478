"""What the tests of users' readings share."""

import warnings
from textwrap import dedent

from running import ROOT
from shacl_oracle.core.interpretations import bind, parse_interpretation
from shacl_oracle.replacing.files import load_readings

EXAMPLES = ROOT / "examples" / "readings"


def written(folder, source, name="mine"):
    path = folder / f"{name}.py"
    path.write_text(dedent(source).lstrip("\n"), "utf-8")
    return path


def interpretation(base, *paths):
    with warnings.catch_warnings(action="ignore"):
        files = load_readings(paths)
    return parse_interpretation(bind("+".join([base, *(f.name for f in files)]), files))
