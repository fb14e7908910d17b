"""Help, bad input and exit codes."""
import os
import shlex
import subprocess
import unittest

from program import (BRAKING_CURVES, PATIENCE_S, PROGRAM, ROOT, THREE_TRAINS, ProgramTest, ask, call, output,
                     parse)

COMMANDS: dict[str, list[str]] = {
    "run": [], "estimate": ["--runs", "2"], "curves": ["--speed", "80"], "check": [], "capacity": []}

THREE_ERRORS = """\
line: {length: 5 km, speed_limit: 100}
trains:
  - {name: A, type: regionl}
horizont: 60 s
"""


class Help(ProgramTest):
    def test_each_command_has_an_example_that_works(self) -> None:
        folder = self.write("").parent
        (folder / "scenarios").symlink_to(ROOT / "scenarios")
        # In this order, each finds the files of those before it.
        for command in [*COMMANDS, "replay", "export", "report"]:
            with self.subTest(command):
                example = shlex.split(output(command, "--help").split("Example:")[1])
                self.assertEqual(example[:2], ["headway", command])
                if "--runs" in example:
                    example[example.index("--runs") + 1] = "2"
                done = subprocess.run([PROGRAM, *example[1:]], cwd=folder, capture_output=True, text=True,
                                      timeout=PATIENCE_S)
                self.assertEqual(done.returncode, 0, done.stderr)
                self.assertTrue(done.stdout)

    def test_the_program_lists_its_commands(self) -> None:
        for command in COMMANDS:
            self.assertIn(f"\n  {command} ", output("--help"))

    def test_the_version_is_that_of_the_results(self) -> None:
        self.assertEqual(output("--version"), f"headway {ask('check', THREE_TRAINS)['version']}\n")


class BadUsage(ProgramTest):
    def refused(self, arguments: list[str], expected: str) -> None:
        with self.subTest(arguments):
            done = call(*arguments)
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertIn(expected, done.stderr)
            done = call(*arguments, "--json")
            self.assertEqual(done.returncode, 2)
            self.assertTrue(parse(done.stdout)["errors"])

    def test_bad_numbers(self) -> None:
        for command, flag, values in [
            ("estimate", "--runs", ["0", "-5", "1.5", "many", "10x", "1e30", "nan", "0x10", ""]),
            ("estimate", "--jobs", ["0", "-1", "100000"]),
            ("estimate", "--budget", ["0", "-1", "inf", "5 min"]),
            ("run", "--seed", ["-1", "18446744073709551616"]),
            ("run", "--run", ["-1", "2.5"]),
            ("curves", "--speed", ["nan", "inf", "0", "-80", "1001", "80km/h"]),
        ]:
            for value in values:
                self.refused([command, THREE_TRAINS, flag, value], flag)

    def test_a_wrong_name_gets_the_nearest(self) -> None:
        self.refused(["estimate", THREE_TRAINS, "--hazard", "overshot"], "'overshoot'")
        self.refused(["run", THREE_TRAINS, "--engine", "drect"], "'direct'")
        self.refused(["estimate", THREE_TRAINS, "--rnus", "5"], "'--runs'")
        self.refused(["curves", BRAKING_CURVES, "--sped=80"], "'--speed'")
        self.refused(["estimat", THREE_TRAINS], "'estimate'")
        self.refused(["run", THREE_TRAINS, "--set", "margin=none"], "'margins'")
        self.refused(["curves", BRAKING_CURVES, "--speed", "80", "--train", "nobody"], "nobody")

    def test_missing_and_surplus_arguments(self) -> None:
        self.refused([], "command")
        self.refused(["run"], "SCENARIO")
        self.refused(["curves", BRAKING_CURVES], "--speed")
        self.refused(["check", THREE_TRAINS, BRAKING_CURVES], BRAKING_CURVES)
        self.refused(["run", THREE_TRAINS, "--seed", "1", "--seed", "2"], "--seed")
        self.refused(["estimate", THREE_TRAINS, "--runs", "1", "--runs", "2"], "--runs")
        self.refused(["check", THREE_TRAINS, "--set", "margins"], "NAME=VALUE")

    def test_a_missing_file(self) -> None:
        for command, flags in COMMANDS.items():
            self.refused([command, "no-such-file.yaml", *flags], "no-such-file.yaml")

    def test_a_speed_beyond_the_lambda_model(self) -> None:
        self.refused(["curves", BRAKING_CURVES, "--speed", "201"], "200")

    def test_flags_may_come_before_the_scenario(self) -> None:
        result = ask("estimate", "--set", "margins=none", "--hazard", "overlap", "--runs=1e1",
                     "--seed", "010", THREE_TRAINS)
        self.assertEqual((result["settings"], result["runs"], result["seed"]), (["margins=none"], 10, 10))
        self.assertEqual(ask("check", "--set", "margins=none", THREE_TRAINS)["file"], THREE_TRAINS)


class Check(ProgramTest):
    def test_a_valid_scenario(self) -> None:
        result = ask("check", THREE_TRAINS)
        self.assertEqual((result["errors"], result["trains"], result["points"]), ([], 3, 2))
        self.assertIn("valid", output("check", THREE_TRAINS))

    def test_all_errors_come_at_once(self) -> None:
        file = self.write(THREE_ERRORS)
        done = call("check", file, "--json")
        errors = parse(done.stdout)["errors"]
        self.assertEqual(done.returncode, 2)
        self.assertEqual(sorted((error["file"], error["line"]) for error in errors),
                         [(str(file), line) for line in (1, 3, 4)])
        self.assertEqual(done.stderr.splitlines(),
                         [f"{file}:{error['line']}: {error['message']}" for error in errors])


class UsersText(ProgramTest):
    def test_control_characters_do_not_reach_the_terminal(self) -> None:
        for arguments in (["run", "\x1b[2J.yaml"], ["run", THREE_TRAINS, "--set", "\x1b[2J=1"],
                          ["run", THREE_TRAINS, "--engine", "\x1b[2J"]):
            done = call(*arguments)
            self.assertEqual(done.returncode, 2)
            self.assertNotIn("\x1b", done.stderr)
            self.assertIn("\\x1b[2J", done.stderr)

    def test_a_name_is_no_format_string(self) -> None:
        name = "Zürich {} %s %n"
        file = self.write(f"line: {{length: 1 km, speed_limit: 80 km/h}}\n"
                          f"trains: [{{name: '{name}', type: regional}}]")
        done = call("run", file, "-v")
        self.assertIn(name, done.stdout)
        self.assertIn(name, done.stderr)
        self.assertEqual(ask("run", file)["trains"][0]["id"], name)


class FailedWrites(ProgramTest):
    def exits_with_3(self, stdout: int) -> None:
        self.addCleanup(os.close, stdout)
        plain = [[command, THREE_TRAINS, *flags] for command, flags in COMMANDS.items()]
        for arguments in [["--help"]] + plain + [each + ["--json"] for each in plain]:
            with self.subTest(arguments):
                done = subprocess.run([PROGRAM, *arguments], cwd=ROOT, stdout=stdout, stderr=subprocess.PIPE,
                                      text=True, timeout=PATIENCE_S, check=False)
                self.assertEqual(done.returncode, 3)
                self.assertIn("cannot write to standard output", done.stderr)

    def test_a_full_disk(self) -> None:
        self.exits_with_3(os.open("/dev/full", os.O_WRONLY))

    def test_a_closed_pipe(self) -> None:
        reader, writer = os.pipe()
        os.close(reader)
        self.exits_with_3(writer)


if __name__ == "__main__":
    unittest.main(verbosity=2)
