namespace ApproxCounting.Quantum.Devices;

/// <summary>The makers' average infidelities, turned into bounds on the chance of a fault.</summary>
internal static class PublishedRates
{
    // For idle qubits, transport, crosstalk and a bad day, which averages over benchmarked gates leave out. It is a judgement.
    private const double Margin = 2;

    public static ErrorRates None { get; } = new(0, 0, 0);

    public static ErrorRates H21 { get; } = Of(3.4e-5, 1.36e-3, 1.5e-3, "Quantinuum's hardware specifications for H2-1, 2024-05-20");

    public static ErrorRates H22 { get; } = Of(8e-5, 1.4e-3, 1.33e-3, "Quantinuum's hardware specifications for H2-2, 2024-12-06");

    public static ErrorRates Helios { get; } = Of(2.5e-5, 7.9e-4, 4.8e-4, "arXiv:2511.05465 for Helios, November 2025");

    public static ErrorRates Aria { get; } = Of(5e-4, 4e-3, 3.9e-3, "Azure Quantum's page on IonQ Aria, 2025-09-17");

    public static ErrorRates Forte { get; } = Of(2e-4, 4e-3, 5e-3, "IonQ's figures for Forte, second-hand and undated");

    // A Pauli fault has (d + 1) / d times the average infidelity of a gate of dimension d.
    private static ErrorRates Of(double oneQubit, double twoQubit, double readout, string source) =>
        new(Margin * 3 / 2 * oneQubit, Margin * 5 / 4 * twoQubit, Margin * readout) { Source = $"{source}, with a margin of {Margin}×" };
}
