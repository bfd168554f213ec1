"""A runner for `approxcount --backend external` that uses Qiskit. docs/hardware.md has the protocol.

    --run "python examples/qiskit_runner.py"                       Aer, on a made-up device of 12 qubits in a grid
    --run "python examples/qiskit_runner.py --calibration FILE"    Aer, with the noise of an IBM device's properties in JSON
    --run "python examples/qiskit_runner.py --ibm ibm_boston"      that device, with the account that qiskit-ibm-runtime has saved

The first two have been run. The third has not: it follows IBM's documentation.
"""

import argparse
import json
import math
import sys
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from qiskit import QuantumCircuit, qasm2, transpile
from qiskit.circuit import CircuitInstruction
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Chi, pauli_basis
from qiskit.transpiler import CouplingMap, InstructionProperties, QubitProperties, Target

# Routing is a random search, so it is tried several times.
ROUTINGS = 16

# Takes each job's id, circuit and shots, and gives its counts as Qiskit spells them.
Run = Callable[[list[tuple[str, QuantumCircuit, int]]], list[dict[str, int]]]


def exposed_steps(circuit: QuantumCircuit) -> Iterator[tuple[CircuitInstruction, tuple[int, ...]]]:
    """The steps that can have a fault, with their qubits. A qubit that waits in |0⟩ for its first gate does not decay."""
    started: set[int] = set()
    for step in circuit.data:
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
    last = {qubit: place for place, step in enumerate(circuit.data) if step.name != "delay" for qubit in step.qubits}
    trimmed = circuit.copy_empty_like()
    for place, step in enumerate(circuit.data):
        if step.name != "delay" or place < last.get(step.qubits[0], -1):
            trimmed.append(step)
    return trimmed


def calibrated(path: Path) -> tuple[str, Target]:
    """The device that a file of IBM's backend properties describes, without its broken gates."""
    properties = json.loads(path.read_text(encoding="utf-8"))
    qubits = [{entry["name"]: entry["value"] for entry in qubit} for qubit in properties["qubits"]]
    decays = [QubitProperties(t1=qubit.get("T1", 1) * 1e-6, t2=qubit.get("T2", 1) * 1e-6) for qubit in qubits]
    table: dict[str, dict[tuple[int, ...], Any]] = {"measure": {}, "delay": {}}
    for index, qubit in enumerate(qubits):
        table["measure"][index,] = InstructionProperties(qubit["readout_length"] * 1e-9, qubit["readout_error"])
        table["delay"][index,] = None
    for gate in properties["gates"]:
        values = {entry["name"]: entry["value"] for entry in gate["parameters"]}
        if gate["gate"] in ("rz", "sx", "x", "cz", "ecr", "cx") and values["gate_error"] < 0.5:
            entry = InstructionProperties(values["gate_length"] * 1e-9, values["gate_error"])
            table.setdefault(gate["gate"], {})[tuple(gate["qubits"])] = entry
    target = Target(num_qubits=len(qubits), dt=1e-9, qubit_properties=decays)
    for name, entries in table.items():
        target.add_instruction(get_standard_gate_name_mapping()[name], entries)
    return properties["backend_name"], target


def made_up() -> Target:
    """A device of 12 qubits in a grid, with random errors."""
    return GenericBackendV2(12, coupling_map=CouplingMap.from_grid(3, 4), seed=1).target


def twirled_noise(target: Target) -> Callable[[QuantumCircuit], QuantumCircuit]:
    """Adds Aer's errors of gates and idle qubits to a circuit, each twirled. Untwirled relaxation is partly a steady error."""
    from qiskit_aer.noise import pauli_error, thermal_relaxation_error
    from qiskit_aer.noise.device import basic_device_gate_errors

    of_gates = {(name, tuple(qubits)): error for name, qubits, error in basic_device_gate_errors(target=target)}

    @cache
    def channel(name: str, qubits: tuple[int, ...], idle: float) -> Any:
        error = thermal_relaxation_error(*lifetimes(qubits[0], target), idle) if name == "delay" else of_gates.get((name, qubits))
        if error is None:
            return None
        chances = Chi(error.to_quantumchannel()).data.diagonal().real.clip(min=0)
        return pauli_error(list(zip(pauli_basis(len(qubits)), chances / chances.sum(), strict=True)))

    def add_to(circuit: QuantumCircuit) -> QuantumCircuit:
        noisy = circuit.copy_empty_like()
        for step, qubits in exposed_steps(circuit):
            noisy.append(step)
            idle = step.params[0] * target.dt if step.name == "delay" else 0
            if (error := channel(step.name, qubits, idle)) is not None:
                noisy.append(error, qubits)
        return noisy

    return add_to


def on_aer(target: Target, seed: int | None) -> Run:
    """Simulates the device with twirling: its errors in gates and readout, and the decay of its idle qubits."""
    from qiskit_aer import AerSimulator
    from qiskit_aer.noise import NoiseModel
    from qiskit_aer.noise.device import basic_device_readout_errors

    readout = NoiseModel()
    for qubits, error in basic_device_readout_errors(target=target):
        readout.add_readout_error(error, qubits)
    simulator = AerSimulator(noise_model=readout)
    with_noise = twirled_noise(target)
    seeds = iter(range(seed << 32, (seed + 1) << 32, 1 << 20)) if seed is not None else None

    def run(jobs: list[tuple[str, QuantumCircuit, int]]) -> list[dict[str, int]]:
        started = [simulator.run(with_noise(circuit), shots=shots, seed_simulator=seeds and next(seeds)) for _, circuit, shots in jobs]
        return [job.result().get_counts() for job in started]

    return run


def on_ibm(name: str) -> tuple[Target, Run]:
    """Runs with twirling, which turns steady errors into random faults. A job's id is its tag, so it is never paid for twice."""
    from qiskit_ibm_runtime import QiskitRuntimeService, SamplerV2

    service = QiskitRuntimeService()
    backend = service.backend(name)

    def start(tag: str, circuit: QuantumCircuit, shots: int) -> Any:
        earlier = [job for job in service.jobs(job_tags=[tag]) if job.status() not in ("ERROR", "CANCELLED")]
        options = {"twirling": {"enable_gates": True, "enable_measure": True}, "environment": {"job_tags": [tag]}}
        return earlier[0] if earlier else SamplerV2(backend, options).run([circuit], shots=shots)

    def run(jobs: list[tuple[str, QuantumCircuit, int]]) -> list[dict[str, int]]:
        started = [start(*job) for job in jobs]
        return [job.result()[0].data.c.get_counts() for job in started]

    return backend.target, run


def serve(name: str, target: Target, run: Run) -> None:
    """Answers each line of standard input with one line."""
    routed = cache(lambda qasm: route(qasm, target))
    print(json.dumps({"name": name, "qubits": target.num_qubits, "format": "qasm2", "mostShots": 100_000}), flush=True)
    for line in sys.stdin:
        try:
            request = json.loads(line)
            circuits = request["circuits"]
            results: list[dict[str, Any]] = [{"fidelity": routed(each["qasm"])[1]} for each in circuits]
            if request["ask"] == "run":
                jobs = [(each["id"], routed(each["qasm"])[0], each["shots"]) for each in circuits]
                for result, counts in zip(results, run(jobs), strict=True):
                    # Qiskit puts bit 0 last.
                    result["counts"] = {bits[::-1]: count for bits, count in counts.items()}
            print(json.dumps({"results": results}), flush=True)
        except Exception as failure:
            print(json.dumps({"error": f"{type(failure).__name__}: {failure}"}), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    device = parser.add_mutually_exclusive_group()
    device.add_argument("--calibration", type=Path, metavar="FILE")
    device.add_argument("--ibm", metavar="NAME")
    parser.add_argument("--seed", type=int, help="makes Aer's shots repeatable")
    options = parser.parse_args()
    if options.ibm:
        serve(options.ibm, *on_ibm(options.ibm))
    elif options.calibration:
        name, target = calibrated(options.calibration)
        serve(f"aer with the noise of {name}", target, on_aer(target, options.seed))
    else:
        target = made_up()
        serve("aer with made-up noise", target, on_aer(target, options.seed))


if __name__ == "__main__":
    main()
