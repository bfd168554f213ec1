"""The runner's side of the runner's protocol, which the manual's page on hardware describes."""

import json
from collections.abc import Callable
from functools import cache
from typing import Any

from qiskit import QuantumCircuit

MOST_SHOTS = 100_000

# Takes OpenQASM 2, and gives the circuit as it will run, with its fidelity if that is known.
Prepare = Callable[[str], tuple[QuantumCircuit, float | None]]

# Takes each job's id, circuit and shots, and gives its counts as Qiskit spells them.
Run = Callable[[list[tuple[str, QuantumCircuit, int]]], list[dict[str, int]]]


class Device:
    """Answers the tool's requests. A journal is resumed only on a device of the same name."""

    def __init__(self, name: str, qubits: int, prepare: Prepare, run: Run) -> None:
        self.greeting = {"name": name, "qubits": qubits, "format": "qasm2", "mostShots": MOST_SHOTS}
        self.prepare = cache(prepare)
        self.run = run
        self.failure: Exception | None = None

    def answer(self, line: str | None) -> str:
        """The reply to a line, or without one the first line."""
        try:
            return json.dumps(self.greeting if line is None else {"results": self.results_for(json.loads(line))})
        except Exception as failure:
            self.failure = failure
            return json.dumps({"error": f"{type(failure).__name__}: {failure}"})

    def results_for(self, request: dict[str, Any]) -> list[dict[str, Any]]:
        circuits = request["circuits"]
        results: list[dict[str, Any]] = [{"fidelity": self.prepare(each["qasm"])[1]} for each in circuits]
        if request["ask"] == "run":
            jobs = [(each["id"], self.prepare(each["qasm"])[0], each["shots"]) for each in circuits]
            for result, counts in zip(results, self.run(jobs), strict=True):
                # Qiskit puts bit 0 last.
                result["counts"] = {bits[::-1]: int(count) for bits, count in counts.items()}
        return results
