"""Runs a script again and again, each time in a fork of this process, which has already started and imported.

It speaks the protocol in link.rs. Whatever could behave otherwise than in a new process is reported as a doubt.
"""

from __future__ import annotations

import atexit
import gc
import os
import select
import struct
import sys
import time
import types
import warnings

EXITED, HUNG, FLOODED, DOUBT, UNFIT = range(5)
MOST_OUTPUT = 64 << 10
FITS_ANY_PIPE = 4096
KILL = 9
# Importing these does nothing but take time.
HARMLESS = """abc argparse ast collections copy dataclasses decimal enum fractions functools itertools json logging math
    operator pathlib re string textwrap traceback typing"""
MOST_FILES_SEARCHED = 50


def compiled(path: str) -> types.CodeType:
    """Fails on a warning too, since each real start would print it."""
    with open(path, "rb") as file, warnings.catch_warnings():
        warnings.simplefilter("error")
        return compile(file.read(), path, "exec", dont_inherit=True)


def prepare(folder: str) -> None:
    own, words = [name for name in os.listdir(folder) if name.endswith(".py") or "." not in name], set()
    for name in [name for name in own if name.endswith(".py")][:MOST_FILES_SEARCHED]:
        with open(os.path.join(folder, name), encoding="latin-1") as file:
            words.update(word for line in file if "import " in line for word in line.replace(",", " ").split())
    for name in words & set(HARMLESS.split()):
        __import__(name)
    if any(name.split(".")[0] in sys.modules for name in own if name != "__main__.py"):
        sys.exit("a file of the program hides a module that is already loaded")
    sys.path[0] = folder
    gc.freeze()


def read(count: int) -> bytes:
    """Goes round sys.stdin, whose buffer the script must find empty."""
    data = b""
    while len(data) < count:
        data += os.read(0, count - len(data)) or sys.exit()
    return data


def number() -> int:
    return int.from_bytes(read(4), "big")


def reply(kind: int, status: int = 0, streams: tuple[bytes, ...] = (b"", b"")) -> None:
    data = struct.pack(">II", kind, status) + b"".join(struct.pack(">I", len(text)) + text for text in streams)
    while data:
        data = data[os.write(1, data) :]


def collect(printed: dict[int, bytes], end: float, quiet: float) -> int:
    """Reads the pipes that are the keys of `printed` until they close, and says how that went."""
    unclosed, deadline = list(printed), end
    while unclosed:
        ready = select.select(unclosed, [], [], max(0, deadline - time.monotonic()))[0]
        for pipe in ready:
            chunk = os.read(pipe, MOST_OUTPUT)
            printed[pipe] += chunk
            if not chunk:
                unclosed.remove(pipe)
            elif quiet:
                deadline = min(end, time.monotonic() + quiet)
        if any(len(text) > MOST_OUTPUT for text in printed.values()):
            return FLOODED
        if not ready or time.monotonic() > end:
            return HUNG
    return EXITED


def status_by(child: int, end: float) -> int | None:
    """The pipes close a moment before the process ends, unless it has closed them itself."""
    pause = 2e-5
    while time.monotonic() < end:
        ended, status = os.waitpid(child, os.WNOHANG)
        if ended:
            return status
        time.sleep(pause)
        pause = min(2 * pause, 0.01)
    return None


def watch(child: int, pipes: list[int], limit: float, quiet: float) -> None:
    printed, end = dict.fromkeys(pipes, b""), time.monotonic() + limit
    kind = collect(printed, end, quiet)
    status = status_by(child, end) if kind == EXITED else None
    if status is None:
        os.kill(child, KILL)
        kind, status = kind or HUNG, os.waitpid(child, 0)[1]
    streams = tuple(printed.values())
    if kind != EXITED and os.WIFEXITED(status):
        # Something that it started has outlived it.
        kind = UNFIT
    elif kind == EXITED and (not os.WIFEXITED(status) or b"recursion" in b"".join(streams).lower()):
        kind = DOUBT
    reply(kind, os.WEXITSTATUS(status), streams)


def serve() -> list[str]:
    """Returns only in a fork, with the script's arguments, and its streams in place."""
    while True:
        limit, quiet = number() / 1000, number() / 1000
        arguments = [os.fsdecode(read(number())) for _ in range(number())]
        text = read(number())
        if len(text) > FITS_ANY_PIPE:
            reply(DOUBT)
            continue
        (stdin, feed), (out, stdout), (error, stderr) = os.pipe(), os.pipe(), os.pipe()
        os.write(feed, text)
        child = os.fork()
        for stream, pipe in enumerate([stdin, stdout, stderr]):
            if child == 0:
                os.dup2(pipe, stream)
            os.close(pipe)
        os.close(feed)
        if child == 0:
            return arguments
        watch(child, [out, error], limit, quiet)
        os.close(out)
        os.close(error)


def run(code: types.CodeType, names: dict[str, object]) -> int:
    """Returns the exit status."""
    try:
        exec(code, names)
    except SystemExit as stop:
        if stop.code is not None and not isinstance(stop.code, int):
            raise
        return (stop.code or 0) & 0xFF
    except Exception as error:
        frames = error.__traceback__.tb_next
        sys.excepthook(type(error), error.with_traceback(frames), frames)
        return 1
    return 0


def end(status: int, names: dict[str, object]) -> None:
    """Taking the whole interpreter apart would copy most of its pages, so only the script's own objects go."""
    is_alone = "threading" not in sys.modules or sys.modules["threading"].active_count() == 1
    if is_alone and not (sys.stdout.closed or sys.stderr.closed):
        atexit._run_exitfuncs()
        names.clear()
        gc.collect()
        for stream in (sys.stdout, sys.stderr, sys.__stdout__, sys.__stderr__):
            stream.flush()
        os._exit(status)
    sys.exit(status)


def main(script: str) -> None:
    path = os.path.join(os.getcwd(), script)
    code = compiled(path)
    prepare(os.path.dirname(os.path.realpath(path)))
    sys.argv = [script, *serve()]
    module = sys.modules["__main__"] = types.ModuleType("__main__")
    module.__dict__.update(__file__=path, __builtins__=__builtins__)
    end(run(code, module.__dict__), module.__dict__)


main(sys.argv[1])
