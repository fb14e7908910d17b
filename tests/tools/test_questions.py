"""`headway estimate` with a precision, a target or quantiles, and its figures over time."""
import unittest

from program import LOST_MESSAGES, THREE_TRAINS, ProgramTest, ask, call, output, parse, settings

# The chance of a timeout is 0.1011.
TIMEOUTS = ["estimate", LOST_MESSAGES, *settings(cycle="2.5 s"), "--hazard", "radio_timeout"]
NEVER = [*TIMEOUTS, *settings(loss=0)]

# Like trains that do not hinder each other, 100 s and 200 s apart, and one the other way on its own track.
TIMETABLE = """\
tracks:
  - {name: up, length: 4 km, speed_limit: 72 km/h}
  - {name: down, length: 4 km, speed_limit: 72 km/h}
train_types:
  sound: {preset: regional, true_brakes: {strength: 1, build_up_factor: 1}}
trains:
  - {name: a, type: sound, route: [up], depart: 50 s}
  - {name: b, type: sound, route: [up], depart: 150 s}
  - {name: c, type: sound, route: [up], depart: 350 s}
  - {name: d, type: sound, route: [down], direction: down, depart: 60 s}
"""


def median(spread):
    (found,) = (each for each in spread["quantiles"] if each["level"] == 0.5)
    return found["estimate"]


class Precision(ProgramTest):
    def test_it_stops_soon_after_the_precision_is_reached(self):
        for flag, value in (("--precision", "0.03"), ("--relative-precision", "30%")):
            result = ask(*TIMEOUTS, flag, value)
            risk = result["hazards"]["radio_timeout"]
            allowed = 0.03 if flag == "--precision" else 0.3 * risk["estimate"]
            self.assertEqual(result["interval"], "confidence_sequence")
            self.assertTrue(result["precision"]["reached"])
            self.assertTrue(0.9 * allowed < risk["high"] - risk["estimate"] <= allowed)

    def test_runs_can_end_it_first(self):
        arguments = (*TIMEOUTS, "--precision", 0.01, "--runs", 50)
        self.assertEqual(ask(*arguments)["precision"], {
            "absolute": 0.01, "relative": None, "hazards": ["radio_timeout"], "reached": False,
            "reason": "too_few_runs"})
        self.assertIn("NOT REACHED: the runs ended first", output(*arguments))

    def test_the_thread_count_changes_no_byte(self):
        arguments = (*TIMEOUTS, "--precision", 0.03, "--target", "1/h", "--quantiles", "--json")
        self.assertEqual(len({output(*arguments, "--jobs", jobs) for jobs in (1, 2, 7)}), 1)


class Target(ProgramTest):
    def test_the_three_answers(self):
        for flags, expected in ((("--target", 0.2), ("yes", None)), (("--target", 0.05), ("no", None)),
                                (("--target", "1.2/h"), ("yes", None)), (("--target", "0.3/h"), ("no", None)),
                                (("--target", 0.1, "--runs", 100), ("undecided", "too_few_runs")),
                                (("--target", 0.54, *settings(loss=0.2)), ("undecided", "too_close"))):
            target = ask(*TIMEOUTS, *flags)["target"]
            self.assertEqual((target["answer"], target["reason"]), expected)
            self.assertIn(f"? {expected[0].upper()}", output(*TIMEOUTS, *flags))

    def test_a_yes_agrees_with_the_interval_shown(self):
        result = ask(*NEVER, "--target", 0.01)
        self.assertEqual(result["target"]["hazards"][0]["high"], result["hazards"]["radio_timeout"]["high"])
        self.assertTrue(0.0095 < result["hazards"]["radio_timeout"]["high"] < 0.01)

    def test_it_is_about_any_safety_hazard_unless_some_are_named(self):
        arguments = ("estimate", THREE_TRAINS, *settings(margins="none"), "--target", 0.5)
        for names, answer in (((), "no"), (("overspeed",), "yes"), (("unsafe_authority", "overspeed"), "no")):
            target = ask(*arguments, *(word for name in names for word in ("--hazard", name)))["target"]
            self.assertEqual(target["answer"], answer)
            self.assertEqual([each["name"] for each in target["hazards"]],
                             list(names) or ["any safety hazard"])

    def test_runs_that_are_cut_off_give_no_yes(self):
        for value in ("0.5", "1/h"):
            result = ask("estimate", "scenarios/hazards/deadlock.yaml", "--target", value)
            self.assertEqual(result["any_safety_hazard"]["hits"], 0)
            self.assertEqual((result["target"]["answer"], result["target"]["reason"]),
                             ("undecided", "untested_runs"))

    def test_shards_play_all_their_runs_and_the_merge_answers(self):
        files = [self.write("").with_name(f"shard{number}") for number in (1, 2)]
        for number, file in enumerate(files, 1):
            output(*TIMEOUTS, "--target", 0.2, "--runs", 600, "--shard", f"{number}/2", "--checkpoint", file)
        merged = ask("merge", *files)
        self.assertEqual((merged["runs"], merged["target"]["answer"]), (600, "yes"))

    def test_bad_numbers_are_refused(self):
        for flag in ("--precision", "--relative-precision", "--target"):
            for value in ("0", "1", "-0.1", "nan", "1e-99", "", "%", "0.1x", "/h", "0/h", "inf/h", "1e-3/s"):
                done = call(*TIMEOUTS, flag, value, "--runs", 1)
                self.assertEqual(done.returncode, 2, (flag, value))
                self.assertIn(flag, done.stderr)

    def test_a_precision_in_percent_is_not_taken_for_an_absolute_one(self):
        done = call(*TIMEOUTS, "--precision", "10%", "--runs", 1)
        self.assertEqual(done.returncode, 2)
        self.assertIn("--relative-precision", done.stderr)


class Forecast(ProgramTest):
    def test_what_takes_years_does_not_start(self):
        for arguments in ((*TIMEOUTS, "--relative-precision", 1e-8), (*NEVER, "--target", 1e-16)):
            done = call(*arguments)
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertRegex(done.stderr, r"would take .* years .*--rare")

    def test_with_a_limit_it_is_told_and_starts(self):
        done = call(*NEVER, "--target", 1e-16, "--budget", 0.1, "--json")
        self.assertRegex(done.stderr, r"forecast: .* years .*--budget will end it first")
        self.assertEqual(parse(done.stdout)["target"]["answer"], "undecided")

    def test_what_may_have_no_end_is_told(self):
        done = call(*NEVER, "--relative-precision", 0.5, "--runs", 9)
        self.assertIn("has no end if it cannot occur", done.stderr)


class OverTime(ProgramTest):
    def test_the_figures_are_those_of_the_runs(self):
        given = [LOST_MESSAGES, *settings(loss=0.2)]
        result = ask("estimate", *given, "--runs", 10)
        runs = [ask("run", *given, "--run", run, "--engine", "direct") for run in range(10)]
        onsets = [[event["time_s"] for event in run["events"]] for run in runs]
        risk = result["hazards"]["radio_timeout"]
        free_s = sum(min(times, default=603) for times in onsets)
        self.assertTrue(0 < risk["hits"] < 10)
        self.assertAlmostEqual(result["train_hours_per_run"], 603 / 3600)
        self.assertAlmostEqual(risk["per_train_hour"]["estimate"], sum(map(len, onsets)) / (6030 / 3600))
        self.assertAlmostEqual(risk["hazard_free_time_s"]["estimate"], free_s / 10)
        self.assertAlmostEqual(risk["mean_time_to_first_s"]["estimate"], free_s / risk["hits"])

    def test_no_hit_gives_bounds(self):
        risk = ask(*NEVER, "--runs", 368)["hazards"]["radio_timeout"]
        self.assertAlmostEqual(risk["per_train_hour"]["high"], 0.009974 * 3600 / 603, places=5)
        mean = risk["mean_time_to_first_s"]
        self.assertEqual((mean["estimate"], mean["high"]), (None, None))
        self.assertRegex(output(*NEVER, "--runs", 368), r"radio_timeout +at most 0\.0596 +at least 16\.6 ")


class Quantiles(ProgramTest):
    def test_headway_and_running_time_follow_the_timetable(self):
        file = self.write(TIMETABLE)
        traffic = ask("estimate", file, "--runs", 3, "--quantiles")["traffic"]
        self.assertAlmostEqual(median(traffic["least_headway_s"]), 100, delta=0.5)
        self.assertAlmostEqual(median(traffic["mean_headway_s"]), 150, delta=0.5)
        self.assertAlmostEqual(traffic["trains_per_hour"]["estimate"], 24, delta=0.1)
        for train, alone in zip(traffic["trains"], ask("run", file)["trains"], strict=True):
            self.assertAlmostEqual(median(train["running_time_s"]), alone["running_time_s"])

    def test_a_train_that_does_not_arrive_has_no_running_time(self):
        traffic = ask("estimate", self.write(TIMETABLE), *settings(horizon="450 s"), "--runs", 3,
                      "--quantiles")["traffic"]
        spreads = [train["running_time_s"] for train in traffic["trains"]]
        self.assertEqual([spread["runs_without"] for spread in spreads], [0, 0, 3, 0])
        self.assertEqual((median(spreads[2]), traffic["arrivals_per_run"]), (None, 3))

    def test_a_collision_does_not_raise_the_capacity(self):
        result = ask("estimate", THREE_TRAINS, *settings(margins="none"), "--runs", 30, "--quantiles")
        self.assertGreater(result["hazards"]["overlap"]["hits"], 0)
        self.assertGreaterEqual(result["traffic"]["mean_headway_s"]["runs_without"],
                                result["hazards"]["overlap"]["hits"])

    def test_they_are_the_order_statistics_and_change_nothing_else(self):
        arguments = ("estimate", THREE_TRAINS, "--runs", 100)
        result = ask(*arguments, "--quantiles")
        overspeed = result["hazards"]["overspeed"]
        ordered = sorted(overspeed["margin_sample_kmh"])
        self.assertEqual(overspeed["margin_spread_kmh"]["quantiles"][3],
                         {"level": 0.5, "estimate": ordered[49], "low": ordered[39], "high": ordered[60]})
        del result["traffic"]
        for name, risk in result["hazards"].items():
            result["hazards"][name] = {key: value for key, value in risk.items() if "spread" not in key}
        self.assertEqual(result, ask(*arguments))


if __name__ == "__main__":
    unittest.main(verbosity=2)
