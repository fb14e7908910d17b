"""What the studies share: running the program, and tables.

`tools/study NAME` runs the module NAME of this package if it defines `STUDY`:

    def first(program: Program, short: bool) -> Iterator[Table]: ...

    STUDY = Study("Doe et al.: what it asks", {"first": first})
"""

import json
import math
import resource
import shlex
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, Optional, Union

ROOT = Path(__file__).resolve().parents[2]

Result = dict[str, Any]
Settings = Mapping[str, object]


class StudyError(Exception):
    pass


@dataclass(frozen=True)
class Program:
    """The headway command. A scenario is named by its path under scenarios/."""

    file: Path
    seed: int = 1
    jobs: Optional[int] = None

    def ask(self, command: str, scenario: str, settings: Settings, *flags: object) -> Result:
        """The JSON of any command. A mission that failed ends the study: its figures would mislead."""
        words = [str(self.file), command, f"scenarios/{scenario}", *map(str, flags), "--json"]
        for name, value in settings.items():
            words += ["--set", f"{name}={str(value).lower() if isinstance(value, bool) else value}"]
        done = subprocess.run(words, cwd=ROOT, stdin=subprocess.DEVNULL, capture_output=True,
                              encoding="utf-8", check=False)
        if done.returncode != 0:
            raise StudyError(f"{shlex.join(words)} ended with {done.returncode}:\n{done.stderr}")
        try:
            result: Result = json.loads(done.stdout)
        except json.JSONDecodeError as error:
            raise StudyError(f"{shlex.join(words)} printed no JSON") from error
        for warning in result.get("warnings", []):
            print(f"study: warning: {warning}", file=sys.stderr)
        return result

    def estimate(self, scenario: str, runs: int, settings: Settings, *flags: object) -> Result:
        jobs = [] if self.jobs is None else ["--jobs", self.jobs]
        return self.ask("estimate", scenario, settings, "--runs", runs, "--seed", self.seed, *jobs, *flags)


def rounded(value: float, direction: Callable[[float], float] = round, digits: int = 3) -> str:
    """To so many significant digits. With math.floor and math.ceil, an interval is rounded outwards."""
    if value == 0:
        return "0"
    unit = 10.0 ** (math.floor(math.log10(abs(value))) - digits + 1)
    near = direction(round(value / unit, 6)) * unit
    if abs(near) >= 1e-3:
        return f"{near:.{digits + 6}g}"
    return f"{near:.{digits - 1}e}".replace("e-0", "e-")


@dataclass(frozen=True)
class Figure:
    """An estimate and its 95 % interval. With no hit there is no estimate, only the upper bound."""

    estimate: Optional[float]
    low: float
    high: Optional[float]
    hits: Optional[int] = None
    runs: Optional[int] = None
    doubt: Optional[str] = None

    def __str__(self) -> str:
        low = rounded(self.low, math.floor)
        high = "no limit" if self.high is None else rounded(self.high, math.ceil)
        if self.estimate is None:
            text = f"at least {low}" if self.high is None else f"at most {high}"
        else:
            text = f"{rounded(self.estimate)} ({low} to {high})"
        count = "" if self.hits is None else f", {self.hits}/{self.runs}"
        return text + count + (f", IN DOUBT: {self.doubt}" if self.doubt else "")


def chance(result: Result, hazard: str) -> Figure:
    """Of at least one event in a mission, by `estimate`. The hazard may be `any_safety_hazard`."""
    found = result[hazard] if hazard == "any_safety_hazard" else result["hazards"][hazard]
    hits = found.get("hits")
    return Figure(found["estimate"] or None, found["low"], found["high"], hits,
                  None if hits is None else result["runs"], found.get("doubt"))


Cell = Union[Figure, str, int, float, None]


def text_of(cell: Cell) -> str:
    return "" if cell is None else rounded(cell) if isinstance(cell, float) else str(cell)


@dataclass
class Table:
    """`columns` maps the JSON key of each to its heading. `name` is the table's own JSON key."""

    name: str
    title: str
    columns: Mapping[str, str]
    note: str = ""
    rows: list[Sequence[Cell]] = field(default_factory=list)

    def add(self, *cells: Cell) -> None:
        if len(cells) != len(self.columns):
            raise StudyError(f"a row of {self.name} has {len(cells)} cells for {len(self.columns)} columns")
        self.rows.append(cells)

    def as_markdown(self) -> str:
        def line(cells: Sequence[Cell]) -> str:
            return "|" + "".join(f" {text} |" if text else " |" for text in map(text_of, cells))

        lines = [f"## {self.title}", line(list(self.columns.values())), "|---" * len(self.columns) + "|",
                 *map(line, self.rows)]
        return "\n".join(lines + (["", self.note] if self.note else []))

    def as_json(self) -> Result:
        rows = [{key: asdict(cell) if isinstance(cell, Figure) else cell
                 for key, cell in zip(self.columns, row)} for row in self.rows]
        return {"title": self.title, "rows": rows, "note": self.note}


# Its second argument asks for the short form.
Part = Callable[[Program, bool], Iterator[Table]]


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@dataclass(frozen=True)
class Study:
    """Its parts run in order, and `--only` picks among their names."""

    title: str
    parts: Mapping[str, Part]

    def tables(self, program: Program, short: bool, only: Optional[Sequence[str]]) -> Iterator[Table]:
        for name, part in self.parts.items():
            if only is None or name in only:
                wall_s, processor_s = time.perf_counter(), processor_seconds()
                yield from part(program, short)
                print(f"study: {name} took {time.perf_counter() - wall_s:.1f} s, and "
                      f"{processor_seconds() - processor_s:.1f} s of processor time", file=sys.stderr)
