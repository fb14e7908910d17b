"""`headway replay` on field recordings."""
import csv
import gzip
import json
import unittest

from program import THREE_TRAINS, ProgramTest, ask, call, output, parse, shared
from recorded import centreline, recording

HSL_COLUMNS = ["--time-column", 38, "--latitude-column", 15, "--longitude-column", 18]
HSL_SENSORS = ["--speed-column", 30, "--odometer-column", 23]


def infrabel(name):
    return [shared(f"data/infrabel/{name}.csv"), "--line", shared(f"data/infrabel/{name}-line.geojson")]


class OwnRecordings(ProgramTest):
    def setUp(self):
        self.file = self.write(recording(300, slow_m=2, white_m=0.3, outliers=0.02), "run.csv")
        self.line = self.write(centreline(6000), "line.geojson")
        self.log = self.file.with_name("run.hwlog")

    def test_the_figures_are_those_of_the_truth(self):
        result = ask("replay", self.file, "--line", self.line)
        self.assertEqual((result["fixes"], result["gaps"], result["interval_s"]), (301, [], 1))
        self.assertEqual(result["columns"], {"time": "time_s", "latitude": "lat", "longitude": "lon"})
        self.assertIn(result["rejected"], range(2, 12))
        self.assertAlmostEqual(result["distance_m"], 6000, delta=10)
        self.assertAlmostEqual(result["max_speed_kmh"], 72, delta=7)
        self.assertAlmostEqual(result["cross_track_m"]["median"], 0.674 * 2, delta=0.5)
        self.assertIn("true position along the track is unknown", output("replay", self.file))
        self.assertIsNone(ask("replay", self.file)["cross_track_m"]["median"])

    def test_an_assumption_changes_what_is_rejected(self):
        result = ask("replay", self.file, "--line", self.line, "--gnss-across-sigma", "25cm")
        self.assertEqual(result["assumed"]["gnss_across_sigma_m"], 0.25)
        self.assertGreater(result["rejected"], 100)

    def test_the_log_needs_no_other_file_and_replays_on_another_processor(self):
        self.file.write_bytes(gzip.compress(self.file.read_bytes()))
        first = ask("replay", self.file, "--line", self.line, "--gnss-white-sigma", "2m", "--log", self.log)
        self.file.unlink()
        self.line.unlink()
        again = ask("replay", self.log, env={"GLIBC_TUNABLES": "glibc.cpu.hwcaps=-AVX2,-FMA"})
        self.assertEqual((again["divergence"], again["records"]), (None, 302))
        self.assertEqual({key: again[key] for key in first if key != "file"},
                         {key: first[key] for key in first if key != "file"})

    def test_bad_rows_are_shown_as_text(self):
        self.file.write_text(self.file.read_text() + "301,\x1b[31m,0\n")
        done = call("replay", self.file, "--json")
        self.assertIn("run.csv:303: '\\x1b[31m' is not a latitude", done.stderr)
        self.assertEqual([row["line"] for row in parse(done.stdout)["first_bad_rows"]], [303])

    def test_bad_input_is_named_and_spoils_no_file(self):
        self.log.write_text("older")
        before = self.file.read_bytes()
        for arguments, words in [([THREE_TRAINS], "YAML, such as a scenario"),
                                 ([self.line], "a centreline goes after --line"),
                                 ([self.file, "--line", self.file], "a centreline must be GeoJSON"),
                                 ([self.file, "--line", "absent.geojson"], "no such file"),
                                 ([self.file, "--time-unit", "years"], "--time-unit: 'years' is no unit"),
                                 ([self.file, "--gnss-slow-sigma", "3"], "has no unit"),
                                 ([self.file, "--where", "lat"], "write COLUMN=VALUE")]:
            with self.subTest(words):
                done = call("replay", *arguments, "--log", self.log)
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn(words, done.stderr)
        self.assertEqual(call("replay", self.file, "--log", self.file).returncode, 2)
        self.assertEqual((self.log.read_text(), self.file.read_bytes()), ("older", before))


class PublicRecordings(ProgramTest):
    def test_infrabel_gives_the_published_distances_from_the_line(self):
        for name, fixes, median, p95 in [(28876, 1132, 1.69, 3.01), (28554, 606, 1.11, 22.0),
                                         (29083, 878, 4.11, 199)]:
            with self.subTest(name):
                result = ask("replay", *infrabel(name))
                self.assertEqual(result["fixes"], fixes)
                self.assertAlmostEqual(result["cross_track_m"]["median"] / median, 1, delta=0.02)
                self.assertAlmostEqual(result["cross_track_m"]["p95"] / p95, 1, delta=0.02)
                travelled = ask("replay", infrabel(name)[0])
                self.assertAlmostEqual(travelled["distance_m"] / result["distance_m"], 1, delta=0.005)

    def test_jumps_reach_the_filtered_speed_in_no_row(self):
        log = self.write("", "run.hwlog")
        for arguments in [infrabel(29083), infrabel(29083)[:1]]:
            result = ask("replay", *arguments, "--log", log)
            self.assertGreaterEqual(result["jumps"], 31)
            # Between its jumps, the raw fixes show up to 112 km/h; across them, 1600 km/h.
            self.assertAlmostEqual(result["max_speed_kmh"], 112, delta=5)
            lines = output("export", log, "--format", "jsonl", "--kind", "sample").splitlines()
            speeds = [json.loads(line).get("filtered_speed_mps") for line in lines]
            speeds = [speed for speed in speeds if speed is not None]
            self.assertGreater(len(speeds), 870)
            self.assertLess(max(speeds) * 3.6, 117)
            self.assertGreater(min(speeds), -1)

    def test_the_hsl_journeys_agree_with_their_odometer_and_speed(self):
        file = shared("data/hsl-tram/vp_test.csv.gz")
        with gzip.open(file, "rt") as text:
            rows = list(csv.reader(text))
        for journey, counted_m in [("05:47:00", 6780 - 2653), ("06:23:00", 7478 - 9)]:
            speeds = {row[38]: float(row[30]) for row in rows if row[12] == journey}
            for sensors in [HSL_SENSORS, HSL_SENSORS[2:], []]:
                with self.subTest(journey, sensors=sensors):
                    result = ask("replay", file, *HSL_COLUMNS, *sensors, "--where", f"12={journey}")
                    self.assertEqual(result["fixes"], len(speeds))
                    self.assertEqual(result["odometer_distance_m"], counted_m if sensors else None)
                    self.assertAlmostEqual(result["distance_m"] / counted_m, 1, delta=0.1)
                    self.assertAlmostEqual(result["distance_m"] / sum(speeds.values()), 1, delta=0.03)
                    self.assertAlmostEqual(result["max_speed_kmh"], 3.6 * max(speeds.values()), delta=3)

    def test_the_hsl_vehicles_and_journeys_are_not_blended_in_silence(self):
        file = shared("data/hsl-tram/vp_test.csv.gz")
        self.assertIn("no header, so give --time-column", call("replay", file).stderr)
        done = call("replay", file, *HSL_COLUMNS)
        self.assertEqual(done.returncode, 2)
        self.assertIn("choose one with --where 12=05:47:00", done.stderr)
        notes = ask("replay", file, *HSL_COLUMNS, *HSL_SENSORS, "--where", "19=tram")["notes"]
        self.assertIn("restarts or leaps 2 times", " ".join(notes))

    def test_the_nmea_log_is_of_a_standing_receiver(self):
        result = ask("replay", shared("data/nmea/ublox-8.log"))
        self.assertEqual((result["fixes"], result["bad_rows"]), (72, 1))
        self.assertEqual(result["start_time"], "2017-01-10T00:09:41.00Z")
        self.assertLess(result["distance_m"], 15)
        self.assertLess(result["max_speed_kmh"], 1)


if __name__ == "__main__":
    unittest.main()
