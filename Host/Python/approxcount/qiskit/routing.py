"""Fits a circuit to a device, and says what chance it has of running there without a fault."""

import math
from collections.abc import Iterator

from qiskit import QuantumCircuit, qasm2, transpile
from qiskit.circuit import CircuitInstruction
from qiskit.transpiler import Target

# Routing is a random search, so it is tried several times.
ROUTINGS = 16


def exposed_steps(circuit: QuantumCircuit) -> Iterator[tuple[CircuitInstruction, tuple[int, ...]]]:
    """The steps that can have a fault, with their qubits. A qubit that waits in |0⟩ for its first gate does not decay."""
    started: set[int] = set()
    for step in circuit.data:
        if step.name == "barrier":
            continue
        qubits = tuple(circuit.find_bit(qubit).index for qubit in step.qubits)
        if step.name != "delay":
            started.update(qubits)
        if qubits[0] in started:
            yield step, qubits


def lifetimes(qubit: int, target: Target) -> tuple[float, float]:
    """T1 and T2. A T2 over 2·T1 is an error of measurement."""
    properties = target.qubit_properties[qubit]
    return properties.t1, min(properties.t2, 2 * properties.t1)


def survival(qubit: int, seconds: float, target: Target) -> float:
    """The chance that a qubit's relaxation in this time, once twirled, is no fault."""
    t1, t2 = lifetimes(qubit, target)
    return (1 + math.exp(-seconds / t1) + 2 * math.exp(-seconds / t2)) / 4


def fidelity(circuit: QuantumCircuit, target: Target) -> float:
    """The chance that a scheduled circuit has no fault, where twirling has made each error a random Pauli gate."""
    chance = 1.0
    for step, qubits in exposed_steps(circuit):
        if step.name == "delay":
            chance *= survival(qubits[0], step.params[0] * target.dt, target)
            continue
        published = target[step.name][qubits]
        error = published.error or 0
        if step.name == "measure":
            chance *= 1 - error
            continue
        # A gate's published error is its average infidelity, which is under the chance of a fault.
        # Its qubits relax while it runs, so it is never better than that allows, whatever is published.
        by_error = max(0, 1 - error * (1 + 0.5 ** len(qubits)))
        by_relaxation = math.prod(survival(qubit, published.duration or 0, target) for qubit in qubits)
        chance *= min(by_error, by_relaxation)
    return chance


def route(qasm: str, target: Target) -> tuple[QuantumCircuit, float]:
    """The circuit on the device's own qubits and gates, with its idle times as delays, and its fidelity."""
    source = qasm2.loads(qasm)
    tries = [transpile(source, target=target, scheduling_method="alap", seed_transpiler=seed) for seed in range(ROUTINGS)]
    routed = [without_idle_ends(circuit) for circuit in tries]
    return max(((circuit, fidelity(circuit, target)) for circuit in routed), key=lambda pair: pair[1])


def without_idle_ends(circuit: QuantumCircuit) -> QuantumCircuit:
    """Drops the delays of qubits that have no gate left, so that a simulator need not hold the unused ones."""
    last = {qubit: place for place, step in enumerate(circuit.data) if step.name not in ("delay", "barrier") for qubit in step.qubits}
    trimmed = circuit.copy_empty_like()
    for place, step in enumerate(circuit.data):
        if step.name != "delay" or place < last.get(step.qubits[0], -1):
            trimmed.append(step)
    return trimmed
