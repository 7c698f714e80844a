"""Check moving-sofa certificates, with the standard library alone. See docs/referee.md.

Exit codes: 0 all valid, 1 one is invalid, 2 bad usage or unreadable, 3 out of time, 4 any other failure.
"""

from __future__ import annotations

import argparse
import io
import math
import os
import sys
import threading
import traceback
from typing import NoReturn

from certificate import check_certificate
from reading import Invalid
from sources import Unreadable, certificates_in, opened

# Held while a verdict is given, so that it and the time limit cannot both speak of one file.
SPEAKING = threading.Lock()


def worker_count(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= 1024):
        raise argparse.ArgumentTypeError("it must be a whole number from 1 to 1024")
    return int(text)


def duration(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not 0 < seconds < math.inf:
        raise argparse.ArgumentTypeError("it must be a number above 0")
    return min(seconds, threading.TIMEOUT_MAX)


def say(code: int, text: str) -> None:
    """Only a verdict goes to standard output."""
    try:
        print(text, file=sys.stdout if code in (0, 1) else sys.stderr, flush=True)
    except OSError:
        os._exit(4)


def exit_code(codes: list[int]) -> int:
    return 1 if 1 in codes else max(codes)


def give_up(codes: list[int], seconds: float) -> NoReturn:
    """End at once, whatever is still being checked."""
    SPEAKING.acquire()
    say(3, f"No verdict: the check did not end within {seconds:g} s.")
    os._exit(exit_code([*codes, 3]))


def outcome(path: str, workers: int) -> tuple[int, str]:
    try:
        with opened(path) as stream:
            return 0, check_certificate(stream, workers)
    except Unreadable as cause:
        return 2, f"Cannot read {path}: {cause}"
    except Invalid as reason:
        return 1, f"Nothing is proved.\n{reason}"
    except Exception:
        # Left alone, Python would exit with 1, which here is a verdict.
        return 4, traceback.format_exc().rstrip()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "files",
        metavar="FILE",
        nargs="+",
        help="a certificate, which may be gzipped; a folder of them; or - for standard input",
    )
    parser.add_argument(
        "--workers",
        metavar="N",
        type=worker_count,
        default=os.cpu_count() or 1,
        help="the number of processes, by default one a core",
    )
    parser.add_argument("--max-seconds", metavar="S", type=duration, help="give up after this long")
    arguments = parser.parse_intermixed_args()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")

    codes: list[int] = []
    if arguments.max_seconds:
        timer = threading.Timer(arguments.max_seconds, give_up, (codes, arguments.max_seconds))
        timer.daemon = True
        timer.start()
    paths = [path for typed in arguments.files for path in certificates_in(typed)]
    for path in paths:
        if len(paths) > 1 or paths != arguments.files:
            # A name stays on its own line, so that it cannot pass for a statement.
            say(0, "".join(letter if letter.isprintable() else "?" for letter in path) + ":")
        code, text = outcome(path, arguments.workers)
        with SPEAKING:
            say(code, text)
            codes.append(code)
            if len(codes) == len(paths):
                # Pieces of an invalid file may still be under way, and are not worth waiting for.
                os._exit(exit_code(codes))


if __name__ == "__main__":
    main()
