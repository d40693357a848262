"""check, compare, calibrate and generate with periods."""
import json

from harness import SOURCE, Case, main

KEPT = SOURCE / "tests/formats/version-2"


def schedule(own_windows=False):
    document = json.loads((KEPT / "schedule.json").read_text())
    if not own_windows:
        del document["coolframe"]["repeatingWindows"]
    return document


def messages(report, kind):
    return {item["code"]: item["message"] for item in report[kind]}


class Check(Case):
    def check(self, document, code=0):
        return self.json("check", "--json", "-", input=json.dumps(document), code=code)

    def test_the_report_speaks_of_minor_frames(self):
        report = self.check(schedule())
        self.assertEqual([report[key] for key in ("frame_ms", "minor_frame_ms", "minor_frames", "used_ms", "editable")], [40, 10, 4, 9.5, True])
        self.assertEqual(list(messages(report, "notes")), ["missing-coefficients"])
        text = self.call("check", KEPT / "schedule.json").stdout
        self.assertIn("3 tasks in 3 windows, 9.5 of 10 ms in the fullest minor frame", text)
        self.assertIn("40 ms, in 4 minor frames", text)

    def test_an_uneven_schedule_says_why_it_cannot_be_edited(self):
        report = self.json("check", "--json", KEPT / "uneven.json")
        notes = messages(report, "notes")
        self.assertFalse(report["editable"])
        self.assertEqual(notes["not-editable"], "This schedule cannot be edited, because LOG does not start at even intervals")
        self.assertIn("LOG to the next varies by 11 ms", notes["jitter"])

    def test_a_missing_or_short_run_misses_its_period(self):
        missing, short = schedule(True), schedule(True)
        missing["solution"]["windows"][3]["tasks"] = []
        short["solution"]["windows"][3]["tasks"][0]["length"] = 2
        for document, amount in ((missing, 2.5), (short, 0.5)):
            self.assertEqual(messages(self.check(document, 1), "violations"), {"period-missed": f"FAST is {amount} ms short in its period from 10 to 20 ms"})

    def test_an_empty_window_past_the_frame_overruns_it(self):
        document = schedule(True)
        document["solution"]["windows"][-1]["length"] = 2
        report = self.check(document, 1)
        self.assertIn("overrun the 40 ms frame by 1.5 ms", messages(report, "violations")["frame-overrun"])
        self.assertIn("empty windows run past", messages(report, "notes")["not-editable"])

    def test_a_gap_that_no_window_explains_becomes_an_empty_window(self):
        document = schedule()
        windows = document["solution"]["windows"]
        for log in (7, 1):
            windows[log:log + 2] = [{"length": 2}, windows[log], {"length": 3.5}]
        del document["coolframe"]["pins"]
        self.assertIn("takes 2 ms of each of its minor frames", messages(self.check(document), "notes")["empty-window"])

    def test_repeating_windows_that_no_longer_match_are_named_and_not_used(self):
        moved, broken = schedule(True), schedule(True)
        moved["coolframe"]["repeatingWindows"][0]["tasks"][0]["processingUnit"] = 7
        broken["coolframe"]["repeatingWindows"][1]["tasks"][0]["slices"] = 3
        for document in (moved, broken):
            self.assertIn("only solution.windows were read", messages(self.check(document), "notes")["stale-windows"])

    def test_a_run_needs_no_time_and_a_wrong_one_is_noted_once(self):
        document = schedule(True)
        runs = [task for window in document["solution"]["windows"] for task in window["tasks"]]
        for run in runs:
            del run["length"]
        self.assertEqual(self.check(document), self.check(schedule()))
        for run in runs:
            run["length"] = 6 if run["task"] == "NAV" else None
        self.assertEqual([note["message"] for note in self.check(document)["notes"]][:-1], ["The file gives NAV 6 ms, but on its cluster each of its slices takes 6.001 ms"])

    def test_bad_timing_names_the_place_the_value_and_a_way_out(self):
        for change, message in (
            ({"timing": {"LOG": {"periodMs": 30}}}, "coolframe.timing: the 30 ms period of LOG does not divide the 40 ms frame; change the period"),
            ({"tickMs": 4}, "the minor frame of 10 ms is not a whole number of 4 ms ticks; a tick of 2 ms would do"),
            ({"minorFrameMs": 0.01}, "4000 minor frames of 0.01 ms, and the limit is 1024; state a longer minor frame"),
            ({"timing": None, "minorFrameMs": 7}, "coolframe.minorFrameMs: the minor frame of 7 ms does not divide"),
            ({"timing": {"LOG": {"periodMs": 16.6667}}}, "coolframe.timing.LOG.periodMs: 16.6667 has more than three decimals, and times are kept in whole microseconds; write 16.666 or 16.667"),
            ({"timing": {"LOG": {"period": 20}}}, "coolframe.timing.LOG.period: give the period in milliseconds, as periodMs"),
            ({"timing": {"LOG": {"maxSlices": 0}}}, "LOG.maxSlices: expected a whole number from 1 to 1024, found 0"),
            ({"timing": {"LOGS": {}}}, "coolframe.timing.LOGS: there is no such task"),
        ):
            document = schedule()
            document["coolframe"].update(change)
            self.refused(message, "check", "-", input=json.dumps(document))

    def test_more_runs_than_the_limit_are_refused(self):
        document = schedule()
        document["solution"]["windows"] = [{"length": 1, "tasks": [{"task": "LOG", "processor": "A", "processingUnit": 0}] * 10000}] * 16
        self.refused("solution.windows[15].tasks[0]: more runs of tasks than the limit of 150000", "check", "-", input=json.dumps(document))


class Compare(Case):
    def test_a_task_moves_with_its_phase_or_with_one_of_its_runs(self):
        swapped = schedule()
        windows = swapped["solution"]["windows"]
        swapped["solution"]["windows"] = windows[3:] + windows[:3]
        files = (KEPT / "schedule.json", self.write("same.json", schedule()), self.write("swapped.json", swapped), KEPT / "uneven.json")
        rows = [json.loads(line) for line in self.call("compare", "--json", *files).stdout.splitlines()]
        self.assertEqual([row["moved"] for row in rows], [[], [], ["NAV", "LOG"], ["LOG"]])
        self.assertEqual([row["slack_ms"] for row in rows], [0.5, 0.5, 0.5, 0])
        self.assertRegex(self.call("compare", files[3], files[0]).stdout, r"to schedule.json: 1 task moved\n  LOG  A at 28.5 ms \S+ A at 23 ms\n")


class Calibrate(Case):
    def test_every_run_of_a_task_counts(self):
        rows = []
        for index, (slope, intercept) in enumerate(((1, 0.5), (3, 0.1), (0.2, 2), (2, 2))):
            document = json.loads((KEPT / ("uneven.json" if index % 2 else "schedule.json")).read_text())
            for task in document["assignmentCharacteristics"]:
                task["resourceAssignments"][0].update(slope=slope, intercept=intercept)
            busy = (4 * 2.5 + 2 * 6.001 + 2 * 1) / 40
            rows.append(f"{self.write(f'{index}.json', document).name},{2 + busy * (1.2 * slope + 0.3 * intercept)}")
        [cluster] = self.json("calibrate", self.write("runs.csv", "schedule,power_w\n" + "\n".join(rows)), "--clusters", "A:2", "--idle", 2)["clusters"]
        self.assertAlmostEqual(cluster["lrSlope"], 1.2)
        self.assertAlmostEqual(cluster["lrIntercept"], 0.3)


class Generate(Case):
    GENERATE = ("generate", "--platform", "imx8-mek", "--tasks")

    def test_every_period_is_used_and_a_seed_gives_one_problem(self):
        words = (*self.GENERATE, 12, "--periods", "25,50,100ms,0.2s", "--max-slices", 2)
        document = self.json(*words)
        timing = document["coolframe"]["timing"].values()
        self.assertEqual({(entry["periodMs"], entry["maxSlices"]) for entry in timing}, {(25, 2), (50, 2), (100, 2), (200, 2)})
        self.assertEqual((document["environment"]["majorFrameLength"], len(timing)), (200, 12))
        self.assertEqual(self.json(*words), document)
        self.assertNotEqual(self.json(*words, "--seed", 2)["coolframe"]["timing"], document["coolframe"]["timing"])

    def test_kappa_is_the_number_of_busy_cores(self):
        for kappa in (1, 3.5):
            document = self.json(*self.GENERATE, 300, "--periods", "25,50,100,200", "--kappa", kappa)
            load = sum(option["length"] / 2 / document["coolframe"]["timing"][task["task"]]["periodMs"]
                       for task in document["assignmentCharacteristics"] for option in task["resourceAssignments"])
            self.assertTrue(0.9 * kappa < load <= kappa, load)

    def test_the_default_kappa_leaves_a_schedule(self):
        for tasks, periods, slices in ((12, "25,50,100,200", 1), (12, "25,50,100,200,400,800,1600", 64), (40, "20,30,60", 1), (600, "25,200,1600", 4)):
            problem = self.call(*self.GENERATE, tasks, "--periods", periods, "--max-slices", slices).stdout
            solved = self.call("solve", "-", "--method", "anneal", "--iterations", 20000, "--time-limit", 100, input=problem).stdout
            self.call("check", "-", input=solved)

    def test_bad_periods_are_named(self):
        for periods, message in (("25,,50", "--periods: expected a time"), ("25,0.0001", "'0.0001' falls between two"),
                                 ("25,59,40", "11800 minor frames of 1 ms"), ("1,2000", "shorten the longest period")):
            self.refused(message, *self.GENERATE, 5, "--periods", periods)
        self.refused("--max-slices needs --periods", *self.GENERATE, 5, "--max-slices", 2)


if __name__ == "__main__":
    main()
