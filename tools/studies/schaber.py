"""Schaber et al.: the promises of a moving block system. docs/schaber.md explains the tables."""

import math
from collections import Counter
from collections.abc import Iterator
from typing import Optional

from studies.common import Figure, Program, Result, Settings, Study, StudyError, Table, chance

SCENARIO = "schaber/promises.yaml"
SMALL_FORM = "schaber/explore.yaml"

LESSONS: dict[str, Settings] = {
    "Low adhesion": {"adhesion_factor": 0.3},
    "It is announced, and the curves count on 0.35 m/s²": {"case": "announced"},
    "It is announced, and they count on the default 0.7 m/s²":
        {"case": "announced", "national_values.reduced_adhesion_2": "0.7 m/s2"},
    "It is announced, and they do not use it": {"case": "announced_unused"},
    "Lost power": {"case": "ElectricalPower"},
    "A radio hole": {"case": "Connection"},
    "Detection and reports interleave": {"case": "interleaved"},
    "The same, merged with no wait": {"case": "interleaved", "signalling.detection_latency": "0 s"},
    "Reports overtake each other": {"case": "rearMoved", "signalling.release_rule": "furthest_rear"},
    "The same, by the naive release rule": {"case": "rearMoved"},
    "A rolls back, and its unit brakes": {"case": "movingForward"},
    "A rolls back, and its unit does not": {"case": "runningDirectionEnforced"},
}

# As near to the printed bodies as the signals allow. A report is due every 5 s.
AS_PRINTED = {
    "forwardMovingRear": "always reported_rear > previous(reported_rear) within 6 s",
    "forwardMovingOccupation":
        "always previous(shows_occupied) and not shows_occupied implies always not shows_occupied",
}

RULES: dict[str, Settings] = {
    "Headway's": {},
    "The rear that arrived last": {"release_rule": "last_arrived"},
    "No wait for detection": {"detection_latency_s": 0},
}


def play(program: Program, settings: Settings, run: int = 0) -> Result:
    return program.ask("run", SCENARIO, settings, "--engine", "direct", "--seed", program.seed, "--run", run)


def counted(counts: dict[str, int], runs: int) -> str:
    """The names that occurred, each with its count unless that is all runs."""
    return ", ".join(name if count == runs else f"{name} ({count})"
                     for name, count in counts.items() if count)


def runs_with(result: Result, key: str) -> dict[str, int]:
    return {name: promise[key] for name, promise in result["promises"].items()}


def safety_hits(result: Result) -> dict[str, int]:
    return {name: found["hits"] for name, found in result["hazards"].items() if found["class"] == "safety"}


def shipped(program: Program, short: bool) -> Iterator[Table]:
    runs = 40 if short else 5000
    result = program.estimate(SCENARIO, runs, {})
    table = Table("shipped", "As shipped", {"promises": "promises", "runs": "runs", "broken": "broken",
                                            "excused": "excused", "untested": "untested",
                                            "hazard": "any safety hazard"})
    counts = [sum(runs_with(result, f"{kind}_runs").values()) for kind in ("broken", "excused", "untested")]
    table.add(len(result["promises"]), runs, *counts, chance(result, "any_safety_hazard"))
    yield table


def adhesion(program: Program, short: bool) -> Iterator[Table]:
    runs = 4 if short else 200
    table = Table("adhesion", f"By adhesion, in {runs} runs each",
                  {"factor": "`adhesion_factor`", "broken": "sufficientAdhesion broken",
                   "brakes": "sufficientBrakes excused", "overshoot": "first hazard is an overshoot",
                   "caused": "its one cause is sufficientAdhesion", "confirmed": "confirmed by replay"})
    for factor in (1, 0.9, 0.3) if short else (1, 0.9, 0.7, 0.5, 0.4, 0.3):
        counts: Counter[str] = Counter()
        for run in range(runs):
            result = play(program, {"adhesion_factor": factor}, run)
            told = result["explanation"] or {"hazard": None, "injected": []}
            counts.update(broken=int(result["promises"]["sufficientAdhesion"]["broken"] > 0),
                          brakes=int(result["promises"]["sufficientBrakes"]["excused"] > 0),
                          overshoot=int(told["hazard"] == "overshoot"),
                          caused=int(result["causes"] == ["sufficientAdhesion"]),
                          confirmed=int(any(one["confirmed"] for one in told["injected"])))
        table.add(factor, *(counts[key] for key in list(table.columns)[1:]))
    yield table


def cases(program: Program, short: bool) -> Iterator[Table]:
    runs = 2 if short else 100
    table = Table("cases", f"The case of each promise, in {runs} runs",
                  {"promise": "`case`", "broken": "runs in which it is broken", "others": "also broken",
                   "hazards": "safety hazards"})
    for name in play(program, {})["promises"]:
        result = program.estimate(SCENARIO, runs, {"case": name})
        broken = runs_with(result, "broken_runs")
        table.add(name, broken.pop(name), counted(broken, runs), counted(safety_hits(result), runs))
    yield table


def lessons(program: Program, short: bool) -> Iterator[Table]:
    runs = 6 if short else 200
    table = Table("lessons", f"The lessons, in {runs} runs each",
                  {"lesson": "lesson", "settings": "`--set`", "broken": "broken", "excused": "only excused",
                   "hazards": "safety hazards"}, "A name with no count is of every run.")
    for lesson, settings in LESSONS.items():
        result = program.estimate(SCENARIO, runs, settings)
        table.add(lesson, ", ".join(f"`{name}={value}`" for name, value in settings.items()),
                  counted(runs_with(result, "broken_runs"), runs),
                  counted(runs_with(result, "excused_runs"), runs), counted(safety_hits(result), runs))
    yield table


def departures(program: Program, short: bool) -> Iterator[Table]:
    runs = 2 if short else 200
    table = Table("departures", "The printed bodies on the sound railway",
                  {"promise": "promise", "body": "body", "broken": "runs in which it is broken",
                   "runs": "of"})
    for name, body in AS_PRINTED.items():
        result = program.estimate(SCENARIO, runs, {f"promises.{name}.body": body})
        table.add(name, f"`{body}`", result["promises"][name]["broken_runs"], runs)
    yield table


def share(found: Optional[Result]) -> Optional[Figure]:
    if not found or not found["runs"]:
        return None
    return Figure(found["estimate"] or None, found["low"], found["high"])


def everyday(program: Program, short: bool) -> Iterator[Table]:
    runs = 20 if short else 5000
    result = program.estimate(SCENARIO, runs, {"case": "everyday"})
    table = Table("everyday", f"With GSM-R and fused GNSS, in {runs} runs",
                  {"promise": "promise", "dependability": "dependability",
                   "given": "while its conditions held", "assessment": "assessment", "verdict": "which is"},
                  f"The others never failed. Any safety hazard: {chance(result, 'any_safety_hazard')}.")
    for name, promise in result["promises"].items():
        if promise["broken_runs"] + promise["excused_runs"]:
            table.add(name, share(promise["dependability"]), share(promise["given_conditions"]),
                      f"{promise['assessment']:g}", promise["assessment_is"].replace("_", " "))
    yield table


def verification(program: Program, short: bool) -> Iterator[Table]:
    budget = 2 if short else 3
    found = Table("verification", f"Every mission with up to {budget} lost or late messages",
                  {"rule": "release rule", "states": "states", "broken": "broken", "hazards": "reachable",
                   "deadlocks": "deadlocks"})
    traces = Table("traces", "The shortest traces", {"rule": "release rule", "promise": "promise",
                                                     "time_s": "broken at, s", "choices": "after"})
    for rule, settings in RULES.items():
        result = program.ask("explore", SMALL_FORM, {**settings, "explore.faults": budget})
        if not result["complete"] or result["untested_promises"]:
            raise StudyError(f"the search for {rule} is incomplete or left a promise untested")
        found.add(rule, result["states"], ", ".join(result["broken_promises"]),
                  ", ".join(result["reachable"]), result["deadlocks"])
        for finding in result["findings"]:
            if finding["class"] == "promise":
                traces.add(rule, finding["name"].removeprefix("broken-"), math.ceil(finding["time_s"]),
                           "; ".join(f"at {one['time_s']:g} s, {one['what']}" for one in finding["choices"]))
    yield found
    yield traces


STUDY = Study("Schaber et al.: which promises a moving block system rests on",
              {"shipped": shipped, "adhesion": adhesion, "cases": cases, "lessons": lessons,
               "departures": departures, "everyday": everyday, "verification": verification})
