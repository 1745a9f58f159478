"""The translation of a ShEx schema as a text in the notation, with the origin of each rule."""

from shacl_oracle.core.errors import InputError
from shacl_oracle.core.model import PREDECLARED
from shacl_oracle.core.origins import Origins
from shacl_oracle.formats.output.printer import Printer
from shacl_oracle.formats.output.tables import visible
from shacl_oracle.formats.shex import probes
from shacl_oracle.formats.shex.reading import ShexSchema

_PROBES = """\
A rule that starts with ^<{0}> holds only at a node that has a probe: a triple
[] <{0}> NODE. `check` adds those to the graph when it is given the ShEx schema."""


def listing(schema: ShexSchema, shape: str | None) -> str:
    """The rules for one shape, or else for all those that can be translated."""
    names = [shape] if shape is not None else [*map(schema.spelled, schema.labels)]
    notes = []
    try:
        origins = schema.pose(frozenset(), [], *names).origins
    except InputError:
        faults = {name: fault for name in names if (fault := _fault(schema, name))}
        if len(faults) == len(names):
            raise next(iter(faults.values())) from None
        notes = [f"Left out: {name}: {fault}" for name, fault in faults.items()]
        origins = schema.pose(frozenset(), [], *(x for x in names if x not in faults)).origins
    assert origins
    if origins.probe:
        notes += _PROBES.format(origins.probe.text).split("\n")
    printer = Printer({**PREDECLARED, **schema.prefixes})
    rules = "".join(
        f"\n# {visible(_described(origins, rule[0]))}\n{printer.schema((rule,))}"
        for rule in origins.rules
    )
    return "".join(f"# {visible(note)}\n" for note in notes) + printer.declarations() + rules


def _fault(schema: ShexSchema, name: str) -> InputError | None:
    try:
        schema.select(name)
    except InputError as fault:
        return fault
    return None


def _described(origins: Origins, label: str) -> str:
    rule = origins.labels[label]
    if rule.form == "probe":
        return f"The rule that {label.removesuffix(probes.inner_label(''))} asks of a probe"
    words = origins.name(label) + " or a shape that extends it" * (rule.form == "descendants")
    if not rule.declared:
        return words[0].upper() + words[1:]
    line, file = rule.origin.line, rule.origin.file
    return words + f", line {line}" * bool(line) + f" of {file}" * bool(line and file)
