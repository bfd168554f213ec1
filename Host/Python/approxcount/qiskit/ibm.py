"""An IBM device, through qiskit-ibm-runtime 0.50 or later. This has been run against that client with a fake backend, never on a device."""

from typing import Any

from qiskit import QuantumCircuit
from qiskit.transpiler import PassManager, Target
from qiskit.transpiler.passes import ALAPScheduleAnalysis, ASAPScheduleAnalysis, PadDelay

from .device import Run
from .routing import fidelity, route, without_idle_ends

# Twirling turns steady errors into random faults only if every shot has random Pauli gates of its own. Idle qubits are twirled too.
TWIRLING = {"enable_gates": True, "enable_measure": True, "strategy": "active-accum", "shots_per_randomization": 1}


def route_for_ibm(qasm: str, target: Target) -> tuple[QuantumCircuit, float]:
    """The circuit to send, and the fidelity of the one that the client makes of it."""
    scheduled, _ = route(qasm, target)

    # Twirling sets the gates in layers anew, so delays that were worked out before it would only add to the waiting.
    circuit = scheduled.copy_empty_like()
    for step in scheduled.data:
        if step.name != "delay":
            circuit.append(step)
    return circuit, fidelity_unscheduled(twirled(circuit), target)


def twirled(circuit: QuantumCircuit) -> QuantumCircuit:
    """The gates that the client's sampler sends for a circuit. A shot's Pauli gates only set the angles of rz gates, which are exact."""
    from samplomatic import build
    from samplomatic.transpiler import generate_boxing_pass_manager

    boxing = generate_boxing_pass_manager(
        enable_gates=True, enable_measures=True, twirling_strategy="active_accum", inject_noise_site="after"
    )
    template, _ = build(boxing.run(circuit))
    return template


def fidelity_unscheduled(circuit: QuantumCircuit, target: Target) -> float:
    """The lower of its fidelities if the device runs each gate as early as it can, and as late."""
    schedulers = [
        PassManager([analysis(target=target), PadDelay(target=target)]) for analysis in (ASAPScheduleAnalysis, ALAPScheduleAnalysis)
    ]
    return min(fidelity(without_idle_ends(scheduler.run(circuit)), target) for scheduler in schedulers)


def on_ibm(backend: Any) -> Run:
    """Runs with twirling. A job's id is its tag, so it is never paid for twice."""
    from qiskit_ibm_runtime import executor_sampler

    # The class has had both names.
    sampler = getattr(executor_sampler, "Sampler", None) or executor_sampler.SamplerV2

    def start(tag: str, circuit: QuantumCircuit, shots: int) -> Any:
        earlier = [job for job in backend.service.jobs(job_tags=[tag]) if job.status() not in ("ERROR", "CANCELLED")]
        options = {"twirling": TWIRLING, "environment": {"job_tags": [tag]}}
        return earlier[0] if earlier else sampler(backend, options).run([circuit], shots=shots)

    def run(jobs: list[tuple[str, QuantumCircuit, int]]) -> list[dict[str, int]]:
        started = [start(*job) for job in jobs]
        return [job.result()[0].data.c.get_counts() for job in started]

    return run
