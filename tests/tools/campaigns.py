"""Commands that play many missions, for the tests of checkpoints, shards and ranks."""
import atexit
import functools
import os
import shutil
import subprocess
import tempfile
import time
import zlib
from pathlib import Path

from program import LOST_MESSAGES, PATIENCE_S, PROGRAM, ROOT, THREE_TRAINS, ProgramTest, output

# Its missions are short, and about half of them have a hazard.
BRIEF = [LOST_MESSAGES, "--set", "horizon=103 s", "--set", "loss=0.3"]

# A result names its witness, so all calls keep theirs in one folder.
WITNESSES = tempfile.mkdtemp()
atexit.register(shutil.rmtree, WITNESSES)
RARE = ["estimate", "scenarios/exact/gnss-drift.yaml", "--set", "horizon=99.5 s", "--set", "half_width_m=10",
        "--rare", "--hazard", "position_error", "--keep-logs", WITNESSES]

# Each does a fixed amount of work, in about a second. The last two words say how much.
FIXED = {
    "plain": ["estimate", THREE_TRAINS, "--set", "margins=none", "--quantiles", "--runs", "230"],
    "rare": [*RARE, "--runs", "600"],
    "grid": ["sweep", THREE_TRAINS, "--vary", "margins=etcs,none", "--runs", "90"],
    "comparison": ["sweep", THREE_TRAINS, "--versus", "margins=none", "--runs", "90"],
    "shared cell": ["estimate", "scenarios/shared-cell.yaml", "--set", "trains=4", "--set", "horizon=20 s",
                    "--set", "background=2 kbit/s", "--quantiles", "--runs", "90"],
    "rare grid": ["sweep", LOST_MESSAGES, "--set", "horizon=53 s", "--set", "cycle=2.5 s", "--rare",
                  "--hazard", "radio_timeout", "--vary", "loss=0.02,0.01", "--runs", "2000"],
}
# These stop by a rule, so they cannot be cut into shards.
SEQUENTIAL = {
    "precision": ["estimate", *BRIEF, "--hazard", "radio_timeout", "--precision", "0.03"],
    "search": ["sweep", *BRIEF, "--find", "contact_time_s=12.5..47.5:5", "--hazard", "radio_timeout",
               "--target", "0.005"],
}
COMMANDS = {**FIXED, **SEQUENTIAL}


@functools.cache
def reference(name):
    return output(*COMMANDS[name], "--jobs", 1, "--json")


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_S
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.003)


def content(file):
    return file.read_bytes() if file.exists() else b""


def wait_for_saves(file, count, process):
    """Until the file has changed so many times, or the process has ended."""
    for _ in range(count):
        before = content(file)
        wait_until(lambda: content(file) != before or process.poll() is not None)


def rewrite(file, old, new):
    """Changes a checkpoint's body, and gives it the right first line."""
    body = file.read_bytes().split(b"\n", 1)[1]
    assert old in body
    body = body.replace(old, new)
    file.write_bytes(b"headway checkpoint 1 %d %08x\n" % (len(body), zlib.crc32(body)) + body)


def model_of(file):
    return file.read_bytes().split(b"emodell", 1)[1][:12]


class CampaignTest(ProgramTest):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.file = self.folder / "saved.hwck"

    def start(self, *arguments, launcher=(), env=None):
        process = subprocess.Popen([*launcher, PROGRAM, *map(str, arguments)], cwd=ROOT, text=True,
                                   env={**os.environ, **(env or {})}, stdin=subprocess.DEVNULL,
                                   stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.addCleanup(process.communicate, timeout=PATIENCE_S)
        # A launcher must get the chance to end its ranks.
        self.addCleanup(process.terminate if launcher else process.kill)
        return process

    def files(self):
        return {file.name: file.read_bytes() for file in self.folder.iterdir() if file.is_file()}
