namespace ApproxCounting.Core;

/// <summary>An interval [θ_min, θ_max] of Grover angles.</summary>
/// <param name="Min">θ_min.</param>
/// <param name="Max">θ_max.</param>
public readonly record struct AngleBounds(double Min, double Max)
{
    /// <summary>θ_max − θ_min.</summary>
    public double Width => Max - Min;

    /// <summary>The angle halfway between the two.</summary>
    public double Middle => (Min + Max) / 2;
}
