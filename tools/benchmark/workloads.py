"""The graphs, with the same shapes in each language and the right answer."""

import json
from dataclasses import dataclass
from pathlib import Path

EX = "http://example.org/"
_PREFIXES = f"PREFIX : <{EX}>\nPREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n"
_SHACL = _PREFIXES + "PREFIX sh: <http://www.w3.org/ns/shacl#>\n"
_ONE = "sh:minCount 1 ; sh:maxCount 1"


@dataclass(frozen=True)
class Workload:
    """Every focus is asked about the shape S. `conforming` of them have it."""

    name: str
    files: dict[str, str]
    focus: list[str]
    conforming: int

    def write(self, folder: Path) -> None:
        for name, text in (self.files | {"focus.json": json.dumps(self.focus)}).items():
            (folder / name).write_text(text, "utf-8")


def persons(count: int, ring: bool = False, broken: bool = False) -> Workload:
    lines = [f':org{i} :name "Organisation {i}" .' for i in range(count // 100)]
    for i in range(count):
        name = 7 if broken and i == count // 2 else f'"Person {i}"'
        boxes = ", ".join(f"<mailto:p{i}.{k}@example.org>" for k in range(1 + i % 3))
        knows = f" ; :knows :p{(i + 1) % count}" * ring
        lines.append(f":p{i} :name {name} ; :mbox {boxes} ; :org :org{i // 100}{knows} .")
    name_shape = f"sh:property [ sh:path :name ; sh:datatype xsd:string ; {_ONE} ]"
    files = {
        "graph.ttl": _PREFIXES + "\n".join(lines),
        "schema.shapes": "S = open :name::xsd:string, :mbox::iri[1;3], :org::Org"
        + ", :knows::S" * ring
        + "\nOrg = open :name::xsd:string",
        "schema.shex": _PREFIXES
        + ":S { :name xsd:string ; :mbox IRI {1,3} ; :org @:Org"
        + " ; :knows @:S" * ring
        + " }\n:Org { :name xsd:string }",
        "shapes.ttl": f"{_SHACL}:Org a sh:NodeShape ; {name_shape} .\n"
        f":S a sh:NodeShape ; sh:targetSubjectsOf :mbox ; {name_shape} ,"
        " [ sh:path :mbox ; sh:nodeKind sh:IRI ; sh:minCount 1 ; sh:maxCount 3 ] ,"
        f" [ sh:path :org ; sh:node :Org ; {_ONE} ]"
        + f" , [ sh:path :knows ; sh:node :S ; {_ONE} ]" * ring
        + " .",
    }
    kind = "broken ring" if broken else "ring" if ring else "flat"
    focus = [f"{EX}p{i}" for i in range(count)]
    return Workload(f"{count:,} persons, {kind}", files, focus, 0 if broken else count)


def pairs(count: int) -> Workload:
    """SHACL Core cannot say that a count is even, so there is no shapes graph."""
    files = {
        "graph.ttl": f"{_PREFIXES}:a :p {', '.join(map(str, range(count)))} .",
        "schema.shapes": "S = open (:p::xsd:integer, :p::xsd:integer)[0;*]",
        "schema.shex": _PREFIXES + ":S { (:p xsd:integer ; :p xsd:integer)* }",
    }
    return Workload(f"K = {count}", files, [f"{EX}a"], int(count % 2 == 0))
