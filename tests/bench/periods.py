"""Generated problems with periods: the first schedule, the proved gap, and growth with the runs."""
import json
from pathlib import Path
from statistics import median

from common import SCRATCH, coolframe, gap_cell, heading, metadata_of, peak_of, row

MINOR_MS = 25
TIME_LIMIT = 3
SOLVED = SCRATCH / "solved.json"


def generated(tasks: int, minors: int) -> Path:
    path = SCRATCH / f"{tasks}-over-{minors}.json"
    periods = ",".join(str(MINOR_MS << doublings) for doublings in range(minors.bit_length()))
    coolframe("generate", "--platform", "imx8-mek", "--tasks", tasks, "--periods", periods, "-o", path)
    return path


def first_schedule_seconds(path: Path) -> float:
    return median(peak_of("solve", path, "--objective", "feasible", "-o", SOLVED)[0] for _ in range(3))


def quality() -> None:
    heading("tasks", "minor frames", "first schedule, s", "whole run, s", "status", f"proved gap at {TIME_LIMIT} s", "peak MB")
    for tasks, minors in ((10, 8), (20, 8), (60, 8), (200, 8), (600, 8), (600, 64)):
        path = generated(tasks, minors)
        first = first_schedule_seconds(path)
        seconds, megabytes = peak_of("solve", path, "--time-limit", TIME_LIMIT, "-o", SOLVED)
        metadata = metadata_of(SOLVED)
        row(tasks, minors, f"{first:.3f}", f"{seconds:.2f}", metadata["status"], gap_cell(metadata), f"{megabytes:.0f}")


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
