"""Delays, against calculations by hand, through every command that shows them."""
import csv
import io
import json
import unittest

from program import ROOT, THREE_TRAINS, ProgramTest, ask, call, output, settings
from textbook import FOLLOWING_S, RAMP_S, SPEED, TOO_STEEP, scenario

EXACT = "service: {allowance: 0 %}"
GENEROUS = "service: {allowance: 10 %}"
SHORT_LINE = "line: {length: 300 m, speed_limit: 72 km/h}"
# A is 300 s late, and B was to follow it by 120 s.
HELD_UP = scenario("depart: 60 s, entry_delay: 300 s", "depart: 180 s", "depart: 900 s", rest=EXACT)
KNOCK_ON_S = 300 - 120 + FOLLOWING_S


def seconds(delays, key="delay"):
    return 60 * delays[f"{key}_min"]


class ServiceTest(ProgramTest):
    def service(self, text, *flags):
        return ask("run", self.write(text), "--engine", "direct", *flags)["service"]

    def train(self, keys, *flags, rest=EXACT):
        (train,) = self.service(scenario(keys, rest=rest), *flags)["trains"]
        return train


class Timetable(ServiceTest):
    def test_times_that_are_not_written_are_the_undisturbed_run_and_the_allowance(self):
        train = self.train("depart: 60 s, calls: [{at: Halt, dwell: 30 s}]", rest=GENEROUS)
        start, halt, leaving = train["timing_points"]
        self.assertEqual([start["name"], halt["name"], leaving["name"]], ["start", "Halt", "exit"])
        to_halt, to_exit = 3000 / SPEED + 2 * RAMP_S, 3000 / SPEED + RAMP_S
        self.assertAlmostEqual(halt["planned_arrival_s"], 60 + 1.1 * to_halt, delta=0.5)
        self.assertAlmostEqual(halt["planned_departure_s"], halt["planned_arrival_s"] + 30)
        self.assertAlmostEqual(leaving["planned_arrival_s"], 90 + 1.1 * (to_halt + to_exit), delta=1)
        self.assertAlmostEqual(halt["arrival_s"], 60 + to_halt, delta=0.5)
        self.assertAlmostEqual(halt["departure_s"], halt["arrival_s"] + 30, delta=0.3)
        self.assertEqual((train["delay_min"], train["punctual"]), (0, True))

    def test_the_allowance_takes_up_a_delay(self):
        train = self.train("depart: 60 s, entry_delay: 100 s", rest=GENEROUS)
        self.assertAlmostEqual(seconds(train), 100 - 0.1 * (6000 / SPEED + RAMP_S), delta=0.5)

    def test_written_times_count_and_ask_for_the_service(self):
        train = self.train("depart: 60 s, arrive: 300 s", rest="")
        self.assertAlmostEqual(seconds(train), 60 + 6000 / SPEED + RAMP_S - 300, delta=0.5)
        self.assertEqual(train["undisturbed_min"], train["delay_min"])
        self.assertIn("too tight", output("run", self.write(scenario("depart: 60 s, arrive: 300 s"))))
        ending = self.train("depart: 60 s, arrive: 200 s, calls: [{at: Halt}], ending: stays", rest="")
        self.assertAlmostEqual(seconds(ending), 60 + 3000 / SPEED + 2 * RAMP_S - 200, delta=0.5)

    def test_a_wait_for_the_written_departure_takes_up_a_dwell_delay(self):
        def delay(dwell_delay):
            halt = f"at: Halt, dwell: 30 s, depart: 400 s, dwell_delay: {dwell_delay} s"
            return seconds(self.train(f"depart: 60 s, calls: [{{{halt}}}]"))

        slack = 400 - (60 + 3000 / SPEED + 2 * RAMP_S + 30)
        self.assertEqual(delay(slack - 10), 0)
        self.assertAlmostEqual(delay(slack + 50), 50, delta=0.7)

    def test_a_call_overrides_its_train_and_a_train_the_scenario(self):
        calls = "depart: 60 s, calls: [{at: 1 km}, {at: Halt, dwell_delay: 1 s}]"
        common = "service: {allowance: 0 %, dwell_delay: 100 s, entry_delay: 1000 s}"
        self.assertAlmostEqual(seconds(self.train(calls, rest=common)), 1101, delta=0.3)
        own = self.train(f"{calls}, dwell_delay: 10 s, entry_delay: 0 s", rest=common)
        self.assertAlmostEqual(seconds(own), 11, delta=0.3)

    def test_a_late_train_is_not_there_before_its_time(self):
        service = self.service(scenario("depart: 500 s, entry_delay: 600 s", "depart: 400 s, direction: down",
                                        rest=EXACT))
        self.assertEqual([train["delay_min"] for train in service["trains"]], [10, 0])

    def test_the_edges_of_the_categories(self):
        for delay, category in {179: "under_3_min", 180: "3_to_10_min", 600: "3_to_10_min",
                                601: "over_10_min"}.items():
            with self.subTest(delay):
                train = self.train(f"depart: 60 s, entry_delay: {delay} s")
                self.assertAlmostEqual(seconds(train), delay)
                self.assertEqual((train["category"], train["punctual"]), (category, delay < 180))
        lenient = self.train("depart: 60 s, entry_delay: 4 min", rest="service: {punctual_under: 5 min}")
        self.assertEqual((lenient["category"], lenient["punctual"]), ("3_to_10_min", True))

    def test_measuring_changes_no_mission(self):
        plain = ask("run", THREE_TRAINS)
        measured = ask("run", THREE_TRAINS, "--set", "service=true")
        self.assertEqual(len(measured.pop("service")["trains"]), 3)
        self.assertEqual({**measured, "settings": []}, plain)

    def test_the_example_of_the_manual(self):
        example = (ROOT / "docs/service.md").read_text().split("```yaml")[1].split("```")[0]
        self.assertEqual([train["undisturbed_min"] for train in self.service(example)["trains"]], [0, 0])


class KnockOn(ServiceTest):
    def test_a_train_behind_a_late_one(self):
        service = self.service(HELD_UP)
        late, held, free = service["trains"]
        self.assertEqual((late["primary_min"], late["knock_on_min"]), (5, 0))
        self.assertAlmostEqual(seconds(held, "knock_on"), KNOCK_ON_S, delta=1.5)
        self.assertEqual((held["primary_min"], free["delay_min"]), (0, 0))
        self.assertAlmostEqual(seconds(service), 300 + KNOCK_ON_S, delta=1.5)
        self.assertEqual((service["category"], service["punctuality"]), ("3_to_10_min", 1 / 3))
        self.assertEqual(service["categories"],
                         {"under_3_min": 1, "3_to_10_min": 2, "over_10_min": 0, "not_arrived": 0})

    def test_what_it_would_have_lost_anyway_is_primary(self):
        held = self.service(HELD_UP, "--set", "trains.B.entry_delay=50 s")["trains"][1]
        self.assertAlmostEqual(seconds(held, "primary"), 50)
        self.assertAlmostEqual(seconds(held, "knock_on"), KNOCK_ON_S - 50, delta=1.5)

    def test_a_train_alone_meets_the_same_draws(self):
        apart = settings(spacing_s=3600, trains=3, radio="gsm-r", position="fused", sensors="typical")
        for run in range(3):
            service = ask("run", "scenarios/capacity.yaml", *apart, "--set", "service.allowance=0",
                          "--run", run)["service"]
            self.assertGreater(service["primary_min"], 0)
            self.assertEqual(service["knock_on_min"], 0)

    def test_it_can_be_left_out(self):
        service = self.service(HELD_UP, "--set", "service.knock_on=false")
        self.assertEqual((service["knock_on_min"], service["primary_min"]), (None, None))
        self.assertEqual(service["delay_min"], self.service(HELD_UP)["delay_min"])


class NotArrived(ServiceTest):
    def test_a_train_at_the_horizon_keeps_its_delay_so_far(self):
        keys = "depart: 60 s, entry_delay: 100 s, calls: [{at: Halt, dwell: 30 s}]"
        # Outside, gathering speed, at speed, at the call, and beyond it.
        for horizon, expected in {30: 0, 130: 70, 180: 100, 250: 100, 365: 100, 450: 100}.items():
            with self.subTest(horizon):
                train = self.train(keys, "--set", f"horizon={horizon} s")
                self.assertAlmostEqual(seconds(train), expected, delta=0.7)
                self.assertEqual((train["punctual"], train["lower_bound"], train["category"]),
                                 (False, True, "not_arrived"))

    def test_a_train_that_is_held_for_good(self):
        text = scenario("depart: 60 s", "depart: never, start: 3 km", rest=f"{EXACT}\nhorizon: 1000 s")
        service = self.service(text)
        (held,) = service["trains"]
        passed = 60 + (3000 - 170) / SPEED + RAMP_S
        self.assertAlmostEqual(seconds(held, "knock_on"), 1000 - passed, delta=1)
        self.assertEqual((service["punctuality"], service["category"]), (0, "not_arrived"))
        self.assertIn("at least 12.9", output("run", self.write(text)))

    def test_a_wreck_that_was_early_is_not_punctual_and_owes_nothing_to_others(self):
        text = scenario("driver: {style: never_brakes}", "depart: never, start: 50 m, route: other",
                        rest=EXACT,
                        line="tracks: [{name: main, length: 1 km, speed_limit: 72 km/h, end: buffer_stop},\n"
                             "         {name: other, length: 1 km, speed_limit: 72 km/h}]")
        result = ask("run", self.write(text), "--set", "trains.A.route=main")
        (train,) = result["service"]["trains"]
        self.assertEqual(result["trains"][0]["outcome"], "wrecked")
        self.assertEqual((train["punctual"], train["category"], train["knock_on_min"]),
                         (False, "not_arrived", 0))
        self.assertGreater(train["delay_min"], 5)


class ManyRuns(ServiceTest):
    def setUp(self):
        self.file = self.write(scenario("depart: 60 s, entry_delay: {uniform: [0 min, 20 min]}",
                                        line=SHORT_LINE, rest=EXACT))

    def assert_holds(self, figure, truth, width):
        self.assertTrue(figure["low"] <= truth <= figure["high"] < figure["low"] + width, (figure, truth))

    def test_a_known_distribution(self):
        service = ask("estimate", self.file, "--runs", 2000)["service"]
        self.assert_holds(service["delay_min"], 10, 0.55)
        self.assert_holds(service["punctuality"], 3 / 20, 0.04)
        for category, chance in {"under_3_min": 3 / 20, "3_to_10_min": 7 / 20, "over_10_min": 1 / 2,
                                 "not_arrived": 0}.items():
            self.assert_holds(service["missions"][category], chance, 0.05)
        first = service["missions"]["under_3_min"]["first_run"]
        self.assertEqual(ask("run", self.file, "--run", first)["service"]["category"], "under_3_min")

    def test_the_means_are_those_of_the_single_runs(self):
        arguments = ["scenarios/capacity.yaml", *settings(spacing_s=70)]
        service = ask("estimate", *arguments, "--runs", 6)["service"]
        runs = [ask("run", *arguments, "--run", run, "--engine", "direct")["service"] for run in range(6)]
        self.assertGreater(service["knock_on_min"]["estimate"], 0.5)
        for key in ("delay_min", "primary_min", "knock_on_min", "punctuality"):
            self.assertAlmostEqual(service[key]["estimate"], sum(run[key] for run in runs) / 6)
        self.assertAlmostEqual(service["trains"][2]["delay_min"]["estimate"],
                               sum(run["trains"][2]["delay_min"] for run in runs) / 6)

    def test_trains_that_did_not_arrive_stay_in_the_mean_and_open_it(self):
        arguments = ["estimate", self.file, "--runs", 1000, "--set", "horizon=11 min"]
        service = ask(*arguments)["service"]
        # The mean of the lesser of the delay and 10 min.
        self.assertAlmostEqual(service["delay_min"]["estimate"], 7.5, delta=0.3)
        self.assertEqual((service["lower_bound"], service["delay_min"]["high"]), (True, None))
        self.assertIn("NOT ARRIVED", output(*arguments))

    def test_threads_shards_and_checkpoints_change_no_bit(self):
        arguments = ["estimate", "scenarios/capacity.yaml", "--runs", 150, *settings(spacing_s=70, trains=3)]
        whole = output(*arguments, "--json", "--jobs", 1)
        self.assertIn('"service": {', whole)
        self.assertEqual(output(*arguments, "--json", "--jobs", 3), whole)
        files = [self.file.with_name(f"{name}.hwck") for name in ("one", "two", "all")]
        for shard in (1, 2):
            output(*arguments, "--shard", f"{shard}/2", "--checkpoint", files[shard - 1])
        output("merge", *files[:2], "-o", files[2])
        self.assertEqual(output(*arguments, "--json", "--checkpoint", files[2]), whole)

    def test_rare_methods_give_that_of_their_plain_runs(self):
        result = ask("estimate", self.file, "--rare", "--hazard", "stalled", "--runs", 400,
                     "--keep-logs", self.file.parent)
        self.assertEqual(result["service"]["runs"], result["plain"]["runs"])
        self.assertAlmostEqual(result["service"]["delay_min"]["estimate"], 10, delta=3)

    def test_a_grid(self):
        table = self.file.with_name("grid.csv")
        arguments = ["sweep", self.write(HELD_UP), "--runs", 2, "--vary", "trains.A.entry_delay=0s,300s"]
        none, some = (point["service"] for point in ask(*arguments, "-o", table)["points"])
        self.assertEqual(none["delay_min"]["estimate"], 0)
        self.assertAlmostEqual(60 * some["knock_on_min"]["estimate"], KNOCK_ON_S, delta=1.5)
        *_, last = csv.DictReader(io.StringIO(table.read_text()))
        self.assertEqual(float(last["delay_min"]), some["delay_min"]["estimate"])
        self.assertRegex(output(*arguments), rf"300 ?s +{some['delay_min']['estimate']:.2f} ")

    def test_a_comparison_is_paired(self):
        arguments = ["sweep", self.file, "--runs", 50, "--set", "trains.A.calls=[{at: 200 m}]", "--versus"]
        difference = ask(*arguments, "trains.A.dwell_delay=2 min")["difference"]["service"]["delay_min"]
        self.assertAlmostEqual(difference["estimate"], difference["b"] - difference["a"])
        # Unpaired, the entry delays would make it minutes wide.
        self.assertLess(difference["high"] - difference["low"], 0.01)
        self.assertAlmostEqual(difference["estimate"], 2, places=2)

    def test_a_design_whose_trains_do_not_arrive_is_never_shown_better(self):
        arguments = ["sweep", self.file, "--runs", 50, "--versus", "horizon=2 min"]
        difference = ask(*arguments)["difference"]["service"]["delay_min"]
        self.assertLess(difference["estimate"], -5)
        self.assertIsNone(difference["high"])
        self.assertRegex(output(*arguments), r"delay \(min\) .* to no bound\)\n")


class Logs(ServiceTest):
    def test_both_engines_replay_and_export_agree(self):
        file = self.write(HELD_UP)
        log = file.with_name("run.hwlog")
        service = ask("run", file, "--engine", "simgrid", "--log", log)["service"]
        self.assertEqual(self.service(HELD_UP), service)
        self.assertEqual(ask("replay", log)["service"], service)
        lines = output("export", log, "--kind", "delay", "--kind", "timing", "--format", "jsonl")
        rows = [json.loads(line) for line in lines.splitlines()]
        for train in service["trains"]:
            delay, *timings = (row for row in rows if row["train"] == train["id"])
            for key in ("delay_min", "knock_on_min", "punctual", "category"):
                self.assertEqual(delay[key], train[key])
            for key in ("planned_arrival_s", "arrival_s", "planned_departure_s", "departure_s", "position_m"):
                self.assertEqual([row.get(key) for row in timings],
                                 [row[key] for row in train["timing_points"]])
        what_if = output("replay", log, "--set", "trains.A.entry_delay=0 s")
        self.assertRegex(what_if, r"Delay before: 8\.\d\d min.*\nDelay after: 0\.00 min")


class BadInput(ServiceTest):
    def test_each_fault_is_named(self):
        for message, text in {
            "this is not after 60 s": scenario("depart: 60 s, arrive: 50 s"),
            "not after 300 s": scenario("calls: [{at: 1 km, depart: 300 s}, {at: 2 km, arrive: 200 s}]"),
            "before the call's arrival": scenario("calls: [{at: Halt, arrive: 200 s, depart: 30 s}]"),
            "keep one of them": scenario("arrive: 9 min, calls: [{at: Halt, arrive: 5 min}], ending: stays"),
            "never departs; remove it": scenario("depart: never, start: 1 km, entry_delay: 5 s"),
            "no call that it departs from": scenario("dwell_delay: 5 s"),
            "none can be late": scenario("depart: never, start: 1 km", rest="service: true"),
            "did you mean 'allowance'": scenario("depart: 0 s", rest="service: {alowance: 1 %}"),
            "service.allowance": scenario("depart: 0 s", rest="service: {allowance: 5}"),
            "'A' does not reach 'exit'": scenario("depart: 0 s", line=TOO_STEEP, rest="service: true"),
        }.items():
            for command in ("run", "estimate"):
                with self.subTest(message, command=command):
                    done = call(command, self.write(text))
                    self.assertEqual(done.returncode, 2, done.stderr)
                    self.assertIn(message, done.stderr)

    def test_written_times_need_no_undisturbed_arrival(self):
        text = scenario("arrive: 100 s", line=TOO_STEEP)
        self.assertAlmostEqual(seconds(self.service(text, "--set", "horizon=400 s")), 300)


if __name__ == "__main__":
    unittest.main()
