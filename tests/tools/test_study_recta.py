"""The short form of `tools/study recta` shows what docs/recta.md concludes."""
import re
import subprocess
import unittest
from typing import Any

from program import PATIENCE_S, PROGRAM, ROOT, ProgramTest, ask, parse

Row = dict[str, Any]

CASES = ["nominal", "radio", "sensor-delay", "gnss-only", "fusion", "early-route"]
PROPERTIES = ["reported_overlap", "overlap", "overshoot", "point_incorrect", "any_safety_hazard"]


def study(*flags: str, program: str = PROGRAM) -> "subprocess.CompletedProcess[str]":
    return subprocess.run([str(ROOT / "tools" / "study"), "recta", "--short", "--program", program, *flags],
                          capture_output=True, encoding="utf-8", timeout=PATIENCE_S, check=False)


class Findings(unittest.TestCase):
    tables: dict[str, Any]
    diagnostics: str

    @classmethod
    def setUpClass(cls) -> None:
        done = study("--json")
        assert done.returncode == 0, done.stderr
        cls.tables, cls.diagnostics = parse(done.stdout)["tables"], done.stderr

    def row(self, table: str, **cells: object) -> Row:
        (found,) = [row for row in self.tables[table]["rows"] if cells.items() <= row.items()]
        return dict(found)

    def assert_safe(self, row: Row) -> None:
        self.assertEqual([row[name]["hits"] for name in PROPERTIES], [0] * len(PROPERTIES))

    def test_every_setting_takes_effect(self) -> None:
        self.assertNotIn("warning", self.diagnostics)

    def test_nominal_and_radio_show_no_hazard_though_contact_expires(self) -> None:
        self.assert_safe(self.row("nominal"))
        self.assert_safe(self.row("table_4"))
        at_12_s, *later = (row["radio_timeout"] for row in self.tables["table_3"]["rows"])
        for figure in later:
            self.assertLess(figure["high"], at_12_s["low"])

    def test_overshoot_rises_with_the_delay_as_calculated(self) -> None:
        rows = [self.row("table_5", max_delay_ms=delay_ms, margin_m=0) for delay_ms in (30, 40, 50)]
        for shorter, longer in zip(rows, rows[1:]):
            self.assertLess(shorter["overshoot"]["high"], longer["overshoot"]["low"])
        for row in rows:
            self.assertAlmostEqual(row["overshoot"]["estimate"] or 0, row["by_hand"], delta=0.13)
            # A delay that was rounded to the cycle would give 0 or 8.3 m.
            self.assertAlmostEqual(row["beyond_m"], row["max_delay_ms"] / 12, delta=0.05)
            self.assertEqual(row["overlap"]["hits"] + row["reported_overlap"]["hits"], 0)

    def test_the_margin_removes_it_with_no_help_from_the_tolerance(self) -> None:
        for margin_m in (4.17, 8.34):
            row = self.row("table_5", margin_m=margin_m)
            self.assertEqual(row["overshoot"]["hits"], 0)
            self.assertTrue(-0.1 < row["beyond_m"] <= 0, row)

    def test_braking_in_reserve_removes_it_too(self) -> None:
        self.assertLess(self.row("position_causes", change="1 % of the brake in reserve")["beyond_m"], 0.5)

    def test_gnss_alone_fails_in_over_90_percent_and_fusion_in_fewer(self) -> None:
        alone, fused = self.row("table_6"), self.row("table_7")
        self.assertGreater(alone["any_safety_hazard"]["low"], 0.9)
        for name in ("reported_overlap", "overlap", "overshoot", "any_safety_hazard"):
            self.assertLess(fused[name]["high"], alone[name]["low"])

    def test_the_early_route_has_a_window_of_small_risk(self) -> None:
        for inside in (self.row("window", route_set_s=134)["silent"],
                       self.row("table_8", route_set_s=136)["point_incorrect"]):
            self.assertTrue(0 < inside["low"] and inside["high"] < 0.02, inside)
        self.assertEqual(self.row("window", route_set_s=120)["silent"]["hits"], 0)
        self.assertEqual(self.row("table_8", route_set_s=138)["point_incorrect"]["hits"], 0)

    def test_the_window_has_no_start_for_a_train_that_keeps_asking(self) -> None:
        self.assertGreater(self.row("window", route_set_s=120)["asking"]["hits"], 0)

    def test_detection_closes_the_window(self) -> None:
        for row in self.tables["detection"]["rows"]:
            self.assertGreater(row["none"]["hits"], 0)
            self.assertEqual(row["points"]["hits"], 0)
        self.assertGreater(self.row("detection", gnss="always 100 m ahead")["none"]["low"], 0.9)

    def test_the_rare_estimate_agrees_with_the_calculation(self) -> None:
        row = self.row("rare")
        self.assertAlmostEqual(row["point_incorrect"]["estimate"] / row["by_hand"], 1, delta=0.5)

    def test_supervision_lowers_the_risk_at_a_price(self) -> None:
        for case in ("nominal", "radio", "sensor-delay", "fusion"):
            self.assert_safe(self.row("supervised", case=case))
        for case in ("sensor-delay", "gnss-only"):
            row = self.row("supervised", case=case)
            self.assertLess(row["any_safety_hazard"]["high"], row["before"]["low"])
        self.assertGreater(self.row("supervised", case="gnss-only")["any_safety_hazard"]["hits"], 0)
        self.assertGreater(self.row("price")["price_s"], 0)


class Scenarios(unittest.TestCase):
    def test_all_share_one_tolerance_and_label_it(self) -> None:
        for case in CASES:
            text = (ROOT / "scenarios" / "recta" / f"{case}.yaml").read_text(encoding="utf-8")
            self.assertEqual(re.findall(r"# FITTED.*\n.*overshoot_tolerance: ([^}]*)", text), ["3 m"], case)

    def test_no_hazard_is_not_for_want_of_motion(self) -> None:
        for case in ("nominal", "radio", "fusion"):
            for margins in ("none", "etcs"):
                trains = ask("run", f"scenarios/recta/{case}.yaml", "--set", f"margins={margins}")["trains"]
                self.assertEqual([(train["outcome"], train["max_speed_kmh"] > 290) for train in trains],
                                 [("arrived", True)] * 3, (case, margins))


class Command(ProgramTest):
    def test_one_part_as_markdown(self) -> None:
        done = study("--only", "causes")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(re.findall("^## (.*)", done.stdout, re.MULTILINE),
                         ["What table 3 depends on", "What tables 5 to 7 depend on"])

    def test_a_program_that_is_missing_or_fails_gives_no_table(self) -> None:
        failing = self.write("#!/bin/sh\necho broken >&2\nexit 3\n", "headway")
        self.assertEqual(study("--json", program=str(failing)).returncode, 2)
        failing.chmod(0o755)
        done = study("--json", program=str(failing))
        self.assertEqual((done.returncode, done.stdout), (3, ""))
        self.assertIn("broken", done.stderr)


if __name__ == "__main__":
    unittest.main()
