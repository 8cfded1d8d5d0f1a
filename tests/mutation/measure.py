#!/usr/bin/env python3
"""Measures how many wrong mutants of right parsers `shunt check` catches and diagnoses."""

import argparse
import hashlib
import json
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import differ
import languages
from mutate import mutants

# A mutant with one of these warnings is nonsense that its author would have noticed, or behaves at random.
FATAL = ["implicit-function-declaration", "int-conversion", "incompatible-pointer-types", "return-type", "format"]
# Static programs start sooner.
GCC = ["gcc", "-static", "-s", "-Wformat", "-Werror=uninitialized", *(f"-Werror={name}" for name in FATAL)]
LIMITS = Path(__file__).resolve().parent / "limits.c"
CHECK_TIMEOUT = 900


def digest(*texts):
    return hashlib.sha256("\0".join(texts).encode()).hexdigest()[:12]


def remembered(path, compute):
    if not path.exists():
        partial = path.with_suffix(f".{os.getpid()}")
        partial.write_text(json.dumps(compute()))
        partial.replace(path)
    return json.loads(path.read_text())


def build(text, suffix, binary):
    """Compiles unless the binary is there, and keeps the source beside it. Returns whether it compiles."""
    if binary.exists():
        return True
    source, partial = binary.with_suffix(suffix), binary.with_suffix(".partial")
    source.write_text(text)
    steps = [["bison", "-o", binary.with_suffix(".c"), source]] if suffix == ".y" else []
    steps.append([*GCC, "-o", partial, binary.with_suffix(".c"), LIMITS, "-lm"])
    if any(subprocess.run(step, capture_output=True, check=False).returncode for step in steps):
        return False
    partial.replace(binary)
    return True


class Subject:
    """A right parser, built, with its answers and its mutants."""

    def __init__(self, name, cache, seed):
        self.name, self.path, self.language = name, languages.SOURCES[name], languages.language_of(name)
        self.folder = cache / name
        self.folder.mkdir(parents=True, exist_ok=True)
        text = self.path.read_text()
        self.binary = self.folder / f"right-{digest(text)}"
        if not build(text, self.path.suffix, self.binary):
            sys.exit(f"{self.path} does not compile")
        inputs = [Path(differ.__file__), Path(languages.__file__), *self.path.parent.glob(f"{name}.*")]
        key = digest(*(path.read_text() for path in sorted(inputs)))
        self.answers = remembered(self.folder / f"{key}.json", lambda: differ.baseline(self.binary, self.language))
        self.version = digest(json.dumps(self.answers))
        self.waiting = iter(mutants(self.path, seed))

    def verdict(self, mutant, binary):
        if not build(mutant.source, self.path.suffix, binary):
            return None
        started = time.monotonic()
        witness = differ.witness(binary, self.answers)
        return {"witness": witness, "differ_seconds": round(time.monotonic() - started, 2)}

    def until_wrong(self):
        """Records of the next mutants that compile, up to and including a wrong one."""
        records = []
        for mutant in self.waiting:
            binary = self.folder / mutant.id
            path = self.folder / f"{mutant.id}-{self.version}.json"
            verdict = remembered(path, lambda mutant=mutant, binary=binary: self.verdict(mutant, binary))
            if verdict and build(mutant.source, self.path.suffix, binary):
                about = {"id": mutant.id, "parser": self.name, "rule": mutant.rule, "change": mutant.change}
                records.append(about | verdict | {"binary": str(binary), "flags": self.language.flags})
                if verdict["witness"]:
                    break
        return records


def choose(subjects, count, pool):
    """Takes a wrong mutant from each parser in turn, so that the choice does not depend on --jobs."""
    records, wrong = [], 0
    while subjects and wrong < count:
        turn = subjects[: count - wrong]
        for subject, found in zip(turn, pool.map(Subject.until_wrong, turn), strict=True):
            records += found
            if found and found[-1]["witness"]:
                wrong += 1
            else:
                subjects = [other for other in subjects if other is not subject]
        print(f"{wrong} wrong of {len(records)} mutants", file=sys.stderr)
    return records


def check(shunt, flags, binary):
    """The JSON of `shunt check` and its time. If it gives none, `check` is null and `error` says why."""
    command = [shunt, "check", *flags, "--format", "json", "--", binary]
    started, report, error = time.monotonic(), None, None
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        try:
            output, messages = child.communicate(timeout=CHECK_TIMEOUT)
            report = json.loads(output)
        except subprocess.TimeoutExpired:
            child.terminate()  # SIGKILL would leave its children running
            error = f"no result within {CHECK_TIMEOUT} s"
        except ValueError:
            error = f"status {child.returncode}: {messages.decode(errors='replace').strip()}"
    return {"check": report, "error": error, "seconds": round(time.monotonic() - started, 2)}


def caught(record):
    return bool(record["check"]) and record["check"]["score"] < record["check"]["max_score"]


def diagnosed(record):
    failures = record["check"]["failures"] if caught(record) else []
    return any(failure["kind"] != "unexplained" for failure in failures)


def require_full_marks(shunt, subjects):
    results = {subject.name: check(shunt, subject.language.flags, subject.binary) for subject in subjects}
    faults = [f"{name}: {json.dumps(result)}" for name, result in results.items() if result["error"] or caught(result)]
    if faults:
        sys.exit("\n".join(["Right parsers without full marks:", *faults]))


def check_all(shunt, records, pool, out):
    results = pool.map(lambda record: check(shunt, record["flags"], record["binary"]), records)
    with open(out, "w") as file:
        for record, result in zip(records, results, strict=True):
            record.update(result)
            print(json.dumps(record), file=file, flush=True)


def row(name, records):
    counts = [sum(map(test, records)) for test in (caught, diagnosed)]
    shares = [f"{n} ({n / max(1, len(records)):.0%})" for n in counts]
    return f"| {name} | {len(records)} | {' | '.join(shares)} |"


def print_list(title, records, detail):
    if records:
        print(f"\n{title}:\n")
    for record in records:
        print(f"- {record['id']} {record['change']}; {json.dumps(detail(record))[:120]}")


def print_report(names, records):
    wrong = [record for record in records if record["witness"]]
    print("| Parser | Wrong mutants | Caught | Given a cause |\n|---|---|---|---|")
    for name in names:
        print(row(name, [record for record in wrong if record["parser"] == name]))
    print(row("Total", wrong))
    print(f"\n{len(records) - len(wrong)} more mutants showed no difference.")
    missed = [record for record in wrong if record["check"] and not caught(record)]
    marked_down = [record for record in records if not record["witness"] and caught(record)]
    print_list("Wrong, with full marks", missed, lambda r: r["witness"]["input"])
    print_list("Equivalent, but lost marks", marked_down, lambda r: [f["input"] for f in r["check"]["failures"]])
    print_list("No result", [record for record in records if record["error"]], lambda r: r["error"])


def arguments():
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("shunt", nargs="?", help="the binary to measure; without it, only fill the cache")
    options.add_argument("--count", type=int, default=240, help="how many wrong mutants (default 240)")
    options.add_argument("--seed", type=int, default=1, help="which mutants (default 1)")
    options.add_argument("--jobs", type=int, default=1, help="how many mutants at a time (default 1)")
    options.add_argument("--only", action="append", choices=languages.SOURCES, help="this parser; may be repeated")
    options.add_argument("--out", default=os.devnull, metavar="FILE.jsonl", help="write a line for each mutant")
    options.add_argument("--cache", type=Path, metavar="DIR", help="keep and reuse builds and verdicts")
    options.add_argument("--least-caught", type=int, default=0, metavar="N", help="fail if fewer are caught")
    args = options.parse_args()
    if not args.shunt and not args.cache:
        options.error("give the binary to measure, or --cache")
    return args


def main():
    args = arguments()
    names = list(dict.fromkeys(args.only or languages.SOURCES))
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(args.jobs) as pool:
        subjects = [Subject(name, (args.cache or Path(scratch)).resolve(), args.seed) for name in names]
        if args.shunt:
            require_full_marks(args.shunt, subjects)
        records = choose(subjects, args.count, pool)
        if args.shunt:
            check_all(args.shunt, records, pool, args.out)
            print_report(names, records)
            if sum(caught(record) for record in records if record["witness"]) < args.least_caught:
                sys.exit(f"Fewer than {args.least_caught} were caught.")


if __name__ == "__main__":
    main()
