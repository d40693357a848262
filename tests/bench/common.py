"""What the benchmarks share. Each takes the program and the dataset's folder, and prints Markdown."""
import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any, Iterable

PROGRAM = Path(sys.argv[1]).resolve()
EXPERIMENTS = Path(sys.argv[2]) / "experiments"
BASELINE = Path(os.environ["BASELINE"]).resolve() if os.environ.get("BASELINE") else None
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


def peak_of(*words: object, program: Path = PROGRAM) -> tuple[float, float]:
    """Runs the program, and returns its seconds and the peak MB of the larger of it and its solver's process."""
    started = time.perf_counter()
    quiet = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    child = os.posix_spawn(program, [str(program), *map(str, words)], {}, file_actions=quiet)
    _, status, usage = os.wait4(child, 0)
    if status != 0:
        raise RuntimeError(f"{words} ended with status {status}")
    return time.perf_counter() - started, usage.ru_maxrss * 1024 / 1e6


def metadata_of(path: Path) -> dict[str, str]:
    """Reads only that part: a child's peak memory starts from that of this process."""
    with path.open() as lines:
        for line in lines:
            if '"solverMetadata"' in line:
                return json.loads("{" + "".join(iter(lambda: next(lines).replace("},", "}"), "    }\n")) + "}")
    raise ValueError(f"{path} has no metadata")


def proved_gap(metadata: dict[str, str]) -> float | None:
    bound = float(metadata.get("bound", 0))
    return float(metadata["objective"]) / bound - 1 if bound > 0 else None


def gap_cell(metadata: dict[str, str]) -> str:
    gap = proved_gap(metadata)
    return "-" if gap is None else f"{gap:.2%}"


def peak_megabytes(pid: int) -> float:
    return int(Path(f"/proc/{pid}/status").read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6


def private_environment() -> dict[str, str]:
    return {"PATH": os.environ["PATH"], "HOME": str(SCRATCH), "TERM": "xterm-256color", "LC_ALL": "C.UTF-8"}


def baseline_headings() -> list[str]:
    return ["baseline median s", "baseline / ours"] if BASELINE else []


def baseline_cells(older: list[float], ours: list[float]) -> list[str]:
    return [f"{median(older):.3f}", f"{median(older) / median(ours):.1f}"] if BASELINE else []


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
