"""What `make install` gives, and that `make uninstall` takes it away."""
import os
import subprocess
from pathlib import Path

from harness import PROGRAM, Case, Terminal, main


class Install(Case):
    def make(self, target):
        environment = {key: value for key, value in self.environment.items() if not key.startswith(("MAKE", "MFLAGS"))}
        subprocess.run([os.environ["MAKE"], "-s", "-C", Path(PROGRAM).parent, target, f"DESTDIR={self.folder}/root", "prefix=/opt/cool"], env=environment, check=True, capture_output=True)
        return self.folder / "root/opt/cool"

    def test_the_installed_program_has_its_samples_themes_and_lessons(self):
        prefix = self.make("install")
        for name in ("man/man1/coolframe.1", "man/man5/coolframe.5", "man/man7/coolframe.7", "coolframe/samples/flight-control.csv"):
            self.assertTrue((prefix / "share" / name).is_file(), name)
        terminal = Terminal(self)
        terminal.start("--theme", "colour-blind", program=prefix / "bin/coolframe", ready="flight-control")
        terminal.keys("1")
        terminal.expect("RECORDER")
        terminal.keys("L", "5")
        terminal.expect("The max term")
        terminal.keys("q")
        terminal.expect("exit=0")
        self.make("uninstall")
        self.assertEqual([path for path in prefix.rglob("*") if path.is_file() or "coolframe" in path.name], [])

    def test_bash_completes_commands_options_and_values(self):
        prefix = self.make("install")

        def complete(*words):
            script = '. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _coolframe "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"'
            command = ["bash", "-c", script, prefix / "share/bash-completion/completions/coolframe.bash", prefix / "bin/coolframe", *words]
            return subprocess.run(command, capture_output=True, text=True, env=self.environment).stdout.split()
        self.assertEqual(complete("c"), ["check", "compare", "calibrate"])
        self.assertEqual(complete("solve", "--m"), ["--method", "--max-moves"])
        self.assertEqual(complete("solve", "--method", "bb"), ["bb-sm", "bb-lr"])
        self.assertEqual(complete("export", "--to", "a"), ["arinc653", "air"])
        self.assertEqual(complete("learn", "p"), ["practice"])
        self.assertEqual(complete("help", "s"), ["solve", "show"])
        self.assertEqual(complete("--ambient", "30", "c"), ["check", "compare", "calibrate"])
        self.assertEqual(complete("--seed", "3", "SOLVE", "--m"), ["--method", "--max-moves"])
        self.assertEqual(complete("solve", "--method", "=", "bb"), ["bb-sm", "bb-lr"])
        self.assertEqual(complete("export", "--o"), ["--objective", "--output"])
        for words in (("check", ""), ("plan.json", "c"), ("-o", "c"), ("--", "c"), ("help", "solve", "s")):
            self.assertEqual(complete(*words), [], words)


if __name__ == "__main__":
    main()
