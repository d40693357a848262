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
        self.write("heat.csv", "power_w,temperature_c\n1,31\n2,30\n3,31\n")
        # A line through any two of these misses the third by 2, 1 and 2 K; through all, by less.
        self.assertIn("held-out error 1.667 K", self.call("calibrate", "heat.csv", *BOARD).stderr)

    def test_what_cannot_be_fitted_is_named(self):
        self.write("a.csv", "kernel,cluster,copies,power_w\nfft,big,1,3\n")
        self.refused("kernel fft on big needs measurements with two different numbers of copies", "calibrate", "a.csv", *BOARD)
        self.write("a.csv", "kernel,cluster,copies,power_w\nfft,big,9,3\n")
        self.refused("a.csv: row 2, column 3 (copies): expected a number from 1 to 3", "calibrate", "a.csv", *BOARD)
        self.write("a.csv", "schedule,power_w\nlost,3\n")
        self.refused("row 2, column 1 (schedule): lost.json: cannot open", "calibrate", "a.csv", *BOARD)
        self.refused("calibrate needs --idle", "calibrate", "a.csv", "--clusters", "a:1")


if __name__ == "__main__":
    main()
