"""Runs a process, and tells what it took."""

import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass

STEP_S = 0.1


class BenchmarkError(Exception):
    pass


@dataclass(frozen=True)
class Cost:
    """What one process took, from its start to its exit."""

    cpu_s: float
    wall_s: float
    peak_memory_mb: float
    output: str


def progress(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def measure(command: list[str]) -> Cost:
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        wall_s = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode != 0:
            raise BenchmarkError(f"{' '.join(command)} ended with {process.returncode}:\n{errors.read()}")
        return Cost(usage.ru_utime + usage.ru_stime, wall_s, usage.ru_maxrss * 1024 / 1e6, output.read())


def train_steps_of(costs: list[Cost]) -> int:
    train_seconds = {float(json.loads(cost.output)["train_seconds"]) for cost in costs}
    if len(train_seconds) != 1:
        raise BenchmarkError(f"the same runs gave different train_seconds: {sorted(train_seconds)}")
    return round(train_seconds.pop() / STEP_S)
