"""What `compare` says about files of different problems."""
import json

from harness import SOURCE, Case, main, rename, sample


class Changes(Case):
    def setUp(self):
        super().setUp()
        self.write("old.json", sample())
        self.new = sample()

    def grow(self):
        task = next(task for task in self.new["assignmentCharacteristics"] if task["task"] == "NAVIG")
        task["resourceAssignments"][0]["length"] = 190
        window = self.new["solution"]["windows"][0]
        window["length"] = next(task for task in window["tasks"] if task["task"] == "NAVIG")["length"] = 190

    def compare(self, *flags, locale="C.UTF-8"):
        self.write("new.json", self.new)
        return self.call("compare", *flags, "old.json", "new.json", env={**self.environment, "LC_ALL": locale}).stdout

    def test_one_longer_task_reads_in_a_few_lines(self):
        self.grow()
        table, _, changes = self.compare().partition("From old.json to new.json: ")
        self.assertNotIn("#", table)
        self.assertRegex(changes, r"^1 task changed, \d+ starts shifted\n  NAVIG +time on A53  173 → 190 ms\n"
                                  r"  W1 +length  173 → 190 ms\n  \d+ tasks +start 17 ms later: ")
        self.assertLessEqual(len(changes.splitlines()), 5)
        self.assertIn("173 -> 190 ms", self.compare(locale="C"))

    def test_json_has_the_values_and_keeps_its_other_keys(self):
        self.grow()
        self.new = rename(self.new, "DOORS", "HATCH")
        self.new["environment"]["majorFrameLength"] = 700
        first, second = map(json.loads, self.compare("--json").splitlines())
        self.assertEqual((first["changes"], first["rank"]["sm"], first["gap_percent"]), ([], 1, 0))
        self.assertEqual((second["same_problem"], second["moved"], second["rank"]["sm"]), (False, None, None))
        frame, removed, added, time, length, *starts = second["changes"]
        self.assertEqual((frame["code"], frame["before"], frame["after"]), ("frame", 620, 700))
        self.assertEqual((removed["task"], removed["after"], added["task"], added["before"]), ("DOORS", None, "HATCH", None))
        self.assertEqual(added["after"], {**removed["before"], "start_ms": removed["before"]["start_ms"] + 17})
        self.assertEqual(time, {"code": "time", "task": "NAVIG", "cluster": "A53", "before": 173, "after": 190,
                                "message": "NAVIG  time on A53  173 → 190 ms"})
        self.assertEqual(length["after"], {"window": 1, "length_ms": 190})
        self.assertEqual({(start["code"], start["after"]["start_ms"] - start["before"]["start_ms"]) for start in starts}, {("start", 17)})

    def test_a_place_has_the_whole_time_beside_that_of_one_slice(self):
        old = json.loads((SOURCE / "samples/four-rates.json").read_text())
        self.write("old.json", old)
        self.new = json.loads(json.dumps(old).replace('"NAVIG"', '"ROUTE"'))
        changes = json.loads(self.compare("--json").splitlines()[1])["changes"]
        place = next(change["after"] for change in changes if change["code"] == "task-added")
        whole = next(task for task in old["assignmentCharacteristics"] if task["task"] == "NAVIG")["resourceAssignments"][0]["length"]
        self.assertEqual((place["slices"], place["time_ms"]), (4, whole))
        self.assertAlmostEqual(place["run_ms"], whole / 4, delta=0.1)


if __name__ == "__main__":
    main()
