"""Reads and writes logs as an outside program would: from docs/logs.md and the .proto files alone."""
import importlib
import json
import struct
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path

import zstandard

from program import ROOT, ProgramTest, ask, call, output

PREAMBLE = b"\x89HWL\r\n\x1a\n" + struct.pack("<I", 1)
COLLISION = ["scenarios/three-trains.yaml", "--set", "margins=none", "--run", 3]

with tempfile.TemporaryDirectory() as generated:
    protos = [
        file.relative_to(ROOT) for folder in ("comms", "mission/log")
        for file in (ROOT / folder).glob("*.proto")
    ]
    subprocess.run(["protoc", "-I.", f"--python_out={generated}", *protos], cwd=ROOT, check=True)
    sys.path.insert(0, generated)
    schema = importlib.import_module("mission.log.log_pb2")
    sys.path.remove(generated)


def chunks(data):
    """The offset of each chunk's end, and its records."""
    assert data.startswith(PREAMBLE)
    offset = len(PREAMBLE)
    while offset < len(data):
        size, checksum, head_checksum = struct.unpack_from("<III", data, offset)
        payload = data[offset + 12:offset + 12 + size]
        assert zlib.crc32(data[offset:offset + 8]) == head_checksum and zlib.crc32(payload) == checksum
        offset += 12 + size
        yield offset, list(schema.Chunk.FromString(zstandard.decompress(payload)).records)


def read(file):
    return [record for _, records in chunks(Path(file).read_bytes()) for record in records]


def framed(content):
    payload = zstandard.compress(content)
    head = struct.pack("<II", len(payload), zlib.crc32(payload))
    return head + struct.pack("<I", zlib.crc32(head)) + payload


def write(file, records):
    parts = (schema.Chunk(records=part).SerializePartialToString() for part in (records[:1], records[1:]))
    Path(file).write_bytes(PREAMBLE + b"".join(map(framed, parts)))
    return file


def rows(log, *flags):
    return [json.loads(line) for line in output("export", log, "--format", "jsonl", *flags).splitlines()]


class LogTest(ProgramTest):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def record(self, *arguments, name="mission.hwlog"):
        """The log of a run, and its result."""
        log = self.folder / name
        return log, ask("run", *arguments, "--log", log)

    def assert_refused(self, words, *arguments):
        done = call(*arguments)
        self.assertEqual(done.returncode, 2, done.stderr)
        self.assertIn(words, done.stderr)
