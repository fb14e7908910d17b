"""`headway sweep`: grids, comparisons and searches."""
import csv
import signal
import sys
import unittest

from campaigns import CampaignTest, wait_for_saves
from program import LOST_MESSAGES, ROOT, THREE_TRAINS, ask, call, output, parse

sys.path.append(str(ROOT / "tools"))
from calibration.known import lost_messages  # noqa: E402

# The train only stands, so a long cycle changes nothing but the cost.
TIMEOUTS = [LOST_MESSAGES, "--set", "cycle=2.5 s", "--hazard", "radio_timeout"]
# Both trains run 3 km at the same speed, the second `gap_s` later.
CONVOY = """\
parameters: {gap_s: 120}
cycle: 0.5 s
line: {length: 3 km, speed_limit: 80 km/h}
trains:
  - {name: first, type: regional, start: 200 m, ending: leaves}
  - {name: second, type: regional, start: 200 m, enter: "${gap_s} s", ending: leaves}
"""


def timeouts(point):
    return point["hazards"]["radio_timeout"]


class Grid(CampaignTest):
    def test_each_point_is_the_estimate_of_its_settings(self):
        result = ask("sweep", *TIMEOUTS, "--vary", "loss=0.1..0.2:0.1", "--vary",
                     "contact_time_s=17.5,22.5 s",
                     "--runs", 400, "--seed", 5)
        self.assertEqual([list(point["values"].values()) for point in result["points"]],
                         [["0.1", "17.5"], ["0.1", "22.5 s"], ["0.2", "17.5"], ["0.2", "22.5 s"]])
        for point, case in zip(result["points"], [(0.1, 3), (0.1, 4), (0.2, 3), (0.2, 4)]):
            alone = ask("estimate", *TIMEOUTS, "--runs", 400, "--seed", 5,
                        *(word for setting in point["settings"] for word in ("--set", setting)))
            for key in ("hits", "estimate", "low", "high", "per_train_hour", "first_runs", "repeat"):
                self.assertEqual(timeouts(point)[key], timeouts(alone)[key])
            self.assertTrue(timeouts(point)["low"] < lost_messages(*case).chance < timeouts(point)["high"])

    def test_capacity_is_that_of_the_timetable(self):
        scenario = self.write(CONVOY)
        points = ask("sweep", scenario, "--vary", "gap_s=120,180", "--runs", 10)["points"]
        alone = ask("run", scenario, "--engine", "direct")["trains"][0]["running_time_s"]
        for point, gap in zip(points, (120, 180)):
            self.assertAlmostEqual(point["median_headway_s"]["estimate"], gap, delta=1)
            self.assertAlmostEqual(point["trains_per_hour"]["estimate"], 3600 / gap, delta=0.3)
            self.assertAlmostEqual(point["mean_running_time_s"]["estimate"], alone, delta=1)

    def test_no_hits_is_a_bound_in_every_form(self):
        table, saved, page = (self.folder / name for name in ("a.csv", "a.json", "a.html"))
        text = output("sweep", *TIMEOUTS, "--vary", "loss=0,0.3", "--runs", 100, "-o", table, "-o", saved,
                      "-o", page)
        self.assertRegex(text, r"\n  0 +0 of 100 +at most 0.0363 +at most 0.21")
        self.assertIn("not all at once", text)
        rows = [row for row in csv.DictReader(table.read_text().splitlines())
                if row["hazard"] == "radio_timeout"]
        self.assertEqual([rows[0][key] for key in ("loss", "hits", "per_mission", "per_train_hour")],
                         ["0", "0", "", ""])
        self.assertAlmostEqual(float(rows[0]["per_mission_high"]), 1 - 0.025**0.01)
        self.assertEqual(float(rows[1]["per_mission"]),
                         timeouts(parse(saved.read_text())["points"][1])["estimate"])
        output("report", saved, "-o", self.folder / "b.html")
        self.assertEqual(page.read_bytes(), (self.folder / "b.html").read_bytes())

    def test_a_target_is_judged_at_each_point_with_a_shared_error_rate(self):
        def points(losses):
            return ask("sweep", *TIMEOUTS, "--vary", f"loss={losses}", "--target", 0.01)["points"]
        several = points("0,0.02,0.2")
        self.assertEqual([point["target"]["answer"] for point in several], ["yes", "yes", "no"])
        self.assertGreater(several[0]["runs"], points("0")[0]["runs"])

    def test_shards_give_the_answer_to_a_target(self):
        command = ["sweep", *TIMEOUTS, "--vary", "loss=0,0.3", "--target", 0.1, "--runs", 200]
        files = [self.folder / name for name in "ab"]
        for number, file in enumerate(files, 1):
            output(*command, "--shard", f"{number}/2", "--checkpoint", file)
        self.assertEqual([(point["runs"], point["target"]["answer"]) for point in ask("merge",
                                                                                      *files)["points"]],
                         [(200, "yes"), (200, "no")])

    def test_text_stays_text_in_the_csv(self):
        table = self.folder / "a.csv"
        output("sweep", *TIMEOUTS, "--vary", 'name==1+1,"a,b"', "--vary", "line.gradient=-1%,1%", "--runs", 2,
               "-o", table)
        rows = list(csv.reader(table.read_text().splitlines()))
        self.assertEqual([row[:2] for row in rows[::2]], [["name", "line.gradient (%)"], ["'=1+1", "-1"],
                                                          ["'=1+1", "1"], ['"a,b"', "-1"], ['"a,b"', "1"]])
        self.assertEqual(len({len(row) for row in rows}), 1)

    def test_an_interrupted_sweep_is_partial_and_spares_an_older_file(self):
        old, new = self.folder / "old.csv", self.folder / "new.csv"
        old.write_text("whole")
        process = self.start("sweep", *TIMEOUTS, "--vary", "loss=0.1,0.2", "--runs", 10**9, "--json",
                             "--checkpoint", self.file, "-o", old, "-o", new)
        wait_for_saves(self.file, 3, process)
        process.send_signal(signal.SIGINT)
        result = parse(process.communicate()[0])
        self.assertEqual((process.returncode, result["partial"], old.read_text()), (3, True, "whole"))
        self.assertEqual({point["interval"] for point in result["points"]}, {"confidence_sequence"})
        self.assertEqual({row["partial"] for row in csv.DictReader(new.read_text().splitlines())}, {"true"})

    def test_a_merge_writes_no_file_of_the_saved_command(self):
        table = self.folder / "a.csv"
        output("sweep", *TIMEOUTS, "--vary", "loss=0.1", "--runs", 5, "--checkpoint", self.file, "-o", table)
        table.unlink()
        output("merge", self.file)
        self.assertFalse(table.exists())


class Comparison(CampaignTest):
    def test_the_difference_is_paired(self):
        result = ask("sweep", *TIMEOUTS, "--set", "loss=0.2", "--versus", "loss=0.21", "--runs", 1000)
        (a, b), difference = map(timeouts, result["points"]), timeouts(result["difference"])
        # A message that is lost at the lower rate is lost at the higher one too.
        self.assertEqual((difference["only_a"]["count"], difference["only_b"]["count"]),
                         (0, b["hits"] - a["hits"]))
        truth = lost_messages(0.21, 3).chance - lost_messages(0.2, 3).chance
        self.assertTrue(0 < difference["low"] < truth < difference["high"])
        self.assertLess(b["low"], a["high"])
        run = ["run", LOST_MESSAGES, "--engine", "direct", "--run", difference["only_b"]["first_runs"][0]]
        self.assertEqual([ask(*run, "--set", f"loss={loss}")["hazards"]["radio_timeout"] > 0
                          for loss in (0.2, 0.21)],
                         [False, True])

    def test_equal_designs_get_a_bound(self):
        difference = timeouts(ask("sweep", *TIMEOUTS, "--versus", "name=twin", "--runs", 100)["difference"])
        self.assertEqual((difference["estimate"], difference["low"]), (0, -difference["high"]))
        self.assertAlmostEqual(difference["high"], 1 - 0.0125**0.01)

    def test_capacity_differs_by_the_timetable(self):
        command = ["sweep", self.write(CONVOY), "--versus", "gap_s=180", "--runs", 10]
        difference = ask(*command)["difference"]
        self.assertAlmostEqual(difference["mean_headway_s"]["estimate"], 60, delta=1)
        self.assertAlmostEqual(difference["trains_per_hour"]["estimate"], -10, delta=0.3)
        self.assertRegex(output(*command), r"trains an hour .* B lower")

    def test_a_train_that_does_not_arrive_makes_no_design_faster(self):
        result = ask("sweep", self.write(CONVOY), "--set", "trains.second.start=800 m", "--set", "gap_s=200",
                     "--versus", "horizon=210 s", "--runs", 4)
        self.assertEqual([point["arrivals_per_run"] for point in result["points"]], [2, 1])
        self.assertNotEqual(*(point["mean_running_time_s"] for point in result["points"]))
        self.assertEqual(result["difference"]["mean_running_time_s"]["estimate"], 0)


class Search(CampaignTest):
    TIMES = ["sweep", *TIMEOUTS, "--set", "loss=0.2", "--find"]

    def test_finds_the_known_limit_and_confirms_it_on_fresh_runs(self):
        self.assertTrue(lost_messages(0.2, 5).chance < 0.06 < lost_messages(0.2, 4).chance)
        for target in ("0.06", "0.36/h"):
            result = ask(*self.TIMES, "contact_time_s=12.5..47.5:5", "--target", target)
            self.assertEqual(result["search"],
                             {"outcome": "found", "value": "27.5", "last_miss": "22.5", "risk_rose": False})
        *probes, last = result["points"]
        self.assertEqual((last["step"], last["error_rate"]), ("confirmation", 0.025))
        twin = next(probe for probe in probes if probe["values"] == last["values"])
        self.assertNotEqual(timeouts(twin)["first_runs"][:3], timeouts(last)["first_runs"][:3])

    def test_says_what_it_could_not_find(self):
        for flags, outcome, words in (
                (["contact_time_s=12.5,17.5", "--target", 0.06], "met_nowhere", "MET NOWHERE"),
                (["contact_time_s=42.5,47.5", "--target", 0.06], "met_everywhere",
                 "may lie before the range"),
                (["contact_time_s=22.5", "--target", 0.14, "--runs", 100], "undecided", "give more --runs"),
                (["contact_time_s=42.5,47.5", "--target", 1e-6, "--budget", 0.2], "unfinished",
                 "budget ended")):
            with self.subTest(outcome):
                search = ask(*self.TIMES, *flags)["search"]
                self.assertEqual((search["outcome"], search["value"] is None),
                                 (outcome, outcome != "met_everywhere"))
                self.assertIn(words, output(*self.TIMES, *flags))

    def test_notices_values_in_the_wrong_order(self):
        self.assertIn("IT ROSE", output(*self.TIMES, "contact_time_s=32.5..12.5:5", "--target", 0.06))

    def test_runs_that_are_cut_off_confirm_nothing(self):
        result = ask("sweep", "scenarios/hazards/deadlock.yaml", "--find", "signalling.margin=20m",
                     "--target", 0.5)
        self.assertEqual((result["search"]["outcome"], result["points"][0]["target"]["reason"]),
                         ("undecided", "untested_runs"))


class Rare(CampaignTest):
    COMMAND = ["sweep", *TIMEOUTS, "--rare"]

    def test_a_grid_takes_the_method_that_each_point_needs(self):
        table = self.folder / "a.csv"
        common, rare, never = ask(*self.COMMAND, "--vary", "loss=0.2,0.002,0", "--runs", 3000, "--target",
                                  0.01,
                                  "-o", table)["points"]
        self.assertEqual((timeouts(common)["method"], common["target"]["answer"]), ("monte_carlo", "no"))
        self.assertEqual((timeouts(rare)["hits"], timeouts(rare)["doubt"], rare["target"]["answer"]),
                         (None, None, "yes"))
        self.assertTrue(timeouts(rare)["low"] < lost_messages(0.002,
                                                              3).chance < timeouts(rare)["high"] < 3e-6)
        self.assertAlmostEqual(timeouts(rare)["per_train_hour"]["high"] / timeouts(rare)["high"], 3600 / 603)
        # Its bound is below the target, and yet it is in doubt.
        self.assertEqual((timeouts(never)["estimate"], timeouts(never)["doubt"]), (None, "no_progress"))
        self.assertTrue(0 < timeouts(never)["high"] < 0.01)
        self.assertEqual((never["target"]["answer"], never["target"]["reason"]), ("undecided", "doubt"))
        last = list(csv.DictReader(table.read_text().splitlines()))[-1]
        self.assertEqual((last["per_mission"], last["doubt"], last["below_target"]),
                         ("", "no_progress", "undecided"))

    def test_a_search_reaches_one_in_a_billion(self):
        self.assertTrue(lost_messages(0.01, 6).chance < 1e-9 < lost_messages(0.01, 5).chance)
        result = ask(*self.COMMAND, "--set", "loss=0.01", "--find", "contact_time_s=22.5..37.5:5",
                     "--target", 1e-9)
        self.assertEqual((result["search"]["value"], result["search"]["last_miss"]), ("32.5", "27.5"))

    def test_a_probe_in_doubt_does_not_hide_the_values_before_it(self):
        result = ask(*self.COMMAND, "--find", "loss=0.002,0", "--target", 1e-4, "--runs", 3000)
        self.assertEqual([(point["values"]["loss"], point["target"]["answer"]) for point in result["points"]],
                         [("0", "undecided"), ("0.002", "yes"), ("0.002", "yes")])


class BadInput(CampaignTest):
    def refuses(self, flags, *words, scenario=THREE_TRAINS):
        before = self.files()
        # Were any work started, it would not end.
        done = call("sweep", scenario, *flags, *([] if "--target" in flags else ["--runs", 10**12]))
        self.assertEqual((done.returncode, done.stdout, self.files()), (2, "", before), done.stderr)
        for word in words:
            self.assertEqual(done.stderr.count(word), 1, done.stderr)

    def test_each_bad_value_is_named_once(self):
        self.refuses(["--vary", "signalling.margin=5m,-1m,3kg", "--vary", "margins=etcs,none"],
                     "--vary signalling.margin=-1m:", "--vary signalling.margin=3kg:")
        self.refuses(["--find", "signalling.margin=1m,2m,3", "--target", 0.1], "--find signalling.margin=3:")
        self.refuses(["--versus", "margins=few"], "--versus margins=few")
        self.refuses(["--vary", "line.length=3km,100m"], "(with line.length=100m)",
                     scenario=self.write(CONVOY.rsplit("  - ", 1)[0].replace("parameters: {gap_s: 120}", "")))
        self.refuses(["--vary", "signalling.margin=0m..5m"], "needs a step")

    def test_flags_that_do_not_fit(self):
        grid = ["--vary", "margins=etcs,none"]
        self.refuses([], "give one of")
        self.refuses([*grid, "--versus", "margins=none"], "give one of")
        self.refuses([*grid, "--set", "margins=none"], "given twice")
        self.refuses(["--find", "margins=none,etcs"], "give one, as --target")
        self.refuses(["--versus", "margins=none", "--target", 0.1], "takes no --target")
        self.refuses(["--versus", "margins=none", "--rare"], "pairs plain runs")
        self.refuses([*grid, "--rare"], "name the hazards")
        self.refuses(["--versus", "hazards.fast={when: speed > 1 km/h}"], "other hazards")

    def test_a_target_beyond_plain_sampling(self):
        search = ["--find", "margins=none,etcs", "--target"]
        self.refuses([*search, 1e-4, "--runs", 1000], "--rare")
        self.refuses([*search, 1e-13], "--rare")

    def test_outputs(self):
        scenario = self.folder / "scenario.json"
        scenario.write_text(CONVOY)
        (self.folder / "folder.csv").mkdir()
        for name, words in (("scenario.json", "this command reads it"),
                            ("absent/a.csv", "folder does not exist"),
                            ("a.txt", "ends in .csv"), ("folder.csv", "cannot write")):
            self.refuses(["--vary", "gap_s=120", "-o", self.folder / name], words, scenario=scenario)
        both = self.folder / "a.json"
        self.refuses(["--vary", "gap_s=120", "-o", both, "--checkpoint", both], "is the checkpoint",
                     scenario=scenario)


if __name__ == "__main__":
    unittest.main()
