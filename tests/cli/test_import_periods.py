"""Tables with periods, rates and slices, among them three published task sets."""
import json

from harness import Case, main

# Time and period in ms. The first two are from the examples of OpenAADL's AADLib.
ROSACE = [(0.2, 5), (0.1, 5), (0.1, 5)] + [(0.1, 10)] * 5 + [(0.1, 20)] * 3
PAPARAZZI = [(21.1, 100), (6.654, 100), (12.22, 100), (0.471, 250), (6.659, 250), (53.35, 250), (1.66, 250), (6.241, 250)]
GENERIC_AVIONICS = [(3, 200), (2, 25), (5, 25), (1, 40), (3, 50), (5, 50), (8, 59), (9, 80), (2, 80), (5, 100), (3, 200), (1, 200),
                    (1, 200), (3, 200), (1, 1000), (1, 1000)]
IMPORT = ("import", "-", "--platform", "imx8-mek")


def table(rows, headings="A72_ms,period_ms"):
    return f"task,kernel,{headings}\n" + "".join(f"T{i},a2time-4K,{','.join(map(str, row))}\n" for i, row in enumerate(rows))


class Import(Case):
    def read(self, text, *flags):
        done = self.call(*IMPORT, *flags, input=text)
        document = json.loads(done.stdout)
        self.notes, self.ours, self.frame = done.stderr, document["coolframe"], document["environment"]["majorFrameLength"]
        self.little, self.times = ([task["resourceAssignments"][k]["length"] for task in document["assignmentCharacteristics"]] for k in (0, -1))
        self.periods, self.slices = ([entry.get(key) for entry in self.ours.get("timing", {}).values()] for key in ("periodMs", "maxSlices"))
        return self.json("check", "--json", "-", input=done.stdout, code=1)["minor_frames"]

    def test_rosace_is_rounded_up_unless_a_tick_or_a_finer_unit_is_given(self):
        self.assertEqual(self.read(table(ROSACE)), 4)
        self.assertEqual((self.frame, set(self.times), self.ours["version"]), (20, {1}, 2))
        self.assertIn("rounded up 11 fractional times", self.notes)
        self.assertIn("--tick", self.notes)
        for text, flags in ((table(ROSACE), ("--tick", 0.1)), (table([(round(1000 * time), period) for time, period in ROSACE], "WCET A72 [µs],Period (ms)"), ())):
            self.read(text, *flags)
            self.assertEqual((list(zip(self.times, self.periods)), self.ours["tickMs"], self.little[:2]), (ROSACE, 0.1, [0.4, 0.2]))
            self.assertEqual("chose a tick of 0.1 ms" in self.notes, not flags)

    def test_paparazzi_keeps_its_microseconds(self):
        self.assertEqual(self.read(table(PAPARAZZI), "--tick", "100us", "--max-slices", 5), 10)
        self.assertEqual((self.frame, list(zip(self.times, self.periods)), self.slices), (500, PAPARAZZI, [5] * 8))
        self.assertIn("the frame is 500 ms", self.notes)

    def test_the_generic_avionics_platform_needs_harmonising(self):
        self.refused("the 118000 ms frame would have 118000 minor frames", *IMPORT, input=table(GENERIC_AVIONICS))
        for flags in ((), ("--frame", "1s")):
            self.refused("--harmonise", *IMPORT, *flags, input=table(GENERIC_AVIONICS))
        self.assertEqual(self.read(table(GENERIC_AVIONICS), "--harmonise"), 40)
        self.assertEqual(self.periods, [{40: 25, 59: 50, 80: 50}.get(period, period) for _, period in GENERIC_AVIONICS])
        self.assertEqual([line.partition("shortened the period ")[2] for line in self.notes.splitlines() if "shortened" in line],
                         ["from 40 to 25 ms for T3", "from 59 to 50 ms for T6", "from 80 to 50 ms for T7, T8"])

    def test_a_rate_without_a_whole_period_is_rounded_down_with_the_others(self):
        for rates, flags, periods in (((80, 10), (), [12.5, 100]), ((60, 30, 10), (), [16.666, 33.332, 99.996]),
                                      ((60, 50), (), [16.665, 19.998]), ((60, 30), ("--tick", 0.1), [16.6, 33.2]),
                                      ((60, 50, 7), ("--harmonise",), [16.666, 16.666, 133.328])):
            self.read(table([(1.25, rate) for rate in rates], "A72_ms,Rate (Hz)"), *flags)
            self.assertEqual((self.periods, self.times[0]), (periods, 1.25))
            self.assertEqual(self.notes.count("shortened the period"), 0 if 80 in rates else len(rates))

    def test_the_usual_headings_mean_the_same(self):
        for heading, cell in (("Period", 20), ("period [s]", 0.02), ("Task period in us", "20000 µs"), ("Cycle time (ms)", "20 ms"), ("periodMs", 20),
                              ("Rate (ms)", 20), ("Hz", 50), ("Update frequency", "50 Hz"), ("rate_khz", 0.05), ("period,rate", "20,50")):
            self.read(table([(2, cell)], f"A72_ms,{heading}"), "--frame", 100)
            self.assertEqual((self.periods, self.notes.count("ignored")), ([20], 0), heading)

    def test_in_the_long_form_one_row_of_a_task_is_enough(self):
        text = "task,cluster,wcet_us,slope,intercept,period_ms,slices\nA,A53,450,1,1,,\nA,A72,200,1,1,20,2\nB,A53,1000,1,1,40,\nC,A53,1000,1,1,,\n"
        self.read(text)
        self.assertEqual((self.little, self.periods, self.slices, self.ours["tickMs"]), ([0.45, 1, 1], [20, 40], [2, None], 0.01))
        self.assertIn("they run once in the 40 ms frame: C", self.notes)
        self.read(text, "--max-slices", 4)
        self.assertEqual(self.slices, [4, 4, 4])
        self.assertIn("in place of what the table says", self.notes)
        self.refused("row 3, column 6 (period_ms): an earlier row gives this task another period", *IMPORT, input=text.replace(",,", ",10,", 1))

    def test_a_table_without_periods_stays_version_1_and_needs_a_frame(self):
        self.read(table([(2.5, 1200)], "A72_ms,CPU frequency (MHz)"), "--frame", 100)
        self.assertEqual((self.ours["version"], self.times, self.periods), (1, [3], []))
        self.refused("import needs --frame", *IMPORT, input=table([(2,)], "A72_ms"))

    def test_what_is_wrong_or_in_doubt_is_refused(self):
        for headings, row, flags, message in (
            ("A72_ms,Period (ticks)", (2, 20), (), "column 4 (Period (ticks)): this may say how often a task runs"),
            ("A72_ms,Periode", (2, 20), (), "name it period_ms or rate_hz"),
            ("A72_us,Period", (200, 20000), (), "column 4 (Period): add the unit to this heading"),
            ("A72_ms,period,interval", (2, 20, 20), (), "column 4 has the same meaning"),
            ("A72_ms,period,rate", (2, 20, 40), (), "the period is 20 ms, but the row's rate means 25 ms"),
            ("A72_ms,period", (2, 16.6667), (), "'16.6667' is not a whole number of microseconds; shorten it to 16.666 ms"),
            ("A72_ms,period", (2, "sporadic"), (), "expected a number, found 'sporadic'"),
            ("A72_ms,rate", (2, 0), (), "expected a rate from"),
            ("A72_ms,period,slices", (2, 20, 1.5), (), "expected a whole number from 1 to 1024, found '1.5'"),
            ("A72_ms,period", (2, 30), ("--frame", 100), "the 30 ms period of T0 does not divide the 100 ms frame"),
            ("A72_ms,period", (2, 25), ("--frame", 100, "--tick", 2), "a tick of 1 ms would do"),
        ):
            self.refused(message, *IMPORT, *flags, input=table([row], headings))


if __name__ == "__main__":
    main()
