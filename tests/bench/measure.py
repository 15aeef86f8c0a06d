"""Times whole processes, and prints what was found."""

import os
import shlex
import statistics
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


class Failure(Exception):
    """A row could not be measured."""


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds * 1000:,.1f} ms, {self.megabytes:,.0f} MB"


@dataclass
class Bench:
    """What the rows share. Commands run in the current folder, which is a scratch one."""

    program: Path
    baseline: Path
    rounds: int
    corpus: Path | None
    flames: Path | None = None
    locations: Path | None = None
    misses: int = 0

    def fractal(self, arguments: str) -> str:
        return f"{shlex.quote(str(self.program))} {arguments} --quiet"

    def in_turns(self, *commands: str, slow: bool = False) -> list[Cost]:
        """The median time of each command. Taking turns spreads any drift evenly over them."""
        peaks = [peak_megabytes(command) for command in commands]
        rounds = min(self.rounds, 3) if slow else self.rounds
        times = [[seconds_of(command) for command in commands] for _ in range(rounds)]
        return [Cost(statistics.median(column), peak) for column, peak in zip(zip(*times), peaks)]

    def report(self, label: str, value: object, target: str = "", met: bool = True) -> None:
        self.misses += not met
        verdict = "" if not target else "ok" if met else "MISSED"
        print(f"  {label:<29} {value!s:<29} {target:<29} {verdict}".rstrip(), flush=True)

    def at_least(self, label: str, ratio: float, must: float, goal: float | None = None) -> None:
        target = f"must reach {must:g}x" + (f", goal {goal:g}x" if goal else "")
        reached = " (goal reached)" if goal and ratio >= goal else ""
        self.report(label, f"{ratio:.2f}x{reached}", target, ratio >= must)

    def at_most(self, label: str, value: float, most: float, unit: str) -> None:
        self.report(label, f"{value:,.2f}{unit}", f"at most {most:,g}{unit}", value <= most)


def run(arguments: Sequence[str], given: bytes = b"") -> bytes:
    done = subprocess.run(arguments, input=given, capture_output=True, check=False)
    if done.returncode != 0:
        message = done.stderr.decode(errors="replace").strip()
        raise Failure(f"{shlex.join(arguments)} exited with {done.returncode}: {message}")
    return done.stdout


def peak_megabytes(command: str) -> float:
    """Through GNU time, because a child's peak starts from the size of its parent."""
    run(["time", "--format=%M", "--output=peak.txt", *shlex.split(command)])
    return int(Path("peak.txt").read_text()) / 1024


def seconds_of(command: str) -> float:
    arguments = shlex.split(command)
    silence = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    start = time.perf_counter()
    process = os.posix_spawnp(arguments[0], arguments, os.environ, file_actions=silence)
    _, status = os.waitpid(process, 0)
    seconds = time.perf_counter() - start
    if status != 0:
        raise Failure(f"{command} exited with {os.waitstatus_to_exitcode(status)}")
    return seconds


def kilobytes(name: str) -> float:
    return Path(name).stat().st_size / 1000
