"""Keywords become the tool's options. The tool checks them, and `approxcount COMMAND --help` describes them."""

import os
import re
from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypeAlias, TypedDict

from ._errors import InputError

Path: TypeAlias = str | os.PathLike[str]
Whole: TypeAlias = int | str
Real: TypeAlias = float | str
Texts: TypeAlias = str | Iterable[str]
Pairs: TypeAlias = Texts | Mapping[Any, object]


class Options(TypedDict, total=False):
    """Each option of the tool, with underscores for its hyphens. None and False leave an option out."""

    # A problem as text, in place of a file. `qsharp` may also be the folder of an edited Q# library.
    dimacs: str
    qasm: str
    qsharp: Path

    # The problem
    between: str | Iterable[float]
    circuit: Literal["table", "arithmetic"]
    column: str
    compile_seconds: Real
    decimal: Literal["point", "comma"]
    expression: str
    flag: Pairs
    input_format: str
    items: Whole
    marked: Whole | Iterable[Whole]
    missing: Texts
    operation: str
    phase: bool
    qubits: Whole
    rows: Texts
    set: Pairs
    sheet: str
    simplify: bool
    skip_missing: bool
    unmarked: Whole
    value: str
    variables: Texts
    weight: str
    weights: str | Iterable[float]
    where: str

    # The ideal coin
    decay: Real
    decay_to: Real
    drift: Real
    true_amplitude: Real
    true_count: Whole
    true_mean: Real

    # The method and its accuracy
    absolute: bool
    allow_drift: Real | Iterable[float]
    assume: Literal["none", "faults", "decay"]
    at_least: Real
    batch: Whole
    constant: Pairs
    delta: Real
    epsilon: Real | Iterable[float]
    exact: bool
    expect: Real
    floor: Real
    level: Real
    max_depth: Whole | Iterable[int]
    method: Texts
    probability: bool
    resolution: Real
    runs: Whole
    seed: int | None
    tail: Literal["upper", "lower"]
    within: Real

    # The circuits
    error_budget: Real
    few_qubits: bool
    max_qubits: Whole
    no_cache: bool
    oracle: Literal["textbook", "cheap"]
    qubit_model: str
    r: Whole

    # What runs them. `sampler` is a Qiskit SamplerV2 or backend.
    backend: str
    debias: bool
    dry_run: bool
    job_option: Pairs
    journal: Path
    max_cost: Real
    max_hours: Real
    max_jobs: Whole
    max_shots: Whole
    no_fast_forward: bool
    noise: Pairs
    run: str
    sampler: object
    target: str
    yes: bool

    # The output. By default a report is drawn only in a notebook, and progress is shown there and on a terminal.
    csv: bool
    format: str
    progress: bool
    project: Path
    report: bool | Path
    schedule: Path
    trace: bool


# These are given once for each of their values, since a value may hold a comma.
REPEATED = {"variables", "variable", "missing", "set", "job_option"}

OPTION = re.compile(r"(?<![\w\"-])--([a-z]+(?:-[a-z]+)*)")


def pairs_of(options: Mapping[str, object]) -> list[list[str]]:
    """Each option's name with its value as text. A switch has no value."""
    pairs = []
    for keyword, value in options.items():
        name = "--variable" if keyword == "variables" else f"--{keyword.replace('_', '-')}"
        if value is True:
            pairs.append([name])
        elif value is not None and value is not False:
            texts = texts_of(keyword, value)
            if keyword == "marked" and len(texts) > 2 and set(texts) <= {"0", "1"}:
                raise InputError("`marked` looks like a 0 or 1 for every item: list the numbers of the marked items instead")
            pairs += [[name, text] for text in texts] if keyword in REPEATED else [[name, ",".join(texts)]]
    return pairs


def texts_of(keyword: str, value: object) -> list[str]:
    if isinstance(value, os.PathLike):
        return [os.fsdecode(value)]
    if isinstance(value, Mapping):
        return [f"{name}={each}" for name, each in value.items()]
    if isinstance(value, bytes):
        raise InputError(f"`{keyword}` takes text, and not bytes")
    if isinstance(value, Iterable) and not isinstance(value, str) and getattr(value, "ndim", 1) > 0:
        return [str(each) for each in value]
    return [str(value)]


def in_python(message: str) -> str:
    """A message of the tool, with each option spelled as its keyword."""

    def keyword(found: re.Match[str]) -> str:
        name = "variables" if found[1] == "variable" else found[1].replace("-", "_")
        return f"`{name}`" if name in Options.__annotations__ or found.start() == 0 else found[0]

    return OPTION.sub(keyword, message).replace("'`", "`").replace("`'", "`")
