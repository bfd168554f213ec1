namespace ApproxCounting.Core;

/// <summary>An interval [θ_min, θ_max] of Grover angles.</summary>
/// <param name="Min">θ_min.</param>
/// <param name="Max">θ_max.</param>
public readonly record struct AngleBounds(double Min, double Max)
{
    internal double Width => Max - Min;

    internal double Middle => (Min + Max) / 2;
}
