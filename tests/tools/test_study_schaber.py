"""`tools/study schaber` in its short form, and the missions that it plays."""
import unittest
from typing import Any

from program import ProgramTest, ask, settings, short_study

PROMISES = "scenarios/schaber/promises.yaml"
EXPLORE = "scenarios/schaber/explore.yaml"
OF_THE_PAPER = {"reportPosition", "DistanceTravelled", "BaliseGroup", "TrainPosition", "TrackOccupation",
                "trainContained", "respectMA", "sufficientBrakes", "sufficientAdhesion",
                "runningDirectionEnforced", "movingForward", "confirmedRear", "noTrainPresence", "increasing",
                "rearMoved", "forwardMovingOccupation", "forwardMovingRear", "C-MBS-1", "C-MBS-2", "C-MBS-3"}


def names(cell: str) -> set[str]:
    return {part.split(" ")[0] for part in cell.split(", ") if part}


def run(**values: object) -> dict[str, Any]:
    return ask("run", PROMISES, "--engine", "direct", *settings(**values))


def first(result: dict[str, Any], promise: str) -> dict[str, Any]:
    return next(one for one in result["breaches"] if one["promise"] == promise)


class ShortStudy(unittest.TestCase):
    tables: dict[str, Any]

    @classmethod
    def setUpClass(cls) -> None:
        # It makes sections report late on purpose.
        cls.tables = short_study("schaber", may_warn=True)

    def lesson(self, *words: str) -> tuple[set[str], ...]:
        """What was broken, what was excused, and the hazards, under exactly these settings."""
        wanted = ", ".join(f"`{word}`" for word in words)
        row = next(row for row in self.tables["lessons"] if row["settings"] == wanted)
        return tuple(names(row[key]) for key in ("broken", "excused", "hazards"))

    def test_as_shipped_every_promise_is_tested_and_kept(self) -> None:
        row, = self.tables["shipped"]
        self.assertEqual([row["broken"], row["excused"], row["untested"], row["hazard"]["hits"]], [0] * 4)

    def test_low_adhesion_is_the_one_cause_of_the_overshoot_and_a_little_does_no_harm(self) -> None:
        rows = {row.pop("factor"): list(row.values()) for row in self.tables["adhesion"]}
        self.assertEqual(rows, {1: [0] * 5, 0.9: [4, 0, 0, 0, 0], 0.3: [4] * 5})

    def test_each_promise_has_a_case_that_breaks_it(self) -> None:
        broken = {row["promise"]: row["broken"] for row in self.tables["cases"]}
        self.assertEqual(broken, dict.fromkeys(run()["promises"], 2))
        self.assertLessEqual(OF_THE_PAPER, set(broken))

    def test_an_announcement_helps_only_if_the_curves_count_on_no_more_than_the_rails_give(self) -> None:
        untold = self.lesson("adhesion_factor=0.3")
        self.assertEqual(untold, ({"sufficientAdhesion"}, {"sufficientBrakes", "respectMA", "trainContained"},
                                  {"overshoot"}))
        self.assertEqual(self.lesson("case=announced"), ({"sufficientAdhesion"}, set(), set()))
        self.assertEqual(self.lesson("case=announced_unused"), untold)
        self.assertEqual(self.lesson("case=announced", "national_values.reduced_adhesion_2=0.7 m/s2"), untold)

    def test_lost_power_and_a_radio_hole_stop_the_reports_and_harm_nobody(self) -> None:
        for condition in ("ElectricalPower", "Connection"):
            broken, excused, hazards = self.lesson(f"case={condition}")
            self.assertEqual((broken, "reportPosition" in excused, hazards), ({condition}, True, set()))

    def test_reports_in_any_order_break_only_the_naive_rules(self) -> None:
        self.assertEqual(self.lesson("case=interleaved"), (set(), set(), set()))
        self.assertIn("confirmedRear", self.lesson("case=interleaved", "signalling.detection_latency=0 s")[0])
        self.assertEqual(self.lesson("case=rearMoved", "signalling.release_rule=furthest_rear")[:2],
                         ({"reportPosition"}, set()))
        self.assertIn("increasing", self.lesson("case=rearMoved")[1])

    def test_the_printed_bodies_fail_on_a_sound_railway(self) -> None:
        self.assertEqual([(row["promise"], row["broken"]) for row in self.tables["departures"]],
                         [("forwardMovingRear", 2), ("forwardMovingOccupation", 2)])

    def test_a_filtered_position_retreats_and_the_known_rear_does_not(self) -> None:
        verdicts = {row["promise"]: row["verdict"] for row in self.tables["everyday"]}
        self.assertEqual((verdicts["forwardMovingRear"], "rearMoved" in verdicts), ("too high", False))

    def test_the_search_clears_the_release_rule_and_refutes_the_naive_ones(self) -> None:
        sound, last, hasty = self.tables["verification"]
        self.assertEqual((sound["broken"], sound["hazards"], sound["deadlocks"]), ("", "", 0))
        self.assertEqual(names(last["broken"]), {"rearMoved", "increasing", "C-MBS-1"})
        self.assertIn("confirmedRear", names(hasty["broken"]))
        trace = next(row for row in self.tables["traces"] if row["promise"] == "C-MBS-1")
        self.assertRegex(trace["choices"], r"^at \d+ s, a message from A takes 6.2 s$")


class Missions(ProgramTest):
    def test_the_small_form_has_the_same_bodies(self) -> None:
        whole = run()["promises"]
        small = ask("run", EXPLORE)["promises"]
        self.assertEqual({name: one["body"] for name, one in small.items()},
                         {name: whole[name]["body"] for name in small})

    def test_watching_changes_no_mission_not_even_one_with_a_train_that_rolls_back(self) -> None:
        for case in ("sound", "movingForward"):
            unwatched = run(case=case, promises="{}")
            self.assertEqual((unwatched["digest"], unwatched.get("promises") or {}),
                             (run(case=case)["digest"], {}))

    def test_the_rear_that_rolls_back_leaves_the_known_one_ahead_of_it(self) -> None:
        result = run(case="runningDirectionEnforced")
        self.assertEqual((result["explanation"]["hazard"], result["causes"]),
                         ("unsafe_authority", ["movingForward"]))
        rolls, known = first(result, "movingForward"), first(result, "confirmedRear")
        self.assertAlmostEqual(rolls["time_s"], 280, delta=0.2)
        self.assertEqual([result["breaches"][place] for place in known["excused_by"]], [rolls])
        self.assertLess(known["time_s"], result["explanation"]["time_s"])
        self.assertAlmostEqual(first(result, "runningDirectionEnforced")["time_s"], 290, delta=0.3)
        self.assertEqual([result["promises"][name]["verdict"] for name in ("rearMoved", "increasing")],
                         ["kept", "kept"])

    def test_the_trace_against_the_naive_rule_is_harmless_under_the_sound_one(self) -> None:
        folder = self.write("").parent / "traces"
        found = ask("explore", EXPLORE, *settings(release_rule="last_arrived"), "--set", "explore.faults=1",
                    "--keep-logs", folder)
        log = next(one["log"] for one in found["findings"] if one["name"].endswith("C-MBS-1"))
        self.assertEqual(ask("replay", log)["promises"]["C-MBS-1"]["verdict"], "broken")
        again = ask("replay", log, *settings(release_rule="furthest_rear"))
        self.assertEqual(again["promises"]["C-MBS-1"]["verdict"], "kept")


if __name__ == "__main__":
    unittest.main()
