"""Where a certificate's bytes come from. No verdict rests on this: whatever bytes it gives are checked."""

from __future__ import annotations

import gzip
import os
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO, cast

STANDARD_INPUT = "-"
ENDINGS = (".sofa", ".sofa.stopped", ".sofa.gz")
# No certificate starts with the first byte of a gzipped file.
GZIP_START = b"\x1f"


class Unreadable(Exception):
    """The bytes cannot be had, so there is no verdict. The message is the cause."""


def certificates_in(path: str) -> list[str]:
    """Those of a folder. Any other path stands for itself, and so does a folder with none."""
    try:
        names = [] if path == STANDARD_INPUT else sorted(os.listdir(path))
    except OSError:
        names = []
    return [os.path.join(path, name) for name in names if name.endswith(ENDINGS)] or [path]


@contextmanager
def opened(path: str) -> Iterator[BinaryIO]:
    is_piped = path == STANDARD_INPUT
    try:
        stream = open(0 if is_piped else path, "rb", closefd=not is_piped)  # noqa: SIM115 (closed below)
    except IsADirectoryError:
        raise Unreadable("it is a folder with no .sofa file") from None
    except OSError as error:
        raise Unreadable(error.strerror) from None
    with stream:
        if not stream.peek(1).startswith(GZIP_START):
            yield stream
            return
        try:
            yield cast(BinaryIO, gzip.GzipFile(fileobj=stream))
        except (gzip.BadGzipFile, EOFError, zlib.error) as error:
            raise Unreadable(f"it cannot be unzipped: {error}") from None
