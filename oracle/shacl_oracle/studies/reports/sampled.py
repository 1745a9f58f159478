"""The tables of generated questions: the mix, the rates, the masks and the laws."""

from itertools import groupby

from shacl_oracle.core.interpretations import BASELINES
from shacl_oracle.core.limits import SEARCH_BUDGET
from shacl_oracle.core.model import Json
from shacl_oracle.formats.output.tables import Markup
from shacl_oracle.studies.generator.laws import LAWS, algebra
from shacl_oracle.studies.generator.laws.trial import STEPS
from shacl_oracle.studies.generator.survey import LAW_PAIRS, MASK_WITNESSES
from shacl_oracle.studies.reports.document import Block, Code, Heading, Table, as_markdown, code
from shacl_spec.readings import PROFILES
from shacl_spec.verdict import VERDICTS


def render(survey: Json) -> dict[str, str]:
    return {"generator.md": as_markdown(_rates(survey)), "laws.md": as_markdown(_laws(survey))}


def _stamp(survey: Json) -> str:
    return (
        f"Seed {survey['seed']}, {survey['examples']:,} questions, "
        f"Hypothesis {survey['hypothesis']}."
    )


def _percent(count: int, total: int) -> str:
    return f"{count:,} ({count / total:.1%})"


def _rates(survey: Json) -> list[Block]:
    total, stamp = survey["examples"], _stamp(survey)
    mix = [[v, *(_percent(survey["mix"][p][v], total) for p in PROFILES)] for v in VERDICTS]
    pairs = [
        [r["a"], r["b"], _percent(r["differ"], total), r["undecided"]]
        for r in survey["profile_pairs"]
    ]
    blocks: list[Block] = [
        Heading("Generated questions", 1),
        "The rates describe this generator, which favours small and awkward questions. They do not "
        "estimate real use. The verdicts are the solver's, and the transcription's where the "
        f"solver declines. An evaluation is undecided after {SEARCH_BUDGET:,} steps.",
        Heading("The mix of verdicts"),
        stamp,
        Table(["verdict", *PROFILES], mix),
        Heading("Profile by profile"),
        stamp,
        Table(["profile", "against", "differ", "undecided"], pairs),
    ]
    for name in BASELINES:
        rows = [
            [
                f"{r['point']}={r['reading']}",
                _percent(r["differ"], total),
                r["undecided"],
                ", ".join(r["masked_by"]),
            ]
            for r in survey["points"]
            if r["baseline"] == name
        ]
        blocks += [
            Heading(f"Point by point, from {name}"),
            f"{stamp} A reading masks a change if, under it, the change alters the verdict of none "
            f"of its smallest witnesses, of which up to {MASK_WITNESSES} are tried.",
            Table(["change", "differ", "undecided", "masked by"], rows),
        ]
    return blocks


def _cell(row: Json) -> str:
    undecided = f", {row['undecided']} undecided" if row["undecided"] else ""
    decided = row["refuted"] + row["holds"]
    if row["refuted"]:
        return Markup(f"**refuted** by {row['refuted']} of {decided}{undecided}")
    return (f"holds on {row['holds']}" if row["holds"] else "never applies") + undecided


def _laws(survey: Json) -> list[Block]:
    scope = survey["law_scope"]
    by_law = {law: list(rows) for law, rows in groupby(survey["laws"], lambda row: row["law"])}
    matrix = [
        [Markup(f"[{law}](#{law})"), *map(_cell, rows[: len(PROFILES)])]
        for law, rows in by_law.items()
    ]
    blocks: list[Block] = [
        Heading("Laws", 1),
        f"{_stamp(survey)} Each law is tried on all {scope['exhaustive']:,} questions of size "
        f"{scope['size']}, and on the {scope['random']:,} random ones with at most {LAW_PAIRS} "
        "pairs of a node and a label. A cell counts the questions to which the law applies. "
        f"On the larger questions, the first {len(algebra.LAWS)} laws, which only compare "
        "verdicts, take them from the solver where it can. So do one-of-is-parity and, unless the "
        "solver relies on it, negation-can-be-assumed. Each counterexample shown is the "
        f"transcription's. An evaluation by that is undecided after {STEPS:,} steps. A law that "
        "holds here is not proved.",
        Table(["law", *PROFILES], matrix),
    ]
    for law, rows in by_law.items():
        blocks += [Heading(law), LAWS[law].statement]
        further = [[row["interpretation"], _cell(row)] for row in rows[len(PROFILES) :]]
        blocks += [Table(["also tried under", "outcome"], further)] if further else []
        shown: dict[str, list[str]] = {}
        for row in rows:
            if row["refuted"]:
                shown.setdefault(_counterexample(row), []).append(row["interpretation"])
        for text, names in shown.items():
            blocks += [Markup(f"Refuted under {', '.join(map(code, names))}:"), Code(text)]
    return blocks


def _counterexample(row: Json) -> str:
    """The questions that the law asked, each with its verdict."""
    example, paragraphs = row["counterexample"], []
    for q in example["questions"]:
        change = q["interpretation"].removeprefix(row["interpretation"])
        verdict = f"# {q['node']} as {q['shape']}{change and ' with '}{change}: {q['verdict']}"
        paragraphs.append(f"{q['schema']}{q['graph']}{verdict}")
    notes = [example["remark"]] if example["remark"] else []
    if example["mended_by"]:
        notes.append(f"Mended by repaired's reading of {' or '.join(example['mended_by'])}.")
    return "\n\n".join(paragraphs) + "".join(f"\n# {note}" for note in notes)
