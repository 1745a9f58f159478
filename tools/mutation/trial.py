"""Holds whichever `shacl_spec` is first on the path against the verdicts in a file."""

import pickle
import sys
from pathlib import Path

from shacl_oracle.engines.sweep import Sweep
from shacl_oracle.interpretations import parse_interpretation
from shacl_oracle.output.printer import show_question

if __name__ == "__main__":
    for question, budget, expect in pickle.loads(Path(sys.argv[1]).read_bytes()):
        sweep = Sweep(question, budget)
        for name, verdict in expect.items():
            if (found := sweep.answer(parse_interpretation(name)).verdict) != verdict:
                sys.exit(f"{name}: {found}, not {verdict}, on {show_question(question)}")
