"""A reference for each parser's language. It says which inputs are fair, and vouches for the right parsers."""

import math
import operator
import re
import sys
import tomllib
from fractions import Fraction
from pathlib import Path

PARSERS = Path(__file__).resolve().parent / "parsers"
REJECTED = "<rejected>"
sys.setrecursionlimit(max(sys.getrecursionlimit(), 20_000))


class IllFormed(Exception):
    pass


class Unfair(Exception):
    """Right programs may disagree on this input."""


def fitting(value):
    if abs(value) >= 2**31:
        raise Unfair("overflow")
    return value


class Tokens:
    def __init__(self, words):
        self.words = words[::-1]

    def peek(self):
        return self.words[-1] if self.words else ""

    def next(self):
        return self.words.pop() if self.words else ""

    def expect(self, word):
        if self.next() != word:
            raise IllFormed


class Language:
    """A tree is a token, or a tuple of an operator and its operands."""

    def split(self, line):
        return re.findall(self.token, line)

    def parse(self, line):
        if re.search(self.unsettled, line):
            raise Unfair("the lexer is free here")
        tokens = Tokens(self.split(line))
        tree = self.climb(tokens, 0)
        tokens.expect("")
        return tree

    def expected(self, text):
        """The right answer to `text`, or REJECTED. Raises Unfair if there is no single one."""
        line, *reads = text.split("\n")
        try:
            return self.answer(self.parse(line), [int(read) for read in reads])
        except IllFormed:
            return REJECTED

    def variants(self, line):
        """Ways to feed a generated line, of which the first fair one is used."""
        return [line]


class Lab(Language):
    token = r"\d+|[a-z]+|READ|WRITE|\+\+|--|==|\S"
    unsettled = r"(?<!\d)0\d|(READ|WRITE)[A-Za-z]|[A-Za-z](READ|WRITE)"
    levels = {"*": 4, "+": 3, "-": 3, "<": 2, ">": 2, "==": 2, "&": 1, "|": 1}
    flags = ["--lang", "lab"]
    spaced = True
    brackets = ["()"]
    binary = list(levels)
    prefix = ["WRITE", "x =", "y ="]
    leaves = ["a", "b", "x", "y", "z", "0", "1", "2", "3", "7", "19", "READ", "x ++", "y --", "++ y", "-- x"]
    kinds = ["x", "1", "WRITE", "++", "=", "+", "?", ":", "(", ")"]
    alphabet = [*kinds, "READ", "--", "-", "*", "<", ">", "==", "&", "|"]

    def climb(self, tokens, lowest):
        left, seen = self.operand(tokens), set()
        while self.levels.get(tokens.peek(), -1) >= lowest:
            op = tokens.next()
            seen.add(op)
            left = (op, left, self.climb(tokens, self.levels[op] + 1))
        if {"&", "|"} <= seen:
            raise Unfair("& against |")
        return self.choice(tokens, left) if lowest == 0 and tokens.peek() == "?" else left

    def choice(self, tokens, test):
        tokens.next()
        yes = self.climb(tokens, 0)
        tokens.expect(":")
        no = self.climb(tokens, 1)
        if tokens.peek() == "?":
            raise Unfair("a chain of ?:")
        return ("?", test, yes, no)

    def operand(self, tokens):
        word = tokens.next()
        if word.isdigit() or word == "READ":
            return word
        if word == "WRITE":
            return (word, self.climb(tokens, 1))
        if word == "(":
            inner = self.climb(tokens, 0)
            tokens.expect(")")
            return inner
        if word in ("++", "--") and tokens.peek().islower():
            return (word + "v", tokens.next())
        if not word.islower():
            raise IllFormed
        if tokens.peek() in ("++", "--"):
            return ("v" + tokens.next(), word)
        return (tokens.next(), word, self.climb(tokens, 1)) if tokens.peek() == "=" else word

    def answer(self, tree, reads):
        if isinstance(tree, str):
            return tree
        op, *parts = tree[0], *[self.answer(part, reads) for part in tree[1:]]
        if op == "?":
            return "({}?{}:{})".format(*parts)
        if op == "WRITE":
            return f"(WRITE {parts[0]})"
        return f"({op.replace('v', parts[0]) if len(parts) == 1 else op.join(parts)})"


ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul}
COMPARISONS = {"<": operator.lt, ">": operator.gt, "==": operator.eq}


class LabRun:
    """One evaluation. A truth stays a bool, because the lab does not say which number it is."""

    def __init__(self, reads):
        self.reads, self.variables, self.output, self.effects = list(reads), {}, [], 0

    def number(self, tree):
        value = self.value(tree)
        if isinstance(value, bool):
            raise Unfair("the value of a truth")
        return fitting(value)

    def value(self, tree):
        if isinstance(tree, str):
            return self.leaf(tree)
        op, first, *rest = tree
        if op == "?":
            return self.value(rest[0] if self.value(first) else rest[1])
        if op in ("&", "|"):
            return self.logic(op, first, rest[0])
        if op in Lab.levels:
            return (ARITHMETIC | COMPARISONS)[op](self.number(first), self.number(rest[0]))
        return self.effect(op, first, rest)

    def leaf(self, word):
        if word.isdigit():
            return fitting(int(word))
        if word == "READ" and self.reads:
            self.effects += 1
            return self.reads.pop(0)
        if word not in self.variables:
            raise Unfair("no value")
        return self.variables[word]

    def logic(self, op, first, second):
        left, effects = self.value(first), self.effects
        right = self.value(second)
        skippable = bool(left) == (op == "|")
        if not {left, right} <= {0, 1} or (skippable and self.effects > effects):
            raise Unfair("the meaning of & and |")
        return bool(left and right if op == "&" else left or right)

    def effect(self, op, first, rest):
        self.effects += 1
        value = self.number(rest[0] if op == "=" else first)
        if op == "WRITE":
            self.output.append(value)
            return value
        self.variables[first] = value + ("++" in op) - ("--" in op)
        return value if op.startswith("v") else self.variables[first]


class LabValue(Lab):
    flags = [*Lab.flags, "--answers", "value"]

    def answer(self, tree, reads):
        run = LabRun(reads)
        result = run.number(tree)
        return "\n".join(map(str, [*run.output, result]))

    def variants(self, line):
        names = sorted(set(re.findall("[a-z]+", line)))
        setup = "".join(f"({name}={(3, 1, 8, 0, 5)[(i + len(line)) % 5]})+" for i, name in enumerate(names))
        reads = "".join(f"\n{(4, -6, 11, 0, 1)[i % 5]}" for i in range(line.count("READ")))
        return [text + reads for text in (line, f"{setup}({line})", f"{setup}(({line})?50:70)")]


OPERANDS = {
    "digit": (r"\d", list("0123456789")),
    "letter": ("[A-Za-z]", list("abcxyzABZ")),
    "integer": (r"\d+", ["2", "3", "7", "0", "1", "4", "5", "9", "10", "68", "123"]),
    "decimal": (r"\d+(?:\.\d+)?", ["2", "3", "7", "0", "1", "2", "3", "4", "19", "0.5", "2.25", "10.75", "6.089"]),
    "name": ("[a-z]+", ["p", "q", "r", "a", "z", "rain", "note", "order", "android", "nor", "an", "no", "o"]),
}
# Spellings that the assignment file neither allows nor forbids.
UNSETTLED = {
    "integer": r"(?<!\d)0\d",
    "decimal": r"(?<![\d.])0\d|(?<!\d)\.\d|\d\.(?!\d)|\d[eE][-+]?\d",
    "name": r"[A-Z_]|[a-z]\d|\d[a-z]",
}


class Assignment(Language):
    def __init__(self, path):
        file = tomllib.loads(path.read_text())
        language, kinds = file["language"], file["language"]["operands"]
        self.flags = ["--lang", str(path)]
        self.answers = file["check"]["answers"]
        self.spaced = file["check"].get("spacing") != "none"
        self.truncates = language.get("division") == "truncate"
        self.brackets = language.get("brackets", ["()"])
        self.read_levels(language["levels"])
        self.leaf = "|".join(OPERANDS[kind][0] for kind in kinds)
        self.leaves = [leaf for kind in kinds for leaf in OPERANDS[kind][1]]
        self.token = self.leaf + r"|\S"
        unsettled = [UNSETTLED[kind] for kind in kinds if kind in UNSETTLED] + ([] if self.spaced else [r"\s"])
        self.unsettled = "|".join(unsettled)
        self.kinds = [self.leaves[0], self.binary[0], *self.prefix, *"".join(self.brackets)]
        self.alphabet = list(dict.fromkeys(self.kinds + self.binary))

    def read_levels(self, levels):
        self.levels, self.prefix_levels = {}, {}
        for number, level in enumerate(reversed(levels)):
            self.levels |= {op: (number, number + 1) for op in level.get("left", [])}
            self.levels |= {op: (number, number) for op in level.get("right", [])}
            self.prefix_levels |= {op: number for op in level.get("prefix", [])}
        self.binary, self.prefix = list(self.levels), list(self.prefix_levels)

    def climb(self, tokens, lowest):
        left = self.operand(tokens)
        while self.levels.get(tokens.peek(), [-1])[0] >= lowest:
            op = tokens.next()
            left = (op, left, self.climb(tokens, self.levels[op][1]))
        return left

    def operand(self, tokens):
        word = tokens.next()
        if word in self.prefix_levels:
            return (word, self.climb(tokens, self.prefix_levels[word]))
        for opener, closer in self.brackets:
            if word == opener:
                inner = self.climb(tokens, 0)
                tokens.expect(closer)
                return inner
        if word in self.levels or not re.fullmatch(self.leaf, word):
            raise IllFormed
        return word

    def answer(self, tree, reads):
        return "\n".join(self.number(tree) if form == "value" else written(tree, form) for form in self.answers)

    def number(self, tree):
        value = self.value(tree)
        return str(value) if self.truncates else f"{float(value):f}"

    def value(self, tree):
        if isinstance(tree, str):
            return fitting(Fraction(tree))
        op, *parts = tree[0], *[self.value(part) for part in tree[1:]]
        return -parts[0] if len(parts) == 1 else fitting(self.apply(op, *parts))

    def apply(self, op, a, b):
        if op in ARITHMETIC:
            return ARITHMETIC[op](a, b)
        if op == "^":
            return power(a, b)
        if abs(b) < Fraction(1, 1000):
            raise Unfair("division by zero, or by rounding errors")
        quotient = Fraction(math.trunc(a / b)) if self.truncates else a / b
        return quotient if op == "/" else a - quotient * b


def power(base, exponent):
    if exponent.denominator != 1 or abs(exponent) > 12 or base.denominator > 10**30 or (base == 0 and exponent <= 0):
        raise Unfair("not a small whole power")
    return base**exponent


def written(tree, form):
    if isinstance(tree, str):
        return tree
    parts = " ".join([written(part, form) for part in tree[1:]])
    return {"prefix": "{0} {1}", "postfix": "{1} {0}", "sexp": "({0} {1})"}[form].format(tree[0], parts)


SOURCES = {path.stem: path for path in sorted(PARSERS.glob("*.[cy]"))}


def language_of(parser):
    if parser.startswith("lab_"):
        return LabValue() if parser == "lab_value" else Lab()
    return Assignment(PARSERS / f"{parser}.toml")
