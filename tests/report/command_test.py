"""What `headway report` takes and refuses."""
import base64
import gzip
import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
import zlib
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tools"))
from program import PROGRAM, ROOT, THREE_TRAINS, ask, call, output, parse  # noqa: E402

SCENARIO = "scenarios/hazards/overshoot.yaml"


class Report(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.page = self.folder / "page.html"
        self.log = self.folder / "mission.hwlog"
        output("run", SCENARIO, "--engine", "direct", "--log", self.log)

    def file(self, content, name="input"):
        (self.folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return self.folder / name

    def assert_refused(self, file, words):
        self.page.write_text("a good page")
        before = sorted(self.folder.iterdir())
        done = call("report", file, "-o", self.page, "--json")
        self.assertEqual(done.returncode, 2, done.stderr)
        self.assertRegex(done.stderr, words)
        self.assertEqual(parse(done.stdout)["errors"][0]["file"], str(file))
        self.assertEqual(self.page.read_text(), "a good page")
        self.assertEqual(sorted(self.folder.iterdir()), before)

    def test_writes_the_same_page_each_time_with_the_licence_of_d3(self):
        result = ask("report", self.log, "-o", self.page)
        page = self.page.read_bytes()
        self.assertEqual([result[key] for key in ("kind", "bytes", "cut_short")],
                         ["mission", len(page), False])
        self.assertRegex(page, b"(?s)Mike Bostock.*Redistribution and use")
        self.assertIn(str(self.page), output("report", self.log, "-o", self.page))
        self.assertEqual(self.page.read_bytes(), page)

    def test_opens_the_stored_files_of_format_1(self):
        for file, kind in (("log/format-1.hwlog", "mission"), ("log/field-format-1.hwlog", "recording"),
                           ("report/estimate-format-1.json", "estimate"),
                           ("report/rare-format-1.json", "estimate"), ("report/stpa-format-1.json", "stpa")):
            result = ask("report", ROOT / "tests" / file, "-o", self.page)
            self.assertEqual((result["kind"], result["cut_short"]), (kind, False))

    def test_names_each_other_kind_of_file(self):
        log = self.log.read_bytes()
        for content, words in (
                ("", "it is empty"),
                ((ROOT / THREE_TRAINS).read_text(), "a scenario; .*run SCENARIO --log"),
                ("losses: {}\ncontrol_actions: {}\n", "an STPA analysis; .*stpa ANALYSIS -o"),
                ("time,lat,lon\n0,50,8\n", "a field recording; .*replay RECORDING --log"),
                ("$GPGGA,1\n", "a field recording"),
                ('<?xml version="1.0"?>\n<gpx></gpx>', "a field recording"),
                (gzip.compress(log), "gzip"),
                (bytes(range(256)), "binary"),
                ("dear reader", "text, but no Headway log"),
                (output("run", SCENARIO, "--json"), "JSON of `run`.*--log FILE"),
                (output("check", SCENARIO, "--json"), "JSON of `check`"),
                (call("estimate", "absent.yaml", "--json").stdout, "errors of a command"),
                (output("estimate", SCENARIO, "--runs", 2), "text of an estimate"),
                ('{"type": "LineString"}', "no result of Headway"),
                ('{"format": 1, "comm', "not one whole object"),
                ('{"a":' * 100_000, "no result of Headway"),
                (log[:8] + b"\x63" + log[9:], "needs a newer Headway"),
                (log[:-20] + bytes(20), "is damaged")):
            with self.subTest(words):
                self.assert_refused(self.file(content), words)
        self.assert_refused(self.folder / "absent", "cannot read it")
        self.assert_refused(self.folder, "cannot read it")

    def test_refuses_an_estimate_that_is_newer_or_damaged(self):
        saved = ask("estimate", SCENARIO, "--runs", 3)
        self.assertEqual(ask("report", self.file(json.dumps(saved)), "-o", self.page)["kind"], "estimate")

        def with_overlap(**changes):
            return {"hazards": {"overlap": {**saved["hazards"]["overlap"], **changes}}}

        for changes, words in (({"format": 2}, "needs a newer Headway"),
                               ({"runs": "3"}, "`runs` is no count"),
                               ({"failed": {}}, "`failed.count` is missing"),
                               ({"hazards": []}, "`hazards` is no object"),
                               (with_overlap(high=None), "`hazards.overlap.high` is no probability"),
                               (with_overlap(high=0), "does not hold its estimate"),
                               (with_overlap(hits=1), "hits that do not fit"),
                               (with_overlap(margin_sample_m=[1]), "one margin for each run")):
            with self.subTest(words):
                self.assert_refused(self.file(json.dumps({**saved, **changes})), words)

    def test_refuses_a_rare_estimate_that_is_newer_or_damaged(self):
        saved = parse((ROOT / "tests/report/rare-format-1.json").read_text())
        timeout = saved["hazards"]["radio_timeout"]

        def with_timeout(**changes):
            return {"hazards": {"radio_timeout": {**timeout, **changes}}}

        for changes, words in (({"format": 2}, "needs a newer Headway"),
                               ({"plain": {}}, "`plain.runs` is missing"),
                               (with_timeout(estimate=0, low=0), "an estimate of zero"),
                               (with_timeout(estimate=None), "does not hold its estimate"),
                               (with_timeout(high=1e-12), "does not hold its estimate"),
                               (with_timeout(doubt=True), "doubt` is no text"),
                               (with_timeout(diagnostics=None), "has no diagnostics"),
                               (with_timeout(diagnostics={**timeout["diagnostics"], "strands": [{}]}),
                                "fault` is missing")):
            with self.subTest(words):
                self.assert_refused(self.file(json.dumps({**saved, **changes})), words)

    def test_refuses_a_sweep_that_is_damaged(self):
        saved = parse((ROOT / "tests/report/sweep-format-1.json").read_text())
        self.assertEqual(ask("report", self.file(json.dumps(saved)), "-o", self.page)["kind"], "sweep")
        first = saved["points"][0]
        for changes, words in (({"points": []}, "`points` has the wrong length"),
                               ({"kind": "search"}, "`search.outcome` is missing"),
                               ({"subjects": ["fog"]}, "none of the known words"),
                               ({"points": [{**first, "values": {"signalling.margin": "1"}}]},
                                "not on its axis"),
                               ({"points": [first, {**first, "hazards": {}}]}, "overlap` is missing")):
            with self.subTest(words):
                self.assert_refused(self.file(json.dumps({**saved, **changes})), words)

    def test_refuses_an_stpa_result_that_is_newer_or_damaged(self):
        saved = parse((ROOT / "tests/report/stpa-format-1.json").read_text())

        def with_first(part, **changes):
            return {part: [{**saved[part][0], **changes}, *saved[part][1:]]}

        for changes, words in (({"format": 2}, "needs a newer Headway"),
                               ({"ranked_by": "luck"}, "none of the known words"),
                               ({"elements": saved["elements"] * 2}, "repeats an identifier"),
                               (with_first("hazards", part_of="H-1.1"), "a part of itself"),
                               (with_first("control_actions", to="nobody"), "to` names no such entry"),
                               (with_first("unsafe_control_actions", guide_words=["late"]), "no guide word"),
                               (with_first("loss_scenarios", uca="H-1"), "uca` names no such entry"),
                               (with_first("loss_scenarios", rank=None), "rank` is no count"),
                               (with_first("loss_scenarios", hits=0), "hits that do not fit"),
                               (with_first("loss_scenarios", not_simulated="hard"), "has figures, but"),
                               (with_first("loss_scenarios", risk={"estimate": 3, "low": 1, "high": 2}),
                                "risk` has an interval that does not hold")):
            with self.subTest(words):
                self.assert_refused(self.file(json.dumps({**saved, **changes})), words)

    def test_warns_of_a_log_that_is_cut_short(self):
        done = call("report", self.file(self.log.read_bytes()[:-1]), "-o", self.page, "--json")
        self.assertEqual(done.returncode, 0)
        self.assertRegex(done.stderr, "warning: .* is cut short")
        self.assertTrue(parse(done.stdout)["cut_short"])

    def test_needs_a_place_for_the_page_that_is_not_its_input(self):
        log = self.log.read_bytes()
        for flags in ([], ["-o", self.log], ["-o", self.folder / "absent" / "page.html"]):
            with self.subTest(flags):
                self.assertEqual(call("report", self.log, *flags).returncode, 2)
        self.assertEqual(self.log.read_bytes(), log)

    def test_a_name_that_is_not_utf8_reaches_the_page_as_data_only(self):
        scenario = self.file((ROOT / SCENARIO).read_bytes(), os.fsdecode(b"<!--\xff\xfe.yaml"))
        subprocess.run([PROGRAM, "run", scenario, "--log", self.log], capture_output=True, check=True)
        output("report", self.log, "-o", self.page)
        page = self.page.read_text(encoding="utf-8")
        data = zlib.decompress(base64.b64decode(re.search('id="data">([^<]*)', page).group(1), validate=True))
        self.assertTrue(parse(data.split(b"\0")[0].decode())["files"][0].endswith("<!--\ufffd\ufffd.yaml"))
        self.assertEqual(page.count("<!--"), 1)


if __name__ == "__main__":
    unittest.main()
