"""The true value of a `calc` or `table` expression, and how it should print.

A value is a Fraction while it is known exactly. Otherwise it is an Inexact, computed to both 400 and 800 digits.
If its distance from zero or from a decimal shrinks with the precision, it is that number, and is exact again.
"""

import functools
import math
import operator
import random
import re
from fractions import Fraction
from typing import NamedTuple

from mpmath import mp, mpf

COARSE, FINE, GUARD = 400, 800, 30
mp.dps = FINE + GUARD
# Rounding error shrinks by 1e-400 between the two precisions; the rest is a margin.
SHRINK = mpf(10) ** -300
TRUSTED = mpf(10) ** -50
# Enough for every whole number that does not overflow.
DECIMAL_DIGITS = 320
EXACT_BITS = 100_000
TINY = Fraction(1, 10**308)
SAFE, TOO_LARGE = 179 * 10**306, 181 * 10**306
ZERO, ONE, HALF = Fraction(0), Fraction(1), Fraction(1, 2)
NOISE = random.Random(0)


class Failure(Exception):
    """The expression has no value; the argument is shunt's error code."""


class Unsure(Exception):
    """This oracle cannot tell the answer, so the case is no fair test."""


class Inexact(NamedTuple):
    coarse: mpf
    fine: mpf


def require(condition, code="e13"):
    if not condition:
        raise Failure(code)


def real(value, which="fine"):
    return getattr(value, which) if isinstance(value, Inexact) else mpf(value.numerator) / value.denominator


def rational(value):
    """A Fraction that is the value, or is within its last digit."""
    if isinstance(value, Fraction):
        return value
    mantissa, exponent = value.fine.man_exp
    return (-1 if value.fine < 0 else 1) * int(mantissa) * Fraction(2) ** exponent


def blurred(function, arguments, which, digits):
    """Deliberate noise in the last digit keeps the coarse result from being exact by luck."""
    with mp.workdps(digits + GUARD):
        result = function(*(real(argument, which) for argument in arguments))
        return result * (1 + NOISE.uniform(1, 2) * mpf(10) ** -digits)


def approximate(function, *arguments):
    coarse, fine = blurred(function, arguments, "coarse", COARSE), blurred(function, arguments, "fine", FINE)
    noise = abs(coarse - fine)
    if abs(fine) <= noise * SHRINK:
        return ZERO
    if noise > abs(fine) * TRUSTED:
        raise Unsure
    scale = Fraction(10) ** (DECIMAL_DIGITS - int(mp.mag(fine) * math.log10(2)))
    decimal = int(mp.nint(fine * real(scale))) / scale
    return decimal if abs(fine - real(decimal)) <= noise * SHRINK else Inexact(coarse, fine)


def arithmetic(function, a, b):
    exact = isinstance(a, Fraction) and isinstance(b, Fraction)
    return function(a, b) if exact else approximate(function, a, b)


add, subtract, multiply = (functools.partial(arithmetic, f) for f in (operator.add, operator.sub, operator.mul))


def divide(a, b):
    require(b != 0)
    return arithmetic(operator.truediv, a, b)


def sign(x):
    x = rational(x)
    return Fraction((x > 0) - (x < 0))


def compare(a, b):
    return sign(subtract(a, b))


def is_whole(x):
    return isinstance(x, Fraction) and x.denominator == 1


def floor(x):
    return Fraction(math.floor(rational(x)))


def absolute(x):
    return multiply(sign(x), x)


def check_growth(logarithm):
    """Stops before a power that would take too long to write out."""
    require(logarithm < 720, "e14")
    if logarithm < -1500:
        raise Unsure


def power(base, exponent):
    if base == 0:
        require(sign(exponent) >= 0)
        return Fraction(exponent == 0)
    if sign(base) < 0:
        require(is_whole(exponent))
        return multiply(-ONE if exponent % 2 else ONE, power(absolute(base), exponent))
    check_growth(real(exponent) * mp.log(real(base)))
    if isinstance(base, Fraction) and is_whole(exponent):
        bits = max(base.numerator, base.denominator).bit_length() - 1
        if bits * abs(exponent) <= EXACT_BITS:
            return base**exponent
    return approximate(mp.power, base, exponent)


def natural(x):
    require(is_whole(x) and x >= 0)
    return int(x)


def permutations(n, r):
    n, r = natural(n), natural(r)
    if r > n:
        return ZERO
    require(r <= 170, "e14")
    return Fraction(math.perm(n, r))


def combinations(n, r):
    n, r = natural(n), natural(r)
    require(min(r, n - r) <= 1100, "e14")
    return Fraction(math.comb(n, r))


def within(function, inside=lambda x: True):
    def apply(x):
        require(inside(rational(x)))
        return approximate(function, x)

    return apply


def exponential(function, growth):
    def apply(x):
        check_growth(growth(real(x)))
        return approximate(function, x)

    return apply


sin, cos = within(mp.sin), within(mp.cos)
ln, sqrt = within(mp.log, lambda x: x > 0), within(mp.sqrt, lambda x: x >= 0)


def tanh(x):
    # Further out, 800 digits cannot tell the result from 1.
    if abs(rational(x)) > 700:
        raise Unsure
    return approximate(mp.tanh, x)


def log(base, x):
    return divide(ln(x), ln(base))


def total(*items):
    return functools.reduce(add, items)


def mean(*items):
    return divide(total(*items), Fraction(len(items)))


def ordered(items):
    return sorted(items, key=rational)


def median(*items):
    items = ordered(items)
    return mean(items[len(items) // 2], items[(len(items) - 1) // 2])


def stdev(*items):
    centre = mean(*items)
    gaps = [subtract(item, centre) for item in items]
    return sqrt(divide(total(*(multiply(gap, gap) for gap in gaps)), Fraction(len(items) - 1)))


def relation(holds):
    return lambda a, b: Fraction(holds(compare(a, b), 0))


OPERATIONS = {
    "+": add,
    "-": subtract,
    "*": multiply,
    "/": divide,
    "^": power,
    "u+": lambda x: x,
    "u-": lambda x: multiply(-ONE, x),
    "!": lambda n: permutations(n, n),
    "<": relation(operator.lt),
    "<=": relation(operator.le),
    ">": relation(operator.gt),
    ">=": relation(operator.ge),
    "==": relation(operator.eq),
    "!=": relation(operator.ne),
}
FUNCTIONS = {
    "sin": sin,
    "cos": cos,
    "tan": lambda x: divide(sin(x), cos(x)),
    "asin": within(mp.asin, lambda x: abs(x) <= 1),
    "acos": within(mp.acos, lambda x: abs(x) <= 1),
    "atan": within(mp.atan),
    "sinh": exponential(mp.sinh, abs),
    "cosh": exponential(mp.cosh, abs),
    "tanh": tanh,
    "asinh": within(mp.asinh),
    "acosh": within(mp.acosh, lambda x: x >= 1),
    "atanh": within(mp.atanh, lambda x: abs(x) < 1),
    "exp": exponential(mp.exp, operator.pos),
    "ln": ln,
    "log2": lambda x: log(Fraction(2), x),
    "log10": lambda x: log(Fraction(10), x),
    "sqrt": sqrt,
    "cbrt": lambda x: multiply(sign(x), approximate(mp.cbrt, absolute(x))),
    "abs": absolute,
    "sign": sign,
    "floor": floor,
    "ceil": lambda x: Fraction(math.ceil(rational(x))),
    "trunc": lambda x: Fraction(math.trunc(rational(x))),
    "round": lambda x: sign(x) * floor(abs(rational(x)) + HALF),
    "not": lambda x: Fraction(x == 0),
    "log": log,
    "atan2": lambda y, x: approximate(mp.atan2, y, x),
    "mod": lambda a, b: subtract(a, multiply(b, floor(divide(a, b)))),
    "ncr": combinations,
    "npr": permutations,
    "min": lambda *items: ordered(items)[0],
    "max": lambda *items: ordered(items)[-1],
    "sum": total,
    "avg": mean,
    "median": median,
    "stdev": stdev,
}
TABLE_FUNCTIONS = {"f": OPERATIONS["!"], "p": permutations, "c": combinations}
CONSTANTS = {"pi": approximate(lambda: +mp.pi), "e": approximate(lambda: +mp.e)}

TOKEN = re.compile(r"(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[a-z_]\w*|[<>=!]=|&&|\|\||\S")
LEVELS = ["=", "?", "||", "&&", "== !=", "< <= > >=", "+ -", "* /", "sign", "^", "!"]
POWER = {symbol: index for index, level in enumerate(LEVELS) for symbol in level.split()}
SIGN_POWER = POWER.pop("sign")


class Reader:
    """Reads a well-formed expression as a tree of (operator, operands...), with strings for leaves."""

    def __init__(self, text, language):
        self.tokens = ["", *reversed(TOKEN.findall(text))]
        self.functions = FUNCTIONS if language == "calc" else TABLE_FUNCTIONS
        # Unary minus binds tighter than `^` in `table`.
        self.sign_power = SIGN_POWER if language == "calc" else len(LEVELS)

    def expression(self, least=0):
        tree = self.operand()
        while True:
            # A name or `(` after an operand means that `*` was left out.
            implied = self.tokens[-1] == "(" or self.tokens[-1].isidentifier()
            if POWER.get("*" if implied else self.tokens[-1], -1) < least:
                return tree
            tree = self.extend(tree, "*" if implied else self.tokens.pop())

    def extend(self, left, symbol):
        if symbol == "!":
            return symbol, left
        if symbol == "?":
            return symbol, left, *self.until(":"), self.expression(POWER["?"])
        return symbol, left, self.expression(POWER[symbol] + (symbol not in ("^", "=")))

    def operand(self):
        token = self.tokens.pop()
        if token in ("-", "+"):
            return "u" + token, self.expression(self.sign_power)
        if token == "(":
            return self.until(")")[0]
        if token in self.functions:
            self.tokens.pop()
            return token, *self.until(")")
        return token

    def until(self, closer):
        items = [self.expression()]
        while self.tokens.pop() != closer:
            items.append(self.expression())
        return items


class Calculator:
    """Evaluates the expressions of one line, and notes whether any result was below 1e-308."""

    def __init__(self, language):
        self.language = language
        self.variables = dict(CONSTANTS)
        self.tiny = False

    def answer(self, text):
        try:
            self.variables["ans"] = self.value(Reader(text, self.language).expression())
        except Failure as failure:
            return failure.args[0]
        return show(self.variables["ans"])

    def value(self, tree):
        result = self.leaf(tree) if isinstance(tree, str) else self.apply(*tree)
        size = abs(rational(result))
        require(size < TOO_LARGE, "e14")
        if size > SAFE:
            raise Unsure
        self.tiny |= 0 < size < TINY
        return result

    def leaf(self, text):
        return self.variables[text] if text.isidentifier() else Fraction(text)

    def apply(self, name, *operands):
        if name == "=":
            self.variables[operands[0]] = self.value(operands[1])
            return self.variables[operands[0]]
        if name == "?":
            return self.value(operands[1] if self.value(operands[0]) != 0 else operands[2])
        if name in ("&&", "||"):
            return Fraction((all if name == "&&" else any)(self.value(operand) != 0 for operand in operands))
        function = OPERATIONS.get(name) or FUNCTIONS.get(name) or TABLE_FUNCTIONS[name]
        return function(*map(self.value, operands))


def significant(size):
    """The 15 digits of a positive Fraction without trailing zeros, and the power of ten of the first."""
    exponent = math.floor(math.log10(size.numerator) - math.log10(size.denominator)) - 1
    while size >= Fraction(10) ** (exponent + 1):
        exponent += 1
    # Fraction rounds a tie to even. A carry makes a 16th digit.
    digits = str(round(size / Fraction(10) ** (exponent - 14)))
    return digits.rstrip("0"), exponent + len(digits) - 15


def show(value):
    if is_whole(value) and abs(value) < 2**53:
        return str(value)
    minus = "-" if sign(value) < 0 else ""
    digits, exponent = significant(abs(rational(value)))
    if not -6 <= exponent < 15:
        return f"{minus}{digits[0]}.{digits[1:]}".rstrip(".") + f"e{exponent}"
    if exponent < 0:
        return f"{minus}0.{'0' * (-exponent - 1)}{digits}"
    digits = digits.ljust(exponent + 1, "0")
    return f"{minus}{digits[: exponent + 1]}.{digits[exponent + 1 :]}".rstrip(".")
