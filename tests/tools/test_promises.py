"""Promises, from the scenario file to the explanation of a hazard."""
import math
import unittest
from typing import Any

from program import LOST_MESSAGES, THREE_TRAINS, ProgramTest, ask, call, output, parse, settings

SLIPPERY = """\
line: {length: 6 km, speed_limit: 108 km/h, end: buffer_stop}
trains: [{name: A, type: regional, start: 1 km}, {name: B, type: regional, start: 300 m, depart: never}]
faults:
  - {name: leaves, component: track, behaviour: slippery, adhesion: 0.02, place: {from: 5 km}, at: 0 s}
  - {name: hiccup, component: radio, of: A, at: 20 s, for: 8 s}
promises:
  grip: {from: track, to: brakes, body: always adhesion_factor >= 1}
  brakes: {from: brakes, to: unit, body: always braking_factor >= 1, given: grip}
  link: {from: radio, to: unit, body: always connected}
  contained: {from: unit, to: RBC, body: always distance_to_svl >= 0 m, given: [brakes, link],
              prevents: overshoot}
"""


def promise(name: str, body: str, more: str = "taken: true") -> list[str]:
    return ["--set", f"promises.{name}={{from: a, to: b, body: '{body}', {more}}}"]


def breaches(result: dict[str, Any], name: str) -> list[dict[str, Any]]:
    return [one for one in result["breaches"] if one["promise"] == name]


class InOneRun(ProgramTest):
    def test_a_hazard_is_traced_to_the_first_broken_promise_and_its_fault(self) -> None:
        file = self.write(SLIPPERY)
        result = ask("run", file, "--log", file.with_suffix(".hwlog"))
        self.assertEqual({name: one["verdict"] for name, one in result["promises"].items()},
                         {"grip": "broken", "brakes": "excused", "link": "broken", "contained": "excused"})
        self.assertEqual(result["promises"]["contained"]["broken"], 0)
        self.assertEqual(result["causes"], ["grip"])
        self.assertEqual([(one["what"], one["confirmed"]) for one in result["explanation"]["injected"]],
                         [("fault 'leaves'", True), ("fault 'hiccup'", False)])
        onset = result["explanation"]["time_s"]
        self.assertTrue(onset <= breaches(result, "contained")[0]["time_s"] <= onset + 0.1)
        again = ask("replay", file.with_suffix(".hwlog"))
        self.assertEqual((again["divergence"], again["causes"]), (None, ["grip"]))
        self.assertIn("First broken: grip.", output("replay", file.with_suffix(".hwlog")))

    def test_a_condition_excuses_only_as_far_as_the_promise_looks_back(self) -> None:
        result = ask("run", self.write(SLIPPERY), "--set", "promises.contained.looks_back=10 min")
        self.assertEqual(result["causes"], ["link", "grip"])

    def test_a_breach_that_is_over_explains_a_hazard_only_as_far_as_it_looks_back(self) -> None:
        words = ["run", self.write(SLIPPERY), "--set", "promises.link.prevents=overshoot"]
        self.assertEqual(ask(*words)["causes"], ["grip"])
        self.assertEqual(ask(*words, "--set", "promises.link.looks_back=10 min")["causes"], ["link", "grip"])

    def test_a_deadline_that_is_missed_by_one_look(self) -> None:
        result = ask("run", self.write(SLIPPERY), "--set", "cycle=1 s",
                     *promise("late", "time >= 11 s within 10 s"),
                     *promise("just", "time >= 10 s within 10 s"))
        self.assertEqual([result["promises"][name]["verdict"] for name in ["late", "just"]],
                         ["broken", "kept"])

    def test_a_train_that_runs_out_arrives_at_the_boundary(self) -> None:
        file = self.write("line: {length: 2 km, speed_limit: 72 km/h}\ntrains: [{name: A, type: regional}]")
        result = ask("run", file, *promise("p", "always not arrived"))
        self.assertAlmostEqual(result["breaches"][0]["time_s"], result["trains"][0]["arrival_s"], delta=0.1)

    def test_another_train_excuses_only_a_promise_that_is_given_by_all(self) -> None:
        file = self.write(SLIPPERY)
        for key, verdict in [("given", "broken"), ("given_by_all", "excused")]:
            result = ask("run", file, *promise("slow", "always speed < 50 km/h"),
                         *promise("early", "always time < 100 s", f"trains: B, {key}: slow, taken: true"))
            self.assertEqual(result["promises"]["early"]["verdict"], verdict)

    def test_two_faults_that_each_suffice_are_confirmed_together(self) -> None:
        result = ask("run", self.write(SLIPPERY), "--set", "faults.hiccup.at=never", "--set",
                     "faults.+={name: worn, component: brakes, of: A, behaviour: weak, factor: 0.2, at: 0 s}")
        self.assertEqual([one["confirmed"] for one in result["explanation"]["injected"]],
                         [False, False, True])

    def test_an_error_is_confirmed_too(self) -> None:
        result = ask("run", "scenarios/joining.yaml", *promise("apart", "always gap > 0 m"), "--set",
                     "errors=[{who: driver, train: B, action: stop, error: omitted, at: 0 s}]")
        self.assertEqual(result["explanation"]["injected"],
                         [{"what": "errors.0, by the driver", "confirmed": True, "other_hazard": False}])
        self.assertEqual((result["causes"], result["explanation"]["chain"]), ([], []))

    def test_a_promise_that_never_came_into_question_is_not_kept(self) -> None:
        result = ask("run", self.write(SLIPPERY), *promise("idle", "always mode = SH implies speed < 1 m/s"),
                     *promise("blind", "always gap > 0 m", "trains: A, taken: true"),
                     *promise("fine", "always mode = FS implies speed < 99 m/s"))
        self.assertEqual([result["promises"][name]["verdict"] for name in ["idle", "blind", "fine"]],
                         ["untested", "untested", "kept"])

    def test_a_breach_is_where_the_declared_hazard_of_its_opposite_is(self) -> None:
        for signal, value in [("gap", "900 m"), ("distance_to_eoa", "300 m"), ("speed", "20 km/h")]:
            result = ask("run", THREE_TRAINS, *promise("p", f"always {signal} >= {value}"),
                         "--set", f"hazards.h={{when: {signal} < {value}, class: service}}")
            events = sorted((event["trains"][0], event["time_s"]) for event in result["events"]
                            if event["hazard"] == "h")
            found = sorted((one["subject"], one["time_s"]) for one in breaches(result, "p"))
            self.assertTrue(events, signal)
            self.assertEqual([name for name, _ in found], [name for name, _ in events], signal)
            for (_, seen), (_, began) in zip(found, events):
                self.assertTrue(began - 1e-5 <= seen <= began + 0.1 + 1e-5, (signal, began, seen))

    def test_watching_changes_no_mission_on_either_engine(self) -> None:
        every = ("gap > 0 m and clearance + clearance_to_authorities > known_rear - reported_rear"
                 " and connected and permitted_speed > measured_speed and wrong_points = 0"
                 " and braking_factor > 1 or asks_to_acknowledge or did(couple) or report_age > 1 s")
        for file in [THREE_TRAINS, "scenarios/joining.yaml", "scenarios/degraded.yaml",
                     "scenarios/shared-cell.yaml"]:
            watched = ask("run", file, *promise("p", f"always {every}"))
            self.assertTrue(watched["breaches"], file)
            self.assertEqual(watched["digest"], ask("run", file)["digest"], file)
            if "shared" not in file:
                direct = ask("run", file, *promise("p", f"always {every}"), "--engine", "direct")
                self.assertEqual(direct["breaches"], watched["breaches"], file)

    def test_sections_and_their_delays(self) -> None:
        file = self.write("""\
line: {length: 3 km, speed_limit: 72 km/h}
trains: [{name: A, type: regional, start: 500 m}]
detection: {link_delay: 0.5 s, occupy_delay: 2 s, sections: [{name: S, every: 1 km}]}
""")
        for limit, count in [("3.2 s", 0), ("2.8 s", 2)]:
            result = ask("run", file, *promise(
                "p", f"always occupied and not previous(occupied) implies shows_occupied within {limit}"))
            self.assertEqual([one["subject"] for one in result["breaches"]], ["S2", "S3"][:count])

    def test_the_steps_of_joining_as_signals(self) -> None:
        steps = ["did(on_sight_route)", "route_set", "asks_to_acknowledge", "mode = OS", "doing(couple)",
                 "coupled", "desk_closed", "not session_open and arrived", "mode = SL"]
        words = [word for index, step in enumerate(steps)
                 for word in promise(f"s{index}", f"always not ever({step})", "trains: B, taken: true")]
        result = ask("run", "scenarios/joining.yaml", "--set", "errors=[]", *words)
        self.assertEqual([one["promise"] for one in result["breaches"]],
                         [f"s{index}" for index in range(len(steps))])


class OverManyRuns(ProgramTest):
    # Ten messages, each lost with the chance 0.1. `once` fails with any loss, `twice` with two in a row.
    WORDS = [LOST_MESSAGES, *settings(loss=0.1, horizon="53 s"),
             *promise("once", "always message_age < 6 s", "assessment: 0.5"),
             *promise("twice", "always message_age < 11 s", "given: once, taken: true, assessment: 0.5")]

    def test_dependability_and_joint_failures_against_closed_forms(self) -> None:
        runs = 4000
        result = ask("estimate", *self.WORDS, "--runs", runs)
        ends_received, ends_lost = 1.0, 0.0
        for _ in range(10):
            ends_received, ends_lost = 0.9 * (ends_received + ends_lost), 0.1 * ends_received
        once, twice = result["promises"]["once"], result["promises"]["twice"]
        for one, truth in [(once, 0.9 ** 10), (twice, ends_received + ends_lost)]:
            error = math.sqrt(truth * (1 - truth) / runs)
            self.assertAlmostEqual(one["dependability"]["estimate"], truth, delta=3.5 * error)
        self.assertEqual((once["assessment_is"], twice["assessment_is"]), ("too_high", "too_low"))
        self.assertEqual((twice["broken_runs"], twice["given_conditions"]["estimate"]), (0, 1))
        [joint] = result["joint_failures"]
        self.assertEqual(joint["runs"], twice["excused_runs"])
        self.assertAlmostEqual(joint["if_independent"], once["broken_runs"] * twice["excused_runs"] / runs)

    def test_no_evidence_judges_no_assessment(self) -> None:
        one = ask("estimate", LOST_MESSAGES, "--runs", 20, *promise(
            "p", "always gap > 0 m within 5 s", "taken: true, assessment: 0.5"))["promises"]["p"]
        self.assertEqual((one["assessment_is"], one["dependability"]["estimate"]), ("untested", None))

    def test_threads_and_a_checkpoint_change_no_count(self) -> None:
        file = self.write("").with_name("work.hwck")
        whole = ask("estimate", *self.WORDS, "--runs", 300, "--jobs", 1)
        ask("estimate", *self.WORDS, "--runs", 100, "--checkpoint", file)
        resumed = ask("estimate", *self.WORDS, "--runs", 300, "--checkpoint", file)
        for key in ["promises", "joint_failures"]:
            self.assertEqual(resumed[key], whole[key])

    def test_explore_breaks_a_promise_only_with_enough_faults(self) -> None:
        words = [LOST_MESSAGES, *settings(loss=0.1, horizon="33 s"),
                 *promise("p", "always message_age < 3 s within 9 s")]
        for more in [[], ["--no-merge"]]:
            found = [ask("explore", *words, "--set", f"explore.faults={faults}", *more) for faults in [1, 2]]
            self.assertEqual([one["broken_promises"] for one in found], [[], ["p"]])
        folder = self.write("").parent / "traces"
        ask("explore", *words, "--set", "explore.faults=2", "--keep-logs", folder)
        self.assertEqual(ask("replay", folder / "broken-p.hwlog")["promises"]["p"]["broken"], 1)


class BeforeARun(ProgramTest):
    RAILWAY = "line: {length: 2 km, speed_limit: 72 km/h}\ntrains: [{name: A, type: regional}]\npromises:\n"

    def errors(self, promises: str) -> list[tuple[int, int, str]]:
        done = call("check", self.write(self.RAILWAY + promises), "--json")
        self.assertEqual(done.returncode, 2, promises)
        return [(one["line"], one["column"], one["message"]) for one in parse(done.stdout)["errors"]]

    def test_a_bad_body_is_refused_where_it_goes_wrong(self) -> None:
        start = '  p: {from: a, to: b, taken: true, body: "'
        for marked, words in [
            ("always ^sped < 3 m/s", "did you mean 'speed'?"),
            ("^allways speed < 3 m/s", "did you mean 'always'?"),
            ("^speed < 3 m/s", "write 'always'"),
            ("always speed < ^3 m", "needs a speed on both sides"),
            ("always speed < ^3", "needs a speed on both sides"),
            ("always speed < 3 ^kmh", "did you mean 'km/h'?"),
            ("always (arrived^", "closing bracket"),
            ("always arrived ^nad coupled", "cannot follow here"),
            ("always arrived and^", "is missing before the end"),
            ("always arrived within ^soon", "needs a time"),
            ("always not ^(arrived within 5 s)", "'not' needs a condition"),
            ("^never arrived", "'always not'"),
            ("always speed < 1^,5 m/s", "decimal mark"),
            ("always ^speed", "needs a condition"),
            ("always ^Z.speed > 0 m/s", "unknown train 'Z'"),
            ("always failed(^power)", "unknown fault 'power'"),
            ("always did(^cuople)", "did you mean 'couple'?"),
            ("always occupied or ^arrived", "mixes signals"),
            ("always " + "(" * 32 + "^arrived" + ")" * 32, "more than 32 deep"),
            ("always " + "not " * 32 + "^arrived", "more than 32 deep"),
            ("^always " + "arrived and " * 90 + "arrived", "1000 characters"),
        ]:
            with self.subTest(marked):
                line, column, message = self.errors(start + marked.replace("^", "") + '"}\n')[0]
                self.assertEqual((line, column), (4, len(start) + marked.index("^") + 1))
                self.assertIn(words, message)

    def test_a_body_over_several_lines(self) -> None:
        [error] = self.errors("  p:\n    from: a\n    to: b\n    body: >\n      always arrived\n"
                              "      or  couple\n")
        self.assertEqual(error[:2], (9, 11))

    def test_a_cycle_a_condition_that_nobody_promises_and_a_repeated_name(self) -> None:
        def entry(name: str, given: str) -> str:
            return f"  {name}: {{from: a, to: b, body: always arrived, given: [{given}]}}\n"

        [cycle] = self.errors(entry("p", "q") + entry("q", "r") + entry("r", "p"))
        self.assertIn("p is given q is given r is given p", cycle[2])
        self.assertIn("p is given p;", self.errors(entry("p", "p"))[0][2])
        [dangling] = self.errors(entry("power", "powr"))
        self.assertEqual(dangling[:2], (4, entry("power", "powr").index("powr") + 1))
        self.assertIn("nobody promises 'powr'; did you mean 'power'?", dangling[2])
        self.assertIn((5, 3), [error[:2] for error in self.errors(entry("p", "q") * 2)])

    def test_warnings(self) -> None:
        def warnings(top: str) -> list[str]:
            return ask("check", self.write(self.RAILWAY + f"""\
  base: {{from: a, to: b, body: always connected, assessment: 0.9}}
  middle: {{from: b, to: c, body: always connected, given: base}}
  top: {{from: c, to: d, body: always connected, given: middle, {top}}}
"""))["warnings"]

        self.assertEqual(warnings("assessment: 0.9, taken: true"), [])
        [untaken] = warnings("assessment: 0.9")
        self.assertIn("nobody takes promise 'top'", untaken)
        [optimistic] = warnings("assessment: 0.95, prevents: overlap")
        self.assertIn("above its condition 'base' at 0.9", optimistic)


if __name__ == "__main__":
    unittest.main()
