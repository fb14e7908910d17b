"""The quick part of tools/calibrate, its known answers, and that it can fail."""

import math
import os
import runpy
import subprocess
import sys
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("BUILD_DIR", ROOT / "build")).resolve() / "headway"
sys.path.insert(0, str(ROOT / "tools"))

from calibration import cases, known, plain  # noqa: E402


class Calibration(unittest.TestCase):
    def test_the_quick_cases_pass(self):
        done = subprocess.run([sys.executable, ROOT / "tools/calibrate", "--quick", "--program", PROGRAM],
                              capture_output=True, text=True, check=False)
        print(done.stdout)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertGreater(done.stdout.count(" % |\n"), 10)

    def test_a_wrong_answer_fails(self):
        wrong = cases.covers("chance", plain.TIMEOUT, 1.5 * known.lost_messages(0.1, 3).chance)
        case = cases.Case("wrong", plain.lost_messages(0.1, "--runs", "300"), [wrong])
        (row,) = cases.repeat(cases.Program(PROGRAM), case, 10, 1)
        self.assertFalse(row.passes())

    def test_what_sampling_error_allows(self):
        def passes(right):
            return cases.Row("", "", 0, 0, None, right, 200, cases.EXACT).passes()

        self.assertEqual((passes(178), passes(179)), (False, True))

    def test_the_known_answers_agree_with_each_other(self):
        self.assertAlmostEqual(known.drift_per_train_hour(3, 0.001),
                               known.independent_fixes(3).per_train_hour(), 5)
        self.assertAlmostEqual(known.independent_fixes(known.worst_independent_fix(0.05)).chance, 0.05)
        self.assertEqual(known.lost_messages(1, 3).free_time_s, 17.5)

    def test_the_known_answers_agree_with_the_reference(self):
        file = ROOT.parent / "shared/reference/exact.py"
        if not file.exists():
            self.skipTest("SKIPPED: ../shared/reference/exact.py is absent")
        exact = runpy.run_path(str(file))
        for loss, in_a_row in ((0.1, 3), (0.35, 3), (0.02, 6)):
            self.assertTrue(math.isclose(known.lost_messages(loss, in_a_row).chance,
                                         exact["lost_messages"](loss, in_a_row)))
        self.assertAlmostEqual(known.independent_fixes(3.5).chance, exact["gnss_drift"](3.5, 0.001),
                               delta=0.005)


if __name__ == "__main__":
    unittest.main()
