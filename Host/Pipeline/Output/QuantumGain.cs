namespace ApproxCounting.Pipeline;

/// <summary>Says when an answer owes nothing to Grover iterations, so that nobody takes it for a quantum result.</summary>
internal static class QuantumGain
{
    /// <summary>Why nothing was gained by an answer whose deepest round had this r, or 0 if it took none; null if something may have been.</summary>
    public static string? Lack(long maxR, Problem? problem = null)
    {
        var reason =
            problem?.Simplification is { Free: 0 } ? "simplification alone solved the formula"
            : problem?.Quantity.Range is var (least, most) && least == most ? $"every value is {Numbers.Exact(least)}"
            : maxR == 0 ? "the answer follows from the range of the values, with no measurement"
            : maxR == 1 ? "no shot took a Grover iteration, so this was plain sampling"
            : null;
        return reason is null ? null : $"nothing quantum was gained: {reason}";
    }
}
