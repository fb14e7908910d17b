"""User process 48, the STPA files of Aantjes and of Recta et al., and `tools/study aantjes`."""
import json
import unittest
from typing import Any

from program import ProgramTest, ask, output, settings, short_study

PROCESS = "scenarios/aantjes/process48.yaml"
ANALYSIS = "scenarios/aantjes/stpa.yaml"
RUNS = 12


def numbered(prefix: str, count: int) -> list[str]:
    return [f"{prefix}-{number}" for number in range(1, count + 1)]


def ids(entries: list[dict[str, Any]]) -> list[str]:
    return [entry["id"] for entry in entries]


def simulated(result: dict[str, Any]) -> list[dict[str, Any]]:
    return [one for one in result["loss_scenarios"] if one["rank"] is not None]


def idle_with_no_reason(result: dict[str, Any]) -> list[str]:
    return ids([one for one in simulated(result) if one["changed_runs"] == 0 and not one["no_effect"]])


class Process(ProgramTest):
    def test_undisturbed_it_has_no_delay_and_no_hazard(self) -> None:
        for seed in (1, 2):
            result = ask("estimate", PROCESS, "--runs", 150, "--seed", seed)
            self.assertEqual(result["service"]["delay_min"]["estimate"], 0)
            self.assertEqual([name for name, found in result["hazards"].items() if found["hits"]], [])

    def test_it_passes_through_its_steps_in_order(self) -> None:
        log = self.write("", "note.txt").with_name("process.hwlog")
        output("run", PROCESS, "--log", log)
        rows = [json.loads(line) for line in output("export", log, "--format", "jsonl", "--kind", "state",
                                                    "--kind", "deed", "--kind", "radio").splitlines()]

        def first(train: str, after_s: float = 0, **values: object) -> float:
            return min(row["time_s"] for row in rows if row["train"] == train and row["time_s"] >= after_s
                       and all(row.get(key) == value for key, value in values.items()))

        def both(**values: object) -> list[float]:
            return sorted(first(train, **values) for train in "AB")

        moves_s = min(row["time_s"] for row in rows if row["train"] == "AB" and row.get("true_speed_mps"))
        steps = [first("A", 60, true_speed_mps=0), first("B", action="on_sight_route"),
                 first("A", action="acknowledge"), first("A", mode="on_sight"),
                 first("B", action="acknowledge"), first("B", mode="on_sight"), first("B", action="couple"),
                 both(action="close_desk")[0], *both(message="end_of_mission", fate="received"),
                 *both(mode="sleeping"), moves_s, first("F1", track="combining"),
                 first("F2", track="combining")]
        self.assertEqual(steps, sorted(steps))
        self.assertLess(first("B", track="east"), first("B", track="combining"))
        self.assertLess(first("A", track="west"), first("A", track="combining"))
        self.assertGreater(first("AB", track="west", on_track=True), moves_s)
        on_sight = [row["true_speed_mps"] for row in rows
                    if row["kind"] == "state" and row["train"] == "B" and row["mode"] == "on_sight"]
        self.assertTrue(30 < 3.6 * max(on_sight) <= 40)

    def test_a_late_coupling_holds_up_the_trains_behind(self) -> None:
        late = "[{who: driver, action: couple, error: late, at: 0 s, by: 3 min}]"
        result = ask("run", PROCESS, *settings(errors=late), "--set", "service.knock_on=true")
        trains = {train["id"]: train for train in result["service"]["trains"]}
        for name in ("F1", "F2"):
            self.assertEqual(trains[name]["primary_min"], 0)
            self.assertGreater(trains[name]["knock_on_min"], 1.5)


class Analysis(unittest.TestCase):
    result: dict[str, Any]
    second_look: dict[str, Any]

    @classmethod
    def setUpClass(cls) -> None:
        cls.result = ask("stpa", ANALYSIS, "--runs", RUNS)
        # Some faults cost time in few runs, so those that showed nothing get all the runs of the file.
        again = [word for name in idle_with_no_reason(cls.result) for word in ("--only", name)]
        cls.second_look = ask("stpa", ANALYSIS, *again) if again else cls.result

    def test_it_has_all_entries_of_the_thesis_and_no_gap(self) -> None:
        self.assertEqual(len(self.result["control_actions"]), 8)
        self.assertEqual(ids(self.result["unsafe_control_actions"]), numbered("UCA", 27))
        self.assertEqual(ids(self.result["constraints"]), numbered("SC", 4) + numbered("C", 27))
        self.assertEqual(ids(self.result["loss_scenarios"]), numbered("LS", 70))
        self.assertEqual([gap for gap in self.result["gaps"] if gap["kind"] != "effect"], [])
        self.assertEqual(self.second_look["gaps"], [])

    def test_at_least_60_are_simulated_and_the_others_say_why(self) -> None:
        self.assertGreaterEqual(len(simulated(self.result)), 60)
        for one in self.result["loss_scenarios"]:
            self.assertEqual(one["rank"] is None, bool(one["not_simulated"]), one["id"])
        self.assertEqual(ids([one for one in simulated(self.result) if "FMECA" in one["tags"]]),
                         ["LS-7", "LS-36", "LS-42", "LS-50"])

    def test_every_fault_changes_something_or_says_why_not(self) -> None:
        self.assertEqual(idle_with_no_reason(self.second_look), [])
        self.assertEqual(ids([one for one in simulated(self.result)
                              if one["no_effect"] and one["changed_runs"]]), [])

    def test_a_fault_that_changes_nothing_is_found(self) -> None:
        result = ask("stpa", ANALYSIS, "--runs", 4, "--only", "LS-31",
                     "--set", "mechanisms.engine_fails.faults.0.at=50 min")
        self.assertEqual(idle_with_no_reason(result), ["LS-31"])
        self.assertIn(("effect", "LS-31"), [(gap["kind"], gap["id"]) for gap in result["gaps"]])

    def test_each_unsafe_control_action_occurs_with_its_fault_and_never_without(self) -> None:
        for one in simulated(self.result):
            if one["uca"]:
                self.assertGreater(one["uca_hits"], RUNS / 2, one["id"])
                self.assertEqual(one["uca_hits_without"], 0, one["id"])

    def test_every_train_arrives_and_only_a_fault_makes_one_late(self) -> None:
        for one in simulated(self.result):
            self.assertEqual((one["not_arrived_runs"], one["delay_without_min"]), (0, 0), one["id"])


class ShortStudy(unittest.TestCase):
    tables: dict[str, Any]

    @classmethod
    def setUpClass(cls) -> None:
        cls.tables = short_study("aantjes")

    def test_the_shares_of_the_control_actions_add_up(self) -> None:
        self.assertAlmostEqual(sum(row["share"] for row in self.tables["actions"]), 1)

    def test_more_doubt_in_the_probabilities_moves_the_ranking_further(self) -> None:
        narrow, _, wide, _ = (row["correlation"]["estimate"] for row in self.tables["probabilities"])
        self.assertTrue(0 < wide < narrow < 1)

    def test_slower_recovery_costs_more(self) -> None:
        halved, same, doubled = self.tables["recovery"]
        self.assertLess(halved["total"]["high"], doubled["total"]["low"])
        self.assertAlmostEqual(same["correlation"], 1)
        self.assertLess(doubled["correlation"], 1)

    def test_both_remedies_save_what_the_totals_differ_by(self) -> None:
        none, *remedies = self.tables["remedies"]
        self.assertEqual(len(remedies), 2)
        for row in remedies:
            self.assertGreater(row["saved"]["estimate"], 0)
            self.assertAlmostEqual(row["saved"]["estimate"],
                                   none["total"]["estimate"] - row["total"]["estimate"], places=3)

    def test_a_braking_error_on_sight_ends_in_a_collision_unless_it_is_soon_noticed(self) -> None:
        hits = [row["collision"]["hits"] for row in self.tables["on_sight"]]
        self.assertEqual((hits[0], hits[-1]), (0, 20))


class Recta(unittest.TestCase):
    def test_its_loss_scenarios_link_to_the_scenarios_and_show_their_actions(self) -> None:
        result = ask("stpa", "scenarios/recta/stpa.yaml", "--runs", 100)
        self.assertEqual(result["gaps"], [])
        self.assertEqual([len(result[part]) for part in ("unsafe_control_actions", "causal_factors")], [3, 3])
        radio, late, wrong, route = result["loss_scenarios"]
        self.assertEqual([(one["uca"], one["scenario"].rsplit("/")[-1]) for one in result["loss_scenarios"]],
                         [("UCA-1", "radio.yaml"), ("UCA-2", "sensor-delay.yaml"),
                          ("UCA-2", "gnss-only.yaml"), ("UCA-3", "early-route.yaml")])
        for one in result["loss_scenarios"]:
            self.assertEqual((one["uca_hits_without"], one["hits_without"]), (0, 0), one["id"])
        self.assertEqual(radio["hits"], 0)
        self.assertGreater(min(late["hits"], wrong["hits"]), 90)
        self.assertLessEqual(route["hits"], route["uca_hits"])


if __name__ == "__main__":
    unittest.main(verbosity=2)
