"""Submissions made from the right parsers in fixtures/parsers, each with what the sheet must say of it."""

import io
import zipfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
JAVA, PYTHON, C = ((ROOT / "fixtures/parsers" / name).read_text() for name in ("Parser.java", "parser.py", "parser.c"))
Files = dict[str, str | bytes]


@dataclass
class Kind:
    """`mistake` is part of the sheet's mistakes or message, and empty for full marks."""

    files: Files
    status: str = "marked"
    mistake: str = ""


def changed(text: str, old: str, new: str) -> str:
    if old not in text:
        raise ValueError(f"the parser no longer has {old!r}")
    return text.replace(old, new)


def zipped(files: Files) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def java(old: str, new: str, mistake: str = "", status: str = "marked") -> Kind:
    return Kind({"Parser.java": changed(JAVA, old, new)}, status, mistake)


def java_that_first(statement: str, mistake: str = "") -> Kind:
    start = "Matcher tokens = TOKEN.matcher(line);"
    return java(start, f"{statement}\n{start}", mistake)


PACKAGED = zipped({"lab/src/edu/lab/Parser.java": f"package edu.lab;\n{JAVA}", "__MACOSX/lab/._Parser.java": b"\0\5"})
IN_JAVA = [
    Kind({"Parser.java": JAVA}),
    java("reduceAbove(precedence(token) - 1)", "reduceAbove(precedence(token))", "to the right"),
    Kind({"lab.zip": PACKAGED}),
    java('case "*" -> 7', 'case "*" -> 6', "same precedence"),
    Kind({"Parser-1.java": JAVA}),
    java("TOKEN.matcher(line)", 'TOKEN.matcher(line.replace(" ", ""))', "ignores spaces"),
    java("private boolean lookingForOperand", "private static boolean lookingForOperand"),
    java('System.out.println("Syntax error: " + e.getMessage());', "System.exit(3);"),
    java('case "=" -> shift(token);', 'case "=" -> { reduceAbove(3); shift(token); }', "`=`"),
    java("return arguments.pop().text;", "return arguments.pop().text", "';' expected", "compile-error"),
]
HANGING_JAVA = java_that_first('while (line.contains("$")) { }', "hangs")
IN_OTHERS = [
    Kind({"parser.c": C}),
    Kind({"parser.py": PYTHON}),
    Kind({"parser.c": changed(C, "table[op].level - 1", "table[op].level")}, mistake="to the right"),
    Kind({"lab.zip": zipped({"lab/main.c": C, "lab/README.md": "My parser"})}),
    Kind({"parser.py": changed(PYTHON, "        self.expect(END)\n", "")}, mistake="leftovers"),
    Kind({"parser.c": C}),
    Kind({"parser.c": changed(C, "while (nops > 0 &&", "if (nops > 0 &&")}, mistake="It "),
    Kind({"parser.py": PYTHON}),
]
BROKEN = [
    Kind({"parser.py": ""}, "empty"),
    Kind({"parser.c": C + "\nint broken( {"}, "compile-error", "error"),
    Kind({"parser.py": "def broken(:\n"}, "compile-error", "SyntaxError"),
    Kind({"report.pdf": b"%PDF-1.4"}, "no-entry-point", "report.pdf"),
    Kind({"lab.zip": b"PK\3\4 cut short"}, "unreadable", "lab.zip"),
    Kind({"lab.zip": zipped({"../parser.c": C})}, "unreadable", ".."),
    Kind({"lab.zip": zipped({"parser.c": C, "zeros": bytes(80 << 20)})}, "unreadable", "MiB"),
    Kind({"parser.c": "int main(void) { for (;;); }"}, "no-answer", "does not end"),
    Kind({"parser.js": "console.log('Not done yet')"}, "no-answer", "No answer"),
    Kind({"main.rs": 'fn main() { println!("Not done yet") }'}, "no-answer", "No answer"),
    Kind({"parser.cpp": '#include <iostream>\nint main() { std::cout << "To do"; }'}, "no-answer", "No answer"),
]


def mixed(count: int) -> list[Kind]:
    """Half are in Java, and each way of being broken is there once."""
    in_java = [HANGING_JAVA] + IN_JAVA * count
    return in_java[: count // 2] + (BROKEN + IN_OTHERS * count)[: count - count // 2]
