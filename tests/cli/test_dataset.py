"""Against material that the project does not hold. DATASET names a checkout of the paper's
repository, and ARINC_SCHEMA the public air_module_a653.xsd; without them these are skipped."""
import csv
import json
import os
import subprocess
import unittest
from pathlib import Path

import yaml
from harness import SOURCE, Case, main, rename, sample

DATASET = Path(os.environ.get("DATASET", "")).resolve()
EXPERIMENTS = DATASET / "experiments"
THERMAL = EXPERIMENTS / "04_solvers_thermal_evaluation"
BOARDS = {"imx8a": "imx8-mek", "imx8b": "imx8-ixora", "tx2": "tx2"}


def bare_board(board):
    """The flags for a board of which only the clusters and the idle power are known."""
    platform = json.loads((SOURCE / f"src/formats/platforms/{BOARDS[board]}.json").read_text())
    clusters = ",".join(f"{cluster['name']}:{len(cluster['coreIds'])}" for cluster in platform["clusters"])
    return platform, ("--clusters", clusters, "--idle", platform["idlePowerW"])


def meaning(configuration):
    windows = [(window["length"], {piece["cpu"]: piece["sc_partition"] for piece in window.get("slices") or () if "sc_partition" in piece})
               for window in configuration["windows"] if window["length"]]
    return configuration["set_cwd"], {partition["name"]: partition["processes"] for partition in configuration["partitions"]}, windows


@unittest.skipUnless(os.environ.get("DATASET"), "DATASET is not set")
class Dataset(Case):
    def test_experiment_01_gives_the_kernels_coefficients(self):
        for board in BOARDS:
            kernels = self.json("calibrate", EXPERIMENTS / f"01_benchmark_coefficients/results/{board}.csv", *bare_board(board)[1])["kernels"]
            rows = list(csv.DictReader((DATASET / f"data/characteristics-{board}-all.csv").read_text().splitlines()))
            self.assertEqual(len(rows), 76)
            for row in rows:
                for key in ("slope", "intercept"):
                    self.assertAlmostEqual(kernels[row["benchmark"]][row["affinity"]][key], float(row[key]), delta=0.02)

    def test_experiment_02_gives_the_regression(self):
        folder = EXPERIMENTS / "02_linear_regression"
        clusters = self.json("calibrate", folder / "results/imx8a.csv", folder / "instances/imx8a", *bare_board("imx8a")[1])["clusters"]
        found = [cluster[key] for cluster in clusters for key in ("lrSlope", "lrIntercept")]
        for ours, theirs in zip(found, (1.205, 0.270, 0.969, 0.456), strict=True):
            self.assertAlmostEqual(ours, theirs, delta=0.005)

    def test_experiment_04_gives_the_thermal_lines(self):
        for board in ("imx8a", "tx2"):
            platform, flags = bare_board(board)
            tables = [path for load in ("all", "cpu") for path in (THERMAL / f"results/{board}-{load}.csv", THERMAL / f"solutions/{board}/{load}")]
            line = self.json("calibrate", *tables, *flags)["thermal"]
            for key in ("kelvinPerWatt", "offsetK", "fittedFromW", "fittedToW"):
                self.assertAlmostEqual(line[key], platform["thermal"][key], delta=0.006)

    def test_demos_means_the_same_as_the_authors_configuration(self):
        examples = [path for board in ("imx8a", "tx2") for path in (THERMAL / f"demos_configurations/{board}/all").glob("IN_1-*")]
        self.assertEqual(len(examples), 16)
        for path in examples:
            solution = THERMAL / "solutions" / path.parent.parent.name / "all" / (path.name.partition(".")[0] + ".json")
            ours = yaml.safe_load(self.call("export", solution, "--to", "demos").stdout)
            self.assertEqual(meaning(ours), meaning(yaml.safe_load(path.read_text())))

    def test_the_eight_solutions_of_one_problem_compare(self):
        paths = sorted((THERMAL / "solutions/imx8a/all").glob("IN_1-*.json"))
        rows = [json.loads(line) for line in self.call("compare", "--json", *paths).stdout.splitlines()]
        self.assertEqual([row["same_problem"] for row in rows], [True] * 8)
        self.assertEqual({Path(row["file"]).stem for row in rows if row["rank"]["sm"] == 1}, {"IN_1-ILP-SM-I", "IN_1-ILP-SM-II"})


@unittest.skipUnless(os.environ.get("ARINC_SCHEMA"), "ARINC_SCHEMA is not set")
class Schema(Case):
    def test_arinc653_validates(self):
        self.call("export", self.write("a.json", rename(sample(), "FUEL", '=a: <b> & "c" #d')), "--to", "arinc653", "-o", "module.xml")
        subprocess.run(["xmllint", "--nonet", "--noout", "--schema", os.environ["ARINC_SCHEMA"], self.folder / "module.xml"], check=True, capture_output=True)


if __name__ == "__main__":
    main()
