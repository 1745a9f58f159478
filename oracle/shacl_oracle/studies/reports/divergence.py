"""The tables of verdicts: by case, by pair of profiles, by point, by step, and as reported."""

from collections import Counter
from collections.abc import Sequence

from shacl_oracle.core.expressions import SIZE_IN_WORDS
from shacl_oracle.core.interpretations import BASELINES, Change, changes
from shacl_oracle.core.limits import SEARCH_BUDGET
from shacl_oracle.core.model import Case, Json, diverge
from shacl_oracle.formats.output.tables import Markup, to_json
from shacl_oracle.studies.reports import interplay
from shacl_oracle.studies.reports.document import Block, Bullets, Heading, Table, as_markdown, code
from shacl_oracle.studies.reports.measure import MILESTONES, Measurement, history
from shacl_spec.readings import POINTS, PROFILES, Interpretation
from shacl_spec.verdict import VERDICTS

_FURTHER_BASELINES = ("draft-2015-11", "shex-2")
"""Single changes are tabled from these too, without the search for masks."""


def files(name: str, data: object, blocks: Sequence[Block]) -> dict[str, str]:
    return {f"{name}.json": to_json(data), f"{name}.md": as_markdown(blocks)}


def tables(m: Measurement) -> dict[str, str]:
    return _cases(m) | _profiles(m) | _points(m) | _history(m) | _reported(m)


def divergent_first(m: Measurement) -> list[Case]:
    """The cases, with those on which the profiles diverge first.

    `z-printed` differs wherever another profile conforms, so a difference of its own ranks lower.
    """

    def rank(case: Case) -> tuple[bool, bool]:
        verdicts = m.profiles(case)
        others = [verdict for name, verdict in verdicts.items() if name != "z-printed"]
        return not diverge(*others), not diverge(*verdicts.values())

    return sorted(m.cases, key=rank)


def _cases(m: Measurement) -> dict[str, str]:
    rows: list[Json] = [
        {"case": c.id, "verdicts": (v := m.profiles(c)), "diverges": diverge(*v.values())}
        for c in divergent_first(m)
    ]
    totals = {name: Counter(row["verdicts"][name] for row in rows) for name in PROFILES}
    blocks: list[Block] = [
        Heading("Cases by profile", 1),
        Markup(
            f"The profiles diverge on {sum(row['diverges'] for row in rows)} of {len(rows)} cases. "
            "Those come first, led by the ones that diverge even without `z-printed`."
        ),
        Table(["verdict", *PROFILES], [[v, *(totals[p][v] for p in PROFILES)] for v in VERDICTS]),
        Table(
            ["case", *PROFILES, "diverges"],
            [[r["case"], *r["verdicts"].values(), "yes" if r["diverges"] else "no"] for r in rows],
        ),
    ]
    return files("cases", rows, blocks)


def _profiles(m: Measurement) -> dict[str, str]:
    effects = {(a, b): m.effect(PROFILES[a], PROFILES[b]) for a in PROFILES for b in PROFILES}
    rows = [
        {"a": a, "b": b, "differ": len(e.differing), "undecided": e.undecided}
        for (a, b), e in effects.items()
        if a < b
    ]

    def cell(a: str, b: str) -> str:
        differ, undecided = len(effects[a, b].differing), effects[a, b].undecided
        return "" if a == b else f"{differ}" + (f" ({undecided} undecided)" if undecided else "")

    blocks: list[Block] = [
        Heading("Profile by profile", 1),
        f"How many of the {len(m.cases)} cases get different verdicts.",
        Table(["", *PROFILES], [[a, *(cell(a, b) for b in PROFILES)] for a in PROFILES]),
    ]
    return files("profiles", {"cases": len(m.cases), "pairs": rows}, blocks)


def _step(m: Measurement, before: Interpretation, change: Change) -> Json:
    after = before.but(*change)
    effect = m.effect(before, after)
    row: Json = {**change._asdict(), "changed": len(effect.differing)}
    row["undecided"] = effect.undecided
    for case in effect.differing[:1]:
        verdicts = {"from": m.verdict(case, before), "to": m.verdict(case, after)}
        row["smallest"] = {"case": case.id, **verdicts}
    return row


def _from_each(m: Measurement, names: Sequence[str]) -> list[Json]:
    return [
        {"baseline": name, **_step(m, PROFILES[name], change)}
        for name in names
        for change in changes(PROFILES[name])
    ]


def _points(m: Measurement) -> dict[str, str]:
    rows, further = _from_each(m, BASELINES), _from_each(m, _FURTHER_BASELINES)
    switches, intermediates = interplay.switches(m), interplay.intermediates(m)
    for row in rows:
        key = row["baseline"], Change(row["point"], row["reading"])
        if not row["changed"]:
            row["definitions"] = {name: case.id for name, case in intermediates[key].items()}
        row["masked_by" if row["changed"] else "matters_under"] = list(map(str, switches[key]))
    blocks: list[Block] = [
        Heading("Point by point", 1),
        f"One reading is changed at a time, over {len(m.cases)} cases. A case's size is its number "
        f"of {SIZE_IN_WORDS}. Away from the profiles, an "
        f"evaluation is undecided after {SEARCH_BUDGET:,} steps. A single change can give a mix of "
        "readings that no text has, so a count here is not the reach of a fault in a text. The "
        "verdicts are the transcription's. The search for other readings under which a change "
        "matters, or is masked, uses the solver where it can answer. Definitions are compared on "
        f"the {interplay.PROBED_ANYWAY} smallest cases, and on all with at most "
        f"{interplay.PROBED_PAIRS} pairs of a node and a label.",
    ]
    for name in (*BASELINES, *_FURTHER_BASELINES):
        blocks += _point_tables(name, [r for r in (*rows, *further) if r["baseline"] == name])
    data = {"cases": len(m.cases), "changes": rows, "further_changes": further}
    return files("points", data, blocks)


def _point_tables(name: str, rows: Sequence[Json]) -> list[Block]:
    moving = [
        [
            _spelled(r),
            r["changed"],
            r["undecided"],
            r["smallest"]["case"],
            f"{r['smallest']['from']} → {r['smallest']['to']}",
        ]
        for r in rows
        if r["changed"]
    ]
    idle = [[_spelled(r), r["undecided"], *_idle(r)] for r in rows if not r["changed"]]
    more = ["definitions that change", "matters under"] * (name in BASELINES)
    return [
        Heading(f"From {name}"),
        Table(["change", "verdicts changed", "undecided", "smallest case", "verdict"], moving),
        "These change no verdict:",
        Table(["change", "undecided", *more], idle),
    ]


def _spelled(row: Json) -> str:
    return f"{row['point']}={row['reading']}"


def _idle(row: Json) -> list[str]:
    if "definitions" not in row:
        return []
    return [
        "; ".join(f"{name} ({case})" for name, case in row["definitions"].items()) or "none seen",
        ", ".join(row["matters_under"]) or "no single other reading",
    ]


def _history(m: Measurement) -> dict[str, str]:
    named = {profile: name for name, profile in PROFILES.items()}
    rows: list[Json] = []
    for before, change in history():
        after = before.but(*change)
        moved = m.effect(before, after).differing
        moves = Counter((m.verdict(case, before), m.verdict(case, after)) for case in moved)
        row = _step(m, before, change) | {"reaches": named.get(after)}
        row["moves"] = [{"from": x, "to": y, "cases": n} for (x, y), n in moves.most_common()]
        rows.append(row | {"cases": [case.id for case in moved]})
    cells = [
        [
            _spelled(r),
            r["reaches"],
            r["changed"],
            r["undecided"],
            "; ".join(f"{move['cases']} {move['from']} → {move['to']}" for move in r["moves"]),
            r["cases"][0] if r["cases"] else "",
        ]
        for r in rows
    ]
    blocks: list[Block] = [
        Heading("From the draft to ShEx 2", 1),
        Markup(
            f"Starting from `{MILESTONES[0]}`, one point changes at a time and stays changed, over "
            f"{len(m.cases)} cases. Only the first step is a dated event: the editor's fix of "
            "10 November 2015. The others are the differences that remain between the draft and "
            "ShEx 2, in an order that we chose, and a step's count depends on the steps before "
            "it. `repaired` is this project's proposal, and never was a version of the text."
        ),
        Table(["step", "reaches", "verdicts changed", "undecided", "how", "smallest case"], cells),
        Bullets(
            [
                Markup(f"{code(_spelled(r))}: {POINTS[r['point']].readings[r['reading']]}")
                for r in rows
            ]
        ),
    ]
    return files("history", {"cases": len(m.cases), "from": MILESTONES[0], "steps": rows}, blocks)


def _reported(m: Measurement) -> dict[str, str]:
    cases = [case for case in m.cases if case.reported]
    settled = [case for case in cases if case.reported != "disputed"]
    totals = []
    for name, profile in PROFILES.items():
        pairs = [(m.verdict(case, profile), case.reported or "") for case in settled]
        agree, differ = sum(a == b for a, b in pairs), sum(diverge(*pair) for pair in pairs)
        undecided = len(settled) - agree - differ
        totals.append({"profile": name, "agree": agree, "differ": differ, "undecided": undecided})
    rows: list[Json] = [
        {"case": c.id, "source": c.source, "reported": c.reported, "verdicts": m.profiles(c)}
        for c in cases
    ]
    blocks: list[Block] = [
        Heading("Agreement with reported verdicts", 1),
        f"{len(cases)} cases carry a reported verdict. {len(cases) - len(settled)} of them are "
        "disputed, and left out of the totals. In the bundled corpus the reported verdicts are "
        "model-labelled from their sources, many of which concern later languages.",
        Table(list(totals[0]), [list(total.values()) for total in totals]),
        Table(
            ["case", "reported", *PROFILES, "source"],
            [[r["case"], r["reported"], *r["verdicts"].values(), r["source"]] for r in rows],
        ),
    ]
    return files("reported", {"profiles": totals, "cases": rows}, blocks)
