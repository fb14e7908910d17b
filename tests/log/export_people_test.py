"""The rows of `headway export` on modes, orders and people, held against what the scenarios ask for."""
import csv
import io
import unittest

from outside import LogTest, read, rows
from program import output, parse

ORDERS = "tests/report/orders.yaml"
MISREAD = "tests/report/misread-order.yaml"
DEGRADED = "scenarios/degraded.yaml"
JOINING = "scenarios/joining.yaml"
FORGETS = "errors=[{who: driver, train: B, action: couple, error: omitted, at: 0 s, noticed_after: 5 min}]"


def picked(table, *columns):
    return [tuple(row[name] for name in columns) for row in table]


class Orders(LogTest):
    # The route of that scenario begins at 16 km and runs downwards.
    def test_they_stand_where_and_when_they_were_given(self):
        log, _ = self.record(ORDERS)
        # The dispatcher's usual response takes 15 s, and the entry 5 s.
        self.assertEqual(
            picked(rows(log, "--kind", "order"), "time_s", "train", "order", "lifted", "from_m", "to_m",
                   "position_m", "to_position_m", "restriction", "speed_mps"),
            [(20, None, "restrict", False, None, None, 14000, 14500, 0, 40 / 3.6),
             (20, "A", "on_sight", False, 3000, 3400, 13000, 12600, None, None),
             (20, "A", "shunt", False, 5400, 5800, 10600, 10200, None, None),
             (320, None, "restrict", True, None, None, 14000, 14500, 0, 40 / 3.6)])
        self.assertEqual(picked(rows(log, "--kind", "order", "--train", "A"), "order"),
                         [("on_sight",), ("shunt",)])

    def test_messages_carry_their_areas_and_restrictions(self):
        log, _ = self.record(ORDERS)
        sent = [row for row in rows(log, "--kind", "radio")
                if (row["direction"], row["fate"]) == ("downlink", "sent")]
        self.assertEqual(set(picked(sent, "area_mode", "area_from_m", "area_to_m")),
                         {(None, None, None), ("on_sight", 3000, 3400), ("shunting", 5400, None)})
        for row in sent:
            if min(abs(row["time_s"] - change) for change in (20, 320)) > 1:
                self.assertEqual(row["restrictions"], "0" if 20 < row["time_s"] < 320 else None)

    def test_an_end_at_infinity_is_empty_in_both_formats(self):
        log, _ = self.record(ORDERS)
        logged = {record.radio.downlink.movement_authority.area.to_m for record in read(log)}
        self.assertIn(float("inf"), logged)
        kinds = ["--kind", "radio", "--kind", "view", "--kind", "order", "--kind", "border"]
        objects = [parse(line) for line in output("export", log, "--format", "jsonl", *kinds).splitlines()]
        table = list(csv.DictReader(io.StringIO(output("export", log, *kinds))))
        self.assertEqual([{key for key, cell in row.items() if cell} for row in table],
                         [{key for key, value in row.items() if value is not None} for row in objects])
        self.assertEqual({row["area_to_m"] for row in table if row["area_mode"] == "shunting"}, {""})

    def test_a_call_over_the_border_takes_the_link_there_and_back(self):
        log, _ = self.record(ORDERS, "--set", "signalling.processing_time=0.25s")
        calls = rows(log, "--kind", "border")
        asked, answered = ([row for row in calls if row["step"] == step] for step in ("asked", "answered"))
        self.assertEqual(set(picked(calls, "train", "border_m")), {("A", 4000)})
        self.assertEqual(answered[0]["reach_m"], asked[0]["reach_m"])
        self.assertAlmostEqual(answered[0]["time_s"] - asked[0]["time_s"], 2 + 0.25 + 2)
        first = next(row for row in rows(log, "--kind", "view") if (row["supervised_location_m"] or 0) > 4000)
        self.assertEqual(first["time_s"], answered[0]["time_s"])

    def test_a_restart_in_staff_responsible_has_its_ends(self):
        log, _ = self.record(DEGRADED, "--set", "dispatcher.after_trip=SR", "--set", "faults=[]")
        own = rows(log, "--kind", "radio", "--kind", "state", "--train", "T3")
        ends = ("end_of_authority_m", "supervised_location_m")
        granted = picked([row for row in own if row.get("message") == "staff_responsible_authorised"], *ends)
        states = [row for row in own if row["kind"] == "state"]
        held = picked([row for row in states if row["mode"] == "staff_responsible"], *ends)
        self.assertTrue(held)
        self.assertLessEqual(set(held), set(granted))

    def test_a_hold_is_granted_only_while_the_train_can_stop(self):
        hold = "orders=[{at: 80 s, order: hold, train: A, place: {from: 10.5 km, to: %s}}]"
        for place, is_granted in (("14 km", True), ("15.35 km", False)):
            log, _ = self.record(ORDERS, "--set", hold % place, "--set", "horizon=120s")
            sent = {row["message"]: row for row in rows(log, "--kind", "radio") if row["fate"] == "sent"}
            [order] = rows(log, "--kind", "order")
            self.assertLessEqual(sent["shortening_request"]["supervised_location_m"], order["from_m"])
            self.assertIs(sent["shortening_answered"]["accepted"], is_granted)


class People(LogTest):
    def test_an_error_is_put_right_when_it_is_noticed(self):
        log, result = self.record(JOINING, "--set", FORGETS)
        own = [row for row in rows(log, "--kind", "deed", "--train", "B") if row["action"] == "couple"]
        self.assertEqual(picked(own, "who", "step", "error"),
                         [("driver", "error", "omitted"), ("driver", "put_right", "omitted"),
                          ("driver", "done", None)])
        self.assertEqual(own[0]["time_s"], result["errors"][0]["time_s"])
        self.assertAlmostEqual(own[1]["time_s"] - own[0]["time_s"], 300)

    def test_each_key_changes_the_mode(self):
        log, _ = self.record(DEGRADED)
        table = rows(log, "--kind", "state", "--kind", "readings")
        modes = {(row["train"], row["time_s"]): row["mode"] for row in table if row["kind"] == "state"}
        pressed = {(row["train"], row["key"], modes[row["train"], row["time_s"]])
                   for row in table if row.get("key")}
        self.assertLessEqual({("T1", "override", "staff_responsible"), ("T2", "acknowledge", "on_sight"),
                              ("T3", "acknowledge", "post_trip")}, pressed)

    def test_a_misread_order_overshoots_what_the_view_permits(self):
        log, result = self.record(MISREAD)
        [event] = [each for each in result["events"] if each["hazard"] == "overshoot"]
        view = rows(log, "--kind", "view", "--to", event["time_s"])[-1]
        self.assertAlmostEqual(view["permitted_to_m"], event["position_m"], delta=1.2)

    def test_the_route_of_a_joining_train_is_on_sight_over_its_partner(self):
        log, _ = self.record(JOINING, "--set", "errors=[]")
        view = next(row for row in rows(log, "--kind", "view", "--train", "B") if row["on_sight_from_m"])
        # A's front stands at 6 km, which is as far from either end.
        self.assertLess(view["on_sight_from_m"], 6000)
        self.assertGreater(view["supervised_location_m"], 6000)

    def test_track_is_kept_up_to_the_ends_of_blocks(self):
        log, _ = self.record("scenarios/hazards/shared_block.yaml")
        parts = [part for section in read(log)[0].header.simulation.layout.sections for part in section.parts]
        views = rows(log, "--kind", "view", "--train", "ahead")
        self.assertEqual(picked(views[:1], "kept_from_m", "kept_to_m"), [(0, 2000)])
        for row in views:
            self.assertLessEqual(row["kept_from_m"], row["min_safe_rear_m"])
            self.assertIn(row["kept_from_m"], {part.from_m for part in parts})


if __name__ == "__main__":
    unittest.main(verbosity=2)
