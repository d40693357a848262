"""solve searches in a child process, and keeps the best schedule when that dies."""
import json
import os
import resource
import select
import signal
import subprocess
from pathlib import Path

from harness import PATIENCE, PROGRAM, SAMPLE, SANITIZED, Case, children, is_alive, main, wait

ENDLESS = ("--method", "anneal", "--time-limit", 10**6)
RESCUED = "This is the best schedule that it had found."


def without_core_files():
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


class Search:
    """A run whose standard error is a terminal, so that its progress can be followed."""

    def __init__(self, case, *words, prepare=without_core_files):
        self.terminal, other_end = os.openpty()
        case.addCleanup(os.close, self.terminal)
        self.process = subprocess.Popen([PROGRAM, "solve", *map(str, words), "-o", "out.json"], cwd=case.folder, env=case.environment,
                                        stderr=other_end, preexec_fn=prepare, start_new_session=True)
        os.close(other_end)
        case.addCleanup(self.process.wait)
        case.addCleanup(self.process.kill)
        self.said = ""
        self.child, = wait("the child", lambda: children(self.process.pid))

    def listen(self):
        try:
            while select.select([self.terminal], [], [], 0)[0]:
                self.said += os.read(self.terminal, 65536).decode(errors="replace")
        except OSError:
            pass
        return self.said

    def expect(self, text):
        wait(lambda: f"{text!r} in {self.said!r}", lambda: text in self.listen())
        return self

    def end(self):
        wait("the end", lambda: (self.listen(), self.process.poll())[1] is not None)
        self.listen()
        return self.process.returncode


class SolverProcess(Case):
    def written(self):
        return json.loads((self.folder / "out.json").read_text())["solution"]["solverMetadata"]

    def assert_feasible_and_unproved(self):
        self.assertEqual(self.written()["status"], "feasible")
        self.assertTrue(self.json("check", "--json", "out.json")["feasible"])

    def hard_problem(self):
        self.call("generate", "--platform", "imx8-mek", "--tasks", 400, "-o", "hard.json")
        return "hard.json", "--method", "exact", "--time-limit", 10**6

    def test_a_killed_solver_leaves_its_schedule_and_its_bound(self):
        search = Search(self, *self.hard_problem()).expect("above the optimum")
        os.kill(search.child, signal.SIGKILL)
        self.assertEqual(search.end(), 0)
        self.assertIn(f"The solver was ended by signal 9 (Killed), perhaps for lack of memory. {RESCUED}", search.said)
        self.assert_feasible_and_unproved()
        self.assertLess(float(self.written()["bound"]), float(self.written()["objective"]))

    def test_a_solver_that_is_refused_memory_leaves_its_schedule(self):
        search = Search(self, *self.hard_problem()).expect(" W")
        resource.prlimit(search.child, resource.RLIMIT_AS, (0, 0))
        # A sanitiser ends the process itself when it cannot map memory.
        self.assertEqual(search.end(), 2 if SANITIZED else 0, search.said)
        self.assertIn("ERROR" if SANITIZED else "memory", search.said)
        self.assert_feasible_and_unproved()

    def test_a_failed_check_in_the_solver_is_heard_and_fails_the_run(self):
        search = Search(self, SAMPLE, *ENDLESS).expect(" W")
        self.assertEqual(*(os.readlink(f"/proc/{pid}/fd/2") for pid in (search.child, search.process.pid)))
        os.kill(search.child, signal.SIGABRT)
        self.assertEqual(search.end(), 2)
        self.assertIn(RESCUED, search.said)
        self.assert_feasible_and_unproved()

    def test_a_death_before_any_schedule_is_no_answer(self):
        search = Search(self, SAMPLE.with_name("infeasible.json"), *ENDLESS,
                        prepare=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN))
        os.kill(search.child, signal.SIGKILL)
        self.assertEqual(search.end(), 2)
        self.assertIn("It had found no schedule.", search.said)
        self.assertEqual(self.written()["status"], "unknown")

    def test_a_signal_to_both_processes_is_an_ordinary_stop(self):
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            search = Search(self, SAMPLE, *ENDLESS)
            os.killpg(search.process.pid, number)
            self.assertEqual(search.end(), 0)
            self.assertNotIn("The solver", search.said)
            self.assert_feasible_and_unproved()

    def test_the_child_has_its_parents_priority_and_ends_with_it(self):
        search = Search(self, SAMPLE, *ENDLESS, prepare=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN)).expect(" W")
        ignored = int(Path(f"/proc/{search.child}/status").read_text().split("SigIgn:")[1].split()[0], 16)
        self.assertTrue(ignored >> (signal.SIGHUP - 1) & 1)
        self.assertEqual(os.getpriority(os.PRIO_PROCESS, search.child), os.getpriority(os.PRIO_PROCESS, 0))
        self.assertEqual(os.sched_getscheduler(search.child), os.sched_getscheduler(0))
        search.process.kill()
        wait("the child's end", lambda: not is_alive(search.child))

    def test_the_number_of_threads_has_limits(self):
        for words in (("solve", SAMPLE), (SAMPLE,), ("learn", 1)):
            for threads in (0, 65):
                self.refused("--threads: expected a whole number from 1 to 64", *words, "--threads", threads)
        for threads in (1, 64):
            self.call("solve", SAMPLE, "--threads", threads, "--time-limit", PATIENCE, "-o", "out.json")
            self.assertEqual(self.written()["status"], "optimal")


if __name__ == "__main__":
    main()
