"""Runs what the manual shows.

A `console` block is commands with their output, in which `...` stands for any text. A `python`
block is run, and any other block whose first line is `# NAME.EXT` is saved as that file.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from running import ROOT
from shacl_spec.readings import POINTS

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.M | re.S)
SEARCHES = {"comparing.md", "grading.md", "reporting.md", "schemas.md"}
RUNNABLE = [
    pytest.param(page, marks=[pytest.mark.slow] * (page.name in SEARCHES))
    for page in PAGES
    if re.search("^```(console|python)", page.read_text("utf-8"), re.M)
]


def shell(command, folder, **options):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    return subprocess.run(
        command,
        cwd=folder,
        env={**os.environ, "PATH": path},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        **options,
    )


def tidy(text):
    return "\n".join(line.rstrip() for line in text.strip().splitlines())


@pytest.mark.parametrize("page", RUNNABLE, ids=lambda page: page.name)
def test_examples(page, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    for language, body in BLOCK.findall(page.read_text("utf-8")):
        if name := re.match(r"# ([\w-]+\.\w+)\n", body):
            (tmp_path / name[1]).write_text(body, "utf-8")
        elif language == "python":
            done = shell([sys.executable, "-c", body], tmp_path)
            assert done.returncode == 0, done.stdout
        elif language == "console":
            for command, shown in re.findall(
                r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", body, re.M
            ):
                output = tidy(shell(command, tmp_path, shell=True).stdout)
                pattern = ".*".join(map(re.escape, re.split(r"\n?\.\.\.\n?", tidy(shown))))
                assert re.fullmatch(pattern, output, re.S), f"$ {command}\n{output}"


def leads_somewhere(page, target):
    name, _, anchor = target.partition("#")
    file = page.parent / name if name else page
    if not (file.exists() and anchor):
        return file.exists()
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", file.read_text("utf-8")), re.M)
    return anchor in [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    prose = re.sub("`[^`\n]*`", "", BLOCK.sub("", page.read_text("utf-8")))
    targets = re.findall(r"\]\((?!https?:)([^)]+)", prose)
    assert [target for target in targets if not leads_somewhere(page, target)] == []


def test_the_manual_lists_every_point_with_its_readings():
    page = (
        (ROOT / "docs/readings.md").read_text("utf-8").split("## The points")[1].split("\n## ")[0]
    )
    rows = re.findall(r"^\| \[`([\w-]+)`.*\| (.*) \|$", page, re.M)
    listed = {point: re.findall("`(.*?)`", readings) for point, readings in rows}
    assert listed == {name: list(point.readings) for name, point in POINTS.items()}


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
