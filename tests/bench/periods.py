"""Generated problems with periods: the first schedule, the proved gap, and growth with the runs."""
import json
import os
import time
from pathlib import Path
from statistics import median

from common import PROGRAM, SCRATCH, coolframe, heading, row
from scale import metadata_of

MINOR_MS = 25
TIME_LIMIT = 3
SOLVED = SCRATCH / "solved.json"


def generated(tasks: int, minors: int) -> Path:
    path = SCRATCH / f"{tasks}-over-{minors}.json"
    periods = ",".join(str(MINOR_MS << doublings) for doublings in range(minors.bit_length()))
    coolframe("generate", "--platform", "imx8-mek", "--tasks", tasks, "--periods", periods, "-o", path)
    return path


def peak_of(*words: object) -> tuple[float, float]:
    """Runs the program, and returns its seconds and its peak memory in MB."""
    started = time.perf_counter()
    quiet = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    child = os.posix_spawn(PROGRAM, [str(PROGRAM), *map(str, words)], {}, file_actions=quiet)
    _, status, usage = os.wait4(child, 0)
    if status != 0:
        raise RuntimeError(f"{words} ended with status {status}")
    return time.perf_counter() - started, usage.ru_maxrss * 1024 / 1e6


def first_schedule_seconds(path: Path) -> float:
    return median(peak_of("solve", path, "--objective", "feasible", "-o", SOLVED)[0] for _ in range(3))


def quality() -> None:
    heading("tasks", "minor frames", "first schedule, s", "whole run, s", "status", f"proved gap at {TIME_LIMIT} s", "peak MB")
    for tasks, minors in ((10, 8), (20, 8), (60, 8), (200, 8), (600, 8), (600, 64)):
        path = generated(tasks, minors)
        first = first_schedule_seconds(path)
        seconds, megabytes = peak_of("solve", path, "--time-limit", TIME_LIMIT, "-o", SOLVED)
        metadata = metadata_of(SOLVED)
        gap = f"{100 * (float(metadata['objective']) / float(metadata['bound']) - 1):.2f}%" if "bound" in metadata else "-"
        row(tasks, minors, f"{first:.3f}", f"{seconds:.2f}", metadata["status"], gap, f"{megabytes:.0f}")


def growth() -> None:
    """Counts the runs last, because a child's peak memory starts from that of this process."""
    measured = []
    for tasks, minors in ((600, 4), (600, 16), (600, 64), (600, 256)):
        path = generated(tasks, minors)
        first = first_schedule_seconds(path)
        SOLVED.replace(path)
        checks = [peak_of("check", path) for _ in range(5)]
        measured.append((path, tasks, minors, first, median(seconds for seconds, _ in checks), checks[0][1]))
    heading("tasks", "minor frames", "runs", "first schedule, s", "load and check, s", "its peak MB")
    for path, tasks, minors, first, seconds, megabytes in measured:
        runs = sum(len(window["tasks"]) for window in json.loads(path.read_text())["solution"]["windows"])
        row(tasks, minors, runs, f"{first:.3f}", f"{seconds:.3f}", f"{megabytes:.0f}")


if __name__ == "__main__":
    quality()
    growth()
