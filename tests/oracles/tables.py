#!/usr/bin/env python3
"""Checks `shunt parse --lang FILE` against a precedence-climbing parser, on seeded random operator tables.

Compares the tree or the column of the error, and the forms rpn, prefix and sexp.
"""

import json
import random
import re
import sys
import tempfile
from collections import Counter
from pathlib import Path

import harness
from climbing import ARITY, IllFormed, Language, lex, parse

FORMS = ("rpn", "prefix", "sexp")
PAIRS = ("()", "[]", "{}")
PUNCTUATION = "+-*/%^<>=!&|~@$?:;.,\\'\"`()[]{}"
USUAL = ["+", "-", "*", "/", "//", "%", "^", "**", "<", "<=", "==", "!=", "!", "&&", "||", "++", "--"]
WORDS = ["mod", "modulo", "div", "and", "or", "xor", "not", "no", "in", "is", "isnt", "si", "N", "x", "o", "AND"]
NAMES = ["a", "b", "x", "e", "pi", "ans", "x1", "_", "_t", "Total", "my_var2", "order", "mod2", "nota", "sine", "READ"]
OPERANDS = {
    "digit": lambda rng: str(rng.randrange(10)),
    "integer": lambda rng: str(rng.randrange(10 ** rng.choice([1, 2, 3, 25]))),
    "decimal": lambda rng: rng.choice(["{}.{}", "{}.{}0", ".{}", "{}.", "{}"]).format(*rng.sample(range(100), 2)),
    "letter": lambda rng: rng.choice("abcdenoxyzABNZ"),
    "name": lambda rng: rng.choice(NAMES),
}


def some(rng, items, least, most):
    return rng.sample(list(items), rng.randint(least, most))


def random_symbols(rng, language):
    """Some symbols extend others, so that the longest match matters."""
    banned = "()" + "".join(language.brackets) + "," * bool(language.functions) + "." * ("decimal" in language.operands)
    marks = rng.sample([mark for mark in PUNCTUATION if mark not in banned], 4)
    runs = some(rng, USUAL, 1, 6) + some(rng, marks, 0, 3)
    for _ in range(rng.randint(0, 4)):
        runs.append(rng.choice(runs + marks) + "".join(rng.choices(marks, k=rng.choice([1, 1, 2]))))
    runs = [run for run in runs if "," not in run.strip(",")]
    words = [word for word in some(rng, WORDS, 0, 4) if word not in language.functions]
    words = [word for word in words if len(word) > 1 or "letter" not in language.operands]
    return list(dict.fromkeys(runs + words))


def random_levels(rng, symbols):
    kinds = rng.choices(["left", "right", "prefix", "postfix"], [4, 2, 3, 2], k=rng.randint(1, 9))
    levels = [(kind, []) for kind in kinds]
    prefixes = [members for kind, members in levels if kind == "prefix"]
    for symbol in symbols:
        kind, members = rng.choice(levels)
        members.append(symbol)
        if kind != "prefix" and prefixes and rng.random() < 0.3:
            rng.choice(prefixes).append(symbol)
    return [{kind: members} for kind, members in levels if members]


def random_table(rng):
    """The keys of `[language]`. Some are left out, to try their defaults."""
    table = {}
    if rng.random() < 0.9:
        table["operands"] = some(rng, OPERANDS, 1, 3)
    if rng.random() < 0.8:
        table["brackets"] = [pair for pair in PAIRS if rng.random() < 0.6]
    if "()" in Language(table).brackets and rng.random() < 0.5:
        table["functions"] = some(rng, ARITY, 1, 6)
    table["levels"] = random_levels(rng, random_symbols(rng, Language(table)))
    renamed = [symbol for symbol in Language(table).prefix if rng.random() < 0.25]
    if renamed:
        table["names"] = {f"prefix {symbol}": name for symbol, name in zip(renamed, ["neg", "~~~~~", "M"])}
    return table


def toml(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{toml(key)} = {toml(item)}" for key, item in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(toml, value)) + "]"
    return json.dumps(value)


def file_text(table):
    return "[language]\n" + "".join(f"{key} = {toml(value)}\n" for key, value in table.items())


def random_leaf(rng, language):
    kind = rng.choice(language.operands)
    padded = kind == "integer" and "decimal" not in language.operands and rng.random() < 0.1
    return "00" * padded + OPERANDS[kind](rng)


def random_call(rng, language, depth):
    name = rng.choice(language.functions)
    least, most = ARITY[name]
    tokens = [name, "("]
    for _ in range(rng.randint(least, min(most, 4))):
        tokens += [*random_tokens(rng, language, depth), ","]
    return [*tokens[:-1], ")"]


def random_operand(rng, language, depth):
    roll = rng.random() if depth else 1
    if roll < 0.15 and language.brackets:
        opener, closer = rng.choice(language.brackets)
        return [opener, *random_tokens(rng, language, depth - 1), closer]
    if roll < 0.25 and language.functions:
        return random_call(rng, language, depth - 1)
    return [random_leaf(rng, language)]


def random_run(rng, symbols):
    return rng.choices(list(symbols), k=rng.choice([0, 0, 0, 0, 1, 1, 2])) if symbols else []


def random_tokens(rng, language, depth):
    """A flat chain of operators, so that only the table decides the grouping."""
    tokens = []
    for index in range(rng.randint(1, 2 + 2 * depth) if language.infix else 1):
        if index:
            tokens.append(rng.choice(list(language.infix)))
        tokens += random_run(rng, language.prefix) + random_operand(rng, language, depth)
        tokens += random_run(rng, language.postfix)
    return tokens


def damage(rng, language, tokens):
    """Deletes, inserts or replaces a token, or cuts the input short."""
    foreign = OPERANDS[rng.choice(list(OPERANDS))](rng)
    symbol = rng.choice(language.symbols)
    stray = rng.choice([symbol, symbol[:-1], foreign, random_leaf(rng, language), *rng.sample("()[]{},", 2)])
    stray = rng.choice([stray] * 6 + [rng.choice(PUNCTUATION), rng.choice(WORDS)])
    at = rng.randint(0, len(tokens))
    before, after = tokens[:at], tokens[at:]
    return rng.choice([before + after[1:], [*before, stray, *after], [*before, stray, *after[1:]], before])


def is_fair(language, text):
    """Blank lines are skipped, and the format does not say how a decimal with leading zeros prints."""
    padded = any(token.kind == "number" and re.match(r"0\d", token.text) for token in lex(language, text))
    return bool(text.strip()) and not (padded and "decimal" in language.operands)


def random_input(rng, language):
    while True:
        tokens = random_tokens(rng, language, rng.randint(0, 2))
        for _ in range(rng.choice([0, 0, 0, 0, 1, 1, 2])):
            tokens = damage(rng, language, tokens)
        # Tokens that touch may merge into others, which tests the lexer.
        gaps = rng.choice([[" "], [" "], [""], ["", " ", " ", "  "]])
        text = rng.choice(["", "", "", " "]) + "".join(token + rng.choice(gaps) for token in tokens)
        if is_fair(language, text):
            return text


def label(language, tree, form):
    kind, text, children = tree
    if kind == "prefix":
        marked = text in ("-", "+") or text in language.infix or text in language.postfix
        return language.names.get(f"prefix {text}", "u" * marked + text)
    if kind == "call" and form != "sexp" and ARITY[text][0] != ARITY[text][1]:
        return f"{text}/{len(children)}"
    return text


def written(language, tree, form):
    head, parts = label(language, tree, form), [written(language, child, form) for child in tree[2]]
    text = " ".join([*parts, head] if form == "rpn" else [head, *parts])
    return f"({text})" if form == "sexp" and parts else text


def tree_of(node):
    text = node.get("operator") or node.get("function") or node.get("text")
    return node["kind"], text, [tree_of(child) for child in node["children"]]


def expected_outcome(language, text):
    try:
        return parse(language, text)
    except IllFormed as error:
        return f"an error at column {error.args[0]}"


def found_outcome(records):
    if len(records) != 1:
        return f"{len(records)} answers"
    record = records[0]
    return f"an error at column {record['error']['column']}" if "error" in record else tree_of(record["tree"])


def form_differences(shunt, path, language, accepted, form):
    printed = harness.run(shunt, "parse", path, form, [text for text, _ in accepted])
    if len(printed) != len(accepted):
        raise harness.Refused(f"--format {form} printed {len(printed)} lines for {len(accepted)} expressions")
    for (text, tree), found in zip(accepted, printed):
        if found != (expected := written(language, tree, form)):
            yield form, text, expected, found


def differences(shunt, path, language, inputs, tally):
    """Yields the format, the input, and the expected and found answers."""
    accepted = []
    for text, records in zip(inputs, harness.records(shunt, "parse", path, inputs)):
        expected, found = expected_outcome(language, text), found_outcome(records)
        tally["ill-formed" if isinstance(expected, str) else "well-formed"] += 1
        if found != expected:
            yield "json", text, expected, found
        elif not isinstance(expected, str):
            accepted.append((text, expected))
    for form in FORMS:
        yield from form_differences(shunt, path, language, accepted, form)


def check_table(shunt, path, table, inputs, tally):
    path.write_text(file_text(table), encoding="utf-8")
    reports = []
    try:
        for form, text, expected, found in differences(shunt, path, Language(table), inputs, tally):
            reports.append(f"{form}: {text}\n    expected: {expected}\n    found:    {found}")
    except harness.Refused as refusal:
        reports.append(str(refusal))
    if reports:
        print(file_text(table), *reports, "", sep="\n")
    tally["disagreements"] += len(reports)


def main():
    parser = harness.options(__doc__, 300, "tables")
    parser.add_argument("--inputs", type=int, default=100, help="how many inputs for each table (default 100)")
    arguments = parser.parse_args()
    rng, tally = random.Random(arguments.seed), Counter()
    with tempfile.TemporaryDirectory() as directory:
        for _ in range(arguments.count):
            table = random_table(rng)
            language = Language(table)
            inputs = [random_input(rng, language) for _ in range(arguments.inputs)]
            check_table(arguments.shunt, Path(directory, "language.toml"), table, inputs, tally)
    counts = ", ".join(f"{tally[name]} {name}" for name in ("well-formed", "ill-formed", "disagreements"))
    print(f"{arguments.count} tables: {counts}")
    return int(tally["disagreements"] > 0)


if __name__ == "__main__":
    sys.exit(main())
