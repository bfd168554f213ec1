"""Starts the tool for one command, and follows its events. Host/Cli/ClientSession.cs is the other side."""

import contextlib
import json
import logging
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ._errors import ApproxCountError, BackendError, InputError
from ._options import in_python

# A stopped tool gets this long to close its journal and its runner.
SECONDS_TO_STOP = 5
SECONDS_BEFORE_PROGRESS = 2
SECONDS_BETWEEN_PROGRESS = 0.25

LOG = logging.getLogger("approxcount")

# Answers a line of the runner's protocol, or with None gives the runner's first line.
Answer = Callable[[str | None], str]


def program() -> str:
    """The tool that came with this package, or the one that APPROXCOUNT_TOOL names."""
    own = Path(__file__).parent / "tool" / ("approxcount.exe" if os.name == "nt" else "approxcount")
    path = os.environ.get("APPROXCOUNT_TOOL") or str(own)
    if not os.path.isfile(path):
        raise BackendError(f"{path}: the tool is not there. Install the package from a wheel, or name the tool in APPROXCOUNT_TOOL")
    return path


@dataclass
class Reply:
    """All that the tool said."""

    result: dict[str, Any] | None = None
    report: str | None = None
    notes: list[str] = field(default_factory=list)
    failure: ApproxCountError | None = None


def ask(request: dict[str, Any], answer: Answer | None, shows_progress: bool) -> Reply:
    reply = Reply()
    with started() as tool, progress(shows_progress) as show:
        assert tool.stdout is not None
        send(tool, json.dumps(request))
        for line in tool.stdout:
            kind, value = json.loads(line) if line.endswith(b"\n") else ("step", "")
            if kind == "step":
                show(value or "")
            elif kind == "device" and answer is not None:
                send(tool, answer(value))
            elif kind == "note":
                reply.notes.append(in_python(value))
                LOG.info("%s", reply.notes[-1])
            elif kind in ("result", "report"):
                setattr(reply, kind, value)
            else:
                reply.failure = (InputError if kind == "inputError" else BackendError)(in_python(value))
    if reply.result is None and reply.failure is None:
        reply.failure = BackendError(f"the tool ended with exit code {tool.returncode}, and without a result")
    return reply


def send(tool: subprocess.Popen[bytes], line: str) -> None:
    assert tool.stdin is not None
    # A tool that has gone is reported when its output ends.
    with contextlib.suppress(OSError):
        tool.stdin.write(f"{line}\n".encode())
        tool.stdin.flush()


@contextlib.contextmanager
def started() -> Iterator[subprocess.Popen[bytes]]:
    """However the block ends, an interrupt included, the tool and whatever it started have ended after it."""
    tool = subprocess.Popen([program(), "--for-python"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True)
    try:
        yield tool
    finally:
        try:
            # This closes the tool's input, which tells it to stop.
            with contextlib.suppress(subprocess.TimeoutExpired):
                tool.communicate(timeout=SECONDS_TO_STOP)
        finally:
            if sys.platform != "win32":
                with contextlib.suppress(ProcessLookupError, PermissionError):
                    os.killpg(tool.pid, signal.SIGKILL)
            tool.kill()
            tool.wait()


@contextlib.contextmanager
def progress(is_shown: bool) -> Iterator[Callable[[str], None]]:
    """One line on standard error that shows the tool's step, once the work has taken long enough to need it."""
    step, is_done = "", threading.Event()

    def keep_showing() -> None:
        start, width, wait = time.monotonic(), 0, float(SECONDS_BEFORE_PROGRESS)
        while not is_done.wait(wait):
            line = f"{time.monotonic() - start:.0f} s: {step}"
            print(f"\r{line:{width}}", end="", file=sys.stderr, flush=True)
            width, wait = len(line), SECONDS_BETWEEN_PROGRESS
        if width > 0:
            print(f"\r{'':{width}}\r", end="", file=sys.stderr, flush=True)

    def show(latest: str) -> None:
        nonlocal step
        step = latest

    painter = threading.Thread(target=keep_showing if is_shown else None, daemon=True)
    painter.start()
    try:
        yield show
    finally:
        is_done.set()
        painter.join()
