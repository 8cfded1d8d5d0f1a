#!/usr/bin/env python3
"""Checks that Java programs with awkward habits get the same report from a shared JVM as from fresh ones."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from programs import HANGING_JAVA, Kind, java, java_that_first

READ = "String line = in.nextLine();"
PRINT = 'System.out.println("Result: " + new Parser().parse(line));'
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
}


def marks(shunt: str, folder: str, *flags: str) -> tuple[list[object], float]:
    command = [shunt, "check", "--cases=12", "--format=json", *flags, "--", "java", "-cp", folder, "Parser"]
    started = time.monotonic()
    report = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
    failures = [(failure["input"], failure["cases"]) for failure in report["failures"]]
    return [report["topics"], failures], time.monotonic() - started


def agrees(shunt: str, name: str, kind: Kind) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "Parser.java")
        source.write_text(str(kind.files["Parser.java"]))
        subprocess.run(["javac", source], check=True)
        (shared, quick), (fresh, slow) = marks(shunt, folder), marks(shunt, folder, "--fresh")
    verdict = "the same" if shared == fresh else f"DIFFERENT: {shared} against {fresh}"
    print(f"{name}: {verdict} ({quick:.1f} s against {slow:.1f} s)", flush=True)
    return shared == fresh


if __name__ == "__main__":
    wanted = sys.argv[2:] or list(HABITS)
    sys.exit([agrees(sys.argv[1], name, HABITS[name]) for name in wanted].count(False))
