#!/usr/bin/env python3
"""Checks that programs with awkward habits get the same report from a shared host as from real starts."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from programs import HANGING_JAVA, PYTHON, Kind, changed, java, java_that_first

def python_that_first(statements: str) -> Kind:
    return Kind({"parser.py": changed(PYTHON, "import re\n", f"import re, sys\n{statements}\n")})


READ = "String line = in.nextLine();"
PRINT = 'System.out.println("Result: " + new Parser().parse(line));'
CLOSES_AND_HANGS = '        if "$" in line: import os, time; os.closerange(1, 3); time.sleep(99)\n'
HABITS = {
    "static state": java("private boolean lookingForOperand", "private static boolean lookingForOperand"),
    "System.exit": java(PRINT, PRINT + " System.exit(line.length() % 2);"),
    "Runtime.halt": java(PRINT, PRINT + " Runtime.getRuntime().halt(0);"),
    "a late thread": java(
        PRINT,
        "String tree = new Parser().parse(line); new Thread(() -> { "
        "java.util.concurrent.locks.LockSupport.parkNanos(20_000_000); System.out.println(tree); }).start();",
    ),
    "a shutdown hook": java(
        PRINT,
        "String tree = new Parser().parse(line); "
        "Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println(tree)));",
    ),
    "state in the JVM": java_that_first(
        'require(System.getProperty("seen") == null, "again"); System.setProperty("seen", "yes");'
    ),
    "a closed stream": java(PRINT, PRINT + " System.out.close(); in.close();"),
    "a stack overflow": java_that_first('if (line.contains("?")) parse(line);'),
    "a hang": HANGING_JAVA,
    "an endless prompt": java(READ, 'if (!in.hasNextLine()) continue; ' + READ),
    "a traceback": Kind({"parser.py": changed(PYTHON, "except ParseError", "except KeyError")}),
    "at exit": python_that_first(
        "import atexit, io; sys.stdout = held = io.StringIO()\n"
        "atexit.register(lambda: print(held.getvalue(), file=sys.__stdout__))"
    ),
    "a changed module": python_that_first("assert not hasattr(re, 'seen'); re.seen = True"),
    "a low recursion limit": python_that_first("sys.setrecursionlimit(60)"),
    "a child that prints": python_that_first("import os, time\nif os.fork(): sys.exit()\ntime.sleep(0.02)"),
    "closed streams": Kind({"parser.py": changed(PYTHON, "        try:", CLOSES_AND_HANGS + "        try:")}),
    "a logger": python_that_first("import logging; logging.basicConfig(level=10); logging.debug('Starting')"),
    "a hidden module": Kind({"parser.py": "import string", "string.py": f"__name__ = '__main__'\n{PYTHON}"}),
}


def marks(shunt: str, program: list[str], *flags: str) -> tuple[list[object], float]:
    command = [shunt, "check", "--cases=12", "--format=json", *flags, "--", *program]
    started = time.monotonic()
    report = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
    failures = [(failure["input"], failure["cases"]) for failure in report["failures"]]
    return [report["topics"], failures], time.monotonic() - started


def agrees(shunt: str, name: str, kind: Kind) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        for file, text in kind.files.items():
            Path(folder, file).write_text(str(text))
        program = [sys.executable, f"{folder}/parser.py"]
        if "Parser.java" in kind.files:
            subprocess.run(["javac", f"{folder}/Parser.java"], check=True)
            program = ["java", "-cp", folder, "Parser"]
        (shared, quick), (fresh, slow) = marks(shunt, program), marks(shunt, program, "--fresh")
    verdict = "the same" if shared == fresh else f"DIFFERENT: {shared} against {fresh}"
    print(f"{name}: {verdict} ({quick:.1f} s against {slow:.1f} s)", flush=True)
    return shared == fresh


if __name__ == "__main__":
    wanted = sys.argv[2:] or list(HABITS)
    sys.exit([agrees(sys.argv[1], name, HABITS[name]) for name in wanted].count(False))
