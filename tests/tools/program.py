"""Runs the built program: the one in $BUILD_DIR, or else in build/."""
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any, Optional

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = str(Path(os.environ.get("BUILD_DIR", ROOT / "build")).resolve() / "headway")
THREE_TRAINS = "scenarios/three-trains.yaml"
LOST_MESSAGES = "scenarios/exact/lost-messages.yaml"
BRAKING_CURVES = "scenarios/braking-curves.yaml"

SAFETY = ["overlap", "overshoot", "point_incorrect", "unsafe_authority", "overspeed", "shared_block"]
HAZARDS = SAFETY + ["eoa_passed", "reported_overlap", "position_error", "late_stop_order",
                    "radio_timeout", "deadlock", "stalled"]

# Only so that a hang ends as a failure.
PATIENCE_S = 600


def call(*arguments: object, env: Optional[dict[str, str]] = None) -> "subprocess.CompletedProcess[str]":
    return subprocess.run([PROGRAM, *map(str, arguments)], cwd=ROOT, env={**os.environ, **(env or {})},
                          capture_output=True, encoding="utf-8", timeout=PATIENCE_S, check=False)


def parse(text: str) -> dict[str, Any]:
    """Exactly one object of strict JSON."""
    def refuse(word: str) -> None:
        raise AssertionError(f"{word} is not JSON")

    result = json.loads(text, parse_constant=refuse)
    assert isinstance(result, dict), text
    return result


def output(*arguments: object, env: Optional[dict[str, str]] = None) -> str:
    """The standard output of a command that must succeed."""
    done = call(*arguments, env=env)
    assert done.returncode == 0, f"{arguments} exited with {done.returncode}: {done.stderr}"
    return done.stdout


def ask(*arguments: object, env: Optional[dict[str, str]] = None) -> dict[str, Any]:
    return parse(output(*arguments, "--json", env=env))


def short_study(name: str, may_warn: bool = False) -> dict[str, Any]:
    """The rows of each table of a study in its short form."""
    done = subprocess.run([sys.executable, "-B", ROOT / "tools/study", name, "--short", "--json",
                           "--program", PROGRAM], capture_output=True, encoding="utf-8",
                          timeout=PATIENCE_S, check=False)
    assert done.returncode == 0 and (may_warn or "warning" not in done.stderr), done.stderr
    return {key: table["rows"] for key, table in parse(done.stdout)["tables"].items()}


def settings(**values: object) -> list[str]:
    return [word for name, value in values.items() for word in ("--set", f"{name}={value}")]


def shortened(file: Path) -> list[str]:
    """Trains that come again keep a mission going for as long as its horizon, which may be days."""
    return settings(horizon="1 h") if "again_after" in file.read_text(encoding="utf-8") else []


def shared(path: str) -> Path:
    """A file of the public data beside the checkout. Where it is absent, the test is skipped."""
    file = ROOT.parent / "shared" / path
    if not file.exists():
        raise unittest.SkipTest(f"SKIPPED: ../shared/{path} is absent")
    return file


def railtoolkit(train: str, line: str) -> list[str]:
    return settings(train=shared(f"data/railtoolkit/trains/{train}.yaml"),
                    line=shared(f"data/railtoolkit/lines/{line}.yaml"))


class ProgramTest(unittest.TestCase):
    def write(self, text: str, name: str = "scenario.yaml") -> Path:
        """A file that lasts as long as the test."""
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        file = Path(folder.name) / name
        file.write_text(text, encoding="utf-8")
        return file
