"""Includes point one way, as src/README.md describes."""
import re
from graphlib import CycleError, TopologicalSorter

from harness import SOURCE, Case, main

# A folder may use itself and those named here, with whatever those may use.
BELOW = {
    "base": [],
    "model": ["base"],
    "formats": ["model"],
    "solve": ["model"],
    "worker": ["solve"],
    "ui/term": ["formats"],
    "ui/widgets": ["ui/term"],
    "ui/work": ["ui/widgets", "worker"],
    "ui/board": ["ui/work"],
    "ui/views": ["ui/board"],
    "ui": ["ui/views"],
    "cli": ["ui"],
}
LIBRARIES = {
    r"curses\.h|term\.h": "ui/term/terminal",
    r"lp_lib\.h": "solve/exact/simplex",
    r"cJSON\.h|csv\.h|yaml\.h": "formats/",
    r"libxml/\w+\.h": "formats/",
}


def sources():
    root = SOURCE / "src"
    return [(str(path.relative_to(root).with_suffix("")), path.read_text()) for path in root.rglob("*.[ch]")]


def includes():
    uses = {}
    for module, text in sources():
        uses.setdefault(module, set()).update(set(re.findall(r'#include "(.+)\.h"', text)) - {module})
    return uses


def layer(module):
    return max((name for name in BELOW if module.startswith(name + "/")), key=len)


def allowed(name):
    return {name}.union(*map(allowed, BELOW[name]))


class Layers(Case):
    def test_no_modules_include_each_other_in_a_circle(self):
        uses = includes()
        self.assertIn("model/schedule", uses["model/timeline"])
        try:
            TopologicalSorter(uses).prepare()
        except CycleError as circle:
            self.fail(" <- ".join(circle.args[1]))

    def test_a_folder_uses_only_those_below_it(self):
        upward = [f"{module} includes {used}" for module, uses in includes().items() if module != "config"
                  for used in uses if layer(used) not in allowed(layer(module))]
        self.assertEqual(upward, [])

    def test_each_library_is_included_in_one_place(self):
        for header, home in LIBRARIES.items():
            users = [module for module, text in sources() if re.search(rf"#include <(.*/n?|n)?({header})>", text)]
            self.assertTrue(users, header)
            self.assertEqual([module for module in users if not module.startswith(home)], [])


if __name__ == "__main__":
    main()
