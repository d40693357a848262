"""Exports and `show` for schedules with periods, and for timelines that are no schedule of ours."""
import csv
import io
import os
import re
import subprocess
import unittest
from decimal import Decimal
from xml.etree import ElementTree

import yaml
from harness import Case, main

SVG = "{http://www.w3.org/2000/svg}"


def plan(frame, tasks, windows, **settings):
    """A task is its time, period and most slices. A window is its length and, core by core, a
    task's name and the time of that run."""
    on_chip = [{"processor": "P", "processingUnits": 1}]
    return {
        "environment": {"majorFrameLength": frame, "scPart": 1, "processors": [{"name": "P", "processingUnits": 2, "coreIds": [1, 0]}]},
        "tasks": [{"name": name, "command": "true", "length": time, "processors": on_chip} for name, (time, _, _) in tasks.items()],
        "coolframe": {"version": 2, "tickMs": 1, **settings,
                      "timing": {name: {"periodMs": period, "maxSlices": slices} for name, (_, period, slices) in tasks.items()}},
        "solution": {"windows": [{"length": length, "tasks": [{"task": name, "processor": "P", "processingUnit": core, "length": time}
                                                              for core, (name, time) in enumerate(runs)]} for length, *runs in windows]}}


def rates(first=3, tick=1, **settings):
    """PITCH runs in each of four minor frames, NAV in two slices, and LOG in every other one."""
    pitch, nav, log = ("PITCH", 2.2), ("NAV", 2.001), ("LOG", 1)
    half = [(first, pitch, nav), (10 - first,), (first, pitch), (1, log), (9 - first,)]
    return plan(40, {"LOG": (1, 20, 1), "PITCH": (2.2, 10, 1), "NAV": (4.001, 40, 2)},
                [(round(length, 3), *runs) for length, *runs in half * 2], tickMs=tick, **settings)


def uneven(second=2):
    """PITCH starts at 0 and 13 ms, which no schedule of ours can do."""
    return plan(20, {"PITCH": (2, 10, 1)}, [(2, ("PITCH", 2)), (11,), (second, ("PITCH", 2))])


class Periodic(Case):
    def export(self, form, document):
        return self.call("export", self.write("plan.json", document), "--to", form)

    def partitions(self, form, document):
        """By name: period, duration, and each window's start, length, period start and cores."""
        found, ids = {}, []
        for partition in ElementTree.fromstring(self.export(form, document).stdout).iter("Partition_Schedule"):
            def ms(element, key):
                return float(Decimal(element.get(key + "Seconds")) * 1000)
            cores = {element.get("WindowIdentifier"): element.get("Cores") for element in partition if element.get("Cores")}
            windows = partition.findall("Window_Schedule")
            ids += [window.get("WindowIdentifier") for window in windows]
            found[partition.get("PartitionName")] = (ms(partition, "Period"), ms(partition, "PeriodDuration"), [
                (ms(window, "WindowStart"), ms(window, "WindowDuration"), window.get("PartitionPeriodStart") == "true", cores[window.get("WindowIdentifier")])
                for window in windows])
        self.assertEqual(len(ids), len(set(ids)))
        return found

    def test_arinc_has_true_periods_durations_and_period_starts(self):
        for form in ("arinc653", "air"):
            self.assertEqual(self.partitions(form, rates(2.25, 0.05)), {
                "PITCH": (10, 2.25, [(start, 2.25, True, "1") for start in (0, 10, 20, 30)]),
                "NAV": (40, 4.5, [(0, 2.25, True, "0"), (20, 2.25, False, "0")]),
                "LOG": (20, 1, [(12.25, 1, True, "1"), (32.25, 1, True, "1")])})
            self.assertEqual(self.partitions(form, uneven(3)), {"PITCH": (10, 2, [(0, 2, True, "1"), (13, 3, True, "1")])})

    @unittest.skipUnless(os.environ.get("ARINC_SCHEMA"), "ARINC_SCHEMA is not set")
    def test_arinc653_validates(self):
        for document in (rates(2.25, 0.05), uneven()):
            subprocess.run(["xmllint", "--nonet", "--noout", "--schema", os.environ["ARINC_SCHEMA"], "-"],
                           input=self.export("arinc653", document).stdout, text=True, check=True, capture_output=True)

    def test_air_gets_whole_ticks_and_is_warned_of_fractions_once(self):
        for document, rate, warnings in ((rates(), 1000, []), (rates(3, 0.05), 1000, []),
                                         (rates(2.25, 0.05), 4000, ["steps of 0.25 ms.* set the tick to 1 ms"]),
                                         (rates(2.201, 0.001), 1000000, ["steps of 0.001 ms", "reject more than 50000"])):
            done = self.export("air", document)
            self.assertIn(f'TicksPerSecond="{rate}"', done.stdout)
            self.assertEqual(len(done.stderr.splitlines()), len(warnings), done.stderr)
            for warning in warnings:
                self.assertRegex(done.stderr, warning)

    def test_air_names_one_spoilt_run_of_a_window_and_counts_the_rest(self):
        spoilt = [ms for ms in range(0, 5000, 5) if int(int(ms / 1000 * 1000) / 1000.0 * 1e9) / 1e9 * 1000 != ms]
        warnings = self.export("air", plan(5000, {"A": (1, 5, 1)}, [(1, ("A", 1)), (4,)] * 1000)).stderr.splitlines()
        self.assertEqual(len(warnings), 2, warnings)
        self.assertIn(f"W1 starts at {spoilt[0]} ms", warnings[0])
        self.assertIn(f"{len(spoilt) - 1} times in later runs", warnings[1])

    def test_air_is_warned_of_periods_that_it_would_reject(self):
        self.assertEqual(self.export("air", uneven()).stderr, "")
        self.assertIn("PITCH has 2 ms in one period and 3 ms in another", self.export("air", uneven(3)).stderr)
        crossing = plan(20, {"A": (2, 10, 1)}, [(7,), (4, ("A", 2)), (4,), (2, ("A", 2))])
        self.assertIn("A has a window from 7 ms on that crosses the end of a period", self.export("air", crossing).stderr)
        long = plan(2002, {"A": (1, 1001, 1)}, [(1, ("A", 1)), (1000,)] * 2)
        self.assertIn("period of 1001 ms, and AIR's configurator would misread 1001 ms", self.export("air", long).stderr)

    def test_csv_has_a_row_for_each_run(self):
        rows = [",".join(row) for row in csv.reader(io.StringIO(self.export("csv", rates(2.25, 0.05)).stdout))]
        self.assertEqual(rows[1:5], ["PITCH,1,0,2.25,P,1,2.2", "NAV,1,0,2.25,P,0,2.001", "PITCH,1,10,2.25,P,1,2.2", "LOG,2,12.25,1,P,1,1"])
        self.assertEqual(len(rows), 9)
        self.assertEqual(self.export("csv", uneven()).stdout.splitlines()[1:], ['"PITCH",,0,2,"P",1,2', '"PITCH",,13,2,"P",1,2'])

    def test_demos_has_a_window_for_each_span_and_a_slice_as_the_budget(self):
        done = self.export("demos", rates())
        configuration = yaml.safe_load(done.stdout)
        self.assertEqual([(partition["name"], partition["processes"][0]["budget"]) for partition in configuration["partitions"]],
                         [("PITCH", 3), ("NAV", 3), ("LOG", 1)])
        self.assertEqual([(window["length"], *(piece["sc_partition"] for piece in window.get("slices", ()))) for window in configuration["windows"]],
                         [(3, "PITCH", "NAV"), (7,), (3, "PITCH"), (1, "LOG"), (6,)] * 2)
        self.assertEqual(done.stderr, "")
        self.assertEqual([window["length"] for window in yaml.safe_load(self.export("demos", uneven()).stdout)["windows"]], [2, 11, 2, 5])
        guarded = plan(10, {"A": (2.2, 10, 1)}, [(3, ("A", 2.2))], guardMs=0.5)
        self.assertIn("A has its budget rounded up to 3 ms", self.export("demos", guarded).stderr)

    def test_a_task_on_two_cores_at_once_has_one_window_with_both(self):
        both = plan(20, {"A": (2, 10, 2)}, [(2, ("A", 2), ("A", 2)), (8,)] * 2)
        self.assertEqual(self.partitions("air", both), {"A": (10, 2, [(0, 2, True, "1;0"), (10, 2, True, "1;0")])})
        self.assertIn('Cores="2">', self.export("air", both).stdout)
        self.assertEqual(yaml.safe_load(self.export("demos", both).stdout)["windows"][0]["slices"], [{"cpu": "1,0", "sc_partition": "A"}])

    def test_demos_and_lp_refuse_what_they_cannot_hold(self):
        for form, document, message in (
                ("demos", rates(2.25, 0.05), "W1 lasts 2.25 ms; set the tick to 1 ms"),
                ("demos", plan(10, {"A": (1, 10, 1)}, [(1.2, ("A", 1))], tickMs=0.4), "set the tick to 2 ms"),
                ("demos", plan(25, {"A": (1, 12.5, 1)}, [(1, ("A", 1)), (11.5,)] * 2, tickMs=0.5), "no tick helps, because the minor frame is 12.5 ms"),
                ("demos", plan(20, {"A": (5, 20, 2), "B": (1, 10, 1)}, [(1, ("A", 1), ("B", 1)), (9,), (4, ("A", 4), ("B", 1))]), "needs 4 ms in one and another lasts 1 ms"),
                ("lp", rates(), "the lp format cannot hold periods")):
            self.refused(message, "export", self.write("plan.json", document), "--to", form)

    def test_a_timeline_that_misses_a_period_is_not_exported_to_a_scheduler(self):
        missed = plan(20, {"A": (2, 10, 2)}, [(2, ("A", 2)), (1,), (2, ("A", 2))])
        self.refused("an infeasible schedule is not exported", "export", self.write("plan.json", missed), "--to", "arinc653", code=1)

    def test_svg_draws_each_run_in_the_whole_frame_and_in_its_minor_frame(self):
        picture = ElementTree.fromstring(self.export("svg", rates()).stdout)
        bars = [(box.find(SVG + "title").text, float(box.get("x"))) for box in picture.findall(SVG + "svg")]
        self.assertEqual([x for title, x in bars if title == "PITCH 2.2"], [121, 361, 601, 841] + [121] * 4)
        self.assertEqual([x for title, x in bars if title == "LOG 1"], [433, 913, 841, 841])
        texts = "\n".join(text.text for text in picture.iter(SVG + "text") if text.text)
        for words in ("fullest minor frame 4 of 10 ms", "Minor frame 4, from 30 to 40 ms", "\n35\n"):
            self.assertIn(words, texts)

    def test_show_names_every_run_within_the_width(self):
        for width in (30, 50, 80):
            text = self.call("show", self.write("plan.json", rates()), "--width", width).stdout
            self.assertLessEqual(max(map(len, text.splitlines())), width)
            pages = text.split("\n\n", 1)[1].rpartition("plan.json:")[0]
            self.assertEqual([len(re.findall(name, pages)) for name in ("PITCH", "NAV", "LOG")], [4, 2, 2], text)
        for document, runs in ((rates(), 4), (uneven(), 2)):
            text = self.call("show", self.write("plan.json", document), "--width", 250).stdout.rpartition("plan.json:")[0]
            self.assertEqual((text.count(" minor "), text.count("PITCH")), (1, runs), text)


if __name__ == "__main__":
    main()
