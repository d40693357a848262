"""A plan is measured on a simulated board, which knows only the DEmOS configurations."""
import csv
import json
import random

import yaml
from harness import Case, main

IDLE, KELVIN_PER_WATT, OFFSET = 2.5, 4.0, 3.0
CLUSTERS = "little:4,solo:1,big:2"
CPUS = ["little"] * 4 + ["solo"] + ["big"] * 2
TRUTH = {
    "NAV": {"little": (0.30, 0.20), "solo": (0.70, 0.30), "big": (1.10, 0.15)},
    "VIDEO-2": {"little": (0.40, 1.20), "solo": (0.55, 0.80), "big": (0.90, 1.50)},
    'LOG "a", b': {"little": (0.25, 0.60), "big": (0.80, 0.70)},
    "FUEL": {"solo": (0.45, 0.10), "big": (1.30, 0.25)},
}
COMMANDS = {f"touch ran-{index}": name for index, name in enumerate(TRUTH)}


def power(configuration, truth):
    commands = {partition["name"]: partition["processes"][0] for partition in configuration["partitions"]}
    energy = 0
    for window in configuration["windows"]:
        running = [(commands[piece["sc_partition"]], CPUS[piece["cpu"]]) for piece in window.get("slices", [])]
        assert all(process["budget"] == window["length"] for process, _ in running)
        options = [truth[COMMANDS[process["cmd"]]][cluster] for process, cluster in running]
        energy += window["length"] * (sum(slope for slope, _ in options) + max((intercept for _, intercept in options), default=0))
    return IDLE + energy / sum(window["length"] for window in configuration["windows"])


class Plan(Case):
    def setUp(self):
        super().setUp()
        with open(self.folder / "tasks.csv", "w", newline="") as file:
            csv.writer(file).writerows([("task", "cluster", "wcet_ms", "command")] + [
                (name, cluster, 40, command) for command, name in COMMANDS.items() for cluster in TRUTH[name]])
        self.call("calibrate", "--plan", "bench", "tasks.csv", "--clusters", CLUSTERS, "--name", "ours")
        self.table = self.folder / "bench/measurements.csv"
        self.rows = list(csv.DictReader(self.table.read_text().splitlines()))

    def measure(self, noise_w=0.0, noise_k=0.0, seed=0, truth=TRUTH, skip=()):
        """The noise is uniform, so that its effect on each coefficient has a bound."""
        chance = random.Random(seed)
        with open(self.table, "w", newline="") as file:
            writer = csv.DictWriter(file, self.rows[0].keys())
            writer.writeheader()
            for row in self.rows:
                watts = power(yaml.safe_load((self.folder / f"bench/{row['schedule']}.yaml").read_text()), truth)
                ambient = chance.uniform(20, 30)
                writer.writerow(row if row["planned"] in skip else row | {
                    "power_w": watts + chance.uniform(-noise_w, noise_w), "ambient_c": ambient,
                    "temperature_c": ambient + OFFSET + KELVIN_PER_WATT * watts + chance.uniform(-noise_k, noise_k)})

    def fit(self):
        done = self.call("calibrate", "bench/measurements.csv")
        return json.loads(done.stdout), done.stderr

    def assert_kernels(self, board, slack):
        self.assertEqual({name: set(options) for name, options in board["kernels"].items()}, {name: set(options) for name, options in TRUTH.items()})
        for name, options in TRUTH.items():
            for cluster, (slope, intercept) in options.items():
                found = board["kernels"][name][cluster]
                self.assertAlmostEqual(found["slope"], slope, delta=slack[cluster])
                self.assertAlmostEqual(found["intercept"], intercept, delta=slack[cluster])

    def test_there_is_one_feasible_schedule_for_each_unknown(self):
        self.assertEqual(len(self.rows), 1 + 2 * sum(map(len, TRUTH.values())))
        self.call("check", *(f"bench/{row['schedule']}.json" for row in self.rows))
        self.assertEqual(list(self.folder.rglob("ran-*")), [])

    def test_exact_measurements_give_the_exact_board(self):
        self.measure()
        board, said = self.fit()
        self.assertEqual((board["name"], board["idlePowerW"]), ("ours", IDLE))
        self.assertEqual([cluster["coreIds"] for cluster in board["clusters"]], [[0, 1, 2, 3], [4], [5, 6]])
        self.assert_kernels(board, dict.fromkeys(CPUS, 1e-6))
        self.assertNotRegex(said, "missing|warning|assumed|left out|ignored")
        self.assertNotIn("modelErrorW", board)
        # Least squares leaves residuals that are orthogonal to each term with a positive weight.
        weights = {cluster["name"]: (cluster["lrSlope"], cluster["lrIntercept"]) for cluster in board["clusters"]}
        products = {(cluster, part): 0 for cluster in weights for part in (0, 1)}
        for row in self.rows:
            configuration = yaml.safe_load((self.folder / f"bench/{row['schedule']}.yaml").read_text())
            names = {partition["name"]: COMMANDS[partition["processes"][0]["cmd"]] for partition in configuration["partitions"]}
            terms = dict.fromkeys(products, 0)
            for window in configuration["windows"]:
                for piece in window.get("slices", []):
                    cluster = CPUS[piece["cpu"]]
                    for part in (0, 1):
                        terms[cluster, part] += TRUTH[names[piece["sc_partition"]]][cluster][part] / len(configuration["windows"])
            residual = power(configuration, TRUTH) - IDLE - sum(weights[cluster][part] * term for (cluster, part), term in terms.items())
            for key, term in terms.items():
                products[key] += residual * term
        for (cluster, part), product in products.items():
            self.assertAlmostEqual(product if weights[cluster][part] > 0 else max(product, 0), 0, 5)

    def test_noisy_measurements_give_the_board_within_the_noise(self):
        noise = 0.01
        for seed in range(5):
            self.measure(noise, 0.2, seed)
            board, _ = self.fit()
            self.assertAlmostEqual(board["idlePowerW"], IDLE, delta=noise)
            # A coefficient is a sum of readings, and may be off by the noise times their weights.
            self.assert_kernels(board, {"little": 8 / 3 * noise, "big": 4 * noise, "solo": 10 * noise})
            self.assertAlmostEqual(board["thermal"]["kelvinPerWatt"], KELVIN_PER_WATT, delta=0.1)
            self.assertAlmostEqual(board["thermal"]["offsetK"], OFFSET, delta=0.4)

    def test_an_intercept_above_all_others_is_given_as_a_bound(self):
        self.measure(truth=TRUTH | {"FUEL": TRUTH["FUEL"] | {"solo": (0.45, 2.0)}})
        board, said = self.fit()
        self.assertIn("kernel FUEL on solo has an intercept of at least 1.500 W", said)
        self.assertAlmostEqual(sum(board["kernels"]["FUEL"]["solo"].values()), 2.45)

    def test_unfilled_rows_are_named_and_the_rest_is_fitted(self):
        self.refused("no row is filled in", "calibrate", self.table)
        self.measure(skip=["idle"])
        self.refused("fill in the idle row, or give --idle", "calibrate", self.table)
        self.measure(skip=["2 x NAV on big"])
        board, said = self.fit()
        self.assertIn("row 8 (run-07, 2 x NAV on big) has no power", said)
        self.assertIn("missing: kernel NAV on big needs", said)
        self.assertIn("missing: kernel NAV on solo has all its power in its slope", said)
        self.assertNotIn("big", board["kernels"]["NAV"])
        self.assertAlmostEqual(board["kernels"]["NAV"]["little"]["slope"], 0.3)

    def test_measurements_are_never_overwritten(self):
        again = ("calibrate", "--plan", "bench", "tasks.csv", "--clusters", CLUSTERS, "--name", "ours")
        self.call(*again)
        self.measure()
        (self.folder / "bench/run-02.yaml").unlink()
        before = {path: path.read_bytes() for path in self.table.parent.iterdir()}
        self.refused("bench/measurements.csv is filled in", *again)
        self.assertEqual({path: path.read_bytes() for path in self.table.parent.iterdir()}, before)

    def test_an_edited_schedule_is_refused(self):
        self.measure()
        path = self.folder / "bench/run-02.json"
        document = json.loads(path.read_text())
        document["environment"]["majorFrameLength"] *= 2
        path.write_text(json.dumps(document))
        self.refused("run-02.json: this is not a schedule as 'calibrate --plan' writes it", "calibrate", self.table)

    def import_tasks(self):
        clusters = [{"name": name, "coreIds": [cpu for cpu, owner in enumerate(CPUS) if owner == name]} for name in dict.fromkeys(CPUS)]
        self.call("import", "tasks.csv", "--platform", self.write("bare.json", {"name": "ours", "clusters": clusters}), "--frame", 200, "-o", "tasks.json")

    def test_a_schedule_file_gives_the_same_plan(self):
        self.import_tasks()
        self.call("calibrate", "--plan", "other", "tasks.json")
        for path in (self.table, *self.table.parent.glob("*.yaml")):
            self.assertEqual((self.folder / "other" / path.name).read_text(), path.read_text())
        self.measure()
        self.assertEqual(self.json("calibrate", self.table, "other"), self.fit()[0])

    def test_the_users_tasks_take_their_coefficients_with_the_platform(self):
        self.import_tasks()
        self.measure()
        self.call("calibrate", self.table, "-o", "board.json")
        self.assertIn("4 tasks took the coefficients", self.call("solve", "tasks.json", "--platform", "board.json", "-o", "plan.json").stderr)
        configuration = yaml.safe_load(self.call("export", "plan.json", "--to", "demos").stdout)
        report = self.json("check", "--json", "plan.json")
        self.assertAlmostEqual(report["temperature_c"], 25 + OFFSET + KELVIN_PER_WATT * power(configuration, TRUTH), 5)

    def test_tasks_that_cannot_be_planned_are_named(self):
        plan = ("calibrate", "--plan", "other", "bad.csv")
        self.write("bad.csv", "task,cluster,wcet_ms\nA,big,5\n")
        self.refused("task A has no command", *plan, "--clusters", CLUSTERS)
        self.refused("needs --clusters or --platform", *plan)
        self.assertFalse((self.folder / "other").exists())


if __name__ == "__main__":
    main()
