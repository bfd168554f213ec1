"""An IBM device, through qiskit-ibm-runtime. This has never been run on one: it follows IBM's documentation."""

from typing import Any

from qiskit import QuantumCircuit

from .device import Run


def on_ibm(backend: Any) -> Run:
    """Runs with twirling, which turns steady errors into random faults. A job's id is its tag, so it is never paid for twice."""
    from qiskit_ibm_runtime import SamplerV2

    def start(tag: str, circuit: QuantumCircuit, shots: int) -> Any:
        earlier = [job for job in backend.service.jobs(job_tags=[tag]) if job.status() not in ("ERROR", "CANCELLED")]
        options = {"twirling": {"enable_gates": True, "enable_measure": True}, "environment": {"job_tags": [tag]}}
        return earlier[0] if earlier else SamplerV2(backend, options).run([circuit], shots=shots)

    def run(jobs: list[tuple[str, QuantumCircuit, int]]) -> list[dict[str, int]]:
        started = [start(*job) for job in jobs]
        return [job.result()[0].data.c.get_counts() for job in started]

    return run
