"""Calibration recovers the coefficients of a made-up board, and its platform file is usable."""
import json
import random

from harness import Case, main

IDLE = 2.0
KERNELS = {"fft": {"little": (0.3, 0.2, 100), "big": (1.1, 0.1, 250)}, "copy": {"little": (0.4, 1.2, 50), "big": (0.9, 1.5, 80)}}
BETA = {"little": (1.2, 0.3), "big": (0.9, 0.5)}
BOARD = ("--clusters", "little:3,big:3", "--idle", IDLE, "--name", "ours")


class Calibrate(Case):
    def kernel_table(self):
        rows = [f"{kernel};{cluster};{copies};{IDLE + copies * a + o:.4f};{speed}".replace(".", ",")
                for kernel, options in KERNELS.items() for cluster, (a, o, speed) in options.items() for copies in (1, 2, 3)]
        return self.write("kernels.csv", "Bench log\nKernel;Cluster;Copies;Power (W);iterations_per_s\n" + "\n".join(rows))

    def test_kernels_regression_and_thermal_line_are_recovered(self):
        self.call("calibrate", self.kernel_table(), *BOARD, "-o", "board.json")
        runs = []
        for seed in range(15):
            problem = self.call("generate", "--platform", "board.json", "--tasks", 4, "--kappa", 1, "--seed", seed).stdout
            objective = random.Random(seed).choice(["idle-min", "idle-max", "frame"])
            solved = self.json("solve", "-", "--objective", objective, input=problem)
            self.write(f"run{seed}.json", solved)
            energy = 0
            for task in solved["tasks"]:
                cluster = task["processors"][0]["processor"]
                a, o, _ = KERNELS[task["name"].partition("_")[2]][cluster]
                energy += (BETA[cluster][0] * a + BETA[cluster][1] * o) * task["length"]
            runs.append(f"run{seed},{IDLE + energy / solved['environment']['majorFrameLength']}")
        self.write("runs.csv", "schedule,power_w\n" + "\n".join(runs))
        self.write("heat.csv", "power_w,temperature_c,ambient_c\n" + "\n".join(f"{watts},{20 + watts + 4 * watts + 3},{20 + watts}" for watts in range(3, 9)))
        done = self.call("calibrate", "runs.csv", "heat.csv", "--platform", "board.json", "--name", "ours", "-o", "board.json")
        self.assertRegex(done.stderr, r"on 15 schedules, each held out of the fit: SM 0\.\d+ W, LR 0\.000 W, ISM")

        board = json.loads((self.folder / "board.json").read_text())
        for cluster in board["clusters"]:
            self.assertAlmostEqual(cluster["lrSlope"], BETA[cluster["name"]][0], 6)
            self.assertAlmostEqual(cluster["lrIntercept"], BETA[cluster["name"]][1], 6)
            for kernel, options in KERNELS.items():
                self.assertEqual(tuple(round(value, 6) for value in board["kernels"][kernel][cluster["name"]].values()), options[cluster["name"]])
        self.assertEqual([round(value, 6) for value in board["thermal"].values()], [4, 3, 3, 8, 0])

        self.write("tasks.csv", "task,kernel,big_ms\nT,fft,40\n")
        solved = self.call("solve", "-", input=self.call("import", "tasks.csv", "--platform", "board.json", "--frame", 100).stdout).stdout
        report = self.json("check", "--json", "-", input=solved)
        self.assertEqual(report["platform"], "ours")
        self.assertAlmostEqual(report["temperature_c"], 25 + 3 + 4 * (IDLE + (1.1 + 0.1) * 40 / 100))

    def test_the_error_is_taken_on_measurements_held_out(self):
        self.write("heat.csv", "power_w,temperature_c\n2,31\n3,34\n4,39\n")
        # A line through any two of these misses the third by 2, 1 and 2 K; through all, by less.
        self.assertIn("held-out error 1.667 K", self.call("calibrate", "heat.csv", *BOARD).stderr)

    def test_what_cannot_be_fitted_is_named(self):
        self.write("a.csv", "kernel,cluster,copies,power_w\nfft,big,1,3\n")
        self.refused("kernel fft on big needs measurements with two different numbers of copies", "calibrate", "a.csv", *BOARD)
        self.write("a.csv", "kernel,cluster,copies,power_w\nfft,big,9,3\n")
        self.refused("a.csv: row 2, column 3 (copies): expected a number from 1 to 3", "calibrate", "a.csv", *BOARD)
        self.write("a.csv", "schedule,power_w\nlost,3\n")
        self.refused("row 2, column 1 (schedule): lost.json: cannot open", "calibrate", "a.csv", *BOARD)
        self.write("a.csv", "power_w,temperature_c\n4,44\n6,52\n")
        self.refused("calibrate needs either --platform or --clusters", "calibrate", "a.csv", "--idle", IDLE)
        self.refused("calibrate needs --idle", "calibrate", "a.csv", "--clusters", "a:1")

    def test_what_can_be_fitted_is_written_and_the_rest_is_named(self):
        self.write("a.csv", "kernel,cluster,copies,power_w\nfft,big,1,3\nfft,big,2,\nfft,little,1,2.5\nfft,little,3,3.1\n")
        done = self.call("calibrate", "a.csv", *BOARD)
        [(cluster, fitted)] = json.loads(done.stdout)["kernels"]["fft"].items()
        self.assertEqual((cluster, round(fitted["slope"], 9), round(fitted["intercept"], 9)), ("little", 0.3, 0.2))
        for words in ("a.csv: row 3 (fft, big) has no power", "missing: kernel fft on big needs", "missing: the platform lacks LR", "missing: the platform has no thermal line"):
            self.assertIn(words, done.stderr)

    def test_lr_is_fitted_on_a_single_core_and_without_an_unused_cluster(self):
        self.write("k.csv", "kernel,cluster,copies,power_w\na,solo,1,3\nb,solo,1,3.5\na,duo,1,3\na,duo,2,3.8\nb,duo,1,3.5\nb,duo,2,4\n")
        self.call("calibrate", "k.csv", "--clusters", "spare:2,solo:1,duo:2", "--idle", IDLE, "-o", "board.json")
        watts = {("a", "solo"): 1.1 * 1, ("b", "solo"): 1.1 * 1.5, ("a", "duo"): 0.9 * 0.8 + 0.4 * 0.2, ("b", "duo"): 0.9 * 0.5 + 0.4 * 1}
        rows = []
        for kernel, cluster in watts:
            times = ",".join("50" if name == cluster else "-" for name in ("spare", "solo", "duo"))
            self.write("t.csv", f"task,kernel,spare_ms,solo_ms,duo_ms\nT,{kernel},{times}\n")
            self.call("solve", "-", "-o", f"{kernel}-{cluster}.json", input=self.call("import", "t.csv", "--platform", "board.json", "--frame", 100).stdout)
            rows.append(f"{kernel}-{cluster},{IDLE + watts[kernel, cluster] / 2}")
        done = self.call("calibrate", self.write("r.csv", "schedule,power_w\n" + "\n".join(rows)), "--platform", "board.json")
        found = {cluster["name"]: [round(cluster[key], 6) for key in ("lrSlope", "lrIntercept") if key in cluster] for cluster in json.loads(done.stdout)["clusters"]}
        self.assertEqual(found, {"spare": [], "solo": [1.1, 1.1], "duo": [0.9, 0.4]})
        self.assertIn("missing: LR is not fitted on spare", done.stderr)
        self.assertIn("missing: LR on solo has one coefficient", done.stderr)


class Tables(Case):
    """Every table here describes the line 4 K/W and 3 K, unless it is faulty."""

    def fit(self, table, *flags):
        done = self.call("calibrate", self.write("m.csv", table).name, *BOARD, *flags)
        line = json.loads(done.stdout)["thermal"]
        return (round(line["kelvinPerWatt"], 6), round(line["offsetK"], 6)), done.stderr

    def refuses(self, message, table):
        self.refused(message, "calibrate", self.write("m.csv", table).name, *BOARD)

    def test_headings_and_units_are_read(self):
        for table in ("Power (W),Temperature (°C),Ambient (°C)\n4,74,55\n6,82,55",
                      "Board power [mW];SoC temp;Ambient temperature\n4000;74;55\n6000;82;55",
                      "power,temperature,ambient\nmW,K,K\n4000,347.15,328.15\n6000,355.15,328.15",
                      "power,temperature,Room (°C)\n4000 mW,347.15 K,55\n6 W,82 °C,55",
                      "Voltage (V),Current (mA),Temp (C),Ambient\n5,800,74,55\n12,500,82,55",
                      "U [V],I [A],T [°C],T amb [°C]\n5,0.8,74,55\n12,0.5,82,55"):
            with self.subTest(table):
                line, said = self.fit(table)
                self.assertEqual(line, (4, 3))
                self.assertNotRegex(said, "assumed|left out|ignored|warning")

    def test_an_assumed_ambient_is_announced(self):
        line, said = self.fit("power,temperature\n4,44\n6,52")
        self.assertEqual(line, (4, 3))
        self.assertIn("25 °C is assumed", said)
        line, said = self.fit("power,temperature,ambient\n4,39,\n6,57,30", "--ambient", 20)
        self.assertEqual(line, (4, 3))
        self.assertNotIn("assumed", said)
        self.refuses("row 2, column 3 (ambient): is empty, although other rows give an ambient", "power,temperature,ambient\n4,39,\n6,57,30")

    def test_what_is_left_out_is_named_or_refused(self):
        line, said = self.fit("power,temperature,Operator,Clock (MHz)\n4,44,A,800\n5,,A,800\n6,52,B,800")
        self.assertEqual(line, (4, 3))
        for words in ("Operator", "Clock (MHz)", "row 3 has no temperature"):
            self.assertIn(words, said)
        titled = "Measured at an ambient of 55 °C\npower,temperature,ambient\n4,74,\n6,82,"
        self.refuses("may give the ambient temperature", titled)
        self.assertEqual(self.fit(titled, "--ambient", 55)[0], (4, 3))
        self.refuses("Chamber setting", "power,temperature,Chamber setting\n4,74,55\n6,82,55")
        self.refuses("column 3 (Clock (MHz)): differs from row 2", "power,temperature,Clock (MHz)\n4,44,800\n6,52,1200")
        self.refuses("Power above idle (W)", "Power above idle (W),temperature\n2,44\n4,52")
        self.refuses("A53 temp", "power,A53 temp,A72 temp\n4,44,45\n6,52,53")

    def test_an_impossible_fit_is_refused(self):
        self.refuses("m.csv: row 2: 0.6 W is below the idle power of 2 W", "kernel,cluster,copies,power\nfft,big,1,0.6\nfft,big,2,2.1")
        self.refuses("m.csv: row 3: no board draws 4700 W; if these are milliwatts", "kernel,cluster,copies,power\nfft,big,1,3800\nfft,big,2,4700")
        self.refuses("the temperature falls as the power rises", "power,temperature\n4,55\n6,44")
        self.refuses("the temperature stays the same", "power,temperature\n4,55\n6,55")
        self.refuses("an offset of 276 K", "power,temperature\n4,317.15\n6,325.15")

    def test_a_doubtful_fit_is_questioned(self):
        self.assertIn("warning: the thermal line has an offset of 33 K", self.fit("power,temperature\n4,74\n6,82")[1])
        self.assertIn("warning: m.csv: row 2: 1 W is below the idle power", self.fit("power,temperature\n1,32\n6,52")[1])
        self.assertIn("warning: m.csv: row 3: 900 W is a lot", self.fit("power,temperature\n600,40\n900,45")[1])
        self.write("k.csv", "kernel,cluster,copies,power\nfft,big,1,4\nfft,big,2,3.5")
        self.assertIn("warning: kernel fft on big adds no power as more copies run", self.call("calibrate", "k.csv", *BOARD).stderr)


if __name__ == "__main__":
    main()
