namespace ApproxCounting.Quantum.Circuits;

/// <summary>The rewrites of a whole circuit for a device. No outcome's probability changes.</summary>
internal static class Shortening
{
    // Cancelling gates that lie far apart would leave a work qubit in superposition while it waits, where it decays and |0⟩ does not.
    private const int MostBetween = 8;

    /// <param name="gates">The gates, measurements last.</param>
    /// <param name="measured">The qubits whose results are returned.</param>
    /// <param name="registerSize">The qubits of the register, which come first.</param>
    public static List<Gate> Of(IEnumerable<Gate> gates, IEnumerable<int> measured, int registerSize)
    {
        var shorter = registerSize == 3 ? ThreeQubitIterations.Fused([.. gates]) : [.. gates];
        shorter = Cancellation.Apply(RotationRuns.Shortened(Cancellation.Apply(shorter, MostBetween)), MostBetween);
        return LightCone.Of(shorter, measured);
    }
}
