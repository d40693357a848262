"""Each export, through a reader that is not ours."""
import csv
import io
import json
import re
import subprocess
from decimal import Decimal
from xml.etree import ElementTree

import yaml
from harness import SAMPLE, SOURCE, Case, main, rename, sample

AWKWARD = ['=a: <b> & "c" #d', "no", "-1e3", "two\tcells, 'é航'", "@x\u2028]]>"]


def awkward(name="tx2-vision"):
    document = sample(name)
    for task, new in zip([task["task"] for task in document["assignmentCharacteristics"]], AWKWARD):
        document = rename(rename(document, task, new), f"./{task.lower()}", f"run {new}\n# more: text")
    return document


def slots(document):
    """By task: start, window length, core id and time."""
    ids = {cluster["name"]: cluster["coreIds"] for cluster in document["environment"]["processors"]}
    found, start = {}, 0
    for window in document["solution"]["windows"]:
        for task in window["tasks"]:
            found[task["task"]] = (start, window["length"], ids[task["processor"]][task["processingUnit"]], task["length"])
        start += window["length"]
    return found


class Exports(Case):
    def export(self, form, document, *words):
        return self.call("export", self.write("plan.json", document), "--to", form, *words).stdout

    def xml(self, form, document):
        text = self.export(form, document)
        subprocess.run(["xmllint", "--nonet", "--noout", "-"], input=text, text=True, check=True)
        return ElementTree.fromstring(text)

    def test_demos_runs_each_task_where_and_when_the_schedule_says(self):
        document = awkward()
        document["solution"]["windows"][1:1] = [{"length": 0, "tasks": []}, {"length": 5, "tasks": []}]
        configuration = yaml.safe_load(self.export("demos", document))
        self.assertEqual(list(configuration), ["set_cwd", "partitions", "windows"])
        self.assertIs(configuration["set_cwd"], False)
        processes = {partition["name"]: partition["processes"][0] for partition in configuration["partitions"]}
        found, start = {}, 0
        for window in configuration["windows"]:
            self.assertGreater(window["length"], 0)
            for piece in window.get("slices", ()):
                found[piece["sc_partition"]] = (start, window["length"], piece["cpu"], processes[piece["sc_partition"]]["budget"])
            start += window["length"]
        self.assertEqual(configuration["windows"][1], {"length": 5})
        self.assertEqual(list(configuration["windows"][-1]), ["length"])
        self.assertEqual((found, start), (slots(document), document["environment"]["majorFrameLength"]))
        self.assertEqual({name: process["cmd"] for name, process in processes.items()}, {task["name"]: task["command"] for task in document["tasks"]})

    def test_demos_refuses_what_it_could_not_run(self):
        self.refused("task a/b: DEmOS makes a cgroup", "export", self.write("a.json", rename(sample(), "FUEL", "a/b")), "--to", "demos")
        self.refused("task FUEL has no command", "export", self.write("a.json", rename(sample(), "./fuel", "")), "--to", "demos")

    def test_no_command_takes_two_cores_with_one_id(self):
        document = sample()
        document["environment"]["processors"][1]["coreIds"] = [3, 4]
        for command, *words in (["check"], ["solve"], ["export", "--to", "csv"], ["export", "--to", "demos"]):
            self.refused("a.json: environment.processors[1].coreIds[0]: two cores have the id 3", command, self.write("a.json", document), *words)

    def test_no_command_takes_a_platform_with_two_cores_of_one_id(self):
        for ids, message in (([2, 2], "the id 2, both in cluster B"), ([2, 0], "the id 0; the other is in cluster A")):
            self.write("b.json", {"name": "b", "clusters": [{"name": "A", "coreIds": [0, 1]}, {"name": "B", "coreIds": ids}]})
            for words in (["generate", "--tasks", 3], ["check", SAMPLE]):
                self.refused(f"b.json: clusters[1].coreIds[1]: two cores have {message}", *words, "--platform", "b.json")

    def test_air_gets_a_personality_that_the_chips_target_has(self):
        for name, personality in (("flight-control", "BARE"), ("four-cores", "RTEMS5")):
            self.assertEqual({element.get("Personality") for element in self.xml("air", sample(name)).iter("PartitionConfiguration")}, {personality})

    def test_both_arinc_dialects_hold_the_schedule_in_exact_seconds(self):
        document = awkward()
        for form, cores in (("arinc653", "{Window_Sched_Ext}WinExt"), ("air", "WindowConfiguration")):
            root, found = self.xml(form, document), {}
            for partition in root.iter("Partition_Schedule"):
                window = partition.find("Window_Schedule")
                found[partition.get("PartitionName")] = (Decimal(window.get("WindowStartSeconds")) * 1000, Decimal(window.get("WindowDurationSeconds")) * 1000, int(partition.find(cores).get("Cores")))
            self.assertEqual(found, {task: slot[:3] for task, slot in slots(document).items()})
            self.assertEqual(root.find("Module_Schedule").get("MajorFrameSeconds"), "0.290")
            self.assertEqual(root[-1].tag, "AIR_Configuration" if form == "air" else "Connection_Table")
        self.assertEqual(root[-1].attrib, {"TicksPerSecond": "1000", "RequiredCores": "6"})
        self.refused("XML cannot hold a control character", "export", self.write("a.json", rename(sample(), "FUEL", "a\a")), "--to", "air")

    def test_csv_keeps_formulas_as_text(self):
        document = awkward()
        rows = csv.DictReader(io.StringIO(self.export("csv", document), newline=""))
        found = {row["task"]: tuple(int(row[key]) for key in ("start_ms", "window_ms", "core", "wcet_ms")) for row in rows}
        self.assertEqual(found, {"'" * (task[0] in "=-@") + task: slot for task, slot in slots(document).items()})

    def test_svg_holds_every_task_and_the_figures(self):
        document = awkward("infeasible")
        texts = "\n".join(element.text or "" for element in self.xml("svg", document).iter("{http://www.w3.org/2000/svg}text"))
        for task, (*_, time) in slots(document).items():
            self.assertIn(f"\n{task} {time}\n", texts)
        self.assertIn("overrun the 340 ms frame", texts)
        self.assertRegex(texts, r"SM \d+\.\d{3} W")

    def test_lp_costs_are_worked_out_in_milliseconds(self):
        document = sample("four-cores")
        costs = self.export("lp", document).partition("Subject To")[0]
        for number, task in enumerate(document["assignmentCharacteristics"], 1):
            for cluster, option in enumerate(task["resourceAssignments"], 1):
                self.assertIn(f" {option['slope'] * option['length'] / document['environment']['majorFrameLength']!r} x_{number}_1_{cluster}", costs)

    def test_cbc_finds_our_optimum_in_the_lp_file(self):
        document = self.json("generate", "--platform", "tx2", "--tasks", 5, "--kappa", 1.5)
        document["environment"]["processors"][0].update(processingUnits=2, coreIds=[0, 3])
        plain = json.loads(json.dumps(document))
        names = [task["task"] for task in document["assignmentCharacteristics"]]
        document["coolframe"].update(tickMs=5, guardMs=1, pins={names[0]: {"cluster": "Denver", "window": 3}, names[1]: {"window": 1}})
        for option in document["assignmentCharacteristics"][2]["resourceAssignments"]:
            option["intercept"] = -2
        for problem in (plain, document):
            for objective in ("sm", "lr", "lr-ub", "energy", "frame"):
                path = self.write("model.lp", self.export("lp", problem, "--objective", objective))
                log = subprocess.run(["cbc", path, "solve"], capture_output=True, text=True).stdout
                self.assertIn("Optimal solution found", log)
                ours = self.json("solve", "plan.json", "--objective", objective)["solution"]["solverMetadata"]["objective"]
                self.assertAlmostEqual(float(re.search(r"Objective value: +(\S+)", log)[1]), float(ours), 5)

    def test_a_refusal_leaves_the_output_alone(self):
        self.write("out", "old")
        for form in ("demos", "arinc653", "air"):
            self.refused("an infeasible schedule is not exported", "export", SOURCE / "samples/infeasible.json", "--to", form, "-o", "out", code=1)
        self.refused("cannot write: No such file or directory", "export", SAMPLE, "--to", "csv", "-o", "nowhere/out")
        self.assertEqual([(path.name, path.read_text()) for path in self.folder.iterdir()], [("out", "old")])
        self.refused("would replace the file that it is made from", "export", self.write("a.json", sample()), "--to", "csv", "-o", "a.json")


if __name__ == "__main__":
    main()
