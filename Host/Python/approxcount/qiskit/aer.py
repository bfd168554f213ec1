"""Devices to rehearse on: Aer, with a calibration's errors twirled."""

import json
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from qiskit import QuantumCircuit
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Chi, pauli_basis
from qiskit.transpiler import CouplingMap, InstructionProperties, QubitProperties, Target

from .device import Run
from .routing import exposed_steps, lifetimes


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
