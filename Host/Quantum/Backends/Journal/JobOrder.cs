namespace ApproxCounting.Quantum;

/// <summary>One job that a round needs.</summary>
/// <param name="Circuit">Names the circuit, such as "r=5", and so fixes what its results mean.</param>
/// <param name="Shots">The shots to ask for.</param>
/// <param name="Width">How many results a shot returns.</param>
/// <param name="Compiled">Compiles the circuit, if it has to be submitted.</param>
public sealed record JobOrder(string Circuit, long Shots, int Width, Lazy<Task<Circuit>> Compiled)
{
    /// <summary>The chance that a shot has no fault, if the target's error rates are known.</summary>
    public double? Fidelity { get; init; }

    /// <summary>Whether the provider debiases it, so that its counts are not those of single shots.</summary>
    public bool IsDebiased { get; init; }
}

/// <summary>What a job measured.</summary>
/// <param name="Counts">How often each outcome came, spelled as 0s and 1s in the order of the program's results.</param>
/// <param name="Lost">The shots that ended in an error, lost a qubit, or have a result that is neither 0 nor 1.</param>
public sealed record JobOutput(IReadOnlyDictionary<string, long> Counts, long Lost)
{
    /// <summary>The chance that a shot had no fault, if the journal has it on record.</summary>
    public double? Fidelity { get; init; }
}
