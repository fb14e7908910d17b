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

    def test_the_cost_among_many_trains_is_held_against_that_among_the_fewest(self):
        def cost(cpu_s, memory_mb, runs, deadlocks):
            answer = {"runs": runs, "train_seconds": 3.24e6, "hazards": {"deadlock": {"hits": deadlocks}}}
            return benchmark.Cost(cpu_s, 99.0, memory_mb, json.dumps(answer))

        few, many = benchmark.scale_benchmark.summarise({
            1000: [cost(9.0, 200, 1, 1), cost(8.1, 150, 1, 1)], 10: [cost(3.24, 40, 100, 0)]})
        self.assertAlmostEqual(few.ns_per_train_step, 100)
        self.assertAlmostEqual(few.moving_trains, 9)
        self.assertAlmostEqual(many.over_fewest, 2.5)
        self.assertEqual((many.trains, many.peak_memory_mb, many.deadlocked_runs), (1000, 200, 1))

    def test_promises_are_timed_on_the_same_missions(self):
        watched = [benchmark.Cost(cpu_s, 9.0, 1.0, cost_of(180.5).output) for cpu_s in (1.9, 1.5)]
        self.assertEqual(benchmark.promise_benchmark.summarise(watched, [cost_of(180.5)]).ratio, 1.5)
        with self.assertRaises(benchmark.BenchmarkError):
            benchmark.promise_benchmark.summarise(watched, [cost_of(180.6)])

    def test_real_time_is_timed_on_the_unpaced_mission(self):
        def run_of(digest, **more):
            return benchmark.Cost(0.1, 10.2, 1.0, json.dumps({"digest": digest, "duration_s": 600, **more}))

        paced = run_of("a", realtime={"factor": 60, "lateness_ms": {}})
        result = benchmark.realtime_benchmark.summarise("case", paced, run_of("a"))
        self.assertEqual((result.due_s, result.process_wall_s), (10, 10.2))
        with self.assertRaises(benchmark.BenchmarkError):
            benchmark.realtime_benchmark.summarise("case", paced, run_of("b"))

    def test_a_process_that_fails_gives_no_figure(self):
        with self.assertRaisesRegex(benchmark.BenchmarkError, "ended with 2:\nbroken"):
            benchmark.measure(["sh", "-c", "echo broken >&2; exit 2"])


if __name__ == "__main__":
    unittest.main()
