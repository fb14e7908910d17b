"""Modes, procedures and people, through the commands."""
import tempfile
import unittest
from pathlib import Path

from program import SAFETY, ProgramTest, ask, call, output, settings

JOINING = "scenarios/joining.yaml"
DEGRADED = "scenarios/degraded.yaml"
FORGETS = settings(
    errors="[{who: driver, train: B, action: couple, error: omitted, at: 0 s, noticed_after: 5 min}]")
# The only way to a hazard is the one written order being misread.
MISREAD = """
horizon: 420 s
cycle: 1 s
line: {length: 3 km, speed_limit: 60 km/h}
signalling: {longest_authority: 300 m}
trains: [{name: A, type: regional, start: 500 m}]
faults: [{name: radio, component: radio, at: 10 s}]
dispatcher: true
errors: [{who: dispatcher, action: written_order, error: wrong, distance: 200 m, chance: 1e-7,
          noticed_after: never}]
"""


class People(ProgramTest):
    def test_joining_is_punctual_until_somebody_errs(self):
        sound = ask("run", JOINING, *settings(errors="[]"))
        self.assertEqual([train["mode"] for train in sound["trains"]], ["SL", "SL", "SB"])
        self.assertEqual(sound["errors"], [])
        self.assertEqual(sound["service"]["trains"][2]["delay_min"], 0)

        late = ask("run", JOINING, *FORGETS)
        [error] = late["errors"]
        self.assertEqual((error["who"], error["train"], error["action"], error["error"]),
                         ("driver", "B", "couple", "omitted"))
        self.assertAlmostEqual(error["put_right_s"] - error["time_s"], 300)
        self.assertGreater(late["service"]["trains"][2]["delay_min"], 2)
        self.assertIn("the driver of B errs: 'couple' omitted", output("run", JOINING, *FORGETS))

    def test_a_train_that_runs_through_a_call_is_not_punctual(self):
        stopping = settings(service="true", trains="[{name: A, type: regional, calls: [{at: 2 km}]}]")
        scenario = self.write("line: {length: 4 km, speed_limit: 60 km/h}\n")
        runs_through = "[{who: driver, action: stop, error: omitted, at: 0 s}]"
        for errors, punctual in [("[]", True), (runs_through, False)]:
            service = ask("run", scenario, *stopping, *settings(errors=errors))["service"]
            self.assertEqual((service["trains"][0]["punctual"], service["delay_min"]), (punctual, 0))

    def test_each_controller_replays_alone(self):
        with tempfile.TemporaryDirectory() as folder:
            log = Path(folder) / "mission.hwlog"
            for scenario, trains in ((JOINING, ["A", "B", "AB"]), (DEGRADED, ["T1", "T2", "T3"])):
                result = ask("run", scenario, "--log", log)
                self.assertEqual(sum(result["hazards"][name] for name in SAFETY), 0)
                self.assertEqual({train["outcome"] for train in result["trains"]}, {"arrived"})
                for controller in [["--rbc"]] + [["--onboard", train] for train in trains]:
                    output("replay", log, *controller)

    def test_a_rare_error_is_estimated_at_its_chance(self):
        result = ask("estimate", self.write(MISREAD), "--rare", "--hazard", "overshoot", "--runs", 20000)
        self.assertAlmostEqual(result["hazards"]["overshoot"]["estimate"] / 1e-7, 1, delta=0.1)

    def test_capacity_refuses_trains_that_join(self):
        done = call("capacity", JOINING)
        self.assertEqual(done.returncode, 2)
        self.assertIn("joins or is formed", done.stderr)


if __name__ == "__main__":
    unittest.main()
