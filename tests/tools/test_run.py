"""`headway run`: what it reports, and that a mission is the same wherever it runs."""
import re
import unittest
from collections import Counter

from program import (HAZARDS, ROOT, SAFETY, THREE_TRAINS, ProgramTest, ask, call, output, railtoolkit,
                     settings, shortened)

# Nothing stops the second train, on a line whose positions start at 50 km.
COLLISION = """\
horizon: 300 s
line: {origin: 50 km, length: 5 km, speed_limit: 60 km/h}
train_types:
  short: {preset: regional, length: 100 m, max_speed: 60 km/h}
trains:
  - {name: parked, type: short, start: 53 km, depart: never}
  - {name: runaway, type: short, start: 50.5 km, driver: {style: never_brakes}, onboard: {supervision: false}}
"""

WITHOUT_FMA = {"GLIBC_TUNABLES": "glibc.cpu.hwcaps=-AVX2,-FMA"}


class Report(ProgramTest):
    def test_the_keys(self) -> None:
        result = ask("run", THREE_TRAINS)
        self.assertEqual((result["format"], result["engine"], result["seed"], result["run"]),
                         (1, "simgrid", 1, 0))
        self.assertRegex(result["digest"], "^[0-9a-f]{16}$")
        self.assertCountEqual(result["hazards"], HAZARDS)
        self.assertEqual(len({train["id"] for train in result["trains"]}), 3)
        for train in result["trains"]:
            self.assertGreater(train["distance_m"], 0)
            if train["outcome"] == "arrived":
                self.assertAlmostEqual(train["running_time_s"],
                                       train["arrival_s"] - train["first_movement_s"])
            else:
                self.assertIsNone(train["running_time_s"])

    def test_an_event_says_when_where_who_how_fast_and_by_how_much(self) -> None:
        result = ask("run", self.write(COLLISION))
        events = {event["hazard"]: event for event in result["events"]}
        self.assertEqual(+Counter(result["hazards"]), Counter(event["hazard"] for event in result["events"]))
        overlap = events["overlap"]
        self.assertEqual((overlap["track"], overlap["trains"]), ("line", ["runaway", "parked"]))
        self.assertAlmostEqual(overlap["position_m"], 53000 - 100, delta=0.1)
        self.assertGreater(overlap["speed_kmh"], 55)
        self.assertGreater(overlap["time_s"], events["overshoot"]["time_s"])
        # The default margin of 20 m lies between the supervised location and the parked train.
        self.assertGreaterEqual(events["overshoot"]["excess_m"], 19.9)
        self.assertLessEqual(result["least_margins"]["overlap_m"], 0)
        self.assertIsNone(result["least_margins"]["point_incorrect_m"])

    def test_the_text_has_each_event_then_each_train(self) -> None:
        file = self.write(COLLISION)
        result = ask("run", file)
        text = output("run", file)
        live, summary = text.split(result["digest"])
        self.assertEqual(len(live.splitlines()), len(result["events"]) + 2)
        self.assertRegex(live, r"\d s  overlap \(safety\): runaway with parked, "
                               r"at line 5290\d\.\d m, [\d.]+ km/h")
        self.assertRegex(summary, r"\nrunaway +wrecked ")
        self.assertNotIn("No safety hazard", summary)

    def test_verbose_goes_to_standard_error_and_changes_nothing(self) -> None:
        arguments = ["run", THREE_TRAINS, "--set", "driver.style=never_brakes", "--json"]
        quiet, verbose = call(*arguments), call(*arguments, "-v")
        self.assertEqual((quiet.stderr, quiet.stdout), ("", verbose.stdout))
        for expected in ("> RBC sent position report", "movement authority: EoA", "RBC received",
                         "is locked", "service brake"):
            self.assertIn(expected, verbose.stderr)
        self.assertIn("point P1 is granted to stopping", verbose.stderr)
        self.assertEqual(call(*arguments[:-1], "-v").stderr, verbose.stderr)


class SameMission(ProgramTest):
    def test_every_scenario_on_both_engines_and_without_fma(self) -> None:
        # A file that names a schema is a railtoolkit line or train, which scenarios use.
        files = [file for file in sorted((ROOT / "scenarios").rglob("*.yaml"))
                 if not re.search("^schema:", file.read_text(encoding="utf-8"), re.MULTILINE)
                 and file.stem != "stpa"]
        self.assertGreaterEqual(len(files), 6)
        for file in files:
            with self.subTest(file.name):
                run = ["run", file, "--run", 3, *shortened(file)]
                simgrid = ask(*run, "--engine", "simgrid")
                if simgrid["cells"]:
                    self.assertEqual(ask(*run, env=WITHOUT_FMA), simgrid)
                    continue
                direct = ask(*run, "--engine", "direct")
                self.assertEqual({**simgrid, "engine": "direct"}, direct)
                self.assertEqual(ask(*run, "--engine", "direct", env=WITHOUT_FMA), direct)

    def test_many_missions_without_fma(self) -> None:
        arguments = ["estimate", THREE_TRAINS, "--set", "margins=none", "--runs", "40"]
        self.assertEqual(ask(*arguments, env=WITHOUT_FMA), ask(*arguments))

    def test_seed_and_run_each_change_the_mission(self) -> None:
        digests = {ask("run", THREE_TRAINS, "--seed", seed, "--run", run)["digest"]
                   for seed in (1, 2) for run in (1, 2)}
        self.assertEqual(len(digests), 4)


class RealLine(ProgramTest):
    def test_eight_trains_of_each_type_cross_it_with_no_hazard(self) -> None:
        for train, spacing in (("local", 90), ("longdistance", 90), ("freight", 1200)):
            with self.subTest(train):
                arguments = ["run", "scenarios/real-line.yaml", *railtoolkit(train, "realworld"),
                             *settings(trains=8, spacing_s=spacing)]
                result = ask(*arguments)
                self.assertEqual([name for name in SAFETY if result["hazards"][name]], [])
                self.assertEqual([each["outcome"] for each in result["trains"]], ["arrived"] * 8)
                for each in result["trains"]:
                    self.assertAlmostEqual(each["distance_m"], 101_800, delta=300)
                self.assertEqual(ask(*arguments, "--engine", "direct")["digest"], result["digest"])


if __name__ == "__main__":
    unittest.main(verbosity=2)
