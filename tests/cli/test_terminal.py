"""The designer in a real terminal."""
import json
import os
import re
import signal
from pathlib import Path

from harness import SAMPLE, SANITIZED, Case, Terminal, children, is_alive, main, sample, wait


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

    def test_browsing_through_many_folders_stays_within_memory(self):
        deepest = self.folder.joinpath(*["d"] * 40)
        deepest.mkdir(parents=True)
        (self.folder / "landmark.csv").touch()
        (deepest / "plan.json").write_bytes(Path(SAMPLE).read_bytes())
        terminal = Terminal(self)
        terminal.start(deepest / "plan.json", before="" if SANITIZED else "ulimit -v 1000000;")
        terminal.keys("C-o", *["Enter"] * 40)
        terminal.expect("landmark.csv")


if __name__ == "__main__":
    main()
