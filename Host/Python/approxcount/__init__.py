"""Quantum approximate counting and amplitude estimation by Grover iterations alone, after Aaronson and Rall.

Each function runs the command of its name in the `approxcount` tool, and each keyword is one of that command's options. The first
argument is the problem: a file's path, a Qiskit circuit, a sequence of values, or a data frame.

>>> count(items=16, marked=[3, 10, 11], method="sequential", exact=True, seed=1).estimate
3
"""

from typing import Unpack

from ._commands import run as _run
from ._errors import ApproxCountError, ApproxCountWarning, BackendError, InputError
from ._options import Options
from ._results import Comparison, Estimate, Interval, Quantile, Record, Result, Round, Trials

__all__ = [
    "ApproxCountError",
    "ApproxCountWarning",
    "BackendError",
    "Comparison",
    "Estimate",
    "InputError",
    "Interval",
    "Options",
    "Quantile",
    "Record",
    "Result",
    "Round",
    "Trials",
    "amplitude",
    "analyse",
    "compare",
    "count",
    "export",
    "mean",
    "quantile",
    "resources",
    "show",
]


def count(problem: object = None, /, **options: Unpack[Options]) -> Estimate:
    """Estimates how many items are marked: those of a list, the models of a formula, or the inputs that an oracle accepts."""
    return _run("count", Estimate, problem, options)


def amplitude(problem: object = None, /, **options: Unpack[Options]) -> Estimate:
    """Estimates the amplitude of the states, named by `flag`, that a circuit prepares. `probability=True` estimates its square."""
    return _run("amplitude", Estimate, problem, options)


def mean(problem: object = None, /, **options: Unpack[Options]) -> Estimate:
    """Estimates an expected value: of some values with their `weights`, of a `value` of `variables`, or of a circuit's register."""
    return _run("mean", Estimate, problem, options)


def quantile(problem: object = None, /, **options: Unpack[Options]) -> Quantile:
    """Finds the quantile at a `level`, and the mean beyond it. It takes the problems that `mean` does."""
    return _run("quantile", Quantile, problem, options)


def compare(**options: Unpack[Options]) -> Comparison:
    """Runs methods many times on the ideal coin, and gives their queries and failures."""
    return _run("compare", Comparison, None, options)


def analyse(counts: object, /, **options: Unpack[Options]) -> Interval:
    """Gives an interval from counts that were taken anywhere: a table with the columns k or r, shots and good."""
    return _run("analyse", Interval, counts, options)


def resources(problem: object = None, /, **options: Unpack[Options]) -> Result:
    """Says what a run would cost in qubits, gates and shots, on today's devices and on a fault-tolerant one."""
    return _run("resources", Result, problem, options)


def show(problem: object = None, /, **options: Unpack[Options]) -> Result:
    """Gives a small problem's circuit, and its state after each Grover iteration up to `r`."""
    return _run("show", Result, problem, options)


def export(problem: object = None, /, **options: Unpack[Options]) -> str:
    """Gives the circuit of the round `r` as text, or writes a `project` or a `schedule` into a folder."""
    return _run("export", Result, problem, options).text
