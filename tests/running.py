"""What several folders of tests share."""

import subprocess
import sys
from functools import cache
from pathlib import Path

from click.testing import CliRunner

from shacl_oracle import load_cases
from shacl_oracle.cli import cli

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"
COMMAND = [sys.executable, "-m", "shacl_oracle"]

corpus = cache(load_cases)


def invoke(*arguments, **options):
    """Runs a command in this process. An exception that would be a traceback is raised."""
    return CliRunner().invoke(cli, [*map(str, arguments)], catch_exceptions=False, **options)


def spawn(*arguments, **options):
    return subprocess.run(
        [*COMMAND, *map(str, arguments)], capture_output=True, text=True, **options
    )
