"""Faults and signalling, through the commands."""
import math
import tempfile
import unittest
from pathlib import Path

from program import ProgramTest, ask, call, output, settings

PARTED = "scenarios/parted-train.yaml"
STANDING = """
horizon: 3000 s
cycle: 10 s
line: {length: 2 km, speed_limit: 100 km/h}
trains: [{name: A, type: regional, start: 1 km, depart: never}]
signalling: {keep_alive: 5 s}
"""
MIXED = """
horizon: 400 s
cycle: 0.5 s
line: {length: 6 km, speed_limit: 80 km/h}
trains: [{name: A, type: freight, start: 1500 m}, {name: B, type: regional, start: 300 m}]
signalling: {system: hybrid}
detection: {control_centre: true, link_delay: {uniform: [0 s, 2 s]}, sections: [{every: 1 km}]}
faults:
  - {name: centre, component: control_centre, behaviour: shows_clear, mttf: 100 s, for: 30 s}
  - {name: parting, component: coupling, of: A, length: 80 m, braking: 0.3 m/s2, at: 120 s}
  - {name: rock, component: track, behaviour: obstructed, place: {from: 5 km, to: 5010 m}, at: 50 s,
     detected_after: 20 s, repair: 100 s}
"""


class FaultTest(ProgramTest):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.kept = Path(folder.name)


class Availability(FaultTest):
    def test_it_is_mttf_over_mttf_plus_mttr(self):
        faults = "faults: [{name: F, component: rbc, mttf: 90 s, repair: {exponential: 10 s}}]"
        result = ask("estimate", self.write(STANDING + faults), "--runs", 400)
        # A mission starts sound, which gains it MTTF MTTR / (MTTF + MTTR) of its time to be down in.
        expected = 1 - 0.1 * (1 - 9 / 3000)
        for figure in (result["availability"], result["faults"][0]["availability"]):
            self.assertAlmostEqual(figure["estimate"], expected, delta=0.004)
            self.assertLess(figure["low"], expected)
            self.assertGreater(figure["high"], expected)
        self.assertAlmostEqual(result["faults"][0]["failures_per_run"], 30, delta=1)

    def test_a_fault_that_never_came_has_a_bound(self):
        path = self.write(STANDING + "faults: [{name: F, component: rbc, rate: 1e-9 /h}]")
        down = ask("estimate", path, "--runs", 100)["unavailability"]
        self.assertAlmostEqual(down["high"], 1 - 0.025**0.01)
        self.assertRegex(output("estimate", path, "--runs", 100), r"F +0 +- +at most 0.036")

    def test_one_mission_gives_the_time_in_each_state(self):
        result = ask("run", self.write(MIXED))
        rock = result["faults"][2]
        self.assertEqual(rock["time_s"], {"safe": 100, "latent": 0, "hazardous": 20})
        self.assertEqual(rock["failures"], {"safe": 0, "latent": 0, "hazardous": 1})
        self.assertAlmostEqual(rock["availability"], 0.7)
        self.assertEqual([train["role"] for train in result["trains"]],
                         ["train", "train", "wagons", "obstacle"])

    def test_threads_and_a_checkpoint_give_the_same_bits(self):
        arguments = ["estimate", self.write(MIXED), "--runs"]
        saved = ["--checkpoint", self.kept / "saved"]
        ask(*arguments, 15, *saved)
        self.assertEqual(ask(*arguments, 40, "--jobs", 1)["faults"],
                         ask(*arguments, 40, "--jobs", 3, *saved)["faults"])


class Logs(FaultTest):
    def test_a_mission_and_each_controller_replay_and_export(self):
        log = self.kept / "mixed.hwlog"
        digest = ask("run", self.write(MIXED), "--log", log)["digest"]
        self.assertEqual(ask("replay", log)["digest"], digest)
        for controller in (["--rbc"], ["--onboard", "A"], ["--onboard", "B"]):
            self.assertIsNone(ask("replay", log, *controller)["divergence"])
        self.assertIn("no on-board unit", call("replay", log, "--onboard", "rock").stderr)
        self.assertIn("rock,hazardous", output("export", log, "--kind", "fault"))
        self.assertIn("line-2,true,false", output("export", log, "--kind", "section"))


class RareFaults(FaultTest):
    def test_a_rare_failure_is_biased_and_agrees_with_its_closed_form(self):
        # The hazard follows if, and only if, a hazardous failure comes within the 100 s.
        scenario = STANDING.replace("3000 s", "100 s") + """
detection: {sections: [{every: 500 m}]}
position: gnss
faults: [{name: F, component: gnss, behaviour: biased, offset: 500 m, rate: 1e-6 /h,
          kinds: {safe: 99 %, hazardous: 1 %}}]
"""
        risk = ask("estimate", self.write(scenario), *settings(cycle="1 s"), "--rare", "--runs", 2000,
                   "--hazard", "position_error", "--keep-logs", self.kept)["hazards"]["position_error"]
        truth = -math.expm1(-1e-8 * 99 / 3600)
        self.assertIsNone(risk["doubt"])
        self.assertAlmostEqual(risk["estimate"] / truth, 1, delta=0.2)
        self.assertIsNone(ask("replay", risk["witness"])["divergence"])


if __name__ == "__main__":
    unittest.main()
