"""`headway explore`, against counts by hand, planted faults, and the search without merging."""
import math
import signal
import subprocess
import unittest

from program import PROGRAM, ROOT, SAFETY, ProgramTest, ask, call, output, parse, settings

WU = "scenarios/wu/explore.yaml"
JUNCTION = "scenarios/junction.yaml"

UNIT = "train_types: {unit: {preset: regional, true_brakes: {strength: 1, build_up_factor: 1}}}"

# The train hears only the keep-alive, once in each cycle. The timer expires after three losses in a row.
KEEP_ALIVE = UNIT + """
horizon: 52 s
cycle: 5 s
line: {length: 1 km, speed_limit: 100 km/h}
trains: [{name: A, type: unit, start: 500 m, depart: never}]
signalling: {updates: on_request, keep_alive: 5 s, processing_time: 0 s}
national_values: {contact_time: 17.5 s}
radio: {downlink: {loss: 10 %}}
"""
PLAIN = UNIT + """
cycle: 1 s
line: {length: 2 km, speed_limit: 72 km/h}
trains: [{name: A, type: unit, start: 500 m}]
"""
# Whoever is second is kept outside, unless both are let in within a short authority of their ends.
OPPOSING = UNIT + """
cycle: 1 s
line: {length: 3 km, speed_limit: 72 km/h}
signalling: {longest_authority: 1 km}
trains:
  - {name: up, type: unit}
  - {name: down, type: unit, direction: down, entry_delay: {one_of: [0 s, 400 s]}}
"""
# After each release the train is tripped again, since no message comes within its contact time.
TRIPPED_AGAIN = UNIT + """
cycle: 1 s
line: {length: 2 km, speed_limit: 72 km/h}
trains: [{name: A, type: unit, start: 500 m, driver: {reaction_time: 4 s}}]
national_values: {contact_time: 2 s, contact_reaction: trip}
dispatcher: true
"""
LATE = "{one_of: [0.2 s, 7 s]}"
TROUBLES = [
    {"radio": f"{{uplink: {{delay: {LATE}}}, downlink: {{delay: {LATE}}}}}"},
    {"signalling.system": "fixed_block",
     "detection": f"{{sections: [{{point: all}}, {{every: 300 m}}], link_delay: {LATE}, "
                  "device: axle_counter, miscount: 1 %, reset_after: 30 s}"},
    {"faults": "[{name: F, component: rbc, at: {one_of: [9 s, 30 s]}, for: 50 s, chance: 1 %}]"},
    {"errors": "[{who: driver}, {who: dispatcher}]", "radio": "perfect",
     "orders": "[{order: stop, train: A, at: 0 s, until: 30 s}]"},
]


def verdicts(result):
    return result["complete"], result["reachable"], result["deadlocks"] > 0, result["faults"]


def finding(result, name):
    [found] = [one for one in result["findings"] if one["name"] == name]
    return found


class ByHand(ProgramTest):
    def test_the_count_of_states(self):
        messages = 10
        for budget in range(5):
            file = [self.write(KEEP_ALIVE), *settings(**{"explore.faults": budget})]
            # One state before the start and one at 0 s. After k messages, a state is the count of losses and
            # how many of them came last in a row; the row is all of them only if none arrived.
            merged = 2 + sum(1 if lost == k else lost + 1
                             for k in range(1, messages + 1) for lost in range(min(k, budget) + 1))
            paths = 2 + sum(math.comb(k, lost) for k in range(1, messages + 1) for lost in range(budget + 1))
            result, tree = ask("explore", *file), ask("explore", *file, "--no-merge")
            self.assertEqual((result["states"], tree["states"], tree["arcs"]), (merged, paths, paths - 1))
            self.assertEqual((result["components"], result["cyclic_components"]), (merged, 0))
            self.assertEqual(result["reachable"], ["radio_timeout"] if budget >= 3 else [])
            self.assertEqual(verdicts(result), verdicts(tree))

    def test_the_trace_is_the_shortest(self):
        result = ask("explore", self.write(KEEP_ALIVE), *settings(**{"explore.faults": 4}))
        found = finding(result, "radio_timeout")
        self.assertEqual([(one["time_s"], one["what"]) for one in found["choices"]],
                         [(time, "a message to A is lost") for time in (5, 10, 15)])
        self.assertEqual(found["time_s"], 20)

    def test_the_ends_of_two_ranges_make_four_missions(self):
        ranges = settings(**{"explore.faults": 0, "trains.A.type": "regional"})
        self.assertEqual(ask("explore", self.write(KEEP_ALIVE), *ranges)["states"], 1 + 4 * 11)

    def test_a_mission_with_no_choice_is_the_one_that_run_plays(self):
        file = self.write(PLAIN)
        result = ask("explore", file)
        self.assertEqual(result["latest_s"], ask("run", file)["duration_s"])
        self.assertEqual(result["states"], result["latest_s"] + 2)
        self.assertEqual(result["terminal_states"],
                         {"finished": 1, "horizon": 0, "wreck": 0, "deadlock": 0, "livelock": 0})


class Findings(ProgramTest):
    def test_a_planted_deadlock_needs_no_fault(self):
        file = [self.write(OPPOSING), *settings(**{"trains.up.radio.downlink.loss": 0.1})]
        result = ask("explore", *file)
        self.assertTrue(result["complete"])
        self.assertGreater(result["deadlocks"], 0)
        self.assertGreater(result["terminal_states"]["finished"], 0)
        self.assertEqual((result["livelocks"], result["reachable"]), (0, ["deadlock"]))
        self.assertEqual(finding(result, "deadlock-1")["choices"], [])
        self.assertEqual(verdicts(result), verdicts(ask("explore", *file, "--no-merge")))
        later = settings(**{"trains.down.entry_delay": "400 s"})
        self.assertEqual(ask("explore", *file, *later)["deadlocks"], 0)

    def test_a_deadlock_before_the_horizon_counts(self):
        self.assertEqual(ask("explore", self.write(OPPOSING), *settings(horizon="900 s"))["deadlocks"], 1)

    def test_a_state_that_repeats_in_each_cycle_is_a_self_loop(self):
        every_cycle = settings(**{"onboard.report_interval": "1 s", "signalling.keep_alive": "1 s"})
        result = ask("explore", self.write(OPPOSING), *every_cycle)
        self.assertEqual((result["self_loops"], result["cyclic_components"], result["deadlocks"]), (1, 1, 1))

    def test_a_planted_livelock(self):
        file = self.write(TRIPPED_AGAIN)
        result = ask("explore", file)
        self.assertEqual((result["complete"], result["livelocks"], result["deadlocks"]), (True, 1, 0))
        sound = ask("explore", file, *settings(**{"national_values.contact_time": "20 s"}))
        self.assertEqual((sound["livelocks"], sound["terminal_states"]["finished"]), (0, 1))

    def test_a_train_that_comes_again_for_ever_is_no_livelock(self):
        laps = settings(trains="[{name: A, type: unit, again_after: 9 s}]")
        result = ask("explore", self.write(PLAIN), *laps)
        self.assertEqual((result["complete"], result["cyclic_components"], result["livelocks"]), (True, 1, 0))
        self.assertEqual(result["terminal_states"]["finished"], 1)

    def test_a_wreck_is_no_deadlock(self):
        result = ask("explore", self.write(PLAIN), *settings(
            faults="[{name: rock, component: track, behaviour: obstructed, place: {from: 1 km, to: 1010 m}, "
                   "at: 10 s, chance: 1 %}]"))
        self.assertIn("overlap", result["reachable"])
        self.assertEqual((result["terminal_states"]["wreck"], result["deadlocks"]), (1, 0))

    def test_faults_that_never_took_effect(self):
        result = ask("explore", self.write(PLAIN), *settings(faults="""[
            {name: felt, component: brakes, at: 20 s, for: 5 s, chance: 1 %},
            {name: twin, component: brakes, at: 20 s, for: 5 s, chance: 1 %},
            {name: idle, component: radio, at: 21 s, for: 1 s, chance: 1 %},
            {name: late, component: brakes, at: 2 h, chance: 1 %}]"""))
        self.assertEqual([(fault["failed"], fault["took_effect"]) for fault in result["faults"]],
                         [(True, True), (True, True), (True, False), (False, False)])

    def test_each_of_the_six_errors_is_a_choice(self):
        result = ask("explore", self.write(PLAIN), "--no-merge", *settings(
            trains="[{name: A, type: unit, start: 500 m, calls: [{at: 1500 m, dwell: 30 s}]}]",
            errors="[{who: driver, action: stop}]"))
        self.assertEqual(result["terminal_states"]["finished"], 7)

    def test_every_trace_replays_and_shows_its_finding(self):
        for scenario in (WU, self.write(OPPOSING), self.write(TRIPPED_AGAIN)):
            folder = self.write("").parent / "traces"
            result = ask("explore", scenario, "--keep-logs", folder)
            self.assertTrue(result["findings"])
            for found in result["findings"]:
                replayed = ask("replay", found["log"])
                self.assertIsNone(replayed["divergence"])
                if found["class"] == "terminal":
                    self.assertNotEqual({train["outcome"] for train in replayed["trains"]}, {"arrived"})
                else:
                    self.assertEqual(replayed["hazards"][found["name"]], 1)
            output("report", found["log"], "-o", folder / "trace.html")
            self.assertIn("a trace of chosen draws", output("replay", found["log"]))
            self.assertEqual(call("explore", scenario, "--keep-logs", folder).returncode, 2)


class Shipped(ProgramTest):
    def test_a_block_is_shared_only_if_the_control_centre_can_fail(self):
        for can_fail in ("true", "false"):
            result = ask("explore", WU, *settings(tcc_can_fail=can_fail))
            self.assertEqual((result["complete"], result["deadlocks"], result["livelocks"]), (True, 0, 0))
            self.assertEqual("shared_block" in result["reachable"], can_fail == "true")
            self.assertEqual(bool(set(SAFETY) & set(result["reachable"])), can_fail == "true")

    def test_two_trains_at_a_point_are_safe_whatever_is_lost(self):
        result = ask("explore", JUNCTION)
        self.assertEqual(verdicts(result), (True, ["radio_timeout"], False, []))
        early = settings(**{"explore.faults": 1, "faults": "[{name: F, component: interlocking, "
                                                           "behaviour: grants_early, at: 0 s, chance: 1 %}]"})
        self.assertIn("point_incorrect", ask("explore", JUNCTION, *early)["reachable"])

    def test_merging_changes_no_verdict(self):
        for scenario, more in [(WU, {}), (JUNCTION, {})] + [(JUNCTION, more) for more in TROUBLES]:
            small = [scenario, *settings(**{"explore.faults": 1, **more})]
            merged, tree = ask("explore", *small), ask("explore", *small, "--no-merge")
            self.assertEqual(verdicts(merged), verdicts(tree))
            self.assertEqual([(one["name"], one["time_s"]) for one in merged["findings"]],
                             [(one["name"], one["time_s"]) for one in tree["findings"]])
            self.assertEqual(merged["situations"], tree["situations"])
            self.assertLess(merged["states"], tree["states"])


class Limits(ProgramTest):
    def test_it_stops_at_its_limits_and_says_so(self):
        for flag, value, cause in [("--states", 100, "states"), ("--memory", 0.01, "memory")]:
            result = ask("explore", JUNCTION, flag, value)
            self.assertEqual((result["complete"], result["stopped_by"]), (False, cause))
            self.assertEqual(result["deadlocks"], 0)
            self.assertLessEqual(result["states"], 100)
        text = output("explore", JUNCTION, "--states", 100)
        self.assertIn("INCOMPLETE", text)
        self.assertNotRegex(text, r"safety +no\n")

    def test_an_interruption_gives_what_was_found(self):
        with subprocess.Popen([PROGRAM, "explore", JUNCTION, "--json", *settings(**{"explore.faults": 50})],
                              cwd=ROOT, text=True, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            self.assertIn("states so far", process.stderr.readline())
            process.send_signal(signal.SIGINT)
            self.assertEqual(parse(process.communicate()[0])["stopped_by"], "interrupted")

    def test_chance_that_cannot_be_enumerated_is_a_load_error(self):
        for line, advice in [
                ("radio: {uplink: {delay: {exponential: 1 s}}}", "one_of"),
                ("radio: {burst_rate: 0.1 /s, burst_duration: 1 s}", "write 0 /s"),
                ("radio: {connection_loss_rate: 0.1 /s}", "write 0 /s"),
                ("position: odometer", "position: perfect"),
                ("sensors: {balises: {location_sigma: 1 m}}", "write 0 m"),
                ("faults: [{name: F, component: rbc, mttf: 1 h}]", "at: {one_of"),
                ("driver: {reaction_time: {one_of: []}}", "the list is empty")]:
            done = call("explore", self.write(PLAIN + line))
            self.assertEqual(done.returncode, 2)
            self.assertIn("scenario.yaml:5: ", done.stderr)
            self.assertIn(advice, done.stderr)
        shared = call("explore", self.write(PLAIN + "cell_capacity: {bandwidth: 5 kbit/s}"))
        self.assertEqual(shared.returncode, 2)
        self.assertIn("cannot be copied", shared.stderr)


if __name__ == "__main__":
    unittest.main()
