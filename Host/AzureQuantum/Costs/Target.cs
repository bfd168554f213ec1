using ApproxCounting.Quantum;

namespace ApproxCounting.AzureQuantum;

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

/// <summary>What a job costs: a fixed part, and a part for each operation of each shot.</summary>
internal sealed record Tariff(
    string Unit,
    double PerJob,
    double PerOneQubitGate,
    double PerTwoQubitGate,
    double PerPreparationOrMeasurement = 0
)
{
    public const string Date = "September 2025";

    // A Toffoli gate is billed as the six two-qubit gates that it is made of.
    public double Of(CircuitSize size, long jobs, long shots) =>
        jobs * PerJob
        + shots
            * (
                PerOneQubitGate * size.OneQubitGates
                + PerTwoQubitGate * (size.TwoQubitGates + 6 * size.Toffolis)
                + PerPreparationOrMeasurement * (size.Qubits + size.Measurements)
            );
}

/// <summary>What is known of a target without signing in. One that is not listed is taken for a paid device of unknown size.</summary>
internal sealed record Target(string Id, TargetKind Kind, int? Qubits, Tariff? Tariff = null)
{
    /// <summary>The shot limit of every target that states one.</summary>
    public const long MostShots = 10_000;

    // IonQ's minimum charge is that with error mitigation, which is on by default.
    private static readonly Tariff Aria = new("USD", 97.50, 0.000220, 0.000975);
    private static readonly Tariff Forte = new("USD", 168.195, 0.0001645, 0.001121);
    private static readonly Tariff Quantinuum = new("HQC (Quantinuum credits)", 5, 1 / 5000.0, 10 / 5000.0, 5 / 5000.0);

    public bool IsFree => Kind is TargetKind.Simulator or TargetKind.ScalingSimulator or TargetKind.SyntaxChecker;

    public string? Caveat =>
        Kind switch
        {
            TargetKind.ScalingSimulator => $"{Id} scales exact probabilities rather than sampling, so this run "
                + "checks the circuits but the statistical guarantee does not describe it",
            TargetKind.Device => $"the guarantee assumes no noise, and {Id} is taken for a noisy QPU",
            TargetKind.Emulator => $"the guarantee assumes no noise, and {Id} emulates a noisy QPU",
            _ => null,
        };

    public static Target Of(string id) =>
        id.ToLowerInvariant() switch
        {
            "ionq.simulator" => new(id, TargetKind.ScalingSimulator, 29),
            "ionq.qpu.aria-1" => new(id, TargetKind.Device, 25, Aria),
            "ionq.qpu.forte-1" or "ionq.qpu.forte-enterprise-1" => new(id, TargetKind.Device, 36, Forte),
            "quantinuum.sim.h2-1e" or "quantinuum.sim.h2-2e" => new(
                id,
                TargetKind.Emulator,
                32,
                Quantinuum with
                {
                    Unit = "eHQC (Quantinuum emulator credits)",
                }
            ),
            "quantinuum.qpu.h2-1" or "quantinuum.qpu.h2-2" => new(id, TargetKind.Device, 56, Quantinuum),
            "quantinuum.qpu.helios-1" => new(id, TargetKind.Device, 98),
            "quantinuum.sim.helios-1e" => new(id, TargetKind.Emulator, 98),
            "rigetti.sim.qvm" => new(id, TargetKind.Simulator, 30),
            "rigetti.qpu.cepheus-1-108q" => new(id, TargetKind.Device, 108),
            var other
                when other.StartsWith("quantinuum.sim.", StringComparison.Ordinal) && other.EndsWith("sc", StringComparison.Ordinal) => new(
                id,
                TargetKind.SyntaxChecker,
                null
            ),
            _ => new(id, TargetKind.Device, null),
        };
}
