"""Generated problems of up to 10,000 tasks: growth, quality, memory, and how promptly methods stop."""
import json
import os
import signal
import subprocess
import time
from pathlib import Path
from statistics import median

from common import PROGRAM, SCRATCH, coolframe, generated, heading, row

METHODS = ("auto", "anneal", "exact", "polish", "flow", "milp", "heur", "bb-sm", "bb-lr")


def growth() -> None:
    heading("tasks", "load and check, ms", "load and draw all (`show`), ms", "load and save, ms")
    for tasks in (60, 600, 6000):
        path = generated(tasks, solved=True)
        commands = (("check", path), ("show", path), ("solve", path, "--method", "ilp-feas", "-o", SCRATCH / "saved.json"))
        row(tasks, *(f"{1000 * median(coolframe(*words).seconds for _ in range(9)):.1f}" for words in commands))


def quality() -> None:
    heading("tasks", "time limit, s", "whole run, s", "status", "proved gap", "peak MB")
    for tasks, limit in ((120, 10), (600, 0.1), (600, 10), (10000, 1), (10000, 10)):
        path, started = generated(tasks), time.perf_counter()
        words = ["solve", str(path), "--time-limit", str(limit), "-o", str(SCRATCH / "solved.json")]
        usage = os.wait4(os.posix_spawn(PROGRAM, [str(PROGRAM), *words], {}), 0)[2]
        seconds = time.perf_counter() - started
        metadata = metadata_of(SCRATCH / "solved.json")
        gap = f"{100 * (float(metadata['objective']) / float(metadata['bound']) - 1):.2f}%" if "bound" in metadata else "-"
        row(tasks, limit, f"{seconds:.2f}", metadata["status"], gap, f"{usage.ru_maxrss * 1024 / 1e6:.0f}")


def metadata_of(path: Path) -> dict[str, str]:
    """Reads only that part: a child's peak memory starts from that of this process."""
    with path.open() as lines:
        for line in lines:
            if '"solverMetadata"' in line:
                return json.loads("{" + "".join(iter(lambda: next(lines).replace("},", "}"), "    }\n")) + "}")
    raise ValueError(f"{path} has no metadata")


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
        methods = [method for method in METHODS if method != "milp" or tasks <= 60]
        late = max((coolframe("solve", path, "--method", method, "--time-limit", limit / 1000).solution["solutionTime"] - limit, method)
                   for method in methods for limit in (10, 200, 700))
        slow = max((after_interrupt(path, method), method) for method in methods)
        row(tasks, late[0], f"`{late[1]}`", f"{slow[0]:.0f}", f"`{slow[1]}`")


if __name__ == "__main__":
    quality()
    growth()
    promptness()
