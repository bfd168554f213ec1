using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Problems;

/// <summary>The tail of a table, each of whose questions is another table.</summary>
/// <param name="value">The random value.</param>
/// <param name="sign">1, or −1 for its negative.</param>
internal sealed class TableTail(RandomValue value, int sign) : TailProblems
{
    public override IReadOnlyList<double> Values { get; } =
        [.. value.RankedValues.Where(each => !double.IsNaN(each)).Select(each => 0.0 + sign * each).Distinct().Order()];

    public override (double Least, double Most) Range => (Values[0], Values[^1]);

    public override Problem IsAbove(double bound) => MeanOf(each => each > bound ? 1 : 0, isCondition: true);

    public override Problem Excess(double bound) => MeanOf(each => Math.Max(each - bound, 0), isCondition: false);

    public override Problem Gap(double bound) => MeanOf(each => each > bound ? Values[^1] - each : 0, isCondition: false);

    // Values that differ may still have one double.
    public override Cut CutAt(int index)
    {
        var near = value.Between(sign * Values[index], sign * Values[index]);
        return new Cut(index, index, near.IsOneValue, near.Assumption);
    }

    public override TailProblems Negated() => new TableTail(value, -sign);

    private Problem MeanOf(Func<double, double> function, bool isCondition) =>
        MeanProblem.Of(value, value.RankedValues.Select(each => double.IsNaN(each) ? each : function(0.0 + sign * each)), isCondition);
}
