"""The paper's scalability instances (experiment 05), beside its published schedules, CBC and lp_solve."""
import json
import os
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from statistics import mean, median
from typing import Any

from common import BASELINE, EXPERIMENTS, PROGRAM, SCRATCH, baseline_cells, baseline_headings, check, coolframe, heading, row, timed

FOLDER = EXPERIMENTS / "05_solvers_scalability"
SIZES = [int(size) for size in os.environ.get("SIZES", "20 40 60").split()]
INSTANCES = int(os.environ.get("INSTANCES", "10"))
MILP_SECONDS = float(os.environ.get("MILP_SECONDS", "3"))
PROOF_SECONDS = 60
ANNEAL_SECONDS = 0.2
PAPER_SECONDS = 300

Report = dict[str, Any]


@dataclass
class Outcome:
    seconds: float
    proved: bool
    sm_watts: float | None
    report: Report | None = None


def instances(size: int) -> list[Path]:
    paths = (FOLDER / "instances/scalability/imx8a").glob(f"IN_{size}_*.json")
    return sorted(paths, key=lambda path: int(path.stem.rpartition("_")[2]))[:INSTANCES]


def checked(path: Path, seconds: float, proved: bool) -> Outcome:
    """Our schedules and the authors' are valued alike, by `check`."""
    [report] = check([path])
    return Outcome(seconds, proved, report["above_idle_w"]["sm"], report) if report["feasible"] else Outcome(seconds, False, None)


@cache
def published(instance: Path) -> dict[str, Outcome]:
    """By the name of the method. Only an integer program for SM that ended before its limit is a proof."""
    outcomes = {}
    for path in sorted((FOLDER / "solutions/scalability/imx8a").glob(f"{instance.name}-*")):
        method = path.stem[len(instance.name) + 1:]
        seconds = json.loads(path.read_text())["solution"]["solutionTime"] / 1000
        outcomes[method] = checked(path, seconds, method.startswith("ILP-SM") and seconds < PAPER_SECONDS - 1)
    return outcomes


def published_best(instance: Path) -> Outcome:
    return min((outcome for outcome in published(instance).values() if outcome.report), key=lambda outcome: outcome.sm_watts)


def gurobi(instance: Path) -> Outcome:
    """The faster of the authors' two formulations."""
    return min((published(instance)[method] for method in ("ILP-SM-I", "ILP-SM-II")), key=lambda outcome: outcome.seconds)


def ours(instance: Path, *options: object, limit: float = PROOF_SECONDS, program: Path = PROGRAM) -> Outcome:
    run = timed([program, "solve", instance, "--time-limit", limit, *options])
    path = SCRATCH / "solved.json"
    path.write_text(run.output)
    return checked(path, run.seconds, run.solution["solverMetadata"]["status"] == "optimal")


def cbc(instance: Path) -> Outcome:
    coolframe("export", instance, "--to", "lp", "-o", SCRATCH / "model.lp")
    run = timed(["cbc", SCRATCH / "model.lp", "sec", MILP_SECONDS, "solve"])
    value = re.search(r"Objective value: +(\S+)", run.output)
    return Outcome(run.seconds, "Optimal solution found" in run.output, float(value[1]) if value else None)


def times(outcomes: list[Outcome]) -> list[float]:
    return [outcome.seconds for outcome in outcomes]


def time_cells(outcomes: list[Outcome]) -> list[str]:
    proved = sum(outcome.proved for outcome in outcomes)
    return [f"{proved} of {len(outcomes)}", f"{median(times(outcomes)):.3f}", f"{max(times(outcomes)):.2f}"]


def proofs() -> dict[int, list[Outcome]]:
    heading("tasks", "solver", "proved", "median s", "longest s", *baseline_headings())
    solved = {}
    for size in SIZES:
        paths = instances(size)
        solved[size] = [ours(path) for path in paths]
        single = [ours(path, "--threads", 1) for path in paths]
        older = [ours(path, program=BASELINE).seconds for path in paths] if BASELINE else []
        row(size, "ours, all threads", *time_cells(solved[size]), *baseline_cells(older, times(solved[size])))
        for name, outcomes in (("ours, one thread", single), ("Gurobi, one thread, another machine", [gurobi(path) for path in paths])):
            row(size, name, *time_cells(outcomes), *("-" for _ in baseline_headings()))
    return solved


def saving(theirs: Report, our: Report, model: str) -> tuple[float, float, float]:
    """In watts, and as shares of the published schedule's power above idle and of its total."""
    above_idle = theirs["above_idle_w"][model]
    watts = above_idle - our["above_idle_w"][model]
    return watts, watts / above_idle, watts / (above_idle + theirs["idle_w"])


def savings(solved: dict[int, list[Outcome]]) -> None:
    heading("tasks", "estimate", "saved against the published best, W", "of the power above idle", "of the total power", "range, W")
    for size, outcomes in solved.items():
        for model in ("sm", "ism"):
            watts, above_idle, total = zip(*(saving(published_best(path).report, outcome.report, model) for path, outcome in zip(instances(size), outcomes)))
            row(size, model.upper(), f"{mean(watts):z.3f}", f"{mean(above_idle):z.1%}", f"{mean(total):z.1%}", f"{min(watts):z.3f} to {max(watts):z.3f}")


def methods(size: int) -> None:
    heading("tasks", "method", "time limit, s", "proved", "median s", "longest s", "found", "SM above the published best")
    paths = instances(size)

    def report(name: str, limit: float, outcomes: list[Outcome]) -> None:
        gaps = [outcome.sm_watts / published_best(path).sm_watts - 1 for path, outcome in zip(paths, outcomes) if outcome.sm_watts is not None]
        row(size, name, f"{limit:g}", *time_cells(outcomes), len(gaps), f"{mean(gaps):+z.2%}" if gaps else "-")

    def report_ours(method: str, limit: float) -> None:
        report(f"`{method}`", limit, [ours(path, "--method", method, limit=limit) for path in paths])

    report_ours("auto", PROOF_SECONDS)
    report_ours("anneal", ANNEAL_SECONDS)
    report_ours("heur", PROOF_SECONDS)
    report("HEUR, the authors', another machine", PAPER_SECONDS, [published(path)["HEUR"] for path in paths])
    report_ours("milp", MILP_SECONDS)
    report("CBC", MILP_SECONDS, [cbc(path) for path in paths])


def objectives(size: int) -> None:
    heading("tasks", "objective of `auto`", "proved", "median s", "longest s")
    for objective in ("lr", "lr-ub", "energy", "idle-min", "idle-max", "frame"):
        row(size, f"`{objective}`", *time_cells([ours(path, "--objective", objective) for path in instances(size)]))


if __name__ == "__main__":
    savings(proofs())
    methods(SIZES[0])
    objectives(SIZES[-1])
