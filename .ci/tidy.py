"""Runs clang-tidy on C++ files, and skips those that passed before with the very same inputs.

Usage: tidy.py BUILD_FOLDER FILE...
"""

import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "headway" / "clang-tidy"
# Warnings are the compiler's job, and clang does not know all of GCC's options.
TIDY = ["clang-tidy", "--quiet", "--extra-arg=-w"]


@dataclass(frozen=True)
class Unit:
    """One entry of compile_commands.json."""

    file: Path
    build: Path
    command: str


def read_units(build: Path) -> dict[Path, Unit]:
    entries = json.loads((build / "compile_commands.json").read_text())
    units = (Unit(Path(entry["file"]).resolve(), build, entry["command"]) for entry in entries)
    return {unit.file: unit for unit in units}


@functools.cache
def inputs_of(unit: Unit) -> list[Path]:
    """The unit's source and all that it includes. Empty if it cannot be preprocessed."""
    words = shlex.split(unit.command)
    output = words.index("-o")
    del words[output:output + 2]
    rule = subprocess.run([*words, "-M"], cwd=unit.build, capture_output=True, text=True)
    if rule.returncode != 0:
        return []
    names = re.findall(r"(?:\\ |\S)+", rule.stdout.replace("\\\n", " "))[1:]
    return [resolved(unit.build, name.replace("\\ ", " ")) for name in names]


@functools.cache
def resolved(folder: Path, name: str) -> Path:
    return (folder / name).resolve()


@functools.cache
def content_hash(file: Path) -> str:
    return hashlib.sha256(file.read_bytes()).hexdigest()


@functools.cache
def checker_identity() -> str:
    version = subprocess.run([TIDY[0], "--version"], capture_output=True, text=True, check=True)
    return " ".join([version.stdout, *TIDY, content_hash(ROOT / ".clang-tidy")])


def receipt_of(unit: Unit) -> Path:
    """The file whose presence says that these inputs passed. It is the same for every clone."""
    lines = [checker_identity(), unit.command.replace(" -Werror", "")]
    lines += [f"{file} {content_hash(file)}" for file in inputs_of(unit)]
    text = "\n".join(lines).replace(str(unit.build), "BUILD").replace(str(ROOT), "ROOT")
    return CACHE / hashlib.sha256(text.encode()).hexdigest()


def passes(unit: Unit) -> bool:
    receipt = receipt_of(unit)
    if receipt.exists():
        return True
    result = subprocess.run([*TIDY, "-p", str(unit.build), str(unit.file)], capture_output=True, text=True)
    if result.returncode != 0:
        findings = re.sub(re.escape(str(unit.build)) + r"/include/\w+/", "", result.stdout)
        print(findings or result.stderr, flush=True)
    elif inputs_of(unit):
        receipt.touch()
    return result.returncode == 0


def unit_for(file: Path, units: dict[Path, Unit]) -> Unit | None:
    """The file's own unit, or for a header the nearest one that includes it."""
    if file.suffix == ".cpp":
        return units.get(file)
    nearest_first = sorted(units, key=lambda other: -len(os.path.commonprefix([str(file), str(other)])))
    return next((units[other] for other in nearest_first if file in inputs_of(units[other])), None)


def main(build: Path, files: list[Path]) -> int:
    units = read_units(build)
    found = {file: unit_for(file, units) for file in files}
    strays = [file for file, unit in found.items() if unit is None]
    for file in strays:
        print(f"{file}: no target compiles or includes this file")
    chosen = list(dict.fromkeys(unit for unit in found.values() if unit is not None))
    CACHE.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(int(os.environ.get("JOBS") or len(os.sched_getaffinity(0)))) as pool:
        failures = list(pool.map(passes, chosen)).count(False)
    print(f"clang-tidy: findings in {failures} of {len(chosen)} translation units")
    return 1 if failures or strays else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve(), [Path(name).resolve() for name in sys.argv[2:]]))
