#!/usr/bin/env python3
"""Marks a made-up Canvas download, checks every row of the sheet, and says how long it took."""

import argparse
import csv
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from programs import Kind, mixed, zipped


def fault(row: dict[str, str], kind: Kind) -> str | None:
    is_perfect = kind.status == "marked" and not kind.mistake
    is_right = (
        row["status"] == kind.status
        and (row["score"] == row["max_score"]) == is_perfect
        and kind.mistake in row["mistakes"] + row["message"]
    )
    return None if is_right else f"wanted {kind.status} and {kind.mistake!r}, got {row}"


def measure(shunt: str, count: int, folder: Path) -> list[str]:
    kinds = {f"student{number:03}": kind for number, kind in enumerate(mixed(count))}
    files = {f"{who}_{who[-3:]}_77_{name}": text for who, kind in kinds.items() for name, text in kind.files.items()}
    (folder / "submissions.zip").write_bytes(zipped(files))
    for run in ("first", "second"):
        started = time.monotonic()
        subprocess.run([shunt, "mark", folder / "submissions.zip", "--out", folder / "results"], check=True)
        print(f"The {run} run of {count} submissions took {time.monotonic() - started:.1f} s.")
    with open(folder / "results/marks.csv", encoding="utf-8-sig", newline="") as sheet:
        rows = {row["student"]: row for row in csv.DictReader(sheet)}
    return [found for who, kind in kinds.items() if (found := fault(rows[who], kind))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shunt")
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--keep", type=Path, help="a folder in which to leave the download and the results")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        faults = measure(arguments.shunt, arguments.count, arguments.keep or Path(scratch))
    print(*faults, f"{arguments.count - len(faults)} of {arguments.count} rows are right.", sep="\n")
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()
