#!/usr/bin/env python3
"""Checks `shunt eval` with the assignment files for bash and Python against bash and Python themselves."""

import math
import operator
import os
import random
import subprocess
import sys
import tomllib
from fractions import Fraction
from pathlib import Path

import climbing
import harness

ASSIGNMENTS = Path(__file__).resolve().parents[2] / "fixtures" / "assignments"
# Below this, shunt prints a whole number in full, and bash is far from overflow.
LARGEST = 2**53
TOLERANCE = 1e-9
UNDEFINED = "e13"
COMPARISONS = ["<", "<=", ">", ">=", "==", "!="]
# The subshell keeps an arithmetic error from ending the loop.
BASH_LOOP = 'while read -r line; do (echo "$(( $line ))") 2>&1; done'

PREFIX = {"-": operator.neg, "+": operator.pos, "!": operator.not_, "not": operator.not_}
PYTHON_INFIX = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "//": operator.floordiv,
    "%": operator.mod, "**": operator.pow, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    "==": operator.eq, "!=": operator.ne,
}  # fmt: skip
BASH_INFIX = PYTHON_INFIX | {
    "/": lambda a, b: math.trunc(Fraction(a, b)),
    "%": lambda a, b: a - b * math.trunc(Fraction(a, b)),
}


class Unfair(Exception):
    """The real language would overflow or round here, so its answer says nothing about shunt's."""


def chain(rng, operand, symbols, most):
    text = operand()
    for _ in range(rng.randint(0, most)):
        symbol, right = rng.choice(symbols), operand()
        # Words need spaces, and bash could read touching signs as `++` or `--`.
        gap = " " if symbol.isalpha() or right[0] in "+-" or rng.random() < 0.6 else ""
        text += gap + symbol + gap + right
    return text


def signs(rng, symbols):
    return " ".join(rng.choices(symbols, k=rng.choice([0] * 8 + [1, 1, 1, 2])))


def whole_number(rng):
    return str(rng.randrange(rng.choice([4, 10, 10, 100])))


def bash_expression(rng, depth=2):
    def operand():
        nested = depth and rng.random() < 0.08
        return signs(rng, "--+!") + (f"({bash_expression(rng, depth - 1)})" if nested else whole_number(rng))

    # Comparisons and logic hide the arithmetic behind a 1 or 0, so most expressions go without.
    symbols = ["+", "-", "*", "/", "%", "**"] * 2 + rng.choice([[], [], [*COMPARISONS, "&&", "||", "&&", "||"]])
    return operand() + f" {rng.choice(symbols)} " + chain(rng, operand, symbols, 1 + 2 * depth)


def python_sum(rng, depth, most):
    def operand():
        if depth and rng.random() < 0.08:
            return f"{signs(rng, '--+')}({python_expression(rng, depth - 1)})"
        return signs(rng, "--+") + whole_number(rng) + rng.choice([""] * 12 + [".5", ".25", ".1", "."])

    symbols = ["+", "-", "*", "/", "//", "%", "**"]
    return operand() + f" {rng.choice(symbols)} " + chain(rng, operand, symbols, most)


def python_condition(rng, depth):
    """Always True or False, and never a chain of comparisons, so that Python's logic agrees with shunt's."""
    left = python_sum(rng, depth, 1)
    if rng.random() < 0.2:
        return f"not {left}"
    return f"{'not ' * rng.choice([0, 0, 0, 1, 2])}{left} {rng.choice(COMPARISONS)} {whole_number(rng)}"


def python_expression(rng, depth=2):
    if rng.random() < 0.65:
        return python_sum(rng, depth, 2 * depth)
    return chain(rng, lambda: python_condition(rng, depth), ["and", "or"], 1 + depth)


def screen(tree, infix):
    """The exact and the machine value, or Unfair. They only choose the cases: the real language gives the answers."""
    kind, text, children = tree
    if kind == "number":
        return Fraction(text), float(text) if "." in text else int(text)
    if text in ("&&", "and", "||", "or"):
        result = (all if text in ("&&", "and") else any)(screen(child, infix)[0] for child in children)
        return Fraction(result), result
    exact, machine = zip(*(screen(child, infix) for child in children))
    if text == "**":
        screen_power(exact[1], machine[1], infix)
    function = PREFIX[text] if kind == "prefix" else infix[text]
    exact, machine = Fraction(function(*exact)), function(*machine)
    if abs(exact) >= LARGEST or 0 < abs(exact) < 1e-100 or not math.isclose(exact, machine, rel_tol=TOLERANCE / 100):
        raise Unfair
    return exact, machine


def screen_power(exact, machine, infix):
    """An exponent must be small and whole, and bash refuses a negative one."""
    least = 0 if infix is BASH_INFIX else -64
    if exact.denominator != 1 or exact != machine or not least <= exact <= 64:
        raise Unfair


def draw(rng, generate, language, infix):
    while True:
        text = generate(rng)
        try:
            screen(climbing.parse(language, text), infix)
        except (Unfair, OverflowError):
            continue
        except ZeroDivisionError:
            # Keep a few; small operands make a zero divisor too common.
            if rng.random() > 0.2:
                continue
        return text


def bash_answer(line):
    if "division by 0" in line:
        return UNDEFINED
    # Bash refuses a negative exponent even on a side that it skips.
    return None if "exponent less than 0" in line else int(line)


def ask_bash(lines):
    feed = "".join(line + "\n" for line in lines)
    environment = {"PATH": os.environ["PATH"], "LC_ALL": "C"}
    done = subprocess.run(
        ["bash", "-c", BASH_LOOP], input=feed, capture_output=True, text=True, env=environment, check=False
    )
    return [bash_answer(line) for line in done.stdout.splitlines()]


def python_answer(line):
    try:
        # Adding 0 turns True and False into numbers.
        return eval(line, {"__builtins__": {}}) + 0
    except ZeroDivisionError:
        return UNDEFINED


def ask_python(lines):
    return [python_answer(line) for line in lines]


def agrees(expected, printed):
    if isinstance(expected, float) and len(printed) == 1 and not printed[0].startswith("e"):
        return math.isclose(float(printed[0]), expected, rel_tol=TOLERANCE)
    return printed == [str(expected)]


LANGUAGES = {
    "bash": (bash_expression, BASH_INFIX, ask_bash),
    "python": (python_expression, PYTHON_INFIX, ask_python),
}


def cases_for(name, path, count, rng):
    generate, infix, ask = LANGUAGES[name]
    language = climbing.Language(tomllib.loads(path.read_text(encoding="utf-8"))["language"])
    cases = []
    while len(cases) < count:
        lines = [draw(rng, generate, language, infix) for _ in range(count - len(cases))]
        cases += [(line, answer) for line, answer in zip(lines, ask(lines), strict=True) if answer is not None]
    return cases


def check(shunt, name, count, seed):
    path = ASSIGNMENTS / f"{name}.toml"
    cases = cases_for(name, path, count, random.Random(seed))
    wrong = 0
    for (line, expected), printed in zip(cases, harness.values(shunt, path, [line for line, _ in cases])):
        if not agrees(expected, printed):
            wrong += 1
            print(f"{line}\n    {name}: {expected}\n    shunt: {'; '.join(printed)}")
    return wrong


def main():
    arguments = harness.options(__doc__, 2000, "expressions in each language").parse_args()
    tally = {name: check(arguments.shunt, name, arguments.count, arguments.seed) for name in LANGUAGES}
    for name, wrong in tally.items():
        print(f"{name}: {arguments.count} expressions, {wrong} disagreements")
    return int(any(tally.values()))


if __name__ == "__main__":
    try:
        sys.exit(main())
    except harness.Refused as refusal:
        sys.exit(str(refusal))
