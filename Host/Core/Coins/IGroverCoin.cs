namespace ApproxCounting.Core;

/// <summary>
/// All that an estimator sees of a quantum computer: tossed at an odd r, it lands heads with probability sin²(rθ).
/// </summary>
public interface IGroverCoin
{
    /// <summary>
    /// The factor by which the coin shrinks sin θ. It must equal <see cref="Estimator.PaddingFor"/>, which is 1 for every
    /// method but the paper's.
    /// </summary>
    double Padding => 1;

    /// <summary>Whether the coin is free of noise by construction. If not, <see cref="Sequential"/> spends a round testing it.</summary>
    bool IsNoiseless => false;

    /// <summary>How likely its shots are to have a fault, if that is known. <see cref="Robust"/> relies on it by default.</summary>
    FaultRates? Faults => IsNoiseless ? FaultRates.None : null;

    /// <summary>Whether the coin is known to have noise. A method that assumes none then proves nothing.</summary>
    bool IsNoisy => Faults is { } faults && faults != FaultRates.None;

    /// <summary>Why its shots cannot be taken for independent tosses at sin²(rθ), if they cannot. No estimate from it is then proved.</summary>
    string? Defect => null;

    /// <summary>What a reader of the result should know of the coin, though it leaves the guarantee standing.</summary>
    string? Caveat => null;

    /// <summary>What must be true of the problem for θ to stand for its answer, if anything must. A result is proved only under that.</summary>
    string? Assumption => null;

    /// <summary>The most by which rounding in its circuit can have moved θ. A round that could resolve so little is refused.</summary>
    double AngleError => 0;

    /// <summary>
    /// The tosses that an earlier run has paid for and that this one has not yet asked for, in order. A method whose guarantee
    /// allows any choice of rounds asks for these before it plans its own.
    /// </summary>
    IReadOnlyList<(long R, long Shots)> Recorded => [];

    /// <summary>
    /// The least chance that a shot of its latest toss at this r had no fault, if that is known. It differs from what <see cref="Faults"/>
    /// says when an earlier run made the toss with another circuit.
    /// </summary>
    double? FidelityAt(long r) => Faults?.FidelityAt(r);

    /// <summary>Prepares G^((r − 1) / 2)|ψ⟩ and measures it, <paramref name="shots"/> times.</summary>
    /// <returns>The shots really taken, which may be fewer, and how many of them were marked.</returns>
    Task<Tally> TossAsync(long r, long shots, CancellationToken cancel);

    /// <summary>Tosses that do not depend on each other. A coin with a queue can submit them together.</summary>
    async Task<IReadOnlyList<Tally>> TossManyAsync(IReadOnlyList<(long R, long Shots)> tosses, CancellationToken cancel)
    {
        var tallies = new List<Tally>();
        foreach (var (r, shots) in tosses)
            tallies.Add(await TossAsync(r, shots, cancel).ConfigureAwait(false));
        return tallies;
    }
}
