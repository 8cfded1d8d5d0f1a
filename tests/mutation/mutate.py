#!/usr/bin/env python3
"""Makes mutants of a C or bison source, each with one small change, by rules over its tokens."""

import argparse
import hashlib
import itertools
import math
import random
import re
from dataclasses import dataclass
from pathlib import Path

TOKEN = re.compile(
    r"""/\*.*?\*/|\#include[^\n]*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])+'|%(?:left|right|token|define|[%{}])"""
    r"|\$[$\d]|\w+|->|\+\+|--|&&|\|\||[-+*/<>=!]=|\S",
    re.DOTALL,
)
CLOSERS = {"(": ")", "[": "]", "{": "}"}
TYPES = {"char", "int", "long", "double", "void", "Node", "const", "static"}
SIZES = ["8", "10", "80", "100", "256"]
RELATIONS = {"<": ["<=", ">"], "<=": ["<", "=="], ">": [">=", "<"], ">=": [">", "=="], "==": ["!="], "!=": ["=="]}
ARITHMETIC = {
    "+": ["-"], "-": ["+"], "*": ["+", "/"], "/": ["*", "%"], "%": ["/"],
    "++": ["--"], "--": ["++"], "+=": ["-=", "="], "/=": ["*="],
}  # fmt: skip
LOGIC = {"&&": ["||"], "||": ["&&"], "!": [""]}
LIBRARY = {
    "isdigit": ["isalnum", "isxdigit"], "islower": ["isalpha", "isalnum"], "isalpha": ["isalnum", "islower"],
    "isalnum": ["isalpha"], "isspace": ["ispunct"], "double": ["int", "float"],
}  # fmt: skip
# The arguments up to a format stay in place: moving it would only garble a label or a message.
FORMAT_ENDS = {"printf": 1, "fprintf": 2, "sprintf": 2}
SIGNS = "+-*/%^<>=&|?:()[]"


@dataclass(frozen=True)
class Mutant:
    id: str
    rule: str
    change: str
    source: str


class Source:
    """An edit is a tuple of the first token, the token after the last, and the text that replaces them."""

    def __init__(self, text):
        self.text = text
        found = [match for match in TOKEN.finditer(text) if not match[0].startswith(("/*", "#include"))]
        self.words = [match[0] for match in found]
        self.spans = [match.span() for match in found]
        self.partner, self.parent, stack = {}, [], []
        for i, word in enumerate(self.words):
            if word in CLOSERS.values():
                self.partner[stack.pop()] = i
            self.parent.append(stack[-1] if stack else None)
            if word in CLOSERS:
                stack.append(i)

    def between(self, first, end):
        return self.text[self.spans[first][0] : self.spans[end - 1][1]]

    def where(self, *words):
        return [i for i, word in enumerate(self.words) if word in words]

    def code(self):
        """The tokens inside braces, but for the status that a successful run ends with."""
        last_return = self.where("return")[-1]
        return [(i, word) for i, word in enumerate(self.words[:last_return]) if self.parent[i] is not None]

    def line_end(self, i):
        limit = self.text.index("\n", self.spans[i][0])
        return next((j for j in range(i, len(self.words)) if self.spans[j][0] > limit), len(self.words))

    def pieces(self, first, end, *separators):
        """The ranges between those separators that stand outside any further brackets."""
        cuts = [i for i in range(first, end) if self.words[i] in separators and self.parent[i] == self.parent[first]]
        return [(a + 1, b) for a, b in itertools.pairwise([first - 1, *cuts, end])]

    def calls(self):
        keywords = {"if", "while", "for", "switch", "return", "sizeof"}
        named = [i for i, word in self.code() if word.isidentifier() and word not in keywords]
        return [i for i in named if self.words[i + 1] == "("]

    def statement_end(self, i):
        if self.words[i] == "{":
            return self.partner[i] + 1
        if self.words[i] in ("if", "while", "for", "switch"):
            end = self.statement_end(self.partner[i + 1] + 1)
            return self.statement_end(end + 1) if self.words[i] == "if" and self.words[end] == "else" else end
        while self.words[i] not in (";", "}"):
            i = self.partner.get(i, i) + 1
        return i + 1

    def swap(self, a, b):
        gap = self.text[self.spans[a[1] - 1][1] : self.spans[b[0]][0]]
        return a[0], b[1], self.between(*b) + gap + self.between(*a)


def replacements(source, table):
    return [(i, i + 1, new) for i, word in source.code() for new in table.get(word, [])]


def relation(source):
    return replacements(source, RELATIONS)


def arithmetic(source):
    def is_pointer(i):
        before = source.words[i - 1]
        return source.words[i] == "*" and (before in TYPES or not re.search(r"[\w)\]]$", before))

    return [edit for edit in replacements(source, ARITHMETIC) if not is_pointer(edit[0])]


def logic(source):
    return replacements(source, LOGIC)


def library(source):
    return replacements(source, LIBRARY)


def constant(source):
    for i, word in source.code():
        if word.isdigit() and int(word) < 100 and source.words[i - 2] != "exit":
            yield from ((i, i + 1, str(int(word) + step)) for step in (-1, 1))


def character(source):
    signs = [word[1] for word in dict.fromkeys(source.words) if len(word) == 3 and word[0] == "'" and word[1] in SIGNS]
    for i, word in enumerate(source.words):
        if len(word) == 3 and word[0] == "'":
            c = word[1]
            others = [chr(ord(c) - 1), chr(ord(c) + 1)] + ([signs[signs.index(c) - 1]] if c in signs else [])
            yield from ((i, i + 1, f"'{new}'") for new in others if new.isprintable() and new not in "'\\")


def spelling(source):
    """Changes the strings that spell a token, and leaves messages, labels and formats alone."""
    spelled = [(i, word) for i, word in source.code() if re.fullmatch(r'"([A-Za-z]+|[-+*<>=&|?:()]+)"', word)]
    known = list(dict.fromkeys(word for _, word in spelled if word != '"input"'))
    for i, word in spelled:
        if word in known:
            yield i, i + 1, known[known.index(word) - 1]
        if len(word) > 3:
            yield i, i + 1, word[:-2] + '"'


def token_name(source):
    names = list(dict.fromkeys(word for word in source.words if re.fullmatch("[A-Z]{2,}", word)))
    names = [name for name in names if name not in ("MAX", "NULL", "EOF", "YYMAXDEPTH")]
    return replacements(source, {name: [names[i - 1], names[(i + 1) % len(names)]] for i, name in enumerate(names)})


def loop(source):
    return replacements(source, {"while": ["if"]})


def statement(source):
    for i, word in source.code():
        before = source.words[i - 1]
        in_block = source.words[source.parent[i]] == "{"
        starts = before in (";", "{", "}", "else") or any(source.partner[j + 1] == i - 1 for j in source.where("if"))
        if in_block and starts and re.match(r"[a-z*$]", word) and word not in TYPES | {"else", "case", "default"}:
            end = source.statement_end(i)
            if source.words[end - 1] == ";" or word in ("if", "while", "for"):
                yield i, end, ";"


def conjunct(source):
    for opener in [*source.where("("), *source.where("return")]:
        end = source.partner[opener] if opener in source.partner else source.statement_end(opener) - 1
        parts = source.pieces(opener + 1, end, "&&", "||")
        for a, b in itertools.pairwise(parts):
            yield a[0], b[1], source.between(*a)
            yield a[0], b[1], source.between(*b)


def case(source):
    for i in source.where("case"):
        shared = source.words[i + 3] == "case" or source.words[i - 3] == "case"
        yield i, i + 3 if shared else source.statement_end(i + 3), ""


def arguments(source):
    for i in source.calls():
        parts = source.pieces(i + 2, source.partner[i + 1], ",")[FORMAT_ENDS.get(source.words[i], 0) :]
        yield from (source.swap(a, b) for a, b in itertools.combinations(parts, 2))


def sibling(source):
    """Calls another function that has the same result and parameters."""
    families = {}
    for result, name, parameters in re.findall(r"^static ([\w ]+?[ *])(\w+)\(([^)]*)\) \{", source.text, re.MULTILINE):
        if name != "fail":  # its message would end up inside an answer, where a marker takes it for a rejection
            families.setdefault((result, re.sub(r"\w+(?=,|$)", "", parameters), parameters == "void"), []).append(name)
    table = {name: family[max(0, i - 2) : i + 3] for family in families.values() for i, name in enumerate(family)}
    return [edit for edit in replacements(source, table) if source.words[edit[1]] == "("]


def size(source):
    defined = [i + 2 for i in source.where("define")]
    declared = [i for i in source.where("MAX") if source.words[i - 1] == "["]
    return [(i, i + 1, new) for i in defined + declared for new in SIZES]


def grouping(source):
    for i in source.where("%left", "%right"):
        yield i, i + 1, "%left" if source.words[i] == "%right" else "%right"
        yield i, i + 1, "%nonassoc"


def precedence(source):
    levels = [(i, source.line_end(i)) for i in source.where("%left", "%right")]
    for a, b in itertools.pairwise(levels):
        yield source.swap(a, b)
        yield a[1] - 1, b[0] + 1, source.words[a[1] - 1]
    for first, end in levels:
        yield first, end, ""
        yield from ((i, i + 1, "") for i in range(first + 1, end))


def production(source):
    """Deletes an alternative of a bison rule, or confuses an operand with a variable."""
    for i in [i for i in source.where("|") if source.parent[i] is None]:
        end = source.line_end(i)
        yield i, end, ""
        for j in range(i, end):
            if source.words[j] in ("expr", "VARIABLE"):
                yield j, j + 1, "expr" if source.words[j] == "VARIABLE" else "VARIABLE"


RULES = [
    relation, arithmetic, logic, library, constant, character, spelling, token_name, loop,
    statement, conjunct, case, arguments, sibling, size, grouping, precedence, production,
]  # fmt: skip


def apply(path, source, rule, edit):
    first, end, new = edit
    text, start, stop = source.text, source.spans[first][0], source.spans[end - 1][1]
    changed = text[:start] + new + text[stop:]
    line_start = text.rfind("\n", 0, start) + 1
    before = " ".join(text[line_start : text.index("\n", stop)].split())
    after = " ".join(changed[line_start : changed.index("\n", start + len(new))].split())
    line = text.count("\n", 0, start) + 1
    # The id names the content, so that it is the same for every seed and a cache is never stale.
    digest = hashlib.sha256(changed.encode()).hexdigest()[:8]
    return Mutant(f"{path.stem}-{digest}", rule, f"{path.name}:{line}: `{before}` -> `{after}`", changed)


def mutants(path, seed=1):
    """All mutants of a file in a seeded order. Some will not compile."""
    source, rng, ranked = Source(path.read_text()), random.Random(f"{seed} {path.name}"), []
    for rule in RULES:
        made = [apply(path, source, rule.__name__, edit) for edit in rule(source)]
        # A rule's share of the early places grows as the root of its count, so that no rule drowns the others.
        ranked += [(rng.random() * math.sqrt(len(made)), mutant) for mutant in made]
    ranked.sort(key=lambda pair: pair[0])
    return list({mutant.id: mutant for _, mutant in ranked if mutant.source != source.text}.values())


def main():
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("source", type=Path)
    options.add_argument("--seed", type=int, default=1)
    options.add_argument("--show", metavar="ID", help="print this mutant's source instead of the list")
    args = options.parse_args()
    made = {mutant.id: mutant for mutant in mutants(args.source, args.seed)}
    if args.show and args.show not in made:
        options.error(f"{args.source} has no mutant {args.show}")
    print(made[args.show].source if args.show else "\n".join(f"{m.id} {m.rule} {m.change}" for m in made.values()))


if __name__ == "__main__":
    main()
