"""The part of tools/benchmark that measures what watching the shipped promises costs."""

from dataclasses import dataclass
from pathlib import Path

from measuring import Cost, measure, progress, train_steps_of

SCENARIO = Path(__file__).resolve().parent.parent / "scenarios" / "schaber" / "promises.yaml"
# On a shared machine, a long timing is less likely to go undisturbed than a short one, which would bias the
# ratio. So there are many, and short ones.
RUNS = 200
ROUNDS_PER_REPEAT = 8


@dataclass(frozen=True)
class PromiseResult:
    runs: int
    watched_cpu_s: float
    unwatched_cpu_s: float
    ratio: float


def summarise(watched: list[Cost], unwatched: list[Cost]) -> PromiseResult:
    # It refuses timings of different missions.
    train_steps_of(watched + unwatched)
    with_them, without = (min(cost.cpu_s for cost in costs) for costs in (watched, unwatched))
    return PromiseResult(RUNS, with_them, without, with_them / without)


def measure_promises(program: Path, repeats: int) -> PromiseResult:
    command = [str(program), "estimate", str(SCENARIO), "--runs", str(RUNS), "--jobs", "1", "--json"]
    watched, unwatched = [], []
    for repeat in range(repeats):
        progress(f"measuring promises, round {repeat + 1} of {repeats}")
        for _ in range(ROUNDS_PER_REPEAT):
            watched.append(measure(command))
            unwatched.append(measure([*command, "--set", "promises={}"]))
    return summarise(watched, unwatched)


def print_table(result: PromiseResult) -> None:
    print(f"\nschaber/promises, {result.runs:,} runs: {result.watched_cpu_s:.2f} CPU s with its promises, "
          f"{result.unwatched_cpu_s:.2f} without, ratio {result.ratio:.2f}")
