"""Generated problems of up to 10,000 tasks: growth, quality, memory, and how promptly methods stop."""
import json
import signal
import subprocess
import time
from pathlib import Path
from statistics import median

from common import PROGRAM, SCRATCH, coolframe, gap_cell, generated, heading, metadata_of, peak_of, row

METHODS = ("auto", "anneal", "exact", "polish", "repair", "flow", "milp", "heur", "bb-sm", "bb-lr")


def growth() -> None:
    heading("tasks", "load and check, ms", "load and draw all (`show`), ms", "load and save, ms")
    for tasks in (60, 600, 6000):
        path = generated(tasks, solved=True)
        commands = (("check", path), ("show", path), ("solve", path, "--method", "ilp-feas", "-o", SCRATCH / "saved.json"))
        row(tasks, *(f"{1000 * median(coolframe(*words).seconds for _ in range(9)):.1f}" for words in commands))


def quality() -> None:
    heading("tasks", "time limit, s", "whole run, s", "status", "proved gap", "peak MB")
    for tasks, limit in ((120, 10), (600, 0.1), (600, 10), (10000, 1), (10000, 10)):
        seconds, megabytes = peak_of("solve", generated(tasks), "--time-limit", limit, "-o", SCRATCH / "solved.json")
        metadata = metadata_of(SCRATCH / "solved.json")
        row(tasks, limit, f"{seconds:.2f}", metadata["status"], gap_cell(metadata), f"{megabytes:.0f}")


def overfull(path: Path) -> Path:
    """The same schedule in a frame that is 2% too short for it, so that `repair` has to search."""
    document = json.loads(path.read_text())
    document["environment"]["majorFrameLength"] = sum(window["length"] for window in document["solution"]["windows"]) * 98 // 100
    broken = SCRATCH / "overfull.json"
    broken.write_text(json.dumps(document))
    return broken


def after_interrupt(path: Path, method: str) -> float:
    """Milliseconds from Ctrl-C to the end of the process, writing the result included."""
    solver = subprocess.Popen([PROGRAM, "solve", path, "--method", method], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    time.sleep(0.6)
    solver.send_signal(signal.SIGINT)
    started = time.perf_counter()
    solver.wait()
    return 1000 * (time.perf_counter() - started)


def promptness() -> None:
    heading("tasks", "search past its limit, worst ms", "method", "exit after Ctrl-C, worst ms", "method")
    for tasks in (60, 600, 10000):
        path = generated(tasks, solved=True)
        inputs = {method: overfull(path) if method == "repair" else path for method in METHODS if method != "milp" or tasks <= 60}
        late = max((coolframe("solve", start, "--method", method, "--time-limit", limit / 1000).solution["solutionTime"] - limit, method)
                   for method, start in inputs.items() for limit in (10, 200, 700))
        slow = max((after_interrupt(start, method), method) for method, start in inputs.items())
        row(tasks, late[0], f"`{late[1]}`", f"{slow[0]:.0f}", f"`{slow[1]}`")


if __name__ == "__main__":
    quality()
    growth()
    promptness()
