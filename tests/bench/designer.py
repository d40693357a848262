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

from common import PROGRAM, generated, heading, peak_megabytes, private_environment, row

WIDTH, HEIGHT, EVENTS = 200, 50, 2000


class Designer:
    def __init__(self, path: Path) -> None:
        self.master, self.slave = os.openpty()
        fcntl.ioctl(self.slave, termios.TIOCSWINSZ, struct.pack("HHHH", HEIGHT, WIDTH, 0, 0))
        started = time.perf_counter()
        self.process = subprocess.Popen([PROGRAM, path], stdin=self.slave, stdout=self.slave, env=private_environment(), start_new_session=True)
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

    def is_solving(self) -> bool:
        """The solver has two threads; the writer of the recovery file has one."""
        for stat in Path("/proc").glob("[0-9]*/stat"):
            with contextlib.suppress(OSError):
                fields = stat.read_text().rpartition(")")[2].split()
                if int(fields[1]) == self.process.pid and int(fields[17]) > 1:
                    return True
        return False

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


def gestures(count: int) -> list[str]:
    """Drags by mouse and by keyboard, with the guidance showing, and their undoing."""
    chance, events = random.Random(1), []

    def point(code: int, end: str = "M") -> str:
        return f"\033[<{code};{chance.randint(10, WIDTH - 10)};{chance.randint(4, 20)}{end}"
    while len(events) < count:
        events += [point(0), *(point(32) for _ in range(12)), point(0, "m"), "u"]
        events += ["\t", " ", *chance.choices("hjkl\t", k=8), " ", "u"]
    return events


def measure(tasks: int, solving: bool, silent: set[int]) -> set[int]:
    """Prints a row and returns the events that changed nothing on the screen. Those are not timed
    while a solver runs, when the next frame of its progress would pass for theirs."""
    designer, times, starts = Designer(generated(tasks, solved=True)), {}, []
    for number, event in enumerate(gestures(EVENTS)):
        # A proof ends the run, so it is started again between gestures.
        if solving and event == "u" and not designer.is_solving():
            starts.append(1000 * (designer.send("s") or 0))
        times[number] = designer.send(event)
    drawn = [1000 * seconds for number, seconds in times.items() if seconds and number not in silent]
    row(tasks, "running" if solving else "idle", f"{1000 * designer.first_frame:.0f}", f"{median(drawn):.1f}", f"{quantiles(drawn, n=100)[98]:.1f}",
        f"{median(starts):.1f}" if solving else "-", f"{peak_megabytes(designer.process.pid):.1f}", "-" if solving else designer.idle_wakeups())
    designer.close()
    return {number for number, seconds in times.items() if not seconds}


def main() -> None:
    heading("tasks", "solver", "first frame, ms", "median, ms", "99th percentile, ms", "`s` itself, ms", "peak MB", "wake-ups in 2 idle s")
    for tasks in (60, 600, 6000):
        measure(tasks, True, measure(tasks, False, set()))


if __name__ == "__main__":
    main()
