"""Nothing is left running. Each test waits for a sign that the work is under way, and never for a time."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import approxcount

# The runner says its process's number, and then never answers. It shares standard error with the tool and with the caller.
WAITS_FOR_EVER = """
import sys, approxcount
runner = "import os, sys, time; print(os.getpid(), file=sys.stderr, flush=True); time.sleep(1e6)"
approxcount.count(items=4, marked=1, method="sequential", backend="external", run=f"'{sys.executable}' -c '{runner}'")
"""

LOOPS_FOR_EVER = """
import approxcount
source = "operation Mark(items : Qubit[], flag : Qubit) : Unit is Adj { Wait(); } function Wait() : Unit { while true {} }"
approxcount.count(qsharp=source, operation="Mark", qubits=2, compile_seconds=86400, progress=True)
"""


def started(script):
    environment = {**os.environ, "PYTHONPATH": str(Path(approxcount.__file__).parents[1])}
    catches = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
    return subprocess.Popen([sys.executable, "-B", "-c", catches + script], stderr=subprocess.PIPE, text=True, env=environment)


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_the_tool_and_its_runner_end_with_the_caller(stop):
    caller = started(WAITS_FOR_EVER)
    assert int(caller.stderr.readline()) > 0
    caller.send_signal(stop)

    # The stream ends only when every process that holds it has.
    assert ("KeyboardInterrupt" in caller.stderr.read()) == (stop == signal.SIGINT)
    assert caller.wait() == -stop


def test_long_work_shows_progress_and_can_be_interrupted():
    caller = started(LOOPS_FOR_EVER)
    while " s: compiling" not in caller.stderr.readline():
        assert caller.poll() is None
    caller.send_signal(signal.SIGINT)

    assert "KeyboardInterrupt" in caller.stderr.read()
    assert caller.wait() == -signal.SIGINT
