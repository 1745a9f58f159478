"""The time and memory of a process."""

import json
import os
import resource
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import astuple, dataclass
from pathlib import Path

SECONDS, BYTES = 90, 8 << 30


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    status: int
    output: str


def measure(*command: str | Path, seconds: float = SECONDS) -> Run:
    """Through a small go-between, since a process inherits its parent's peak memory."""
    arguments = [sys.executable, __file__, str(seconds), *command]
    return Run(*json.loads(subprocess.check_output(arguments)))


def _run(seconds: float, command: list[str]) -> Run:
    with tempfile.TemporaryFile("w+") as output:
        started = time.perf_counter()
        process = subprocess.Popen(
            command,
            stdout=output,
            stderr=subprocess.DEVNULL,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (BYTES, BYTES)),
        )
        timer = threading.Timer(seconds, process.kill)
        timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        taken = time.perf_counter() - started
        timer.cancel()
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        return Run(taken, usage.ru_maxrss / 1000, process.returncode, output.read())


if __name__ == "__main__":
    print(json.dumps(astuple(_run(float(sys.argv[1]), sys.argv[2:]))))
