"""estimate --rare, against known answers and against plain runs."""
import math
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from program import LOST_MESSAGES, PROGRAM, ROOT, ProgramTest, ask, call, output, settings, shared

GNSS_DRIFT = "scenarios/exact/gnss-drift.yaml"
# The train only stands, so a long cycle changes nothing but the cost.
MESSAGES = [LOST_MESSAGES, "--set", "cycle=2.5 s"]

# Both have far too much GNSS error, so that plain runs can give the answer.
JUNCTION = """
horizon: 60 s
cycle: 1 s
tracks:
  - {name: west, length: 1 km, speed_limit: 60 km/h}
  - {name: branch, length: 1 km, speed_limit: 60 km/h}
  - {name: east, length: 2 km, speed_limit: 60 km/h}
points: [{name: P, toe: east.begin, normal: west.end, reverse: branch.end}]
trains:
  - {name: first, type: regional, route: [west, east], start: 700 m}
  - {name: second, type: regional, route: [branch, east], start: 500 m}
position: {source: gnss, interval: 55 m}
sensors: {gnss: {surroundings: {open: {along_sigma: 22 m, correlation_time: 60 s}}}}
"""
QUEUE = """
horizon: 90 s
cycle: 0.5 s
line: {length: 2 km, speed_limit: 60 km/h}
trains:
  - {name: ahead, type: regional, start: 800 m, depart: never}
  - {name: behind, type: regional, start: 300 m}
signalling: {overlap: 0 m, margin: 0.3 m}
driver: {distance_margin: 0 m}
position: {source: gnss, interval: 23 m}
sensors: {gnss: {surroundings: {open: {along_sigma: 14 m, correlation_time: 100 s}}}}
"""


def half_width(risk):
    return (risk["high"] - risk["low"]) / 2


class RareTest(ProgramTest):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def rare(self, hazard, *arguments):
        return ask("estimate", *arguments, "--rare", "--hazard", hazard,
                   "--keep-logs", self.folder)["hazards"][hazard]

    def assert_near(self, risk, truth, share=0.3):
        self.assertIsNone(risk["doubt"])
        self.assertLess(half_width(risk), share * risk["estimate"])
        self.assertLess(abs(risk["estimate"] - truth), 1.5 * half_width(risk))

    def assert_replays(self, risk, hazard):
        for engine in ("direct", "simgrid"):
            replay = ask("replay", risk["witness"], "--engine", engine)
            self.assertIsNone(replay["divergence"])
            self.assertGreater(replay["hazards"][hazard], 0)


class KnownAnswers(RareTest):
    def exact(self, *arguments):
        script = shared("reference/exact.py")
        return float(subprocess.check_output([sys.executable, "-B", script, *map(str, arguments)]))

    def test_lost_messages_near_1e_9(self):
        risk = self.rare("radio_timeout", *MESSAGES, *settings(contact_time_s=57.5), "--runs", 4000)
        self.assert_near(risk, self.exact("lost-messages", 0.1, 11))
        self.assertEqual(risk["method"], "splitting")
        self.assertGreater(risk["diagnostics"]["gain"], 1e5)
        self.assertGreater(len(risk["diagnostics"]["strands"][0]["levels"]), 20)
        self.assert_replays(risk, "radio_timeout")
        output("report", risk["witness"], "-o", self.folder / "witness.html")

    def test_gnss_drift_near_1e_9(self):
        risk = self.rare("position_error", GNSS_DRIFT, *settings(half_width_m=14), "--runs", 8000)
        self.assert_near(risk, self.exact("gnss-drift", 7, 30))
        self.assert_replays(risk, "position_error")

    def test_a_single_fault_is_biased(self):
        risk = self.rare("radio_timeout", *MESSAGES, *settings(loss="1e-11", contact_time_s=7.5),
                         "--runs", 1000)
        self.assert_near(risk, 120e-11)
        self.assertEqual(risk["method"], "importance_sampling")
        strands = risk["diagnostics"]["strands"]
        self.assertEqual([one["fault"]["source"] for one in strands if one["estimate"]], ["downlink"])
        self.assert_replays(risk, "radio_timeout")

    def test_a_fault_and_a_build_up_take_both_methods(self):
        # A lost connection, and then 6 failed attempts, each of which takes 5 s.
        radio = {"radio.connection_loss_rate": "1e-8 /s", "radio.reconnection_failure": 0.1,
                 "radio.loss_detection": "0 s", "radio.reconnection_retry": "5 s"}
        risk = self.rare("radio_timeout", *MESSAGES, *settings(loss=0, contact_time_s=32.5, **radio),
                         "--runs", 40000)
        self.assert_near(risk, 1e-8 * 575 * 0.1**6)
        self.assertEqual(risk["method"], "importance_sampling_with_splitting")
        self.assert_replays(risk, "radio_timeout")

    def test_a_declared_hazard(self):
        risk = self.rare("adrift", GNSS_DRIFT, "--set", "hazards.adrift.when=position_error > 12 m",
                         "--runs", 6000)
        self.assert_near(risk, self.exact("gnss-drift", 6, 30))
        self.assert_replays(risk, "adrift")


class AgainstPlainRuns(RareTest):
    def check(self, scenario, hazard, plain):
        risk = self.rare(hazard, scenario, "--runs", 4000, "--seed", 2)
        self.assertIsNone(risk["doubt"])
        self.assertIn("splitting", risk["method"])
        self.assertGreater(plain[hazard]["hits"], 30)
        self.assertLess(abs(risk["estimate"] - plain[hazard]["estimate"]),
                        1.5 * math.hypot(half_width(risk), half_width(plain[hazard])))
        self.assert_replays(risk, hazard)
        return risk["diagnostics"]["strands"][0]["score"]

    def test_a_point_released_too_early(self):
        scenario = self.write(JUNCTION)
        plain = ask("estimate", scenario, "--runs", 50000)["hazards"]
        self.assertEqual(self.check(scenario, "point_incorrect", plain), "to_early_release")

    def test_a_train_that_closes_up(self):
        scenario = self.write(QUEUE)
        plain = ask("estimate", scenario, "--runs", 25000)["hazards"]
        self.assertEqual(self.check(scenario, "overshoot", plain), "to_supervised_location")
        self.assertEqual(self.check(scenario, "overlap", plain), "to_other_trains")


class WhereItCannotTell(RareTest):
    def test_no_progress_gives_a_bound_and_no_zero(self):
        arguments = ["estimate", *MESSAGES, *settings(loss=0), "--rare", "--runs", 2000]
        done = call(*arguments, "--json")
        self.assertIn("no progress", done.stderr)
        hazards = ask(*arguments)["hazards"]
        self.assertEqual(hazards["radio_timeout"]["doubt"], "no_progress")
        self.assertIsNone(hazards["radio_timeout"]["witness"])
        for risk in hazards.values():
            self.assertIsNone(risk["estimate"])
            self.assertAlmostEqual(risk["high"], 1 - 0.025**(1 / 2000))
        self.assertIn("IN DOUBT: no progress", output(*arguments))

    def test_a_few_paths_give_no_narrow_interval_and_no_answer(self):
        result = ask("estimate", GNSS_DRIFT, *settings(half_width_m=14), "--rare", "--runs", 300,
                     "--hazard", "position_error", "--target", "1e-6", "--keep-logs", self.folder)
        risk = result["hazards"]["position_error"]
        self.assertEqual(risk["doubt"], "few_paths")
        self.assertGreater(risk["high"], 1e-3)
        self.assertIsNone(risk["diagnostics"]["gain"])
        self.assertEqual(result["target"]["answer"], "undecided")

    def test_plain_runs_answer_a_target_that_a_few_paths_cannot(self):
        result = ask("estimate", GNSS_DRIFT, *settings(half_width_m=14), "--rare", "--runs", 300,
                     "--hazard", "position_error", "--target", "0.1", "--keep-logs", self.folder)
        self.assertEqual(result["hazards"]["position_error"]["doubt"], "few_paths")
        self.assertEqual(result["target"]["answer"], "yes")

    def test_a_budget_that_is_far_too_short_gives_a_doubt(self):
        risk = self.rare("overshoot", "scenarios/gnss-queue.yaml", "--budget", 0.01)
        self.assertEqual(risk["doubt"], "no_progress")
        self.assertEqual(risk["diagnostics"]["strands"][0]["pilot"], "out_of_time")

    def test_a_common_hazard_is_left_to_plain_runs(self):
        risk = self.rare("radio_timeout", *MESSAGES, "--runs", 2000)
        plain = ask("estimate", *MESSAGES, "--runs", 2000)["hazards"]["radio_timeout"]
        self.assertEqual(risk["method"], "monte_carlo")
        keys = ("estimate", "low", "high", "per_train_hour")
        self.assertEqual([risk[key] for key in keys], [plain[key] for key in keys])


class Usage(RareTest):
    EIGHT_LOSSES = [*MESSAGES, *settings(contact_time_s=42.5), "--rare", "--hazard", "radio_timeout"]

    def test_targets_per_mission_and_per_train_hour(self):
        # The chance is 1.02e-6 in 603 s.
        for target, answer in (("2e-6", "yes"), ("5e-7", "no"), ("2e-6/h", "no"), ("1.2e-5/h", "yes")):
            result = ask("estimate", *self.EIGHT_LOSSES, "--target", target, "--keep-logs", self.folder)
            self.assertEqual(result["target"]["answer"], answer, target)

    def test_the_witness_goes_to_a_folder_of_its_own_by_default(self):
        arguments = [PROGRAM, "estimate", ROOT / LOST_MESSAGES, *self.EIGHT_LOSSES[1:], "--runs", "500"]
        text = subprocess.check_output(arguments, cwd=self.folder, text=True)
        [witness] = self.folder.glob("witnesses/radio_timeout-*.hwlog")
        self.assertIn(f"replay witnesses/{witness.name}", text)

    def test_the_kept_witness_of_format_1_opens(self):
        output("report", "tests/log/witness-format-1.hwlog", "-o", self.folder / "witness.html")
        replay = ask("replay", "tests/log/witness-format-1.hwlog")
        self.assertGreater(replay["hazards"]["radio_timeout"], 0)

    def test_what_makes_no_sense_is_refused(self):
        blocked = self.write("")
        for arguments, words in (([*self.EIGHT_LOSSES, "--quantiles"], "without --rare"),
                                 ([*self.EIGHT_LOSSES, "--keep", 2], "leave out --keep"),
                                 ([*MESSAGES, "--rare", "--target", "1e-9"], "--hazard"),
                                 ([*self.EIGHT_LOSSES, "--keep-logs", blocked / "logs"], "cannot make"),
                                 ([*self.EIGHT_LOSSES, "--relative-precision", "1e-7"], "years")):
            done = call("estimate", *arguments)
            self.assertEqual(done.returncode, 2, done.stderr)
            self.assertIn(words, done.stderr)


if __name__ == "__main__":
    unittest.main()
