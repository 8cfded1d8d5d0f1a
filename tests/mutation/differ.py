#!/usr/bin/env python3
"""Decides whether a mutant is wrong, by comparing its answers with those of the parser it came from."""

import argparse
import itertools
import json
import os
import random
import re
import select
import signal
import sys
import time

from languages import REJECTED, SOURCES, Lab, Unfair, language_of

HUNG, FLOODED = "<hung>", "<flooded>"
OUTPUT_CAP = 1 << 20
TIMEOUT = 0.3
PATIENT_TIMEOUT = 1.5
SIZES = [9, 12, 20, 40, 90, 130, 300, 1000]

# Every prompt and label of the parsers in parsers/. Mutants leave this wording alone.
LABEL = re.compile(
    r"Enter an expression:|Enter infix expression:|Postfix expression:|Simple calculator|Syntax tree:"
    r"|Result:|Prefix:|Value:|Answer =|Formula\?|parser>|calc>"
)
COMPLAINT = re.compile("Error:|ERROR -|syntax error|Parse error|calc: error|Invalid expression|memory exhausted")


def start(program, text, output):
    """Spawns directly, because `subprocess` would cost as much as the run itself."""
    source = os.memfd_create("input")
    os.pwrite(source, text.encode() + b"\n", 0)
    wiring = [(os.POSIX_SPAWN_DUP2, old, new) for old, new in ((source, 0), (output, 1), (output, 2))]
    try:
        return os.posix_spawn(program, [program], {}, file_actions=wiring)
    finally:
        os.close(source)
        os.close(output)


def collect(pipe, timeout):
    deadline, output = time.monotonic() + timeout, b""
    while select.select([pipe], [], [], max(0, deadline - time.monotonic()))[0]:
        chunk = os.read(pipe, 1 << 16)
        if not chunk:
            return output.decode("latin-1")
        output += chunk
        if len(output) > OUTPUT_CAP:
            return FLOODED
    return HUNG


def run(program, text, timeout=PATIENT_TIMEOUT):
    """Feeds `text` and a line end. Returns the answer without labels, or REJECTED, HUNG or FLOODED."""
    reader, writer = os.pipe()
    pid = start(os.fspath(program), text, writer)
    output = collect(reader, timeout)
    if output in (HUNG, FLOODED):
        os.kill(pid, signal.SIGKILL)
    status = os.waitpid(pid, 0)[1]
    os.close(reader)
    if output in (HUNG, FLOODED):
        return output
    if status != 0 or COMPLAINT.search(output):
        return REJECTED
    lines = [line.strip() for line in LABEL.sub("\n", output).split("\n")]
    return "\n".join(filter(None, lines))


def bare(answer):
    """Drops white space, and one pair of parentheses that holds all the rest."""
    text = "".join(answer.split())
    depths = list(itertools.accumulate((c == "(") - (c == ")") for c in text))
    enclosed = text.startswith("(") and depths[-1] == 0 and 0 not in depths[:-1]
    return text[1:-1] if enclosed else text


def same(a, b):
    if a == b:
        return True
    if all(re.fullmatch(r"-?\d+\.\d+", answer) for answer in (a, b)):
        return abs(float(a) - float(b)) < max(0.01, abs(float(a)) * 1e-6)
    return bare(a) == bare(b)


def spell(language, words, rng=None):
    """Joins tokens with the spaces that keep them apart, and with more if `rng` is given."""
    if not language.spaced:
        return "".join(words)
    gaps = rng.choice([[""], [""], [" "], ["", "", " ", "  ", "\t"]]) if rng else [""]
    text = ""
    for before, word in itertools.pairwise(["", *words]):
        merges = before and (language.split(before + word) != [before, word] or (before + word).isalpha())
        text += ((rng.choice(gaps) if rng else "") or (" " if merges else "")) + word
    return text + (rng.choice(gaps) if rng else "")


def short_strings(language):
    """All strings of the tokens, and then of one token of each kind, up to the length that a budget allows."""
    for alphabet, budget in ((language.alphabet, 400), (language.kinds, 1300)):
        for length in itertools.takewhile(lambda n, a=alphabet, b=budget: len(a) ** n <= b, range(6)):
            yield from (spell(language, words) for words in itertools.product(alphabet, repeat=length))


def links(language):
    """Whatever can stand between two operands."""
    leaf = language.leaves[1]
    prefixed = [f"{op} {prefix}" for op in language.binary[:2] for prefix in language.prefix[:2]]
    return language.binary + prefixed + ([f"? {leaf} :"] if isinstance(language, Lab) else [])


def operator_runs(language, rng):
    """Every pair of operators, and a sample of the triples."""
    triples = list(itertools.product(links(language), repeat=3))
    for ops in [*itertools.product(links(language), repeat=2), *rng.sample(triples, min(130, len(triples)))]:
        text = rng.choice(language.leaves) + "".join(f" {op} {rng.choice(language.leaves)}" for op in ops)
        yield spell(language, text.split())


def leaf_pairs(language):
    """Each operator on equal and unequal operands, which tells `<` from `<=` and `&` from `|`."""
    leaves = [leaf for leaf in ("0", "1", "3") if leaf in language.leaves]
    for a, op, b in itertools.product(leaves, language.binary, leaves):
        yield a + op + b


def random_words(language, rng, size):
    if size <= 0:
        return rng.choice(language.leaves).split()
    roll, part = rng.random(), rng.randrange(size)
    if roll < 0.18:
        opener, closer = rng.choice(language.brackets)
        return [opener, *random_words(language, rng, size - 1), closer]
    if roll < 0.33 and language.prefix:
        return rng.choice(language.prefix).split() + random_words(language, rng, size - 1)
    middle = [rng.choice(language.binary)]
    if roll > 0.85 and isinstance(language, Lab):
        middle = ["?", *random_words(language, rng, rng.randrange(size)), ":"]
    return random_words(language, rng, part) + middle + random_words(language, rng, size - 1 - part)


def well_formed(language, rng, count=300):
    for _ in range(count):
        yield spell(language, random_words(language, rng, rng.randint(1, 8)), rng)


def slip(items, alphabet, rng):
    """Deletes, inserts or replaces one item."""
    at = rng.randrange(len(items))
    removed, added = rng.choice([(1, 0), (0, 1), (1, 1)])
    return [*items[:at], *rng.sample(alphabet, added), *items[at + removed :]]


def near_misses(language, rng, count=300):
    characters = sorted(set("".join(language.alphabet + language.leaves)) | {" "})
    for number in range(count):
        words = random_words(language, rng, rng.randint(1, 4))
        if number % 3:
            yield spell(language, slip(words, language.alphabet, rng), rng)
        else:
            yield "".join(slip(spell(language, words), characters, rng))


def wrong_tokens(language):
    """Each kind of token at each place of a group, with and without the rest: this finds `a?b)` and `(a]`."""
    a, b = language.leaves[:2]
    groups = [[opener, a, language.binary[0], b, closer] for opener, closer in language.brackets]
    for words in groups + ([[a, "?", b, ":", a], ["(", a, "?", b, ":", a, ")"]] if isinstance(language, Lab) else []):
        for at, kind in itertools.product(range(2, len(words)), language.kinds):
            yield from (spell(language, [*words[:at], kind, *rest]) for rest in ([], words[at + 1 :]))


def misspellings(language):
    leaf = language.leaves[0]
    for word in filter(lambda word: len(word) > 1, language.alphabet):
        cuts = [word[:i] + filler + word[i + 1 :] for i in range(len(word)) for filler in ("", "Q", "q")]
        for text in [*cuts, word + word[-1], word[0] + " " + word[1:]]:
            yield from (text, f"{text} {leaf}", f"{leaf} {text} {leaf}")


def characters(language):
    """Every printable character as an operand, as an operator, and after an operand."""
    a, b = language.leaves[:2]
    for c in map(chr, [9, *range(32, 127)]):
        yield from (c, a + c, f"{a} {c} {b}" if language.spaced else a + c + b)
    # Numbers and fractions are scanned by loops of their own.
    for number in ["1"] if isinstance(language, Lab) else [leaf for leaf in language.leaves if "." in leaf][:1]:
        yield from (number + c for c in map(chr, range(32, 127)))


def large(language, sizes=SIZES):
    """Long lines, deep nests and long tokens, with values that stay small."""
    leaf, op = "1" if "1" in language.leaves else language.leaves[0], language.binary[0]
    for n in sizes:
        shapes = [f"{opener} " * n + leaf + f" {closer}" * n for opener, closer in language.brackets]
        shapes += [f"{leaf} {op} " * (n // 2) + leaf for op in language.binary]
        shapes += [f"{prefix} " * n + leaf for prefix in language.prefix[:2]]
        shapes += [f"{leaf} {op} ( " * n + leaf + " )" * n, "( " * n + leaf + " )" * (n - 1)]
        if isinstance(language, Lab):
            shapes += ["1 ? " * n + "2" + " : 3" * n, many_variables(n)]
        yield from (spell(language, shape.split()) for shape in shapes)
        yield from ("k" * n, "7" * n, "0." + "3" * n, leaf + " " * n + f"{op} {leaf}")


def many_variables(count):
    names = ["".join(name) for name in itertools.product("abcdefghij", repeat=3)][: count // 2 + 4]
    return " + ".join([f"( {name} = {i} )" for i, name in enumerate(names)] + names)


def lines(language, rng):
    for generator in (short_strings, leaf_pairs, wrong_tokens, misspellings, characters, large):
        yield from generator(language)
    for generator in (operator_runs, well_formed, near_misses):
        yield from generator(language, rng)


def fair_case(language, line):
    """An input made from `line` and its right answer, or None."""
    for text in language.variants(line):
        try:
            return text, language.expected(text)
        except Unfair:
            continue
    return None


def cases(language, seed=1):
    """Fair inputs and the reference's answers, shortest first so that a witness is small."""
    found = dict(filter(None, (fair_case(language, line) for line in lines(language, random.Random(seed)))))
    return sorted(found.items(), key=lambda case: (len(case[0]), case[0]))


def baseline(program, language):
    """The right parser's answers, each confirmed by the reference."""
    answers = []
    for text, expected in cases(language):
        answer = run(program, text)
        if not same(expected, answer):
            raise ValueError(f"{program} answers {answer!r} to {text!r}, but the reference says {expected!r}")
        answers.append((text, answer))
    return answers


def witness(mutant, answers):
    """The first input of a baseline that the mutant gets wrong, with both answers, or None."""
    for text, expected in answers:
        if same(expected, run(mutant, text, TIMEOUT)):
            continue
        # Ask again, lest a stall of the machine pass for a hang.
        got = run(mutant, text)
        if not same(expected, got):
            return {"input": text, "expected": expected, "got": got}
    return None


def main():
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("parser", choices=SOURCES)
    options.add_argument("original", help="the right parser's binary")
    options.add_argument("mutant", help="the mutant's binary")
    args = options.parse_args()
    found = witness(args.mutant, baseline(args.original, language_of(args.parser)))
    print(json.dumps(found))
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
