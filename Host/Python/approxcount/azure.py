"""Looks at the Azure Quantum workspace that the AZURE_QUANTUM_* variables name. To run on it, give a command `backend="azure"`."""

import json
import os
import subprocess

from ._errors import BackendError, InputError
from ._options import Path, in_python
from ._results import Record
from ._tool import program

BAD_INPUT = 2


def targets() -> list[Record]:
    """The workspace's targets."""
    return [Record(each) for each in json.loads(_azure("targets", "--json"))["targets"]]


def jobs(top: int = 100) -> list[Record]:
    """The workspace's jobs, newest first."""
    return [Record(each) for each in json.loads(_azure("jobs", "--json", f"--top={top}"))["jobs"]]


def cancel(*ids: str, journal: Path | None = None) -> str:
    """Cancels these jobs, and those that a journal is waiting for. It gives a line on each."""
    return _azure("cancel", *([] if journal is None else [f"--journal={os.path.abspath(journal)}"]), "--", *ids)


def _azure(*words: str) -> str:
    ended = subprocess.run([program(), "azure", *words], capture_output=True, encoding="utf-8", check=False)
    if ended.returncode != 0:
        raise (InputError if ended.returncode == BAD_INPUT else BackendError)(in_python(ended.stderr.strip().removeprefix("error: ")))
    return ended.stdout
