"""The report on a user's own reading: what an editor needs in order to propose the change."""

import shlex
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations

import hypothesis

from shacl_oracle.core.expressions import size
from shacl_oracle.core.interpretations import (
    ReadingFile,
    changes,
    files_of,
    parse_interpretation,
    spell,
    with_files,
)
from shacl_oracle.core.model import Case, Json, Question, diverge
from shacl_oracle.core.parallel import progress
from shacl_oracle.evaluation import results
from shacl_oracle.evaluation.engines.reading_cache import verdicts_of
from shacl_oracle.formats.inputs.cases import bundled_corpus, load_cases
from shacl_oracle.formats.output.results import by_case
from shacl_oracle.formats.output.tables import Markup, counted
from shacl_oracle.replacing.files import description, replaced_by
from shacl_oracle.replacing.names import replaceable
from shacl_oracle.studies.generator.laws.comparing import compare_laws
from shacl_oracle.studies.generator.survey import law_questions
from shacl_oracle.studies.reports.document import Block, Code, Heading, Table, code, listed
from shacl_oracle.studies.reports.issues import sections
from shacl_oracle.studies.reports.issues.sections import Reach
from shacl_spec.readings import PROFILES, Interpretation

Verdicts = list[tuple[str, str]]
"""For each of some cases, its verdict before and after."""

_MOST_ALIKE = 5


def proposal(
    own: Sequence[Case] | None,
    names: Sequence[str],
    generated: Sequence[Case],
    seed: int,
    settings: results.Settings,
) -> tuple[Json, list[Block]]:
    """The findings as data and as a document. The corpus is used beside the user's own cases."""
    a, b = names
    corpus = load_cases(())
    groups = {"corpus": corpus, "generated": generated}
    if given := [case for case in own or () if case not in corpus]:
        groups = {"given": given, **groups}
    verdicts = {name: _verdicts(cases, names, settings) for name, cases in groups.items()}
    rows = [row for name in groups for row in zip(groups[name], verdicts[name], strict=True)]
    named = rows[: -len(generated)]
    changed = sorted((row for row in rows if diverge(*row[1])), key=lambda r: size(r[0].question))
    readings = [parse_interpretation(name) for name in names]
    files = [*dict.fromkeys(file for reading in readings[::-1] for file in files_of(reading))]
    side = int(bool(files_of(readings[1])))
    # The changed cases come first, since they soonest tell a built-in reading from this one.
    decided = [(c.question, pair[side]) for c, pair in dict(changed + rows).items()]
    small = law_questions([*dict.fromkeys(case.question for case, _ in rows)])
    found: Json = {
        "from": str(a),
        "to": str(b),
        "seed": seed,
        "readings": [
            {"name": f.name, "description": description(f), "replaces": replaced_by(f)}
            for f in files
        ],
        "totals": {name: _totals(pairs) for name, pairs in verdicts.items()},
        "changed": [{"case": c.id, "from": x, "to": y} for c, (x, y) in named if diverge(x, y)],
        "undecided": [case.id for case, pair in named if "undecided" in pair],
        "law_questions": len(small),
        "laws": compare_laws(small, names, settings.jobs, settings.progress),
        "built_in": _built_in(readings[side], names[side], decided, len(changed), settings),
    }
    paths = dict.fromkeys(c.file for c in given if c.file and not _bundled(c.file))
    return found, [
        Heading(f"From {a} to {b}", 1),
        *(block for file in files for block in _introduction(file)),
        Heading("Cases that change"),
        sections.changed(a, b, Reach.of(verdicts["corpus"]), Reach.of(verdicts["generated"])),
        *([f"It changes {Reach.of(verdicts['given']).among('given cases')}."] if given else []),
        *_cases(found, [row for row in changed if row in named] or changed),
        Heading("Laws"),
        *_laws(found),
        Heading("Built-in readings"),
        _alike(found["built_in"]),
        *sections.reproduce(_command(files, names, [*paths])),
        sections.background(names, seed, hypothesis.__version__),
    ]


def _bundled(file: str) -> bool:
    return file.startswith(str(bundled_corpus()))


def _verdicts(cases: Sequence[Case], names: Sequence[str], settings: results.Settings) -> Verdicts:
    return [(x.verdict, y.verdict) for x, y in by_case(results.compare(cases, names, settings))]


def _totals(pairs: Verdicts) -> Json:
    reach = Reach.of(pairs)
    return {"total": reach.total, "changed": reach.count, "undecided": reach.undecided}


def _built_in(
    reading: Interpretation,
    name: str,
    answers: Sequence[tuple[Question, str]],
    changed: int,
    settings: results.Settings,
) -> Json:
    """The nearest built-in interpretations that give the same verdicts, within two changes."""
    known = [(verdicts_of(q), verdict) for q, verdict in answers if verdict != "undecided"]

    def undecided_if_alike(other: Interpretation) -> int | None:
        undecided = 0
        for number, (verdict_under, verdict) in enumerate(known):
            if (found := verdict_under(other)) != verdict:
                if found != "undecided" or number < changed:
                    return None
                undecided += 1
        return undecided

    base, profile = with_files(reading, ()), name.split("+")[0].strip()
    pairs = (pair for pair in combinations(changes(base), 2) if pair[0].point != pair[1].point)
    tiers = [
        [base],
        [base.but(*change) for change in changes(base)],
        [*PROFILES.values(), *(base.but(*x).but(*y) for x, y in pairs)],
    ]
    track = partial(progress, label="Trying built-in readings")
    alike: list[Json] = []
    for tier in tiers:
        for other in track(tier, len(tier)) if settings.progress else tier:
            if len(alike) < _MOST_ALIKE and (undecided := undecided_if_alike(other)) is not None:
                spelled = min(spell(other, profile), spell(other), key=lambda s: s.count("+"))
                alike.append({"interpretation": spelled, "undecided": undecided})
        if alike:
            break
    return {"of": str(name), "compared_on": len(known), "same_verdicts": alike}


def _introduction(file: ReadingFile) -> Iterator[Block]:
    places = [f"{code(n)} (section {replaceable()[n].section})" for n in replaced_by(file)]
    yield from filter(None, description(file).split("\n\n"))
    yield Markup(f"{code(f'{file.name}.py')} replaces {listed(places)} of the paper:")
    yield Code(file.source, "python")
    for name in replaced_by(file):
        if limit := replaceable()[name].limit:
            yield f"A limit on replacing {name}: {limit}."


def _cases(found: Json, changed: Sequence[tuple[Case, tuple[str, str]]]) -> Iterator[Block]:
    a, b = found["from"], found["to"]
    if found["changed"]:
        yield Table(["case", a, b], [[*row.values()] for row in found["changed"]])
    if found["undecided"]:
        yield f"Undecided: {', '.join(found['undecided'])}."
    if changed:
        case, (before, after) = changed[0]
        yield "The smallest example:"
        case = replace(case, why=None)  # it argues for the verdict of a built-in reading
        yield from sections.example([case], {f"Under {a}": [before], f"Under {b}": [after]})


def _laws(found: Json) -> Iterator[Block]:
    laws, effects = found["laws"], Counter(row["effect"] for row in found["laws"])
    yield (
        f"Of {len(laws)} laws, the change mends {effects['mended']} and breaks "
        f"{effects['broken']}. Each was tried on {found['law_questions']:,} small questions. A "
        "cell counts those to which the law applies. A law that holds here is not proved."
    )
    cells = [[row["law"], _cell(row["from"]), _cell(row["to"]), row["effect"]] for row in laws]
    yield Table(["law", found["from"], found["to"], "effect"], cells)
    for row in laws:
        if example := row.get("counterexample"):
            under = found["to" if row["effect"] == "broken" else "from"]
            yield Heading(f"{row['effect'].capitalize()}: {row['law']}", 3)
            yield f"{row['statement']} Under {under}, this refutes it:"
            asked = (
                f"{q['schema']}{q['graph']}# {q['node']} as {q['shape']}: {q['verdict']}"
                for q in example["questions"]
            )
            yield Code("\n\n".join(asked) + f"\n# {example['remark']}" * bool(example["remark"]))


def _cell(counts: Json) -> str:
    decided = counts["holds"] + counts["refuted"]
    outcome = f"holds on {decided}" if decided else "never applies"
    if counts["refuted"]:
        outcome = f"refuted by {counts['refuted']} of {decided}"
    return outcome + f", {counts['undecided']} undecided" * bool(counts["undecided"])


def _alike(built_in: Json) -> Markup:
    questions = (
        f"{counted(built_in['compared_on'], 'question')} that {code(built_in['of'])} decides"
    )
    alike = [
        code(row["interpretation"]) + f" (undecided on {row['undecided']})" * bool(row["undecided"])
        for row in built_in["same_verdicts"]
    ]
    if not alike:
        return Markup(
            f"No profile gives the same verdicts on the {questions}, and neither does any change "
            "of one or two built-in points in place of the file."
        )
    return Markup(
        f"On the {questions}, the same verdicts come from {listed(alike)}. "
        "That does not prove that they always do."
    )


def _command(files: Sequence[ReadingFile], names: Sequence[str], paths: Sequence[str]) -> str:
    readings = [word for file in files for word in ("--reading", f"{file.name}.py")]
    choices = [word for name in names for word in ("-i", name)]
    return shlex.join(["shacl-oracle", "compare", *paths, *readings, *choices, "--divergent"])
