"""Hazards that a scenario declares, through every command."""
import math
import runpy
import unittest

from outside import LogTest, read, rows
from program import LOST_MESSAGES, THREE_TRAINS, ask, output, shared

EXAMPLE = "scenarios/own-hazards.yaml"
GNSS_DRIFT = "scenarios/exact/gnss-drift.yaml"
CLOSE = [EXAMPLE, "--set", "least_time_gap_s=45"]


class Declared(LogTest):
    def test_check_lists_them(self):
        self.assertEqual(ask("check", *CLOSE)["declared_hazards"]["close_following"], {
            "class": "safety", "unit": "s",
            "meaning": "time_gap < 45 s and speed > 60 km/h, for 5 s, of train fast"})
        self.assertEqual(ask("check", EXAMPLE)["warnings"], [])
        self.assertIn("hard_braking (service, margin in m/s2): deceleration > 0.9", output("check", EXAMPLE))
        self.assert_refused("hazards.own.when: unknown signal 'gab'; did you mean 'gap'?",
                            "check", EXAMPLE, "--set", "hazards.own.when=gab < 1 m")

    def test_an_event_is_the_same_in_the_result_the_log_and_the_export(self):
        log, result = self.record(*CLOSE)
        [event] = result["events"]
        self.assertEqual((event["hazard"], event["trains"]), ("close_following", ["fast", "slow"]))
        self.assertAlmostEqual(event["excess_s"], event["end_s"] - event["time_s"])
        self.assertGreater(result["least_margins"]["hard_braking_mps2"], 0)
        self.assertEqual(read(log)[-1].result.hazards[0].ended_us / 1e6, event["end_s"])
        [row] = rows(log, "--kind", "hazard")
        self.assertEqual((row["time_s"], row["end_s"], row["other_train"], row["worst_excess"], row["unit"]),
                         (event["time_s"], event["end_s"], "slow", event["excess_s"], "s"))
        self.assertIn("This mission had 1 safety hazard", output("replay", log))

    def test_events_agree_with_the_logged_truth(self):
        log, result = self.record(*CLOSE, "--set", "hazards.close_following.for=0 s")
        header, *records = read(log)
        length = header.header.simulation.layout.trains[0].length_m
        cycles = [record for record in records if record.HasField("cycle") and record.time_us < 400e6]
        close = 0
        for slow, fast in zip(cycles[::2], cycles[1::2]):
            speed = fast.cycle.truth.speed_mps
            gap = slow.cycle.truth.front_m - length - fast.cycle.truth.front_m
            in_event = any(each["time_s"] <= fast.time_us / 1e6 < each["end_s"] for each in result["events"])
            self.assertEqual(in_event, speed > 60 / 3.6 and gap < 45 * speed)
            close += in_event
        self.assertGreater(close, 500)

    def test_a_what_if_adds_one_to_a_logged_mission_and_takes_one_away(self):
        log, _ = self.record(THREE_TRAINS)
        added = ["--set", "hazards.near.when=gap < 500 m"]
        what_if = ask("replay", log, *added)
        self.assertNotIn("near", what_if["before"]["hazards"])
        self.assertGreater(what_if["hazards"]["near"], 0)
        self.assertRegex(output("replay", log, *added), r"\nnear +safety +absent +\d")
        log, _ = self.record(*CLOSE)
        self.assertRegex(output("replay", log, "--set", "hazards={}"),
                         r"\nclose_following +safety +1 +absent")

    def test_only_the_safety_class_counts_as_any_safety_hazard(self):
        for hazard_class, hits in (("safety", 4), ("precursor", 0)):
            result = ask("estimate", *CLOSE, "--set", f"hazards.close_following.class={hazard_class}",
                         "--runs", 4, "--hazard", "close_following",
                         "--keep-logs", self.folder / hazard_class)
            self.assertEqual({name: each["hits"] for name, each in result["hazards"].items()},
                             {"close_following": 4})
            self.assertEqual(result["any_safety_hazard"]["hits"], hits)
            self.assertEqual(result["logs"][0]["hazards"], ["close_following"])

    def test_estimates_agree_with_the_exact_values(self):
        exact = runpy.run_path(str(shared("reference/exact.py")))
        runs = 2000
        for scenario, declaration, chance in (
                (LOST_MESSAGES, "when: message_age > 10 s, for: 7.5 s", exact["lost_messages"](0.1, 3)),
                (GNSS_DRIFT, "when: position_error > 7 m", exact["gnss_drift"](3.5, 30))):
            result = ask("estimate", scenario, "--set", f"hazards.own={{{declaration}}}",
                         "--set", "cycle=1 s", "--runs", runs)
            self.assertAlmostEqual(result["hazards"]["own"]["estimate"], chance,
                                   delta=3.5 * math.sqrt(chance * (1 - chance) / runs))


if __name__ == "__main__":
    unittest.main(verbosity=2)
