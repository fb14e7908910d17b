"""The cases of `estimate --rare`. Each repetition has its own pilot."""

import atexit
import math
import shutil
import tempfile

from . import known
from .cases import APPROXIMATE, Case, Check, Program, Result, covers
from .plain import gnss_drift, lost_messages, within


def figure_checks(hazard: str, truth: float) -> list[Check]:
    """A doubt widens the interval, so the second row shows that the first is not met that way."""
    def is_clear_and_right(result: Result) -> bool:
        risk = result["hazards"][hazard]
        return bool(risk["doubt"] is None and risk["low"] <= truth <= risk["high"])

    return [covers("chance", ("hazards", hazard), truth, APPROXIMATE),
            Check("the same, and with no doubt", truth, is_clear_and_right, APPROXIMATE)]


def never_answers(wrong: str, truth: float) -> Check:
    return Check(f"does not answer {wrong}", truth, lambda result: bool(result["target"]["answer"] != wrong))


def streak(loss: float, in_a_row: int, *flags: str) -> list[str]:
    return lost_messages(loss, "--set", f"contact_time_s={5 * in_a_row + 2.5}", *flags)


def timeouts(name: str, loss: float, in_a_row: int, runs: int, quick: bool = False) -> Case:
    return Case(name, streak(loss, in_a_row, "--runs", str(runs)),
                figure_checks("radio_timeout", known.lost_messages(loss, in_a_row).chance), quick)


def estimators() -> list[Case]:
    bursts = ["--set", "radio.burst_rate=0.05 /s", "--set", "radio.burst_duration={exponential: 2 s}"]
    declared = ["estimate", "scenarios/exact/lost-messages.yaml", "--set", "cycle=2.5 s",
                "--set", "hazards.deaf={when: message_age > 20 s, for: 17 s}", "--hazard", "deaf"]
    few_fixes = ["--set", "horizon=29.5 s"]
    white_chance = 10 * math.erfc(6.4 / math.sqrt(2))
    return [
        timeouts("rare: 11 losses in a row", 0.1, 11, 2000, quick=True),
        Case("rare: a drift beyond 6 sigma", gnss_drift(6, 30, *few_fixes, "--runs", "80000"),
             figure_checks("position_error", known.drift_chance(6, 30, 30))),
        Case("rare: long bursts", streak(0, 8, *bursts, "--runs", "4000"),
             figure_checks("radio_timeout", known.burst_chance(0.05, 2, 8))),
        Case("rare: a declared hazard", [*declared, "--runs", "2000"],
             figure_checks("deaf", known.lost_messages(0.1, 7).chance)),
        timeouts("rare: a single fault", 1e-11, 1, 500, quick=True),
        timeouts("rare: a fault, and a second", 3e-6, 2, 1000),
        Case("rare: one of 10 fixes beyond 6.4 sigma",
             gnss_drift(6.4, 1e-3, "--set", "horizon=9.5 s", "--runs", "30000"),
             [covers("chance", ("hazards", "position_error"), white_chance, APPROXIMATE)]),
        Case("rare: too few runs", streak(0.1, 8, "--runs", "150"),
             [covers("chance", ("hazards", "radio_timeout"), known.lost_messages(0.1, 8).chance,
                     APPROXIMATE)]),
    ]


def rules() -> list[Case]:
    truth = known.lost_messages(0.1, 8).chance
    near = within(truth, relative=0.2)
    return [
        Case("rare: to 20 %", streak(0.1, 8, "--relative-precision", "20%"),
             [Check(near.name, truth, near.is_right, APPROXIMATE)]),
        Case("rare: a target at the truth", streak(0.1, 8, "--target", f"{truth}", "--runs", "3000"),
             [never_answers("yes", truth), never_answers("no", truth)]),
    ]


def cases(_: Program) -> list[Case]:
    witnesses = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, witnesses, ignore_errors=True)
    return [Case(case.name, [*case.arguments, "--rare", "--keep-logs", witnesses], case.checks, case.quick)
            for case in estimators() + rules()]
