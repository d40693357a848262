"""Our greedy and genetic methods beside the authors' own schedules, on the instances of experiment 04."""
import os
from pathlib import Path
from statistics import mean

from common import EXPERIMENTS, check, coolframe, heading, row

FOLDER = EXPERIMENTS / "04_solvers_thermal_evaluation"
INSTANCES = sorted((FOLDER / "instances").glob("*/*/IN_*.json"))
OUR_SECONDS = float(os.environ.get("GENETIC_SECONDS", "2"))
SEED = int(os.environ.get("GENETIC_SEED", "1"))
PAPER_SECONDS = 300
METHODS = (("heur", "sm"), ("bb-sm", "sm"), ("bb-lr", "lr"))


def published(instance: Path, model: str) -> dict[str, float]:
    """The power above idle of each of the authors' feasible schedules, by the name of its method."""
    folder = FOLDER / "solutions" / instance.parent.relative_to(FOLDER / "instances")
    prefix = f"{instance.stem}-"
    paths = sorted(folder.glob(f"{prefix}*.json"))
    return {path.stem[len(prefix):]: result["above_idle_w"][model] for path, result in zip(paths, check(paths)) if result["feasible"]}


def ours(instance: Path, method: str, model: str) -> float | None:
    run = coolframe("solve", instance, "--method", method, "--objective", model, "--time-limit", OUR_SECONDS, "--seed", SEED)
    value = run.solution["solverMetadata"].get("objective")
    return None if value is None else float(value)


def report(name: str, model: str, seconds: float, values: list[float | None], bests: list[float]) -> None:
    gaps = [100 * (value / best - 1) for value, best in zip(values, bests) if value is not None]
    row(name, model.upper(), f"{seconds:g}", f"{len(gaps)} of {len(values)}", *(f"{summary(gaps):+.2f}%" if gaps else "-" for summary in (mean, max)))


def main() -> None:
    heading("method", "model", "time limit, s", "found", "mean above the published best", "worst")
    for method, model in METHODS:
        theirs = [published(instance, model) for instance in INSTANCES]
        bests = [min(values.values()) for values in theirs]
        report(f"{method.upper()}, the authors'", model, PAPER_SECONDS, [values.get(method.upper()) for values in theirs], bests)
        report(f"`{method}`", model, OUR_SECONDS, [ours(instance, method, model) for instance in INSTANCES], bests)


if __name__ == "__main__":
    main()
