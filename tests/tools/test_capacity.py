"""`headway capacity`, against calculations by hand and against ordinary runs."""
import math
import unittest
from dataclasses import replace

from blocking_time import KMH, SYSTEMS, Railway, headway, moving_block
from program import THREE_TRAINS, ProgramTest, ask, call, output, settings
from textbook import ACCELERATION, CLEARANCE, FOLLOWING_S, SPEED, TOO_STEEP, scenario

SHIPPED = "scenarios/capacity.yaml"
STOPPING = "calls: [{at: Halt, dwell: 30 s}]"
JUNCTION = """tracks:
  - {name: far, length: 9 km, speed_limit: 72 km/h}
  - {name: near, length: 1 km, speed_limit: 72 km/h}
  - {name: common, length: 2 km, speed_limit: 72 km/h}
points: [{name: P, toe: common.begin, normal: far.end, reverse: near.end}]"""


def only_pair(*arguments):
    (pair,) = ask("capacity", *arguments)["pairs"]
    return pair


class BlockingTime(ProgramTest):
    def test_moving_block_is_within_5_per_cent_of_the_calculation(self):
        cases = [
            ({}, {}),
            ({"margin": 600}, {"signalling.margin": "600 m"}),
            ({"length": 700}, {"train_types.unit.length": "700 m"}),
            ({"limit": 80 * KMH}, {"line.speed_limit": "80 km/h"}),
            ({"emergency": 0.5}, {"train_types.unit.brakes.emergency": "0.5 m/s2"}),
            ({"report_interval": 5}, {"onboard.report_interval": "5 s"}),
            ({"radio_delay": 3}, {"radio.uplink.delay": "3 s", "radio.downlink.delay": "3 s"}),
        ]
        for changes, keys in cases:
            with self.subTest(changes):
                railway = replace(Railway(), **changes)
                expected = headway(moving_block(railway))
                found = only_pair(SHIPPED, *settings(trains=2, **keys))["headway_s"]
                self.assertAlmostEqual(found / expected, 1, delta=0.05)
                # Only the age of the leader's report is an average.
                self.assertAlmostEqual(found, expected, delta=railway.report_interval / 2 + 1)

    def test_each_kind_of_signalling_is_within_5_per_cent_of_the_calculation(self):
        longer = {"detection.sections.0.every": "2 km", "signalling.subsection_length": "250 m",
                  "detection.clear_delay": "6 s"}
        for changes, keys in (({}, {}), ({"section": 2000, "subsection": 250, "clear_delay": 6}, longer)):
            for system in SYSTEMS:
                with self.subTest(system.__name__, **changes):
                    found = only_pair(SHIPPED, *settings(trains=2, system=system.__name__, **keys))
                    expected = headway(system(replace(Railway(), **changes)))
                    self.assertAlmostEqual(found["headway_s"] / expected, 1, delta=0.05)

    def test_a_stop_binds_and_the_stairway_shows_it(self):
        pair = only_pair(self.write(scenario(f"depart: 60 s, {STOPPING}")), "--every", 500)
        # The follower starts to brake for the platform just as the leader has cleared it.
        braking, clearing = SPEED / ACCELERATION, math.sqrt(2 * CLEARANCE / ACCELERATION)
        self.assertAlmostEqual(pair["headway_s"], braking + 30 + clearing, delta=1.5)
        self.assertAlmostEqual(pair["trains_per_hour"], 3600 / pair["headway_s"])
        binding = pair["binding"]
        self.assertEqual(binding["hindered"], "follower")
        self.assertAlmostEqual(binding["end_of_authority"]["position_m"], 3000, delta=25)
        self.assertAlmostEqual(binding["follower"]["front"]["position_m"], 2600, delta=25)
        self.assertAlmostEqual(binding["leader"]["rear"]["position_m"], 3070, delta=25)
        self.assertAlmostEqual(binding["time_s"], 3000 / SPEED + 40 + 30 + clearing, delta=2)
        stairs = {stair["from_m"]: stair["headway_s"] for stair in pair["stairway"]}
        self.assertAlmostEqual(max(stairs.values()), pair["headway_s"], delta=1.5)
        self.assertAlmostEqual(stairs[2500], pair["headway_s"], delta=1.5)
        for plain in (1000, 1500, 4500, 5000):
            self.assertAlmostEqual(stairs[plain], FOLLOWING_S, delta=1.5)

    def test_the_stairway_of_a_careful_driver_peaks_at_the_headway(self):
        stop = ["trains.T1.calls=[{at: 6 km, dwell: 45 s}]", "trains.T2.calls=[{at: 6 km, dwell: 45 s}]"]
        pair = only_pair(SHIPPED, *settings(trains=2), "--set", stop[0], "--set", stop[1])
        stairs = {stair["from_m"]: stair["headway_s"] for stair in pair["stairway"]}
        self.assertAlmostEqual(max(stairs.values()), pair["headway_s"], delta=2)
        self.assertAlmostEqual(max(stairs, key=stairs.get), 6000, delta=500)
        self.assertAlmostEqual(stairs[3000], headway(moving_block(Railway())), delta=2.5)
        self.assertGreater(pair["headway_s"], stairs[3000] + 45)


class Definition(ProgramTest):
    def running_times(self, file, depart, *more):
        run = ask("run", file, "--engine", "direct", "--set", f"trains.B.depart={depart} s", *more)
        return [train["running_time_s"] for train in run["trains"]]

    def test_a_conflict_above_a_free_window_is_found(self):
        file = self.write(scenario("route: [far, common], depart: 60 s",
                                   "route: [near, common], depart: 70 s", line=JUNCTION))
        short = ["--set", "signalling.longest_authority=900 m"]
        pair = only_pair(file, *short)
        self.assertGreater(pair["headway_s"], 8000 / SPEED)
        self.assertLess(pair["buffer_s"], 0)
        (window,) = pair["free_below"]
        self.assertLess(window["from_s"], 1)
        self.assertGreater(window["to_s"], 250)
        free = self.running_times(file, 5000, *short)
        for depart in (60 + window["to_s"], pair["follower_departs_s"]):
            for time, unhindered in zip(self.running_times(file, depart, *short), free):
                self.assertAlmostEqual(time, unhindered, delta=1e-3)
        self.assertGreater(sum(self.running_times(file, pair["follower_departs_s"] - 3, *short)),
                           sum(free) + 0.1)

    def test_opposing_trains_need_the_whole_line(self):
        pair = only_pair(self.write(scenario("depart: 60 s", "depart: 900 s, direction: down")))
        self.assertGreater(pair["headway_s"], 6000 / SPEED)
        self.assertLess(pair["headway_s"], 6000 / SPEED + 60)

    def test_a_leader_that_stays_leaves_no_headway(self):
        file = self.write(scenario("calls: [{at: Halt}], ending: stays", "depart: 900 s"))
        result = ask("capacity", file)
        (pair,) = result["pairs"]
        self.assertEqual((pair["finding"], pair["headway_s"], result["trains_per_hour"]),
                         ("blocked", None, None))
        self.assertAlmostEqual(pair["binding"]["leader"]["front"]["position_m"], 3000, delta=1)
        self.assertIn("NO HEADWAY IS LONG ENOUGH", output("capacity", file))

    def test_trains_that_never_meet(self):
        apart = JUNCTION.split("\n  - {name: common")[0]
        file = self.write(scenario("route: far", "route: near", line=apart))
        self.assertEqual(only_pair(file, "--leader", "A", "--follower", "B")["finding"], "independent")
        refused = call("capacity", file)
        self.assertEqual(refused.returncode, 2)
        self.assertIn("routes that meet", refused.stderr)

    def test_disturbances_are_taken_away_and_margins_stay(self):
        plain = only_pair(SHIPPED, *settings(trains=2))["headway_s"]
        disturbed = {"radio.uplink.loss": 0.5, "service.entry_delay": "20 min", "horizon": "70 s",
                     "driver.reaction_time": "{uniform: [0.5 s, 2.5 s]}"}
        self.assertEqual(only_pair(SHIPPED, *settings(trains=2, **disturbed))["headway_s"], plain)
        # Six sigmas of 20 m, and 2 m, before the follower's front and behind the leader's rear. The overlap
        # takes up the former, since the service brake's curve is the longer one.
        gnss = {"position": "gnss", "sensors.gnss.surroundings.open.white_sigma": "20 m"}
        wider = only_pair(SHIPPED, *settings(trains=2, **gnss))["headway_s"]
        self.assertAlmostEqual(wider - plain, 122 / Railway().speed, delta=2)

    def test_an_unsafe_headway_is_told(self):
        file = self.write(scenario("depart: 60 s", "depart: 200 s",
                                   rest="monitors: {overspeed_tolerance: 0 km/h}"))
        self.assertEqual(only_pair(file)["hazards"], [])
        too_fast = ["--set", "train_types.ideal.train_data.max_speed=90 km/h",
                    "--set", "line.speed_limit=90 km/h"]
        self.assertIn("UNSAFE at that headway, with overspeed", output("capacity", file, *too_fast))


class Command(ProgramTest):
    def test_each_successive_pair_and_their_mean(self):
        file = self.write(scenario("depart: 400 s", f"depart: 60 s, {STOPPING}", "depart: 600 s"))
        result = ask("capacity", file)
        self.assertEqual([pair["leader"] + pair["follower"] for pair in result["pairs"]], ["BA", "AC"])
        behind_stopping, behind_like = (pair["headway_s"] for pair in result["pairs"])
        self.assertAlmostEqual(behind_like, FOLLOWING_S, delta=1.5)
        self.assertAlmostEqual(behind_stopping, FOLLOWING_S + 30 + SPEED / ACCELERATION, delta=1.5)
        self.assertAlmostEqual(result["trains_per_hour"], 7200 / (behind_stopping + behind_like), places=4)
        self.assertAlmostEqual(result["occupancy"], (behind_stopping + behind_like) / 540, places=3)

    def test_text_has_the_figures_of_the_json(self):
        pair = only_pair(SHIPPED, *settings(trains=2))
        text = output("capacity", SHIPPED, *settings(trains=2))
        self.assertRegex(text, rf"T1 +T2 +{pair['headway_s']:.1f} s +{pair['trains_per_hour']:.1f} +180.0 s")
        self.assertEqual(text.count(" s  #"), len(pair["stairway"]))

    def test_bad_input(self):
        stalls = self.write(scenario("depart: 0 s", line=TOO_STEEP))
        stands = self.write(scenario("depart: 0 s", "depart: never, start: 5 km"))
        for message, arguments in {
            "give both --leader and --follower": [THREE_TRAINS, "--leader", "express"],
            "did you mean 'express'": [THREE_TRAINS, "--leader", "expres", "--follower", "regional"],
            "--step takes a bare number of seconds": [THREE_TRAINS, "--step", "0"],
            "--every is in metres": [THREE_TRAINS, "--every", "0.5"],
            "'A' does not run to its end": [stalls],
            "'B' never departs": [stands, "--leader", "A", "--follower", "B"],
        }.items():
            with self.subTest(message):
                done = call("capacity", *arguments)
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn(message, done.stderr)


if __name__ == "__main__":
    unittest.main()
