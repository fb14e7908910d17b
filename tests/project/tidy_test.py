"""The cache of .ci/tidy.py hides no finding."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class Tidy(unittest.TestCase):
    def setUp(self):
        if not shutil.which("clang-tidy"):
            print("SKIPPED: clang-tidy is not installed")
            self.skipTest("no clang-tidy")
        self.root = Path(tempfile.mkdtemp()).resolve()
        self.addCleanup(shutil.rmtree, self.root)
        for folder in (".ci", "layer", "build/include/target"):
            (self.root / folder).mkdir(parents=True)
        for file in (".ci/tidy.py", ".clang-tidy"):
            shutil.copy(ROOT / file, self.root / file)
        (self.root / "build/include/target/layer").symlink_to(self.root / "layer")
        self.header = self.root / "layer/part.hpp"
        self.header.write_text("int good_name();\n")
        self.source = self.root / "layer/part.cpp"
        self.source.write_text('#include "layer/part.hpp"\n')
        command = f"c++ -I{self.root}/build/include/target -o part.o -c {self.source}"
        entry = {"directory": str(self.root / "build"), "file": str(self.source), "command": command}
        (self.root / "build/compile_commands.json").write_text(json.dumps([entry]))

    def tidy(self, file):
        return subprocess.run([sys.executable, self.root / ".ci/tidy.py", self.root / "build", file],
                              env={**os.environ, "XDG_CACHE_HOME": str(self.root / "cache")},
                              capture_output=True, text=True)

    def test_a_changed_header_is_checked_again(self):
        self.assertEqual(self.tidy(self.source).returncode, 0)
        self.header.write_text("int BadName();\n")
        for file in (self.source, self.header):
            result = self.tidy(file)
            self.assertEqual(result.returncode, 1)
            self.assertRegex(result.stdout, r"^layer/part.hpp:1:5: .*BadName")

    def test_changed_rules_are_applied_again(self):
        self.assertEqual(self.tidy(self.source).returncode, 0)
        rules = self.root / ".clang-tidy"
        rules.write_text(rules.read_text().replace("lower_case", "UPPER_CASE"))
        self.assertIn("good_name", self.tidy(self.source).stdout)

    def test_a_file_outside_the_build_is_reported(self):
        stray = self.root / "layer/stray.hpp"
        stray.touch()
        result = self.tidy(stray)
        self.assertEqual(result.returncode, 1)
        self.assertIn("no target compiles or includes", result.stdout)


if __name__ == "__main__":
    unittest.main()
