"""What the tests of the built program share: a scratch folder, a runner, tmux, and TAP output."""
import json
import os
import shlex
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

PROGRAM = os.environ["COOLFRAME"]
SOURCE = Path(os.environ["SOURCE_DIR"])
SAMPLE = SOURCE / "samples/flight-control.json"
SANITIZED = bool(os.environ.get("SANITIZERS"))
PATIENCE = 60


def sample(name="flight-control"):
    return json.loads((SOURCE / f"samples/{name}.json").read_text())


def rename(document, old, new):
    return json.loads(json.dumps(document).replace(json.dumps(old), json.dumps(new)))


def wait(what, condition):
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"never saw {what() if callable(what) else what}")
        time.sleep(0.02)
    return value


def children(pid):
    found = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        try:
            if int(stat.read_text().rpartition(")")[2].split()[1]) == pid:
                found.append(int(stat.parent.name))
        except OSError:
            pass
    return found


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] not in "ZX"
    except OSError:
        return False


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="coolframe-test-")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.environment = {key: value for key, value in os.environ.items() if not key.startswith(("XDG_", "NO_COLOR", "TMUX"))}
        self.environment["HOME"] = folder.name

    def write(self, name, content):
        path = self.folder / name
        path.write_text(content if isinstance(content, str) else json.dumps(content))
        return path

    def call(self, *words, code=0, **options):
        options = {"stdout": subprocess.PIPE, "env": self.environment, "cwd": self.folder, **options}
        done = subprocess.run([PROGRAM, *map(str, words)], stderr=subprocess.PIPE, text=True, timeout=5 * PATIENCE, **options)
        self.assertEqual(done.returncode, code, done.stderr)
        return done

    def json(self, *words, **options):
        return json.loads(self.call(*words, **options).stdout)

    def refused(self, message, *words, code=2, **options):
        done = self.call(*words, code=code, **options)
        self.assertIn(message, done.stderr)
        self.assertFalse(done.stdout)


class Terminal:
    """A shell in a private tmux server."""

    def __init__(self, case, term="xterm-256color", size=(80, 24), socket="tmux"):
        self.case, self.socket = case, case.folder / socket
        self.tmux("-f", os.devnull, "-u", "new-session", "-d", "-c", case.folder, "-x", size[0], "-y", size[1],
                  f"exec env TERM={term} PS1='ready ' HISTFILE= bash --norc --noprofile")
        case.addCleanup(self.close)
        self.shell = int(self.show("#{pane_pid}"))
        self.expect("ready")

    def close(self):
        left = children(self.shell) + [self.shell]
        self.tmux("kill-server")
        wait("the terminal's processes end", lambda: not any(map(is_alive, left)))

    def tmux(self, *words):
        command = ["tmux", "-S", self.socket, *map(str, words)]
        return subprocess.run(command, capture_output=True, text=True, env=self.case.environment).stdout

    def show(self, form):
        return self.tmux("display", "-p", form).strip()

    def start(self, *words, before="", ready="q quit", program=PROGRAM):
        self.tmux("send-keys", "-l", f"clear; {before} {shlex.join(map(str, [program, *words]))}; echo exit=$?\n")
        self.expect(ready, absent="exit=")
        return children(self.shell)[-1]

    def keys(self, *names):
        self.tmux("send-keys", *names)

    def mouse(self, code, cell, end="M"):
        self.tmux("send-keys", "-l", f"\033[<{code};{cell[0] + 1};{cell[1] + 1}{end}")

    def screen(self, *flags):
        return self.tmux("capture-pane", "-p", *flags)

    def expect(self, text, absent=None):
        def shown():
            screen = self.screen()
            return text in screen and not (absent and absent in screen)
        wait(lambda: f"{text!r} in\n{self.screen()}", shown)

    def find(self, text):
        self.expect(text)
        return next((line.index(text), y) for y, line in enumerate(self.screen().splitlines()) if text in line)

    def expect_taken(self, taken):
        flags = "#{mouse_button_flag}#{mouse_sgr_flag}#{alternate_on}#{cursor_flag}"
        wait(lambda: f"the terminal's modes, not {self.show(flags)}", lambda: self.show(flags) == ("1110" if taken else "0001"))


def main():
    """Runs the script's tests, and returns whether all passed."""
    # nohup and a shell's `&` ignore these, and the program would inherit that.
    for number in (signal.SIGHUP, signal.SIGINT, signal.SIGQUIT):
        if signal.getsignal(number) == signal.SIG_IGN:
            signal.signal(number, signal.SIG_DFL)
    passed = True
    tests = [test for suite in unittest.defaultTestLoader.loadTestsFromModule(sys.modules["__main__"]) for test in suite]
    print(f"1..{len(tests)}")
    for number, test in enumerate(tests, 1):
        result = test.run()
        faults = result.errors + result.failures
        passed = passed and not faults
        skip = f" # SKIP {result.skipped[0][1]}" if result.skipped else ""
        print(f"{'not ok' if faults else 'ok'} {number} - {test.id().rpartition('.')[2]}{skip}", flush=True)
        for _, trace in faults:
            print("".join(f"# {line}\n" for line in trace.splitlines()), end="")
    return passed
