"""Any SamplerV2 or backend as a device, in this process and with its owner's account."""

import contextlib
import os
import tempfile
from collections.abc import Iterator
from typing import Any

from qiskit import QuantumCircuit, qasm2, transpile
from qiskit.primitives import BackendSamplerV2
from qiskit.providers import BackendV2

from .._errors import BackendError, InputError
from .._inputs import add
from .._tool import Answer
from .device import Device, Prepare, Run
from .ibm import on_ibm, route_for_ibm
from .routing import route
from .simulators import simulator_of

# For a sampler that does not say. A state of so many takes 16 GiB.
MOST_QUBITS = 30


@contextlib.contextmanager
def connected(sampler: Any, options: dict[str, Any]) -> Iterator[Answer]:
    """Adds the options that send a command's circuits to this sampler, and gives what answers them."""
    if options.get("max_hours") is not None:
        raise InputError("`max_hours` does not go with `sampler`, which runs in your own thread and cannot be stopped from outside")
    simulator = simulator_of(sampler)
    backend = simulator.backend if simulator else backend_of(sampler)
    is_twirled = backend is sampler and type(sampler).__name__ == "IBMBackend"
    is_noiseless = simulator is not None and simulator.is_noiseless
    is_calibrated = is_twirled or options.get("noise") == "calibration"
    if options.get("noise") == "calibration":
        del options["noise"]
    has_rates = options.get("noise") is not None

    # Rates describe a circuit before routing adds gates to it, so then the calibration must vouch for the rest.
    is_routed = backend is not None and backend.target.build_coupling_map() is not None
    needs_calibration = is_calibrated or (has_rates and is_routed and not is_noiseless)
    prepare = by_calibration(backend, is_twirled) if needs_calibration else as_it_is(backend, is_noiseless)
    run = simulator.run if simulator else on_ibm(backend) if is_twirled else by_sampling(sampler)
    name = backend.name if backend is not None else type(sampler).__name__
    device = Device(name, getattr(backend, "num_qubits", None) or MOST_QUBITS, prepare, run)

    add(options, "backend", "external")
    add(options, "run", "sampler")
    if options.get("method") is None:
        options["method"] = "robust" if is_calibrated or has_rates or options.get("assume") else "sequential"
    with tempfile.TemporaryDirectory() as folder:
        if simulator:
            options.setdefault("yes", True)
            options.setdefault("journal", os.path.join(folder, "run.journal"))
        try:
            yield device.answer
        except BackendError as failure:
            raise failure from device.failure


def backend_of(sampler: Any) -> Any:
    """The backend whose gates and qubits a sampler's circuits must use, if it names one."""
    named = getattr(sampler, "backend", None)
    backend = named() if callable(named) else named
    return next((each for each in (sampler, backend) if isinstance(each, BackendV2)), None)


def as_it_is(backend: Any, is_noiseless: bool) -> Prepare:
    def prepare(qasm: str) -> tuple[QuantumCircuit, float | None]:
        circuit = qasm2.loads(qasm)
        # Higher levels would drop rotations that are nearly none, and those add up.
        fitted = circuit if backend is None else transpile(circuit, backend, optimization_level=0 if is_noiseless else 1, seed_transpiler=0)
        return fitted, 1.0 if is_noiseless else None

    return prepare


def by_calibration(backend: Any, is_twirled: bool) -> Prepare:
    target = getattr(backend, "target", None)
    if target is None or not target.qubit_properties or not target.dt:
        raise InputError("the sampler's backend has no calibration, from which to tell the fidelity of a routed circuit")
    return lambda qasm: (route_for_ibm if is_twirled else route)(qasm, target)


def by_sampling(sampler: Any) -> Run:
    if isinstance(sampler, BackendV2):
        sampler = BackendSamplerV2(backend=sampler)
    if not callable(getattr(sampler, "run", None)):
        raise InputError(f"`sampler` must be a SamplerV2 or a backend of Qiskit, and is a {type(sampler).__name__}")

    def run(jobs: list[tuple[str, QuantumCircuit, int]]) -> list[dict[str, int]]:
        # Some samplers refuse a job whose circuits differ in their shots.
        started = [sampler.run([circuit], shots=shots) for _, circuit, shots in jobs]
        return [job.result()[0].data.c.get_counts() for job in started]

    return run
