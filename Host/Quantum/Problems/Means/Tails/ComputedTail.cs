using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Problems;

/// <summary>The tail of a computed value, each of whose questions is a few more steps of arithmetic.</summary>
/// <param name="value">The random value.</param>
/// <param name="computed">Its arithmetic.</param>
/// <param name="sign">1, or −1 for its negative.</param>
internal sealed class ComputedTail(RandomValue value, ComputedValue computed, int sign) : TailProblems
{
    private readonly Candidates candidates = new(computed.Number, sign);

    // The negative may be held in other units, so a bound is passed to it as a number, and never as an index.
    private readonly ComputedValue signed = sign < 0 ? computed.Negated() : computed;

    public override IReadOnlyList<double> Values => candidates;

    public override (double Least, double Most) Range => sign < 0 ? (0 - computed.Range.Most, 0 - computed.Range.Least) : computed.Range;

    public override Problem IsAbove(double bound) => ComputedProblem.Of(value, signed.IsAbove(candidates.Exactly(bound)));

    public override Problem Excess(double bound) => ComputedProblem.Of(value, signed.Excess(candidates.Exactly(bound)));

    public override Problem Gap(double bound) =>
        ComputedProblem.Of(value, signed.Gap(candidates.Exactly(bound), candidates.Exactly(candidates[^1])));

    // The true quantile is within one rounding of the candidate, so its points are within two. Their true values are within three.
    public override Cut CutAt(int index)
    {
        var rounding = computed.Number.Form.Error;
        if (rounding == 0)
            return new Cut(index, index);
        var middle = sign * candidates[index];
        var reach = 3 * rounding + 1e-15 * Math.Abs(middle);
        var near = value.Between(middle - reach, middle + reach);
        var steps = Math.Floor(2 * rounding / computed.Number.Unit.Nearest());
        var first = (int)Math.Max(0, index - steps);
        var last = (int)Math.Min(candidates.Count - 1, index + steps);
        return new Cut(first, last, near.IsOneValue, near.Assumption);
    }

    public override TailProblems Negated() => new ComputedTail(value, computed, -sign);
}
