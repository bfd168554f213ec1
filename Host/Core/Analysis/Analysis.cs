using static System.FormattableString;

namespace ApproxCounting.Core;

/// <summary>Values that the counts do not rule out.</summary>
/// <param name="Lower">The least.</param>
/// <param name="Upper">The greatest.</param>
/// <param name="Share">Their share of the likelihood. It is a guide, with no guarantee.</param>
/// <param name="Bands">The chances of heads that they allow each of <see cref="Analysis.Rows"/>.</param>
public sealed record SurvivingRange(double Lower, double Upper, double Share, IReadOnlyList<(double Low, double High)> Bands);

/// <summary>
/// What counts taken anywhere say of a quantity. If the assumption holds, and the depths and shots were not chosen from the outcomes,
/// one of the ranges holds the true value with probability at least 1 − δ.
/// </summary>
public sealed class Analysis
{
    private readonly Assumption? assumption;
    private readonly DriftAllowance drift;

    private Analysis(
        Quantity quantity,
        Assumption? assumption,
        DriftAllowance drift,
        IReadOnlyList<TallyRow> rows,
        List<SurvivingRange> ranges
    )
    {
        this.assumption = assumption;
        this.drift = drift;
        Rows = rows;
        Ranges = ranges;
        if (ranges.MaxBy(range => range.Share) is { } likeliest && (likeliest.Lower + likeliest.Upper) / 2 is var middle)
            Value = quantity.Nearest(middle);
    }

    /// <summary>The most circuits that can be weighed, after rows of the same circuit are joined.</summary>
    public static int MostCircuits => 500;

    /// <summary>The largest r that double precision can honour for any θ.</summary>
    public static long LargestR => 600_000_000_001;

    /// <summary>The rows, shallowest first, with those of one circuit joined.</summary>
    public IReadOnlyList<TallyRow> Rows { get; }

    /// <summary>The separate ranges that survive, ascending. There are none if the counts contradict the assumption.</summary>
    public IReadOnlyList<SurvivingRange> Ranges { get; }

    /// <summary>The middle of the likeliest range.</summary>
    public double? Value { get; }

    /// <summary>Weighs some counts.</summary>
    /// <param name="rows">The counts, in any order.</param>
    /// <param name="quantity">What the coin's angle stands for.</param>
    /// <param name="assumption">What is taken for granted about the noise; null for none at all.</param>
    /// <param name="delta">The allowed chance that the true value is ruled out.</param>
    /// <param name="cancel">Stops the work.</param>
    /// <exception cref="InputException">A row is impossible, or there are none or too many.</exception>
    public static Analysis Of(
        IEnumerable<TallyRow> rows,
        Quantity quantity,
        Assumption? assumption,
        double delta,
        CancellationToken cancel = default
    ) => OfDrifting(rows, quantity, assumption, DriftAllowance.None, delta, cancel);

    /// <summary>The same as <see cref="Of"/>, allowing for steady errors too. That does not go with <see cref="Assumption.Decay"/>.</summary>
    public static Analysis OfDrifting(
        IEnumerable<TallyRow> rows,
        Quantity quantity,
        Assumption? assumption,
        DriftAllowance drift,
        double delta,
        CancellationToken cancel = default
    )
    {
        drift.RequireSuits(assumption);
        var joined = Joined(rows, assumption == Assumption.Faults);

        // The test is of θ itself, of which counts say equally much wherever it lies.
        var sieve = Sieve.For(new Goal(Quantity.Angle, Accuracy.Absolute(Resolution(joined, drift), delta)), assumption, drift);
        foreach (var row in joined)
        {
            cancel.ThrowIfCancellationRequested();
            if (!sieve.Observe(row))
                return new Analysis(quantity, assumption, drift, joined, []);
        }

        var cells = sieve.Survivors.Ranges;
        var peak = cells.Max(cell => cell.LogFit);
        var ranges = new List<SurvivingRange>();
        foreach (var stretch in sieve.Survivors.Stretches())
        {
            if (ValuesIn(stretch, quantity) is not var (lower, upper))
                continue;
            var own = cells.Where(cell => cell.Low >= stretch.Min && cell.High <= stretch.Max);
            var mass = own.Sum(cell => cell.AngleShare * (cell.LogFit < peak ? Math.Exp(cell.LogFit - peak) : 1)) + 1e-300;
            ranges.Add(new SurvivingRange(lower, upper, mass, joined.ConvertAll(row => sieve.BandOf(stretch, row))));
        }
        var total = ranges.Sum(range => range.Share);
        return new Analysis(quantity, assumption, drift, joined, ranges.ConvertAll(range => range with { Share = range.Share / total }));
    }

    /// <summary>What may be said of the ranges.</summary>
    /// <param name="isAssumptionStated">Whether someone who knows the device has stated the assumption. One taken by default proves nothing.</param>
    public Claim ClaimIf(bool isAssumptionStated) => Claim.OfCounts(assumption, drift, isAssumptionStated, isContradicted: Ranges is []);

    private static List<TallyRow> Joined(IEnumerable<TallyRow> rows, bool hasFidelity)
    {
        var circuits = new SortedDictionary<(long R, double? Fidelity), Tally>();
        foreach (var (r, tally, fidelity) in rows)
        {
            if (r < 1 || r % 2 == 0 || r > LargestR || tally.Marked < 0 || tally.Marked > tally.Shots || tally.Shots > 1e12)
            {
                throw new InputException(
                    Invariant($"{tally.Marked} heads in {tally.Shots} shots at r = {r} are impossible, or past a limit")
                );
            }
            if (hasFidelity && fidelity is not (>= 0 and <= 1))
                throw new InputException(Invariant($"assuming faults needs a fidelity from 0 to 1 for the row at r = {r}"));
            if (tally.Shots > 0 && (r, hasFidelity ? fidelity : null) is var circuit)
                circuits[circuit] = circuits.GetValueOrDefault(circuit).Plus(tally);
        }
        return circuits.Count == 0 ? throw new InputException("there are no shots to analyse")
            : circuits.Count > MostCircuits
                ? throw new InputException(
                    Invariant($"the rows are of {circuits.Count} different depths or fidelities, past the limit of {MostCircuits}")
                )
            : [.. circuits.Select(circuit => new TallyRow(circuit.Key.R, circuit.Value, circuit.Key.Fidelity))];
    }

    // The half-width to expect, which places the rivals. It follows from the depths and shots alone, as the proof needs.
    private static double Resolution(List<TallyRow> rows, DriftAllowance drift)
    {
        var information = rows.Sum(row => 4.0 * row.Tally.Shots * Math.Pow((row.Fidelity ?? 1) * row.R, 2));
        var open = rows.Min(row => ((1 / (row.Fidelity ?? 1) - 1) / 2 + drift.SlackAt(row.R)) / row.R);
        return Math.Clamp(Math.Max(2.5 / Math.Sqrt(information), open), 1e-12, 0.5);
    }

    // A count's range shrinks to the integers in it, and may have none.
    private static (double Lower, double Upper)? ValuesIn(AngleBounds stretch, Quantity quantity)
    {
        var (lower, upper) = quantity.Within(quantity.ValueAt(stretch.Min), quantity.ValueAt(stretch.Max));
        return lower <= upper && stretch.Min <= quantity.AngleOf(quantity.Maximum)
            ? (lower - quantity.Rounding, upper + quantity.Rounding)
            : null;
    }
}
