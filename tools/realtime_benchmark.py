"""The part of tools/benchmark that measures how closely `--realtime` follows the wall clock."""

import json
from dataclasses import dataclass
from pathlib import Path

from measuring import BenchmarkError, Cost, measure, progress

SCENARIOS = Path(__file__).resolve().parent.parent / "scenarios"
HUNDRED_TRAINS = ("busy-line.yaml", "--set", "trains=100", "--set", "duration_s=30")
CASES = (
    ("three-trains", ("three-trains.yaml",), 60),
    ("busy-line, 100 trains", HUNDRED_TRAINS, 1),
    ("the same, direct engine", (*HUNDRED_TRAINS, "--engine", "direct"), 1),
)


@dataclass(frozen=True)
class RealTimeResult:
    name: str
    factor: float
    due_s: float
    process_wall_s: float
    lateness_ms: dict[str, float]


def summarise(name: str, paced: Cost, unpaced: Cost) -> RealTimeResult:
    answer = json.loads(paced.output)
    if answer["digest"] != json.loads(unpaced.output)["digest"]:
        raise BenchmarkError(f"pacing changed the mission of {name}")
    factor = answer["realtime"]["factor"]
    return RealTimeResult(name, factor, answer["duration_s"] / factor, paced.wall_s,
                          answer["realtime"]["lateness_ms"])


def measure_realtime(program: Path) -> list[RealTimeResult]:
    """Once each: the best of several would hide the very delays that it looks for."""
    results = []
    for name, (file, *words), factor in CASES:
        progress(f"measuring real time on {name}")
        command = [str(program), "run", str(SCENARIOS / file), *words, "--json"]
        results.append(summarise(name, measure([*command, "--realtime", str(factor)]), measure(command)))
    return results


def print_table(results: list[RealTimeResult]) -> None:
    print(f"\n{'real time':<26}{'factor':>7}{'due s':>8}{'took s':>8}   ms late: median, 99 %, worst")
    for each in results:
        late = ", ".join(f"{each.lateness_ms[key]:.2f}" for key in ("median", "p99", "worst"))
        print(f"{each.name:<26}{each.factor:>7g}{each.due_s:>8.2f}{each.process_wall_s:>8.2f}   {late}")
