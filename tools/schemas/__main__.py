"""Measures `examples` and the hunts on a schema. docs/published.md gives the results.

It exits with 1 if a target is missed. Times are of the processor.
"""

import argparse
import os
import warnings
from pathlib import Path

import changes
import divergences
import published
import validators

ROOT = Path(__file__).resolve().parents[2]
SHARED = Path(os.environ.get("SHARED") or ROOT.parent / "shared").resolve()
MEASUREMENTS = {
    "coverage": published.coverage,
    "fhir": published.fhir,
    "changes": changes.measure,
    "divergences": divergences.measure,
    "validators": validators.measure,
    "readings": published.readings,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="|".join(MEASUREMENTS), help="by default, all")
    parser.add_argument("--shared", type=Path, default=SHARED)
    parser.add_argument("--seed", type=int, default=2015)
    parser.add_argument("--only", default="", help="only the schemas whose path has this text")
    parser.add_argument("--validator", choices=validators.VALIDATORS)
    parser.add_argument("--verbose", action="store_true", help="a line for each schema or miss")
    options = parser.parse_args()
    if unknown := set(options.names) - set(MEASUREMENTS):
        parser.error(f"there is no measurement {min(unknown)}")
    if options.names != ["divergences"] and not (options.shared / "real-shex").is_dir():
        parser.error(f"{options.shared} has no real-shex; name its folder with SHARED=DIR")
    warnings.simplefilter("ignore")
    met = [MEASUREMENTS[name](options) for name in options.names or MEASUREMENTS]
    return int(not all(met))


if __name__ == "__main__":
    raise SystemExit(main())
