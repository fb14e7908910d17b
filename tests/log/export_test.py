"""The rows of `headway export`, held against the mission's result and against physics."""
import csv
import io
import json
import unittest
from collections import Counter

from outside import COLLISION, LogTest, rows
from program import BRAKING_CURVES, THREE_TRAINS, ask, output


class Rows(LogTest):
    def test_they_add_up_to_the_result(self):
        log, result = self.record(*COLLISION)
        self.assertEqual([
            (row["hazard"], row["time_s"], row["train"], row["track"], row["position_m"], row["worst_excess"])
            for row in rows(log, "--kind", "hazard")
        ], [(each["hazard"], each["time_s"], each["trains"][0], each["track"], each["position_m"],
             each["excess_m"]) for each in result["events"]])
        margins = {row["hazard"]: row["least_margin"] for row in rows(log, "--kind", "margin")}
        self.assertEqual((margins["overlap"], margins["stalled"]),
                         (result["least_margins"]["overlap_m"], None))
        for train in result["trains"]:
            own = rows(log, "--train", train["id"], "--kind", "radio", "--kind", "decision", "--kind",
                       "journey")
            counts = Counter(row.get("fate") or row.get("action") for row in own)
            self.assertEqual((counts["sent"], counts["lost"], counts["warning"]),
                             (train["messages"], train["messages_lost"], train["warnings"]))
            for key in ("outcome", "distance_m", "stranded", "worst_stop_error_m"):
                self.assertEqual(own[-1][key], train[key])

    def test_the_truth_moves_as_it_says_and_the_belief_stays_around_it(self):
        log, result = self.record(THREE_TRAINS)
        states = rows(log, "--kind", "state")
        express = [row for row in states if row["train"] == "express"]
        for now, then in zip(express, express[1:]):
            if then["true_speed_mps"] > 0:
                way = now["true_speed_mps"] * 0.1 + now["true_acceleration_mps2"] * 0.1**2 / 2
                self.assertAlmostEqual(then["true_front_m"] - now["true_front_m"], way, delta=1e-9)
        for row in express:
            begin = {"west": 0, "main": 5000, "east": 5900}[row["track"]]
            self.assertAlmostEqual(begin + row["position_m"], row["true_front_m"], delta=1e-9)
        self.assertEqual({row["track"] for row in express}, {"west", "main", "east"})
        least = min(
            min(row["true_front_m"] - row["min_safe_front_m"], row["max_safe_front_m"] - row["true_front_m"])
            for row in states)
        self.assertEqual(least, result["least_margins"]["position_error_m"])

    def test_positions_on_a_track_that_is_run_downwards_from_its_origin(self):
        log, _ = self.record(
            self.write("line: {length: 2 km, origin: 10 km, speed_limit: 80 km/h}\nhorizon: 60 s\n"
                       "trains: [{name: A, type: regional, direction: down, start: 11.5 km}]\n"))
        first, *_, last = rows(log, "--kind", "state")
        self.assertEqual(first["position_m"], 11500)
        self.assertAlmostEqual(last["position_m"], 11500 - (last["true_front_m"] - first["true_front_m"]))

    def test_selection(self):
        log, _ = self.record(*COLLISION)
        chosen = rows(log, "--train", "express", "--kind", "state", "--kind", "gnss", "--from", 10, "--to",
                      12.5)
        self.assertEqual(Counter((row["train"], row["kind"]) for row in chosen),
                         {("express", "state"): 26, ("express", "gnss"): 3})
        struck = [
            row for row in rows(log, "--train", "stopping", "--kind", "hazard") if row["hazard"] == "overlap"
        ]
        self.assertEqual([(row["train"], row["other_train"]) for row in struck], [("express", "stopping")])
        self.assert_refused("did you mean 'state'", "export", log, "--kind", "states")
        self.assert_refused("did you mean 'express'", "export", log, "--train", "expres")
        self.assert_refused("swap them", "export", log, "--from", 5, "--to", 4)
        self.assert_refused("bare number of seconds", "export", log, "--from", "5min")
        self.assert_refused("--format jsonl", "export", log, "--json")

    def test_csv_holds_what_json_lines_do(self):
        log, _ = self.record(*COLLISION, "--set", "horizon=160s", "--set",
                             "trains.regional.driver.style=never_brakes")
        summary = ask("export", log, "-o", self.folder / "all.JSONL")
        objects = [json.loads(line) for line in (self.folder / "all.JSONL").read_text().splitlines()]
        table = list(csv.DictReader(io.StringIO(output("export", log))))
        self.assertEqual((len(objects), len(table)), (summary["rows"], summary["rows"]))
        self.assertEqual(len({row["kind"] for row in table}), 13)
        for one, row in zip(objects, table):
            self.assertEqual({key: cell if isinstance(one[key], str) else json.loads(cell)
                              for key, cell in row.items() if cell},
                             {key: value for key, value in one.items() if value is not None})

    def test_names_stay_text(self):
        names = ["=1+1", "</script>", "@SUM(A1)", "-2+3", "+1", 'a,"b"', "x;=1", "Zürich"]
        trains = [{
            "name": name,
            "type": "regional",
            "start": f"{number + 1} km"
        } for number, name in enumerate(names)]
        log, _ = self.record(self.write(json.dumps(
            {"line": {"length": "20 km", "speed_limit": "80 km/h"}, "horizon": "1 s", "trains": trains},
            ensure_ascii=False)))
        self.assertEqual([row["train"] for row in rows(log, "--kind", "journey")], names)
        text = output("export", log, "--kind", "journey")
        self.assertEqual([row["train"] for row in csv.DictReader(io.StringIO(text))],
                         ["'=1+1", "</script>", "'@SUM(A1)", "'-2+3", "'+1", 'a,"b"', "x;=1", "Zürich"])


class Limits(LogTest):
    def test_each_decision_comes_as_the_speed_passes_its_limit(self):
        log, _ = self.record(THREE_TRAINS, "--set", "driver.style=never_brakes")
        seen = Counter()
        speed, limits = {}, {}
        for row in rows(log, "--kind", "state", "--kind", "limits", "--kind", "decision"):
            if row["kind"] == "state":
                speed[row["train"]] = row["speed_mps"]
            elif row["kind"] == "limits":
                limits[row["train"]] = row
                ladder = [
                    row[f"{name}_mps"]
                    for name in ("permitted", "warning", "service_brake", "emergency_brake")
                ]
                self.assertEqual(ladder, sorted(ladder))
                self.assertLessEqual(row["permitted_mps"], row["ceiling_mps"])
            elif row["action"] in ("warning", "service_brake", "emergency_brake"):
                now = limits[row["train"]]
                self.assertEqual(now["time_s"], row["time_s"])
                self.assertGreater(speed[row["train"]], now[row["action"] + "_mps"] - 1e-5)
                stronger = {"warning": "service_brake", "service_brake": "emergency_brake"}.get(row["action"])
                if stronger:
                    self.assertLess(speed[row["train"]], now[stronger + "_mps"] + 0.011)
                seen[row["action"]] += 1
        self.assertGreater(min(seen["warning"], seen["service_brake"]), 5)

    def test_above_the_ceiling_they_are_those_of_the_standard(self):
        log, _ = self.record(self.write("line: {length: 30 km, speed_limit: 100 km/h}\nhorizon: 300 s\n"
                                        "trains: [{name: A, type: regional}]\n"))
        steady = rows(log, "--kind", "limits")[-1]
        # SUBSET-026 A.3.1, up to 110 km/h.
        for name, kmh in (("permitted", 100), ("warning", 104), ("service_brake", 105.5), ("emergency_brake",
                                                                                           107.5)):
            self.assertAlmostEqual(steady[f"{name}_mps"] * 3.6, kmh, delta=0.01)

    def test_before_a_stop_they_lie_on_the_braking_curves(self):
        plain = [
            "--set", "line.length=7km", "--set", "line.end=buffer_stop", "--set", "signalling.overlap=0m"
        ]
        log, _ = self.record(BRAKING_CURVES, *plain)
        states = {row["time_s"]: row for row in rows(log, "--kind", "state")}
        accelerations = {row["time_s"]: row["acceleration_mps2"] for row in rows(log, "--kind", "readings")}
        braking = [row for row in rows(log, "--kind", "limits")
                   if accelerations[row["time_s"]] < 0 and 5 < row["permitted_mps"] < row["ceiling_mps"] - 3]
        for row in (braking[0], braking[len(braking) // 2], braking[-1]):
            state = states[row["time_s"]]
            for name, limit in (("permitted", "P"), ("warning", "W")):
                speed = row[f"{name}_mps"]
                curve = ask("curves", BRAKING_CURVES, *plain, "--speed", speed * 3.6)["limits_m"][limit]
                # The unit looks one cycle ahead.
                self.assertAlmostEqual(
                    state["supervised_location_m"] - state["max_safe_front_m"] - 0.1 * speed, curve, delta=1)


if __name__ == "__main__":
    unittest.main(verbosity=2)
