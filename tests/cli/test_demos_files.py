"""DEmOS files against a second reading with PyYAML. DATASET names a checkout of the paper's
repository, and CONFIGURATIONS a folder of public configurations; without them those are skipped."""
import csv
import os
import unittest
from pathlib import Path

import yaml
from harness import SAMPLE, Case, main


def cpus_of(text):
    ranges = [part.split("-") for part in str(text).split(",")]
    return [cpu for ends in ranges for cpu in range(int(ends[0]), int(ends[-1]) + 1)]


def slots_by_pyyaml(path):
    """The frame, and each slot as (partition, CPU, start, length, time), for the full form."""
    configuration = yaml.safe_load(path.read_text())
    budgets = {partition["name"]: sum(process["budget"] for process in partition["processes"]) for partition in configuration["partitions"]}
    start, slots = 0, []
    for window in configuration["windows"]:
        length = window["length"]
        slots += [(piece["sc_partition"], cpu, start, length, min(budgets[piece["sc_partition"]], length))
                  for piece in window.get("slices") or () if "sc_partition" in piece and length for cpu in cpus_of(piece["cpu"])]
        start += length
    return start, sorted(slots)


class Demos(Case):
    def assert_read_as_by_pyyaml(self, path, *flags):
        frame, slots = slots_by_pyyaml(path)
        self.assertTrue(slots)
        self.assertEqual(self.slots(path, *flags), slots, path)
        self.assertEqual(self.json("check", "--json", path, *flags)["frame_ms"], frame, path)

    def slots(self, path, *flags):
        rows = csv.DictReader(self.call("export", path, "--to", "csv", *flags).stdout.splitlines())
        return sorted((row["task"], int(row["core"]), *(float(row[key]) for key in ("start_ms", "window_ms", "wcet_ms"))) for row in rows)

    def test_our_exports_read_back_as_the_same_timeline(self):
        table = self.write("rates.csv", "task,kernel,A72_ms,period_ms,cmd\n"
                           "'fast': #1,a2time-4K,3,20,./a\nnull,a2time-4K,7,40,./b\nTüre,a2time-4K,9,80,./c\n")
        self.call("import", table, "--platform", "imx8-mek", "-o", "rates.json")
        self.call("solve", "rates.json", "-o", "solved.json")
        for path in (SAMPLE, self.folder / "solved.json"):
            copy = self.write("copy.yaml", self.call("export", path, "--to", "demos").stdout)
            self.assertEqual(self.slots(copy), self.slots(path), path)
            self.assert_read_as_by_pyyaml(copy)
            again = self.write("again.yaml", self.call("export", copy, "--to", "demos").stdout)
            self.assertEqual(slots_by_pyyaml(again), slots_by_pyyaml(copy), path)
            self.assertCountEqual(*(yaml.safe_load(file.read_text())["partitions"] for file in (again, copy)))

    def test_a_command_is_kept_and_never_run(self):
        path = self.write("plan.txt", "windows: [{length: 10, sc_partition: {name: P, cmd: touch ran}}]")
        self.assertIn("touch ran", self.call("import", path).stdout)
        self.assertFalse((self.folder / "ran").exists())

    def test_check_names_the_lines_of_faults(self):
        path = self.write("plan.yaml", """partitions:
  - {name: P, cmd: p, budget: 5}
  - {name: SPARE, cmd: s, budget: 5}
windows:
  - length: 10
    slices:
      - {cpu: 0, sc_partition: P}
      - {cpu: 0, sc_partition: GHOST}
""")
        report = self.call("check", path, code=1).stdout
        for pattern in (r"(?i)line 8.*GHOST is scheduled, but", r"(?i)line 3.*SPARE", r"(?i)line [78].*(P.*GHOST|GHOST.*\bP\b)"):
            self.assertRegex(report, pattern)

    def test_a_table_gives_a_configuration_its_power(self):
        path = self.write("plan.yaml", "windows: [{length: 200, cpu: 4, sc_partition: {name: P, cmd: p, budget: 100}}]")
        table = self.write("tasks.csv", "partition,kernel\nP,a2time-4K\nOLD,a2time-4K\n")
        done = self.call("import", path, "--platform", "imx8-mek", "--with", table)
        self.assertIn('"length": 172', done.stdout)
        self.assertIn("tasks.csv: these rows name no partition", done.stderr)
        self.refused("--platform", "import", path, "--with", table)

    @unittest.skipUnless(os.environ.get("DATASET"), "DATASET is not set")
    def test_the_papers_configurations_open_with_the_right_windows(self):
        paths = sorted(Path(os.environ["DATASET"]).resolve().glob("experiments/*/demos_configurations/**/*.yaml"))
        self.assertGreaterEqual(len(paths), 16)
        for path in paths:
            self.assert_read_as_by_pyyaml(path)
            self.assert_read_as_by_pyyaml(path, "--platform", "tx2" if "tx2" in path.parts else "imx8-mek")

    @unittest.skipUnless(os.environ.get("CONFIGURATIONS"), "CONFIGURATIONS is not set")
    def test_public_configurations_open_with_the_right_windows(self):
        paths = sorted(Path(os.environ["CONFIGURATIONS"]).resolve().glob("*.yaml"))
        self.assertTrue(paths)
        for path in paths:
            self.assert_read_as_by_pyyaml(path)


if __name__ == "__main__":
    main()
