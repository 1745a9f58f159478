"""The command line. A command parses its options, calls the library and prints."""

import atexit
import gc
import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import NoReturn

import click

from shacl_oracle import __version__
from shacl_oracle.core.errors import InputError, InputWarning, unknown
from shacl_oracle.core.gc_pause import collect_seldom
from shacl_oracle.core.stack import RAISED_RECURSION_LIMIT
from shacl_oracle.formats.output.tables import visible

COMMANDS = (
    "check",
    "run",
    "compare",
    "eval",
    "translate",
    "readings",
    "report",
    "hunt",
    "examples",
    "shrink",
    "import-shextest",
    "export",
    "grade",
)


class _Commands(click.Group):
    """Imports a command's module only when it is asked for, so that `check` starts quickly."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        if cmd_name not in COMMANDS:
            ctx.fail(unknown("command", cmd_name, COMMANDS))
        command: click.Command = import_module(f"{__name__}.{cmd_name.replace('-', '_')}").command
        return command

    def invoke(self, ctx: click.Context) -> None:
        try:
            with _plain_warnings(), RAISED_RECURSION_LIMIT:
                super().invoke(ctx)
            sys.stdout.flush()
        except BrokenPipeError:
            # Click would exit with 1, which here means that a node fails.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(141)
        except KeyboardInterrupt:
            _quit("interrupted", 130)
        except InputError as failure:
            _quit(f"error: {failure}", 2)
        except OSError as failure:
            _quit(f"error: {InputError(failure.strerror or str(failure), failure.filename)}", 2)
        except MemoryError:
            _quit("error: out of memory; try a smaller input or a lower --budget", 2)


@contextmanager
def _plain_warnings() -> Iterator[None]:
    """Each of our warnings once, as one line. Python's and libraries' are not for users."""
    seen = set()

    def show(message: Warning | str, *_: object, **__: object) -> None:
        if str(message) not in seen:
            seen.add(str(message))
            print(f"warning: {visible(message)}", file=sys.stderr)

    with warnings.catch_warnings(action="always" if sys.flags.dev_mode else "ignore"):
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = show
        yield


def _quit(message: str, status: int) -> NoReturn:
    click.echo("\n".join(map(visible, message.split("\n"))), err=True)
    try:
        sys.stdout.flush()
    except OSError:  # or the interpreter would try again on exit, and print a traceback
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(status)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="shacl-oracle %(version)s")
def cli() -> None:
    """An executable specification of the 2015 draft Core SHACL Semantics.

    The draft is the ancestor of ShEx. It is not today's SHACL.

    \b
    Example:
      shacl-oracle compare -i z -i repaired --divergent
    """


def main() -> None:
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # the shell closed it
            setattr(sys, name, open(os.devnull, "w"))  # noqa: PTH123, SIM115
        stream = getattr(sys, name)
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    collect_seldom()
    atexit.register(gc.freeze)
    try:
        cli(prog_name="shacl-oracle")
    except KeyboardInterrupt:
        _quit("interrupted", 130)
    except Exception:
        if sys.flags.dev_mode:
            raise
        # Python would exit with 1, which here means that a node fails.
        _quit(
            "error: shacl-oracle has met a fault of its own, and gives no verdict. To report it, "
            "run the command again with PYTHONDEVMODE=1 set, which prints the details",
            70,
        )
