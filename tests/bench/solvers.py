"""Each method on the paper's scalability instances, beside its published schedules, CBC and lp_solve."""
import json
import os
import re
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, median

from common import EXPERIMENTS, SCRATCH, check, coolframe, heading, row, timed

FOLDER = EXPERIMENTS / "05_solvers_scalability"
SIZES = [int(size) for size in os.environ.get("SIZES", "10 20 30 40 50 60").split()]
BASELINE_SECONDS = float(os.environ.get("BASELINE_SECONDS", "10"))
BASELINE_INSTANCES = int(os.environ.get("BASELINE_INSTANCES", "3"))
METHODS = (("auto", "sm", 60), ("exact", "sm", 60), ("anneal", "sm", 0.2), ("heur", "sm", 60), ("bb-sm", "sm", 1), ("bb-lr", "lr", 1))


@dataclass
class Outcome:
    seconds: float
    proved: bool
    value: float | None


def published(instance: Path) -> list[Path]:
    return sorted((FOLDER / "solutions/scalability/imx8a").glob(f"{instance.name}-*"))


def published_best(instance: Path, model: str) -> float:
    return min(report["above_idle_w"][model] for report in check(published(instance)) if report["feasible"])


def ours(instance: Path, method: str, objective: str, limit: float) -> Outcome:
    run = coolframe("solve", instance, "--method", method, "--objective", objective, "--time-limit", limit)
    metadata = run.solution["solverMetadata"]
    return Outcome(run.seconds, metadata["status"] == "optimal", float(metadata["objective"]) if "objective" in metadata else None)


def cbc(instance: Path) -> Outcome:
    coolframe("export", instance, "--to", "lp", "-o", SCRATCH / "model.lp")
    run = timed(["cbc", SCRATCH / "model.lp", "sec", BASELINE_SECONDS, "solve"])
    value = re.search(r"Objective value: +(\S+)", run.output)
    return Outcome(run.seconds, "Optimal solution found" in run.output, float(value[1]) if value else None)


def gurobi(instance: Path) -> Outcome:
    """The faster of the authors' two formulations, as their files record it."""
    paths = [path for path in published(instance) if "ILP-SM" in path.name]
    seconds = min(json.loads(path.read_text())["solution"]["solutionTime"] for path in paths) / 1000
    return Outcome(seconds, seconds < 299, min((report["above_idle_w"]["sm"] for report in check(paths) if report["feasible"]), default=None))


def report(size: int, name: str, model: str, outcomes: dict[Path, Outcome]) -> None:
    gaps = [100 * (outcome.value / published_best(instance, model) - 1) for instance, outcome in outcomes.items() if outcome.value is not None]
    times = [outcome.seconds for outcome in outcomes.values()]
    row(size, name, f"{median(times):.3f}", f"{max(times):.2f}", f"{sum(outcome.proved for outcome in outcomes.values())} of {len(outcomes)}",
        len(gaps), f"{mean(gaps):+.2f}%" if gaps else "-")


def instances(size: int) -> list[Path]:
    return sorted((FOLDER / "instances/scalability/imx8a").glob(f"IN_{size}_*.json"), key=lambda path: int(path.stem.rpartition("_")[2]))


def main() -> None:
    heading("tasks", "method", "median s", "longest s", "proved", "found", "against published")
    for size in SIZES:
        for method, objective, limit in METHODS:
            report(size, f"`{method}`", objective, {instance: ours(instance, method, objective, limit) for instance in instances(size)})
        few = instances(size)[:BASELINE_INSTANCES]
        report(size, "`milp` (lp_solve)", "sm", {instance: ours(instance, "milp", "sm", BASELINE_SECONDS) for instance in few})
        report(size, "CBC", "sm", {instance: cbc(instance) for instance in few})
        report(size, "Gurobi, the authors' machine", "sm", {instance: gurobi(instance) for instance in instances(size)})

    heading("tasks", "objective of `auto`", "median s", "longest s", "proved")
    for objective in ("lr", "lr-ub", "energy", "idle-min", "idle-max", "frame"):
        outcomes = [ours(instance, "auto", objective, 60) for instance in instances(SIZES[-1])]
        times = [outcome.seconds for outcome in outcomes]
        row(SIZES[-1], f"`{objective}`", f"{median(times):.2f}", f"{max(times):.2f}", f"{sum(outcome.proved for outcome in outcomes)} of {len(outcomes)}")


if __name__ == "__main__":
    main()
