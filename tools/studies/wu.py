"""Wu, Lu and Tang: two trains in one block under CTCS-3. docs/wu.md explains the tables."""

import math
import os
import statistics
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache

from studies.common import Cell, Figure, Program, Result, Settings, Study, StudyError, Table, chance

SCENARIO = "wu/ctcs3.yaml"
BLOCKS = ("S121", "S131", "S141")
HAZARDS = ("shared_block", "overlap", "unsafe_authority", "overshoot")
MISSION_S = 1_000_000
REPAIR_S = 750
SHOWS_CLEAR = "component: control_centre, behaviour: shows_clear"
REPAIR = "{uniform: [10 min, 15 min]}"

# By the mean time in minutes: the paper's means of five runs, for each block.
PAPER = {
    "mttf_s": {50: (0.6, 0.4, 0.6), 40: (0.8, 0.8, 1.2), 30: (1.2, 1.4, 1.4), 20: (1.4, 1.6, 1.2),
               15: (1.0, 1.8, 1.6), 10: (1.8, 2.4, 2.2), 5: (2.6, 2.8, 3.4), 3: (5.2, 5.2, 5.2)},
    "show_up_s": {50: (1.0, 0.8, 1.0), 40: (0.6, 1.0, 0.8), 30: (1.4, 1.2, 0.8), 20: (0.8, 0.6, 0.6),
                  15: (0.4, 0.4, 0.6), 10: (1.8, 1.4, 2.0), 5: (1.0, 1.0, 0.8), 3: (0.6, 0.8, 1.2)},
}

# By what is counted: its number in each run, scaled to 1,000,000 s.
Counts = dict[str, list[float]]


@dataclass(frozen=True)
class Case:
    mttf_s: int = 1800
    show_up_s: int = 600


def student(freedom: int) -> float:
    """The 97.5 % quantile, by Abramowitz and Stegun 26.7.5. From 4 degrees on it is within 0.001."""
    z = statistics.NormalDist().inv_cdf(0.975)
    terms = (z, (z**3 + z) / 4, (5 * z**5 + 16 * z**3 + 3 * z) / 96,
             (3 * z**7 + 19 * z**5 + 17 * z**3 - 15 * z) / 384,
             (79 * z**9 + 776 * z**7 + 1482 * z**5 - 1920 * z**3 - 945 * z) / 92160)
    return float(sum(term / freedom**power for power, term in enumerate(terms)))


def around(value: float, error: float, freedom: int) -> Figure:
    return Figure(value, value - student(freedom) * error, value + student(freedom) * error)


def error_of_mean(values: Sequence[float]) -> float:
    return statistics.stdev(values) / math.sqrt(len(values))


def mean_count(values: Sequence[float]) -> Cell:
    """Events cluster within a run, so the interval comes from the spread between runs."""
    if not any(values):
        return f"none in {len(values)} runs"
    mean = statistics.fmean(values)
    figure = around(mean, error_of_mean(values), len(values) - 1)
    return Figure(mean, max(figure.low, 0), figure.high)


def by_hand(case: Case) -> list[float]:
    """The events of a mission in each block, were all speeds constant. docs/wu.md derives it."""
    fast, slow, block, length = 300 / 3.6, 200 / 3.6, 2000, 200
    turnaround_s, unseen_s = 6.6, 4
    lap_s = (4 * block + length) / fast + turnaround_s
    window_s = block / fast - unseen_s
    wait_s = (lap_s - window_s) ** 2 / (2 * lap_s)
    slow_trains = MISSION_S / (case.show_up_s + wait_s + 3 * block / slow)
    down = REPAIR_S / (case.mttf_s + REPAIR_S)

    def caught(number: int) -> float:
        least_lateness_s = block / fast + turnaround_s - number * block * (1 / slow - 1 / fast)
        return 1 if least_lateness_s < 0 else max(window_s - least_lateness_s, 0) / lap_s
    return [slow_trains * down * caught(number) for number in (1, 2, 3)]


def missions(program: Program, settings: Settings, runs: int, horizon_s: int) -> Counts:
    """`estimate` does not count by place, so each run is asked for its events."""
    def one(run: int) -> Counter[str]:
        result = program.ask("run", SCENARIO, {**settings, "horizon": f"{horizon_s} s"},
                             "--engine", "direct", "--seed", program.seed, "--run", run)
        found = Counter(event["section"] for event in result["events"] if event["hazard"] == "shared_block")
        found.update(result["hazards"], fast_laps=result["trains"][0]["laps"],
                     slow_laps=result["trains"][1]["laps"],
                     stranded=sum(train["stranded"] for train in result["trains"]))
        return found

    with ThreadPoolExecutor(program.jobs or len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(one, range(runs)))
    return {key: [found[key] * MISSION_S / horizon_s for found in results]
            for key in (*BLOCKS, *HAZARDS, "deadlock", "stranded", "fast_laps", "slow_laps")}


@cache
def play(program: Program, case: Case, short: bool) -> Counts:
    counts = missions(program, vars(case), *((8, 40_000) if short else (100, MISSION_S)))
    if any(counts["deadlock"] + counts["stranded"]):
        raise StudyError(f"a run of {case} came to a stand, so its counts would be too low")
    return counts


def play_briefly(program: Program, settings: Settings, short: bool) -> Counts:
    return missions(program, settings, *((6, 20_000) if short else (100, 100_000)))


def cases_of(parameter: str) -> list[Case]:
    return [Case(**{parameter: minutes * 60}) for minutes in PAPER[parameter]]


def paper_table(program: Program, short: bool, parameter: str, table: Table) -> Table:
    for case, (minutes, paper) in zip(cases_of(parameter), PAPER[parameter].items()):
        counts = play(program, case, short)
        table.add(minutes, " + ".join(map(str, paper)) + f" = {sum(paper):.1f}",
                  *(mean_count(counts[key]) for key in (*BLOCKS, "shared_block")),
                  sum(by_hand(case)), mean_count(counts["overlap"]))
    table.note = (f"Events in 1,000,000 s: the mean of {len(counts['overlap'])} runs, with its 95 % "
                  "interval. No run had a deadlock or a stranded train.")
    return table


def tables(program: Program, short: bool) -> Iterator[Table]:
    columns = {"paper": "paper", **{block: block for block in BLOCKS}, "total": "total",
               "by_hand": "by hand", "collisions": "collisions"}
    yield paper_table(program, short, "mttf_s", Table(
        "table_v", "Table V: by the failure rate", {"minutes": "MTTF, min", **columns}))
    yield paper_table(program, short, "show_up_s", Table(
        "table_vi", "Table VI: by the show-up rate", {"minutes": "mean wait, min", **columns}))


def exponents(program: Program, short: bool, parameter: str) -> tuple[Figure, Cell, float]:
    """The slope of log events over log rate: the paper's, ours, and that by hand."""
    logs = [-math.log(minutes) for minutes in PAPER[parameter]]
    centred = [value - statistics.fmean(logs) for value in logs]
    spread = sum(value**2 for value in centred)

    def slope(values: Sequence[float]) -> float:
        return sum(x * y for x, y in zip(centred, values)) / spread

    # The paper gives no spread of its runs, so its error comes from the scatter about the line.
    paper = [math.log(sum(row)) for row in PAPER[parameter].values()]
    scatter = sum((y - statistics.fmean(paper) - slope(paper) * x) ** 2 for x, y in zip(centred, paper))
    freedom = len(paper) - 2
    theirs = around(slope(paper), math.sqrt(scatter / freedom / spread), freedom)
    hand = slope([math.log(sum(by_hand(case))) for case in cases_of(parameter)])

    rows = [play(program, case, short)["shared_block"] for case in cases_of(parameter)]
    means = [statistics.fmean(row) for row in rows]
    if min(means) == 0:
        return theirs, "a row has no event", hand
    # The rows share their random numbers, so each run gives one term of the delta method.
    terms = [slope([events / mean for events, mean in zip(run, means)]) for run in zip(*rows)]
    ours = around(slope([math.log(mean) for mean in means]), error_of_mean(terms), len(terms) - 1)
    return theirs, ours, hand


def findings(program: Program, short: bool) -> Iterator[Table]:
    def verdict(exponent: Cell) -> str:
        if not isinstance(exponent, Figure) or exponent.low <= 0 <= (exponent.high or 0):
            return "no clear effect"
        return "hazards grow" if exponent.low > 0 else "hazards fall"

    table = Table("findings", "The two findings",
                  {"rate": "with the", "paper": "paper's exponent", "paper_says": "so", "ours": "ours",
                   "we_say": "so", "by_hand": "by hand"},
                  "The exponent is the slope of log events over log rate, through the eight rows.")
    for name, parameter in (("failure rate", "mttf_s"), ("show-up rate", "show_up_s")):
        paper, ours, hand = exponents(program, short, parameter)
        table.add(name, paper, verdict(paper), ours, verdict(ours), hand)
    yield table

    table = Table("by_hand", "The calculation by hand, with a slow train after a mean 10 min",
                  {"block": "block", "by_hand": "MTTF 30 min: by hand", "simulated": "simulated",
                   "always_by_hand": "always failed: by hand", "always": "simulated"})
    always = play_briefly(program, {"faults": f"[{{name: TCC, {SHOWS_CLEAR}, at: 0 s}}]"}, short)
    for block, usual, most in zip(BLOCKS, by_hand(Case()), by_hand(Case(mttf_s=0))):
        table.add(block, usual, mean_count(play(program, Case(), short)[block]),
                  most, mean_count(always[block]))
    yield table


FAILURES = {
    "control centre shows clear": SHOWS_CLEAR,
    "control centre freezes": "component: control_centre, behaviour: stuck",
    "control centre fails safe": "component: control_centre",
    "interlocking shows clear": "component: interlocking, behaviour: shows_clear",
    **{f"track circuit {block} shows clear": f"component: section, of: {block}, behaviour: shows_clear"
       for block in BLOCKS},
    "RBC adds 500 m to authorities": "component: rbc, behaviour: biased, offset: 500 m",
    "RBC is silent": "component: rbc",
    "on-board unit cannot brake": "component: onboard_unit, of: Train-123, behaviour: stuck",
    "brakes at half strength": "component: brakes, of: Train-123, behaviour: weak, factor: 0.5",
}


def failing(effect: str) -> Settings:
    return {"faults": f"[{{name: F, {effect}, mttf: 30 min, for: {REPAIR}}}]"}


def components(program: Program, short: bool) -> Iterator[Table]:
    table = Table("components", "Other failures, one at a time",
                  {"failure": "failure", **{hazard: f"`{hazard}`" for hazard in HAZARDS},
                   "fast_laps": "laps of Train-123"},
                  "For 1,000,000 s, from shorter runs. Each failure comes after a mean 30 min, and lasts "
                  "10 to 15 min.")
    for name, effect in {"none": "", **FAILURES}.items():
        counts = play_briefly(program, failing(effect) if effect else {"faults": "[]"}, short)
        table.add(name, *(mean_count(counts[key]) for key in (*HAZARDS, "fast_laps")))
    yield table

    table = Table("frozen", "A control centre that freezes, by the show-up rate",
                  {"minutes": "mean wait, min", "paper": "paper", "total": "`shared_block`"})
    for minutes in (50, 10, 3):
        settings: Settings = {**failing(FAILURES["control centre freezes"]), "show_up_s": minutes * 60}
        table.add(minutes, sum(PAPER["show_up_s"][minutes]),
                  mean_count(play_briefly(program, settings, short)["shared_block"]))
    yield table


def figure_of(found: Result, scale: float = 1) -> Figure:
    estimate, high = (None if found[key] is None else found[key] * scale for key in ("estimate", "high"))
    return Figure(estimate, found["low"] * scale, high)


def split(mttf_s: int) -> Settings:
    return {"faults": f"[{{name: TCC, {SHOWS_CLEAR}, mttf: {mttf_s} s, "
                      "kinds: {safe: 85 %, latent: 5 %, hazardous: 10 %}, "
                      f"detected_after: {{exponential: 5 min}}, repair: {REPAIR}}}]"}


def dependability(program: Program, short: bool) -> Iterator[Table]:
    runs = 20 if short else 500
    table = Table("dependability", "Failure kinds, time to a hazardous event, and availability",
                  {"kinds": "failures", "minutes": "MTTF, min", "mtthe_h": "mean time to `shared_block`, h",
                   "stays_safe": "chance of a day without", "hazardous": "share of time hazardous",
                   "availability": "availability", "by_hand": "by hand"},
                  f"From {runs} missions of 24 h. The last three columns are of the control centre.")
    for minutes in (30, 300):
        for name, settings, down_s in (("all hazardous", {"mttf_s": minutes * 60}, REPAIR_S),
                                       ("85, 5 and 10 %", split(minutes * 60), REPAIR_S + 0.15 * 300)):
            result = program.estimate(SCENARIO, runs, {"horizon": "24 h", **settings})
            hit, fault = chance(result, "shared_block"), result["faults"][0]
            safe = Figure(1 - (hit.estimate or 0) or None, 1 - (hit.high or 1), 1 - hit.low)
            table.add(name, minutes,
                      figure_of(result["hazards"]["shared_block"]["mean_time_to_first_s"], 1 / 3600), safe,
                      figure_of(fault["hazardous_share"]), figure_of(fault["availability"]),
                      minutes * 60 / (minutes * 60 + down_s))
    yield table


STUDY = Study("Wu et al.: two trains in one block under CTCS-3",
              {"tables": tables, "findings": findings, "components": components,
               "dependability": dependability})
