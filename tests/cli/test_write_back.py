"""export --into: the schedule's lines change, and nothing else."""
import csv
import os
import random
import re
import subprocess
from xml.etree import ElementTree

from harness import SOURCE, Case, main

MODULE, TASKS = SOURCE / "samples/module.xml", SOURCE / "samples/tasks.csv"

XTRATUM = """<?xml version='1.0'?>
<!-- Zoë's <Slot> list -->
<x:SystemDescription xmlns:x='urn:x' name='a &gt; b'>
\t<x:Processor id='0'><x:CyclicPlanTable>
\t\t<x:Plan id='0' majorFrame='1s'> <!-- boot -->
\t\t\t<!-- the pump -->
\t\t\t<x:Slot id='0' start='0s' duration='200MS' partitionId='0' vCpuId='1' note="it's > 1" />
\t\t\t<x:Slot id='1' start='200ms' duration='0.30s' partitionId='1' /> <!-- first half -->
\t\t\t<x:Slot id='2' start='600ms' duration='100ms' partitionId='1' /> <!-- second half -->
\t\t</x:Plan>
\t\t<x:Plan id='1' majorFrame='50ms'><x:Slot id='0' start='0ms' duration='5ms' partitionId='0'/></x:Plan>
\t</x:CyclicPlanTable></x:Processor>
\t<x:Processor id='1'><x:CyclicPlanTable>
\t\t<x:Plan id='0' majorFrame='1s' />
\t</x:CyclicPlanTable></x:Processor>
\t<x:PartitionTable><x:Partition id='0' name='pump'/><x:Partition id='1' name='valve'/></x:PartitionTable>
</x:SystemDescription>"""

XTRATUM_MOVED = XTRATUM.replace(XTRATUM[XTRATUM.index("\t\t\t<!-- the pump"):XTRATUM.index("\t\t</x:Plan>")], """\
\t\t\t<x:Slot id='0' start='0ms' duration='0.40s' partitionId='1' /> <!-- first half -->
\t\t\t<!-- second half -->
""").replace("majorFrame='1s' />", """majorFrame='1s'>
\t\t\t<!-- the pump -->
\t\t\t<x:Slot id='0' start='500ms' duration='200MS' partitionId='0' vCpuId='1' note="it's > 1" />
\t\t</x:Plan>""")
MOVES = {"pump": [(1, 500, 200)], "valve": [(0, 0, 400)]}

AIR = """<ARINC_653_Module>
  <Partition PartitionIdentifier="7" PartitionName="pump"><PartitionConfiguration Cores="1"/></Partition>
  <Partition PartitionIdentifier="9" PartitionName="valve"/>
  <Partition PartitionIdentifier="3" PartitionName="spare"/>
  <Module_Schedule ScheduleIdentifier="1" MajorFrameSeconds=" 1.0">
    <Partition_Schedule PartitionIdentifier="7" PeriodSeconds="1.0"
        PeriodDurationSeconds="0.20" SetModuleSchedule="true">
      <Window_Schedule WindowIdentifier="1" WindowStartSeconds=" 0.0" WindowDurationSeconds="0.20" PartitionPeriodStart="true" />
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="9" PeriodSeconds="1.0" PeriodDurationSeconds="0.4">
      <Window_Schedule WindowIdentifier="1" WindowStartSeconds="0.2" WindowDurationSeconds="0.3" PartitionPeriodStart="true" />
      <WindowConfiguration WindowIdentifier="1" Cores="1" />
      <!-- closes -->
      <Window_Schedule WindowIdentifier="2" WindowStartSeconds="0.6" WindowDurationSeconds="0.1" /> <!-- late -->
      <WindowConfiguration WindowIdentifier="2" Cores="1" />
    </Partition_Schedule>
  </Module_Schedule>
  <Module_Schedule ScheduleIdentifier="2" MajorFrameSeconds="1">
    <Partition_Schedule PartitionIdentifier="3" PeriodSeconds="1" PeriodDurationSeconds="1">
      <Window_Schedule WindowIdentifier="8" WindowStartSeconds="0" WindowDurationSeconds="1"/>
    </Partition_Schedule>
  </Module_Schedule>
  <AIR_Configuration TicksPerSecond="100" RequiredCores="2"/>
</ARINC_653_Module>
"""


def xng(slots, frame=1000, cores=()):
    """`slots` has each partition's cores, starts and lengths."""
    text = f'<Schedules>\n  <Schedule name="1" majorFrame="{frame}ms">\n'
    for core in sorted({*cores, *(core for runs in slots.values() for core, _, _ in runs)}):
        runs = sorted((start, length, name) for name, own in slots.items() for on, start, length in own if on == core)
        text += f'    <Cpu id="{core}">\n'
        for number, (start, length, name) in enumerate(runs):
            text += f'      <PartitionWindow id="{number}" partition="{name}" offset="{start}ms" duration="{length}ms"/>\n'
        text += "    </Cpu>\n"
    return text + "  </Schedule>\n</Schedules>\n"


def outside_schedule(text):
    return re.sub(r"<Module_Schedule.*</Module_Schedule>", "", text, flags=re.DOTALL)


class WriteBack(Case):
    def into(self, original, slots, *words, frame=1000):
        (self.folder / "old.xml").write_bytes(original if isinstance(original, bytes) else original.encode())
        self.warnings = self.call("export", self.write("plan.xml", xng(slots, frame)), "--into", "old.xml", "-o", "new.xml", *words).stderr
        result = (self.folder / "new.xml").read_bytes()
        return result if isinstance(original, bytes) else result.decode()

    def refuses(self, message, original, slots, code=2):
        self.refused(message, "export", self.write("plan.xml", xng(slots)), "--into", self.write("old.xml", original), code=code)

    def runs(self, path):
        rows = csv.DictReader(self.call("export", path, "--to", "csv").stdout.splitlines())
        return sorted((row["task"], int(row["core"]), float(row["start_ms"]), float(row["wcet_ms"])) for row in rows)

    def test_a_slot_takes_its_comments_and_attributes_to_another_core(self):
        self.assertEqual(self.into(XTRATUM, MOVES), XTRATUM_MOVED)

    def test_encodings_marks_and_line_ends_stay(self):
        for encoding, mark, declared, end in [("utf-8", "\ufeff", "", "\r\n"), ("utf-16-le", "\ufeff", "UTF-16", "\r\n"), ("utf-16-be", "\ufeff", "", "\n"),
                                              ("utf-32-le", "\ufeff", "", "\n"), ("latin-1", "", "ISO-8859-1", "\r"), ("cp1252", "", "", "\n"), ("cp850", "", "IBM850", "\n")]:
            declaration = f"'1.0' encoding='{declared}'" if declared else "'1.0'"
            before, after = ((mark + text.replace("'1.0'", declaration).replace("\n", end)).encode(encoding) for text in (XTRATUM, XTRATUM_MOVED))
            self.assertEqual(self.into(before, MOVES), after, encoding)

    def test_a_schedule_that_has_not_changed_changes_nothing(self):
        slack = AIR.replace('PeriodDurationSeconds="0.20"', 'PeriodDurationSeconds="0.10"')
        for text in (XTRATUM, AIR, slack, MODULE.read_text()):
            path = self.write("old.xml", text)
            self.assertEqual(self.call("export", path, "--into", path).stdout, text)

    def test_air_gets_windows_cores_durations_and_period_starts(self):
        expected = AIR.replace('"0.20" Set', '"0.25" Set').replace('''" 0.0" WindowDurationSeconds="0.20" PartitionPeriodStart="true" />
''', '''" 0.05" WindowDurationSeconds="0.20" PartitionPeriodStart="true" />
      <WindowConfiguration WindowIdentifier="1" Cores="1" />
      <Window_Schedule WindowIdentifier="9" WindowStartSeconds=" 0.9" WindowDurationSeconds="0.05" PartitionPeriodStart="false" />
      <WindowConfiguration WindowIdentifier="9" Cores="1" />
''').replace(AIR[AIR.index('"0.2" WindowD'):AIR.index("    </Partition_Schedule>\n  </Module")], '''"0.3" WindowDurationSeconds="0.4" PartitionPeriodStart="true" />
      <WindowConfiguration WindowIdentifier="1" Cores="0" />
      <!-- closes -->
      <!-- late -->
''')
        self.assertEqual(self.into(AIR, {"pump": [(1, 50, 200), (1, 900, 50)], "valve": [(0, 300, 400)]}), expected)

    def test_a_partition_of_another_mode_can_join(self):
        self.into(AIR, {**MOVES, "spare": [(1, 0, 100)]})
        self.assertEqual(self.runs("new.xml"), [("pump", 1, 500, 200), ("spare", 1, 0, 100), ("valve", 0, 0, 400)])
        self.assertEqual((self.folder / "new.xml").read_text().count("SetModuleSchedule"), 1)

    def test_cores_that_are_given_within_a_window_stay_there(self):
        nested = re.sub(r' />( <!-- late -->)?\n *<WindowConfiguration WindowIdentifier="."', "><WindowConfiguration", AIR).replace('Cores="1" />', 'Cores="1" /></Window_Schedule>')
        result = self.into(nested, {"pump": [(0, 0, 200)], "valve": [(0, 200, 10), (1, 300, 20), (0, 500, 30)]})
        self.assertEqual(re.findall(r'><WindowConfiguration Cores="(.)" /></Window_Schedule>', result), ["0", "1", "0"])

    def test_only_the_chosen_mode_changes_and_a_core_gains_its_plan(self):
        result = self.into(XTRATUM, {"pump": [(1, 0.5, 5)]}, "--schedule", "1", frame=60)
        self.assertEqual(result, XTRATUM.replace("'50ms'><x:Slot id='0' start='0ms' duration='5ms' partitionId='0'/>", "'60ms'>").replace(
            "'1s' />", "'1s' />\n\t\t<x:Plan id='1' majorFrame='60ms'><x:Slot id='0' start='500us' duration='5ms' partitionId='0'/>\n\t\t</x:Plan>"))
        self.assertIn("Core 0 is left with an empty Plan", self.warnings)
        self.assertIn("The major frame changes from 50 ms to 60 ms", self.warnings)

    def test_xng_gains_a_core_that_another_schedule_has(self):
        other = '  <Schedule name="t" majorFrame="1s"><Cpu id="0"/></Schedule>\n</Schedules>'
        before, after = {"a": [(1, 0, 5)], "b&amp;c": [(1, 5, 5)]}, {"a": [(1, 0, 5)], "b&amp;c": [(0, 0, 2), (0, 7, 3)]}
        self.assertEqual(self.into(xng(before).replace("</Schedules>", other), after), xng(after).replace("</Schedules>", other))

    def test_a_shorter_plan_stays_until_its_slots_change(self):
        fast = "'500ms'><x:Slot id='0' start='0ms' duration='5ms' partitionId='2'/></x:Plan>"
        mixed = XTRATUM.replace("'1s' />", fast).replace("</x:PartitionTable>", "<x:Partition id='2' name='fan'/></x:PartitionTable>")
        others = {"pump": [(0, 500, 200)], "valve": [(0, 0, 400)]}
        self.assertIn(fast, self.into(mixed, {**others, "fan": [(1, 0, 5), (1, 500, 5)]}))
        self.assertIn("'1000ms'><x:Slot id='0' start='0ms' duration='5ms' partitionId='2'/><x:Slot id='1' start='600ms' ",
                      self.into(mixed, {**others, "fan": [(1, 0, 5), (1, 600, 5)]}))

    def test_the_comment_of_a_slot_without_length_stays(self):
        self.assertIn("<!-- the pump -->", self.into(XTRATUM.replace("200MS", "0ms"), {"valve": [(0, 0, 400)]}))

    def test_the_first_of_a_partitions_schedules_takes_its_windows(self):
        split = AIR.replace("      <!-- closes -->", '</Partition_Schedule><Partition_Schedule PartitionIdentifier="9" PeriodSeconds="1" PeriodDurationSeconds="0.1">')
        result = self.into(split, MOVES)
        self.assertEqual((result.count('Partition_Schedule PartitionIdentifier="9"'), result.count("<!-- late -->")), (1, 1))

    def test_a_plan_that_is_off_the_files_ticks_gets_a_warning(self):
        self.into(AIR, {**MOVES, "pump": [(1, 0, 5)]})
        self.assertRegex(self.warnings, "AIR wants whole ticks, of which the file has 100 a second, but pump runs for 5 ms.*tick to 10 ms")

    def test_a_virtual_cpu_that_loses_its_slots_is_named(self):
        self.into(XTRATUM.replace("'100ms'", "'100ms' vCpuId='2'"), MOVES)
        self.assertIn("valve is left without a slot for its virtual CPU 2", self.warnings)

    def test_random_plans_replace_each_other(self):
        chance = random.Random(1)
        texts = {"xng": xng(MOVES), "xtratum": XTRATUM, "air": AIR}
        for _ in range(12):
            slots = {"pump": [], "valve": []}
            for number, start in enumerate(chance.sample(range(0, 1000, 50), chance.randint(2, 9))):
                slots[list(slots)[number % 2]].append((chance.randrange(2), start, chance.randrange(10, 60, 10)))
            for form, old in texts.items():
                texts[form] = self.into(old, slots)
                self.assertEqual(self.runs("new.xml"), sorted((name, *run) for name, own in slots.items() for run in own))
                self.assertCountEqual(re.findall("<!--.*?-->", texts[form]), re.findall("<!--.*?-->", old))
            self.assertEqual(texts["xng"], xng(slots, cores=(0, 1)))

    def test_what_the_file_cannot_hold_is_named(self):
        self.refuses("the plan has no task for partition valve", XTRATUM, {"pump": [(0, 0, 5)]})
        self.refuses("no partition for the plan's task fan", XTRATUM, {**MOVES, "fan": [(0, 900, 5)]})
        far = {**MOVES, "pump": [(2, 0, 200)]}
        self.refuses("pump on core 2, but the file has no Processor", XTRATUM, far)
        self.refuses("pump on core 2, but the file has no Cpu", xng(MOVES), far)
        self.refuses("pump on core 2, but the file's RequiredCores is 2", AIR, far)
        self.refuses("pump on core 1, but the file has only core 0", re.sub("<(WindowConf|AIR_).*", "", AIR), MOVES)
        self.refuses("line 2: partition pump has 1 core", AIR, {**MOVES, "pump": [(0, 500, 10), (1, 500, 10)]})
        self.refuses("an infeasible schedule is not written", AIR, {"pump": [(0, 0, 20)], "valve": [(0, 10, 20)]}, code=1)
        self.refuses("--to demos", "windows:\n  - length: 5\n", MOVES)
        self.refuses("expected a configuration", "{}", MOVES)
        self.refuses("expected a configuration", "", MOVES)
        self.refused("exclude each other", "export", MODULE, "--into", MODULE, "--to", "air")

    def test_the_warnings_for_air_apply_to_its_files_alone(self):
        late = {**MOVES, "pump": [(1, 2010, 10)]}
        self.into(AIR, late, frame=3000)
        self.assertIn("would silently cut to 2009 ms", self.warnings)
        self.into(XTRATUM, late, frame=3000)
        self.assertNotIn("AIR", self.warnings)

    def test_the_output_may_be_the_configuration_but_not_the_plan(self):
        old, plan = self.write("old.xml", XTRATUM), self.write("plan.xml", xng(MOVES))
        self.call("export", plan, "--into", old, "-o", plan, code=2)
        self.assertEqual(plan.read_text(), xng(MOVES))
        self.call("export", self.write("short.xml", xng({"pump": [(0, 0, 5)]})), "--into", old, "-o", old, code=2)
        self.assertEqual(old.read_text(), XTRATUM)
        self.call("export", plan, "--into", old, "-o", old)
        self.assertEqual(old.read_text(), XTRATUM_MOVED)

    def test_the_sample_module_gets_a_cooler_schedule(self):
        board = ["--platform", "imx8-mek", "--with", TASKS]
        self.call("import", MODULE, *board, "-o", "tasks.json")
        self.call("solve", "tasks.json", "--time-limit", 5, "-o", "plan.json")
        self.assertEqual(self.call("export", "plan.json", "--into", MODULE, "-o", "cool.xml").stderr, "")
        before, after = (self.json("check", path, *board, "--json") for path in (MODULE, "cool.xml"))
        self.assertTrue(before["editable"] and before["feasible"] and after["feasible"])
        self.assertLess(after["above_idle_w"]["sm"], before["above_idle_w"]["sm"] - 0.3)
        text = (self.folder / "cool.xml").read_text()
        self.assertEqual(outside_schedule(text), outside_schedule(MODULE.read_text()))
        self.assertEqual(self.runs("cool.xml"), [(*run[:3], -(-run[3] // 1)) for run in self.runs("plan.json")])
        if os.path.exists(schema := os.environ.get("ARINC_SCHEMA", "")):
            subprocess.run(["xmllint", "--nonet", "--noout", "--schema", schema, MODULE, self.folder / "cool.xml"], capture_output=True, check=True)

    def test_exports_give_each_partition_its_criticality(self):
        def levels(text):
            return {partition.get("PartitionName"): partition.get("Criticality") for partition in ElementTree.fromstring(text).iter("Partition")}
        expected = levels(MODULE.read_text())
        for form in ("arinc653", "air"):
            self.assertEqual(levels(self.call("export", MODULE, "--to", form).stdout), expected)
        rows = csv.DictReader(self.call("export", MODULE, "--to", "csv").stdout.splitlines())
        self.assertEqual({row["task"]: row["criticality"] for row in rows}, expected)
        self.assertNotIn("criticality", self.call("export", self.write("plain.xml", AIR), "--to", "csv").stdout)
        odd = self.write("odd.xml", MODULE.read_text().replace("LEVEL_D", "SIL2"))
        self.assertIn("LOGGER has the criticality 'SIL2'", self.call("export", odd, "--to", "arinc653").stderr)


if __name__ == "__main__":
    main()
