"""`tools/study wu` in its short form, and the mission that it plays."""
import unittest
from typing import Any

from program import ProgramTest, ask, call, output, settings, short_study

CTCS3 = "scenarios/wu/ctcs3.yaml"


class ShortStudy(unittest.TestCase):
    tables: dict[str, Any]

    @classmethod
    def setUpClass(cls) -> None:
        cls.tables = short_study("wu")

    def test_each_row_is_near_the_calculation_by_hand_and_its_blocks_add_up(self) -> None:
        rows = self.tables["table_v"] + self.tables["table_vi"]
        self.assertEqual(len(rows), 16)
        for row in rows:
            blocks = [row[name] for name in ("S121", "S131", "S141") if isinstance(row[name], dict)]
            self.assertAlmostEqual(sum(block["estimate"] for block in blocks), row["total"]["estimate"])
            self.assertTrue(0.5 < row["total"]["estimate"] / row["by_hand"] < 1.3, row)

    def test_hazards_grow_with_both_rates_where_the_paper_finds_one(self) -> None:
        self.assertEqual([(row["paper_says"], row["we_say"]) for row in self.tables["findings"]],
                         [("hazards grow", "hazards grow"), ("no clear effect", "hazards grow")])
        for row in self.tables["findings"]:
            self.assertAlmostEqual(row["ours"]["estimate"], row["by_hand"], delta=0.15)

    def test_only_hazardous_failures_bring_hazards_and_safe_ones_cost_laps(self) -> None:
        rows = {row["failure"]: row for row in self.tables["components"]}
        for name in ("none", "control centre fails safe", "RBC is silent"):
            for hazard in ("shared_block", "overlap", "unsafe_authority", "overshoot"):
                self.assertEqual(rows[name][hazard], "none in 6 runs")
        self.assertGreater(rows["interlocking shows clear"]["shared_block"]["low"], 100)
        self.assertLess(rows["RBC is silent"]["fast_laps"]["high"], rows["none"]["fast_laps"]["low"])

    def test_the_split_of_kinds_lengthens_the_time_to_a_hazard(self) -> None:
        hazardous, split = self.tables["dependability"][:2]
        self.assertGreater(split["mtthe_h"]["estimate"], 5 * hazardous["mtthe_h"]["estimate"])
        for row in self.tables["dependability"]:
            self.assertAlmostEqual(row["availability"]["estimate"], row["by_hand"], delta=0.03)


class Mission(ProgramTest):
    BUSY = settings(horizon="2 h", mttf_s=60, show_up_s=60)

    def test_a_log_with_laps_and_wrecks_replays_exports_and_makes_a_page(self) -> None:
        log = self.write("", "wu.hwlog")
        result = ask("run", CTCS3, *self.BUSY, "--log", log)
        self.assertGreater(result["hazards"]["overlap"], 0)
        self.assertEqual(ask("replay", log, "--engine", "direct")["digest"], result["digest"])
        for alone in (["--rbc"], ["--onboard", "Train-123"]):
            self.assertIsNone(ask("replay", log, *alone)["divergence"])
        self.assertIn("has no on-board unit", call("replay", log, "--onboard", "Train-xxx").stderr)
        steps = output("export", log, "--kind", "lap", "--train", "Train-123")
        self.assertIn(result["trains"][0]["laps"] - steps.count("comes_again"), (0, 1))
        self.assertGreaterEqual(steps.count("cleared"), result["hazards"]["overlap"] - 1)
        output("report", log, "-o", log.with_suffix(".html"))

    def test_an_event_at_a_border_lies_in_the_block_that_is_entered(self) -> None:
        events = [event for event in ask("run", CTCS3, *self.BUSY)["events"]
                  if event["hazard"] == "shared_block"]
        self.assertEqual({(round(event["position_m"]), event["section"]) for event in events},
                         {(2000, "S121"), (4000, "S131"), (6000, "S141")})

    def test_exposure_covers_all_laps(self) -> None:
        result = ask("estimate", CTCS3, "--runs", 4, *settings(horizon="10 h", show_up_s=1e8))
        # Of each lap of 105 s, it stands 3 s at the boundary, and its front takes 96 s to the other.
        self.assertAlmostEqual(result["train_hours_per_run"], 10 * 99 / 105, delta=0.15)

    def test_capacity_refuses_it(self) -> None:
        done = call("capacity", CTCS3)
        self.assertEqual((done.returncode, "again_after" in done.stderr), (2, True))


if __name__ == "__main__":
    unittest.main(verbosity=2)
