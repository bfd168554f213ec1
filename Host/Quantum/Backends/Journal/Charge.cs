namespace ApproxCounting.Quantum;

/// <summary>An amount of money, or of a provider's credits.</summary>
/// <param name="Amount">The amount.</param>
/// <param name="Unit">Such as "USD" or "HQC".</param>
public sealed record Charge(double Amount, string Unit)
{
    /// <summary>The sum of some charges, with one entry for each unit.</summary>
    public static IReadOnlyList<Charge> Total(IEnumerable<Charge?> charges) =>
        [
            .. charges
                .OfType<Charge>()
                .GroupBy(charge => charge.Unit, (unit, all) => new Charge(Math.Round(all.Sum(charge => charge.Amount), 9), unit)),
        ];

    /// <summary>Such as "5.02 HQC".</summary>
    public override string ToString() => FormattableString.Invariant($"{Amount} {Unit}");
}
