"""`headway fit`, and its presets in scenarios."""
import re
import unittest

from program import ROOT, THREE_TRAINS, ProgramTest, ask, call, output, shared
from recorded import centreline, recording

TRUTH = {"slow_sigma_m": 4, "correlation_time_s": 20, "white_sigma_m": 1.5, "outlier_probability": 0.03,
         "outlier_sigma_m": 40, "outage_rate_per_h": 36, "outage_duration_s": 10, "interval_s": 1}
SCENARIO = ("line: {length: 3 km, speed_limit: 100 km/h}\ntrains: [{name: A, type: regional}]\n"
            "position: fused\n")


def infrabel():
    names = [28554, 28876, 29083]
    return ([shared(f"data/infrabel/{name}.csv") for name in names] +
            [f"--line={shared(f'data/infrabel/{name}-line.geojson')}" for name in names])


class Fit(ProgramTest):
    def setUp(self):
        self.line = self.write(centreline(150_000), "line.geojson")
        self.preset = self.line.with_name("fitted.yaml")

    def town(self, seconds, seed=1):
        return self.write(recording(seconds, 4, 20, 1.5, 0.03, 0.01, seed), "run.csv")

    def scenario(self, sensors):
        file = self.line.with_name("scenario.yaml")
        file.write_text(f"{SCENARIO}sensors: {sensors}\n")
        return file

    def test_it_recovers_the_parameters_that_made_the_recordings(self):
        result = ask("fit", self.town(7200), self.town(7200, seed=2), "--line", self.line)
        self.assertFalse(result["too_short"])
        self.assertIn("cross-track error stands for the along-track one", result["notes"][0])
        for key, truth in TRUTH.items():
            with self.subTest(key):
                self.assertAlmostEqual(result[key]["estimate"] / truth, 1, delta=0.15)
                self.assertTrue(result[key]["low"] <= result[key]["estimate"] <= result[key]["high"])
                self.assertLess(result[key]["high"], 1.5 * result[key]["low"])

    def test_a_scenario_takes_the_preset_over_the_typical_sensors(self):
        result = ask("fit", self.town(600), "--line", self.line, "-o", self.preset)
        value = {key: f"{result[key]['estimate']:.3g}" for key in TRUTH}
        spelt_out = f"""{{preset: typical, gnss: {{interval: 1 s, surroundings: {{open: {{
            along_sigma: {value['slow_sigma_m']} m, across_sigma: {value['slow_sigma_m']} m,
            correlation_time: {value['correlation_time_s']} s, white_sigma: {value['white_sigma_m']} m,
            outlier_probability: {value['outlier_probability']}, outlier_sigma: {value['outlier_sigma_m']} m,
            outage_rate: {value['outage_rate_per_h']} /h,
            outage_duration: {{exponential: {value['outage_duration_s']} s}} }} }} }} }}"""
        digests = [ask("run", self.scenario(sensors))["digest"]
                   for sensors in ["fitted.yaml", "{preset: fitted.yaml}", spelt_out, "typical",
                                   "{preset: fitted.yaml, odometer: {scale_error: 3 %}}"]]
        self.assertEqual([digest == digests[0] for digest in digests], [True, True, True, False, False])
        output("check", THREE_TRAINS, "--set", f"sensors={self.preset}")

        log = self.line.with_name("run.hwlog")
        output("run", self.scenario("fitted.yaml"), "--log", log)
        self.preset.unlink()
        self.assertEqual(ask("replay", log)["digest"], digests[0])

    def test_a_faulty_preset_gives_one_error_at_its_place(self):
        for text, words in [("preset: fitted.yaml\n", "fitted.yaml:1: sensors: the presets start from each"),
                            ("preset: typicl\n", "did you mean 'typical'"),
                            ("preset: absent.yaml\n", "no such file"),
                            ("preset: typical\ngnss: {interval: 1}\n", "fitted.yaml:2: sensors.gnss"),
                            ("[1]\n", "is no preset")]:
            with self.subTest(text):
                self.preset.write_text(text)
                done = call("check", self.scenario("fitted.yaml"))
                self.assertEqual((done.returncode, done.stderr.count("\n")), (2, 1), done.stderr)
                self.assertIn(words, done.stderr)

    def test_bad_input_is_named_and_spoils_no_preset(self):
        self.preset.write_text("older")
        file = self.town(100)
        elsewhere = self.write('{"type": "LineString", "coordinates": [[0, 0.01], [1, 0.01]]}', "far.geojson")
        for arguments, words in [([file], "--line"),
                                 ([file, "--line", self.line, "--line", self.line], "one for each"),
                                 ([file, "--line", elsewhere], "check that this is their line"),
                                 ([file, file, "--line", self.line], "give each recording once"),
                                 ([self.town(20), "--line", self.line], "a fit needs 30 or more"),
                                 ([file, "--line", self.line, "--surroundings", "a: b"], "not a plain name")]:
            with self.subTest(words):
                done = call("fit", *arguments, "-o", self.preset)
                self.assertEqual(done.returncode, 2)
                self.assertIn(words, done.stderr)
        self.assertIn("not a fitted preset", call("fit", file, "--line", self.line, "-o", self.preset).stderr)
        self.assertEqual(self.preset.read_text(), "older")
        self.assertEqual(call("fit", file, "--line", self.line, "-o", self.line).returncode, 2)

    def test_infrabel_is_too_short_for_the_correlation_time(self):
        result = ask("fit", *infrabel())
        self.assertTrue(result["too_short"] and result["outliers_last"])
        spread = result["cross_track_m"]
        for key in ["median", "p95"]:
            self.assertAlmostEqual(spread["modelled"][key] / spread["recorded"][key], 1, delta=0.1)

    def test_the_shipped_preset_is_a_fresh_fit(self):
        def values(file):
            return re.findall(r"^ +(\w+): \D*([\d.]+) ([^ }]+)", file.read_text(), re.MULTILINE)

        output("fit", *infrabel(), "-o", self.preset)
        shipped = values(ROOT / "config/presets/sensors/infrabel.yaml")
        self.assertEqual(len(shipped), 9)
        for (key, number, unit), fresh in zip(shipped, values(self.preset), strict=True):
            self.assertEqual((key, unit), (fresh[0], fresh[2]))
            self.assertAlmostEqual(float(number) / float(fresh[1]), 1, delta=0.05, msg=key)

    def test_the_shipped_preset_keeps_the_typical_sensors_beside_it(self):
        file = ROOT / "config/presets/sensors/infrabel.yaml"
        digests = [ask("run", self.scenario(sensors))["digest"] for sensors in ["infrabel", file, "typical"]]
        self.assertEqual([digest == digests[0] for digest in digests], [True, True, False])


class FittedPreset(ProgramTest):
    def test_surroundings_that_it_leaves_to_another_are_told(self):
        told = call("check", THREE_TRAINS, "--set", "sensors=infrabel").stderr
        self.assertIn("'urban' are those of preset sensors/typical, not of preset sensors/infrabel", told)
        self.assertNotIn("'open'", told)
        for scenario, setting in (("scenarios/real-line.yaml", "sensors=infrabel"),
                                  (THREE_TRAINS, "sensors.gnss.surroundings.open.along_sigma=9m")):
            self.assertEqual(ask("check", scenario, "--set", setting)["warnings"], [])


if __name__ == "__main__":
    unittest.main()
