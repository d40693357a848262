"""How the command line is read: spellings of options, names, times, and help with a slip."""
import json

from harness import SAMPLE, SOURCE, Case, main, sample

TABLE = SOURCE / "samples/flight-control.csv"
IMPORT = ("import", TABLE, "--platform", "imx8-mek")
GENERATE = ("generate", "--platform", "tx2", "--tasks", 30)
# The designer gets this far only when it has read its options and its files.
DESIGNER = "the designer needs a terminal"


class Spellings(Case):
    def environments(self):
        return self.environment, {**self.environment, "POSIXLY_CORRECT": "1"}

    def test_an_option_and_its_value_in_any_form_and_place(self):
        expected = self.json("check", "--json", SAMPLE)["temperature_c"] - 30
        for environment in self.environments():
            for words in (("check", "--json", "--ambient", -5, SAMPLE), ("check", SAMPLE, "--ambient=-5", "--json"),
                          ("check", "--json", SAMPLE, "--ambient", "bad", "--json", "--ambient", " -5e0 "),
                          ("check", "--ambient", -5, "-", "--json"), ("check", "--json", "--ambient", -5, SAMPLE, "--")):
                self.assertAlmostEqual(self.json(*words, env=environment, input=SAMPLE.read_text())["temperature_c"], expected, msg=words)

    def test_the_output_is_whatever_word_follows(self):
        expected = self.call(*GENERATE).stdout
        for words, name in ((("-o", "a"), "a"), (("-ob",), "b"), (("--output", "c"), "c"), (("--output=d=e",), "d=e"), (("-o=f",), "=f"),
                            (("-o", "--"), "--"), (("-o", "--help"), "--help"), (("-output",), "utput"), (("-o", "lost", "-o", "g"), "g")):
            self.assertEqual(self.call(*GENERATE, *words).stdout, "")
            self.assertEqual((self.folder / name).read_text(), expected)
        self.assertFalse((self.folder / "lost").exists())
        self.assertEqual(self.call(*GENERATE, "-o-").stdout, expected)

    def test_files_keep_their_order_and_two_dashes_end_the_options(self):
        for name in ("a", "check", "--json", "--", "-h"):
            self.write(name, sample())
        for environment in self.environments():
            lines = self.call("check", "a", "--json", "check", "--", "--json", "--", "-h", env=environment).stdout.splitlines()
            self.assertEqual([json.loads(line)["file"] for line in lines], ["a", "check", "--json", "--", "-h"])

    def test_help_and_version_need_no_valid_operands(self):
        for words in (("solve", "-h"), ("solve", "a", "b", "--help"), ("solve", "--seed", "x", "-h")):
            self.assertIn("usage: coolframe solve", self.call(*words).stdout)
        self.assertIn("\nCommands", self.call("nothing", "--help").stdout)
        for words in (("--version",), ("check", "--help", "--version"), ("nothing", "--version")):
            self.assertRegex(self.call(*words).stdout, r"^coolframe [\d.]+\n$")

    def test_a_schedule_may_be_named_like_a_command(self):
        for name in ("check", "Solve", "help", "slove"):
            self.write(name, sample())
        for words in (("--", "check"), ("--theme", "dark", "check"), ("Solve",), ("help",), ("slove",)):
            self.refused(DESIGNER, *words)
        self.assertIn("check: feasible", self.call("check", "check").stdout)

    def test_a_malformed_option_is_named(self):
        self.refused("--seed needs a value: N", "solve", SAMPLE, "--seed")
        self.refused("--output needs a value: OUT", "solve", SAMPLE, "-o")
        self.refused("--json takes no value", "check", SAMPLE, "--json=yes")
        self.refused("unexpected argument 'b'", "show", "a", "--width", 80, "b")
        for word in ("-x", "-hx", "-5", "-:", "-?", "-é", "---", "--=x", "--fast"):
            self.refused(f"unknown option '{word}'; see 'coolframe check --help'", "check", SAMPLE, word)

    def test_times_without_a_unit(self):
        for text in ("620", "+620", " 0620 "):
            self.assertEqual(self.json(*IMPORT, "--frame", text)["environment"]["majorFrameLength"], 620)
        for text in ("1e6", "+50.00005", " 60 ", "60."):
            self.call("solve", SAMPLE, "--method", "heur", "--time-limit", text)
        for text in ("0.001", ".0014"):
            self.refused("missing.json: cannot open", "solve", "missing.json", "--time-limit", text)


class Conveniences(Case):
    def test_options_may_stand_before_the_command(self):
        expected = self.call("check", SAMPLE, "--json", "--ambient", -5).stdout
        self.write("check", "#!/bin/sh\n")
        for environment in (self.environment, {**self.environment, "POSIXLY_CORRECT": "1"}):
            for words in (("--json", "--ambient", -5, "check", SAMPLE), ("--ambient=-5", "CHECK", SAMPLE, "--json")):
                self.assertEqual(self.call(*words, env=environment).stdout, expected)
        self.call("-o", "solve", *GENERATE)
        self.assertEqual((self.folder / "solve").read_text(), self.call(*GENERATE).stdout)

    def test_help_is_a_command(self):
        general = self.call("--help").stdout
        self.assertEqual(self.call("help").stdout, general)
        commands = [line.split()[0] for line in general.split("\nCommands:\n")[1].split("\n\n")[0].splitlines()]
        self.assertIn("solve", commands)
        for command in commands:
            expected = self.call(command, "--help").stdout
            self.assertIn(f"usage: coolframe {command} ", expected)
            self.assertEqual([self.call("help", command.upper()).stdout, self.call("-h", command).stdout], [expected] * 2)
        self.refused("unknown command 'slove'; did you mean 'solve'? The commands are check, solve,", "help", "slove")

    def test_a_mistyped_command_gets_a_suggestion(self):
        for words in (("slove",), ("slove", SAMPLE, "--method", "exact"), ("--method", "exact", "slove", SAMPLE)):
            self.refused("'slove' is neither a command nor a file; did you mean 'solve'? See 'coolframe --help'", *words)
        (self.folder / "exports").mkdir()
        self.refused("did you mean 'export'?", "exports", SAMPLE)
        self.refused("'plan' is neither a command nor a file; see 'coolframe --help'", "plan")
        self.refused("solve.json: cannot open", "solve.json")

    def test_a_mistyped_or_abbreviated_option_is_refused_with_a_suggestion(self):
        for word in ("--time", "--time=5", "--timelimit", "--time_limit=5", "--Time-Limit", "-time-limit"):
            self.refused(f"unknown option '{word}'; did you mean '--time-limit'? See 'coolframe solve --help'", "solve", SAMPLE, word, 5)
        self.refused("did you mean '--time-limit'?", "solve", SAMPLE, "--time")
        self.refused("unknown option '--o'; did you mean '--output'?", "solve", SAMPLE, "--o", "a")
        self.refused("unknown option '--metod'; did you mean '--method'?", "--metod", "exact", "solve", SAMPLE)

    def test_an_option_of_another_command_is_traced(self):
        self.refused("unknown option '--method'; it is an option of solve; see 'coolframe check --help'", "--method", "exact", "check", SAMPLE)
        self.refused("it is an option of check, compare", SAMPLE, "--json")
        self.refused("unknown option '-o'; it is an option of solve, import,", "show", SAMPLE, "-o", "a")

    def test_names_are_taken_in_any_case_and_a_near_miss_is_suggested(self):
        self.assertEqual(self.call(*GENERATE, "--workload", "CPU").stdout, self.call(*GENERATE, "--workload", "cpu").stdout)
        self.assertNotEqual(self.call(*GENERATE, "--workload", "CPU").stdout, self.call(*GENERATE, "--workload", "Mixed").stdout)
        self.refused("unknown workload 'mxied'; did you mean 'mixed'? The workloads are mixed, cpu", *GENERATE, "--workload", "mxied")
        self.refused(DESIGNER, "learn", "Practice")
        self.refused("there is no lesson 'practise'; did you mean 'practice'?", "learn", "practise")

    def test_formats_and_platforms_are_found_in_the_same_way(self):
        self.assertEqual(self.call("export", SAMPLE, "--to", "DEmOS").stdout, self.call("export", SAMPLE, "--to", "demos").stdout)
        self.assertEqual(self.call(*GENERATE, "--platform", "TX2").stdout, self.call(*GENERATE).stdout)
        self.refused("did you mean 'arinc653'?", "export", SAMPLE, "--to", "arinc")
        self.refused("did you mean 'imx8-mek'?", "check", SAMPLE, "--platform", "imx8mek")

    def test_methods_and_objectives_are_found_in_the_same_way(self):
        def solved(method, objective):
            return self.json("solve", SAMPLE, "--method", method, "--objective", objective)["solution"]["solverMetadata"]
        self.assertEqual(solved("Exact", "LR-UB"), solved("exact", "lr-ub"))
        self.refused("did you mean 'anneal'?", "solve", SAMPLE, "--method", "aneal")
        self.refused("did you mean 'lr-ub'?", "solve", SAMPLE, "--objective", "lr_ub")

    def test_a_frame_takes_a_unit(self):
        for text, frame in (("620ms", 620), ("0.62 s", 620), ("1S", 1000), ("2m", 120000)):
            self.assertEqual(self.json(*IMPORT, "--frame", text)["environment"]["majorFrameLength"], frame)
        self.refused("--frame: expected a time such as", *IMPORT, "--frame", "620W")
        self.refused("--frame: expected a time from", *IMPORT, "--frame", "0s")
        self.refused("falls between two", *IMPORT, "--frame", "620.0001")

    def test_a_time_limit_takes_a_unit_and_is_otherwise_in_seconds(self):
        for text in ("200ms", "0.2", "0.0034m"):
            self.assertGreaterEqual(self.json("solve", SAMPLE, "--method", "anneal", "--time-limit", text)["solution"]["solutionTime"], 100)
        self.call("solve", SAMPLE, "--method", "heur", "--time-limit", "2000000ms")
        for text in ("2000000", "20000m", "0", "-1s"):
            self.refused(f"found '{text}' (a number without a unit is in seconds)", "solve", SAMPLE, "--time-limit", text)


class Unreadable(Case):
    def lines(self, *words):
        done = self.call(*words, code=2)
        return [json.loads(line) for line in done.stdout.splitlines()], done.stderr

    def test_every_command_that_takes_a_schedule_points_a_table_to_import(self):
        self.write("tasks.csv", TABLE.read_text())
        for words in (("check",), ("solve",), ("show",), ("compare", SAMPLE), ("export", "--to", "svg"), ()):
            self.refused("run 'coolframe import tasks.csv --platform NAME --frame TIME'", *words, "tasks.csv")
        self.refused("run 'coolframe import - ", "check", "-", input=TABLE.read_text())
        (self.folder / "tasks.txt").write_bytes(TABLE.read_text().replace(",", "\t").encode("utf-16"))
        self.refused("coolframe import tasks.txt", "check", "tasks.txt")
        self.refused("coolframe import TASKS.CSV", "check", self.write("TASKS.CSV", "\ntask,command\nA,${HOME}/a\n").name)

    def test_what_is_no_table_keeps_its_own_error(self):
        self.call("check", self.write("plan.csv", sample()))
        for name, text in (("a.csv", '{"a": 1,}'), ("a.csv", ""), ("a.json", "// a, b\n{}"), ("a.json", "[1, 2]"), ("a.txt", "words\n")):
            self.assertNotIn("import", self.call("check", self.write(name, text).name, code=2).stderr)

    def test_check_gives_an_unreadable_file_its_object_and_goes_on(self):
        names = ['mis"sing\n.json', self.write("broken.json", "{").name, str(SAMPLE), str(TABLE)]
        reports, messages = self.lines("check", "--json", *names)
        self.assertEqual([report["file"] for report in reports], names)
        self.assertEqual([list(report) == ["file", "error"] for report in reports], [True, True, False, True])
        self.assertIn("cannot open", reports[0]["error"])
        self.assertIn(f"coolframe: {reports[1]['error']}\n", messages)
        self.assertEqual(reports[2], self.json("check", "--json", SAMPLE))

    def test_a_name_that_is_not_utf8_still_gives_json(self):
        [report], _ = self.lines("check", "--json", "caf\udce9.json")
        self.assertIn("cannot open", report["error"])

    def test_compare_ranks_the_rest_but_needs_the_first_file(self):
        self.call("solve", SAMPLE, "-o", "best.json")
        (first, missing, best), _ = self.lines("compare", "--json", SAMPLE, "missing.json", "best.json")
        self.assertEqual([first, best], [json.loads(line) for line in self.call("compare", "--json", SAMPLE, "best.json").stdout.splitlines()])
        self.assertEqual((list(missing), missing["file"]), (["file", "error"], "missing.json"))
        self.assertEqual(self.lines("compare", "--json", "missing.json", SAMPLE)[0], [missing])
        self.refused("missing.json: cannot open", "compare", SAMPLE, "missing.json")


if __name__ == "__main__":
    main()
