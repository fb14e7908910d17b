"""Replay: as it was, with a change, and for one controller alone."""
import math
import shutil
import subprocess
import unittest

import outside
from outside import COLLISION, LogTest, rows
from program import PATIENCE_S, PROGRAM, ROOT, THREE_TRAINS, ask, call, output, parse, railtoolkit, shortened

MISSION_KEYS = ("digest", "duration_s", "end", "hazards", "least_margins", "events", "trains")


def mission_of(result):
    return {key: result[key] for key in MISSION_KEYS}


class AsItWas(LogTest):
    def ask_in(self, folder, *arguments):
        done = subprocess.run([PROGRAM, *map(str, arguments), "--json"], cwd=folder, capture_output=True,
                              text=True, timeout=PATIENCE_S)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return parse(done.stdout)

    def test_every_shipped_scenario_in_another_folder_with_its_files_gone(self):
        here, there = self.folder / "here", self.folder / "there"
        shutil.copytree(ROOT / "scenarios", here)
        there.mkdir()
        scenarios = [file.relative_to(here) for file in sorted(here.rglob("*.yaml"))
                     if "\ntrains:" in file.read_text() and "\nschema:" not in file.read_text()]
        self.assertGreater(len(scenarios), 17)
        logs = {scenario: "-".join(scenario.with_suffix(".hwlog").parts) for scenario in scenarios}
        results = {scenario: self.ask_in(here, "run", scenario, "--seed", 5, "--run", 2, "--log",
                                         there / logs[scenario], *shortened(here / scenario))
                   for scenario in scenarios}
        shutil.rmtree(here)
        for scenario, result in results.items():
            with self.subTest(scenario):
                log = logs[scenario]
                engine = "simgrid" if result["cells"] else "direct"
                replay = self.ask_in(there, "replay", log, "--engine", engine)
                self.assertEqual(mission_of(replay), mission_of(result))
                self.assertEqual((replay["divergence"], replay["cut_short"]), (None, False))
                trains = [train["id"] for train in result["trains"] if train["fitted"]]
                for alone in (["--rbc"], ["--onboard", trains[-1]]):
                    self.assertGreater(self.ask_in(there, "replay", log, *alone)["records"], 0)

    def test_files_that_a_setting_brought_in(self):
        settings = railtoolkit("local", "slope")
        for place in (1, 3):
            name, file = settings[place].split("=")
            settings[place] = f"{name}={shutil.copy(file, self.folder)}"
        log, result = self.record("scenarios/real-line.yaml", *settings, "--set", "trains=2")
        for file in self.folder.glob("*.yaml"):
            file.unlink()
        self.assertEqual(ask("replay", log)["digest"], result["digest"])

    def test_a_train_that_runs_in_at_speed(self):
        log, _ = self.record(
            self.write("line: {length: 5 km, speed_limit: 120 km/h}\nposition: fused\nsensors: typical\n"
                       "trains: [{name: A, type: regional, enter: 5 s, entry_speed: 80 km/h}]\n"))
        self.assertEqual(len([row for row in rows(log, "--kind", "readings") if row["runs_in_at_mps"]]), 1)
        self.assertIsNone(ask("replay", log, "--onboard", "A")["divergence"])


class Diverging(LogTest):
    def diverge(self, records, *flags):
        done = call("replay", outside.write(self.folder / "changed.hwlog", records), "--json", *flags)
        self.assertEqual(done.returncode, 1, done.stderr)
        return parse(done.stdout)

    def test_one_changed_event_is_found_at_its_place(self):
        log, _ = self.record(THREE_TRAINS, "--set", "horizon=100s", "--set", "position.interval=none",
                             "--set", "driver.style=never_brakes")
        records = outside.read(log)
        names = [train.name for train in records[0].header.simulation.layout.trains]
        for path in ("cycle.truth.front_m", "cycle.belief.speed_mps", "cycle.readings.odometer.distance_m",
                     "radio.downlink.movement_authority.end_m", "radio.uplink.stamp_us", "decision.front_m",
                     "hazard.excess", "lock.step", "point.locked", "rbc.timer.due_us", "result.digest"):
            with self.subTest(path):
                *parents, field = path.split(".")

                def holder(record):
                    for name in parents:
                        record = getattr(record, name)
                    return record
                places = [place for place, record in enumerate(records) if holder(record).HasField(field)]
                place = places[len(places) // 2]
                record = records[place]
                value = getattr(holder(record), field)
                setattr(holder(record), field, math.nextafter(value, math.inf) if isinstance(value, float)
                        else type(value)(value ^ 1 if path != "lock.step" else (value + 1) % 3))
                found = self.diverge(records)["divergence"]
                setattr(holder(record), field, value)
                self.assertEqual((found["record"], found["time_s"], found["kind"], found["train"]),
                                 (place, record.time_us / 1e6, parents[0],
                                  names[record.train] if record.HasField("train") else None))
                self.assertEqual(len(found["differences"]), 1)
                self.assertIn(path, found["differences"][0])

    def test_a_missing_and_an_added_event(self):
        log, _ = self.record("scenarios/hazards/overshoot.yaml")
        records = outside.read(log)
        place = next(place for place, record in enumerate(records) if record.HasField("hazard"))
        found = self.diverge(records[:place] + records[place + 1:])["divergence"]
        self.assertEqual(found["record"], place)
        self.assertRegex(found["differences"][1], "the replay has .* hazard { name: \"eoa_passed\"")
        found = self.diverge(records[:place + 1] + records[place:])["divergence"]
        self.assertEqual((found["record"], found["kind"]), (place + 1, "hazard"))

    def test_a_log_of_another_model_diverges_and_still_exports(self):
        log, _ = self.record(THREE_TRAINS, "--set", "horizon=60s")
        before = rows(log)
        records = outside.read(log)
        records[0].header.version = "0.0.9"
        preset = next(file for file in records[0].header.files if file.path == b"preset sensors/typical")
        preset.content = preset.content.replace(b"latency: 0.15 s", b"latency: 0.25 s")
        changed = outside.write(self.folder / "other.hwlog", records)
        done = call("replay", changed)
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stdout, r"(?s)DIVERGES.*fixes\[0\].measured_us.*Headway 0.0.9 wrote the log")
        self.assertEqual(call("replay", changed, "--set", "signalling.margin=30m").returncode, 1)

        records[0].header.files[0].content = b"a scenario that no version can read"
        self.assertEqual(rows(outside.write(changed, records)), before)

    def test_the_log_of_a_recording_minds_its_figures_and_not_its_wording(self):
        recording = self.write(
            "time_s,lat,lon\n" + "".join(f"{time},0,{10 + time / 5000}\n" for time in range(60)), "trip.csv")
        log = self.folder / "trip.hwlog"
        ask("replay", recording, "--log", log)
        self.assertEqual(len(rows(log)), 60)
        records = outside.read(log)
        records[-1].field_result.notes[0] = "In other words."
        self.assertIsNone(ask("replay", outside.write(log, records))["divergence"])
        records[30].field_sample.filtered_m += 1e-9
        found = self.diverge(records)["divergence"]
        self.assertEqual((found["record"], found["time_s"], found["kind"]), (30, 29, "field_sample"))

    def test_a_replay_reads_no_file_that_the_log_lacks(self):
        log, _ = self.record("scenarios/running-time.yaml")
        records = outside.read(log)
        del records[0].header.files[1:]
        self.assert_refused("the log does not hold it", "replay", outside.write(log, records))

    def test_a_controller_alone_finds_a_changed_output_and_minds_no_other(self):
        log, _ = self.record("scenarios/hazards/overshoot.yaml")
        records = outside.read(log)
        turn = next(record for record in records if record.rbc.views and record.time_us > 0)
        turn.rbc.views[0].front_m += 1
        result = self.diverge(records, "--rbc")
        self.assertEqual((result["divergence"]["time_s"], result["differing_records"]),
                         (turn.time_us / 1e6, 1))
        self.assertIsNone(ask("replay", self.folder / "changed.hwlog", "--onboard", "careless")["divergence"])

        decision = next(record for record in records if record.HasField("decision"))
        result = self.diverge([record for record in records if record is not decision], "--onboard",
                              "careless")
        self.assertEqual(
            (result["divergence"]["kind"], result["divergence"]["time_s"], result["differing_records"]),
            ("decision", decision.time_us / 1e6, 1))

    def test_a_unit_alone_is_fed_the_logged_readings(self):
        log, _ = self.record(THREE_TRAINS, "--set", "horizon=60s")
        records = outside.read(log)
        cycle = next(record for record in records
                     if record.train == 1 and record.time_us > 30e6 and record.cycle.readings.fixes)
        cycle.cycle.readings.fixes[0].along_m += 0.5
        found = self.diverge(records, "--onboard", "express")["divergence"]
        self.assertEqual(found["time_s"], cycle.time_us / 1e6)
        self.assertIn("cycle.belief.front_m", found["differences"][0])


class WhatIf(LogTest):
    def test_a_larger_margin_removes_the_collision(self):
        log, result = self.record(*COLLISION)
        change = ["--set", "signalling.margin=20m"]
        what_if = ask("replay", log, *change, "--log", self.folder / "fixed.hwlog")
        self.assertEqual(mission_of(what_if["before"]), mission_of(result))
        self.assertEqual(mission_of(what_if), mission_of(ask("run", *COLLISION, *change)))
        self.assertEqual((result["hazards"]["overlap"], what_if["hazards"]["overlap"]), (1, 0))
        self.assertEqual(ask("replay", self.folder / "fixed.hwlog")["digest"], what_if["digest"])
        self.assertRegex(output("replay", log, *change),
                         r"\noverlap +safety +1 +0 +gone +-[\d.]+ m +[\d.]+ m +\+")

    def test_it_meets_the_same_disturbances(self):
        def disturbances(log):
            fixes = {(row["train"], row["time_s"]): row["across_m"] / row["across_sigma_m"]
                     for row in rows(log, "--kind", "gnss", "--train", "stopping", "--to", 100)}
            delays = {(row["train"], row["direction"], row["stamp_s"]): row["time_s"]
                      for row in rows(log, "--kind", "radio") if row["fate"] == "received"}
            return fixes, delays

        log, _ = self.record(THREE_TRAINS)
        changed = self.folder / "changed.hwlog"
        what_if = ask("replay", log, "--set", "signalling.margin=200m", "--log", changed)
        self.assertNotEqual(what_if["digest"], what_if["before"]["digest"])
        for before, after in zip(disturbances(log), disturbances(changed)):
            both = before.keys() & after.keys()
            self.assertGreater(len(both), 50)
            self.assertEqual({key: before[key] for key in both}, {key: after[key] for key in both})

    def test_arrivals_and_trains_that_come_and_go(self):
        log, result = self.record("scenarios/real-line.yaml", "--set", "trains=2")
        text = output("replay", log, "--set", "trains=3", "--set", "spacing_s=400")
        later = ask("run", "scenarios/real-line.yaml", "--set", "spacing_s=400", "--set", "trains=3")
        delay = later["trains"][1]["arrival_s"] - result["trains"][1]["arrival_s"]
        self.assertRegex(text, rf"\nT2 +arrived +arrived .* \+{delay:.1f} s ")
        self.assertRegex(text, r"\nT3 +absent +arrived ")
        self.assertIn("made no difference", output("replay", log, "--set", "trains=2"))

    def test_a_new_setting_reads_the_disk_and_a_logged_one_does_not(self):
        line = self.write((ROOT / "scenarios/railtoolkit/hill-line.yaml").read_text(), "line.yaml")
        setting = ["--set", f"line={line}"]
        log, result = self.record("scenarios/running-time.yaml", *setting)
        line.write_text(line.read_text().replace(" 120,", " 60,"))
        self.assertEqual(ask("replay", log, "--set", "name=same")["digest"], result["digest"])
        slower = ask("replay", log, *setting)
        self.assertGreater(slower["trains"][0]["running_time_s"], result["trains"][0]["running_time_s"] + 10)

    def test_a_changed_controller_on_recorded_inputs(self):
        log, _ = self.record(*COLLISION)
        done = call("replay", log, "--rbc", "--set", "signalling.margin=10m")
        self.assertEqual(done.returncode, 1)
        self.assertIn("movement_authority.end_m: 1900 -> 1890", done.stdout)
        self.assertIsNone(ask("replay", log, "--rbc", "--set", "radio.uplink.loss=0.5")["divergence"])
        self.assert_refused("other sensors in use", "replay", log, "--onboard", "express", "--set",
                            "position=perfect")
        self.assert_refused("another cycle", "replay", log, "--onboard", "express", "--set", "cycle=0.2s")
        self.assert_refused("other trains, routes", "replay", log, "--rbc", "--set", "trains.express.name=x")

    def test_bad_flags(self):
        log, _ = self.record("scenarios/hazards/stalled.yaml")
        self.assert_refused("did you mean 'margin'", "replay", log, "--set", "signalling.margn=1m")
        self.assert_refused("unknown train 'nobody'", "replay", log, "--onboard", "nobody")
        self.assert_refused("not both", "replay", log, "--onboard", "x", "--rbc")
        self.assert_refused("would only copy", "replay", log, "--log", self.folder / "copy.hwlog")


class KeptByEstimate(LogTest):
    def test_the_first_runs_of_each_hazard(self):
        folder = self.folder / "new" / "logs"
        flags = [THREE_TRAINS, "--set", "margins=none", "--runs", 20, "--seed", 4, "--hazard", "overlap",
                 "--hazard", "overspeed"]
        estimate = ask("estimate", *flags, "--keep-logs", folder, "--keep", 2)
        first = estimate["hazards"]["overlap"]["first_runs"][:2]
        self.assertEqual([log["run"] for log in estimate["logs"]], first)
        self.assertEqual({file.name for file in folder.iterdir()}, {f"seed4-run{run}.hwlog" for run in first})
        for log in estimate["logs"]:
            replay = ask("replay", log["file"])
            self.assertEqual(log["hazards"], [name for name, count in replay["hazards"].items() if count > 0])
            self.assertIn("overlap", log["hazards"])
        self.assertEqual({**estimate, "logs": []}, ask("estimate", *flags))
        self.assertEqual(ask("estimate", *flags, "--keep-logs", folder, "--keep", 2), estimate)
        self.assert_refused("other settings", "estimate", *flags, "--set", "signalling.margin=1m",
                            "--keep-logs", folder)

    def test_a_bad_folder_costs_no_estimate(self):
        self.assert_refused("cannot make this folder", "estimate", THREE_TRAINS, "--runs", "1e12",
                            "--keep-logs", self.write("a file"))
        self.assert_refused("--keep-logs FOLDER too", "estimate", THREE_TRAINS, "--keep", 2)

    def test_the_sample_of_margins_is_that_of_single_runs(self):
        estimate = ask("estimate", THREE_TRAINS, "--runs", 230)
        self.assertEqual(estimate["margin_sample_runs"], 200)
        for run in (0, 57, 199):
            for key, margin in ask("run", THREE_TRAINS, "--run", run)["least_margins"].items():
                name, unit = key.rsplit("_", 1)
                self.assertEqual(estimate["hazards"][name][f"margin_sample_{unit}"][run], margin)


if __name__ == "__main__":
    unittest.main(verbosity=2)
