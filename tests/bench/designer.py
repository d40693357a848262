"""The real program on a pseudo-terminal: time from an input event to the finished frame."""
import contextlib
import fcntl
import os
import random
import select
import struct
import subprocess
import termios
import time
from pathlib import Path
from statistics import median, quantiles

from common import BASELINE, PROGRAM, SCRATCH, coolframe, generated, heading, peak_megabytes, private_environment, row

WIDTH, HEIGHT, EVENTS = 200, 50, 1000


class Designer:
    def __init__(self, program: Path, path: Path) -> None:
        self.master, self.slave = os.openpty()
        fcntl.ioctl(self.slave, termios.TIOCSWINSZ, struct.pack("HHHH", HEIGHT, WIDTH, 0, 0))
        started = time.perf_counter()
        self.process = subprocess.Popen([program, path], stdin=self.slave, stdout=self.slave, env=private_environment(), start_new_session=True)
        self.solvers: set[int] = set()
        seen = b""
        while b"quit" not in seen:
            seen += os.read(self.master, 65536)
        self.first_frame = time.perf_counter() - started

    def status(self) -> list[str]:
        return Path(f"/proc/{self.process.pid}/stat").read_text().rpartition(")")[2].split()

    def has_finished(self) -> bool:
        unread = struct.unpack("i", fcntl.ioctl(self.slave, termios.FIONREAD, b"\0" * 4))[0]
        return unread == 0 and self.status()[0] == "S" and not select.select([self.master], [], [], 0)[0]

    def send(self, event: str) -> float | None:
        """Seconds to the last byte that came before the program slept again; None if it drew nothing."""
        while select.select([self.master], [], [], 0.002)[0]:
            os.read(self.master, 65536)
        started, last = time.perf_counter(), None
        os.write(self.master, event.encode())
        while not (self.has_finished() and (last or time.perf_counter() - started > 0.05)):
            if select.select([self.master], [], [], 0.0002)[0]:
                os.read(self.master, 65536)
                last = time.perf_counter()
        return last and last - started

    def children(self) -> set[int]:
        living = set()
        for stat in Path("/proc").glob("[0-9]*/stat"):
            with contextlib.suppress(OSError):
                state, parent = stat.read_text().rpartition(")")[2].split()[:2]
                if int(parent) == self.process.pid and state != "Z":
                    living.add(int(stat.parent.name))
        return living

    def start_solver(self) -> float:
        """Notes which child is new, because the writer of the recovery file is a child too."""
        before = self.children()
        seconds = self.send("s")
        self.solvers = self.children() - before
        return seconds or 0

    def is_solving(self) -> bool:
        return bool(self.solvers & self.children())

    def idle_wakeups(self) -> int:
        def switches() -> int:
            lines = Path(f"/proc/{self.process.pid}/status").read_text().splitlines()
            return sum(int(line.split()[1]) for line in lines if "ctxt_switches" in line)
        time.sleep(1.5)
        before = switches()
        time.sleep(2)
        return switches() - before

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self.master)
        os.close(self.slave)
        for left in Path(private_environment()["HOME"]).glob(".local/state/coolframe/recovery/*"):
            left.unlink()


def with_periods(tasks: int, minor_frames: int) -> Path:
    path = SCRATCH / f"{tasks}-over-{minor_frames}.json"
    periods = ",".join(str(25 << doubling) for doubling in range(minor_frames.bit_length()))
    coolframe("generate", "--platform", "imx8-mek", "--tasks", tasks, "--periods", periods, "--max-slices", 4, "-o", path)
    coolframe("solve", path, "--method", "anneal", "--time-limit", 3, "-o", path)
    return path


def gestures(count: int, periods: bool) -> list[str]:
    """Drags by mouse and by keyboard, with the guidance showing, and their undoing. With periods they
    cross minor frames, and the whole frame is visited too."""
    chance, events = random.Random(1), []

    def point(code: int, end: str = "M") -> str:
        return f"\033[<{code};{chance.randint(10, WIDTH - 10)};{chance.randint(4, 20)}{end}"
    while len(events) < count:
        events += [point(0), *(point(32) for _ in range(12)), point(0, "m"), "u"]
        events += ["\t", " ", *chance.choices("hjkl\t", k=8), " ", "u"]
        if periods:
            over_strip = f"\033[<32;{chance.randint(10, WIDTH - 10)};3M"
            events += [point(0), over_strip, point(32), point(0, "m"), "u", " ", ")", "}", "l", " ", "u", "0", "l", "+", point(0), point(0, "m")]
    return events


def measure(program: Path, tasks: int, minor_frames: int, path: Path, solving: bool, silent: set[int]) -> set[int]:
    """Prints a row and returns the events that changed nothing on the screen. Those are not timed
    while a solver runs, when the next frame of its progress would pass for theirs."""
    designer, times, starts = Designer(program, path), {}, []
    for number, event in enumerate(gestures(EVENTS, minor_frames > 1)):
        # A proof ends the run, so it is started again between gestures.
        if solving and event == "u" and not designer.is_solving():
            starts.append(1000 * designer.start_solver())
        times[number] = designer.send(event)
    drawn = [1000 * seconds for number, seconds in times.items() if seconds and number not in silent]
    row(tasks if program == PROGRAM else f"{tasks}, baseline", minor_frames, "running" if solving else "idle", f"{1000 * designer.first_frame:.0f}", f"{median(drawn):.1f}", f"{quantiles(drawn, n=100)[98]:.1f}",
        f"{median(starts):.1f}" if solving else "-", f"{peak_megabytes(designer.process.pid):.1f}", "-" if solving else designer.idle_wakeups())
    designer.close()
    return {number for number, seconds in times.items() if not seconds}


def main() -> None:
    heading("tasks", "minor frames", "solver", "first frame, ms", "median, ms", "99th percentile, ms", "`s` itself, ms", "peak MB", "wake-ups in 2 idle s")
    for tasks, minor_frames in ((60, 1), (600, 1), (6000, 1), (60, 8), (600, 64)):
        path = generated(tasks, solved=True) if minor_frames == 1 else with_periods(tasks, minor_frames)
        for program in (PROGRAM, BASELINE) if BASELINE and (tasks, minor_frames) == (60, 1) else (PROGRAM,):
            measure(program, tasks, minor_frames, path, True, measure(program, tasks, minor_frames, path, False, set()))


if __name__ == "__main__":
    main()
