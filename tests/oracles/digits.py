#!/usr/bin/env python3
"""Checks that every digit the calculators print is true, on seeded random expressions. Needs mpmath.

An answer of e10 or e14 in place of a value is "declined", as is a different answer after a result below 1e-308.
The run fails on any wrong answer, or if over 0.1% are declined.
"""

import random
import re
import sys
from collections import Counter
from typing import NamedTuple

import harness
import truth

DECLINED_SHARE = 0.001
VERDICTS = ("right", "declined", "wrong")

# `{rule}` is a fresh draw. `{rule:a}` is drawn once and repeated wherever it appears in the same template.
GRAMMAR = {
    "op": ["+", "-", "*", "/"],
    "relation": ["<", "<=", ">", ">=", "==", "!="],
    "whole_part": ["floor", "ceil", "trunc", "round"],
    "smooth": ["sin", "cos", "tan", "atan", "tanh", "asinh", "cbrt", "abs"],
    "of_positive": ["ln", "log2", "log10", "sqrt"],
    "of_fraction": ["asin", "acos", "atanh", "sinh", "cosh", "exp"],
    "statistic": ["min", "max", "sum", "avg", "median", "stdev"],
    "trig": ["sin", "cos", "tan"],
    "minus": ["", "-"],
    "plus_minus": ["+", "-"],
    "number": ["{decimal}"] * 5 + ["{small}", "{medium}", "{fraction}", "{odd_literal}", "pi", "e"],
    "odd_literal": [".{medium}", "{medium}.", "{decimal}e{minus}{small}", "{small}e+{digit}", "{decimal}0"],
    "term": ["{number}"] * 8 + ["({tree})", "({tree})", "{call}", "{call}", "-{number}", "+{number}"],
    "call": [
        "{smooth}({tree})", "{of_positive}({number})", "{of_positive}({tree})", "{of_fraction}({minus}{fraction})",
        "acosh(1+{number})", "{whole_part}({tree})", "sign({tree})", "not({tree})", "log({number},{number})",
        "atan2({term},{term})", "mod({term},{term})", "ncr({medium},{small})", "npr({medium},{digit})",
        "{statistic}({term},{term})", "{statistic}({term},{term},{term})", "{small}!",
        "{statistic}({number},{number},{number},{number})", "{number}^{minus}{digit}", "{number}^{fraction}",
    ],
    "tree": ["{term}{op}{term}"] * 3 + ["{term}{op}{term}{op}{term}", "{call}", "{decimal}pi", "{small}({term})"],
    "test": ["{tree} {relation} {tree}", "{decimal:a}+{decimal:b}-{decimal:b} {relation} {decimal:a}", "{digit}-1"],
    "everyday": ["{tree}"] * 6 + [
        "{call}", "{call}", "{decimal}{op}{decimal}", "{decimal}*(1+{fraction}/12)^{medium}", "{test}",
        "{whole_part}({decimal}*{decimal}*100)/100", "{test} ? {tree} : {tree}", "{test} && {test} || {test}",
        "{test} || 1/0", "{test} && ln(0)", "mod({minus}{decimal},{minus}0.{digit})",
    ],
    "cancellation": [
        "{medium:a}.{medium}-{medium:a}", "({decimal:a}+{slight})-{decimal:a}", "1e{tens:a}+{tree}-1e{tens:a}",
        "{decimal:a}+{decimal:b}-{decimal:a}-{decimal:b}", "sqrt({long:a}+1)-sqrt({long:a})", "1-cos({slight})",
        "exp({slight})-1", "ln(1+{slight})", "sin({slight:a})-{slight:a}", "tan({slight:a})-sin({slight:a})",
        "({smooth:f}({decimal:a}+{slight:h})-{smooth:f}({decimal:a}))/{slight:h}", "1/{long:a}-1/({long:a}+1)",
        "cosh({small:a})-sinh({small:a})", "stdev({long:a}.{digit},{long:a}.{medium},{long:a})", "1-tanh({tens})",
        "sum({long:a},{fraction},-{long:a})", "pi-3.14159265358979{medium}", "e-2.718281828459045{medium}",
        "(-{long:b}+sqrt({long:b}^2-4*{decimal}))/2", "pi/2-atan({long})", "exp(pi*sqrt(163))-640320^3-{medium}",
    ],
    "tie": ["{digit}.{fourteen}5", "{digit}{fourteen}.5", "{digit}{fourteen}5{digit}e{minus}{tens}",
            "{digit}.{fourteen}5e{minus}{tens}", "{digit}{fourteen}5.5", "9.999999999999995e{minus}{small}"],
    "near-ties": [
        "{minus}{tie}", "{tie}*(1{plus_minus}1e-{tens})", "{tie}/{medium:a}*{medium:a}", "sqrt({tie}^2)",
        "exp(ln({tie}))", "{tie}*(1{plus_minus}pi*1e-{tens})", "({digit}{fourteen}*2+1)/2", "{digit}/2^{tens}",
        "2^53{plus_minus}{digit}/2", "1e15{plus_minus}{digit}/4", "1e-6{plus_minus}1e-{tens}",
        "round({minus}{medium}.5{plus_minus}{slight})", "round({minus}{medium}.{digit}5*10)",
        "{whole_part}({minus}{medium}{plus_minus}{slight})", "{number:a}{plus_minus}{slight} {relation} {number:a}",
    ],
    "whole": [
        "sqrt({small})^2", "cbrt({small})^3", "ln(exp({small}))", "exp(ln({small}))", "log({base:b},{base:b}^{small})",
        "ln({base:b}^{digit})/ln({base:b})", "log10(1e{small})", "log2(2^{small})", "sqrt({small:a})*sqrt({small:a})",
        "sin({decimal:a})^2+cos({decimal:a})^2", "cosh({digit:a})^2-sinh({digit:a})^2", "2*sin(pi/6)", "2cos(pi/3)",
        "tan(pi/4+{small}pi)", "4atan(1)/pi", "acos(-1)/asin(1)", "({small}^{digit:a})^(1/{digit:a})", "ln(e^{small})",
        "tan(atan({small}))", "sinh(asinh({small}))", "acosh(cosh({small}))", "atanh(tanh({digit}))", "{small}pi/pi",
        "{small}/{decimal:a}*{decimal:a}", "(0.{digit}+0.{digit})*10", "sqrt(2)*sqrt(8)", "10^log10({small})",
        "cos({small}pi)+1", "4atan2({decimal:a},{decimal:a})/pi", "stdev({number:a}-2,{number:a},{number:a}+2)",
    ],
    "zero": [
        "sin({minus}{medium}*pi)", "cos(pi/2+{small}pi)", "tan({small}pi)", "{whole:a}-round({whole:a})",
        "ln({decimal:a}*{decimal:b})-ln({decimal:a})-ln({decimal:b})", "{call:a}-{call:a}",
        "sin(2*{decimal:a})-2sin({decimal:a})cos({decimal:a})", "sqrt({small:a}*4)-2sqrt({small:a})",
        "exp({fraction:a})*exp(-{fraction:a})-1", "0.{digit:a}+0.{digit:b}-({digit:a}+{digit:b})/10",
    ],
    "identities": [
        "{whole}", "{zero}", "{whole_part}({minus}({whole}))", "{whole:a} {relation} round({whole:a})", "({whole})!",
        "mod({whole},{digit})", "mod({small},{whole})", "round({whole}+0.5)", "ncr({whole},{whole})", "sign({zero})",
        "(-{digit})^({whole})", "1/({zero})", "sqrt({zero})", "cbrt({zero})", "ln({zero})", "not({zero})",
        "{zero} ? 1 : 2", "{zero} || {zero}", "({zero})^({zero})", "atan2({zero},-1)", "({zero})*1e{tens}",
        "mod({small}pi,pi)", "{whole}+{slight}", "{whole_part}({whole}{plus_minus}{slight})",
    ],
    "large trig": [
        "{trig}({minus}{long})", "{trig}({decimal}e{hundreds})", "{trig}(exp({medium}/2))", "{trig}({tens}!)",
        "{trig}(2^{medium})", "{trig}({long}pi)", "{trig}({long}pi+{decimal})", "{trig}({long}pi/{digit})",
        "{trig}(sqrt({medium})*1e{tens})", "{trig}({decimal}^{tens})", "mod({long},2pi)", "{trig}(355*{long})",
    ],
    "large powers": [
        "{decimal}^{minus}{tens}", "1.0{medium}^{minus}{medium}", "(1{plus_minus}1/{long:a})^{long:a}",
        "(-{decimal})^{tens}", "{digit}^{hundreds}", "{decimal}^{minus}{tens}.{medium}", "exp({minus}{hundreds}*2.3)",
        "mod({small}^{tens},{medium})", "{digit:a}^{tens:n}+1-{digit:a}^{tens:n}", "{hundreds}!", "{tens}!/{tens}!",
        "ncr({medium},{hundreds})", "npr({medium},{tens})", "ncr({long},{digit})", "{digit}^{digit}^{digit}",
        "2^(1020+{digit})/2^1000", "{decimal}e{hundreds}*1e{hundreds}/1e300", "cosh(705+{decimal})", "(-1)^{long}",
        "sinh({minus}{medium})", "pi^{hundreds}", "log({decimal},{tens}!)", "1e{hundreds}^{fraction}",
    ],
    "near_zero": ["{zero}", "{zero}{plus_minus}{slight}", "{minus}{slight}", "0", "0.3-0.1-0.2"],
    "domain edges": [
        "asin({minus}(1+{near_zero}))", "acos({minus}(1+{near_zero}))", "atanh({minus}(1+{near_zero}))",
        "acosh(1+{near_zero})", "{of_positive}({near_zero})", "log(1+{near_zero},{number})", "1/({near_zero})",
        "log({near_zero},{number})", "log({number},{near_zero})", "tan(pi/2+{digit}pi+{near_zero})",
        "({digit}+{near_zero})!", "({near_zero})!", "(-{digit})^({digit}+{near_zero})", "({near_zero})^{minus}0.5",
        "0^({near_zero})", "mod({decimal},{near_zero})", "mod({near_zero},{minus}{digit})", "sign({near_zero})",
        "atan2({near_zero},{minus}1)", "atan2({near_zero},{near_zero})", "ncr({digit}+{near_zero},{digit})",
        "npr({digit},{digit}-{digit})", "(-{small})^(1/{digit})",
    ],
    "name": ["x", "y", "ans"],
    "step": [
        "{name}{op}{term}", "x={name}{op}{name}", "y={smooth}({name})", "ans*{digit}-x", "{digit} x^2-y", "(x=x/3)+x",
        "{whole_part}({name}*100)", "{name} {relation} {name}", "x=y={name}{op}{number}", "y=(y+x/y)/2",
    ],
    # Each line first sets its variables to plain numbers, so that no line depends on the one before.
    "variables": [
        "x={decimal}; y={number}; {step}; {step}; {step}", "x={decimal}; y={decimal}; x={tree}; {step}; {step}",
        "x={decimal}; x/{medium:a}; ans*{medium:a}; ans==x", "x={small}; sqrt(x); ans^2; ans-x; 1/ans",
        "x={decimal}; y=x+{slight}; y-x", "x=pi; y={medium} x; sin(y); sign(ans)", "x=1; x={whole}; x!; mod(ans,7)",
    ],
    "table_term": ["{decimal}"] * 5 + [
        "{small}", "-{decimal}", "({table})", "f({small})", "p({medium},{digit})", "c({tens},{small})",
        "{minus}{decimal}^{minus}{digit}", "{decimal}^{fraction}", "f((0.{digit}+0.{digit})*10)",
    ],
    "table": ["{table_term}{op}{table_term}", "{table_term}{op}{table_term}{op}{table_term}"],
}  # fmt: skip
FAMILIES = [
    *["everyday"] * 3, "cancellation", "near-ties", "identities", "identities", "large trig", "large powers",
    "domain edges", "variables", "table",
]  # fmt: skip
LITERALS = {
    "digit": lambda rng: rng.randint(1, 9),
    "base": lambda rng: rng.randint(2, 12),
    "small": lambda rng: rng.randint(1, 20),
    "tens": lambda rng: rng.randint(10, 60),
    "hundreds": lambda rng: rng.randint(20, 300),
    "medium": lambda rng: rng.randint(1, 999),
    "long": lambda rng: rng.randrange(10**5, 10 ** rng.randint(6, 24)),
    "fourteen": lambda rng: f"{rng.randrange(10**14):014}",
    "decimal": lambda rng: f"{rng.randrange(rng.choice([3, 10, 100, 1000]))}.{rng.randint(1, rng.choice([9, 99]))}",
    "fraction": lambda rng: f"0.{rng.randint(1, 999):03}",
    "slight": lambda rng: f"{rng.randint(1, 9)}e-{rng.randint(5, 40)}",
}
HOLE = re.compile(r"\{(\w+)(:\w)?\}")
DEEPEST, LONGEST = 14, 200


class Case(NamedTuple):
    family: str
    text: str
    answers: list
    tiny: bool


def language_of(family):
    return "table" if family == "table" else "calc"


def expand(rng, rule, depth=0):
    if rule in LITERALS:
        return str(LITERALS[rule](rng))
    repeated = {}

    def fill(hole):
        text = expand(rng, hole[1], depth + 1)
        return repeated.setdefault(hole[0], text) if hole[2] else text

    # A recursive rule's first template leads to an end.
    return HOLE.sub(fill, GRAMMAR[rule][0] if depth > DEEPEST else rng.choice(GRAMMAR[rule]))


def solve(family, text):
    calculator = truth.Calculator(language_of(family))
    answers = [calculator.answer(part) for part in text.split(";")]
    return Case(family, text, answers, calculator.tiny)


def draw(rng, family):
    while True:
        text = expand(rng, family)
        if len(text) <= LONGEST:
            try:
                return solve(family, text)
            except truth.Unsure:
                pass


def verdict(case, printed):
    if len(printed) != len(case.answers):
        return "wrong"
    # Only the first difference counts, since later expressions may use its value.
    for expected, found in zip(case.answers, printed):
        if expected != found:
            return "declined" if case.tiny or found in ("e10", "e14") else "wrong"
    return "right"


def judge(shunt, language, cases, tally):
    cases = [case for case in cases if language_of(case.family) == language]
    for case, printed in zip(cases, harness.values(shunt, language, [case.text for case in cases])):
        result = verdict(case, printed)
        tally.update([(case.family, result), ("total", result)])
        if result != "right":
            print(f"{result} ({case.family}): {case.text}")
            print(f"    true:    {'; '.join(case.answers)}\n    printed: {'; '.join(printed)}")


def main():
    arguments = harness.options(__doc__, 5000, "expressions").parse_args()
    rng = random.Random(arguments.seed)
    cases = [draw(rng, FAMILIES[index % len(FAMILIES)]) for index in range(arguments.count)]
    tally = Counter()
    for language in ("calc", "table"):
        judge(arguments.shunt, language, cases, tally)
    print(f"{'family':14}" + "".join(f"{name:>10}" for name in VERDICTS))
    for family in [*dict.fromkeys(FAMILIES), "total"]:
        print(f"{family:14}" + "".join(f"{tally[family, name]:10}" for name in VERDICTS))
    return int(tally["total", "wrong"] > 0 or tally["total", "declined"] > DECLINED_SHARE * len(cases))


if __name__ == "__main__":
    try:
        sys.exit(main())
    except harness.Refused as refusal:
        sys.exit(str(refusal))
