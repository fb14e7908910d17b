"""The cases of `sweep`: the paired interval, the answers of a grid, and the search."""

from typing import Callable

from . import known
from .cases import APPROXIMATE, Case, Check, Program, Result, covers
from .plain import ONE_DRAW

DIFFERENCE = ("difference", "hazards", "radio_timeout")


def sweep(*flags: str) -> list[str]:
    # The train only stands, so a long cycle changes nothing but the cost.
    return ["sweep", "scenarios/exact/lost-messages.yaml", "--set", "cycle=2.5 s", "--hazard",
            "radio_timeout", *flags]


def all_runs(result: Result) -> float:
    return float(sum(point["runs"] for point in result["points"]))


def chance(loss: float, in_a_row: int = 3) -> float:
    return known.lost_messages(loss, in_a_row).chance


def pairs() -> list[Case]:
    def case(name: str, losses: tuple[float, float], in_a_row: int, *amount: str,
             quick: bool = False) -> Case:
        flags = ["--set", f"loss={losses[0]}", "--versus", f"loss={losses[1]}",
                 "--versus", f"contact_time_s={5 * in_a_row + 2.5}", *amount]
        return Case(f"`--versus`, {name}", sweep(*flags),
                    [covers("difference", DIFFERENCE, chance(losses[1], in_a_row) - chance(losses[0]))],
                    quick, all_runs)

    return [case("runs differ one way", (0.1, 0.13), 3, "--runs", "300", quick=True),
            case("runs differ both ways", (0.1, 0.2), 4, "--runs", "300"),
            case("1 run expected to differ", (0.04, 0.045), 3, "--runs", "300"),
            case("`--budget 0.1`", (0.1, 0.2), 4, "--budget", "0.1")]


def paired_running_time(program: Program) -> Case:
    def running_time(strength: float) -> float:
        run = program.ask("run", ONE_DRAW, "--set", f"strength={strength}", "--engine", "direct")
        return float(sum(train["running_time_s"] for train in run["trains"]) / 2)

    shares = {0.9: 0.6, 0.5: 0.25, 0.2: 0.15}
    bands = ", ".join(f"[{share}, {strength}, {strength}]" for strength, share in shares.items())
    truth = running_time(0.9) - sum(share * running_time(strength) for strength, share in shares.items())
    return Case("`--versus`, one draw of three values",
                ["sweep", ONE_DRAW, "--set", f"strength={{bands: [{bands}]}}", "--versus", "strength=0.9",
                 "--runs", "60"],
                [covers("difference in running time", ("difference", "mean_running_time_s"), truth,
                        APPROXIMATE)],
                runs=all_runs)


def names_no_miss(target: float, chance_at: Callable[[float], float]) -> Check:
    def is_right(result: Result) -> bool:
        value = result["search"]["value"]
        return value is None or chance_at(float(value)) < target

    return Check("names no value that misses", target, is_right)


def searches() -> list[Case]:
    exact = Check("names the first that meets it", 27.5,
                  lambda result: bool(result["search"]["value"] == "27.5"))
    named = Check("names a value", 0.3, lambda result: result["search"]["value"] is not None, APPROXIMATE)
    # The next two are the worst cases: each value only just misses the target.
    losses = "loss=0.2001..0.2:0.00001"
    no_yes = Check("no point says yes", chance(0.2),
                   lambda result: all(point["target"]["answer"] != "yes" for point in result["points"]))
    return [
        Case("`--find`, coarse steps",
             sweep("--set", "loss=0.2", "--find", "contact_time_s=12.5..47.5:5", "--target", "0.07"),
             [exact], True, all_runs),
        Case("`--find`, fine steps", sweep("--find", "loss=0.2..0.05:0.005", "--target", "0.3", "--runs",
                                           "400"),
             [names_no_miss(0.3, chance), named], runs=all_runs),
        Case("`--find`, 11 values at the target",
             sweep("--find", losses, "--target", str(chance(0.2)), "--runs", "300"),
             [names_no_miss(chance(0.2), chance)], runs=all_runs),
        Case("`--vary`, 11 points at the target",
             sweep("--vary", losses, "--target", str(chance(0.2)), "--runs", "150"),
             [no_yes], runs=all_runs),
    ]


def rare_search() -> Case:
    target = chance(0.02)
    second = Check("names the second, not the first", target,
                   lambda result: bool(result["search"]["value"] == "22.5"), APPROXIMATE)
    return Case("`--find --rare`, the first of 2 values at the target",
                sweep("--rare", "--set", "loss=0.02", "--find", "contact_time_s=17.5,22.5",
                      "--target", str(target), "--runs", "400"), [second])


def cases(program: Program) -> list[Case]:
    return [*pairs(), paired_running_time(program), *searches(), rare_search()]
