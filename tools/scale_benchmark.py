"""The part of tools/benchmark that measures how the cost of a train-step grows with the traffic."""

import json
import math
from dataclasses import dataclass
from pathlib import Path

from measuring import STEP_S, Cost, measure, progress, train_steps_of

BUSY_LINE = Path(__file__).resolve().parent.parent / "scenarios" / "busy-line.yaml"
COUNTS = (10, 100, 1000)
DURATION_S = 3600


@dataclass(frozen=True)
class ScaleResult:
    trains: int
    runs: int
    train_steps: int
    moving_trains: float
    cpu_s: float
    ns_per_train_step: float
    over_fewest: float
    peak_memory_mb: float
    deadlocked_runs: int


def runs_for(trains: int) -> int:
    """Every count does as much work as one mission of the greatest."""
    return math.ceil(max(COUNTS) / trains)


def estimate(program: Path, trains: int) -> Cost:
    return measure([str(program), "estimate", str(BUSY_LINE), "--set", f"trains={trains}",
                    "--runs", str(runs_for(trains)), "--jobs", "1", "--json"])


def summarise(timings: dict[int, list[Cost]]) -> list[ScaleResult]:
    results: list[ScaleResult] = []
    for trains, costs in sorted(timings.items()):
        answer = json.loads(costs[0].output)
        steps = train_steps_of(costs)
        cpu_s = min(cost.cpu_s for cost in costs)
        cost_ns = cpu_s / steps * 1e9
        results.append(ScaleResult(
            trains, answer["runs"], steps, steps * STEP_S / DURATION_S / answer["runs"], cpu_s, cost_ns,
            cost_ns / results[0].ns_per_train_step if results else 1.0,
            max(cost.peak_memory_mb for cost in costs), answer["hazards"]["deadlock"]["hits"]))
    return results


def measure_scale(program: Path, repeats: int) -> list[ScaleResult]:
    timings: dict[int, list[Cost]] = {trains: [] for trains in COUNTS}
    for repeat in range(repeats):
        progress(f"measuring scale, round {repeat + 1} of {repeats}")
        for trains, costs in timings.items():
            costs.append(estimate(program, trains))
    return summarise(timings)


def print_table(results: list[ScaleResult]) -> None:
    row = "{:<18}{:>6}{:>9}{:>13}{:>7}{:>13}{:>7}{:>9}{:>11}"
    print()
    print(row.format("busy-line, trains", "runs", "moving", "train-steps", "CPU s", "ns per step", "ratio",
                     "peak MB", "deadlocks"))
    for each in results:
        print(row.format(f"{each.trains:,}", each.runs, f"{each.moving_trains:.1f}", f"{each.train_steps:,}",
                         f"{each.cpu_s:.2f}", f"{each.ns_per_train_step:.0f}", f"{each.over_fewest:.2f}",
                         f"{each.peak_memory_mb:.0f}", each.deadlocked_runs))
