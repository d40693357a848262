"""Input past a limit is refused within a memory cap, and failed writes are reported."""
import json
import os
import resource
import subprocess

from harness import SAMPLE, SANITIZED, Case, main, sample


def cap_memory():
    # A sanitiser reserves far more address space than it uses.
    if not SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))


def problem(tasks=1, clusters=1, cores=1, time=1, frame=10**9):
    options = [{"length": time, "slope": 1, "intercept": 1, "processors": [{"processor": f"C{k}", "processingUnits": 1}]} for k in range(clusters)]
    return {"environment": {"majorFrameLength": frame, "scPart": 1, "processors": [{"name": f"C{k}", "processingUnits": cores} for k in range(clusters)]},
            "assignmentCharacteristics": [{"task": f"T{i}", "resourceAssignments": options} for i in range(tasks)]}


class Limits(Case):
    def refused(self, message, *words, **options):
        super().refused(message, *words, **{"preexec_fn": cap_memory, **options})

    def test_each_limit_of_a_schedule_file(self):
        for document, message in (
            (problem(tasks=10001), "holds 10001 tasks; the limit is 10000"),
            (problem(clusters=17), "more clusters than the limit of 16"),
            (problem(clusters=2, cores=129), "more cores than the limit of 256"),
            (problem(time=10**9 + 1), "length: expected a multiple of 0.001 from 0.001 to 1000000000"),
            (problem(frame=10**9 + 1), "majorFrameLength: expected a multiple of 0.001 from 0.001 to 1000000000"),
            ({**problem(), "solution": {"windows": [{"length": 0}] * 20001}}, "the limit is 20000"),
            ("[" * 100000, "nested deeper than the limit"),
            ("[" + "0," * 30000000 + "0]", "more values than the limit"),
        ):
            self.refused(message, "check", self.write("big.json", document))

    def test_a_file_or_a_stream_past_64_mib(self):
        with open(self.folder / "big.json", "wb") as sparse:
            sparse.truncate(64 * 2**20 + 1)
        self.refused("larger than the limit of 64 MiB", "check", "big.json")
        with open("/dev/zero") as endless:
            self.refused("standard input: larger than the limit of 64 MiB", "import", "-", "--platform", "tx2", "--frame", 1, stdin=endless)

    def test_each_limit_of_a_table(self):
        header = "task,kernel,A72_ms\n"
        for text, message in (
            (header + "".join(f"T{i},a2time-4K,5\n" for i in range(10001)), "row 10002: more tasks than the limit of 10000"),
            (header + "T,a2time-4K,1000000001\n", "expected a time above 0 and up to 1000000000 ms"),
            (header + "a\n" * 30000000, "more rows than the limit"),
            (header + "," * 60000000, "more cells than the limit"),
        ):
            self.refused(message, "import", self.write("big.csv", text), "--platform", "imx8-mek", "--frame", 1)

    def test_the_limits_of_the_generator_and_the_papers_program(self):
        self.refused("--tasks: expected a whole number from 1 to 10000", "generate", "--platform", "tx2", "--tasks", 10001)
        path = self.write("big.json", problem(tasks=301, clusters=2))
        self.refused("limited to 60 tasks on 2 clusters", "solve", path, "--method", "milp")
        self.refused("limited to 300 tasks on 2 clusters", "export", path, "--to", "lp")

    def test_a_problem_at_every_limit_at_once_is_solved_and_reads_back(self):
        path = self.write("big.json", problem(tasks=10000, clusters=16, cores=16, time=10**7))
        self.call("solve", path, "--method", "ilp-feas", "--time-limit", 200, "-o", "solved.json", preexec_fn=cap_memory)
        self.assertTrue(self.json("check", "--json", "solved.json", preexec_fn=cap_memory)["feasible"])


class Faults(Case):
    def test_a_closed_pipe_fails_in_silence_and_a_full_device_with_the_reason(self):
        reading, writing = os.pipe()
        os.close(reading)
        with open(writing, "w") as closed, open("/dev/full", "w") as full:
            for words in (("check", SAMPLE), ("show", SAMPLE), ("solve", SAMPLE), ("export", SAMPLE, "--to", "csv"), ("--help",)):
                self.assertEqual(self.call(*words, stdout=closed, code=2).stderr, "")
                self.refused("standard output: cannot write: No space left on device", *words, stdout=full)

    def test_a_write_that_is_cut_short_leaves_the_old_file_and_nothing_else(self):
        self.write("out.json", "old")
        self.refused("out.json: cannot write: File too large", "solve", SAMPLE, "-o", "out.json",
                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertEqual([(path.name, path.read_text()) for path in self.folder.iterdir()], [("out.json", "old")])

    def test_a_locale_with_a_decimal_comma_changes_nothing(self):
        subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", self.folder / "de_DE.UTF-8"], check=True)
        german = {**self.environment, "LOCPATH": str(self.folder), "LC_ALL": "de_DE.UTF-8"}
        self.assertEqual(subprocess.run(["locale", "decimal_point"], env=german, capture_output=True, text=True).stdout, ",\n")
        for words in (("check", "--json", SAMPLE, "--ambient", "30.5"), ("export", SAMPLE, "--to", "svg"), ("export", SAMPLE, "--to", "lp"), ("generate", "--platform", "tx2", "--tasks", 3)):
            self.assertEqual(self.call(*words, env=german).stdout, self.call(*words).stdout)
        solved = json.loads(self.call("solve", SAMPLE, "--time-limit", "50.5", env=german).stdout)
        self.assertEqual(solved["assignmentCharacteristics"], sample()["assignmentCharacteristics"])


if __name__ == "__main__":
    main()
