"""Circuits and samplers, held to Qiskit's own state vectors. With δ = 1e-9, one miss of ε is a bug."""

import os
from types import SimpleNamespace

import numpy
import pytest
from qiskit import QuantumCircuit, QuantumRegister
from qiskit.circuit import Parameter, Qubit
from qiskit.circuit.library import PermutationGate, QFTGate, RYGate, StatePreparation, UnitaryGate
from qiskit.circuit.random import random_circuit
from qiskit.primitives import BackendSamplerV2, BaseSamplerV2, StatevectorSampler
from qiskit.providers.basic_provider import BasicSimulator
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Statevector, random_clifford, random_unitary
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, depolarizing_error
from qiskit_aer.primitives import SamplerV2

import approxcount
from approxcount import ApproxCountWarning, InputError
from approxcount.qiskit import ProvedAmplitudeEstimation
from approxcount.qiskit.simulators import simulator_of

SHARP = {"probability": True, "absolute": True, "epsilon": 1e-6, "delta": 1e-9, "method": "sequential", "seed": 1}
THREE_OF_16 = {"items": 16, "marked": [3, 10, 11], "exact": True, "delta": 1e-6}


def seeded_simulators():
    backend = BackendSamplerV2(backend=AerSimulator(), options={"seed_simulator": 1})
    return [StatevectorSampler(seed=1), SamplerV2(seed=1), AerSimulator(seed_simulator=1), backend, BasicSimulator(seed_simulator=1)]


def noisy_sampler():
    noise = NoiseModel()
    noise.add_all_qubit_quantum_error(depolarizing_error(0.002, 2), ["cx"])
    return SamplerV2(seed=1, options={"backend_options": {"noise_model": noise}})


class Opaque(BaseSamplerV2):
    """A sampler of which nothing is known."""

    def __init__(self, jobs_before_failure=10**6):
        self.inner, self.left = StatevectorSampler(seed=numpy.random.default_rng(1)), jobs_before_failure

    def run(self, pubs, *, shots=None):
        self.left -= 1
        if self.left < 0:
            raise ConnectionError("the queue is closed")
        return self.inner.run(pubs, shots=shots)


@pytest.mark.parametrize("seed", range(8))
def test_a_random_circuit_has_qiskits_probability(seed):
    random = numpy.random.default_rng(seed)
    own_h = QuantumCircuit(1, name="h")
    own_h.ry(0.3, 0)
    unusual = [
        UnitaryGate(random_unitary(4, seed=seed)),
        random_clifford(3, seed=seed),
        PermutationGate([2, 0, 1]),
        QFTGate(3).control(1, annotated=True),
        RYGate(0.7).control(2, ctrl_state=1, annotated=False),
        own_h.to_gate(),
        StatePreparation([0.6, 0, 0.8j, 0]),
    ]
    circuit = random_circuit(4, 3, max_operands=4, seed=seed)
    circuit.mcx([3, 0, 1], 2, ctrl_state=seed)
    for index in random.permutation(len(unusual)):
        circuit.append(unusual[index], random.permutation(4)[: unusual[index].num_qubits].tolist())

    expected = Statevector(circuit).probabilities([1, 3])[1]
    assert approxcount.amplitude(circuit, flag={1: 1, 3: 0}, **SHARP).estimate == pytest.approx(expected, abs=1e-6)


def test_qubits_keep_their_numbers_and_registers_their_names():
    named = QuantumCircuit(QuantumRegister(1, "coin"), QuantumRegister(2, "payoff"))
    mixed = QuantumCircuit(QuantumRegister(1, "a"), [Qubit()], QuantumRegister(1, "b"))
    for circuit, flag in ((named, "payoff[0]=1"), (mixed, "1=1")):
        circuit.initialize([0.6, 0.8], 1)
        circuit.measure_all()
        assert approxcount.amplitude(circuit, flag=flag, **SHARP).estimate == pytest.approx(0.64, abs=1e-6)


@pytest.mark.filterwarnings("ignore::approxcount.ApproxCountWarning")
@pytest.mark.parametrize(("phase", "count"), [(0, 1), (numpy.pi, 3)])
def test_a_phase_oracle_keeps_its_sign(phase, count):
    oracle = QuantumCircuit(2, global_phase=phase)
    oracle.cz(0, 1)

    assert approxcount.count(oracle, qubits=2, phase=True, method="sequential", exact=True, delta=1e-9, seed=1).estimate == count


def test_a_circuit_that_is_no_fixed_unitary_is_refused():
    unbound, branching = QuantumCircuit(1), QuantumCircuit(1, 1)
    unbound.ry(Parameter("angle"), 0)
    with branching.if_test((0, 1)):
        branching.x(0)

    for circuit, cause in ((unbound, "need values: angle"), (branching, "if_else")):
        with pytest.raises(InputError, match=cause):
            approxcount.amplitude(circuit, flag="0=1")


@pytest.mark.parametrize("sampler", seeded_simulators())
def test_a_simulator_without_noise_keeps_the_guarantee(sampler):
    result = approxcount.count(**THREE_OF_16, sampler=sampler)

    assert (result.estimate, result.claim, result.backend, os.listdir()) == (3, "provedUnderAssumption", "external", [])


@pytest.mark.parametrize("sampler", seeded_simulators())
def test_a_seeded_simulator_repeats_a_run_and_never_a_job(sampler):
    circuit = QuantumCircuit(8, 8)
    circuit.h(range(8))
    circuit.measure(range(8), range(8))
    first, second = simulator_of(sampler).run([("a", circuit, 20), ("b", circuit, 20)])

    assert len(first.keys() & second.keys()) < 10
    assert simulator_of(sampler).run([("a", circuit, 20)]) == [first]


@pytest.mark.filterwarnings("ignore::approxcount.ApproxCountWarning")
@pytest.mark.parametrize("sampler", [noisy_sampler(), GenericBackendV2(8, seed=1), AerSimulator(method="matrix_product_state"), Opaque()])
def test_a_device_of_unknown_noise_claims_nothing(sampler):
    result = approxcount.count(items=4, marked=1, exact=True, sampler=sampler, yes=True)

    assert (result.proved, result.claim) == (False, "none")


def test_known_noise_gives_a_guarantee_under_its_assumption():
    by_rates = approxcount.count(**THREE_OF_16, sampler=noisy_sampler(), noise={"one": 0, "two": 0.002, "readout": 0})
    device = GenericBackendV2(8, seed=1)
    device.set_options(seed_simulator=1)
    by_calibration = approxcount.count(items=4, marked=1, exact=True, delta=1e-6, sampler=device, noise="calibration")

    for result, count in ((by_rates, 3), (by_calibration, 1)):
        assert (result.estimate, result.method, result.claim) == (count, "robust", "provedUnderAssumption")
        assert result.faults.per_iteration > 0


def test_an_unknown_device_needs_consent_and_has_the_journal_and_the_limits():
    untouched = Opaque(jobs_before_failure=0)
    with pytest.raises(InputError, match="nothing was submitted.*`yes`"):
        approxcount.count(**THREE_OF_16, sampler=untouched)
    assert untouched.left == 0

    with pytest.raises(approxcount.BackendError, match="the queue is closed") as failure:
        approxcount.count(**THREE_OF_16, sampler=Opaque(jobs_before_failure=1), yes=True, journal="run.journal")
    assert isinstance(failure.value.__cause__, ConnectionError)

    with pytest.warns(ApproxCountWarning, match="jobs"):
        stopped = approxcount.count(**THREE_OF_16, sampler=Opaque(), yes=True, journal="run.journal", max_jobs=2)
    assert (stopped.status, stopped.estimate) == ("budgetSpent", None)
    assert stopped.lower <= 3 <= stopped.upper
    assert approxcount.count(**THREE_OF_16, sampler=Opaque(), yes=True, journal="run.journal").rounds[0].json == stopped.rounds[0].json


def problem_of(objective, is_good=lambda bits: "0" not in bits, process=lambda a: a, grover=None):
    """What is read of an EstimationProblem. Its qubits are 1 with the chances 0.2, 0.5 and 0.9."""
    circuit = QuantumCircuit(3)
    for qubit, chance in enumerate([0.2, 0.5, 0.9]):
        circuit.ry(2 * numpy.arcsin(chance**0.5), qubit)
    fields = {"objective_qubits": objective, "is_good_state": is_good, "post_processing": process, "_grover_operator": grover}
    return SimpleNamespace(state_preparation=circuit, **fields)


@pytest.mark.parametrize("sampler", [None, StatevectorSampler(seed=1)])
@pytest.mark.parametrize(
    ("problem", "chance"),
    [
        (problem_of([0, -1]), 0.18),
        (problem_of([2, 0], lambda bits: bits == "01"), 0.72),
        (problem_of([0, 2], lambda bits: bits[0] != bits[1]), 0.74),
        (problem_of([1], lambda bits: True), 1),
    ],
)
def test_an_estimation_problem_has_its_good_states(problem, chance, sampler):
    result = ProvedAmplitudeEstimation(0.01, 1e-9, sampler=sampler, seed=1).estimate(problem)

    assert result.estimation == pytest.approx(chance, abs=0.01) and result.details.proved
    assert result.confidence_interval[0] <= chance <= result.confidence_interval[1]
    assert result.num_oracle_queries == sum(
        power * each.shots for power, each in zip(result.powers[1:], result.details.rounds, strict=True)
    )
    assert result.estimate_intervals[-1] == pytest.approx(result.confidence_interval, abs=1e-9)


def test_what_cannot_be_honoured_is_said():
    with pytest.warns(ApproxCountWarning, match="`confint_method` is not used"):
        estimator = ProvedAmplitudeEstimation(0.01, 1e-9, "beta", seed=1)
    with pytest.warns(ApproxCountWarning, match="`grover_operator` is not used"):
        result = estimator.estimate(problem_of([0], process=lambda a: 10 - 10 * a, grover=QuantumCircuit(3)))
    with pytest.warns(ApproxCountWarning, match="not monotone"):
        estimator.estimate(problem_of([0], process=lambda a: abs(a - 0.2)))

    assert result.estimation_processed == pytest.approx(8, abs=0.1)
    assert result.confidence_interval_processed[0] <= 8 <= result.confidence_interval_processed[1]


def test_a_time_limit_is_refused_with_a_sampler():
    with pytest.raises(InputError, match="cannot be stopped"):
        approxcount.count(items=4, marked=[1], sampler=StatevectorSampler(), max_hours=1)
