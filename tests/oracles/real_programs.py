#!/usr/bin/env python3
"""Has `shunt check` mark bc, awk and Python as evaluators. Usage: real_programs.py SHUNT"""

import json
import subprocess
import sys
import tempfile

PRODUCTS_AND_SUMS = '{ left = ["*", "/"] }, { left = ["+", "-"] }'
USUAL = f'[{{ right = ["^"] }}, {{ prefix = ["-"] }}, {PRODUCTS_AND_SUMS}]'
OF_BC = f'[{{ prefix = ["-"] }}, {{ right = ["^"] }}, {PRODUCTS_AND_SUMS}]'
OF_PYTHON = '[{ right = ["**"] }, { prefix = ["-", "+"] }, { left = ["*", "/", "//", "%"] }, { left = ["+", "-"] }]'
BC = ["bc", "-l"]


def assignment(levels: str) -> str:
    """Spaces keep two signs from being read as `--`."""
    return f'[language]\noperands = ["decimal"]\nlevels = {levels}\n[check]\nspacing = "spaced"\n'


def check(text: str, program: list[str]) -> dict:
    with tempfile.NamedTemporaryFile("w", suffix=".toml") as file:
        print(text, file=file, flush=True)
        command = [sys.argv[1], "check", "--lang", file.name, "--answers=value", "--format=json", "--", *program]
        report = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
    print(program[0], report["score"], *(failure["diagnosis"] for failure in report["failures"]))
    return report


def main() -> None:
    own_tables = [
        (assignment(OF_BC), BC),
        (assignment(USUAL), ["mawk", 'BEGIN { printf "%.12g\\n", ({expr}) }']),
        (assignment(OF_PYTHON), [sys.executable, "-S", "-c", "print({expr})"]),
    ]
    scores = [check(text, program)["score"] for text, program in own_tables]
    said = [failure["diagnosis"] for failure in check(assignment(USUAL), BC)["failures"]]
    sys.exit(scores != [200] * 3 or len(said) != 1 or "unary minus that binds tighter than `^`" not in said[0])


if __name__ == "__main__":
    main()
