namespace ApproxCounting.Quantum.Devices;

/// <summary>What a job costs: a fixed part, and a part for each operation of each shot.</summary>
internal sealed record Tariff(
    string Unit,
    double PerJob,
    double PerOneQubitGate,
    double PerTwoQubitGate,
    double PerPreparationOrMeasurement = 0,
    double? PerDebiasedJob = null
)
{
    public const string Date = "September 2025";

    public double Of(CircuitSize size, long jobs, long shots)
    {
        var ofGates = PerOneQubitGate * size.OneQubitGates + PerTwoQubitGate * size.EntanglingGates;
        var perShot = ofGates + PerPreparationOrMeasurement * (size.Qubits + size.Measurements);
        return jobs * PerJob + shots * perShot;
    }
}
