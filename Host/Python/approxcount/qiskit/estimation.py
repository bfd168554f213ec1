"""A stand-in for qiskit-algorithms' IterativeAmplitudeEstimation. That library need not be installed."""

import itertools
import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from qiskit import QuantumCircuit

from .. import amplitude
from .._errors import ApproxCountWarning, InputError
from .._results import Estimate

# `is_good_state` is asked about every outcome of the objective qubits.
MOST_OBJECTIVE_QUBITS = 16

# `post_processing` is tried at so many points of the interval.
PROCESSED_POINTS = 65


@dataclass(frozen=True)
class ProvedAmplitudeEstimationResult:
    """The fields of IterativeAmplitudeEstimationResult, and in `details` what is claimed of them.

    As in Qiskit, `estimation` is the probability of a good state, `num_oracle_queries` counts only Grover iterations, and angles are
    in turns. A run that ended with bounds alone has no `estimation`, and one whose outcomes fit no value has no interval either.
    """

    alpha: float
    epsilon_target: float
    estimation: float | None
    estimation_processed: float | None
    confidence_interval: tuple[float, float] | None
    confidence_interval_processed: tuple[float, float] | None
    epsilon_estimated: float | None
    epsilon_estimated_processed: float | None
    estimate_intervals: list[list[float]]
    theta_intervals: list[list[float]]
    powers: list[int]
    ratios: list[float]
    num_oracle_queries: int
    shots: int
    post_processing: Callable[[float], float]
    details: Estimate
    circuit_results: None = None


class ProvedAmplitudeEstimation:
    """Estimates a probability to within ± `epsilon_target`, except with the chance `alpha`.

    Without a `sampler` it uses the tool's own simulator. Other keywords are those of `approxcount.amplitude`, such as `noise`.
    """

    def __init__(
        self,
        epsilon_target: float,
        alpha: float,
        confint_method: str | None = None,
        min_ratio: float | None = None,
        sampler: object = None,
        *,
        transpiler: object = None,
        transpiler_options: object = None,
        **options: Any,
    ) -> None:
        unused = {"confint_method": confint_method, "min_ratio": min_ratio, "transpiler": transpiler or transpiler_options}
        for name in (name for name, value in unused.items() if value is not None):
            warn(f"`{name}` is not used: the tool chooses its own rounds, and fits its own circuits to the sampler")
        self.epsilon_target = epsilon_target
        self.alpha = alpha
        self.sampler = sampler
        self.options = options

    def estimate(self, estimation_problem: Any) -> ProvedAmplitudeEstimationResult:
        """Runs on an EstimationProblem. The guarantee is on the probability, before `post_processing`."""
        if getattr(estimation_problem, "_grover_operator", None) is not None:
            warn("`grover_operator` is not used: the iteration is built from `state_preparation` and the good states")
        circuit, flag = flagged(estimation_problem)
        options = dict(self.options)
        if self.sampler is None:
            options.setdefault("method", "robust" if options.get("noise") else "sequential")
        found = amplitude(
            circuit,
            flag=flag,
            probability=True,
            absolute=True,
            epsilon=self.epsilon_target,
            delta=self.alpha,
            sampler=self.sampler,
            **options,
        )
        if found.status is None:
            raise InputError("`dry_run` gives no estimate: give it to approxcount.amplitude")
        if not found.proved:
            warn(f"this result is not proved: {found.claim_reason}")
        return self.result_of(found, estimation_problem.post_processing)

    def result_of(self, found: Estimate, process: Callable[[float], float]) -> ProvedAmplitudeEstimationResult:
        interval = None if found.lower is None or found.upper is None else (found.lower, found.upper)
        processed = interval and processed_hull(process, *interval)
        angles = [[0.0, math.pi / 2]]
        for each in found.rounds:
            angles.append(angles[-1] if each.theta_min is None or each.theta_max is None else [each.theta_min, each.theta_max])
        powers = [0, *(each.r // 2 for each in found.rounds)]
        return ProvedAmplitudeEstimationResult(
            alpha=self.alpha,
            epsilon_target=self.epsilon_target,
            estimation=found.estimate,
            estimation_processed=None if found.estimate is None else process(found.estimate),
            confidence_interval=interval,
            confidence_interval_processed=processed,
            epsilon_estimated=None if interval is None else (interval[1] - interval[0]) / 2,
            epsilon_estimated_processed=None if processed is None else (processed[1] - processed[0]) / 2,
            estimate_intervals=[[math.sin(angle) ** 2 for angle in pair] for pair in angles],
            theta_intervals=[[angle / math.tau for angle in pair] for pair in angles],
            powers=powers,
            ratios=[(2 * later + 1) / (2 * earlier + 1) for earlier, later in itertools.pairwise(powers)],
            num_oracle_queries=found.grover_iterations,
            shots=found.shots,
            post_processing=process,
            details=found,
        )


def warn(message: str, depth: int = 1) -> None:
    warnings.warn(message, ApproxCountWarning, stacklevel=2 + depth)


def flagged(problem: Any) -> tuple[QuantumCircuit, dict[int, int]]:
    """The circuit, and the value of each qubit in a good state. Several good outcomes are gathered in one more qubit."""
    preparation = problem.state_preparation
    objective = [range(preparation.num_qubits)[qubit] for qubit in problem.objective_qubits]
    if not 0 < len(set(objective)) == len(objective) <= MOST_OBJECTIVE_QUBITS:
        raise InputError(f"`objective_qubits` must be from 1 to {MOST_OBJECTIVE_QUBITS} different qubits")

    # As in Qiskit's counts, the first objective qubit is an outcome's last character.
    good = [outcome for outcome in range(2 ** len(objective)) if problem.is_good_state(f"{outcome:0{len(objective)}b}")]
    circuit = QuantumCircuit(preparation.num_qubits + (len(good) != 1), preparation.num_clbits)
    circuit.compose(preparation, range(preparation.num_qubits), inplace=True)
    if len(good) == 1:
        return circuit, {qubit: good[0] >> place & 1 for place, qubit in enumerate(objective)}
    for outcome in good:
        circuit.mcx(objective, preparation.num_qubits, ctrl_state=outcome)
    return circuit, {preparation.num_qubits: 1}


def processed_hull(process: Callable[[float], float], lower: float, upper: float) -> tuple[float, float]:
    values = [process(lower + (upper - lower) * step / (PROCESSED_POINTS - 1)) for step in range(PROCESSED_POINTS)]
    if values not in (sorted(values), sorted(values, reverse=True)):
        warn("`post_processing` is not monotone on the interval, so the processed interval is only that of some of its points", depth=3)
    return min(values), max(values)
