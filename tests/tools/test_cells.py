"""Cells that share their capacity, in every command. tests/cells has the calculations by hand."""
import csv
import io
import os
import signal
import subprocess
import unittest
from pathlib import Path

from campaigns import CampaignTest, wait_until
from program import PATIENCE_S, PROGRAM, ROOT, ask, call, output, parse, settings

SHARED = "scenarios/shared-cell.yaml"
# About half of its missions have an old authority.
BRIEF = [SHARED, *settings(trains=4, horizon="40 s", bandwidth="1.6 kbit/s", background="1 kbit/s")]
# Its missions take hours, in little memory.
ENDLESS = [SHARED, "--set", "horizon=1e9 s", "--set", "trains.T1.depart=never", "--set", "cycle=1 ms"]


def mission_of(result):
    return {key: result[key] for key in ("digest", "hazards", "trains", "cells")}


def children(pid):
    return [int(word) for word in subprocess.run(["pgrep", "-P", str(pid)], capture_output=True, text=True,
                                                 check=False).stdout.split()]


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()[0] != "Z"
    except OSError:
        return False


def host_and_mission(process):
    found = []

    def look():
        assert process.poll() is None
        found[:] = [(host, mission) for host in children(process.pid) for mission in children(host)]
        return found
    wait_until(look)
    return found[0]


class OneMission(CampaignTest):
    def test_a_log_shows_the_delay_that_the_manual_predicts(self):
        log = self.folder / "a.hwlog"
        result = ask("run", SHARED, *settings(trains=10, radio="perfect", horizon="8 s"), "--log", log)
        rows = csv.DictReader(io.StringIO(output("export", log, "--kind", "radio")))
        arrivals = [float(row["time_s"]) for row in rows
                    if (row["direction"], row["fate"]) == ("downlink", "received")]
        self.assertEqual(len(arrivals), 10)
        for time in arrivals:
            self.assertAlmostEqual(time, 5 + 0.5 + 10 * 0.21, 5)
        load = {key: round(value, 4) if isinstance(value, float) else value
                for key, value in result["cells"][1].items()}
        self.assertEqual(load, {"id": "town", "way": "downlink", "bandwidth_bit_per_s": 4800, "carried": 10,
                                "dropped": 0, "busy_share": 0.1667, "mean_on_air_s": 1.3333,
                                "longest_on_air_s": 1.3333})

    def test_replay_and_what_ifs_give_the_missions_that_run_gives(self):
        shared, free = self.folder / "shared.hwlog", self.folder / "free.hwlog"
        unlimited = settings(bandwidth="unlimited")
        with_limit = mission_of(ask("run", *BRIEF, "--log", shared))
        without = mission_of(ask("run", *BRIEF, *unlimited, "--engine", "direct", "--log", free))
        self.assertNotEqual(with_limit["digest"], without["digest"])
        self.assertEqual(mission_of(ask("replay", shared)), with_limit)
        self.assertEqual(mission_of(ask("replay", shared, *unlimited)), without)
        # Here SimGrid has already played the original, in the same process.
        self.assertEqual(mission_of(ask("replay", free, *settings(bandwidth="1.6 kbit/s"))), with_limit)
        for alone in (["--rbc"], ["--onboard", "T2"]):
            self.assertIsNone(ask("replay", shared, *alone)["divergence"])
        output("report", shared, "-o", self.folder / "page.html")

    def test_what_cannot_share_is_refused_with_the_reason(self):
        log = self.folder / "free.hwlog"
        output("run", *BRIEF, *settings(bandwidth="unlimited"), "--log", log)
        rare = ["--rare", "--hazard", "overshoot", "--keep-logs", self.folder / "witnesses"]
        for arguments, words in (
                (["run", SHARED, "--engine", "direct"], "leave out --engine direct"),
                (["replay", log, "--engine", "direct", *settings(bandwidth="1 kbit/s")], "--engine direct"),
                (["estimate", SHARED, *rare], "--rare needs copies"),
                (["sweep", SHARED, "--vary", "bandwidth=unlimited,1 kbit/s", *rare[:3]], "--rare needs")):
            with self.subTest(arguments):
                done = call(*arguments)
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertRegex(done.stderr, f"shared-cell.yaml: 'cell_capacity'.*{words}")
        self.assertEqual(list(self.folder.iterdir()), [log])

    def test_overload_is_told(self):
        full = [*BRIEF, "--set", "cell_capacity.queue=3"]
        for command in (["run"], ["estimate", "--runs", 3],
                        ["sweep", "--vary", "radio=perfect,gsm-r", "--runs", 2]):
            self.assertIn("OVERLOADED", output(*command, *full))
            self.assertNotIn("OVERLOADED", output(*command, *BRIEF))
        self.assertEqual(ask("estimate", *full, "--runs", 3)["overloaded"]["count"], 3)


class ManyMissions(CampaignTest):
    def test_each_run_of_a_batch_is_that_run_alone_and_its_log_is_kept(self):
        batch = ask("estimate", *BRIEF, "--runs", 10, "--jobs", 3, "--keep-logs", self.folder, "--keep", 2)
        alone = [ask("run", *BRIEF, "--run", run) for run in range(10)]
        hits = [run for run in range(10) if alone[run]["hazards"]["old_authority"] > 0]
        self.assertTrue(2 <= len(hits) < 10, hits)
        self.assertEqual(batch["hazards"]["old_authority"]["first_runs"], hits)
        self.assertLessEqual(set(hits[:2]), {log["run"] for log in batch["logs"]})
        for log in batch["logs"]:
            self.assertEqual(ask("replay", log["file"])["digest"], alone[log["run"]]["digest"])

    def test_a_comparison_meets_the_same_runs_with_and_without_a_limit(self):
        points = ask("sweep", *BRIEF, "--versus", "bandwidth=unlimited", "--runs", 10)["points"]
        hits = [point["hazards"]["old_authority"]["hits"] for point in points]
        self.assertEqual(hits[0], ask("estimate", *BRIEF, "--runs", 10)["hazards"]["old_authority"]["hits"])
        self.assertLess(hits[1], hits[0])


class Processes(CampaignTest):
    def test_a_process_that_dies_is_a_failed_run_and_the_next_run_gets_a_new_one(self):
        process = self.start("estimate", *ENDLESS, "--runs", 2, "--jobs", 1, "--json")
        host, mission = host_and_mission(process)
        os.kill(host, signal.SIGKILL)
        wait_until(lambda: not is_alive(mission))
        os.kill(host_and_mission(process)[1], signal.SIGKILL)
        stdout, _ = process.communicate(timeout=PATIENCE_S)
        result = parse(stdout)
        self.assertEqual((process.returncode, result["failed"]["count"]), (3, 2))
        self.assertIn("died of signal 9", result["failed"]["first_error"])
        self.assertEqual(result["hazards"]["overlap"]["high"], 1)

    def test_no_process_outlives_the_command(self):
        for command, stop in (("run", signal.SIGINT), ("run", signal.SIGKILL), ("estimate", signal.SIGKILL)):
            process = self.start(command, *ENDLESS, *(["--jobs", 1] if command == "estimate" else []))
            host, mission = host_and_mission(process)
            process.send_signal(stop)
            process.communicate(timeout=PATIENCE_S)
            wait_until(lambda: not is_alive(host) and not is_alive(mission))

    def test_ctrl_c_reaches_all_processes_and_fails_no_run(self):
        arguments = ["estimate", *BRIEF, "--set", "cycle=2 ms", "--jobs", "2", "--json"]
        with subprocess.Popen([PROGRAM, *arguments, "--runs", "1e6", "--checkpoint", self.file], cwd=ROOT,
                              text=True, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                              start_new_session=True) as process:
            self.addCleanup(process.kill)
            host, _ = host_and_mission(process)
            os.killpg(process.pid, signal.SIGINT)
            result = parse(process.communicate(timeout=PATIENCE_S)[0])
        self.assertEqual((process.returncode, result["partial"], result["failed"]["count"]), (3, True, 0))
        self.assertFalse(is_alive(host))
        more = [*arguments, "--runs", result["runs"] + 2]
        self.assertEqual(output(*more, "--checkpoint", self.file), output(*more))


if __name__ == "__main__":
    unittest.main()
