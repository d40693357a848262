"""Problems whose power is unknown or assumed, and the platforms that supply it."""
import json
import xml.etree.ElementTree as ElementTree

from harness import SAMPLE, SOURCE, Case, main, rename

BOARD = {
    "name": "bench", "idlePowerW": 2,
    "clusters": [{"name": "big", "coreIds": [1]}, {"name": "little", "coreIds": [0]}],
    "kernels": {
        "hot": {"little": {"slope": 1, "intercept": 2, "iterationsPerS": 1}, "big": {"slope": 9, "intercept": 2, "iterationsPerS": 8}},
        "cool": {"little": {"slope": 0.5, "intercept": 0.25}, "big": {"slope": 4, "intercept": 0.25}},
        "warm": {"little": {"slope": 1, "intercept": 1}, "big": {"slope": 5, "intercept": 1}},
        "half": {"little": {"slope": 0.1, "intercept": 0.1}, "big": {"iterationsPerS": 3}},
    },
}


def problem(clusters=("little", "big"), **own):
    """Tasks a and b take 40 ms on the first cluster and 10 ms on the second. `own` gives some their coefficients."""
    return {
        "environment": {"majorFrameLength": 100, "scPart": 1, "processors": [{"name": name, "processingUnits": 1} for name in clusters]},
        "assignmentCharacteristics": [
            {"task": task, "command": "true", "resourceAssignments": [
                {"length": length, "processors": [{"processor": name}], **own.get(task, {})} for name, length in zip(clusters, (40, 10))]}
            for task in "ab"],
    }


def options(document):
    return {entry["task"]: [(option["length"], option.get("slope"), option.get("intercept")) for option in entry["resourceAssignments"]]
            for entry in document["assignmentCharacteristics"]}


def notes(report):
    return {note["code"]: note["message"] for note in report["notes"]}


class Assumed(Case):
    def setUp(self):
        super().setUp()
        self.write("board.json", BOARD)
        self.write("bare.json", problem())

    def lend(self, kernel="cool", source="bare.json", output="lent.json"):
        done = self.call("solve", source, "--platform", "board.json", "--kernel", kernel, "-o", output)
        return json.loads((self.folder / output).read_text()), done.stderr

    def test_unknown_power_gives_the_shortest_frame(self):
        periodic = problem() | {"coolframe": {"version": 2, "timing": {"a": {"periodMs": 50}}}}
        for document in (problem(), problem(a={"slope": 1, "intercept": 1}), periodic):
            for method in ("auto", "exact"):
                done = self.call("solve", self.write("in.json", document), "--method", method)
                claims = json.loads(done.stdout)["solution"]["solverMetadata"]
                self.assertEqual((claims["objectiveName"], claims["objective"], claims["status"]), ("frame", "20", "optimal"))
                self.assertIn("the objective is the shortest frame", done.stderr)
                self.assertIn("--kernel NAME", done.stderr)
        self.assertIn("Objective frame", self.call("export", "bare.json", "--to", "lp").stdout)
        self.assertEqual(self.call("solve", "bare.json", "--objective", "frame").stderr, "")

    def test_asking_for_power_is_refused(self):
        for words in (("--objective", "sm"), ("--objective", "energy"), ("--method", "ilp-sm"), ("--method", "heur"), ("--method", "bb-sm")):
            done = self.call("solve", "bare.json", *words, code=2)
            self.assertRegex(done.stderr, "needs a slope and an intercept for task a on little.*--kernel NAME")
            self.assertNotIn("shortest", done.stderr)

    def test_the_next_step_suits_the_problem(self):
        partly = problem(a={"slope": 1})
        long_names = rename(problem(("c" * 90, "big")), "a", "t" * 90)
        for document, step in ((problem(("A53", "A72")), "'coolframe platforms imx8-mek' lists the kernels"), (partly, "keep it off that cluster"),
                               (long_names, "fit your own with 'coolframe calibrate'")):
            report = self.json("check", "--json", self.write("in.json", document), code=1)
            self.assertTrue(notes(report)["missing-coefficients"].endswith(step), notes(report))

    def test_a_kernel_lends_coefficients_only_to_tasks_without_any(self):
        self.write("some.json", problem(a={"slope": 3, "intercept": 0}))
        lent, said = self.lend("COOL", "some.json")
        self.assertEqual(options(lent), {"a": [(40, 3, 0), (10, 3, 0)], "b": [(40, 0.5, 0.25), (10, 4, 0.25)]})
        self.assertEqual(lent["coolframe"]["assumedKernels"], {"b": "cool"})
        self.assertIn("The power of kernel cool is assumed for b\n", said)
        again, _ = self.lend("hot", "lent.json", "again.json")
        self.assertEqual(options(again), {"a": options(lent)["a"], "b": [(40, 1, 2), (10, 9, 2)]})
        report = self.json("check", "--json", "lent.json", "--platform", "board.json", "--kernel", "hot")
        self.assertEqual(report["assumed_kernels"], {"b": "hot"})
        self.assertNotIn("false-objective", notes(report))

    def test_a_saved_loan_is_shown_everywhere(self):
        self.lend()
        sentence = "The power of kernel cool is assumed for every task"
        report = self.json("check", "--json", "lent.json")
        self.assertEqual((report["assumed_kernels"], notes(report)["assumed-kernel"]), ({"a": "cool", "b": "cool"}, sentence))
        self.assertAlmostEqual(report["above_idle_w"]["sm"], 2 * 0.4 * (0.5 + 0.25))
        for words in (("check",), ("show",), ("compare", "lent.json")):
            self.assertIn(sentence, self.call(*words, "lent.json").stdout)
        self.assertIn(f"lent.json: {sentence}", self.call("compare", SAMPLE, "lent.json").stdout)
        texts = list(ElementTree.fromstring(self.call("export", "lent.json", "--to", "svg").stdout).itertext())
        self.assertIn(sentence, texts)
        self.assertTrue(any(text.startswith("Estimated power") and text.endswith("(assumed)") for text in texts))
        self.assertIn("power is assumed for 2 tasks", self.call("export", "lent.json", "--to", "lp").stdout)
        self.assertEqual(self.json("check", "--json", SAMPLE)["assumed_kernels"], {})

    def test_a_configuration_borrows_too(self):
        report = self.json("check", "--json", SOURCE / "samples/module.xml", "--platform", "imx8-mek", "--kernel", "a2time-4K")
        self.assertEqual(set(report["assumed_kernels"].values()), {"a2time-4K"})
        self.assertGreater(report["above_idle_w"]["sm"], 0)

    def test_a_loan_that_cannot_be_made(self):
        board = ("check", "bare.json", "--platform", "board.json", "--kernel")
        self.refused("unknown kernel 'col'; did you mean 'cool'? 'coolframe platforms board.json' lists", *board, "col")
        self.refused("kernel half was not measured on big, where a can run", *board, "half")
        self.refused("--kernel needs --platform", "check", "bare.json", "--kernel", "cool")
        self.refused("'coolframe platforms imx8-mek' lists", "check", SAMPLE, "--kernel", "none")
        self.refused("--kernel needs a file", "--kernel", "cool")
        self.assertIn("--kernel changes nothing", self.call("check", SAMPLE, "--kernel", "a2time-4K").stderr)

    def test_platforms_are_listed(self):
        listed = [json.loads(line) for line in self.call("platforms", "--json").stdout.splitlines()]
        self.assertEqual({board["name"] for board in listed}, {"imx8-mek", "imx8-ixora", "tx2"})
        for board in listed:
            self.assertRegex(self.call("platforms").stdout, rf"\n  {board['name']} .* {len(board['kernels'])} kernels")
            lines = self.call("platforms", board["name"]).stdout.splitlines()
            self.assertLessEqual(max(map(len, lines)), 80)
            self.assertLessEqual(set(board["kernels"]), {line.split()[0] for line in lines if line})
        self.refused("unknown platform 'tx3'", "platforms", "tx3")

    def test_kernels_are_listed_from_the_coolest(self):
        text = self.call("platforms", "board.json").stdout
        rows = [line.split() for line in text.split("first:\n")[1].split("\n\n")[0].splitlines()[2:]]
        self.assertEqual(rows, [["cool", "4.00", "0.25", "0.50", "0.25", "n/a"], ["warm", "5.00", "1.00", "1.00", "1.00", "n/a"],
                                ["hot", "9.00", "2.00", "1.00", "2.00", "0.12x"], ["half", "n/a", "n/a", "0.10", "0.10", "n/a"]])
        self.assertIn("The middle one is warm, and the hottest is hot.", text)
        self.assertEqual(self.json("platforms", "board.json", "--json")["kernels"], BOARD["kernels"])

    def test_an_environment_is_a_platform_without_coefficients(self):
        processors = [{"name": "A53", "processingUnits": 2, "coreIds": [0, 3]}, {"name": "GPU", "type": "coprocessor"},
                      {"name": "A72", "processingUnits": 1, "coreIds": [1]}]
        self.write("rig.json", {"environment": {"processors": processors, "idlePower": 5.5}})
        self.assertEqual(self.json("platforms", "rig.json", "--json"), {
            "version": 1, "name": "rig", "title": "rig", "idlePowerW": 5.5, "kernels": {},
            "clusters": [{"name": "A53", "coreIds": [0, 3]}, {"name": "A72", "coreIds": [1]}]})
        self.assertEqual(self.json("platforms", self.write("tx2.json", problem()), "--json")["name"], "custom")
        self.refused("environment.processors", "platforms", self.write("empty.json", {"environment": {}}))

    def test_a_schedule_file_brings_the_platform_that_it_names(self):
        named = problem(("A72", "A53")) | {"coolframe": {"platform": "imx8-mek", "lr": {"A53": {"slope": 7, "intercept": 8}}}}
        board, built_in = self.json("platforms", self.write("named.json", named), "--json"), self.json("platforms", "imx8-mek", "--json")
        for key in ("name", "kernels", "thermal", "idlePowerW"):
            self.assertEqual(board[key], built_in[key])
        self.assertEqual([cluster["lrSlope"] for cluster in board["clusters"]], [built_in["clusters"][1]["lrSlope"], 7])

    def test_calibrating_a_schedule_file_in_place_loses_nothing(self):
        self.write("runs.csv", "kernel,cluster,copies,power_w\nfft,cpu,1,3.5\nfft,cpu,2,4.5\n")
        environment = {"processors": [{"name": "cpu", "processingUnits": 2}], "idlePower": 2, "majorFrameLength": 10}
        path = self.write("rig.json", {"environment": environment})
        self.call("calibrate", "runs.csv", "--platform", path, "-o", path)
        self.assertEqual(json.loads(path.read_text())["environment"], environment)
        fitted = self.json("platforms", path, "--json")["kernels"]["fft"]["cpu"]
        self.assertEqual((round(fitted["slope"], 9), round(fitted["intercept"], 9)), (1, 0.5))

    def test_a_platform_without_coefficients_works_everywhere(self):
        self.write("new.json", {"name": "new", "clusters": BOARD["clusters"]})
        self.assertIn("'coolframe calibrate", self.call("platforms", "new.json").stdout)
        self.refused("new has no kernels", "check", "bare.json", "--platform", "new.json", "--kernel", "hot")
        self.call("solve", "bare.json", "--platform", "new.json", "-o", "plan.json")
        for words in (("check",), ("show",), ("compare", "plan.json"), *(("export", "--to", name) for name in ("svg", "csv", "demos", "arinc653", "lp"))):
            self.assertNotRegex(self.call(*words, "plan.json").stdout, r"\bnan\b")
        svg = self.call("export", "plan.json", "--to", "svg").stdout
        self.assertIn("Power is unknown", svg)
        self.assertEqual(svg.count('class="cool"'), 1, "only the legend has the colour of a low intercept")
        self.lend()
        self.assertIn("complete the platform with 'coolframe calibrate' or add to the file: coolframe.lr, coolframe.thermal",
                      self.call("check", "lent.json").stdout)


if __name__ == "__main__":
    main()
