using static System.FormattableString;

namespace ApproxCounting.Core;

/// <summary>The constants of the paper that can be experimented with. The proof covers only the values that they start with.</summary>
public sealed record PaperConstants
{
    private static readonly (string Name, Func<PaperConstants, double?> Get, Func<PaperConstants, double, PaperConstants> Set)[] ByName =
    [
        ("growth", all => all.Growth, (all, value) => all with { Growth = value }),
        ("search-shots", all => all.SearchShots, (all, value) => all with { SearchShots = value }),
        ("search-threshold", all => all.SearchThreshold, (all, value) => all with { SearchThreshold = value }),
        ("refine-shots", all => all.RefineShots, (all, value) => all with { RefineShots = value }),
        ("refine-threshold", all => all.RefineThreshold, (all, value) => all with { RefineThreshold = value }),
        ("shrink", all => all.Shrink, (all, value) => all with { Shrink = value }),
        ("padding", all => all.Padding, (all, value) => all with { Padding = value }),
    ];

    /// <summary>The names that <see cref="With"/> and the command line know the constants by.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. ByName.Select(constant => constant.Name)];

    /// <summary>Step 1 multiplies r by this in each round.</summary>
    public double Growth { get; init => field = Within(value, 1.001, 5, "growth is the factor by which r grows"); } = 1.05;

    /// <summary>A round of step 1 takes this times ln(5/δ) shots.</summary>
    public double SearchShots { get; init => field = Within(value, 1e-3, 1e9, "search-shots multiplies ln(5/δ)"); } = 5000;

    /// <summary>Step 1 ends when this share of a round's shots is marked.</summary>
    public double SearchThreshold { get; init => field = Within(value, 1e-3, 1, "search-threshold is a share of the shots"); } = 0.95;

    /// <summary>
    /// A round of step 2 takes this times ln(1/δₜ) shots. Hoeffding: 2 · (4.5%)² · 250 ≥ 1, where 4.5% is the threshold's distance
    /// from both 7.5% and 16.5%.
    /// </summary>
    public double RefineShots { get; init => field = Within(value, 1e-3, 1e9, "refine-shots multiplies ln(1/δₜ)"); } = 250;

    /// <summary>From this share of marked shots on, step 2 takes θ to lie in the upper part of the interval.</summary>
    public double RefineThreshold { get; init => field = Within(value, 1e-3, 1, "refine-threshold is a share of the shots"); } = 0.12;

    /// <summary>Each round of step 2 multiplies γ = θ_max / θ_min − 1 by this.</summary>
    public double Shrink { get; init => field = Within(value, 0.01, 0.999, "shrink is the share of the interval that is kept"); } = 0.9;

    /// <summary>The factor by which sin θ is shrunk, with 1 for no padding. Null stands for the paper's, which is about 0.001.</summary>
    public double? Padding
    {
        get;
        init => field = value is null ? null : Within(value.Value, 1e-6, 1, "padding is the factor on sin θ, about 0.001 in the paper");
    }

    /// <summary>The constants that differ from the paper's, by name.</summary>
    public IEnumerable<(string Name, double Value)> Changes() =>
        from constant in ByName
        where constant.Get(this) != constant.Get(new PaperConstants())
        select (constant.Name, constant.Get(this)!.Value);

    /// <summary>These constants with one of the <see cref="Names"/> changed.</summary>
    /// <exception cref="InputException">There is no such constant, or the algorithm cannot run with that value.</exception>
    public PaperConstants With(string name, double value) =>
        Array.Find(ByName, constant => constant.Name == name).Set?.Invoke(this, value)
        ?? throw new InputException($"'{name}' is none of the constants {string.Join(", ", Names)}");

    private static double Within(double value, double least, double most, string meaning) =>
        value >= least && value <= most
            ? value
            : throw new InputException(Invariant($"{meaning}: it must lie between {least} and {most}, and {value} does not"));
}
