"""The log file: what it holds, and what becomes of one that is cut, damaged or foreign."""
import gzip
import random
import resource
import struct
import subprocess
import time
import unittest
from collections import Counter

import outside
from outside import COLLISION, LogTest, rows
from program import PATIENCE_S, PROGRAM, ROOT, ask, call, output

OVERSHOOT = "scenarios/hazards/overshoot.yaml"


class Content(LogTest):
    def test_an_outside_reader_finds_the_mission(self):
        log, result = self.record(*COLLISION, "--seed", 1)
        first, *records, last = outside.read(log)
        simulation = first.header.simulation
        self.assertEqual((simulation.seed, simulation.run, list(simulation.settings)),
                         (1, 3, [b"margins=none"]))
        files = {file.path.decode(): file.content for file in first.header.files}
        self.assertEqual(files[COLLISION[0]], (ROOT / COLLISION[0]).read_bytes())
        self.assertEqual(files["preset radio/gsm-r"], (ROOT / "config/presets/radio/gsm-r.yaml").read_bytes())
        self.assertEqual(f"{last.result.digest:016x}", result["digest"])
        self.assertEqual([(each.name, each.began_us / 1e6, each.excess) for each in last.result.hazards],
                         [(each["hazard"], each["time_s"], each["excess_m"]) for each in result["events"]])

        kinds = Counter(record.WhichOneof("kind") for record in records)
        self.assertEqual(kinds["cycle"], 3 * 6000)
        self.assertEqual(kinds["hazard"], len(result["events"]))
        sent = sum(record.HasField("radio") and record.radio.fate == record.radio.SENT for record in records)
        self.assertEqual(sent, sum(train["messages"] for train in result["trains"]))
        times = [record.time_us for record in records if not record.HasField("hazard")]
        self.assertEqual(times, sorted(times))

    def test_both_engines_write_the_same_bytes_and_logging_changes_nothing(self):
        for scenario in ("scenarios/three-trains.yaml", "scenarios/hazards/point_incorrect.yaml"):
            simgrid, result = self.record(scenario, name="simgrid.hwlog")
            direct, _ = self.record(scenario, "--engine", "direct", name="direct.hwlog")
            self.assertTrue(simgrid.read_bytes() == direct.read_bytes())
            self.assertEqual(result, ask("run", scenario))

    def test_the_resolved_scenario_gives_the_same_mission(self):
        log, result = self.record(*COLLISION)
        resolved = self.write(output("export", log, "--scenario"))
        self.assertNotIn("variants", resolved.read_text())
        self.assertEqual(ask("run", resolved, "--run", 3)["digest"], result["digest"])
        self.assertEqual(output("export", log, "--source", COLLISION[0]), (ROOT / COLLISION[0]).read_text())

    def test_fields_and_kinds_of_a_later_version_are_skipped(self):
        log, result = self.record(OVERSHOOT)
        before = rows(log, "--kind", "decision")
        records = outside.read(log)
        field_99 = b"\x9a\x06\x01x"
        for record in records:
            if record.HasField("decision"):
                record.decision.MergeFromString(field_99)
        records.insert(5, outside.schema.Record.FromString(field_99))
        outside.write(log, records)
        self.assertEqual(ask("replay", log)["digest"], result["digest"])
        self.assertEqual(rows(log, "--kind", "decision"), before)

    def test_the_stored_log_of_format_1_opens_whole(self):
        log = ROOT / "tests/log/format-1.hwlog"
        kinds = Counter(row["kind"] for row in rows(log))
        stored = Counter(record.WhichOneof("kind") for record in outside.read(log))
        for kind in ("limits", "decision", "radio", "lock", "point", "hazard"):
            self.assertEqual(kinds[kind], stored[kind])
            self.assertGreater(kinds[kind], 0, kind)
        self.assertEqual((kinds["state"], kinds["journey"]), (stored["cycle"], 1))
        self.assertGreater(min(kinds["gnss"], kinds["balise"], kinds["view"]), 0)
        # A later model may diverge from it, but must read its scenario.
        self.assertIn(call("replay", log).returncode, (0, 1))

    def test_the_stored_log_of_a_recording_opens_whole(self):
        log = ROOT / "tests/log/field-format-1.hwlog"
        self.assertEqual([row["longitude_deg"] for row in rows(log)],
                         [round(10 + time / 5000, 4) for time in range(30)])
        self.assertIn(call("replay", log).returncode, (0, 1))


class Cut(LogTest):
    def test_it_opens_up_to_its_last_whole_chunk(self):
        log, result = self.record(OVERSHOOT)
        data = log.read_bytes()
        chunks = list(outside.chunks(data))
        self.assertGreater(len(chunks), 4)
        ends = [end for end, _ in chunks]
        for size in (ends[0], ends[1] - 1, ends[1], ends[2] + 5, ends[2] + 12, ends[3] + 200, len(data) - 1):
            with self.subTest(size):
                log.write_bytes(data[:size])
                whole = [record for end, records in chunks if end <= size for record in records]
                done = call("export", log, "--kind", "state")
                self.assertEqual(done.returncode, 0)
                self.assertIn("is cut short", done.stderr)
                self.assertEqual(
                    done.stdout.count("\n") - 1, sum(record.HasField("cycle") for record in whole))
                replay = ask("replay", log)
                self.assertEqual((replay["cut_short"], replay["records"], replay["digest"]),
                                 (True, len(whole) - 1, result["digest"]))
                self.assertIsNone(ask("replay", log, "--onboard", "careless")["divergence"])
        for size in (5, 12, ends[0] - 1):
            log.write_bytes(data[:size])
            self.assert_refused("cut short within its header", "replay", log)

    def test_the_worst_excess_is_left_empty_where_the_log_does_not_tell(self):
        log, _ = self.record(OVERSHOOT)
        log.write_bytes(log.read_bytes()[:-1])
        self.assertEqual([(row["hazard"], row["worst_excess"]) for row in rows(log, "--kind", "hazard")],
                         [("eoa_passed", None), ("overshoot", None)])

    def test_by_a_kill(self):
        log = self.folder / "killed.hwlog"
        with subprocess.Popen([PROGRAM, "run", "scenarios/long-day.yaml", "--set", "hours=20", "--log", log],
                              cwd=ROOT, stdout=subprocess.DEVNULL) as process:
            deadline = time.monotonic() + PATIENCE_S
            while process.poll() is None and time.monotonic() < deadline and not (
                    log.exists() and log.stat().st_size > 1e6):
                time.sleep(0.002)
            process.kill()
        done = call("export", log, "--kind", "state", "--train", "T1", "--to", 10)
        self.assertEqual((done.returncode, done.stdout.count("\n")), (0, 1 + 101))
        self.assertIn("is cut short", done.stderr)

    def test_by_a_full_disk_and_an_older_log_stays(self):
        def run_out_of_room(log):
            done = subprocess.run([PROGRAM, "run", "scenarios/three-trains.yaml", "--log", log], cwd=ROOT,
                                  preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE,
                                                                        (200_000, 200_000)),
                                  capture_output=True, text=True, timeout=PATIENCE_S)
            self.assertEqual(done.returncode, 3)
            self.assertIn("cannot write", done.stderr)
            return done.stderr

        run_out_of_room(self.folder / "new.hwlog")
        self.assertTrue(ask("replay", self.folder / "new.hwlog")["cut_short"])
        older, _ = self.record(OVERSHOOT)
        before = older.read_bytes()
        self.assertIn(f"{older}.partial", run_out_of_room(older))
        self.assertTrue(older.read_bytes() == before)
        self.assertTrue(ask("replay", f"{older}.partial")["cut_short"])
        _, result = self.record("scenarios/hazards/stalled.yaml")
        self.assertEqual(ask("replay", older)["digest"], result["digest"])


class Refused(LogTest):
    def binary(self, content):
        (self.folder / "file.gz").write_bytes(content)
        return self.folder / "file.gz"

    def test_any_changed_bit_is_named_as_damage_in_its_chunk(self):
        log, _ = self.record(OVERSHOOT)
        data = log.read_bytes()
        starts = [12] + [end for end, _ in outside.chunks(data)][:-1]
        chance = random.Random(1)
        places = [starts[2] + offset for offset in range(0, 12, 2)] + [starts[-1] + 1, 40, len(data) - 1]
        for number, place in enumerate(places + chance.sample(range(12, len(data)), 10)):
            changed = bytearray(data)
            changed[place] ^= 1 << chance.randrange(8)
            log.write_bytes(changed)
            chunk = sum(start <= place for start in starts)
            self.assert_refused(f"chunk {chunk}, at byte {starts[chunk - 1]}, is damaged",
                                ("replay", "export")[number % 2], log)

    def test_a_damaged_log_replaces_no_export(self):
        log, _ = self.record(OVERSHOOT)
        log.write_bytes(log.read_bytes()[:-9] + b"something")
        table = self.folder / "table.csv"
        table.write_text("precious")
        self.assert_refused("is damaged", "export", log, "-o", table)
        self.assertEqual(table.read_text(), "precious")
        self.assertEqual(sorted(file.name for file in self.folder.iterdir()), [log.name, table.name])

    def test_other_files_are_named(self):
        log, _ = self.record(OVERSHOOT)
        data = log.read_bytes()
        for content, words in ((data[:8] + struct.pack("<I", 2) + data[12:],
                                "format 2, and needs a newer Headway"), (data.replace(b"\r\n", b"\n"),
                                                                         "transfer as text"),
                               (data + data, "something follows the log's result"),
                               (gzip.compress(data), "gzip file"), (b"", "it is empty"),
                               (b"line: {length: 1 km}\n", "it is text, not a Headway log"),
                               (b'{"format": 1}', "it is JSON"), (b"\x89PNG\r\n\x1a\n\0\0\0\r",
                                                                  "not a Headway log"),
                               (outside.PREAMBLE + outside.framed(b"\xff" * 9), "no record")):
            log.write_bytes(content)
            for command in ("replay", "export"):
                self.assert_refused(words, command, log)
        self.assert_refused("log that is gzipped", "replay", self.binary(gzip.compress(data)))
        self.assert_refused("no such file", "export", self.folder / "absent.hwlog")

    def test_a_record_that_names_what_is_not_there(self):
        log, _ = self.record(OVERSHOOT)
        changes = {"cycle": lambda record: setattr(record, "train", 1),
                   "hazard": lambda record: setattr(record.hazard, "track", 7),
                   "rbc": lambda record: record.rbc.views.add(train=9),
                   "result": lambda record: record.result.journeys.add(),
                   "header": lambda record: setattr(record.header.simulation.layout.trains[0], "route", 3)}
        for kind, change in changes.items():
            records = outside.read(log)
            change(next(record for record in records if record.HasField(kind)))
            self.assert_refused("is damaged", "export", outside.write(self.folder / "wrong.hwlog", records))

    def test_no_output_replaces_an_input(self):
        scenario = self.write((ROOT / OVERSHOOT).read_text())
        self.assert_refused("this command reads it", "run", scenario, "--log", scenario)
        self.assertEqual(scenario.read_text(), (ROOT / OVERSHOOT).read_text())
        log, _ = self.record(scenario)
        self.assert_refused("this command reads it", "export", log, "-o", log)
        self.assert_refused("this command reads it", "replay", log, "--set", "horizon=9s", "--log", log)
        self.assert_refused("this is a log, not a scenario", "run", log)
        recording = self.write("time_s,lat,lon\n", "monday.csv")
        for words, command in (("not a log", ["run", scenario, "--log", recording]),
                               ("not a page", ["report", log, "-o", scenario]),
                               ("not a table", ["export", log, "-o", scenario])):
            self.assert_refused(words, *command)
        self.assertEqual(recording.read_text(), "time_s,lat,lon\n")
        self.assertEqual(scenario.read_text(), (ROOT / OVERSHOOT).read_text())
        for _ in range(2):
            self.record(scenario, name="of any name")
        self.assert_refused("folder does not exist", "run", scenario, "--log", self.folder / "no" / "a.hwlog")
        self.assert_refused("Is a directory", "run", scenario, "--log", self.folder)


if __name__ == "__main__":
    unittest.main(verbosity=2)
