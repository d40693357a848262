"""The command line's contract: output, exit codes and messages."""
import json
import math
import re

from harness import SAMPLE, SOURCE, Case, main, rename, sample

INFEASIBLE = SOURCE / "samples/infeasible.json"
SEED_ONE = [("0_membench-1M-RW-S", 130), ("1_ttsprk-4K", 93)]


class Check(Case):
    def test_json_has_one_object_a_file_and_the_worst_exit_code(self):
        good, bad = map(json.loads, self.call("check", "--json", SAMPLE, INFEASIBLE, code=1).stdout.splitlines())
        self.assertEqual({key: good[key] for key in ("feasible", "violations", "frame_ms", "used_ms", "platform", "idle_w")},
                         {"feasible": True, "violations": [], "frame_ms": 620, "used_ms": 594, "platform": "imx8-mek", "idle_w": 5.49})
        self.assertEqual(list(good["above_idle_w"]), ["sm", "lr", "lr_ub", "ism"])
        self.assertEqual([violation["code"] for violation in bad["violations"]], ["frame-overrun"])
        done = self.call("check", "--json", "missing.json", INFEASIBLE, code=2)
        self.assertIn("missing.json: cannot open", done.stderr)
        self.assertEqual([json.loads(line)["file"] for line in done.stdout.splitlines()], ["missing.json", str(INFEASIBLE)])

    def test_what_is_unknown_is_null_and_says_how_to_supply_it(self):
        document = rename(rename(sample(), "A53", "slow"), "A72", "fast")
        del document["coolframe"], document["environment"]["idlePower"]
        report = self.json("check", "--json", "-", input=json.dumps(document))
        self.assertEqual([report["platform"], report["idle_w"], report["above_idle_w"]["lr"], report["temperature_c"]], [None] * 4)
        self.assertIn("give --platform", self.call("check", "-", input=json.dumps(document)).stdout)
        self.refused("lr needs LR coefficients for cluster slow", "solve", "-", "--objective", "lr", input=json.dumps(document))

    def test_platform_and_ambient_flags_override_the_file(self):
        usual = self.json("check", "--json", SAMPLE)
        self.assertAlmostEqual(self.json("check", "--json", "--ambient=-5", SAMPLE)["temperature_c"], usual["temperature_c"] - 30)
        other = self.json("check", "--json", SAMPLE, "--platform", "imx8-ixora")
        self.assertEqual((other["platform"], other["idle_w"]), ("imx8-ixora", 5.49))
        self.assertNotEqual(other["above_idle_w"]["lr"], usual["above_idle_w"]["lr"])
        self.refused("platform tx2 has no cluster A53", "check", SAMPLE, "--platform", "tx2")

    def test_any_encoding_reads_the_same(self):
        text = json.dumps(rename(sample(), "DOORS", "Türen"), ensure_ascii=False).replace(": 620", ": 620.0")
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252"):
            (self.folder / "plan.json").write_bytes(text.encode(encoding))
            self.assertIn("Türen 84", self.call("show", "plan.json", "--width", 150).stdout)

    def test_control_characters_never_reach_the_terminal(self):
        document = rename(sample("infeasible"), "RADAR", "\033]0;x\a")
        document["solution"]["windows"][1]["length"] = 1
        path = self.write("\033c.json", document)
        for command in ("check", "show"):
            self.assertNotIn("\033", self.call(command, path, code=1).stdout)
        self.assertNotIn("\033", self.call("compare", path, path, code=1).stdout)


class Solve(Case):
    def test_the_result_is_proved_and_in_step(self):
        result = self.json("solve", SAMPLE)
        metadata = result["solution"]["solverMetadata"]
        report = self.json("check", "--json", "-", input=json.dumps(result))
        self.assertEqual((metadata["status"], metadata["bound"], report["notes"]), ("optimal", metadata["objective"], []))
        self.assertAlmostEqual(float(metadata["objective"]), report["above_idle_w"]["sm"])
        placed = {task["task"]: task for window in result["solution"]["windows"] for task in window["tasks"]}
        for chosen, described in zip(result["tasks"], result["assignmentCharacteristics"], strict=True):
            option, seat = described["resourceAssignments"][chosen["assignmentIndex"]], placed[chosen["name"]]
            self.assertEqual((chosen["length"], chosen["processors"]), (option["length"], option["processors"]))
            self.assertEqual((seat["length"], seat["processor"]), (option["length"], option["processors"][0]["processor"]))

    def test_the_papers_names_are_exact_with_their_objectives(self):
        for method, objective in (("ilp-sm", "sm"), ("qp-lr-ub", "lr-ub"), ("ilp-idle-min", "idle-min"), ("ilp-idle-max", "idle-max"), ("ilp-feas", "feasible")):
            self.assertEqual(self.json("solve", SAMPLE, "--method", method)["solution"]["solverMetadata"],
                             self.json("solve", SAMPLE, "--method", "exact", "--objective", objective)["solution"]["solverMetadata"])

    def test_no_schedule_still_prints_the_document(self):
        done = self.call("solve", INFEASIBLE, code=1)
        solution = json.loads(done.stdout)["solution"]
        self.assertEqual((solution["feasible"], solution["windows"], solution["solverMetadata"]["status"]), (False, [], "infeasible"))
        self.assertIn("The shortest frame that would do is 353 ms", done.stderr)

    def test_no_schedule_does_not_replace_the_one_in_the_file(self):
        path = self.write("plan.json", sample("infeasible"))
        self.call("solve", path, "-o", path, code=1)
        with open(path) as redirected:
            self.call("solve", "-", "-o", path, stdin=redirected, code=1)
        self.assertEqual(json.loads(path.read_text()), sample("infeasible"))

    def test_bad_usage_is_named(self):
        self.refused("unknown method 'best'", "solve", SAMPLE, "--method", "best")
        self.refused("method bb-sm cannot optimise lr", "solve", SAMPLE, "--method", "bb-sm", "--objective", "lr")
        self.refused("--time-limit: expected a time", "solve", SAMPLE, "--time-limit", "soon")
        self.refused("unknown option '--fast'", "solve", SAMPLE, "--fast")
        self.refused("solve needs FILE", "solve")
        self.refused("'slove' is neither a command nor a file", "slove", SAMPLE)
        self.refused("the designer needs a terminal; 'coolframe show FILE'", SAMPLE)
        self.refused("there is no lesson 11", "learn", 11)


class Others(Case):
    def test_show_keeps_to_its_width_and_leaves_no_window_out(self):
        self.call("generate", "--platform", "tx2", "--tasks", 200, "-o", "many.json")
        solved = self.call("solve", "many.json", "--method", "ilp-feas").stdout
        for width in (40, 80, 500):
            text = self.call("show", "-", "--width", width, input=solved).stdout
            self.assertLessEqual(max(map(len, text.splitlines())), width)
            self.assertRegex(text, rf"\bW?{len(json.loads(solved)['solution']['windows'])}\b")

    def test_compare_names_the_moved_tasks_and_other_problems(self):
        self.call("solve", SAMPLE, "--method", "polish", "--max-moves", 2, "-o", "polished.json")
        rows = [json.loads(line) for line in self.call("compare", "--json", SAMPLE, "polished.json", INFEASIBLE, code=1).stdout.splitlines()]
        self.assertEqual([row["rank"]["sm"] for row in rows], [2, 1, None])
        self.assertEqual([row["same_problem"] for row in rows], [True, True, False])
        self.assertEqual([row["moved"] and len(row["moved"]) for row in rows], [[], 2, None])
        text = self.call("compare", SAMPLE, "polished.json").stdout
        self.assertIn("to polished.json: 2 tasks moved", text)
        self.assertEqual(re.findall(r"^  (\w+) +W\d A\d\d \S+ W\d", text, re.M), rows[1]["moved"])

    def test_generate_follows_the_paper_and_its_seed(self):
        def generate(*words):
            return self.json("generate", "--platform", "imx8-mek", "--tasks", 300, *words)
        problem = generate("--workload", "cpu", "--kappa", 4, "--seed", 7)
        kernels = json.loads((SOURCE / "src/formats/platforms/imx8-mek.json").read_text())["kernels"]
        total = 0
        for task in problem["assignmentCharacteristics"]:
            kernel, (little, big) = kernels[task["task"].partition("_")[2]], task["resourceAssignments"]
            self.assertTrue(40 <= big["length"] <= 160 and "membench" not in task["task"])
            self.assertEqual(little["length"], math.ceil(big["length"] * kernel["A72"]["iterationsPerS"] / kernel["A53"]["iterationsPerS"]))
            self.assertEqual((little["slope"], big["intercept"]), (kernel["A53"]["slope"], kernel["A72"]["intercept"]))
            total += little["length"] + big["length"]
        self.assertEqual(problem["environment"]["majorFrameLength"], math.ceil(total / 2 / 4))
        self.assertNotEqual(generate("--seed", 1), generate("--seed", 2))
        # The same on every machine, and in every release.
        self.assertEqual([(task["task"], task["resourceAssignments"][1]["length"]) for task in generate()["assignmentCharacteristics"][:2]], SEED_ONE)


if __name__ == "__main__":
    main()
