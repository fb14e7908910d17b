"""`--realtime`. A busy machine can only make a mission later, so nothing here bounds a time from above."""
import fcntl
import os
import pty
import re
import signal
import struct
import subprocess
import termios
import time
import unittest
from pathlib import Path

from program import PATIENCE_S, PROGRAM, ROOT, THREE_TRAINS, ProgramTest, ask, call, output, parse, settings

SHARED_CELL = "scenarios/shared-cell.yaml"
OVERSHOOT = "scenarios/hazards/overshoot.yaml"
# No processor keeps up with this.
HOPELESS = ["--realtime", "1e6", "--late-after", "0.5"]


def interrupted(*arguments, once):
    """The status and output of a command that gets Ctrl-C as soon as `once(process)` returns."""
    with subprocess.Popen([PROGRAM, *map(str, arguments)], cwd=ROOT, stdout=subprocess.PIPE,
                          encoding="utf-8") as process:
        try:
            once(process)
            process.send_signal(signal.SIGINT)
            text = process.communicate(timeout=PATIENCE_S)[0]
        finally:
            process.kill()
    return process.returncode, text


def has_begun(process):
    process.stdout.readline()


def has_grown(log):
    def wait(process):
        while process.poll() is None and not (log.exists() and log.stat().st_size > 100_000):
            time.sleep(0.02)
    return wait


def on_terminal(*arguments, rows=24, kind="xterm"):
    """All that a command writes to a terminal."""
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("HHHH", rows, 100, 0, 0))
    with subprocess.Popen([PROGRAM, *map(str, arguments)], cwd=ROOT, stdout=theirs, stderr=theirs,
                          env={**os.environ, "TERM": kind}):
        os.close(theirs)
        written = b""
        try:
            while part := os.read(ours, 65536):
                written += part
        except OSError:  # How Linux says that the other end is closed.
            pass
    os.close(ours)
    return written.decode().replace("\r\n", "\n")


def drawings(written):
    return [each.splitlines() for each in re.findall(r"\x1b\[\?7l(.*?)\x1b\[\?7h", written, re.DOTALL)]


def left_on_screen(written):
    screen = ""
    for text, up in re.findall(r"(.*?)(?:\r\x1b\[(\d+)A\x1b\[J|\Z)", written, re.DOTALL):
        lines = (screen + re.sub(r"\x1b\[\?7[lh]", "", text)).splitlines(keepends=True)
        screen = "".join(lines[:len(lines) - int(up or 0)])
    return screen


class Paced(ProgramTest):
    def log(self, name="mission.hwlog") -> Path:
        return self.write("").with_name(name)

    def test_it_takes_its_time_and_writes_the_log_of_the_unpaced_run(self):
        cases = [([THREE_TRAINS], 1000), ([THREE_TRAINS, "--engine", "direct"], 1000), ([SHARED_CELL], 200)]
        for words, factor in cases:
            with self.subTest(words):
                logs = self.log(), self.log()
                began = time.monotonic()
                paced = ask("run", *words, "--realtime", factor, "--log", logs[0])
                took = time.monotonic() - began
                realtime = paced.pop("realtime")
                self.assertTrue(0.6 <= realtime["wall_s"] <= took)
                late = realtime["lateness_ms"]
                self.assertTrue(0 < late["median"] <= late["p99"] <= late["worst"])
                self.assertIsNone(realtime["stopped_by"])
                self.assertEqual(paced, ask("run", *words, "--log", logs[1]))
                self.assertTrue(logs[0].read_bytes() == logs[1].read_bytes())

    def test_a_replay_and_a_what_if_are_paced_too(self):
        log = self.log()
        ask("run", THREE_TRAINS, "--log", log)
        for change in [], settings(radio="perfect"):
            paced = ask("replay", log, *change, "--realtime", 1000)
            self.assertGreaterEqual(paced.pop("realtime")["wall_s"], 0.6)
            self.assertEqual(paced, ask("replay", log, *change))

    def test_each_policy_for_running_late(self):
        whole = ask("run", THREE_TRAINS)["digest"]
        for policy in "catch-up", "slip":
            result = ask("run", THREE_TRAINS, *HOPELESS, "--when-late", policy)
            self.assertEqual(result["digest"], whole)
            self.assertGreater(result["realtime"]["too_late"], 0)
            self.assertEqual(result["realtime"]["slipped_s"] > 0, policy == "slip")
        log = self.log()
        done = call("run", THREE_TRAINS, *HOPELESS, "--when-late", "fail", "--log", log, "--json")
        result = parse(done.stdout)
        self.assertEqual((done.returncode, result["end"], result["realtime"]["stopped_by"]),
                         (1, "interrupted", "lateness"))
        self.assertEqual(ask("replay", log)["digest"], result["digest"])
        self.assertIn("1 was more than 0.5 ms late, which ended the mission",
                      call("run", THREE_TRAINS, *HOPELESS, "--when-late", "fail").stdout)

    def test_ctrl_c_leaves_a_whole_log_that_replays_to_the_same_end(self):
        for file, factor in (THREE_TRAINS, 20), (SHARED_CELL, 4), ("scenarios/schaber/promises.yaml", 15):
            with self.subTest(file):
                log = self.log()
                status, text = interrupted("run", file, "--realtime", factor, "--log", log, "--json",
                                           once=has_grown(log))
                result = parse(text)
                self.assertEqual((status, result["end"], result.pop("realtime")["stopped_by"]),
                                 (3, "interrupted", "signal"))
                again = ask("replay", log)
                self.assertEqual((again["divergence"], again["cut_short"]), (None, False))
                for key in "digest", "end", "duration_s", "trains":
                    self.assertEqual(again[key], result[key])
                self.assertIsNone(ask("replay", log, "--rbc")["divergence"])
                self.assertIn("The rest of the mission is untested.", output("replay", log))
                self.assertEqual(call("export", log, "--kind", "state").stderr, "")

    def test_a_what_if_ends_where_its_log_was_interrupted(self):
        log, changed = self.log(), self.log()
        interrupted("run", THREE_TRAINS, "--realtime", 20, "--log", log, once=has_grown(log))
        result = ask("replay", log, *settings(radio="perfect"), "--log", changed)
        self.assertEqual(result["end"], "interrupted")
        self.assertTrue(0 <= result["duration_s"] - result["before"]["duration_s"] <= 0.1)
        self.assertEqual(ask("replay", changed)["digest"], result["digest"])

    def test_an_interrupted_replay_neither_diverges_nor_claims_the_rest(self):
        log = self.log()
        ask("run", THREE_TRAINS, "--log", log)
        status, text = interrupted("replay", log, "--realtime", 1, once=has_begun)
        self.assertEqual(status, 3)
        self.assertRegex(text, r"agrees with the log in the first \d+ records?. The rest was not compared.")

    def test_bad_flags(self):
        log = self.log()
        ask("run", OVERSHOOT, "--log", log)
        for words, message in [
                *[(["run", OVERSHOOT, "--realtime", bad], "above 0") for bad in ("0", "nan", "2x", "1e7")],
                (["run", OVERSHOOT, "--when-late", "slip"], "add --realtime FACTOR"),
                (["run", OVERSHOOT, "--realtime", 1, "--when-late", "catchup"], "catch-up"),
                (["run", OVERSHOOT, "--realtime", 1, "--late-after", "5ms"], "a bare number of ms"),
                (["replay", self.write("time,lat,lon\n", "a.csv"), "--realtime", 1], "no log of one"),
                (["replay", log, "--rbc", "--realtime", 1], "plays no mission")]:
            with self.subTest(words):
                done = call(*words)
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn(message, done.stderr)


class OnATerminal(ProgramTest):
    def test_the_board_shows_the_truth_and_leaves_the_usual_output(self):
        written = on_terminal("run", OVERSHOOT, "--realtime", 400)
        usual, _ = left_on_screen(written).split("\nAt 400 times real time")
        self.assertEqual(usual, output("run", OVERSHOOT))
        log = self.write("").with_name("mission.hwlog")
        ask("run", OVERSHOOT, "--log", log)
        states = [parse(line) for line in output("export", log, "--kind", "state", "--format", "jsonl")
                  .splitlines()]
        # At first the train has not entered.
        shown = [lines for lines in drawings(written) if len(lines) > 2]
        for clock, heading, row in shown:
            self.assertEqual(heading.split()[:4], ["train", "mode", "front", "speed"])
            name, _, _, front, _, speed = row.split()[:6]
            # The clock is rounded, and runs on between two cycles.
            close = [state for state in states if -0.01 < float(clock.split()[0]) - state["time_s"] < 0.11]
            self.assertEqual(name, "careless")
            self.assertIn((front, speed), [(f"{one['position_m']:.1f}", f"{3.6 * one['true_speed_mps']:.1f}")
                                           for one in close])
        self.assertTrue(shown)

    def test_it_counts_the_trains_that_do_not_fit(self):
        first = drawings(on_terminal("run", SHARED_CELL, "--realtime", 1000, rows=10))[0]
        self.assertEqual((len(first), first[-1]), (9, "and 6 more"))

    def test_there_is_none_where_it_would_be_in_the_way(self):
        words = ["run", OVERSHOOT, "--realtime", 4000]
        self.assertNotIn("\x1b[J", on_terminal(*words, "-v") + on_terminal(*words, kind="dumb"))
        self.assertEqual(call(*words).stderr, "")


if __name__ == "__main__":
    unittest.main()
