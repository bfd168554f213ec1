"""For users of Qiskit. A circuit as a problem and a `sampler` as a device need no import from here."""

from .estimation import ProvedAmplitudeEstimation, ProvedAmplitudeEstimationResult

__all__ = ["ProvedAmplitudeEstimation", "ProvedAmplitudeEstimationResult"]
