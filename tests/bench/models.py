"""The power models' mean absolute error against the measurements of the paper's experiment 03."""
import csv
from statistics import mean

from common import EXPERIMENTS, check, heading, row

FOLDER = EXPERIMENTS / "03_power_models_evaluation"


def main() -> None:
    heading("board", "workload", "windows", "SM, W", "LR, W", "ISM, W")
    for board, name in (("imx8a", "MEK"), ("imx8b", "Ixora"), ("tx2", "TX2")):
        for folder, workload in (("all", "mixed"), ("cpu", "CPU")):
            table = FOLDER / f"results/scale-1x-{board}-{folder}.csv"
            lines = table.read_text().splitlines() if table.exists() else []
            measured = {FOLDER / f"instances/scale-1x/{board}/{folder}/{line['instance']}.json": float(line["power_offset"]) for line in csv.DictReader(lines)}
            paths = [path for path in measured if path.exists()]
            if not paths:
                continue
            pairs = list(zip(check(paths), map(measured.__getitem__, paths), strict=True))
            errors = [mean(abs(report["above_idle_w"][model] - watts) for report, watts in pairs) for model in ("sm", "lr", "ism")]
            row(name, workload, len(paths), *(f"{error:.2f}" for error in errors))


if __name__ == "__main__":
    main()
