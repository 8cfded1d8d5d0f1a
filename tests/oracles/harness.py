"""What the oracles share: their command line, and running many expressions through one process."""

import argparse
import json
import subprocess

TIMEOUT = 600


class Refused(Exception):
    """shunt gave up on a whole batch, so there are no answers to compare."""


def options(description, count, unit):
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("shunt", help="the path of the shunt binary")
    parser.add_argument("--count", type=int, default=count, help=f"how many {unit} (default {count})")
    parser.add_argument("--seed", type=int, default=1, help="the random seed (default 1)")
    return parser


def run(shunt, command, language, form, lines):
    """The lines that shunt prints for these input lines."""
    words = [shunt, command, "--lang", str(language), "--format", form, "--error-format", "short"]
    feed = "".join(line + "\n" for line in lines)
    try:
        done = subprocess.run(words, input=feed, capture_output=True, encoding="utf-8", timeout=TIMEOUT, check=False)
    except subprocess.TimeoutExpired:
        raise Refused(f"`{' '.join(words)}` took over {TIMEOUT} seconds") from None
    # Status 1 only says that some expression was rejected.
    if done.returncode not in (0, 1):
        raise Refused(f"`{' '.join(words)}` exited with {done.returncode}: {done.stderr.strip()[-500:]}")
    return done.stdout.splitlines()


def records(shunt, command, language, lines):
    """A list of JSON objects for each input line, since `;` can make several."""
    found = [[] for _ in lines]
    for text in run(shunt, command, language, "json", lines):
        record = json.loads(text)
        found[record["line"] - 1].append(record)
    return found


def values(shunt, language, lines):
    """A list of printed values or error codes for each input line."""
    return [
        [record["error"]["code"] if "error" in record else record["value"] for record in line]
        for line in records(shunt, "eval", language, lines)
    ]
