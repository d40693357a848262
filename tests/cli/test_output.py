"""No result is lost on its way out, and writing it destroys nothing else."""
import errno
import fcntl
import json
import os
import resource
import signal
import struct
import subprocess
from pathlib import Path

from harness import PATIENCE, PROGRAM, SAMPLE, SOURCE, Case, main, wait

BOARD = (SOURCE / "src/formats/platforms/imx8-mek.json").read_text()
TASKS = "task,kernel,A72_ms\nT,a2time-4K,5\n"
HEAT = "power_w,temperature_c\n1,31\n2,33\n3,35\n"
GENERATE = ("generate", "--platform", "tx2", "--tasks", 3)
LONG_OUTPUT = ("generate", "--platform", "tx2", "--tasks", 500)
ENDLESS = ("solve", SAMPLE, "--method", "anneal", "--time-limit", 10**6)
WRITERS = (
    ("solve", "plan.json", "--platform", "board.json"),
    ("export", "plan.json", "--to", "csv", "--platform", "board.json"),
    ("import", "tasks.csv", "--frame", 100, "--platform", "board.json"),
    ("generate", "--tasks", 3, "--platform", "board.json"),
    ("calibrate", "heat.csv", "--platform", "board.json"),
)
INPUTS = {"plan.json": SAMPLE.read_text(), "board.json": BOARD, "tasks.csv": TASKS, "heat.csv": HEAT}
UPDATES = {("solve", "plan.json"), ("calibrate", "board.json")}
OWN_INPUT = "the output would replace the file that it is made from"
ACL = "system.posix_acl_access"


def acl(user):
    """The owner and one more user may write, the group may read."""
    entries = ((0x01, 6, -1), (0x02, 6, user), (0x04, 4, -1), (0x10, 6, -1), (0x20, 0, -1))
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)


def metadata(path):
    status = path.stat()
    return status.st_mode, status.st_uid, status.st_gid, {name: os.getxattr(path, name) for name in os.listxattr(path)}


def has_signal(process, mask, number):
    return int(Path(f"/proc/{process.pid}/status").read_text().split(f"{mask}:")[1].split()[0], 16) >> (number - 1) & 1


class OutputCase(Case):
    def setUp(self):
        super().setUp()
        for name, text in INPUTS.items():
            self.write(name, text)

    def read(self, name):
        return (self.folder / name).read_text()

    def start(self, *words, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        process = subprocess.Popen([PROGRAM, *map(str, words)], cwd=self.folder, env=self.environment, text=True, **options)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def start_search(self, *words, hangup=signal.SIG_DFL):
        solver = self.start(*ENDLESS, *words, preexec_fn=lambda: signal.signal(signal.SIGHUP, hangup))
        wait("the search start", lambda: has_signal(solver, "SigCgt", signal.SIGINT))
        return solver

    def assert_solved(self, text):
        self.assertEqual(json.loads(text)["solution"]["solverMetadata"]["status"], "feasible")


class Streams(OutputCase):
    def test_every_command_adds_to_a_redirected_standard_output(self):
        for words in WRITERS:
            with open(self.write("log", "before\n"), "a") as log:
                self.call(*words, "-o", "/dev/stdout", stdout=log)
            self.assertTrue(self.read("log").startswith("before\n" + self.call(*words).stdout[:20]), words)

    def test_a_descriptor_is_written_to_under_every_name(self):
        result = self.call(*GENERATE).stdout
        (self.folder / "link").symlink_to("/dev/stdout")
        (self.folder / "chain").symlink_to("link")
        (self.folder / "fds").symlink_to("/dev/fd")
        for name in ("/dev/stdout", "/dev/fd/1", "/dev/fd/{}", "/proc/self/fd/{}", "/proc/thread-self/fd/{}", "//dev/./fd/{}", "chain", "fds/{}"):
            with open(self.folder / "log", "wb", buffering=0) as log:
                log.write(b"before\n")
                self.call(*GENERATE, "-o", name.format(log.fileno()), stdout=log, pass_fds=[log.fileno()])
                log.write(b"after\n")
            self.assertEqual(self.read("log"), f"before\n{result}after\n", name)
        with open(self.write("log", "before\n"), "a") as log:
            self.assertEqual(self.start(*GENERATE, "-o", "/dev/stderr", stderr=log).wait(PATIENCE), 0)
            self.call(*GENERATE, "-o", f"/proc/{os.getpid()}/fd/{log.fileno()}")
        self.assertEqual(self.read("log"), f"before\n{result}{result}")

    def test_a_file_with_a_number_for_a_name_is_a_file(self):
        (self.folder / "fd").mkdir()
        self.assertEqual(self.call(*GENERATE, "-o", "fd/1").stdout, "")
        self.assertEqual(self.read("fd/1"), self.call(*GENERATE).stdout)

    def test_a_named_pipe_gets_everything_and_stays_a_pipe(self):
        os.mkfifo(self.folder / "pipe")
        writer = self.start(*LONG_OUTPUT, "-o", "pipe")
        self.assertEqual(self.read("pipe"), self.call(*LONG_OUTPUT).stdout)
        self.assertEqual((writer.wait(PATIENCE), (self.folder / "pipe").is_fifo()), (0, True))

    def test_a_pipe_that_does_not_block_gets_everything(self):
        writer = self.start(*LONG_OUTPUT, preexec_fn=lambda: (fcntl.fcntl(1, fcntl.F_SETPIPE_SZ, 4096), os.set_blocking(1, False)))
        self.assertEqual(writer.communicate(timeout=PATIENCE), (self.call(*LONG_OUTPUT).stdout, ""))

    def test_a_reader_that_has_seen_enough_draws_no_message(self):
        for words in (LONG_OUTPUT, (*LONG_OUTPUT, "-o", "/dev/stdout"), ("check", *["plan.json"] * 2000, "missing.json"), ("compare", "--json", *["plan.json"] * 400)):
            writer = self.start(*words)
            writer.stdout.readline()
            writer.stdout.close()
            self.assertEqual((writer.stderr.read(), writer.wait(PATIENCE)), ("", 2), words[0])

    def test_a_named_pipe_whose_reader_leaves_is_reported(self):
        os.mkfifo(self.folder / "pipe")
        writer = self.start(*LONG_OUTPUT, "-o", "pipe")
        open(self.folder / "pipe").close()
        self.assertEqual((writer.stderr.read(), writer.wait(PATIENCE)), ("coolframe: pipe: cannot write: Broken pipe\n", 2))


class Inputs(OutputCase):
    def test_no_command_writes_over_an_input_under_any_name(self):
        for name in INPUTS:
            (self.folder / f"soft-{name}").symlink_to(name)
            os.link(self.folder / name, self.folder / f"hard-{name}")
        for words in WRITERS:
            for name in (word for word in words if word in INPUTS and (words[0], word) not in UPDATES):
                for output in (name, f"soft-{name}", f"hard-{name}"):
                    self.refused(f"{name}: {OWN_INPUT}", *words, "-o", output)
                for standard in ("-", "/dev/stdin"):
                    with open(self.folder / name) as redirected:
                        self.refused(OWN_INPUT, *(standard if word == name else word for word in words), "-o", name, stdin=redirected)
        self.assertEqual({name: self.read(name) for name in INPUTS}, INPUTS)

    def test_no_command_adds_to_an_input(self):
        for words in (*WRITERS, ("check", "plan.json"), ("show", "plan.json"), ("compare", SAMPLE, "plan.json")):
            for name in (word for word in words if word in INPUTS):
                with open(self.folder / name, "a") as appended:
                    self.refused(OWN_INPUT, *words, stdout=appended)
        self.assertEqual({name: self.read(name) for name in INPUTS}, INPUTS)

    def test_a_schedule_that_a_table_names_is_an_input(self):
        self.write("runs.csv", "schedule,power_w,temperature_c\nplan,7,40\nplan,8,44\nplan,9,48\n")
        self.refused(f"row 2, column 1 (schedule): plan.json: {OWN_INPUT}", "calibrate", "runs.csv", "--platform", "imx8-mek", "-o", "plan.json")
        self.assertEqual(self.read("plan.json"), INPUTS["plan.json"])

    def test_solve_updates_its_schedule_file_and_calibrate_its_platform(self):
        os.link(self.folder / "plan.json", self.folder / "twin.json")
        self.call("solve", "plan.json", "-o", "plan.json")
        self.assertEqual(json.loads(self.read("twin.json"))["solution"]["solverMetadata"]["status"], "optimal")
        board = json.loads(self.read("board.json")) | {"title": "Ours", "source": "Bench 2"}
        board["clusters"][0]["mhz"] = 1200
        self.write("board.json", json.dumps(board))
        fitted = json.loads(self.call("calibrate", "heat.csv", "--platform", "board.json").stdout)
        self.assertNotEqual(fitted["thermal"], board.get("thermal"))
        self.call("calibrate", "heat.csv", "--platform", "board.json", "-o", "board.json")
        self.assertEqual(json.loads(self.read("board.json")), board | {key: fitted[key] for key in ("name", "thermal")})

    def test_a_built_in_platform_is_not_the_file_of_its_name(self):
        self.write("tx2", HEAT)
        self.refused(OWN_INPUT, "calibrate", "tx2", "--platform", "tx2", "-o", "tx2")
        self.call(*GENERATE, "-o", "tx2")
        self.assertEqual(self.read("tx2"), self.call(*GENERATE).stdout)


class Search(OutputCase):
    def test_an_output_that_cannot_be_written_is_found_before_the_search(self):
        (self.folder / "loop").symlink_to("loop")
        (self.folder / "dangling").symlink_to("missing/out.json")
        for output, cause in (("missing/out.json", errno.ENOENT), ("dangling", errno.ENOENT), ("", errno.ENOENT), ("missing/", errno.ENOENT),
                              (".", errno.EISDIR), ("plan.json/out", errno.ENOTDIR), ("loop", errno.ELOOP), ("n" * 300, errno.ENAMETOOLONG),
                              ("/dev/full", errno.ENOSPC), ("/dev/fd/99", errno.EBADF), ("/dev/stdin", errno.EBADF)):
            with open(SAMPLE) as read_only:
                self.refused(f"{output}: cannot write: {os.strerror(cause)}\n", *ENDLESS, "-o", output, stdin=read_only)
        self.refused("standard output: cannot write: Bad file descriptor", *ENDLESS, preexec_fn=lambda: os.close(1))
        self.refused("out.json: cannot write: File too large", *ENDLESS, "-o", "out.json",
                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        reading, writing = os.pipe()
        os.close(reading)
        with open(writing, "w") as closed:
            self.assertEqual(self.call(*ENDLESS, stdout=closed, code=2).stderr, "")
        self.assertEqual({path.name for path in self.folder.iterdir()}, {*INPUTS, "loop", "dangling"})

    def test_every_command_tries_its_output_before_it_reads(self):
        for name in INPUTS:
            self.write(name, "unreadable")
        for words in WRITERS:
            self.refused("missing/out: cannot write", *words, "-o", "missing/out")

    def test_a_result_whose_folder_has_vanished_goes_to_standard_output(self):
        (self.folder / "results").mkdir()
        solver = self.start_search("-o", "results/out.json")
        (self.folder / "results").rmdir()
        solver.send_signal(signal.SIGINT)
        result, message = solver.communicate(timeout=PATIENCE)
        self.assert_solved(result)
        self.assertEqual(solver.returncode, 2)
        self.assertIn("results/out.json: cannot write: No such file or directory; the result went to standard output", message)

    def test_a_signal_writes_the_best_so_far(self):
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            solver = self.start_search()
            solver.send_signal(number)
            self.assert_solved(solver.communicate(timeout=PATIENCE)[0])
            self.assertEqual(solver.returncode, 0)

    def test_no_number_of_signals_loses_the_result(self):
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            solver = self.start_search("-o", f"{number.name}.json")
            while solver.poll() is None:
                solver.send_signal(number)
            self.assertEqual(solver.returncode, 0)
            self.assert_solved(self.read(f"{number.name}.json"))

    def test_under_nohup_a_hang_up_stays_ignored(self):
        self.assertTrue(has_signal(self.start_search(hangup=signal.SIG_IGN), "SigIgn", signal.SIGHUP))

    def test_only_a_single_interrupt_waits_for_a_reader_without_end(self):
        os.mkfifo(self.folder / "pipe")
        interrupted, terminated = self.start_search("-o", "pipe"), self.start_search("-o", "pipe")
        interrupted.send_signal(signal.SIGINT)
        wait("the search end", lambda: has_signal(interrupted, "SigCgt", signal.SIGALRM))
        terminated.send_signal(signal.SIGTERM)
        self.assertEqual((terminated.wait(PATIENCE), interrupted.poll()), (-signal.SIGTERM, None))
        self.assert_solved(self.read("pipe"))


class Metadata(OutputCase):
    def set_attribute(self, path, name, value):
        try:
            os.setxattr(path, name, value)
        except OSError as fault:
            if fault.errno != errno.ENOTSUP:
                raise
            self.skipTest(f"the file system has no {name}")

    def assert_replaced_in_kind(self, path):
        before, inode = metadata(path), path.stat().st_ino
        self.call(*GENERATE, "-o", path)
        self.assertEqual((metadata(path), path.read_text()), (before, self.call(*GENERATE).stdout))
        self.assertNotEqual(path.stat().st_ino, inode, "the write was not atomic")

    def test_the_acl_and_the_attributes_are_kept(self):
        path = self.write("out.json", "old")
        for name, value in ((ACL, acl(4321)), ("user.reviewed", b"yes\0\xff"), ("user.empty", b"")):
            self.set_attribute(path, name, value)
        self.assert_replaced_in_kind(path)

    def test_the_folders_acl_reaches_new_files_only(self):
        old = self.write("old.json", "old")
        self.set_attribute(self.folder, "system.posix_acl_default", acl(4321))
        self.assert_replaced_in_kind(old)
        self.call(*GENERATE, "-o", "new.json")
        self.assertEqual(metadata(self.folder / "new.json"), metadata(self.write("usual.json", "")))

    def test_a_new_file_follows_the_umask(self):
        self.call(*GENERATE, "-o", "new.json", umask=0o027)
        self.assertEqual((self.folder / "new.json").stat().st_mode & 0o777, 0o640)

    def test_hard_links_stay_one_file(self):
        for old in ("short", "long" * 10000):
            path, twin = self.write(f"{len(old)}.json", old), self.folder / f"twin-{len(old)}.json"
            os.link(path, twin)
            self.assertEqual(self.call(*GENERATE, "-o", path).stderr, "")
            self.assertEqual((twin.samefile(path), twin.read_text()), (True, self.call(*GENERATE).stdout))
        self.assertEqual(list(self.folder.glob(".*")), [])


if __name__ == "__main__":
    main()
