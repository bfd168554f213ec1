"""A Qiskit circuit as OpenQASM 3 that means the same. Qiskit's own exporter drops the global phase, which is a phase oracle's sign."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from qiskit import QuantumCircuit, transpile
from qiskit.circuit import ControlledGate, Gate
from qiskit.circuit.library import UGate, XGate, ZGate, get_standard_gate_name_mapping

from .._errors import InputError

# Every tool gives these the same matrix, phase included. Any other gate is spelled out by its definition.
NAMES = "x y z h s sdg t tdg sx p rx ry rz cx cy cz ch cp crx cry crz swap ccx cswap reset".split()
PLAIN = {gate.base_class: name for name, gate in get_standard_gate_name_mapping().items() if name in NAMES}


def qasm_of(circuit: QuantumCircuit) -> str:
    if circuit.parameters:
        raise InputError(f"the circuit's parameters need values: {', '.join(each.name for each in circuit.parameters)}")
    qubit_lines, qubits = declared("qubit", circuit.qubits, circuit.qregs, "q")
    bit_lines, bits = declared("bit", circuit.clbits, circuit.cregs, "c")
    return "\n".join(["OPENQASM 3.0;", 'include "stdgates.inc";', *qubit_lines, *bit_lines, *lines_of(circuit, qubits, bits), ""])


def declared(kind: str, wires: Sequence[Any], registers: Sequence[Any], fallback: str) -> tuple[list[str], list[str]]:
    """The declarations, and each wire's name. Registers keep their names if they hold the wires in order, so that no number changes."""
    sizes = [(register.name, len(register)) for register in registers]
    is_in_order = [wire for register in registers for wire in register] == list(wires)
    if not is_in_order or not all(re.fullmatch(r"[A-Za-z_]\w*", name) for name, _ in sizes):
        sizes = [(fallback, len(wires))]
    return [f"{kind}[{size}] {name};" for name, size in sizes if size], [
        f"{name}[{index}]" for name, size in sizes for index in range(size)
    ]


def lines_of(circuit: QuantumCircuit, qubits: list[str], bits: list[str]) -> Iterator[str]:
    if circuit.global_phase != 0:
        yield f"gphase({float(circuit.global_phase)!r});"
    for step in circuit.data:
        own_qubits = [qubits[circuit.find_bit(qubit).index] for qubit in step.qubits]
        own_bits = [bits[circuit.find_bit(bit).index] for bit in step.clbits]
        if step.name == "measure":
            yield f"{own_bits[0]} = measure {own_qubits[0]};"
        elif (call := call_of(step.operation)) is not None:
            yield f"{call} {', '.join(own_qubits)};"
        elif step.name not in ("barrier", "delay"):
            yield from lines_of(definition_of(step.operation), own_qubits, own_bits)


def call_of(operation: Any) -> str | None:
    """An X or a Z keeps its controls, since the tool builds that from few gates."""
    if isinstance(operation, ControlledGate):
        controls, base = operation.num_ctrl_qubits, operation.base_gate
        if base.base_class in (XGate, ZGate) and operation.num_qubits == controls + 1:
            return "".join("ctrl @ " if operation.ctrl_state >> place & 1 else "negctrl @ " for place in range(controls)) + str(base.name)
        if operation.ctrl_state != 2**controls - 1:
            return None
    if (name := PLAIN.get(getattr(operation, "base_class", None))) is None:
        return None
    return f"{name}({float(operation.params[0])!r})" if operation.params else str(name)


def definition_of(operation: Any) -> QuantumCircuit:
    if getattr(operation, "base_class", None) is UGate:
        # OpenQASM 3 gives its U another phase than Qiskit does.
        theta, phi, lam = operation.params
        spelled = QuantumCircuit(1)
        spelled.p(lam, 0)
        spelled.ry(theta, 0)
        spelled.p(phi, 0)
        return spelled
    definition = getattr(operation, "definition", None)
    if definition is not None and definition.num_qubits == operation.num_qubits:
        return definition
    try:
        alone = QuantumCircuit(operation.num_qubits)
        alone.append(operation, alone.qubits)
        return transpile(alone, basis_gates=["u", "cx"], optimization_level=0, qubits_initially_zero=False)
    except Exception as failure:
        kind = "gate" if isinstance(operation, Gate) else "instruction"
        raise InputError(f"the circuit's {kind} '{operation.name}' cannot be written as a fixed sequence of gates") from failure
