"""The margins that check reports."""
from harness import SAMPLE, SOURCE, Case, main

SAMPLES = SOURCE / "samples"


class Margins(Case):
    def test_the_report_names_the_least_margin(self):
        report = self.call("check", SAMPLE).stdout
        self.assertIn("  margins      all times can grow by 4.1% together\n", report)
        self.assertIn("  least margin RECORDER alone can grow by 26 ms (10.7%)\n", report)

    def test_json_has_every_task(self):
        margins = self.json("check", SAMPLE, "--json")["margins"]
        self.assertEqual(margins["together_percent"], 4.1)
        self.assertEqual(len(margins["tasks"]), 14)
        # BRAKES may fill its window of 180 ms, and then take the 26 ms that are free.
        self.assertIn({"task": "BRAKES", "time_ms": 50, "margin_ms": 156, "margin_percent": 312}, margins["tasks"])

    def test_an_infeasible_schedule_has_none(self):
        self.assertIsNone(self.json("check", SAMPLES / "infeasible.json", "--json", code=1)["margins"])
        self.assertNotIn("  margins ", self.call("check", SAMPLES / "infeasible.json", code=1).stdout)


if __name__ == "__main__":
    main()
