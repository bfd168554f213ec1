namespace ApproxCounting.Quantum;

/// <summary>The pieces of a coin, which a simulator compiles once for every r. The register's qubits come first in each.</summary>
public enum CircuitPart
{
    /// <summary>Takes |0…0⟩ to the start state.</summary>
    Preparation,

    /// <summary>One Grover iteration.</summary>
    Iteration,

    /// <summary>The last query, and the measurement of whether the register holds a marked item.</summary>
    Measurement,

    /// <summary>The first half of an iteration: negates the marked items.</summary>
    PhaseOracle,

    /// <summary>The second half: reflects about the start state.</summary>
    Diffusion,

    /// <summary>
    /// The oracle on the items and then a flag, with no padding qubit. Each of those is then measured, to show where it has ended up.
    /// </summary>
    Query,

    /// <summary>The rotation by 2θ, under the control of the qubit after the register.</summary>
    ControlledRotation,
}
