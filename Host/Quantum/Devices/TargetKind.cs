namespace ApproxCounting.Quantum.Devices;

internal enum TargetKind
{
    Device,
    Emulator,
    Simulator,

    /// <summary>Returns exact probabilities scaled to the shots, rather than samples.</summary>
    ScalingSimulator,

    /// <summary>Returns all zeros.</summary>
    SyntaxChecker,
}
