"""A scenario's train that moves as a field recording says."""
import json
import math
import random
import unittest

from outside import LogTest, rows
from program import SAFETY, ask, call, shared

# Of a degree of longitude on the equator of WGS 84.
DEGREE_M = 6378137 * math.pi / 180


def trip_m(time_s):
    """From 20 m/s: 60 s steady, braking at 0.5 m/s2 to a stand, 100 s there, and off again at 0.5 m/s2."""
    braking = min(max(time_s - 60, 0), 40)
    return 20 * min(time_s, 100) - 0.25 * braking**2 + 0.25 * max(time_s - 200, 0)**2


class RecordedTrain(LogTest):
    def recording(self, way=trip_m, seconds=240, noise_m=0.5):
        chance = random.Random(1)
        file = self.folder / "trip.csv"
        file.write_text("time_s,latitude,longitude\n" +
                        "".join(f"{time},0,{10 + (way(time) + chance.gauss(0, noise_m)) / DEGREE_M:.9f}\n"
                                for time in range(seconds + 1)))
        (self.folder /
         "line.geojson").write_text('{"type": "LineString", "coordinates": [[9.9, 0], [10.2, 0]]}')
        return {"file": file.name, "line": "line.geojson"}

    def scenario(self, recording, line=None, **keys):
        file = self.folder / "follow.yaml"
        file.write_text(json.dumps({
            "line": {"length": "12 km", "speed_limit": "160 km/h", "balises": {"every": "1 km"},
                     "cell_borders": {"every": "7 km"}, **(line or {})},
            "trains": [{"name": "real", "type": "regional", "start": "800 m", "depart": "10 s",
                        "recording": recording, **keys},
                       {"name": "follower", "type": "regional", "start": "300 m"}],
            "radio": "gsm-r", "position": "fused", "sensors": "typical", "national_values": "moving-block"}))
        return file

    def test_it_moves_as_recorded_and_its_follower_keeps_behind(self):
        log, result = self.record(self.scenario(self.recording()))
        self.assertEqual([result["hazards"][name] for name in SAFETY + ["position_error"]], [0] * 7)
        self.assertEqual([train["outcome"] for train in result["trains"]], ["arrived", "arrived"])
        real = rows(log, "--kind", "state", "--train", "real", "--from", 10, "--to", 250)
        self.assertLess(max(abs(row["true_front_m"] - 800 - trip_m(row["time_s"] - 10)) for row in real), 3)
        self.assertLess(max(abs(row["true_acceleration_mps2"]) for row in real), 0.8)
        held = rows(log, "--kind", "state", "--train", "follower", "--from", 200, "--to", 200)[0]
        self.assertLess(held["true_speed_mps"], 0.5)
        self.assertTrue(100 < 800 + trip_m(150) - held["true_front_m"] < 250)

        self.assertEqual(
            ask("run", self.folder / "follow.yaml", "--engine", "direct")["digest"], result["digest"])
        for name in ("trip.csv", "line.geojson", "follow.yaml"):
            (self.folder / name).unlink()
        self.assertEqual(ask("replay", log)["digest"], result["digest"])
        self.assertIsNone(ask("replay", log, "--onboard", "real")["divergence"])

    def test_it_heeds_no_command_so_the_monitors_find_what_does_not_fit(self):
        result = ask("run", self.scenario(self.recording(), {"speed_limit": "40 km/h"}))
        self.assertIn(("overspeed", ["real"]),
                      [(event["hazard"], event["trains"]) for event in result["events"]])
        self.assertGreater(result["trains"][0]["emergency_interventions"], 0)
        self.assertAlmostEqual(result["trains"][0]["max_speed_kmh"], 72, delta=2)

    def test_a_long_halt_is_no_standstill(self):
        def halting(time_s):
            return trip_m(min(time_s, 150) + max(time_s - 1500, 0))
        result = ask("run", self.scenario(self.recording(halting, 1590, noise_m=0)))
        self.assertEqual(result["end"], "finished")

    def test_a_reversal_needs_a_part_to_be_chosen(self):
        recording = self.recording(lambda time: 2000 * math.sin(time * math.pi / 600), 600)
        self.assert_refused("choose a part with 'from' and 'to'", "check", self.scenario(recording))
        log, _ = self.record(self.scenario({**recording, "from": "400 s"}))
        then = rows(log, "--kind", "state", "--train", "real", "--from", 210, "--to", 210)[0]
        self.assertAlmostEqual(then["true_front_m"] - 800, 2000 * math.sin(400 * math.pi / 600), delta=3)

    def test_bad_input(self):
        recording = self.recording()
        for words, scenario in (("first call comes after",
                                 lambda: self.scenario(recording, calls=[{
                                     "at": "2 km"
                                 }])), ("the route ends after",
                                        lambda: self.scenario(recording, {"length": "2 km"}, ending="stays")),
                                ("remove this key",
                                 lambda: self.scenario(recording, enter="0 s", entry_speed="40 km/h")),
                                ("give a time", lambda: self.scenario(recording, depart="never")),
                                ("did you mean", lambda: self.scenario("trips.csv")),
                                ("fewer than two positions", lambda: self.scenario({
                                    **recording, "from": "1 h"
                                })), ("recording.time_unit",
                                      lambda: self.scenario({
                                          **recording, "time_unit": "weeks"
                                      })), ("trip.csv",
                                            lambda: self.scenario({
                                                **recording, "latitude_column": "north"
                                            }))):
            with self.subTest(words):
                self.assert_refused(words, "check", scenario())

    def test_behind_real_trains(self):
        for name in ("28876", "29083"):
            files = {"file": str(shared(f"data/infrabel/{name}.csv")),
                     "line": str(shared(f"data/infrabel/{name}-line.geojson"))}
            scenario = self.scenario(files)
            estimate = ask("estimate", scenario, "--runs", 20)
            self.assertEqual((estimate["any_safety_hazard"]["hits"], estimate["cut_off"]["count"]), (0, 0))
            self.assertLess(estimate["hazards"]["overlap"]["least_margin_m"], 450)
            self.assertEqual("no position is known" in call("check", scenario).stderr, name == "29083")


if __name__ == "__main__":
    unittest.main(verbosity=2)
