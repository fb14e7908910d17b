"""The part of tools/benchmark that measures logs and their pages."""

import json
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

from measuring import BenchmarkError, Cost, measure, progress

ROOT = Path(__file__).resolve().parent.parent
LONG_DAY = ROOT / "scenarios" / "long-day.yaml"
OPEN_TIME = ROOT / "tests" / "report" / "open-time.mjs"

# The last is ten times as long as the one before, on the same line.
CASES = (("three-trains", ROOT / "scenarios" / "three-trains.yaml", ()),
         ("real-line", ROOT / "scenarios" / "real-line.yaml", ()),
         ("long-day, 12 min", LONG_DAY, ("--set", "horizon=720s")),
         ("long-day, 2 h", LONG_DAY, ()))


@dataclass(frozen=True)
class LogResult:
    name: str
    plain_cpu_s: float
    logged_cpu_s: float
    logged_over_plain: float
    replay_cpu_s: float
    log_mb: float
    write_memory_mb: float
    replay_memory_mb: float
    export_memory_mb: float
    page_mb: float
    page_open_s: float | None


def seconds_to_open(page: Path, repeats: int) -> float | None:
    """Nothing without the browser and the modules that `tools/quickstart test` installs."""
    if not (shutil.which("node") and shutil.which("chromium") and (ROOT / "node_modules").is_dir()):
        progress("skipping the time to open the page; tools/quickstart test installs what that needs")
        return None
    return min(float(measure(["node", str(OPEN_TIME), str(page)]).output) for _ in range(repeats))


def check_same_mission(costs: list[Cost]) -> None:
    digests = {json.loads(cost.output)["digest"] for cost in costs}
    if len(digests) != 1:
        raise BenchmarkError(f"the same mission gave different digests: {sorted(digests)}")


def measure_case(program: Path, name: str, scenario: list[str], folder: Path, repeats: int) -> LogResult:
    def headway(*arguments: str | Path) -> Cost:
        return measure([str(program), *map(str, arguments), "--json"])

    log, page = folder / "mission.hwlog", folder / "mission.html"
    plain, logged, replayed = [], [], []
    for _ in range(repeats):
        log.unlink(missing_ok=True)
        plain.append(headway("run", *scenario, "--engine", "simgrid"))
        logged.append(headway("run", *scenario, "--engine", "simgrid", "--log", log))
        replayed.append(headway("replay", log))
    check_same_mission(plain + logged + replayed)
    exported = headway("export", log, "-o", "/dev/null")
    headway("report", log, "-o", page)
    plain_s, logged_s, replay_s = (min(cost.cpu_s for cost in costs) for costs in (plain, logged, replayed))
    return LogResult(name, plain_s, logged_s, logged_s / plain_s, replay_s,
                     log.stat().st_size / 1e6, max(cost.peak_memory_mb for cost in logged),
                     max(cost.peak_memory_mb for cost in replayed), exported.peak_memory_mb,
                     page.stat().st_size / 1e6, seconds_to_open(page, repeats))


def measure_logs(program: Path, repeats: int) -> list[LogResult]:
    progress("measuring logs")
    with tempfile.TemporaryDirectory(prefix="headway-benchmark-") as folder:
        return [measure_case(program, name, [str(scenario), *settings], Path(folder), repeats)
                for name, scenario, settings in CASES]


def print_table(results: list[LogResult]) -> None:
    row = "{:<18}{:>8}{:>10}{:>7}{:>10}{:>8}{:>33}{:>9}{:>10}"
    print()
    print(row.format("mission", "run s", "logged s", "ratio", "replay s", "log MB",
                     "peak MB: write, replay, export", "page MB", "opens in"))
    for each in results:
        print(
            row.format(
                each.name, f"{each.plain_cpu_s:.2f}", f"{each.logged_cpu_s:.2f}",
                f"{each.logged_over_plain:.2f}", f"{each.replay_cpu_s:.2f}", f"{each.log_mb:.1f}",
                f"{each.write_memory_mb:.1f}, {each.replay_memory_mb:.1f}, {each.export_memory_mb:.1f}",
                f"{each.page_mb:.1f}", "-" if each.page_open_s is None else f"{each.page_open_s:.2f} s"))
