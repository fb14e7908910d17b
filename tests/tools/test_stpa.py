"""`headway stpa`: its figures against closed forms, its checks, and the how-to."""
import csv
import math
import re
import shlex
import subprocess
import unittest
from pathlib import Path
from typing import Any

from program import LOST_MESSAGES, PATIENCE_S, PROGRAM, ROOT, ProgramTest, ask, call, output, parse

# With no allowance, a train that leaves late arrives so much later.
LINE = """\
line: {length: 2 km, speed_limit: 72 km/h, stops: {Halt: 1 km}}
trains: [{name: A, type: regional, calls: [{at: Halt, dwell: 20 s}]}]
dispatcher: true
service: {allowance: 0 %}
train_types: {regional: {preset: regional, true_brakes: {strength: 1, build_up_factor: 1}}}
"""

ANALYSIS = """\
scenario: line.yaml
runs: 200
losses:
  L-1: {text: Late, delay_over: 90 s}
hazards:
  H-1: {text: Stands, losses: [L-1]}
elements: {driver: {text: Driver}, train: {text: Train}}
control_actions:
  go: {text: Go, from: driver, to: train, not_unsafe: {provided: x, not_provided: x, wrong_duration: x}}
unsafe_control_actions:
  UCA-1: {text: Lingers, action: go, guide_words: wrong_timing, hazards: H-1, when: speed = 0 m/s for 50 s}
constraints:
  C-1: {text: Leave, prevents: UCA-1}
mechanisms:
  lingers:
    text: Stays too long
    errors: {who: driver, action: stop, error: too_long, at: 0 s, by: {uniform: [60 s, 180 s]}}
loss_scenarios:
  LS-1: {text: Daydream, uca: UCA-1, mechanism: lingers, probability: 0.01, basis: Assumed}
  LS-2: {text: "=Chat()", uca: UCA-1, mechanism: lingers, probability: 0.03, basis: Assumed, tags: FMECA}
  LS-3: {text: Asleep, uca: UCA-1, not_simulated: No such model}
"""
HARMLESS = ("loss_scenarios.LS-4={text: x, action: go, hazards: H-1, probability: 0.5, basis: x,"
            " faults: {component: radio, at: 30 s, for: 1 s}}")


def by_id(result: dict[str, Any]) -> dict[str, Any]:
    return {one["id"]: one for one in result["loss_scenarios"]}


class WithAnalysis(ProgramTest):
    def analysis(self, text: str = ANALYSIS) -> Path:
        file = self.write(text, "stpa.yaml")
        file.with_name("line.yaml").write_text(LINE, encoding="utf-8")
        return file


class Figures(WithAnalysis):
    def test_delays_and_losses_against_the_law_of_the_error(self) -> None:
        result = ask("stpa", self.analysis(), "--strict")
        first, second, third = result["loss_scenarios"]
        error = 2 / math.sqrt(12 * 200)
        self.assertAlmostEqual(first["delay_min"], 2, delta=3.5 * error)
        self.assertAlmostEqual(first["added"]["high"] - first["added"]["estimate"], 1.97 * error, delta=0.01)
        self.assertAlmostEqual(first["estimate"], 0.75, delta=3.5 * math.sqrt(0.75 * 0.25 / 200))
        self.assertEqual([first[key] for key in ["uca_hits", "uca_hits_without", "hits_without"]],
                         [200, 0, 0])
        self.assertAlmostEqual(second["risk"]["estimate"], 0.03 * first["added"]["estimate"])
        self.assertAlmostEqual(result["total"]["estimate"], 0.04 * first["added"]["estimate"])
        self.assertAlmostEqual(sum(result["total"]["by_run"]) / 200, result["total"]["estimate"])
        self.assertEqual((first["rank"], second["rank"], first["same_as"]), (2, 1, ["LS-2"]))
        for key in ["scenario", "rank", "estimate", "delay_min", "uca_hits", "risk"]:
            self.assertIsNone(third[key], key)

    def test_severity_against_the_exact_chance_of_lost_messages(self) -> None:
        def three_in_a_row(loss: float) -> float:
            runs = [1.0, 0.0, 0.0]
            for _ in range(20):
                runs = [sum(runs) * (1 - loss), runs[0] * loss, runs[1] * loss]
            return 1 - sum(runs)

        text = ANALYSIS[:ANALYSIS.index("mechanisms:")].replace(
            "delay_over: 90 s", "monitors: radio_timeout, severity: 10") + f"""\
loss_scenarios:
  LS-1: {{text: x, action: go, hazards: H-1, probability: 0.5, basis: x, scenario: {ROOT / LOST_MESSAGES},
         set: {{horizon: 103 s, contact_time_s: 17.5}}, inject: {{loss: 0.3}}, without: {{loss: 0.2}}}}
"""
        [one] = ask("stpa", self.analysis(text), "--runs", 3000)["loss_scenarios"]
        self.assertAlmostEqual(one["estimate"], three_in_a_row(0.3), delta=3.5 * math.sqrt(0.25 / 3000))
        self.assertAlmostEqual(one["risk"]["estimate"], 5 * (three_in_a_row(0.3) - three_in_a_row(0.2)),
                               delta=5 * 3.5 * math.sqrt(0.2 * 0.8 / 3000))
        self.assertGreater(one["risk"]["low"], 0.8 * one["risk"]["estimate"])
        self.assertIsNone(one["delay_min"])

    def test_threads_and_other_loss_scenarios_change_no_figure(self) -> None:
        file = self.analysis()
        alone = by_id(ask("stpa", file, "--runs", 30, "--jobs", 1, "--only", "LS-2"))
        among = by_id(ask("stpa", file, "--runs", 30, "--jobs", 3, "--set", HARMLESS))
        self.assertEqual(alone["LS-2"]["risk"], among["LS-2"]["risk"])
        self.assertIsNone(alone["LS-1"]["risk"])

    def test_a_train_that_never_arrives_is_a_loss_with_no_upper_end(self) -> None:
        result = ask("stpa", self.analysis(), "--runs", 3, "--set",
                     "mechanisms.lingers.faults={component: traction, at: 10 s}")
        one = by_id(result)["LS-1"]
        self.assertEqual((one["estimate"], one["not_arrived_runs"], one["risk"]["high"]), (1, 3, None))
        self.assertIsNone(result["total"]["high"])

    def test_the_witness_repeats_and_has_its_log_page_and_tables(self) -> None:
        file = self.analysis()
        result = ask("stpa", file, "--runs", 5, "--keep-logs", file.parent / "kept", "--csv", file.parent,
                     "-o", file.with_suffix(".html"))
        witness = by_id(result)["LS-2"]["witness"]
        self.assertEqual([line["kind"] for line in witness["story"]], ["error", "uca", "delay"])
        again = ask(*shlex.split(witness["command"])[1:])
        self.assertEqual(again["promises"]["not-UCA-1"]["broken"], 1)
        self.assertEqual(again["digest"], ask("replay", witness["log"])["digest"])
        self.assertTrue((file.parent / witness["page"]).is_file())
        with open(file.with_name("loss_scenarios.csv"), encoding="utf-8", newline="") as table:
            rows = list(csv.DictReader(table))
        self.assertEqual(float(rows[1]["risk_estimate"]), by_id(result)["LS-2"]["risk"]["estimate"])
        self.assertEqual((rows[1]["text"], rows[2]["risk_estimate"]), ("'=Chat()", ""))


class Checks(WithAnalysis):
    def gaps(self, *changes: str, text: str = ANALYSIS) -> list[tuple[str, str]]:
        words = [word for change in changes for word in ("--set", change)]
        done = call("stpa", self.analysis(text), "--runs", 3, "--strict", "--json", *words)
        found = [(gap["kind"], gap["id"]) for gap in parse(done.stdout)["gaps"]]
        self.assertEqual(done.returncode, 1 if found else 0, done.stderr)
        return found

    def test_each_kind_of_gap(self) -> None:
        self.assertEqual(self.gaps(), [])
        self.assertEqual(self.gaps(text=ANALYSIS.replace("provided: x, not", "not")), [("guide_word", "go")])
        self.assertEqual(self.gaps("constraints={}", "causal_factors.CF={text: x}"),
                         [("link", "UCA-1"), ("link", "CF")])
        for when in ["speed > 99 m/s", "speed > 1 m/s"]:
            self.assertEqual(self.gaps(f"unsafe_control_actions.UCA-1.when={when}"),
                             [("monitor", "LS-1"), ("monitor", "LS-2")])
        self.assertIn(("baseline", "LS-1"), self.gaps("set={horizon: 100 s}"))
        self.assertEqual(self.gaps(HARMLESS), [("effect", "LS-4")])
        self.assertEqual(self.gaps(HARMLESS, "loss_scenarios.LS-4.no_effect=Too short"), [])
        self.assertEqual(self.gaps("loss_scenarios.LS-1.no_effect=Surely"), [("effect", "LS-1")])

    def test_no_delay_seen_is_no_bound(self) -> None:
        one = by_id(ask("stpa", self.analysis(), "--runs", 3, "--set", HARMLESS))["LS-4"]
        self.assertEqual((one["risk"]["estimate"], one["risk"]["high"]), (0, None))

    def test_an_error_has_its_line_its_column_and_the_nearest_name(self) -> None:
        for old, marked, words in [
            ("losses: [L-1]", "losses: [^L-2]", "did you mean 'L-1'?"),
            ("action: go,", "action: ^goo,", "did you mean 'go'?"),
            ("words: wrong_timing", "words: ^wrong_time", "did you mean 'wrong_timing'?"),
            ("Asleep, uca: UCA-1", "Asleep, uca: ^UCA1", "did you mean 'UCA-1'?"),
            ("when: speed", "when: ^spead", "did you mean 'speed'?"),
            ("for 50 s", "for ^50 m", "needs a time"),
            ("when: speed", "when: ^always speed", "'when' needs a condition"),
            ("  LS-3:", "  ^LS-1:", "is repeated"),
            ("  C-1:", "  ^H-1:", "is repeated"),
            ("  LS-3: {text: Asleep, uca: UCA-1, not_simulated: No such model}",
             "  LS-3: ^{text: Asleep, uca: UCA-1}", "'not_simulated'"),
            ("  LS-1: {text: Daydream, uca: UCA-1, mechanism: lingers, probability: 0.01, basis: Assumed}",
             "  LS-1: ^{text: Daydream, uca: UCA-1, mechanism: lingers}", "'probability' is missing"),
            ("  lingers:\n", "  lingers:\n    faults: [^{component: breaks, at: 0 s}]\n", "mean 'brakes'?"),
            ("  UCA-1: {", "  ^UCA-1: {trains: Z, ", "unknown train 'Z'"),
            ("delay_over: 90 s", "^monitors: overlapp", "did you mean 'overlap'?"),
        ]:
            with self.subTest(marked):
                text = ANALYSIS.replace(old, marked)
                before = text[:text.index("^")].split("\n")
                done = call("stpa", self.analysis(text.replace("^", "")), "--check")
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertRegex(done.stderr, f"stpa.yaml:{len(before)}:{len(before[-1]) + 1}: .*"
                                 + re.escape(words))

    def test_what_is_refused_leaves_the_files_alone(self) -> None:
        file = self.analysis()
        for words, expected in [
            ([file, "--start-from", file.with_name("line.yaml")], "there already"),
            ([file.with_name("line.yaml")], "this is a scenario"),
            ([file, "--only", "LS-3"], "is not simulated"),
            ([file, "--only", "LS-9"], "unknown loss scenario"),
            ([file, "--runs", 1], "--runs"),
            ([file, "-o", file], "stpa.yaml"),
            ([file, "--set", "set.service=false"], "measures no delay"),
            ([file, "--set", "mechanisms.lingers.inject={trains.A.name: Z}"], "cannot be compared"),
        ]:
            done = call("stpa", *words)
            self.assertEqual(done.returncode, 2, words)
            self.assertIn(expected, done.stderr)
        self.assertEqual(file.read_text(encoding="utf-8"), ANALYSIS)


class Beginning(ProgramTest):
    def test_a_new_analysis_has_what_passes_between_the_actors(self) -> None:
        for scenario, present, absent in [("joining", "on_sight_route", "throw_point"),
                                          ("three-trains", "throw_point", "on_sight_route")]:
            file = self.write("").with_name("new.yaml")
            output("stpa", file, "--start-from", f"scenarios/{scenario}.yaml")
            result = ask("stpa", file, "--check")
            actions = [action["id"] for action in result["control_actions"]]
            self.assertTrue("movement_authority" in actions and present in actions and absent not in actions)
            self.assertEqual(sum(gap["kind"] == "guide_word" for gap in result["gaps"]), 4 * len(actions))
        examples = re.sub(r"((?:#  .*\n)+)(\w+): \{\}\n", lambda found: f"{found[2]}:\n"
                          + re.sub(r"(?m)^#", "", found[1]), file.read_text(encoding="utf-8"))
        file.write_text(examples, encoding="utf-8")
        self.assertGreater(ask("stpa", file, "--runs", 2)["loss_scenarios"][0]["uca_hits"], 0)

    def test_the_how_to_gives_what_it_says(self) -> None:
        page = (ROOT / "docs/stpa-how-to.md").read_text(encoding="utf-8")
        line, analysis = re.findall(r"```yaml\n(.*?)```", page, re.DOTALL)
        folder = self.write(line, "line.yaml").parent
        (folder / "braking.yaml").write_text(analysis, encoding="utf-8")
        for command in re.findall(r"(?m)^headway (.*)", page):
            done = subprocess.run([PROGRAM, *shlex.split(command)], cwd=folder, capture_output=True,
                                  text=True, timeout=PATIENCE_S, check=False)
            self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        found = by_id(ask("stpa", folder / "braking.yaml", "--runs", 30))
        self.assertEqual([found[name]["rank"] for name in ["LS-1", "LS-2", "LS-3"]], [2, 1, None])
        self.assertEqual((found["LS-1"]["uca_hits"], found["LS-1"]["uca_hits_without"]), (30, 0))
        change = re.findall(r"`--set (\S+)`", page)[-1]
        changed = by_id(ask("stpa", folder / "braking.yaml", "--runs", 30, "--set", change))
        self.assertEqual(changed["LS-1"]["rank"], 1)


if __name__ == "__main__":
    unittest.main()
