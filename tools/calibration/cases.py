"""What a case of the calibration is, and how it is repeated and judged."""

import json
import math
import statistics
import subprocess
import zlib
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Optional, Sequence

ROOT = Path(__file__).resolve().parents[2]

# The shares of repetitions in which a method must be right.
EXACT = 0.95
APPROXIMATE = 0.90
# A row fails if a method that keeps its share would do so badly less often than this.
SIGNIFICANCE = 0.001

Result = dict[str, Any]


class CalibrationError(Exception):
    pass


@dataclass(frozen=True)
class Program:
    path: Path

    def ask(self, *arguments: str) -> Result:
        done = subprocess.run([str(self.path), *arguments, "--json"], cwd=ROOT, stdin=subprocess.DEVNULL,
                              capture_output=True, text=True, check=False)
        if done.returncode != 0:
            raise CalibrationError(f"{' '.join(arguments)} ended with {done.returncode}:\n{done.stderr}")
        result: Result = json.loads(done.stdout)
        return result


@dataclass(frozen=True)
class Check:
    """One thing that a result should get right."""

    name: str
    truth: float
    is_right: Callable[[Result], bool]
    required: float = EXACT
    # Over the truth. It shows an interval that covers by saying nothing.
    width: Optional[Callable[[Result], float]] = None


@dataclass(frozen=True)
class Case:
    """A command, which gets another `--seed` each time, and the checks on its JSON."""

    name: str
    arguments: Sequence[str]
    checks: Sequence[Check]
    quick: bool = False
    # What a result cost, for the table.
    runs: Callable[[Result], float] = lambda result: float(result.get("runs", math.nan))


@dataclass(frozen=True)
class Row:
    case: str
    check: str
    truth: float
    median_runs: float
    median_width: Optional[float]
    right: int
    repetitions: int
    required: float

    def passes(self) -> bool:
        return chance_of_at_most(self.right, self.repetitions, self.required) >= SIGNIFICANCE


def chance_of_at_most(count: int, trials: int, chance: float) -> float:
    return sum(math.exp(math.lgamma(trials + 1) - math.lgamma(k + 1) - math.lgamma(trials - k + 1)
                        + k * math.log(chance) + (trials - k) * math.log1p(-chance))
               for k in range(count + 1))


def covers(name: str, path: Sequence[Any], truth: float, required: float = EXACT) -> Check:
    """The object at `path` has a `low` and a `high` around the truth. An end that is null is open."""
    def ends(result: Result) -> tuple[float, float]:
        interval: Any = result
        for key in path:
            interval = interval[key]
        return (-math.inf if interval["low"] is None else interval["low"],
                math.inf if interval["high"] is None else interval["high"])

    def holds(result: Result) -> bool:
        low, high = ends(result)
        rounding = 1e-9 * abs(truth)
        return low - rounding <= truth <= high + rounding

    def width(result: Result) -> float:
        low, high = ends(result)
        return (high - low) / abs(truth)

    return Check(name, truth, holds, required, width)


def repeat(program: Program, case: Case, repetitions: int, jobs: int) -> list[Row]:
    # No two cases share a seed, so their rows are independent.
    first_seed = zlib.crc32(case.name.encode()) * 1_000_000
    with ThreadPoolExecutor(jobs) as pool:
        results = list(pool.map(lambda seed: program.ask(*case.arguments, "--seed", str(seed), "--jobs", "1"),
                                range(first_seed, first_seed + repetitions)))
    runs = statistics.median(map(case.runs, results))
    return [Row(case.name, check.name, check.truth, runs,
                statistics.median(map(check.width, results)) if check.width else None,
                sum(map(check.is_right, results)), repetitions, check.required) for check in case.checks]
