"""What an export says of the things that its consumer would garble."""
import re

from harness import SOURCE, Case, main, sample


def plan(windows, frame=None, ids=(0,)):
    """Each window is a length and its tasks' names, core by core; None leaves a core idle."""
    on_chip = [{"processor": "P", "processingUnits": 1}]
    return {
        "environment": {"majorFrameLength": frame or sum(length for length, _ in windows), "scPart": 1,
                        "processors": [{"name": "P", "processingUnits": len(ids), "coreIds": list(ids)}]},
        "tasks": [{"name": name, "command": "true", "length": 1, "processors": on_chip} for _, names in windows for name in names if name],
        "solution": {"windows": [{"length": length, "tasks": [{"task": name, "processor": "P", "processingUnit": core} for core, name in enumerate(names) if name]}
                                 for length, names in windows]}}


def named(*names):
    return plan([(10, [name]) for name in names])


def air_keeps(ms):
    return int(int(float(f"{ms // 1000}.{ms % 1000:03}") * 1000) / 1000.0 * 1e9) / 1e9 * 1000 == ms


class Warnings(Case):
    def warnings(self, form, document):
        self.write("plan.json", document)
        to_file = self.call("export", "plan.json", "--to", form, "-o", "out")
        piped = self.call("export", "plan.json", "--to", form)
        self.assertEqual((piped.stdout, piped.stderr), ((self.folder / "out").read_text(), to_file.stderr))
        self.assertTrue(piped.stdout)
        found = re.findall(r"^coolframe: plan.json: warning: (.*)$", piped.stderr, re.M)
        self.assertEqual(len(found), len(piped.stderr.splitlines()))
        return found

    def expect(self, form, document, *patterns):
        found = self.warnings(form, document)
        self.assertEqual(len(found), len(patterns), found)
        for warning, pattern in zip(found, patterns):
            self.assertRegex(warning, pattern)

    def test_the_four_core_sample_draws_none_even_once_solved(self):
        document = sample("four-cores")
        self.assertEqual(sum(cluster["processingUnits"] for cluster in document["environment"]["processors"]), 4)
        for form in ("air", "arinc653", "demos", "csv"):
            self.expect(form, document)
        self.expect("air", self.json("solve", SOURCE / "samples/four-cores.json"))

    def test_air_has_at_most_four_cores(self):
        for name in ("flight-control", "paper-example", "three-clusters", "tx2-vision"):
            self.expect("air", sample(name), "asks for 6 cores.* at most 4.* fall back to 1")
            self.expect("arinc653", sample(name))
            self.expect("demos", sample(name))
        self.expect("air", plan([(10, ["a", "b"])], ids=(0, 3)))
        self.expect("air", plan([(10, ["a", "b"])], ids=(0, 4)), "asks for 5 cores")

    def test_air_cuts_or_rejects_some_times_over_a_second(self):
        self.expect("air", plan([(1000, ["a"])]))
        self.expect("air", plan([(1001, ["a"]), (1025, ["b"]), (974, ["c"])], 4000),
                    "^W1 lasts 1001 ms, .* silently cut to 1000 ms$", "^W2 starts at 1001 ms, .* silently cut to 1000 ms$",
                    "^W2 lasts 1025 ms, .* would reject", "^W3 starts at 2026 ms")
        self.expect("air", plan([(10, ["a"])], 2010), "^The frame is 2010 ms, .* cut to 2009 ms$")
        self.expect("air", plan([(1001, []), (999, []), (500, ["a"])]))

    def test_exactly_the_times_that_air_spoils_are_named(self):
        lengths = range(1, 5001)
        found = "\n".join(self.warnings("air", plan([(length, [f"t{length}"]) for length in lengths])))
        for words, times in (("lasts", lengths), ("starts at", [length * (length - 1) // 2 for length in lengths])):
            spoilt = [(str(number), str(ms)) for number, ms in enumerate(times, 1) if not air_keeps(ms)]
            self.assertGreater(len(spoilt), 50)
            self.assertEqual(re.findall(rf"^W(\d+) {words} (\d+) ms", found, re.M), spoilt)

    def test_air_checks_each_cores_idle_time_too(self):
        self.expect("air", plan([(999, ["a"])], 2000), "^Core 0 idles for 1001 ms from 999 ms on, .* reject 1001 ms")
        self.expect("air", plan([(500, ["a"]), (501, ["b"])], 1500), "^Core 0 idles for 499 ms from 1001 ms on, .* reject 1001 ms")
        self.expect("air", plan([(499, ["a", "b"]), (501, ["c"]), (500, ["d"]), (500, ["e", "f"])], ids=(0, 2)), "^Core 2 idles for 1001 ms from 499 ms on")

    def test_air_builds_from_names(self):
        self.expect("air", named("Nav_2-b", "x" * 30, "configure", "tasks"))
        for name in ("fuel pump", 'a"b', "a/b", "a.b", "$(x)", "é" * 30):
            self.expect("air", named(name), f"^Task {re.escape(name)} has a name that AIR would put unescaped")
        self.expect("air", named("Config", "common"), "^Task Config would get the directory 'config'", "^Task common would")
        self.expect("air", named("x" * 31), "^Task x{31} has a name of 31 characters")
        self.expect("air", named("Nav", "b", "NAV", "nav"), "^Tasks Nav and NAV differ only in letter case", "^Tasks Nav and nav")
        self.expect("air", named(" " * 200 + "a", " " * 200 + "A"), *["and hyphens$", "only for 30$"] * 2, "in one directory$")
        self.expect("air", named("a\n\tb"), "^Task a..b has")

    def test_demos_drops_high_cpus_and_makes_cgroups_of_names(self):
        self.expect("demos", plan([(10, ["a", "b", None])], ids=(63, 64, 65)), "^Task b is on CPU 64, which DEmOS would silently drop")
        names = ["tasks", "cgroup.procs", "notify_on_release", "cpuset.cpus", "freezer.state", "cpu.stat"]
        self.expect("demos", named(*names), *(f"^Task {name} has a name that Linux keeps" for name in names))
        self.expect("demos", named("Tasks", "tasks2", "cgroup", "my.cgroup.x", "config", "fuel pump"))

    def test_a_frame_off_the_tick_is_noted_and_warned_of(self):
        document = {**plan([(10, ["a"])], 22), "coolframe": {"tickMs": 5}}
        message = "The 22 ms frame is not a whole number of 5 ms ticks, so its last idle window ends 2 ms past a tick"
        for form in ("demos", "arinc653", "air", "csv", "svg"):
            self.expect(form, document, message)
        report = self.json("check", "--json", "plan.json")
        self.assertTrue(report["feasible"])
        self.assertIn({"code": "frame-off-tick", "message": message}, report["notes"])
        self.assertIn(message, self.call("check", "plan.json").stdout)
        document["environment"]["majorFrameLength"] = 25
        self.expect("demos", document)
        self.assertNotIn("frame-off-tick", self.call("check", "--json", "plan.json").stdout)


if __name__ == "__main__":
    main()
