"""The simulators of Qiskit and Aer, which cost nothing, and of which we can tell whether they have noise.

One that is given a seed uses it anew for every job, so two jobs of one circuit would give the same shots. Every guarantee needs
independent shots, so here each job gets a seed of its own, drawn from that one.
"""

import random
from dataclasses import dataclass
from typing import Any

from qiskit import QuantumCircuit
from qiskit.primitives import BackendSamplerV2, StatevectorSampler
from qiskit.providers.basic_provider import BasicSimulator
from qiskit.providers.fake_provider import GenericBackendV2

from .device import Run

# Aer's other methods may approximate.
EXACT_METHODS = (None, "automatic", "statevector", "density_matrix")


@dataclass(frozen=True)
class Simulator:
    backend: Any
    run: Run
    is_noiseless: bool


def simulator_of(sampler: Any) -> Simulator | None:
    """A subclass may do anything, so only the very classes are known."""
    if type(sampler) is StatevectorSampler:
        return of_statevector(sampler.seed)
    if type(sampler) is BackendSamplerV2:
        return of_backend(sampler.backend, sampler.options.seed_simulator, sampler.options.run_options or {})
    if is_of_aer(sampler, "SamplerV2"):
        return of_backend(sampler._backend, sampler.seed, sampler.options.run_options)
    return of_backend(sampler, None, {})


def is_of_aer(thing: object, name: str) -> bool:
    return type(thing).__module__.startswith("qiskit_aer.") and type(thing).__name__ == name


def of_statevector(seed: Any) -> Simulator:
    from numpy.random import default_rng

    sampler = StatevectorSampler(seed=default_rng(seed))

    def run(jobs: list[tuple[str, QuantumCircuit, int]]) -> list[dict[str, int]]:
        return [result.data.c.get_counts() for result in sampler.run([(circuit, None, shots) for _, circuit, shots in jobs]).result()]

    return Simulator(None, run, is_noiseless=True)


def of_backend(backend: Any, seed: int | None, run_options: dict[str, Any]) -> Simulator | None:
    is_aer = is_of_aer(backend, "AerSimulator")
    is_fake = type(backend) is GenericBackendV2 or type(backend).__module__.startswith("qiskit_ibm_runtime.fake_provider.")
    if not (is_aer or is_fake or type(backend) is BasicSimulator):
        return None
    options = {**dict(backend.options), **run_options}
    seeds = random.Random(options.get("seed_simulator") if seed is None else seed)

    def run(jobs: list[tuple[str, QuantumCircuit, int]]) -> list[dict[str, int]]:
        def counts_of(circuit: QuantumCircuit, shots: int) -> dict[str, int]:
            # Aer may count up from its seed, one for each shot, so the seeds must lie far apart.
            own = {"shots": shots, "seed_simulator": seeds.getrandbits(62 if is_aer else 31)}
            return dict(backend.run(circuit, **{**run_options, **own}).result().get_counts())

        return [counts_of(circuit, shots) for _, circuit, shots in jobs]

    noise = options.get("noise_model")
    is_exact = (
        options.get("method") in EXACT_METHODS and options.get("precision") != "single" and options.get("initial_statevector") is None
    )
    return Simulator(backend, run, is_noiseless=not is_fake and is_exact and (noise is None or noise.is_ideal()))
