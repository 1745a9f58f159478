"""A validator in a process of its own, started again whenever it misbehaves."""

import json
import os
import queue
import re
import shlex
import signal
import subprocess
import threading
import time
from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from typing import IO

from shacl_oracle.core.errors import InputError
from shacl_oracle.core.model import Json
from shacl_oracle.studies.grading.protocol import FAULTS, MESSAGE_CHARACTERS, Reply, parse_reply

_LINE_BYTES = 1 << 20
_KEPT_LINES = 200
_NAMES_AN_ERROR = re.compile(r"(?!\s)(.*(error|exception)\b.*:|.*\bpanic)", re.IGNORECASE)


class Program:
    def __init__(self, command: Sequence[str], seconds: float) -> None:
        self._command, self._seconds = list(command), seconds
        self._child: _Child | None = None
        self._has_been_asked = False
        self._start_failure: Reply | None = None
        self.name = shlex.join(command)
        self.start_error: str | None = None
        """All that it printed, if it exits without having been asked anything."""

    def ask(self, request: Json) -> Reply:
        if self._start_failure:
            return self._start_failure
        began = time.monotonic()
        child = self._child = self._child or _Child(self._command)
        line = child.exchange(json.dumps(request).encode() + b"\n", self._seconds)
        if line is None:
            child.stop()
            reply = Reply("hang", child.with_cause(f"no reply within {self._seconds:g} s"))
        elif line:
            reply = parse_reply(request["id"], line)
        else:
            child.stop(grace=1)
            reply = Reply("crash", child.with_cause(child.status))
        if reply.verdict in FAULTS:
            self.close()
        if not self._has_been_asked and reply.verdict in ("crash", "garbled"):
            self._check_that_it_starts(min(self._seconds, 2 * (time.monotonic() - began) + 1))
        self._has_been_asked = True
        return self._start_failure or reply

    def close(self) -> None:
        child, self._child = self._child, None
        if child:
            child.stop()

    def _check_that_it_starts(self, seconds: float) -> None:
        """Tells a program that cannot start from one that the first question brought down."""
        child = self._child = _Child(self._command, errors_only=False)
        if child.stop(grace=seconds):
            self.start_error = "\n".join([*child.printed, f"({child.status})"])
            self._start_failure = Reply("crash", child.with_cause(f"did not start, {child.status}"))
        self.close()


class _Child:
    def __init__(self, command: list[str], errors_only: bool = True) -> None:
        pipe = subprocess.PIPE
        try:
            self._process = subprocess.Popen(
                command,
                stdin=pipe,
                stdout=pipe,
                stderr=pipe if errors_only else subprocess.STDOUT,
                start_new_session=True,
            )
        except (OSError, ValueError) as failure:
            cause = getattr(failure, "strerror", "the command holds a NUL character")
            if isinstance(failure, FileNotFoundError) and " " in command[0]:
                cause += "; give the command as separate words, not as one string"
            raise InputError(f"cannot run it: {cause}", command[0]) from None
        self._printed: deque[bytes] = deque(maxlen=_KEPT_LINES)
        stream = self._process.stderr or self._process.stdout
        self._listener = threading.Thread(target=self._listen, args=(stream,), daemon=True)
        self._listener.start()

    def exchange(self, line: bytes, seconds: float) -> bytes | None:
        """Send a line and read the reply: empty if the process has gone, and None on a time-out."""
        lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        # In a thread, since writing blocks too if the validator does not read.
        threading.Thread(target=lambda: lines.put(self._exchange(line)), daemon=True).start()
        try:
            return lines.get(timeout=seconds)
        except queue.Empty:
            return None

    def stop(self, grace: float = 0) -> bool:
        """Kill the process, and tell whether it ended by itself within the seconds of grace."""
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(grace)
        ended = self._process.returncode is not None
        with suppress(OSError, AttributeError):  # only POSIX has process groups
            os.killpg(self._process.pid, signal.SIGKILL)  # a script's children would outlive it
        self._process.kill()
        self._process.wait()
        self._listener.join(1)
        return ended

    @property
    def status(self) -> str:
        return f"exit status {self._process.returncode}"

    @property
    def printed(self) -> list[str]:
        return [line.decode(errors="replace").rstrip() for line in list(self._printed)]

    def with_cause(self, event: str) -> str:
        """The event, with the line of the process's output that names its error.

        That line is searched for, since Python prints it after a stack trace and others before.
        """
        printed = self.printed
        named = [line for line in printed if _NAMES_AN_ERROR.match(line)]
        cause = " ".join(" ".join(named[-1:] or printed[-3:]).split())
        return f"{event}{cause and ': '}{cause}"[:MESSAGE_CHARACTERS]

    def _exchange(self, line: bytes) -> bytes:
        stdin, stdout = self._process.stdin, self._process.stdout
        assert stdin and stdout
        try:
            stdin.write(line)
            stdin.flush()
        except OSError:
            with suppress(OSError):
                stdin.close()
        return stdout.readline(_LINE_BYTES)

    def _listen(self, stream: IO[bytes]) -> None:
        with stream:
            self._printed.extend(filter(bytes.strip, iter(lambda: stream.readline(1000), b"")))
