"""What the review page says. tests/browser has the tests of how it looks."""
import hashlib
import json
from xml.etree import ElementTree

from harness import SAMPLE, SOURCE, Case, main, rename, sample

SVG = "{http://www.w3.org/2000/svg}"


def text_of(element):
    return " ".join("".join(element.itertext()).split())


def rows(element, kind):
    return [[text_of(cell) for cell in row] for row in element.findall(f".//table[@class='{kind}']/tbody/tr")]


def sum_of(content):
    return [str(len(content)), hashlib.sha256(content).hexdigest()]


def grown():
    """NAVIG takes 20 ms longer, in a window that has grown with it."""
    document = sample()
    document["assignmentCharacteristics"][0]["resourceAssignments"][0]["length"] += 20
    window = document["solution"]["windows"][0]
    window["length"] += 20
    next(task for task in window["tasks"] if task["task"] == "NAVIG")["length"] += 20
    document.pop("tasks", None)
    return document


class Report(Case):
    def page(self, *words, **options):
        """The page is also well-formed XML."""
        return ElementTree.fromstring(self.call("report", *words, **options).stdout)

    def test_one_file_has_its_verdict_starts_and_margins(self):
        page = self.page(SAMPLE)
        for words in ("Feasible: ", "uses 594 of 620 ms", "SM power is 8.772 W", "An ambient of 25 C is assumed",
                      "Made by " + self.call("--version").stdout.strip()):
            self.assertIn(words, text_of(page))
        tasks = {row[0]: row[1:] for row in rows(page, "tasks")}
        self.assertEqual(len(tasks), 14)
        # RECORDER fills its window, so it has the slack; CABIN also has the rest of that window.
        self.assertEqual(tasks["RECORDER"], ["A53 1", "W3", "353", "241", "26", "10.7%"])
        self.assertEqual(tasks["CABIN"], ["A72 4", "W3", "353", "62", "205", "330.6%"])
        self.assertEqual(rows(page, "ranking"), [])

    def test_changes_are_against_the_first_file(self):
        page = self.page(SAMPLE, self.write("grown.json", grown()).name)
        self.assertIn(["NAVIG", "time on A53 173 → 193 ms"], rows(page, "changes"))
        self.assertIn(["Slack", "26 ms", "6 ms", "-20 ms"], rows(page, "whole"))
        self.assertEqual([row[0] for row in rows(page, "ranking")], [str(SAMPLE), "grown.json"])
        outlined = [bar.find("title").text for bar in page.iter("svg") if any("marked" in rect.get("class") for rect in bar.findall("rect"))]
        self.assertEqual(outlined, ["NAVIG 193"])

    def test_a_changed_problem_is_promised_no_rank(self):
        name = self.write("grown.json", grown()).name
        page = self.page(SAMPLE, name)
        for words in (f"Baseline · ✓ Feasible: {SAMPLE}", "Under review · ✓ Feasible: grown.json", "Side by side", "is not ranked"):
            self.assertIn(words, text_of(page))
        for words in ("Ranking", "the rank", "gap", "cannot be worked out"):
            self.assertNotIn(words, text_of(page.find("body")))
        _, before, after, change = next(row for row in rows(page, "whole") if row[0].startswith("Margin"))
        self.assertEqual(change, f"{float(after[:-1]) - float(before[:-1]):+.1f} points")
        self.assertEqual([row[7] == "not ranked" for row in rows(self.page(SAMPLE, SAMPLE, name), "ranking")], [False, False, True])

    def test_the_verdict_names_the_task_without_coefficients(self):
        document = sample()
        for option in document["assignmentCharacteristics"][0]["resourceAssignments"]:
            del option["slope"], option["intercept"]
        verdict = self.page(self.write("bare.json", document)).find(".//div[@class='verdict pass']")
        self.assertIn("a slope or an intercept is missing for NAVIG.", text_of(verdict))

    def test_an_infeasible_file_gets_its_page_and_status_1(self):
        self.call("report", SAMPLE, SOURCE / "samples/infeasible.json", "-o", "review.html", code=1)
        text = text_of(ElementTree.parse(self.folder / "review.html").getroot())
        self.assertIn("Violation (frame-overrun): The windows overrun the 340 ms frame by 61 ms", text)

    def test_bad_input_writes_no_page_and_no_input_is_replaced(self):
        self.refused("missing.json", "report", SAMPLE, "missing.json", "-o", "review.html")
        self.assertFalse((self.folder / "review.html").exists())
        self.refused("would replace", "report", self.write("plan.json", sample()), "-o", "plan.json")

    def test_the_sums_are_of_the_bytes_that_were_read(self):
        piped = json.dumps(sample()) + "\n\n"
        self.assertEqual(rows(self.page(SAMPLE, "-", input=piped), "inputs"),
                         [[str(SAMPLE), *sum_of(SAMPLE.read_bytes())], ["standard input", *sum_of(piped.encode())]])
        module = SOURCE / "samples/module.xml"
        board = self.write("board.json", self.call("platforms", "imx8-mek", "--json").stdout)
        table = self.write("kernels.csv", "task,kernel\nNAVIG,matrix-4K\n")
        page = self.page(module, module, "--platform", board.name, "--with", table.name)
        self.assertEqual(rows(page, "inputs")[1:], [[str(module), *sum_of(module.read_bytes())],
                                                    ["platform: board.json", *sum_of(board.read_bytes())],
                                                    ["table: kernels.csv", *sum_of(table.read_bytes())]])
        self.assertIn("Read with --with kernels.csv --platform board.json", text_of(page))
        self.assertEqual(rows(self.page(SAMPLE, "--platform", board.name), "inputs")[1][0], "platform: board.json")

    def test_unknown_and_borrowed_power_are_said(self):
        module = SOURCE / "samples/module.xml"
        self.assertIn("Its power is unknown", text_of(self.page(module)))
        page = self.page(module, "--platform", "imx8-mek", "--kernel", "matrix-4K")
        self.assertRegex(text_of(page), r"SM power is [\d.]+ W \(assumed\)")
        self.assertIn("The power of kernel matrix-4K is assumed for every task", text_of(page))
        self.assertEqual({row[-1] for row in rows(page, "tasks")}, {"matrix-4K"})

    def test_periodic_starts_are_those_of_the_csv_export(self):
        path = SOURCE / "samples/four-rates.json"
        runs = {}
        for line in self.call("export", path, "--to", "csv").stdout.splitlines()[1:]:
            task, _, start, *_ = line.split(",")
            runs.setdefault(task.strip('"'), []).append(start)
        page = self.page(path)
        self.assertEqual({row[0]: row[4] for row in rows(page, "tasks")},
                         {task: starts[0] + (f", then every {200 / len(starts):g}" if starts[1:] else "") for task, starts in runs.items()})
        # Once in the whole frame, and once in its minor frame.
        self.assertEqual([title.text for title in page.iter("title")].count("PITCH 6.3"), 2 * len(runs["PITCH"]))

    def test_a_long_chart_breaks_into_bands_that_leave_out_no_task(self):
        self.call("generate", "--platform", "imx8-mek", "--tasks", 120, "-o", "large.json")
        self.call("solve", "large.json", "--method", "anneal", "--iterations", 2000, "-o", "large.json")
        page = self.page("large.json")
        drawn = {(title.text or "").rpartition(" ")[0] for title in page.iter("title")}
        self.assertEqual(len(drawn & {row[0] for row in rows(page, "tasks")}), 120)
        self.assertGreater(len(page.findall(".//figure")), 3)

    def test_a_problem_without_a_schedule_lists_its_tasks_as_not_placed(self):
        document = sample()
        del document["solution"]
        document.pop("tasks", None)
        self.assertEqual([row[3] for row in rows(self.page(self.write("bare.json", document), code=1), "tasks")], ["not placed"] * 14)

    def test_the_page_is_the_same_in_any_locale(self):
        path = self.write("plan.json", rename(sample(), "BRAKES", "制動装置 é <b>&amp;"))
        plain = self.call("report", path, env={**self.environment, "LC_ALL": "C"}).stdout
        self.assertEqual(plain, self.call("report", path).stdout)
        self.assertIn("制動装置 é <b>&amp;", [row[0] for row in rows(ElementTree.fromstring(plain), "tasks")])

    def test_svg_labels_lose_their_time_first_and_keep_a_closing_number(self):
        document = sample()
        for old, new in (("BRAKES", "WHEEL_BRAKES_12"), ("CABIN", "CABIN_PRESSURE_CONTROL"), ("DOORS", "PASSENGER_DOORS_A")):
            document = rename(document, old, new)
        picture = ElementTree.fromstring(self.call("export", self.write("plan.json", document), "--to", "svg").stdout)
        labels = {bar.find(SVG + "title").text: bar.findtext(SVG + "text") for bar in picture.findall(SVG + "svg")}
        self.assertEqual([labels[title] for title in ("NAVIG 173", "PASSENGER_DOORS_A 84", "CABIN_PRESSURE_CONTROL 62", "WHEEL_BRAKES_12 50")],
                         ["NAVIG 173", "PASSENGER_DOORS_A", "CABIN_PRESSU…", "WHEEL_B…12"])


if __name__ == "__main__":
    main()
