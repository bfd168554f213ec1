"""The way of every command: keywords, a request, the tool's reply, and a result."""

import contextlib
import json
import sys
import warnings
from collections.abc import Mapping
from typing import Any, TypeVar

from . import _tool
from ._errors import ApproxCountWarning
from ._inputs import file_of
from ._options import in_python, pairs_of
from ._results import Result

R = TypeVar("R", bound=Result)

# From `warn` below to the line of the user's that called a command.
USERS_FRAME = 3


def run(command: str, kind: type[R], problem: object, keywords: Mapping[str, object]) -> R:
    options: dict[str, Any] = dict(keywords)
    is_in_notebook = "ipykernel" in sys.modules
    shows_progress = options.pop("progress", is_in_notebook or (sys.stderr is not None and sys.stderr.isatty()))

    # The report of a comparison at one ε makes runs at four more, so it is drawn only when asked for.
    is_report_cheap = command != "compare" or isinstance(options.get("epsilon"), (list, tuple))
    report = options.get("report")
    wants_report = options.pop("report") if isinstance(report, bool) else is_in_notebook and is_report_cheap

    file = file_of(command, problem, options)
    with contextlib.ExitStack() as stack:
        answer = None
        if (sampler := options.pop("sampler", None)) is not None:
            from .qiskit.samplers import connected

            answer = stack.enter_context(connected(sampler, options))
        request = {"command": command, "file": file, "options": pairs_of(options), "hasDevice": bool(answer), "wantsReport": wants_report}
        reply = _tool.ask(request, answer, shows_progress)

        remarks = [note.removeprefix("warning: ") for note in reply.notes if note.startswith("warning: ")]
        if reply.result is None:
            assert reply.failure is not None
            for note in reply.notes:
                reply.failure.add_note(note)
            raise reply.failure

    # A run's result is not lost because it is incomplete, or because its report could not be drawn.
    if reply.result["error"] is not None:
        remarks.append(in_python(reply.result["error"]))
    if reply.failure is not None and report:
        remarks.append(f"there is no report: {reply.failure}")
    for remark in remarks:
        warnings.warn(remark, ApproxCountWarning, stacklevel=USERS_FRAME)
    return kind(json.loads(reply.result["json"] or "{}"), reply.result["text"], reply.notes, reply.report)
