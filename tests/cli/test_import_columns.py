"""What the columns of a task table mean, as people head and fill them."""
import json

from harness import Case, main

IMPORT = ("import", "-", "--platform", "imx8-mek", "--frame", 100)
K = "a2time-4K"


class Columns(Case):
    def read(self, text, *flags):
        done = self.call(*IMPORT, *flags, input=text + "\n")
        document = json.loads(done.stdout)
        self.notes, self.file, ours = done.stderr, done.stdout, document["coolframe"]
        self.pins = {name: pin["cluster"] for name, pin in ours.get("pins", {}).items()}
        self.periods = {name: entry.get("periodMs") for name, entry in ours.get("timing", {}).items()}
        return {task["task"]: {option["processors"][0]["processor"]: option["length"] for option in task["resourceAssignments"]}
                for task in document["assignmentCharacteristics"]}

    def test_the_usual_headings_of_names(self):
        for heading in ("Partition", "Process", "Application", "App name", "TaskName", "Function", "Task ID", "Aufgabe"):
            self.assertEqual(self.read(f"{heading},A53 (ms)\nFCS,9"), {"FCS": {"A53": 9}}, heading)
            self.assertEqual("took the tasks' names from column 1" in self.notes, heading == "Aufgabe")
        self.assertEqual(list(self.read("ID,Application,A53_ms\nT1,FCS,9")), ["FCS"])
        self.assertEqual(list(self.read("Partition,Process,A53_ms\nP1,a,9\nP2,b,9")), ["P1", "P2"])
        self.assertEqual(list(self.read("Partition,Process,A53_ms\nP1,a,9\nP1,b,9")), ["a", "b"])
        self.assertIn("ignored columns: Partition", self.notes)

    def test_the_usual_headings_of_times(self):
        for heading in ("Budget (ms)", "Duration", "Execution time", "Exec. time [ms]", "Runtime", "ExecTime", "Worst-case execution time",
                        "CPU time", "Max runtime", "Window length", "C (ms)", "PeriodDuration", "Time capacity", "Budget per period", "WCET incl. margin"):
            self.assertEqual(self.read(f"Task,Cluster,{heading}\nFCS,A72,9"), {"FCS": {"A72": 9}}, heading)
        for headings in ("Cortex-A53,Cortex-A72", "ARM A53 (ms),ARM A72 (ms)", "WCET LITTLE,WCET big", "wcetA53,wcetA72", "t_A53,t_A72",
                         "Time on A53 core,Time on A72 core", "A53 @ 1.2 GHz,A72 @ 1.6 GHz", "A53 (LITTLE),A72 (big)"):
            self.assertEqual(self.read(f"Task,{headings}\nFCS,20,9"), {"FCS": {"A53": 20, "A72": 9}}, headings)

    def test_a_numbered_name_is_no_comment(self):
        self.assertEqual(self.read("Task,A53 (ms)\n#2 engine mon,9\n#3D_MAP,4\n#4 was dropped"), {"#2 engine mon": {"A53": 9}})

    def test_a_refusal_says_how_to_mend_a_section_a_merged_cell_and_a_transposed_table(self):
        self.refused("row 2: Cabin has no time on any cluster; if the row only heads a section, put # before it", *IMPORT, input="Task,A53 (ms)\nCabin,\nFCS,9\n")
        self.refused("merged with the one above", *IMPORT, input="Task,Cluster,WCET\nFCS,A53,9\n,A72,4\n")
        self.refused("a row for each task", *IMPORT, input="Task,nav,guid\nA53,9,8\nA72,4,3\n")

    def test_a_time_with_a_margin_is_not_dropped_for_the_bare_one(self):
        self.refused("may be the time to schedule", *IMPORT, input="Task,A53 WCET (ms),A53 WCET +20% margin (ms)\nFCS,10,12\n")

    def test_big_and_little_need_a_chip_that_has_them(self):
        self.refused("the headings are Task, big, LITTLE", "import", "-", "--platform", "tx2", "--frame", 100, input="Task,big,LITTLE\nFCS,9,20\n")

    def test_only_a_worst_case_is_taken_for_the_time(self):
        self.assertEqual(self.read("Task,BCET A53,Avg time A53,WCET A53,Measured time A53\nFCS,1,2,9,3"), {"FCS": {"A53": 9}})
        self.assertIn("ignored columns: BCET A53, Avg time A53, Measured time A53", self.notes)
        for heading in ("BCET", "Average execution time", "Min runtime A53", "Typical A72 (ms)", "Best-case time"):
            self.refused(f"the headings are Task, {heading}", *IMPORT, input=f"Task,{heading}\nFCS,9\n")
        self.refused("column 2 has the same meaning (time on A53)", *IMPORT, input="Task,Budget A53,Duration A53\nFCS,9,8\n")

    def test_a_time_without_a_cluster_holds_on_all_unless_a_kernel_would_scale_it(self):
        self.assertEqual(self.read("Task,WCET\nFCS,9"), {"FCS": {"A53": 9, "A72": 9}})
        self.assertIn("taken to hold on every cluster for FCS", self.notes)
        self.assertIn("read as ms: WCET", self.notes)
        self.refused("nothing says which cluster it is for", *IMPORT, input=f"Task,Kernel,WCET\nFCS,{K},9\n")
        self.assertEqual(self.read(f"Task,Kernel,Core,WCET\nFCS,{K},4,9"), {"FCS": {"A72": 9}})
        self.assertEqual(self.read("PartitionName,Processor,PeriodDurationSeconds\nFCS,CPU4,0.009"), {"FCS": {"A72": 9}})

    def test_an_affinity_pins_a_task_to_its_cluster(self):
        for cluster, cells in (("A72", ("A72", "cortex-a72", "big", "A72 only", "4", "CPU5", "4-5", '"4,5"', "0x30", "A72 core 0")),
                               ("A53", ("LITTLE", "0", "core 0 to 3", "0..3", "0b0011", "CPU-1")),
                               (None, ("any", "-", "A53/A72", "3-4", "0x3f", ""))):
            for cell in cells:
                self.assertEqual(self.read(f"Task,A53,A72,Affinity\nFCS,20,9,{cell}")["FCS"], {"A53": 20, "A72": 9})
                self.assertEqual(self.pins.get("FCS"), cluster, cell)
        for heading in ("Core", "CPU", "Core affinity", "Runs on", "Pinned to", "Allowed cores", "Cluster", "CoreID"):
            self.read(f"Task,A53,A72,{heading}\nFCS,20,9,A53")
            self.assertEqual(self.pins, {"FCS": "A53"}, heading)
        solved = json.loads(self.call("solve", "-", input=self.file).stdout)
        self.assertEqual([task["processor"] for window in solved["solution"]["windows"] for task in window["tasks"]], ["A53"])

    def test_an_affinity_in_doubt_is_refused(self):
        for cell in ("6", "not A72", "!A72", "-1", "0011", "M4", "0x40", "5-4"):
            self.refused("(A53 has cores 0-3, A72 has cores 4-5), found", *IMPORT, input=f"Task,A53,A72,Core\nFCS,20,9,{cell}\n")
        for text, message in (("Task,A53,Core\nFCS,20,A72", "FCS has no time on a cluster where it may run"),
                              ("Task,A53,Cores\nFCS,20,2", "this may be a number of cores"),
                              ("Task,A53,CPU mask\nFCS,20,3", "a mask must show its base"),
                              ("Task,A53,Target\nFCS,20,A53", "column 3 (Target): this may say where a task runs"),
                              ("Task,A53,Can run on A72?\nFCS,20,no", "this may say where a task runs"),
                              ("Task,A53,Core restriction\nFCS,20,not A53", "this may say where a task runs")):
            self.refused(message, *IMPORT, input=text + "\n")

    def test_runs_in_a_second_are_a_rate(self):
        for heading in ("Executions per second", "Calls/s", "fps"):
            self.read(f"Task,A53_ms,{heading}\nFCS,2,50")
            self.assertEqual(self.periods, {"FCS": 20}, heading)

    def test_a_deadline_is_kept_unless_it_comes_before_the_period_ends(self):
        for cells in ("20,20", "20,0.02 s", "20,50",  ",100"):
            self.read(f"Task,A53,Period,Deadline\nFCS,2,{cells}")
            self.assertNotIn("ignored", self.notes)
        for cells, period in (("20,19.9", 20), (",19.9", 100)):
            self.refused(f"row 2, column 4 (Deadline): a deadline of 19.9 ms cannot be honoured, since the task may run anywhere in its period of {period} ms",
                         *IMPORT, input=f"Task,A53,Period,Deadline\nFCS,2,{cells}\n")

    def test_what_cannot_be_honoured_is_refused_unless_it_asks_for_nothing(self):
        for heading, asking, harmless in (("Offset (ms)", 5, "0.0"), ("Release jitter", 1, "0 ms"), ("Start time", 5, ""), ("Phase", 2, 0),
                                          ("Order", 1, "-"), ("Depends on", "NAV", "none"), ("Runs after", "NAV", ""), ("Instances", 2, 1),
                                          ("Runs per frame", 4, 1), ("Activation", "20 ms", ""), ("Takt", "50 Hz", ""),
                                          ("Enabled", "no", "yes"), ("Ambient", 55, ""), ("Major frame", 200, "")):
            self.refused(f"column 3 ({heading}): ", *IMPORT, input=f"Task,A53_ms,{heading}\nFCS,2,{asking}\n")
            self.read(f"Task,A53_ms,{heading}\nFCS,2,{harmless}")
            self.assertIn(f"ignored columns: {heading}", self.notes)
        self.refused("column 3 (Not with): an order or another tie", *IMPORT, input="Task,A53,Not with\nFCS,2,NAV\nNAV,2,\n")
        self.refused("also refused: column 4 (Jitter)", *IMPORT, input="Task,A53,Offset,Jitter\nFCS,2,1,1\n")

    def test_columns_beside_the_point_are_only_named(self):
        headings = "Priority, CPU load (%), Memory offset, Start date, Data rate, Lines of code, Duty cycle, CPU frequency, Flight phase"
        self.assertEqual(self.read(f"Task,A53_ms,{headings}\nFCS,2" + ",7" * 9), {"FCS": {"A53": 2}})
        self.assertIn(f"ignored columns: {headings}\n", self.notes)

    def test_times_from_a_kernel_are_announced(self):
        self.assertEqual(self.read(f"Task,Kernel,A72_ms,Core\nFCS,{K},10,\nNAV,{K},10,A72"), {"FCS": {"A53": 18, "A72": 10}, "NAV": {"A72": 10}})
        self.assertIn("the times on A53 are estimates from the kernels' speeds for FCS; to keep a task off A53", self.notes)

    def test_times_alone_leave_the_power_unknown_until_a_kernel_is_lent(self):
        self.read("Task,A53_ms,A72_ms\nFCS,20,9")
        self.assertIn("the power of the tasks is unknown", self.notes)
        self.assertNotIn("slope", str(json.loads(self.file)["assignmentCharacteristics"]))
        self.assertEqual(self.read("Task,A53_ms,A53 slope (mW),A53 intercept (mW)\nFCS,20,,\nNAV,9,125,375", "--kernel", K), {"FCS": {"A53": 20}, "NAV": {"A53": 9}})
        self.assertIn(f"the power of FCS is assumed to be that of kernel {K}", self.notes)
        slopes = [task["resourceAssignments"][0]["slope"] for task in json.loads(self.file)["assignmentCharacteristics"]]
        self.assertEqual([round(slope, 3) for slope in slopes], [0.25, 0.125])
        self.refused("unknown kernel 'fft'", *IMPORT, "--kernel", "fft", input="Task,A53_ms\nFCS,2\n")
        self.refused("of FCS for A72 too", *IMPORT, input="task,cluster,wcet_ms,slope,intercept\nFCS,A53,2,1,1\nFCS,A72,1,,\n")

    def test_the_user_corrects_what_columns_mean(self):
        text = 'Name,Was,"Cost, net",Takt,Offset\nx,FCS,250,20,5'
        self.assertEqual(self.read(text, "--columns", "was=task,Cost, net=time on A53 in us,4=period in ms,Offset=ignored"), {"FCS": {"A53": 0.25}})
        self.assertEqual(self.periods, {"FCS": 20})
        self.assertIn("ignored columns: Name, Offset", self.notes)
        for value, message in (("Cots=time", "'Cots' does not name one of the columns, which are Name, Was"), ("Was", "expected HEADING=MEANING"),
                               ("Was=time on M4", "expected a meaning such as")):
            self.refused(message, *IMPORT, "--columns", value, input=text + "\n")


if __name__ == "__main__":
    main()
