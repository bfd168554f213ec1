"""Holds the Qiskit runner's fidelity to Aer's own noise model, and to the channels that the runner simulates."""

import math

from qiskit import QuantumCircuit, qasm2
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import PTM, process_fidelity
from qiskit.transpiler import QubitProperties, Target
from qiskit_aer.noise import NoiseModel

from approxcount.qiskit import aer, routing

# Of a product of a few hundred rounded numbers.
TOLERANCE = 1e-6


def chain(layers: int) -> str:
    """CNOT gates around a ring of five qubits, which must be routed, and which leave most qubits idle most of the time."""
    circuit = QuantumCircuit(5, 5)
    for step in range(5 * layers):
        circuit.ry(0.3 + step, step % 5)
        circuit.cx(step % 5, (step + 1) % 5)
    circuit.measure(range(5), range(5))
    return str(qasm2.dumps(circuit))


def in_aers_model(circuit: QuantumCircuit, target: Target) -> tuple[float, float, float]:
    """The fidelities of the gates, of the idle times and of the readout, in the model that Aer itself makes of the device."""

    class Device(GenericBackendV2):
        target = property(lambda _: target)

    model = NoiseModel.from_backend(Device(2))
    gates = idle = readout = 1.0
    started: set[int] = set()

    # Aer has no public way to read a model's channels.
    for step in model._pass_manager().run(circuit).data:
        qubits = tuple(circuit.find_bit(qubit).index for qubit in step.qubits)
        if step.name == "quantum_channel":
            idle *= process_fidelity(step.operation._quantum_error.to_quantumchannel()) if qubits[0] in started else 1
        elif step.name == "measure":
            readout *= model._local_readout_errors[qubits].probabilities.diagonal().min()
        elif step.name != "delay":
            started.update(qubits)
            error = model._local_quantum_errors.get(step.name, {}).get(qubits)
            gates *= 1 if error is None else process_fidelity(error.to_quantumchannel())
    return gates, idle, readout


def as_simulated(circuit: QuantumCircuit, target: Target) -> float:
    """The chance that no channel which the runner adds has a fault. Only of a Pauli channel is the fidelity such a chance."""
    chance = 1.0
    for step in aer.twirled_noise(target)(circuit).data:
        if step.name == "quantum_channel":
            channel = step.operation._quantum_error.to_quantumchannel()
            transfer = abs(PTM(channel).data)
            assert transfer.sum() - transfer.trace() < TOLERANCE, f"not a Pauli channel: {transfer}"
            chance *= process_fidelity(channel)
    return chance


def check(target: Target, layers: int) -> None:
    circuit, reported = routing.route(chain(layers), target)
    gates, idle, readout = in_aers_model(circuit, target)

    assert max(gates, idle, readout) < 0.999, f"a kind of noise is too small to be tested: {gates}, {idle}, {readout}"
    for expected in (gates * idle * readout, as_simulated(circuit, target) * readout):
        assert math.isclose(reported, expected, rel_tol=TOLERANCE), f"the runner reports {reported} for {expected}"


def test_fidelity_is_that_of_aers_channels():
    check(aer.made_up(), layers=1)
    check(aer.made_up(), layers=8)

    # Relaxation outweighs every published error here, and T2 is past its bound.
    short_lived = aer.made_up()
    short_lived.qubit_properties = [QubitProperties(t1=20e-6, t2=50e-6, frequency=5e9) for _ in range(short_lived.num_qubits)]
    check(short_lived, layers=2)
