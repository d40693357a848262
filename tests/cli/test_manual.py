"""The manual and the README against the program."""
import json
import re
import subprocess
from pathlib import Path

from harness import PROGRAM, SOURCE, Case, Terminal, main


def page(section):
    return (SOURCE / f"man/coolframe.{section}").read_text()


def documented_options(text):
    return {name for line in re.findall(r"^\.It Fl .*", text, re.M) for name in re.findall(r" -([a-z-]+)", line)}


class Manual(Case):
    def listed(self, heading, *command):
        block = self.call(*command, "--help").stdout.split(f"\n{heading}")[1].split("\n\n")[0]
        return [line.replace("-o, ", "").replace("-h, ", "").split()[0] for line in block.splitlines()[1:]]

    def test_the_pages_are_clean(self):
        for section in (1, 5, 7):
            done = subprocess.run(["mandoc", "-T", "lint", SOURCE / f"man/coolframe.{section}"], capture_output=True, text=True)
            self.assertEqual((done.returncode, done.stdout), (0, ""))

    def test_commands_and_options_are_the_programs(self):
        general, commands = page(1).split(".Sh THE DESIGNER")[0].split(".Sh COMMANDS")
        sections = {section.split()[0]: documented_options(section) for section in commands.split(".Ss ")[1:]}
        self.assertEqual(list(sections), self.listed("Commands"))
        shared, seen = documented_options(general), set()
        for command, own in {**sections, "": set()}.items():
            actual = {option[2:] for option in self.listed("Options", *command.split())}
            self.assertEqual(actual - shared, own, command)
            seen |= actual
        self.assertLessEqual(shared, seen)

    def test_methods_objectives_and_formats_are_the_programs(self):
        for heading, command, section in (("Methods", "solve", page(7).split(".Sh METHODS")[1]), ("Objectives", "solve", page(7).split(".Sh OBJECTIVES")[1]), ("Formats", "export", page(5).split(".Sh EXPORTS")[1])):
            names = [name for line in re.findall(r"^\.It Cm (.*)", section.split(".Sh ")[0], re.M) for name in line.split(" , ")]
            self.assertEqual(names, self.listed(heading, command))

    def test_the_first_tuning_goes_as_it_is_told(self):
        steps = page(1).split(".Sh A FIRST TUNING")[1].split(".Sh ")[0].split(".It\n")[1:]
        self.assertEqual(len(steps), 10)
        terminal = Terminal(self)
        terminal.start(ready="flight-control")
        for step in steps[:-1]:
            for key in re.findall(r"(?:[Pp]ress|then)\n\.Ic (\S+)", step):
                terminal.keys(key.replace("Ctrl-S", "C-s"))
            for figure_or_task in re.findall(r"\d\.\d+ W|[A-Z]{5,}", step):
                terminal.expect(figure_or_task)
        terminal.keys("q")
        terminal.expect("exit=0")
        saved = self.json("check", "--json", re.search(r"\.Pa (\S+)", steps[-2])[1])
        self.assertIn(f"{saved['idle_w'] + saved['above_idle_w']['sm']:.3f} W is the optimum", "".join(steps))

    def test_the_readme_leads_from_a_configuration_to_a_cooler_one(self):
        [script] = [block for block in re.findall(r"```sh\n(.*?)```", (SOURCE / "README.md").read_text(), re.S) if " import " in block]
        self.assertEqual(len(script.splitlines()), 3)
        (self.folder / "samples").symlink_to(SOURCE / "samples")
        (self.folder / "build").symlink_to(Path(PROGRAM).parent)
        subprocess.run(["sh", "-ec", script], cwd=self.folder, env=self.environment, check=True)
        flags = ("--json", "--platform", "imx8-mek", "--with", "samples/tasks.csv")
        before, after = (json.loads(self.call("check", name, *flags).stdout) for name in ("samples/module.xml", "cooler.xml"))
        self.assertLess(after["above_idle_w"]["sm"], before["above_idle_w"]["sm"] - 0.5)


if __name__ == "__main__":
    main()
