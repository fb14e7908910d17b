"""`headway estimate`: what it reports, and that its runs can be repeated."""
import re
import signal
import subprocess
import unittest
from typing import Any

from program import (HAZARDS, LOST_MESSAGES, PATIENCE_S, PROGRAM, ROOT, SAFETY, THREE_TRAINS, ProgramTest,
                     ask, call, output, parse, settings)

RISKY = [THREE_TRAINS, "--set", "margins=none", "--seed", "7"]

# With no horizon, and a train that can never get past the parked one.
BLOCKED = """\
line: {length: 5 km, speed_limit: 80 km/h}
trains:
  - {name: parked, type: regional, start: 3 km, depart: never}
  - {name: follower, type: regional}
"""


def in_shell(command: str) -> dict[str, Any]:
    return parse(subprocess.run(["bash", "-c", command + " --json"], cwd=ROOT, capture_output=True, text=True,
                                timeout=PATIENCE_S, check=True).stdout)


class Report(ProgramTest):
    def test_the_keys(self) -> None:
        result = ask("estimate", THREE_TRAINS, "--runs", 20)
        self.assertEqual((result["method"], result["interval"], result["runs"], result["partial"]),
                         ("monte_carlo", "clopper_pearson", 20, False))
        self.assertEqual((result["failed"]["count"], result["cut_off"]["count"]), (0, 0))
        self.assertEqual(list(result["hazards"]), HAZARDS)
        for risk in result["hazards"].values():
            self.assertEqual(risk["estimate"], risk["hits"] / 20)
            self.assertTrue(risk["low"] <= risk["estimate"] <= risk["high"])
            self.assertGreaterEqual(risk["events_per_run"], risk["estimate"])

    def test_no_hits_is_an_upper_bound(self) -> None:
        arguments = ["estimate", LOST_MESSAGES, "--set", "loss=0", "--runs", "368",
                     "--hazard", "radio_timeout"]
        hazards = ask(*arguments)["hazards"]
        self.assertEqual(list(hazards), ["radio_timeout"])
        self.assertEqual((hazards["radio_timeout"]["hits"], hazards["radio_timeout"]["low"]), (0, 0))
        self.assertAlmostEqual(hazards["radio_timeout"]["high"], 0.009974, places=6)
        # 0.009974, rounded up.
        self.assertRegex(output(*arguments), r"radio_timeout +0 +- +at most 0\.00998 ")

    def test_taking_the_margins_away_makes_hazards_appear(self) -> None:
        with_margins = ask("estimate", THREE_TRAINS, "--runs", 100)["any_safety_hazard"]
        without = ask("estimate", THREE_TRAINS, "--runs", 100, "--set", "margins=none")["any_safety_hazard"]
        self.assertEqual(with_margins["hits"], 0)
        self.assertGreater(without["low"], with_margins["high"])

    def test_it_is_the_sum_of_its_runs(self) -> None:
        result = ask("estimate", *RISKY, "--runs", 10)
        runs = [ask("run", *RISKY, "--run", run) for run in range(10)]
        self.assertAlmostEqual(result["train_seconds"],
                               sum(train["moving_s"] for run in runs for train in run["trains"]), places=6)
        for name, risk in result["hazards"].items():
            self.assertEqual(risk["first_runs"], [run["run"] for run in runs if run["hazards"][name]])
            self.assertEqual(risk["events_per_run"], sum(run["hazards"][name] for run in runs) / 10)
        self.assertEqual(result["any_safety_hazard"]["hits"],
                         sum(any(run["hazards"][name] for name in SAFETY) for run in runs))
        overlap = result["hazards"]["overlap"]
        self.assertEqual((overlap["least_margin_m"], overlap["closest_run"]),
                         min((run["least_margins"]["overlap_m"], run["run"]) for run in runs))

    def test_the_thread_count_changes_no_byte(self) -> None:
        results = {output("estimate", *RISKY, "--runs", 30, "--jobs", jobs, "--json") for jobs in (1, 2, 7)}
        self.assertEqual(len(results), 1)

    def test_runs_that_are_cut_off_are_shown(self) -> None:
        file = self.write(BLOCKED)
        result = ask("estimate", file, "--runs", 3)
        self.assertEqual((result["cut_off"]["count"], result["cut_off"]["first_runs"]), (3, [0, 1, 2]))
        self.assertEqual(result["any_safety_hazard"]["high_with_cut_off"], 1)
        self.assertEqual(in_shell(result["cut_off"]["repeat"])["end"], "standstill")
        self.assertRegex(output("estimate", file, "--runs", 3), r"CUT OFF .* 3 runs \(0, 1, 2\)")


class Repeating(ProgramTest):
    def test_trains_that_never_get_going_before_the_horizon_are_shown(self) -> None:
        arguments = ("estimate", "scenarios/three-trains.yaml", "--runs", 5)
        silent = (*arguments, "--set", "radio.uplink.loss=1")
        self.assertEqual(ask(*arguments)["stranded"]["count"], 0)
        self.assertEqual(ask(*silent)["stranded"]["count"], 5)
        self.assertIn("STRANDED: in 5 runs", output(*silent))

    def test_a_warning_is_told_and_kept_in_the_result(self) -> None:
        done = call("estimate", "scenarios/three-trains.yaml", "--runs", 1, "--set", "position=perfect",
                    "--json")
        (warning,) = parse(done.stdout)["warnings"]
        self.assertIn("'sensors' have no effect", warning)
        self.assertIn(f"warning: {warning}", done.stderr)

    def test_the_printed_command_shows_the_hazard(self) -> None:
        found = re.search(r"To repeat the first with (\w+):\n  (.*)\n",
                          output("estimate", *RISKY, "--runs", 100))
        assert found
        self.assertIn(found[1], SAFETY)
        self.assertGreater(in_shell(found[2])["hazards"][found[1]], 0)

    def test_the_command_survives_a_shell(self) -> None:
        for name in ("it's a $HOME; *.yaml", "tab\tand back\\slash's.yaml"):
            file = self.write((ROOT / LOST_MESSAGES).read_text(), name)
            given = settings(loss=0.25, contact_time_s="17.5 s", name="it's `x` & $y")
            result = ask("estimate", file, *given, "--runs", 20, "--seed", 2**64 - 1)
            risk = result["hazards"]["radio_timeout"]
            repeated = in_shell(risk["repeat"])
            self.assertEqual((repeated["file"], repeated["settings"], repeated["seed"], repeated["run"]),
                             (str(file), given[1::2], 2**64 - 1, risk["first_runs"][0]))
            self.assertGreater(repeated["hazards"]["radio_timeout"], 0)


class StoppingEarly(ProgramTest):
    def check_against_fixed_count(self, stopped: dict[str, Any]) -> None:
        fixed = ask("estimate", *RISKY, "--runs", stopped["runs"])
        self.assertEqual(stopped["interval"], "confidence_sequence")
        self.assertEqual(stopped["train_seconds"], fixed["train_seconds"])
        for name, risk in stopped["hazards"].items():
            self.assertEqual(risk["hits"], fixed["hazards"][name]["hits"])
            self.assertGreaterEqual(risk["high"], fixed["hazards"][name]["high"])

    def test_a_budget_gives_the_first_runs(self) -> None:
        result = ask("estimate", *RISKY, "--budget", 0.2)
        self.assertFalse(result["partial"])
        self.check_against_fixed_count(result)

    def test_runs_limit_a_budget(self) -> None:
        self.assertEqual(ask("estimate", *RISKY, "--budget", PATIENCE_S, "--runs", 3)["runs"], 3)

    def test_an_interrupt_prints_what_there_is(self) -> None:
        for stop in (signal.SIGINT, signal.SIGTERM):
            with subprocess.Popen([PROGRAM, "estimate", *RISKY, "--runs", "1e9", "--json"], cwd=ROOT,
                                  text=True, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
                try:
                    assert process.stderr
                    progress = process.stderr.readline()
                    process.send_signal(stop)
                    stdout, stderr = process.communicate(timeout=PATIENCE_S)
                finally:
                    process.kill()
            self.assertRegex(progress, r"^\d+ of 1000000000 runs \(0 %\), about .* left$")
            self.assertEqual(process.returncode, 3)
            self.assertIn("interrupted", stderr)
            self.assertTrue(parse(stdout)["partial"])
        self.check_against_fixed_count(parse(stdout))


if __name__ == "__main__":
    unittest.main(verbosity=2)
