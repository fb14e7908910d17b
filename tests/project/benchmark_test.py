"""What tools/benchmark counts. Nothing here depends on how long a run takes."""

import json
import runpy
import shutil
import sys
import tempfile
import types
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tools"))
benchmark = types.SimpleNamespace(**runpy.run_path(str(ROOT / "tools/benchmark")))


def cost_of(train_seconds):
    return benchmark.Cost(1.0, 1.0, 1.0, json.dumps({"train_seconds": train_seconds}))


class Benchmark(unittest.TestCase):
    def test_sumo_steps_match_the_timetable(self):
        if not shutil.which("sumo"):
            print("SKIPPED: SUMO is not installed")
            self.skipTest("no SUMO")
        with tempfile.TemporaryDirectory() as name:
            command = benchmark.build_sumo_case(Path(name), 2400)
            steps = benchmark.count_sumo_steps(command, Path(name))
        # A train starts with its 200 m on the line and keeps 160 km/h; those still under way count too.
        crossing_s = (100_000 - 200) / (160 / 3.6)
        expected = sum(min(crossing_s, 2400 - departure) for departure in range(0, 2400, 120)) / 0.1
        self.assertAlmostEqual(steps, expected, delta=20)

    def test_a_train_step_is_a_tenth_of_a_train_second(self):
        self.assertEqual(benchmark.train_steps_of([cost_of(180.5), cost_of(180.5)]), 1805)

    def test_timings_of_different_work_are_refused(self):
        with self.assertRaises(benchmark.BenchmarkError):
            benchmark.train_steps_of([cost_of(180.5), cost_of(180.6)])

    def test_a_log_of_another_mission_gives_no_figure(self):
        costs = [benchmark.Cost(1.0, 1.0, 1.0, json.dumps({"digest": digest})) for digest in "aab"]
        benchmark.log_benchmark.check_same_mission(costs[:2])
        with self.assertRaises(benchmark.BenchmarkError):
            benchmark.log_benchmark.check_same_mission(costs)

    def test_a_process_that_fails_gives_no_figure(self):
        with self.assertRaisesRegex(benchmark.BenchmarkError, "ended with 2:\nbroken"):
            benchmark.measure(["sh", "-c", "echo broken >&2; exit 2"])


if __name__ == "__main__":
    unittest.main()
