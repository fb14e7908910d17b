"""tools/quickstart in a toy project, with stand-ins for the package tools."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
RELEASE = Path("/etc/os-release")
IS_DEBIAN_12 = RELEASE.exists() and {"ID=debian", 'VERSION_ID="12"'} <= set(RELEASE.read_text().splitlines())

STAND_INS = {
    "dpkg-query": 'case "$3" in there) echo installed ;; removed) echo not-installed ;; *) exit 1 ;; esac',
    "apt-get": 'echo "$*" >>"$HOME/apt.log"; exit "${APT_STATUS:-0}"',
    "npm": 'echo "$1" >>"$HOME/npm.log"; mkdir -p node_modules; exit "${NPM_STATUS:-0}"',
    "sudo": 'exec "$@"',
}

TOY_PROJECT = """
cmake_minimum_required(VERSION 3.25)
project(Toy NONE)
enable_testing()
add_test(NAME skipping COMMAND echo "SKIPPED: no data")
add_test(NAME deciding COMMAND ${VERDICT})
"""


class Quickstart(unittest.TestCase):
    def setUp(self):
        self.home = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.home)
        self.project = self.home / "a checkout"
        (self.project / "tools").mkdir(parents=True)
        for file in ("tools/quickstart", "CMakePresets.json"):
            shutil.copy(ROOT / file, self.project / file)
        (self.project / "CMakeLists.txt").write_text(TOY_PROJECT)
        (self.project / "tools/packages.txt").write_text(
            "# build commented\nbuild there\ntest there\nlint there\nlint removed\nlint unknown\n"
            "lint unwanted npm\nbenchmark wanted no-such-command\n")
        (self.project / "package-lock.json").write_text("{}")
        for name, script in STAND_INS.items():
            (self.home / name).write_text(f"#!/bin/sh\n{script}\n")
            (self.home / name).chmod(0o755)

    def quickstart(self, *words, **variables):
        environment = {"HOME": str(self.home), "PATH": f"{self.home}:{os.environ['PATH']}", **variables}
        return subprocess.run([self.project / "tools/quickstart", *words], cwd="/", env=environment,
                              capture_output=True, text=True)

    def needs_debian_12(self):
        if not IS_DEBIAN_12:
            print("SKIPPED: quickstart installs packages on Debian 12 only")
            self.skipTest("not Debian 12")

    def test_bad_usage_exits_with_2(self):
        for words in ([], ["fly"], ["install"], ["install", "build", "nonsense"]):
            with self.subTest(words):
                result = self.quickstart(*words)
                self.assertEqual(result.returncode, 2)
                self.assertIn("lint", result.stderr)

    def test_leaves_apt_alone_when_nothing_is_missing(self):
        self.assertEqual(self.quickstart("install", "build").returncode, 0)
        self.assertFalse((self.home / "apt.log").exists())

    def test_names_and_installs_only_what_is_missing(self):
        self.needs_debian_12()
        result = self.quickstart("install", "build", "lint")
        self.assertEqual(result.returncode, 0)
        self.assertIn("apt-get: removed unknown\n", result.stdout)
        self.assertRegex((self.home / "apt.log").read_text(), r"^update.*\ninstall.*=0 removed unknown\n$")

    def test_installs_a_package_whose_command_is_missing(self):
        self.needs_debian_12()
        self.assertIn("apt-get: wanted\n", self.quickstart("install", "benchmark").stdout)

    def test_runs_npm_only_for_a_new_lock_file_and_never_for_the_build(self):
        log = self.home / "npm.log"
        self.quickstart("install", "build")
        self.assertFalse(log.exists())
        for lock, calls in (("{}", 1), ("{}", 1), ('{"new": 1}', 2)):
            (self.project / "package-lock.json").write_text(lock)
            self.assertEqual(self.quickstart("install", "test").returncode, 0)
            self.assertEqual(log.read_text(), "ci\n" * calls)

    def test_a_failing_npm_stops_an_install_but_not_the_tests(self):
        self.assertEqual(self.quickstart("install", "test", NPM_STATUS="1").returncode, 3)
        result = self.quickstart("test", "-DVERDICT=true", NPM_STATUS="1")
        self.assertEqual(result.returncode, 0)
        self.assertIn("the browser test will skip", result.stderr)

    def test_stops_when_apt_fails(self):
        self.needs_debian_12()
        result = self.quickstart("install", "lint", APT_STATUS="100")
        self.assertEqual(result.returncode, 3)
        self.assertIn("could not install: removed unknown", result.stderr)

    def test_shows_what_skipped_and_ends_with_the_verdict(self):
        for verdict, closing_line in (("true", "2 passed, 0 failed"), ("false", "1 passed, 1 failed")):
            with self.subTest(verdict):
                result = self.quickstart("test", f"-DVERDICT={verdict}")
                self.assertEqual(result.returncode == 0, verdict == "true")
                self.assertIn("skipping: SKIPPED: no data\n", result.stdout)
                self.assertEqual(result.stdout.splitlines()[-1], closing_line)


if __name__ == "__main__":
    unittest.main()
