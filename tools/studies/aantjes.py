"""Aantjes (2022): the delay minutes of 70 loss scenarios. docs/aantjes.md explains the tables."""

import math
import random
import statistics
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from studies.common import Cell, Figure, Program, Result, Study, StudyError, Table, chance
from studies.wu import around, error_of_mean

ANALYSIS = "aantjes/stpa.yaml"
RUNS, SHORT_RUNS = 150, 4
# Risks are given for so many processes.
PROCESSES = 1000
TOP = 10
REMEDIES = {"desk_alarm": "an alarm at an open desk", "third_driver": "a driver ready in the leading cab"}

# By loss scenario.
Risks = Mapping[str, float]


@cache
def play(program: Program, short: bool, recovery: float = 1, remedy: str = "none") -> Result:
    jobs = [] if program.jobs is None else ["--jobs", program.jobs]
    return program.ask("stpa", ANALYSIS, {"recovery": recovery, "remedy": remedy},
                       "--runs", SHORT_RUNS if short else RUNS, "--seed", program.seed, *jobs)


def ranked(result: Result) -> list[Result]:
    return sorted((one for one in result["loss_scenarios"] if one["rank"] is not None),
                  key=lambda one: int(one["rank"]))


def risks_of(result: Result) -> Risks:
    return {one["id"]: one["risk"]["estimate"] for one in ranked(result)}


def scaled(found: Result, scale: float = 1) -> Figure:
    return Figure(found["estimate"] * scale, found["low"] * scale,
                  None if found["high"] is None else found["high"] * scale)


def effect(one: Result, key: str, scale: float = 1) -> Cell:
    return scaled(one[key], scale) if one[key]["estimate"] else "none seen"


def places(risks: Risks) -> dict[str, float]:
    """From 1 for the greatest. Equal risks share the mean of their places."""
    ordered = sorted(risks.values(), reverse=True)
    return {name: ordered.index(risk) + (ordered.count(risk) + 1) / 2 for name, risk in risks.items()}


def rank_correlation(first: Risks, second: Risks) -> float:
    """Spearman's, over the loss scenarios with a delay in either: those with none would always agree."""
    names = [name for name in first if first[name] or second[name]]
    a, b = (places({name: risks[name] for name in names}) for risks in (first, second))
    return statistics.correlation(list(a.values()), list(b.values()))


def top(risks: Risks) -> list[str]:
    return sorted(risks, key=lambda name: -risks[name])[:TOP]


def ranking(program: Program, short: bool) -> Iterator[Table]:
    result = play(program, short)
    table = Table("ranking", "The loss scenarios by expected delay",
                  {"rank": "rank", "id": "loss scenario", "tags": "found by", "mechanism": "mechanism",
                   "probability": "probability", "added": "minutes if it happens",
                   "risk": f"minutes in {PROCESSES:,} processes"},
                  f"{result['runs']} pairs of runs each. In all: {scaled(result['total'], PROCESSES)}.")
    for one in ranked(result):
        table.add(one["rank"], one["id"], ", ".join(one["tags"]), one["mechanism"], one["probability"],
                  effect(one, "added"), effect(one, "risk", PROCESSES))
    yield table

    table = Table("shared", "Loss scenarios that share a mechanism",
                  {"mechanism": "mechanism", "ids": "loss scenarios"})
    texts = {mechanism["id"]: mechanism["text"] for mechanism in result["mechanisms"]}
    listed: set[str] = set()
    for one in result["loss_scenarios"]:
        if one["same_as"] and one["id"] not in listed:
            listed.update(one["same_as"])
            table.add(texts[one["mechanism"]], ", ".join([one["id"], *one["same_as"]]))
    yield table
    yield by_action(result)


def by_action(result: Result) -> Table:
    table = Table("actions", "Expected delay by control action",
                  {"action": "control action", "scenarios": "simulated",
                   "risk": f"minutes in {PROCESSES:,} processes", "share": "share"})
    action_of = {uca["id"]: uca["action"] for uca in result["unsafe_control_actions"]}
    for action in result["control_actions"]:
        own = [one["risk"]["estimate"] for one in ranked(result)
               if action_of.get(one["uca"], one["action"]) == action["id"]]
        table.add(action["text"], len(own), PROCESSES * sum(own), sum(own) / result["total"]["estimate"])
    return table


def resampled(result: Result, error_factor: float, shared_by: str, draws: int, seed: int) -> list[Risks]:
    """Each probability times a lognormal factor, with median 1 and 95 % of it under `error_factor`.

    Loss scenarios that are alike in the key `shared_by` get the same factor.
    """
    sigma = math.log(error_factor) / statistics.NormalDist().inv_cdf(0.95)
    source = random.Random(seed)
    scenarios = ranked(result)

    def draw() -> Risks:
        factors: dict[str, float] = defaultdict(lambda: source.lognormvariate(0, sigma))
        return {one["id"]: min(one["probability"] * factors[one[shared_by]], 1) * one["added"]["estimate"]
                for one in scenarios}

    return [draw() for _ in range(draws)]


def spread(values: Sequence[float]) -> Figure:
    """The median, and what 90 % lie within."""
    cuts = statistics.quantiles(values, n=20, method="inclusive")
    return Figure(cuts[9], cuts[0], cuts[18])


def probabilities(program: Program, short: bool) -> Iterator[Table]:
    result = play(program, short)
    base, draws = risks_of(result), 200 if short else 2000
    note = f"Medians of {draws} draws, with the range of 90 % of them."
    table = Table("probabilities", "The ranking under other probabilities",
                  {"error_factor": "error factor", "drawn": "drawn for", "correlation": "rank correlation",
                   "kept": f"of the top {TOP} stay", "first_stays": "chance that the first stays so"}, note)
    for error_factor in (3, 10):
        for drawn, key in (("each loss scenario", "id"), ("each basis", "basis")):
            samples = resampled(result, error_factor, key, draws, program.seed)
            table.add(error_factor, drawn, spread([rank_correlation(base, one) for one in samples]),
                      spread([len(set(top(base)) & set(top(one))) for one in samples]),
                      statistics.fmean(top(one)[0] == top(base)[0] for one in samples))
    yield table

    table = Table("places", f"The top {TOP} and the FMECA's four, each probability drawn by itself",
                  {"id": "loss scenario", "rank": "rank", "place_3": "rank at error factor 3",
                   "top_3": f"chance of the top {TOP}", "place_10": "at 10", "top_10": "chance"}, note)
    orders = [[places(one) for one in resampled(result, factor, "id", draws, program.seed)]
              for factor in (3, 10)]
    for one in ranked(result):
        if one["id"] in top(base) or one["tags"]:
            cells: list[Cell] = []
            for order in orders:
                own = [sample[one["id"]] for sample in order]
                cells += [spread(own), statistics.fmean(place <= TOP for place in own)]
            table.add(one["id"], one["rank"], *cells)
    yield table


def recovery(program: Program, short: bool) -> Iterator[Table]:
    base = risks_of(play(program, short))
    table = Table("recovery", "The ranking under other times to notice and to repair",
                  {"factor": "times", "total": f"minutes in {PROCESSES:,} processes",
                   "correlation": "rank correlation", "first": "first three", "out": f"leave the top {TOP}",
                   "in": "enter it"})
    for factor in (0.5, 1, 2):
        result = play(program, short) if factor == 1 else play(program, short, factor)
        risks = risks_of(result)
        table.add(factor, scaled(result["total"], PROCESSES), rank_correlation(base, risks),
                  ", ".join(top(risks)[:3]), ", ".join(name for name in top(base) if name not in top(risks)),
                  ", ".join(name for name in top(risks) if name not in top(base)))
    yield table


def saving(before: Result, after: Result) -> Figure:
    """Run k of both meets the same disturbances, so the interval is that of the differences."""
    if before["total"]["high"] is None or after["total"]["high"] is None:
        raise StudyError("a train did not arrive, so a total is only a lower bound, and no saving follows")
    saved = [PROCESSES * (old - new) for old, new in zip(before["total"]["by_run"], after["total"]["by_run"])]
    return around(statistics.fmean(saved), error_of_mean(saved), len(saved) - 1)


def remedies(program: Program, short: bool) -> Iterator[Table]:
    before = play(program, short)
    table = Table("remedies", "Two remedies",
                  {"remedy": "remedy", "total": f"minutes in {PROCESSES:,} processes", "saved": "saved",
                   "share": "share saved", "first": "first three"})
    table.add("none", scaled(before["total"], PROCESSES), None, None, ", ".join(top(risks_of(before))[:3]))
    for remedy, text in REMEDIES.items():
        after = play(program, short, remedy=remedy)
        table.add(text, scaled(after["total"], PROCESSES), saving(before, after),
                  1 - after["total"]["estimate"] / before["total"]["estimate"],
                  ", ".join(top(risks_of(after))[:3]))
    yield table


def on_sight(program: Program, short: bool) -> Iterator[Table]:
    table = Table("on_sight", "B's driver releases the brake too soon, on sight and close to A",
                  {"noticed_s": "noticed after, s", "collision": "chance of a collision"})
    for noticed_s in (2, 5, 10, 20):
        error = ("[{who: driver, train: B, action: brake, error: too_short, at: 195 s, by: 15 s, "
                 f"noticed_after: {noticed_s} s}}]")
        result = program.estimate("aantjes/process48.yaml", 20 if short else 200, {"errors": error})
        table.add(noticed_s, chance(result, "overlap"))
    yield table


STUDY = Study("Aantjes: what 70 loss scenarios of combining two trains cost in delay",
              {"ranking": ranking, "probabilities": probabilities, "recovery": recovery,
               "remedies": remedies, "on_sight": on_sight})
