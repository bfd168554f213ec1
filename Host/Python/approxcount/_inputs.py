"""A problem becomes a file for the tool: a path, or text that is sent in its place."""

import base64
import csv
import io
import os
import sys
from collections.abc import Iterable, Mapping
from decimal import Decimal
from numbers import Integral, Rational, Real
from typing import Any

from ._errors import InputError

TEXT_NAMES = {"dimacs": "formula.cnf", "qasm": "circuit.qasm", "qsharp": "program.qs"}


def file_of(command: str, problem: object, options: dict[str, Any]) -> dict[str, str] | None:
    """Takes the keywords that hold the problem out of `options`, and adds those that say how to read it."""
    weights = options.pop("weights", None)
    if isinstance(weights, str):
        add(options, "weight", weights)
        weights = None
    files = [text_file(name, options.pop(keyword)) for keyword, name in TEXT_NAMES.items() if is_source(options.get(keyword), keyword)]

    if isinstance(problem, (str, os.PathLike)):
        path = os.fsdecode(problem)
        files.append({"name": "./-" if path == "-" else path})
    elif "qiskit" in sys.modules and isinstance(problem, sys.modules["qiskit"].QuantumCircuit):
        from .qiskit.circuits import qasm_of

        files.append(text_file(TEXT_NAMES["qasm"], qasm_of(problem)))
    elif problem is not None:
        files.append(table_file(command, problem, weights, options))
        weights = None

    if weights is not None:
        raise InputError("`weights` is a sequence, so the values must be one too. For a file, give the name of its column")
    if len(files) > 1:
        raise InputError("give one problem: a file, a circuit, values, `dimacs`, `qasm` or `qsharp`")
    return files[0] if files else None


def add(options: dict[str, Any], keyword: str, value: object) -> None:
    if options.get(keyword) is not None:
        raise InputError(f"`{keyword}` does not go with this problem, which settles it")
    options[keyword] = value


def is_source(value: object, keyword: str) -> bool:
    return isinstance(value, str) and not (keyword == "qsharp" and os.path.isdir(value))


def text_file(name: str, text: str) -> dict[str, str]:
    return {"name": name, "content": base64.b64encode(text.encode()).decode()}


def table_file(command: str, problem: Any, weights: Any, options: dict[str, Any]) -> dict[str, str]:
    """Columns by their names, as in a dict or a data frame; or one sequence, whose column is called `value`."""
    is_named = isinstance(problem, Mapping) or hasattr(problem, "columns")
    names = list(getattr(problem, "columns", problem)) if is_named else ["value"]
    sources = [problem[name] for name in names] if is_named else [problem]
    is_of_items = command in ("count", "analyse") or options.get("items") is not None
    if not is_named and not is_of_items and options.get("value") is None:
        options["value"] = "value"
    if weights is not None:
        names.append("weight")
        sources.append(weights)
        add(options, "weight", f"[#{len(names)}]")

    indexes = [source.index for source in sources if hasattr(getattr(source, "index", None), "equals")]
    if not all(index.equals(indexes[0]) for index in indexes):
        raise InputError("the columns have different indexes, so their rows cannot be paired: align them first")
    columns = [cells_of(name, source) for name, source in zip(names, sources, strict=True)]
    lengths = {len(column) for column in columns}
    if len(lengths) != 1 or lengths == {0}:
        raise InputError(f"the columns must have one length, and at least one row, but their lengths are {sorted(lengths)}")

    # The tool guesses at a file's heading, totals and decimal mark. Here they are known.
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows([[one_line(name) for name in names], *zip(*columns, strict=True)])
    add(options, "rows", f"2-{len(columns[0]) + 1}")
    if not is_of_items:
        add(options, "decimal", "point")
    return text_file("values.csv", text.getvalue())


def cells_of(name: object, source: object) -> list[str]:
    if not isinstance(source, Iterable) or isinstance(source, (str, bytes, Mapping, set, frozenset)) or getattr(source, "ndim", 1) != 1:
        raise InputError(f"the column {name!r} must be an ordered sequence of one dimension, and is a {type(source).__name__}")
    return [cell_of(each) for each in source]


def cell_of(value: Any) -> str:
    if isinstance(value, Integral) or getattr(value, "dtype", None) == "bool":
        return str(int(value))
    if isinstance(value, Rational):
        return repr(float(value))
    if isinstance(value, (Real, Decimal, str)):
        return one_line(value)

    # No other object may pass for a number, as the text of a list or of a date might.
    return "NA" if value is None or str(value) == "<NA>" else f"a {type(value).__name__}"


def one_line(value: object) -> str:
    return " ".join(str(value).splitlines())
