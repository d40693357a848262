"""Schedulers' own XML files, through the commands that read them."""
import csv
import re
import json
import random
from decimal import Decimal

from harness import SOURCE, Case, main


def seconds(ms):
    return Decimal(str(ms)) / 1000


def entry(number, period, duration, *windows):
    """A window is its start, its length and perhaps its cores. Each takes one line."""
    lines = [f'<Partition_Schedule PartitionIdentifier="{number}" PeriodSeconds="{seconds(period)}" '
             f'PeriodDurationSeconds=" {seconds(duration)}">']
    for i, (start, length, *cores) in enumerate(windows):
        lines.append(f'<Window_Schedule WindowIdentifier="{i}" WindowStartSeconds="{seconds(start)}" '
                     f'WindowDurationSeconds="{seconds(length)}"/>'
                     + "".join(f'<x:WinExt WindowIdentifier="{i}" Cores="{c}"/>' for c in cores))
    return "\n".join(lines) + "</Partition_Schedule>"


def mode(frame, *entries, attributes=""):
    return f'<Module_Schedule MajorFrameSeconds="{seconds(frame)}" {attributes}>\n' + "\n".join(entries) + "</Module_Schedule>"


def module(*modes, names=("NAV", "FUEL")):
    """The partitions are on line 1, and the first Partition_Schedule is on line 3."""
    partitions = "".join(f'<Partition PartitionIdentifier="{i}" PartitionName="{name}" Criticality="LEVEL_B"/>'
                         for i, name in enumerate(names, 1))
    return f'<ARINC_653_Module xmlns:x="ext">{partitions}\n' + "\n".join(modes) + "</ARINC_653_Module>"


NAV = entry(1, 50, 10, (0, 10), (50, 10))
FUEL = entry(2, 100, 20, (20, 20))
PLAIN = module(mode(100, NAV, FUEL))
PLAIN_SLOTS = [("NAV", 0, 0, 10), ("FUEL", 0, 20, 20), ("NAV", 0, 50, 10)]
HYPERVISOR = """<SystemDescription xmlns="urn:example"><HwDescription>
<Processor id="0"><Plan id="0" majorFrame="0.02S"><Slot start="0ms" duration="5MS" partitionId="0"/>
<Slot start="10ms" duration="5000us" partitionId="0"/></Plan>
<Plan id="1" majorFrame="5ms"><Slot start="1ms" duration="2ms" partitionId="0x0" warm="yes"/></Plan></Processor>
<Processor id="3"><Plan id="0" majorFrame="10ms"><Slot start="0s" duration="2ms" partitionId="1"/></Plan></Processor>
</HwDescription><PartitionTable><Partition id="0" name="twin"/><Partition id="1" name="twin"/></PartitionTable>
</SystemDescription>"""


class Configurations(Case):
    def slots(self, text, *words):
        path = self.write("module", text) if isinstance(text, str) else text
        rows = csv.DictReader(self.call("export", path, "--to", "csv", *words).stdout.splitlines())
        return [(row["task"], int(row["core"]), float(row["start_ms"]), float(row["wcet_ms"])) for row in rows]

    def check(self, text, *words, code=0):
        return self.json("check", "-", "--json", *words, input=text, code=code)

    def notes(self, text, *words):
        return "\n".join(note["message"] for note in self.check(text, *words)["notes"])

    def solved(self, text):
        tasks = self.call("import", "-", input=text).stdout
        return self.json("solve", "-", "--objective", "feasible", input=tasks)

    def test_a_partition_without_a_window_has_no_row(self):
        self.assertEqual(self.slots(module(mode(100, NAV, entry(2, 100, 20)))), [PLAIN_SLOTS[0], PLAIN_SLOTS[2]])

    def test_cores_that_a_hypervisor_does_not_declare_are_noted(self):
        text = '<Schedules><Schedule name="a" majorFrame="9ms"><Cpu id="1"><PartitionWindow id="0" partition="p" offset="0ms" duration="2ms"/></Cpu></Schedule></Schedules>'
        self.assertIn("platform has 5 cores that the file does not declare", self.notes(text, "--platform", "imx8-mek"))
        self.assertNotIn("does not declare", self.notes(text))
        self.assertNotIn("does not declare", self.notes(PLAIN, "--platform", "imx8-mek"))
        air = PLAIN.replace("</ARINC_653_Module>", '<AIR_Configuration RequiredCores="2"/></ARINC_653_Module>')
        self.assertIn("platform has 4 cores that the file does not declare", self.notes(air, "--platform", "imx8-mek"))

    def test_slips_in_the_identifiers_of_windows_are_noted(self):
        text = (SOURCE / "samples/module.xml").read_text()
        self.assertRegex(self.notes(text.replace('WindowIdentifier="102"', 'WindowIdentifier="101"')), r"line \d+ has the identifier 101 too")
        before, _, after = text.rpartition('WindowIdentifier="102"')
        self.assertIn("no cores are given for this window of FLIGHT, so it is on core 0",
                      self.call("check", "-", input=before + 'WindowIdentifier="199"' + after, code=1).stdout)

    def test_what_is_no_number_of_seconds_is_refused_as_such(self):
        for value in ("0,1", "1/10"):
            text = re.sub('MajorFrameSeconds="[^"]*"', f'MajorFrameSeconds="{value}"', PLAIN)
            self.refused(f"expected seconds as a decimal number such as 0.025, found '{value}'", "check", "-", input=text)

    def test_a_module_is_imported_with_its_schedule_and_criticalities(self):
        self.assertEqual(self.slots(PLAIN), PLAIN_SLOTS)
        imported = self.json("import", "-", input=PLAIN)
        self.assertEqual(imported["coolframe"]["timing"], {"NAV": {"periodMs": 50}})
        self.assertEqual(self.slots(json.dumps(imported)), PLAIN_SLOTS)
        self.assertEqual(self.solved(PLAIN)["coolframe"]["criticality"], {"NAV": "LEVEL_B", "FUEL": "LEVEL_B"})

    def test_a_partition_without_an_identifier_is_found_by_its_name(self):
        text = PLAIN.replace('<Partition PartitionIdentifier="1"', "<Partition")
        text = text.replace('Schedule PartitionIdentifier="1"', 'Schedule PartitionIdentifier="1" PartitionName="NAV"')
        self.assertEqual(self.slots(text), PLAIN_SLOTS)

    def test_each_violation_gives_its_line(self):
        for code, start, entries in [
            ("bad-core", "Line 7: NAV and FUEL share core 0", [NAV, entry(2, 100, 20, (5, 20))]),
            ("frame-overrun", "Line 7: The windows overrun the 100 ms frame by 5 ms", [NAV, entry(2, 100, 20, (80, 25))]),
            ("period-missed", "Line 3: NAV is 4 ms short in its period from 50", [entry(1, 50, 10, (0, 10), (50, 6)), FUEL]),
            ("period-missed", "Line 3: NAV is 10 ms short", [entry(1, 100, 20, (0, 10, "0;1")), FUEL]),
            ("period-crossed", "Line 4: The slot of NAV at 40 ms crosses", [entry(1, 50, 10, (40, 20)), FUEL]),
            ("bad-period", "Line 3: The 30 ms period of NAV does not divide", [entry(1, 30, 10, (0, 10)), FUEL]),
            ("unknown-partition", "Line 8: partition 9 is scheduled", [NAV, FUEL, entry(9, 100, 5, (70, 5))]),
            ("never-scheduled", "Line 1: FUEL is never scheduled", [NAV]),
            ("task-unplaced", "Line 6: FUEL is in no window", [NAV, entry(2, 100, 20)]),
        ]:
            with self.subTest(start):
                [found] = self.check(module(mode(100, *entries)), code=1)["violations"]
                self.assertEqual((found["code"], found["message"][:len(start)]), (code, start))

    def test_a_line_is_where_the_tag_begins_even_far_down(self):
        text = "\n" * 70000 + PLAIN.replace('WindowStartSeconds="0.02"', '\n\nWindowStartSeconds="soon"')
        self.refused("line 70007: WindowStartSeconds: expected seconds", "check", "-", input=text)

    def test_modes_are_chosen_by_identifier_or_name(self):
        text = module(mode(100, NAV, FUEL, attributes='ScheduleIdentifier="4" ScheduleName="cruise"'),
                      mode(100, FUEL, attributes='ScheduleIdentifier="7" InitialModuleSchedule="true"'))
        self.assertEqual(self.slots(text), [("FUEL", 0, 20, 20)])
        self.assertIn("also has 4 (cruise)\nLine 1: NAV does not run in this schedule", self.notes(text))
        for key in "4", "cruise", "#1":
            self.assertEqual(self.slots(self.call("import", "-", "--schedule", key, input=text).stdout), PLAIN_SLOTS)
        self.refused("no schedule '5'; the file has 4 (cruise), 7", "show", "-", "--schedule", "5", input=text)

    def test_slots_keep_their_own_lengths_in_an_editable_schedule(self):
        text = module(mode(100, entry(1, 100, 8, (5, 10.5)), entry(2, 100, 20, (5, 20, "1"))))
        self.assertEqual(sorted(self.slots(text)), [("FUEL", 1, 5, 20), ("NAV", 0, 5, 10.5)])
        self.assertTrue(self.check(text)["editable"])
        self.assertEqual(sorted(self.slots(self.call("import", "-", input=text).stdout))[1], ("NAV", 0, 5, 8))

    def test_jitter_and_a_slot_without_length_are_notes(self):
        text = module(mode(100, entry(1, 50, 10, (0, 10), (55, 10)), entry(2, 100, 20, (20, 20), (5, 0))))
        self.assertIn("NAV to the next varies by 10 ms", self.notes(text))
        self.assertIn("because NAV does not start at even intervals", self.notes(text))
        self.assertIn("Line 8: a slot of FUEL has no length", self.notes(text))
        self.assertNotIn("solution", self.json("import", "-", input=text))

    def test_plans_of_different_frames_are_unrolled(self):
        self.assertEqual(sorted(self.slots(HYPERVISOR)),
                         [("twin", 0, 0, 5), ("twin", 0, 10, 5), ("twin_2", 3, 0, 2), ("twin_2", 3, 10, 2)])
        self.assertTrue(self.check(HYPERVISOR)["editable"])
        notes = self.notes(HYPERVISOR, "--schedule", "1")
        self.assertIn("Line 4: the attribute warm is not read", notes)
        self.assertIn("Line 5: processor 3 has no cyclic plan", notes)

    def test_evenly_spaced_slots_become_slices(self):
        text = ('<Schedules><Schedule name="s" majorFrame="90ms"><Cpu id="2">'
                + "".join(f'<PartitionWindow partition="IO" offset="{ms}ms" duration="4ms"/>' for ms in (1, 31, 61))
                + "</Cpu></Schedule></Schedules>")
        imported = self.json("import", "-", input=text)
        self.assertEqual((imported["coolframe"]["minorFrameMs"], imported["coolframe"]["timing"]), (30, {"IO": {"maxSlices": 3}}))
        self.assertEqual(self.slots(json.dumps(imported)), [("IO", 2, ms, 4) for ms in (1, 31, 61)])

    def test_uneven_slots_that_fill_a_core_can_be_solved_anew(self):
        chance = random.Random(1)
        for _ in range(15):
            count, own = chance.choice([2, 4, 5]), chance.randint(1, 9)
            names = ["A", "B", "C", "D"]
            fast, slow = [], [[], [], []]
            for minor in range(count):
                cuts = sorted(chance.sample(range(1, 20 - own), 2))
                lengths = [cuts[0], cuts[1] - cuts[0], 20 - own - cuts[1], own]
                at = 20 * minor
                for who in chance.sample(range(4), 4):
                    (slow + [fast])[who].append((at, lengths[who]))
                    at += lengths[who]
            entries = [entry(i, 20 * count, sum(n for _, n in slots), *slots) for i, slots in enumerate(slow, 2)]
            text = module(mode(20 * count, entry(1, 20, own, *fast), *entries), names=names)
            self.assertTrue(self.solved(text)["solution"]["feasible"], text)

    def test_one_long_slot_is_sliced_where_it_must_be(self):
        text = module(mode(100, entry(1, 50, 10, (0, 10), (90, 10)), entry(2, 100, 80, (10, 80))))
        self.assertEqual(self.solved(text)["coolframe"]["timing"]["FUEL"], {"maxSlices": 2})

    def test_periods_past_the_limit_are_still_checked(self):
        windows = [(ms, 0.25) for ms in range(2000) if ms != 7]
        report = self.check(module(mode(2000, entry(1, 1, 0.25, *windows)), names=["NAV"]), code=1)
        self.assertEqual([found["message"] for found in report["violations"]],
                         ["Line 3: NAV is 0.25 ms short in its period from 7 to 8 ms"])
        self.assertIn("a new schedule will not keep them", str(report["notes"]))

    def test_a_partition_on_several_cores_is_reviewed_but_not_imported(self):
        text = module(mode(100, NAV, entry(2, 100, 20, (20, 20, "0; 1"))))
        self.assertIn("because FUEL runs on several cores at once", self.notes(text))
        for command in "import", "solve":
            self.refused("line 7: FUEL runs on several cores at once", command, "-", input=text)

    def test_a_platform_maps_cores_and_a_table_gives_power(self):
        text = module(mode(100, NAV, entry(2, 100, 20, (20, 20, "4"))))
        table = self.write("tasks.csv", "task,kernel\nNAV,a2time-4K\nFUEL,a2time-4K\n")
        self.assertIsNone(self.check(text, "--platform", "imx8-mek")["above_idle_w"]["sm"])
        self.assertGreater(self.check(text, "--platform", "imx8-mek", "--with", table)["above_idle_w"]["sm"], 0)
        self.assertIn('"A72",4,20', self.call("export", "-", "--to", "csv", "--platform", "imx8-mek", input=text).stdout)
        self.refused("line 7: platform imx8-mek has no core 9", "check", "-", "--platform", "imx8-mek",
                     input=text.replace('Cores="4"', 'Cores="9"'))

    def test_any_encoding_is_read(self):
        for encoding in "UTF-16", "UTF-16BE", "UTF-32", "ISO-8859-2", "Shift_JIS", "IBM037":
            with self.subTest(encoding):
                name = {"ISO-8859-2": "Řízení", "Shift_JIS": "航法"}.get(encoding, "é")
                path = self.folder / "module"
                path.write_bytes(f'<?xml version="1.0" encoding="{encoding}"?>{PLAIN.replace("NAV", name)}'.encode(encoding))
                self.assertEqual(self.slots(path)[0], (name, 0, 0, 10))

    def test_bad_files_get_their_line_and_what_was_expected(self):
        secret = self.write("other.dtd", '<!ENTITY name "NAV">')
        for message, text in [
            ("line 7: not well-formed XML", PLAIN[:-5]),
            ("line 2: expected ARINC_653_Module", "\n<svg/>"),
            ("line 1: expected a Module_Schedule", module()),
            ("line 2: expected the attribute MajorFrameSeconds", PLAIN.replace("MajorFrame", "Frame")),
            ("line 7: Cores: expected a list", module(mode(100, NAV, entry(2, 100, 20, (20, 20, "all"))))),
            ("line 1: the entity 'name' is declared", '<!DOCTYPE a [<!ENTITY name "NAV">]>' + PLAIN),
            ("'name' not defined", f'<!DOCTYPE a SYSTEM "{secret}">' + PLAIN.replace("NAV", "&name;")),
        ]:
            with self.subTest(message):
                self.refused(message, "check", "-", input=text)

    def test_json_never_replaces_a_configuration(self):
        path = self.write("module.xml", PLAIN)
        self.refused("would replace this configuration", "solve", path, "--objective", "feasible", "-o", path)
        self.call("import", path, "-o", path, code=2)
        self.assertEqual(path.read_text(), PLAIN)

    def test_flags_that_do_not_apply_are_refused(self):
        self.refused("--frame does not apply", "import", "-", "--frame", "1s", input=PLAIN)
        self.refused("--with is for a scheduler's configuration", "check", SOURCE / "samples/flight-control.json", "--with", "x.csv")

    def test_our_exports_read_back_as_the_same_timeline(self):
        def timeline(path):
            rows = csv.DictReader(self.call("export", path, "--to", "csv").stdout.splitlines())
            return sorted((row["task"], row["core"], row["start_ms"], row["window_ms"]) for row in rows)

        plans = [path for path in sorted((SOURCE / "samples").glob("*.json"))
                 if json.loads(path.read_text()).get("solution", {}).get("feasible")]
        self.assertTrue(plans)
        for plan in plans:
            for form in "arinc653", "air":
                with self.subTest(plan=plan.name, form=form):
                    text = self.call("export", plan, "--to", form).stdout
                    self.assertEqual(timeline(self.write("back", text)), timeline(plan))
                    self.assertTrue(self.check(text)["editable"])


if __name__ == "__main__":
    main()
