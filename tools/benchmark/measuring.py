"""The time and memory of a process."""

import json
import os
import resource
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

SECONDS, BYTES = 90, 8 << 30


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    status: int
    processor: float
    """The seconds of processor time, which other work on the machine does not inflate as much."""
    output: str


def measure(*command: str | Path, seconds: float = SECONDS, one_core: bool = False) -> Run:
    """Through a small go-between, since a process inherits its parent's peak memory."""
    with tempfile.NamedTemporaryFile("r", encoding="utf-8") as output:
        arguments = [
            sys.executable,
            __file__,
            str(seconds),
            str(int(one_core)),
            output.name,
            *command,
        ]
        return Run(*json.loads(subprocess.check_output(arguments)), output.read())


def _run(seconds: float, one_core: bool, file: Path, command: list[str]) -> tuple[float, ...]:
    if one_core:
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    with file.open("w") as output:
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
        return (
            taken,
            usage.ru_maxrss * 1024 / 1e6,
            process.returncode,
            usage.ru_utime + usage.ru_stime,
        )


if __name__ == "__main__":
    print(json.dumps(_run(float(sys.argv[1]), sys.argv[2] == "1", Path(sys.argv[3]), sys.argv[4:])))
