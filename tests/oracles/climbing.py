"""A lexer and a precedence-climbing parser for the `[language]` of an assignment file.

It is recursive, and has no operator stack, so that it is unlikely to share a mistake with shunt.
A tree is (kind, text, children), with the kinds of `shunt parse --format json`.
"""

import math
import re
from typing import NamedTuple

SIGNATURES = [
    ("sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh", 1, 1),
    ("exp ln log2 log10 sqrt cbrt abs sign floor ceil trunc round not", 1, 1),
    ("log atan2 mod ncr npr", 2, 2),
    ("min max sum avg median", 1, math.inf),
    ("stdev", 2, math.inf),
]
ARITY = {name: (least, most) for names, least, most in SIGNATURES for name in names.split()}
OPERANDS = {
    "digit": ("number", re.compile(r"[0-9]")),
    "integer": ("number", re.compile(r"[0-9]+")),
    "decimal": ("number", re.compile(r"[0-9]+\.?[0-9]*|\.[0-9]+")),
    "letter": ("variable", re.compile(r"[A-Za-z]")),
    "name": ("variable", re.compile(r"[A-Za-z_][A-Za-z0-9_]*")),
}


class IllFormed(Exception):
    """The argument is the column of the first token that cannot be where it is."""


class Token(NamedTuple):
    kind: str
    text: str
    column: int


class Language:
    """`prefix`, `infix` and `postfix` map each symbol to its level, with 0 the tightest."""

    def __init__(self, table):
        self.operands = table.get("operands", ["integer"])
        self.brackets = table.get("brackets", ["()"])
        self.functions = table.get("functions", [])
        self.names = table.get("names", {})
        levels = table.get("levels", [])
        left, self.right, self.prefix, self.postfix = (
            {symbol: index for index, level in enumerate(levels) for symbol in level.get(kind, [])}
            for kind in ("left", "right", "prefix", "postfix")
        )
        self.infix = left | self.right
        self.symbols = list(self.prefix | self.infix | self.postfix)
        self.fixed = [*self.symbols, *self.functions, *"".join(self.brackets), ","]


def token_at(language, text, start):
    """The longest match wins. Fixed spellings come first, and so win a tie: a word operator is no name."""
    matches = [("fixed", spelling) for spelling in language.fixed if text.startswith(spelling, start)]
    for kind, pattern in map(OPERANDS.get, language.operands):
        if match := pattern.match(text, start):
            matches.append((kind, match[0]))
    return Token(*max(matches, key=lambda found: len(found[1]), default=("unknown", text[start])), start + 1)


def lex(language, text):
    tokens, position = [], 0
    while position < len(text.rstrip()):
        if text[position].isspace():
            position += 1
        else:
            tokens.append(token_at(language, text, position))
            position += len(tokens[-1].text)
    return [*tokens, Token("end", "", position + 1)]


class Parser:
    def __init__(self, language, text):
        self.language = language
        self.tokens = lex(language, text)[::-1]

    def peek(self):
        return self.tokens[-1].text if self.tokens[-1].kind in ("fixed", "end") else None

    def expect(self, text):
        if self.peek() != text:
            raise IllFormed(self.tokens[-1].column)
        self.tokens.pop()

    def expression(self, limit=math.inf):
        """An operand, and every operator after it whose level is tighter than the limit."""
        language, tree = self.language, self.operand()
        while True:
            symbol = self.peek()
            if language.postfix.get(symbol, limit) < limit:
                self.tokens.pop()
                tree = "postfix", symbol, [tree]
            elif language.infix.get(symbol, limit) < limit:
                self.tokens.pop()
                tree = "infix", symbol, [tree, self.expression(language.infix[symbol] + (symbol in language.right))]
            else:
                return tree

    def operand(self):
        language, symbol, token = self.language, self.peek(), self.tokens.pop()
        if token.kind in ("number", "variable"):
            return token.kind, str(int(token.text)) if token.text.isdigit() else token.text, []
        if symbol in language.prefix:
            return "prefix", symbol, [self.expression(language.prefix[symbol])]
        if symbol in language.functions:
            return "call", symbol, self.arguments(*ARITY[symbol])
        for opener, closer in language.brackets:
            if symbol == opener:
                tree = self.expression()
                self.expect(closer)
                return tree
        raise IllFormed(token.column)

    def arguments(self, least, most):
        self.expect("(")
        found = [self.expression()]
        while len(found) < least or (len(found) < most and self.peek() == ","):
            self.expect(",")
            found.append(self.expression())
        self.expect(")")
        return found


def parse(language, text):
    parser = Parser(language, text)
    tree = parser.expression()
    parser.expect("")
    return tree
