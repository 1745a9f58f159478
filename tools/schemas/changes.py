"""Changes one cardinality, datatype, value or reference of a schema. Does its suite notice?"""

import copy
import random
import re
from collections import Counter, defaultdict

from published import LONGEST, schemas, suite_of

import shacl_oracle as oracle
from shacl_oracle.core.model import XSD
from shacl_oracle.formats.inputs.loaded import LoadedSchema
from shacl_oracle.formats.output.tables import table
from shacl_oracle.formats.shex.reading import ShexSchema
from shacl_oracle.studies.schemas.targets import Judge, Target, targets_of
from shacl_spec.readings import PROFILES

EACH = 3
"""The most changes of one kind to one schema."""
KINDS = ("cardinality", "datatype", "value", "reference")
OUTCOMES = ("noticed", "not reached", "no difference found", "missed")

_CARDINALITIES = ((1, 1), (0, 1), (0, -1), (1, -1), (2, 2))
_DATATYPES = [XSD + name for name in ("string", "integer", "decimal", "date", "dateTime")]
_NODE_KINDS = ("iri", "literal", "nonliteral", "bnode")


def _places(x, path=()):
    """The kind and the path of each thing in a ShExJ document that can be changed."""
    if isinstance(x, list):
        for i, item in enumerate(x):
            yield from _places(item, (*path, i))
    elif isinstance(x, dict):
        if x.get("type") == "TripleConstraint" or "min" in x:
            yield "cardinality", path
        yield from (("datatype", (*path, key)) for key in ("datatype", "nodeKind") if key in x)
        yield from (("value", (*path, "values", i)) for i in range(len(x.get("values", ()))))
        for key, item in x.items():
            yield from _places(item, (*path, key))
    elif isinstance(x, str) and (path[-1] == "valueExpr" or path[-2:-1] == ("shapeExprs",)):
        yield "reference", path


def _changed(document, kind, path, chance):
    """A copy with one change, and the change in words."""
    document = holder = copy.deepcopy(document)
    for key in path[:-1]:
        holder = holder[key]
    old = new = holder[path[-1]]
    if kind == "cardinality":
        old = new.get("min", 1), new.get("max", 1)
        new["min"], new["max"] = chance.choice([c for c in _CARDINALITIES if c != old])
        return document, f"{new.get('predicate', new['type'])} {old} to {new['min'], new['max']}"
    if kind == "value":
        key = next(
            (k for k in ("value", "stem", "languageTag") if isinstance(old, dict) and k in old),
            None,
        )
        new = old | {key: f"{old[key]}0"} if key else f"{old}0"
    else:
        labels = [shape["id"] for shape in document["shapes"]]
        others = (
            labels if kind == "reference" else _DATATYPES if path[-1] == "datatype" else _NODE_KINDS
        )
        new = chance.choice([x for x in others if x != old] or [old])
    holder[path[-1]] = new
    return document, None if new == old else f"{old} to {new}"


def _notices(suite, mutant, words):
    """The cases that name what was changed come first, only to save time."""
    hint = re.split("[/#]", words.split()[0])[-1]
    judge, targets = Judge(PROFILES["shex-2"]), {}
    for case in sorted(suite, key=lambda case: hint not in case.why):
        target = targets[case.shape] = targets.get(case.shape) or Target(mutant, case.shape)
        question = target.question(case.question.own_graph, case.question.node)
        if judge.verdict(question) not in (case.expect["shex-2"], "undecided"):
            return True
    return False


def _reached(schema):
    """The declarations that the shapes asked about lead to, by their references."""
    declared = {shape["id"]: shape for shape in schema.whole.shexj["shapes"]}
    asked = [target.declared for target in targets_of(schema, None)]
    found, waiting = set(), [schema.whole.shexj.get("start") or asked]
    while waiting:
        match waiting.pop():
            case str(label) if label in declared and label not in found:
                found.add(label)
                waiting.append(declared[label])
            case dict(x):
                waiting += [
                    x[key] for key in x if key not in ("values", "predicate", "extra", "datatype")
                ]
            case list(items):
                waiting += items
    return found


def measure(options):
    counts, refused = defaultdict(Counter), 0
    for name, loaded in schemas(options, LONGEST):
        schema, chance = loaded.parsed, random.Random(f"{options.seed}/{name}")
        suite, _ = suite_of(name, loaded, options)
        document, reached = schema.whole.shexj, _reached(schema)
        for kind in KINDS:
            paths = [path for found, path in _places(document) if found == kind]
            for path in chance.sample(paths, min(EACH, len(paths))):
                changed, words = _changed(document, kind, path, chance)
                owner = document["shapes"][path[1]]["id"] if path[0] == "shapes" else None
                if words is None:
                    continue
                try:
                    mutant = ShexSchema.of_shexj(changed, schema.prefixes, schema.base)
                    Target(mutant, suite.cases[0].shape if suite.cases else "START")
                    if owner and owner not in reached:
                        outcome = "not reached"
                    elif _notices(suite, mutant, words):
                        outcome = "noticed"
                    elif oracle.hunt_versions(loaded, LoadedSchema(mutant), "shex-2", examples=200):
                        outcome = "missed"
                    else:
                        outcome = "no difference found"
                except oracle.InputError:
                    refused += 1
                    continue
                counts[kind][outcome] += 1
                if outcome in OUTCOMES[2:]:
                    print(f"{outcome}: {name}, in {owner}: {words}", flush=True)
    counts["all"] = total = sum(counts.values(), Counter())
    rows = [[kind, tally.total(), *(tally[x] for x in OUTCOMES)] for kind, tally in counts.items()]
    print(table(["change", "made", *OUTCOMES], rows, "markdown"))
    within_reach = total.total() - total["not reached"]
    print(f"{total['noticed']} of the {within_reach} within reach; {refused} more did not load.")
    return total["noticed"] >= 0.9 * within_reach
