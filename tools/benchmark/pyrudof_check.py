"""Usage: python pyrudof_check.py SCHEMA GRAPH… It does with pyrudof what shexjs_check.js does."""

import sys
from pathlib import Path

import pyrudof

BASE = "http://example.org/"
MAP = "{FOCUS <http://hl7.org/fhir/nodeRole> <http://hl7.org/fhir/treeRoot>}@START"

if __name__ == "__main__":
    schema, *graphs = map(Path, sys.argv[1:])
    rudof = pyrudof.Rudof(pyrudof.RudofConfig())
    rudof.read_shex(schema, pyrudof.ShExFormat.ShExC, base=BASE)
    for graph in graphs:
        rudof.reset_data()
        rudof.read_data(graph, pyrudof.RDFFormat.Turtle, base=BASE)
        rudof.read_shapemap(MAP)
        verdict = "fails" if rudof.validate_shex().violations else "conforms"
        print(f"{graph}\t{verdict}", flush=True)
