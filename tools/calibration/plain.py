"""The cases of plain Monte Carlo: fixed run counts, stopping rules, rates, times and quantiles."""

from typing import Any, Callable

from . import known
from .cases import APPROXIMATE, Case, Check, Program, Result, covers

ONE_DRAW = "tools/calibration/one-draw.yaml"
TIMEOUT = ("hazards", "radio_timeout")
POSITION = ("hazards", "position_error")
# Where each level stands in a list of quantiles.
LEVELS = {0.01: 1, 0.05: 2, 0.5: 3, 0.95: 4}


def lost_messages(loss: float, *flags: str) -> list[str]:
    # The train only stands, so a long cycle changes nothing but the cost.
    return ["estimate", "scenarios/exact/lost-messages.yaml", "--set", f"loss={loss}", "--set", "cycle=2.5 s",
            "--hazard", "radio_timeout", *flags]


def gnss_drift(sigmas: float, correlation_time_s: float, *flags: str) -> list[str]:
    return ["estimate", "scenarios/exact/gnss-drift.yaml", "--set", "sigma_m=1",
            "--set", f"half_width_m={sigmas}", "--set", f"correlation_time_s={correlation_time_s}",
            "--hazard", "position_error", *flags]


def risk_checks(path: tuple[str, ...], truth: known.Truth) -> list[Check]:
    return [covers("chance", path, truth.chance),
            covers("rate", (*path, "per_train_hour"), truth.per_train_hour(), APPROXIMATE),
            covers("mean time to the first", (*path, "mean_time_to_first_s"), truth.mean_time_to_first_s(),
                   APPROXIMATE),
            covers("time free of it", (*path, "hazard_free_time_s"), truth.free_time_s)]


def quantile_checks(name: str, path: tuple[Any, ...], truth: Callable[[float], float],
                    levels: tuple[float, ...]) -> list[Check]:
    return [covers(f"{name}, {100 * level:g} %", (*path, "quantiles", LEVELS[level]), truth(level))
            for level in levels]


def margin_checks(sigmas: float) -> list[Check]:
    return quantile_checks("least margin", (*POSITION, "margin_spread_m"),
                           lambda level: sigmas - known.worst_independent_fix(level), (0.05, 0.5))


def within(truth: float, absolute: float = 0, relative: float = 0) -> Check:
    def is_near(result: Result) -> bool:
        estimate = result["hazards"]["radio_timeout"]["estimate"]
        allowed = absolute + relative * estimate
        return bool(result["precision"]["reached"] and abs(estimate - truth) <= allowed)

    return Check("estimate within the precision", truth, is_near)


def answers(expected: str, truth: float) -> Check:
    return Check(f"answers {expected}", truth, lambda result: bool(result["target"]["answer"] == expected))


def fixed_counts() -> list[Case]:
    # With 10 % loss, the longest streak is 2 in over half of all runs and 3 or more in a tenth.
    tied = covers("least margin, 50 %, among ties",
                  (*TIMEOUT, "margin_spread_s", "quantiles", LEVELS[0.5]), 2.5)
    return [
        Case("lost messages, 300 runs", lost_messages(0.1, "--runs", "300", "--quantiles"),
             [*risk_checks(TIMEOUT, known.lost_messages(0.1, 3)), tied], quick=True),
        Case("lost messages, 2 hits expected", lost_messages(0.04, "--runs", "300"),
             risk_checks(TIMEOUT, known.lost_messages(0.04, 3))),
        Case("lost messages, 1 miss expected", lost_messages(0.35, "--runs", "40"),
             risk_checks(TIMEOUT, known.lost_messages(0.35, 3))),
        Case("independent fixes, 200 runs", gnss_drift(3.5, 0.001, "--runs", "200", "--quantiles"),
             [covers("chance", POSITION, known.independent_fixes(3.5).chance), *margin_checks(3.5)],
             quick=True),
        *(Case(f"drift, events in clusters, {runs} runs", gnss_drift(3, 30, "--runs", str(runs)),
               [covers("rate", (*POSITION, "per_train_hour"), known.drift_per_train_hour(3, 30),
                       APPROXIMATE)])
          for runs in (15, 200)),
    ]


def stopping_rules() -> list[Case]:
    seldom, often = known.lost_messages(0.1, 3), known.lost_messages(0.2, 3)
    rate = 3600 / often.mean_time_to_first_s()
    return [
        Case("`--precision 0.05`", lost_messages(0.1, "--precision", "0.05"),
             [within(seldom.chance, absolute=0.05), *risk_checks(TIMEOUT, seldom)], quick=True),
        Case("`--relative-precision 0.4`", lost_messages(0.1, "--relative-precision", "0.4"),
             [within(seldom.chance, relative=0.4), covers("chance", TIMEOUT, seldom.chance)]),
        Case("`--precision 0.1 --quantiles`", gnss_drift(3.5, 0.001, "--precision", "0.1", "--quantiles"),
             margin_checks(3.5)),
        Case("`--budget 0.1`", lost_messages(0.1, "--budget", "0.1"),
             [covers("chance", TIMEOUT, seldom.chance)]),
        Case("`--target` at the truth", lost_messages(0.2, "--target", str(often.chance)),
             [answers("undecided", often.chance)]),
        Case("`--target` at 1.5 times the truth", lost_messages(0.1, "--target", str(1.5 * seldom.chance)),
             [answers("yes", seldom.chance), covers("chance", TIMEOUT, seldom.chance)], quick=True),
        Case("`--target` at 0.7 times the truth", lost_messages(0.1, "--target", str(0.7 * seldom.chance)),
             [answers("no", seldom.chance)]),
        Case("`--target` per train-hour at the truth",
             lost_messages(0.2, "--target", f"{rate}/h", "--runs", "1000"), [answers("undecided", rate)]),
        Case("`--target` per train-hour at 1.5 times it", lost_messages(0.2, "--target", f"{1.5 * rate}/h"),
             [answers("yes", rate), covers("rate of first events", ("target", "hazards", 0), rate)]),
    ]


def one_draw(program: Program) -> list[Case]:
    """Each true value comes from missions in which the only draw is fixed."""
    def fixed(strength: float) -> tuple[Result, Result]:
        setting = (ONE_DRAW, "--set", f"strength={strength}")
        traffic = program.ask("estimate", *setting, "--runs", "2", "--quantiles")["traffic"]
        return program.ask("run", *setting, "--engine", "direct"), traffic

    def median(spread: Result) -> float:
        return float(spread["quantiles"][LEVELS[0.5]]["estimate"])

    spreads = [
        *quantile_checks("running time", ("traffic", "trains", 0, "running_time_s"),
                         lambda level: float(fixed(0.9 - 0.4 * level)[0]["trains"][0]["running_time_s"]),
                         (0.5, 0.95)),
        *quantile_checks("least headway", ("traffic", "least_headway_s"),
                         lambda level: median(fixed(0.5 + 0.4 * level)[1]["least_headway_s"]), (0.05, 0.5))]

    shares = {0.9: 0.6, 0.5: 0.25, 0.2: 0.15}
    missions = [(share, *fixed(strength)) for strength, share in shares.items()]

    def mean(value: Callable[[Result, Result], Any]) -> float:
        return sum(share * float(value(run, traffic)) for share, run, traffic in missions)

    events = mean(lambda run, _: run["hazards"]["long_braking"])
    hours = mean(lambda run, _: sum(train["arrival_s"] for train in run["trains"])) / 3600
    means = [
        covers("rate, with exposure that varies", ("hazards", "long_braking", "per_train_hour"),
               events / hours, APPROXIMATE),
        covers("mean running time", ("traffic", "mean_running_time_s"),
               mean(lambda run, _: sum(train["running_time_s"] for train in run["trains"]) / 2), APPROXIMATE),
        covers("trains an hour", ("traffic", "trains_per_hour"),
               mean(lambda _, traffic: 3600 / median(traffic["mean_headway_s"])), APPROXIMATE)]
    bands = ", ".join(f"[{share}, {strength}, {strength}]" for strength, share in shares.items())
    command = ["estimate", ONE_DRAW, "--runs", "100", "--quantiles"]
    return [Case("one even draw, 100 runs", command, spreads, quick=True),
            Case("one draw of three values, 100 runs",
                 [*command, "--set", f"strength={{bands: [{bands}]}}"], means)]


def cases(program: Program) -> list[Case]:
    return [*fixed_counts(), *one_draw(program), *stopping_rules()]
