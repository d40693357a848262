"""Generated problems on chips with more cores and clusters than the paper's, and with more tasks."""
import json
import os
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from common import BASELINE, PROGRAM, SCRATCH, baseline_cells, baseline_headings, coolframe, heading, metadata_of, peak_of, proved_gap, row

PROBLEMS = os.environ.get("CHIPS", "4+3+1:60 8+8:60 16+16:60 4+4+4+4:60 4+2:100 4+2:200 8+8:120").split()
SEEDS = range(1, int(os.environ.get("SEEDS", "3")) + 1)
TIME_LIMIT = 5
# The paper's load: 3.5 of 6 cores are busy on average.
BUSY_SHARE = 3.5 / 6


@dataclass
class Outcome:
    seconds: float
    megabytes: float
    proved: bool
    gap: float | None


def blend(little: dict[str, float], big: dict[str, float], share: float) -> dict[str, float]:
    return {key: (1 - share) * little[key] + share * big[key] for key in little.keys() & big.keys() - {"name", "coreIds"}}


def platform_file(cores: list[int]) -> Path:
    """The first cluster is the i.MX8's A53, the last is its A72, and the others lie evenly between them."""
    imx8 = json.loads(coolframe("platforms", "imx8-mek", "--json").output)
    shares = {f"C{index}": index / (len(cores) - 1) for index in range(len(cores))}
    clusters = [{"name": name, "coreIds": list(range(sum(cores[:index]), sum(cores[:index + 1]))), **blend(*imx8["clusters"], share)}
                for index, (name, share) in enumerate(shares.items())]
    kernels = {kernel: {name: blend(on["A53"], on["A72"], share) for name, share in shares.items()} for kernel, on in imx8["kernels"].items()}
    path = SCRATCH / "platform.json"
    path.write_text(json.dumps({"version": 1, "name": "blended", "idlePowerW": imx8["idlePowerW"], "clusters": clusters, "kernels": kernels}))
    return path


def generated(cores: list[int], tasks: int, seed: int) -> Path:
    path = SCRATCH / f"seed-{seed}.json"
    coolframe("generate", "--platform", platform_file(cores), "--tasks", tasks, "--kappa", BUSY_SHARE * sum(cores), "--seed", seed, "-o", path)
    return path


def solve(program: Path, path: Path) -> Outcome:
    solved = SCRATCH / "solved.json"
    seconds, megabytes = peak_of("solve", path, "--time-limit", TIME_LIMIT, "-o", solved, program=program)
    metadata = metadata_of(solved)
    return Outcome(seconds, megabytes, metadata["status"] == "optimal", proved_gap(metadata))


def proved(outcomes: list[Outcome]) -> str:
    return f"{sum(outcome.proved for outcome in outcomes)} of {len(outcomes)}"


def main() -> None:
    heading("cores", "tasks", "proved", "median s", "longest s", "widest gap", "peak MB", *(["baseline proved"] if BASELINE else []), *baseline_headings())
    for problem in PROBLEMS:
        chip, tasks = problem.split(":")
        paths = [generated([int(count) for count in chip.split("+")], int(tasks), seed) for seed in SEEDS]
        outcomes = [solve(PROGRAM, path) for path in paths]
        older = [solve(BASELINE, path) for path in paths] if BASELINE else []
        times, gaps = [outcome.seconds for outcome in outcomes], [outcome.gap for outcome in outcomes]
        row(chip, tasks, proved(outcomes), f"{median(times):.2f}", f"{max(times):.2f}", "no bound" if None in gaps else f"{max(gaps):z.2%}",
            f"{max(outcome.megabytes for outcome in outcomes):.0f}",
            *([proved(older)] if BASELINE else []), *baseline_cells([outcome.seconds for outcome in older], times))


if __name__ == "__main__":
    main()
