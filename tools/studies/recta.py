"""Recta et al.: tables 3 to 8, the experiments that explain where ours differ, and full supervision.

docs/recta.md reads the results. P1 is `reported_overlap` and `overlap`, P2 `overshoot`, P3 `point_incorrect`.
"""

import math
import tempfile
from collections.abc import Iterator
from statistics import NormalDist

from studies.common import Figure, Program, Result, Settings, Study, StudyError, Table, chance

# What the scenarios say, for the calculations by hand.
TOP_SPEED_MPS = 300 / 3.6
BRAKING_MPS2 = 1.0
TOLERANCE_M = 3.0
# In the preset: the sigma of slow and white errors together, and the chance and the sigma of an outlier.
GNSS = {"open": (math.hypot(1.5, 0.3), 0.001, 20.0), "forest": (math.hypot(3, 0.8), 0.01, 25.0),
        "urban": (math.hypot(4, 1.5), 0.03, 40.0)}
# In early-route.yaml, how far the first train's rear is from clearing the point at its report of 132 s.
SHORT_OF_CLEAR_M = 56.2

# The paper's runs where it saw no hit, or nothing else. Its other figures are an interval's midpoint.
FEWEST_RUNS = 368
NEVER = "at most 0.0099, 0/368"
ALWAYS = "at least 0.99, 368/368"
TABLE_3 = [(12, 6100, "0.1875 ± 0.0099"), (15, 600, "0.0118 ± 0.0097"), (18, 700, "0.0072 ± 0.0067")]
TABLE_5 = [(30, 368, NEVER), (40, 8451, "0.6880 ± 0.0099, 5815/8451"), (50, 859, "0.9854 ± 0.0082, 848/859")]
TABLE_7 = (9035, "0.6395 ± 0.01, 5778/9035", "0.1855 ± 0.01, 1127/6080")
TABLE_8 = [(134, 36887, "at most 9.9e-5, 0/36887"), (135, 45714, "6.12e-5 ± 6.07e-5, 1/45714"),
           (136, 45714, "6.12e-5 ± 6.07e-5, 1/45714"), (137, 66678, "9.97e-5 ± 7.53e-5, 5/66678"),
           (138, 36887, "at most 9.9e-5, 0/36887")]

SHORT_RUNS = 100
SHORT_ROUTE_RUNS = 2500

P1_P2 = {"reported_overlap": "P1 `reported_overlap`", "overlap": "P1 `overlap`",
         "overshoot": "P2 `overshoot`"}
P3_ANY = {"point_incorrect": "P3 `point_incorrect`", "any_safety_hazard": "any safety hazard"}


def play(program: Program, case: str, runs: int, settings: Settings) -> Result:
    return program.estimate(f"recta/{case}.yaml", runs, settings)


def chances(result: Result, *columns: dict[str, str]) -> list[Figure]:
    return [chance(result, hazard) for hazards in columns for hazard in hazards]


def beyond_limit_m(result: Result) -> float:
    """The furthest that a front went beyond its supervised location in any run, tolerated or not."""
    return round(TOLERANCE_M - float(result["hazards"]["overshoot"]["least_margin_m"]), 2) + 0.0


def overshoot_by_hand(max_delay_s: float) -> float:
    """Each of three trains stops beyond its limit by the greatest speed times delay among its fixes."""
    speeds = [TOP_SPEED_MPS] + [TOP_SPEED_MPS - BRAKING_MPS2 * (second + 0.5)
                                for second in range(int(TOP_SPEED_MPS / BRAKING_MPS2))]
    return 1 - math.prod(min(1.0, TOLERANCE_M / (speed * max_delay_s)) for speed in speeds) ** 3


def release_by_hand(short_m: float, surroundings: str, has_outliers: bool = True) -> float:
    """The chance that one fix is more than `short_m` ahead of the truth."""
    sigma, share, outlier_sigma = GNSS[surroundings]
    share = share if has_outliers else 0
    return ((1 - share) * NormalDist(0, sigma).cdf(-short_m)
            + share * NormalDist(0, math.hypot(sigma, outlier_sigma)).cdf(-short_m))


def nominal(program: Program, short: bool) -> Iterator[Table]:
    table = Table("nominal", "The nominal case", {"paper": "paper, P1 to P3", **P1_P2, **P3_ANY},
                  "Nothing is left to chance here, so all runs are the same.")
    table.add(NEVER, *chances(play(program, "nominal", 2 if short else FEWEST_RUNS, {}), P1_P2, P3_ANY))
    yield table


def radio(program: Program, short: bool) -> Iterator[Table]:
    expiry = Table("table_3", "Table 3: radio contact expires",
                   {"expiry_s": "expiry, s", "paper": "paper", "radio_timeout": "`radio_timeout`"})
    for expiry_s, runs, paper in TABLE_3:
        result = play(program, "radio", SHORT_RUNS if short else runs, {"expiry_s": expiry_s})
        expiry.add(expiry_s, paper, chance(result, "radio_timeout"))
    yield expiry
    harm = Table("table_4", "Table 4: hazards under radio delay and loss",
                 {"paper": "paper, P1 and P2", **P1_P2, **P3_ANY})
    harm.add(NEVER, *chances(play(program, "radio", SHORT_RUNS if short else FEWEST_RUNS, {}), P1_P2, P3_ANY))
    yield harm


def delay(program: Program, short: bool) -> Iterator[Table]:
    table = Table("table_5", "Table 5: sensor delay, and the margin of delay times top speed",
                  {"max_delay_ms": "delay up to, ms", "margin_m": "margin, m", "paper": "paper, P2", **P1_P2,
                   "by_hand": "P2 by hand", "beyond_m": "furthest beyond the limit, m"},
                  f"The paper's P1 is {NEVER}. The tolerance of {TOLERANCE_M:g} m is fitted to this table.")
    rows = [(delay_ms, 0.0, runs, paper) for delay_ms, runs, paper in TABLE_5]
    rows += [(delay_ms, math.ceil(delay_ms * TOP_SPEED_MPS / 10) / 100, FEWEST_RUNS, paper)
             for delay_ms, paper in [(50, ""), (100, "none seen")]]
    for delay_ms, margin_m, runs, paper in rows:
        result = play(program, "sensor-delay", SHORT_RUNS if short else runs,
                      {"max_delay_ms": delay_ms, "margin_m": margin_m})
        table.add(delay_ms, margin_m, paper, *chances(result, P1_P2),
                  0.0 if margin_m else overshoot_by_hand(delay_ms / 1000), beyond_limit_m(result))
    yield table


def gnss(program: Program, short: bool) -> Iterator[Table]:
    columns = {"paper_p1": "paper, P1", "paper_p2": "paper, P2", **P1_P2, **P3_ANY}
    for name, title, case, (runs, *paper) in [
            ("table_6", "Table 6: GNSS alone", "gnss-only", (FEWEST_RUNS, ALWAYS, ALWAYS)),
            ("table_7", "Table 7: GNSS, odometer and balises, fused", "fusion", TABLE_7)]:
        table = Table(name, title, columns)
        table.add(*paper, *chances(play(program, case, SHORT_RUNS if short else runs, {}), P1_P2, P3_ANY))
        yield table


def route(program: Program, short: bool) -> Iterator[Table]:
    table = Table("table_8", "Table 8: the second route is set early",
                  {"route_set_s": "route set at, s", "paper": "paper", "point_incorrect": "P3"},
                  "The times depend on our layout. That they lie near the paper's means nothing.")
    for route_set_s, runs, paper in TABLE_8[2::2] if short else TABLE_8:
        result = play(program, "early-route", SHORT_ROUTE_RUNS if short else runs,
                      {"route_set_s": route_set_s})
        table.add(route_set_s, paper, chance(result, "point_incorrect"))
    yield table


def sweep_route(program: Program, times_s: list[int], runs: int, settings: Settings) -> list[Figure]:
    jobs = [] if program.jobs is None else ["--jobs", program.jobs]
    result = program.ask("sweep", "recta/early-route.yaml", settings, "--runs", runs, "--seed", program.seed,
                         "--vary", "route_set_s=" + ",".join(map(str, times_s)), *jobs)
    return [chance(point, "point_incorrect") for point in result["points"]]


def window(program: Program, short: bool) -> Iterator[Table]:
    times_s = [120, 134] if short else [110, 120, 126, 128, *range(129, 140)]
    runs = SHORT_ROUTE_RUNS if short else 8000
    table = Table("window", "P3 by the time at which the second route is set",
                  {"route_set_s": "route set at, s", "silent": "the second train asks as it departs",
                   "asking": "and every 6 s"})
    silent = sweep_route(program, times_s, runs, {})
    for row in zip(times_s, silent, sweep_route(program, times_s, runs, {"asks_every_s": 6})):
        table.add(*row)
    yield table

    worst_s = max(zip(times_s, silent), key=lambda row: row[1].hits or 0)[0]
    forced = "[{name: bias, component: gnss, of: T0, behaviour: biased, offset: 100 m, at: 0 s}]"
    table = Table("detection", f"P3 with a track circuit at the point, the route set at {worst_s} s",
                  {"gnss": "GNSS", "none": "no detection", "points": "detection"})
    cases: list[tuple[str, int, Settings]] = [
        ("as shipped", SHORT_ROUTE_RUNS if short else 66678, {}),
        ("always 100 m ahead", SHORT_RUNS if short else 2000, {"faults": forced})]
    for name, runs, settings in cases:
        table.add(name, *(chance(play(program, "early-route", runs,
                                      {**settings, "route_set_s": worst_s, "detection": detection}),
                                 "point_incorrect") for detection in ("none", "points")))
    yield table


def rare(program: Program, short: bool) -> Iterator[Table]:
    table = Table("rare", "P3 inside the window, by `--rare`",
                  {"gnss": "GNSS", "short_m": "last report before clearing, m", "point_incorrect": "P3",
                   "by_hand": "by hand", "gain": "gain over plain runs"},
                  "The route is set at 132 s. The first train starts further on to shorten the distance.")
    rows = [("urban", True, 0, 50000), ("forest", False, 45, 20000), ("forest", False, 39, 40000)]
    for surroundings, has_outliers, further_m, runs in [("forest", False, 45, 6000)] if short else rows:
        settings: dict[str, object] = {"route_set_s": 132, "surroundings": surroundings,
                                       "trains.T0.start": f"{1000 + further_m} m"}
        if not has_outliers:
            settings[f"sensors.gnss.surroundings.{surroundings}.outlier_probability"] = 0
        with tempfile.TemporaryDirectory() as witnesses:
            result = program.estimate("recta/early-route.yaml", runs, settings, "--rare",
                                      "--hazard", "point_incorrect", "--keep-logs", witnesses)
        short_m = round(SHORT_OF_CLEAR_M - further_m, 1)
        diagnostics = result["hazards"]["point_incorrect"]["diagnostics"]
        table.add(surroundings + ("" if has_outliers else ", no outliers"), short_m,
                  chance(result, "point_incorrect"), release_by_hand(short_m, surroundings, has_outliers),
                  diagnostics["gain"] if diagnostics else None)
    yield table


def radio_causes(program: Program, short: bool) -> Table:
    table = Table("radio_causes", "What table 3 depends on",
                  {"change": "change", "radio_timeout": "`radio_timeout`"})
    cases: list[tuple[str, int, Settings]] = [
        ("12 s, no delay to the train: time stamp and arrival coincide", 4000,
         {"radio.downlink.delay": "0 s"}),
        ("15 s, more runs", 10000, {"expiry_s": 15}),
        ("15 s, 10 times as many lost connections", 4000,
         {"expiry_s": 15, "radio.connection_loss_rate": "0.1 /h"})]
    for name, runs, settings in cases[:1] if short else cases:
        table.add(name, chance(play(program, "radio", SHORT_RUNS if short else runs, settings),
                               "radio_timeout"))
    return table


def causes(program: Program, short: bool) -> Iterator[Table]:
    yield radio_causes(program, short)
    table = Table("position_causes", "What tables 5 to 7 depend on",
                  {"case": "case", "change": "change", **P1_P2, "beyond_m": "furthest beyond the limit, m"})
    cases: list[tuple[str, str, Settings]] = [
        ("sensor-delay", "1 % of the brake in reserve", {"reserve_pct": 1}),
        ("sensor-delay", "0.1 % in reserve", {"reserve_pct": 0.1}),
        ("gnss-only", "forest", {"surroundings": "forest"}),
        ("gnss-only", "open sky", {"surroundings": "open"}),
        ("gnss-only", "authorities end 3 m behind a train", {"signalling.margin": "3 m"}),
        ("fusion", "authorities end 0 m behind a train", {"signalling.margin": "0 m"}),
        ("fusion", "the filter trusts the odometer's scale", {"position.assumed.scale_sigma": 0}),
        ("fusion", "the same, and it counts 5 % too little",
         {"position.assumed.scale_sigma": 0, "sensors.odometer.scale_error": "-5 %"}),
        ("fusion", "the 5 % are noise: 50 m after 1 km",
         {"sensors.odometer.scale_error": 0, "sensors.odometer.distance_noise": "50 m"}),
        ("fusion", "0.1 % of noise on the speed", {"sensors.odometer.speed_noise": "0.1 %"})]
    for case, name, settings in cases:
        result = play(program, case, 10 if short else FEWEST_RUNS, settings)
        table.add(case, name, *chances(result, P1_P2), beyond_limit_m(result))
    yield table


def headway_s(program: Program, case: str, settings: Settings) -> float:
    result = program.ask("capacity", f"recta/{case}.yaml", settings, "--leader", "T1", "--follower", "T2")
    (pair,) = result["pairs"]
    if pair["finding"] != "found":
        raise StudyError(f"{case} has no shortest headway: {pair['finding']}")
    return float(pair["headway_s"])


def supervised(program: Program, short: bool) -> Iterator[Table]:
    table = Table("supervised", "The risk that remains with the confidence interval and full supervision",
                  {"case": "case", "before": "any safety hazard before", **P1_P2, **P3_ANY},
                  "In the early route, the second train asks every 6 s from 60 s on, and the first departs "
                  "up to 6 s late, since its careful driver would move the window and the last report.")
    any_phase = {"route_set_s": 60, "asks_every_s": 6, "horizon": "170 s",
                 "trains.T0.entry_delay": "{uniform: [0 s, 6 s]}"}
    cases: list[tuple[str, str, int, Settings]] = [
        ("nominal", "", FEWEST_RUNS, {}), ("radio", "", 3000, {}), ("sensor-delay", "", 3000, {}),
        ("gnss-only", "", 3000, {}), ("gnss-only", ", open sky", 3000, {"surroundings": "open"}),
        ("fusion", "", 3000, {}), ("early-route", "", 10000, any_phase),
        ("early-route", ", detection", 10000, {**any_phase, "detection": "points"})]
    for case, remark, runs, settings in cases:
        runs = 30 if short else runs
        before = play(program, case, min(runs, 1000), settings)
        after = play(program, case, runs, {**settings, "margins": "etcs"})
        table.add(case + remark, chance(before, "any_safety_hazard"), *chances(after, P1_P2, P3_ANY))
    yield table

    table = Table("price", "Its price: the shortest headway of T2 behind T1",
                  {"case": "case", "none_s": "as in the paper, s", "etcs_s": "supervised, s",
                   "price_s": "price, s"},
                  "By `headway capacity`, between the departures of two trains that start 1 km apart.")
    prices: list[tuple[str, str, Settings]] = [
        (case, "", {}) for case in ("nominal", "radio", "sensor-delay", "gnss-only", "fusion")]
    prices.append(("fusion", ", counting on 70 % of the emergency brake",
                   {"train_types.ideal.brakes.k_dry": 0.7}))
    for case, remark, settings in prices[:1] if short else prices:
        none_s, etcs_s = (headway_s(program, case, {**settings, "margins": margins})
                          for margins in ("none", "etcs"))
        table.add(case + remark, none_s, etcs_s, round(etcs_s - none_s, 1))
    yield table


def paper_tables(program: Program, short: bool) -> Iterator[Table]:
    for part in (nominal, radio, delay, gnss, route):
        yield from part(program, short)


STUDY = Study("Recta et al.: hazards of moving block under radio loss, sensor delay and GNSS errors",
              {"paper": paper_tables, "window": window, "rare": rare, "causes": causes,
               "supervised": supervised})
