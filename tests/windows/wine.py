#!/usr/bin/env python3
"""Tests the shunt.exe of a release under Wine. Usage: wine.py RELEASE_FOLDER"""

import csv
import json
import os
import pty
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

RELEASE, HERE = Path(sys.argv.pop(1)).resolve(), Path(__file__).resolve().parent
SCRATCH = tempfile.TemporaryDirectory()
WORK = Path(SCRATCH.name, "work")
os.environ.update(WINEPREFIX=f"{SCRATCH.name}/prefix", WINEDEBUG="-all", WINEDLLOVERRIDES="winedbg.exe=d;mscoree=d")
os.environ.update(LANG="C.UTF-8", TERM="xterm")
os.environ.pop("NO_COLOR", None)


def run(*words: str | Path, stdin: str = "", **variables: str) -> subprocess.CompletedProcess[str]:
    """Output goes to files, since Wine's server may hold a pipe open after a process is ended."""
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as error:
        settings = {"text": True, "cwd": WORK, "env": os.environ | variables, "timeout": 300}
        done = subprocess.run(words, input=stdin, stdout=out, stderr=error, check=False, **settings)
        for file in (out, error):
            file.seek(0)
        return subprocess.CompletedProcess(words, done.returncode, out.read(), error.read())


def in_cmd(line: str) -> subprocess.CompletedProcess[str]:
    """As if typed at the prompt."""
    return run("wine", "cmd", "/q", stdin=f"{line}\nexit\n")


def check(*words: str, **variables: str) -> dict:
    done = run("wine", "shunt.exe", "check", "--format=json", *words, **variables)
    assert done.stdout, done
    return json.loads(done.stdout)


def setUpModule() -> None:
    WORK.mkdir()
    shutil.copy(RELEASE / "shunt.exe", WORK)
    for name, source in {
        "bcryptprimitives.dll": ["-shared", HERE / "prng.c"],
        "parser.exe": [HERE / "../../fixtures/parsers/parser.c"],
        "student.exe": [HERE / "student.c"],
    }.items():
        subprocess.run(["x86_64-w64-mingw32-gcc", "-Wall", "-Wextra", "-Werror", "-o", WORK / name, *source], check=True)
    os.mkdir(os.environ["WINEPREFIX"])
    # Wine's services would hold the pipes of whichever command started them.
    for words in (["wineserver", "-p"], ["wineboot"]):
        subprocess.run(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)


def tearDownModule() -> None:
    subprocess.run("wineserver -k; wineserver -w", shell=True, check=False)
    SCRATCH.cleanup()


class UnderWine(unittest.TestCase):
    def test_it_prints_what_the_linux_program_does(self) -> None:
        for words in (
            ["x*x+++10-x=3"],
            ["eval", "READ + READ * 2"],
            ["eval", "--lang=calc", "100.1-100; sin(1e22)"],
            ["trace", "2*3+4"],
            ["2×(3"],
            ["gen", "--count=50"],
        ):
            programs = (["wine", "shunt.exe"], [RELEASE / "shunt-linux-x86_64"])
            windows, linux = (run(*program, *words, stdin="3 4\r\n") for program in programs)
            self.assertTrue(linux.stdout or linux.stderr)
            self.assertEqual(vars(windows) | {"args": []}, vars(linux) | {"args": []})

    def test_a_console_shows_colours_and_not_their_codes(self) -> None:
        ours, theirs = pty.openpty()
        with subprocess.Popen(["wine", "shunt.exe", "(1+2"], stdin=theirs, stdout=theirs, stderr=theirs, cwd=WORK):
            shown = b""
            while b"(1+2)" not in shown:
                shown += os.read(ours, 4096)
        self.assertRegex(shown, rb"\x1b\[(31|91)m(\x1b\[[\d;?]*\w)*error")
        self.assertNotRegex(re.sub(rb"\x1b\[[\d;?]*\w", b"", shown), rb"\[\d+m")

    def test_cmd_and_bat_launchers_are_found(self) -> None:
        for name in ("first.cmd", "second.bat"):
            (WORK / name).write_text("@parser.exe\r\n")
            self.assertEqual(check("--cases=9", "--", name[:-4])["score"], 9)

    def test_placeholders_survive_cmd(self) -> None:
        for spelling in (":expr", "{}", '"{}"', "'{}'"):
            self.assertRegex(in_cmd(f"shunt check --cases=9 -- student {spelling}").stdout, r"score +9/9")

    def test_what_a_shell_has_spoilt_is_explained(self) -> None:
        self.assertIn("double", in_cmd("shunt '1+2'").stderr)
        self.assertIn(":expr", run("wine", "shunt.exe", "check", "--", "parser", "-encodedCommand", "").stderr)

    def test_a_crash_is_called_one_and_the_suggested_command_works(self) -> None:
        failure = check("--cases=30", "--", "student", ":expr", CRASH="1")["failures"][0]
        self.assertIn("crash", failure["diagnosis"])
        self.assertIn(failure["expected"], in_cmd(failure["trace"]).stdout)

    def test_a_hung_programs_children_are_ended(self) -> None:
        report = check("--cases=30", "--jobs=1", "--timeout=3", "--budget=25", "--", "student", ":expr", HANG="1")
        self.assertLess(report["score"], 30)
        self.assertTrue((WORK / "child-was-started").exists())
        self.assertEqual(run("pgrep", "-f", "student.exe child").stdout, "")

    def test_a_class_is_marked_with_a_warning(self) -> None:
        (WORK / "class/Zoë").mkdir(parents=True)
        shutil.copy(WORK / "parser.exe", WORK / "class/Zoë")
        (WORK / "lab.toml").write_text('[language]\nbuiltin = "lab"\n[check]\nrun = ["./parser.exe"]\n')
        marking = run("wine", "shunt.exe", "mark", "--lang=lab.toml", "--cases=9", "class", "--out=results")
        self.assertIn("confine", marking.stderr)
        with open(WORK / "results/marks.csv", encoding="utf-8-sig", newline="") as sheet:
            self.assertEqual(list(csv.reader(sheet))[1][:4], ["Zoë", "9", "9", "marked"])


if __name__ == "__main__":
    unittest.main()
