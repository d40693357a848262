"""The review page and the SVG export, as a browser lays them out. `make check-browser` runs this."""
import re
import sys
import tempfile

from chromium import Chromium
from harness import SAMPLE, SOURCE, Case, main, rename, sample

# A4 less two margins of 15 mm, in CSS pixels.
PRINTED_WIDTH = 680
HOSTILE = ["<script>document.title='ran'</script>", '"><img src=missing.png onerror=alert(1)>', "</title></svg><iframe src=x>",
           "<!--", "]]>&amp;</style>", "W" * 200, "航空電子機器の自動操縦装置", "﷽﷽﷽﷽ 🚀🚀", "left\u202eright"]

ACTIVE = """[...document.querySelectorAll('*')].filter(e =>
    e.matches('script,img,iframe,object,embed,link,base,form,image,use,foreignObject,[src],[href]:not([href^="#"])') ||
    e.getAttributeNames().some(name => name.startsWith('on'))).map(e => e.outerHTML)"""
OVERFLOWING = """[...document.querySelectorAll('body *:not(svg *)')].filter(e =>
    e.getBoundingClientRect().right > innerWidth + 1 || e.scrollWidth > e.clientWidth + 1 && e.clientWidth > 0)
    .map(e => e.outerHTML.slice(0, 200))"""
# Each text with whether it lies within its bar, or else within its picture.
LABELS = """[...document.querySelectorAll('text')].map(text => {
    const box = text.getBBox(), svg = text.ownerSVGElement;
    const room = svg.ownerSVGElement ? {x: 0, width: svg.width.baseVal.value} : svg.viewBox.baseVal;
    return [text.textContent, box.x >= room.x - 0.5 && box.x + box.width <= room.x + room.width + 0.5];
})"""


def hostile():
    document = rename(sample(), "A53", "<b>a cluster with a very long name</b>")
    for task, name in zip([task["task"] for task in document["assignmentCharacteristics"]], HOSTILE):
        document = rename(document, task, name)
    return document


class Page(Case):
    def show(self, name, *words, code=0):
        """Opens the command's output, checks what holds for any, and returns the labels."""
        self.call(*words, "-o", name, code=code)
        path = self.folder / name
        browser.open(path, PRINTED_WIDTH)
        self.assertEqual(browser.evaluate(ACTIVE), [])
        self.assertEqual(browser.evaluate(OVERFLOWING), [])
        labels = browser.evaluate(LABELS)
        self.assertEqual([text for text, fits in labels if not fits], [])
        self.assertEqual([sent["request"]["url"] for sent in browser.heard("Network.requestWillBeSent")], [path.as_uri()])
        self.assertEqual(browser.heard("Log.entryAdded"), [], "nothing was refused by the page's policy")
        return [text for text, _ in labels]

    def test_hostile_names_stay_text(self):
        path = self.write("<img src=x>.json", hostile())
        labels = self.show("review.html", "report", SAMPLE, path.name)
        cells = browser.evaluate("[...document.querySelectorAll('#schedule-2 .tasks td:first-child')].map(e => e.textContent)")
        self.assertLessEqual({name.replace("\u202e", "\ufffd") for name in HOSTILE}, set(cells))
        self.assertIn("<img src=x>.json", browser.evaluate("document.title"))
        self.assertTrue(any(re.fullmatch("W{3,}…", label) for label in labels), labels)

    def test_the_labels_of_the_svg_export_fit(self):
        labels = self.show("chart.svg", "export", self.write("plan.json", hostile()), "--to", "svg")
        self.assertTrue(any(re.fullmatch("W{3,}…", label) for label in labels), labels)
        self.show("rates.svg", "export", SOURCE / "samples/paparazzi.json", "--to", "svg")

    def test_periods_configurations_and_violations_print_on_a4(self):
        self.show("review.html", "report", *(SOURCE / "samples" / name for name in ("four-rates.json", "module.xml", "infeasible.json")), code=1)
        sheets = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", browser.pdf())
        self.assertGreaterEqual(len(sheets), 4)
        for width, height in sheets:
            self.assertAlmostEqual(float(width), 595.3, delta=1)
            self.assertAlmostEqual(float(height), 841.9, delta=1)

    def test_most_of_600_bars_can_be_read(self):
        self.call("generate", "--platform", "imx8-mek", "--tasks", 600, "-o", "large.json")
        self.call("solve", "large.json", "--method", "anneal", "--iterations", 20000, "-o", "large.json")
        self.show("review.html", "report", "large.json")
        self.assertEqual(browser.evaluate("document.querySelectorAll('.tasks tbody tr').length"), 600)
        self.assertGreater(browser.evaluate("document.querySelectorAll(':is(.cool,.warm,.hot)+text').length"), 450)


with tempfile.TemporaryDirectory(prefix="coolframe-browser-", ignore_cleanup_errors=True) as profile:
    browser = Chromium(profile)
    try:
        passed = main()
    finally:
        browser.close()
sys.exit(not passed)
