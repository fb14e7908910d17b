"""Includes point down the layers, never up, and the controllers cannot see the truth."""

import json
import os
import re
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("BUILD_DIR", ROOT / "build"))

BELOW_CONFIG = {"sim/core", "sim/engine", "sim/world", "comms", "onboard", "trackside"}
MAY_INCLUDE = {
    "sim/core": set(),
    "sim/engine": {"sim/core"},
    "sim/world": {"sim/core", "sim/engine"},
    "comms": {"sim/core", "sim/engine"},
    "onboard": {"sim/core", "sim/engine", "comms"},
    "trackside": {"sim/core", "sim/engine", "comms"},
    "config": BELOW_CONFIG,
    "mission": BELOW_CONFIG | {"config"},
    "analysis": BELOW_CONFIG | {"config", "mission"},
    "tools": BELOW_CONFIG | {"config", "mission", "analysis"},
}


def forbidden_to(layer):
    return sorted(set(MAY_INCLUDE) - MAY_INCLUDE[layer] - {layer})


def wrong_includes(root):
    """Read from the text, which also catches `../` and a header that only a higher layer compiles."""
    found = []
    for layer in MAY_INCLUDE:
        banned = tuple(other + "/" for other in [*forbidden_to(layer), "tests"])
        for file in sorted((root / layer).rglob("*.[ch]pp")):
            for name in re.findall(r'^\s*#\s*include\s*["<]([^">]+)', file.read_text(), re.MULTILINE):
                if name.startswith((*banned, "/")) or "../" in name:
                    found.append(f"{file.relative_to(root)}: {name}")
    return found


def compiler_finds(layer, other):
    """Whether a source of `layer`, compiled as the build does it, finds a header of `other`."""
    entries = json.loads((BUILD / "compile_commands.json").read_text())
    entry = next(each for each in entries if Path(each["file"]).resolve().is_relative_to(ROOT / layer))
    words = shlex.split(entry["command"])
    header = min((ROOT / other).rglob("*.hpp")).relative_to(ROOT)
    result = subprocess.run([*words[:words.index("-o")], "-E", "-P", "-x", "c++", "-"],
                            input=f'#if __has_include("{header}")\nfound\n#endif\n', cwd=BUILD / layer,
                            capture_output=True, text=True, check=True)
    return "found" in result.stdout


def types_defined_twice(root):
    """No file includes both, so the compiler cannot tell, and the linker may mix up their members."""
    homes = {}
    for header in sorted(path for layer in MAY_INCLUDE for path in (root / layer).rglob("*.hpp")):
        text = header.read_text()
        space = re.search(r"^namespace (\S+)", text, re.MULTILINE)
        for name in re.findall(r"^(?:struct|class|enum class) (\w+)(?: [^;]*?)?\{", text, re.MULTILINE):
            homes.setdefault(f"{space[1]}::{name}", set()).add(header)
    return [name for name, headers in homes.items() if len(headers) > 1]


class Layers(unittest.TestCase):
    def test_no_include_points_up(self):
        self.assertEqual(wrong_includes(ROOT), [])

    def test_no_type_is_defined_twice(self):
        self.assertEqual(types_defined_twice(ROOT), [])
        with tempfile.TemporaryDirectory() as name:
            for layer in ("onboard", "analysis"):
                (Path(name) / layer).mkdir()
                (Path(name) / layer / "a.hpp").write_text("namespace headway {\nstruct Claims {};\n}\n")
            self.assertEqual(types_defined_twice(Path(name)), ["headway::Claims"])

    def test_planted_includes_are_caught(self):
        wrong = ["sim/world/body.hpp", "trackside/rbc.hpp", "../mission/mission.hpp"]
        with tempfile.TemporaryDirectory() as name:
            (Path(name) / "onboard").mkdir()
            lines = [f'#include "{header}"\n' for header in ["comms/messages.hpp", *wrong]]
            (Path(name) / "onboard" / "unit.hpp").write_text("".join(lines))
            self.assertEqual(wrong_includes(Path(name)), [f"onboard/unit.hpp: {header}" for header in wrong])

    def test_an_include_that_points_up_does_not_compile(self):
        for layer in MAY_INCLUDE:
            with self.subTest(layer):
                self.assertTrue(compiler_finds(layer, "sim/core"))
                self.assertEqual([other for other in forbidden_to(layer) if compiler_finds(layer, other)], [])


if __name__ == "__main__":
    unittest.main()
