"""The designer in a real terminal."""
import json
import os
import pty
import re
import resource
import select
import signal
import subprocess
import termios
import time
from pathlib import Path

from harness import PROGRAM, SAMPLE, SANITIZED, Case, Terminal, children, is_alive, main, sample, wait


class InTmux(Case):
    def open_plan(self, **options):
        self.write("plan.json", sample())
        terminal = Terminal(self, **options)
        return terminal, terminal.start("plan.json")

    def recovery_files(self):
        return list((self.folder / ".local/state/coolframe/recovery").glob("*.json"))

    def test_drag_save_and_quit(self):
        for term in ("xterm-256color", "tmux-256color", "screen"):
            terminal, _ = self.open_plan(term=term)
            terminal.expect_taken(True)
            source, target = terminal.find("RECORDER"), terminal.find("BRAKES")
            terminal.mouse(0, source)
            terminal.mouse(32, target)
            terminal.expect("SM 8.348 W")
            terminal.mouse(0, target, "m")
            terminal.keys("C-s", "q")
            terminal.expect("exit=0")
            terminal.expect_taken(False)
            self.assertEqual(self.json("check", "--json", "plan.json")["used_ms"], 481)
            terminal.close()

    def test_suspending_and_resizing_leave_the_screen_sound(self):
        terminal, _ = self.open_plan()
        terminal.keys("Space", "Right")
        terminal.expect("Swap NAVIG with FLAPS")
        before = terminal.screen()
        terminal.keys("C-z")
        terminal.expect("Stopped")
        terminal.expect_taken(False)
        terminal.keys("fg", "Enter")
        terminal.expect_taken(True)
        for width, height, text in ((20, 5, "Too small"), (200, 60, "Why W2 is warm"), (80, 24, before)):
            terminal.tmux("resize-window", "-x", width, "-y", height)
            terminal.expect(text)

    def test_a_kill_leaves_no_solver_and_the_work_is_recovered(self):
        terminal, designer = self.open_plan()
        terminal.keys("p")
        wait("a recovery file", self.recovery_files)
        terminal.keys("S", "a", "Tab", "Tab", "9999", "Enter")
        terminal.expect("x stop")
        solvers = children(designer)
        self.assertTrue(solvers)
        os.kill(designer, signal.SIGKILL)
        wait("the solver end", lambda: not any(map(is_alive, solvers)))
        terminal.close()
        terminal = Terminal(self)
        terminal.start("plan.json", ready="Recover unsaved work?")
        terminal.keys("r", "C-s", "q")
        terminal.expect("exit=0")
        self.assertIn("NAVIG", json.loads((self.folder / "plan.json").read_text())["coolframe"]["pins"])
        self.assertEqual(self.recovery_files(), [])

    def test_a_hang_up_keeps_the_last_edit_and_ends_the_program(self):
        terminal, _ = self.open_plan()
        terminal.keys("p")
        terminal.expect("Pin NAVIG")
        terminal.close()
        self.assertIn("NAVIG", json.loads(self.recovery_files()[0].read_text())["document"]["coolframe"]["pins"])

    def test_a_fatal_signal_puts_the_terminal_back(self):
        terminal = Terminal(self)
        for number in (signal.SIGSEGV, signal.SIGTERM):
            os.kill(terminal.start(SAMPLE, before="ulimit -c 0;"), number)
            terminal.expect(f"exit={128 + number}")
            terminal.expect_taken(False)

    def test_the_work_of_a_running_designer_is_not_offered(self):
        terminal, _ = self.open_plan()
        terminal.keys("p")
        wait("a recovery file", self.recovery_files)
        second = Terminal(self, socket="second")
        second.start("plan.json")
        self.assertNotIn("ecover", second.screen())

    def test_colours_follow_the_terminal_and_no_color(self):
        terminal = Terminal(self)
        for before, wanted, unwanted in (("", r"48;5;\d+", "nothing"), ("TERM=xterm", r"\[44m", ";5;"), ("NO_COLOR=1", r"7m", r"\[(3|4|9|10)[0-8][m;]"), ("LC_ALL=C", r"\|W1", r"[^\0-\x7f]")):
            terminal.start(SAMPLE, before=before)
            self.assertRegex(re.sub(r"\033\[[\d;]*m", "", terminal.screen("-e")) if "LC_" in before else terminal.screen("-e"), wanted)
            self.assertNotRegex(terminal.screen("-e"), unwanted)
            terminal.keys("q")
            terminal.expect("exit=0")

    def test_a_schedule_from_a_pipe_and_a_lesson_open(self):
        terminal = Terminal(self)
        terminal.start("-", before=f"cat '{SAMPLE}' |")
        terminal.keys("C-s")
        terminal.expect("Save as")
        terminal.keys("C-c", "q")
        terminal.expect("exit=0")
        terminal.start("learn", 3, "--theme", "light")
        terminal.keys("M")
        terminal.expect("Done.")
        terminal.keys("q")
        terminal.expect("exit=0")
        self.assertIn("The longest task sets the window (done)", self.call("learn").stdout)

    def test_a_table_opens_in_the_import_form(self):
        self.write("tasks.csv", "Task,A53 (ms),Period (ms)\nNAV,30,100\n")
        terminal = Terminal(self)
        terminal.start("tasks.csv", ready="Import a table of tasks")
        terminal.keys("Enter")
        terminal.expect("Period (ms)")

    def test_browsing_through_many_folders_stays_within_memory(self):
        deepest = self.folder.joinpath(*["d"] * 40)
        deepest.mkdir(parents=True)
        (self.folder / "landmark.csv").touch()
        (deepest / "plan.json").write_bytes(Path(SAMPLE).read_bytes())
        terminal = Terminal(self)
        terminal.start(deepest / "plan.json", before="" if SANITIZED else "ulimit -v 1000000;")
        terminal.keys("C-o", *["Enter"] * 40)
        terminal.expect("landmark.csv")

    def test_an_alt_chord_leaves_a_form_open_and_escape_closes_it(self):
        terminal, _ = self.open_plan()
        terminal.keys("r", "M-d", "M-Left", "M-Enter", "M-é", "Z")
        terminal.expect("▸Z")
        terminal.keys("Escape")
        terminal.expect("q quit", absent="▸Z")
        terminal.keys("p")
        terminal.expect("Pin NAVIG")
        terminal.keys(":wq", "Enter")
        terminal.expect("exit=0")
        self.assertEqual(len(json.loads((self.folder / "plan.json").read_text())["tasks"]), len(sample()["tasks"]))


class OnAPty(Case):
    """The bytes themselves, under terminals that tmux is not."""

    def start(self, term):
        self.write("plan.json", sample())
        self.master, self.slave = pty.openpty()
        self.addCleanup(os.close, self.master)
        self.addCleanup(os.close, self.slave)
        self.modes, self.output = termios.tcgetattr(self.slave), b""
        self.designer = subprocess.Popen(
            [PROGRAM, "plan.json"], stdin=self.slave, stdout=self.slave, stderr=self.slave, cwd=self.folder,
            env={**self.environment, "TERM": term, "LINES": "24", "COLUMNS": "80"},
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CORE, (0, 0)))
        self.addCleanup(self.designer.wait)
        self.addCleanup(self.designer.kill)
        wait(lambda: f"the board in {self.output}", lambda: b"quit" in self.read())

    def read(self):
        while select.select([self.master], [], [], 0)[0]:
            self.output += os.read(self.master, 65536)
        return self.output

    def finish(self):
        wait(lambda: f"the end after {self.output}", lambda: self.read() and self.designer.poll() is not None)
        self.assertEqual(termios.tcgetattr(self.slave), self.modes)
        return self.read()

    def saved_names(self):
        os.write(self.master, b":wq\r")
        self.finish()
        return [task["task"] for task in json.loads((self.folder / "plan.json").read_text())["assignmentCharacteristics"]]

    def test_keys_come_from_terminfo(self):
        for term, back in (("linux", b"\033\t"), ("vt52", b"\033A"), ("vt100", b"\033OA")):
            if subprocess.run(["tput", "-T", term, "kcbt" if term == "linux" else "kcuu1"], capture_output=True).stdout != back:
                self.skipTest(f"this system describes {term} otherwise")
            self.start(term)
            os.write(self.master, b"e\t" + back + b"BACK\r")
            self.assertIn("BACK", self.saved_names())

    def test_a_paste_outlasts_a_pause_inside_a_letter(self):
        self.start("xterm-256color")
        os.write(self.master, b"r\033[200~caf\xc3")
        time.sleep(0.7)
        os.write(self.master, b"\xa9\rdd\033[201~\r")
        names = self.saved_names()
        self.assertIn("café dd", names)
        self.assertEqual(len(names), len(sample()["tasks"]))

    def test_a_fatal_signal_sends_the_terminals_own_sequences(self):
        for term, number, wanted, unwanted in (("linux", signal.SIGSEGV, b"\033[?25h\033[?0c", rb"1049"),
                                               ("vt100", signal.SIGQUIT, b"\033[m\017", rb"\?(1049|25|100)|\$<"),
                                               ("vt52", signal.SIGUSR1, b"\033Y7 ", rb"\033\["),
                                               ("xterm-256color", signal.SIGABRT, b"\033[?1049l", rb"\$<")):
            self.start(term)
            self.output = b" "
            self.designer.send_signal(number)
            self.assertIn(wanted, self.finish())
            self.assertNotRegex(self.output, unwanted)
            self.assertEqual(self.designer.returncode, -number)

    def test_an_unknown_terminal_is_taken_for_xterm(self):
        self.start("no-such-terminal")
        os.write(self.master, b"q")
        self.assertEqual(self.finish().count(b"TERM=no-such-terminal is unknown here, so xterm-256color is assumed."), 2)
        self.assertEqual(self.designer.returncode, 0)


if __name__ == "__main__":
    main()
