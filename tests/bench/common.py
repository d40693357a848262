"""What the benchmarks share. Each takes the program and the dataset's folder, and prints Markdown."""
import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable

PROGRAM = Path(sys.argv[1]).resolve()
EXPERIMENTS = Path(sys.argv[2]) / "experiments"
_scratch = tempfile.TemporaryDirectory(prefix="coolframe-bench-")
SCRATCH = Path(_scratch.name)


@dataclass
class Run:
    output: str
    seconds: float

    @property
    def solution(self) -> dict[str, Any]:
        return json.loads(self.output)["solution"]


def timed(command: list[object]) -> Run:
    started = time.perf_counter()
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True)
    if done.returncode not in (0, 1):
        raise RuntimeError(f"{command}: {done.stderr}")
    return Run(done.stdout, time.perf_counter() - started)


def coolframe(*words: object) -> Run:
    return timed([PROGRAM, *words])


def check(paths: Iterable[Path]) -> list[dict[str, Any]]:
    return [json.loads(line) for line in coolframe("check", "--json", *paths).output.splitlines()]


def generated(tasks: int, solved: bool = False) -> Path:
    path = SCRATCH / f"{tasks}-{solved}.json"
    coolframe("generate", "--platform", "imx8-mek", "--tasks", tasks, "-o", path)
    if solved:
        coolframe("solve", path, "--method", "ilp-feas", "-o", path)
    return path


def peak_megabytes(pid: int) -> float:
    return int(Path(f"/proc/{pid}/status").read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6


def private_environment() -> dict[str, str]:
    return {"PATH": os.environ["PATH"], "HOME": str(SCRATCH), "TERM": "xterm-256color", "LC_ALL": "C.UTF-8"}


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
