namespace ApproxCounting.Quantum.Logic;

/// <summary>
/// The trigonometric functions and those of the normal distribution. One that levels off is computed from its distance to that level, so
/// that the distance is never taken for a tie.
/// </summary>
internal static class Curves
{
    private const int CostOfErfc = 30;

    public static Real Pi(this Reckoning reckoning) => reckoning.Apply(static one => Series.Pi(one.Bits), Real.One);

    public static Real Sin(this Reckoning reckoning, Real x) =>
        !x.IsFinite ? Real.Undefined
        : x.IsZero ? x
        : reckoning.Apply(Series.Sin, x);

    public static Real Cos(this Reckoning reckoning, Real x) =>
        !x.IsFinite ? Real.Undefined
        : x.IsZero ? Real.One
        : reckoning.Apply(Series.Cos, x);

    public static Real Tan(this Reckoning reckoning, Real x) =>
        reckoning.Divide(reckoning.Sin(x), reckoning.Cos(x)) is { IsFinite: true } tangent ? tangent : Real.Undefined;

    public static Real Atan(this Reckoning reckoning, Real x) =>
        x.IsUndefined || x.IsZero ? x
        : x.IsFinite ? reckoning.Apply(Series.Atan, x)
        : reckoning.Multiply(reckoning.Pi(), Real.Of(0.5 * Math.Sign(x.Value)));

    public static Real Asin(this Reckoning reckoning, Real x)
    {
        var cosine = reckoning.Sqrt(reckoning.Subtract(1, reckoning.Multiply(x, x)));
        return reckoning.Atan(reckoning.Divide(x, cosine));
    }

    public static Real Acos(this Reckoning reckoning, Real x)
    {
        var tangentOfHalf = reckoning.Sqrt(reckoning.Divide(reckoning.Subtract(1, x), reckoning.Add(1, x)));
        return reckoning.Multiply(2, reckoning.Atan(tangentOfHalf));
    }

    public static Real Tanh(this Reckoning reckoning, Real x)
    {
        var decay = reckoning.Exp(reckoning.Multiply(-2, x.Abs));
        return WithSignOf(x, reckoning.Divide(reckoning.Subtract(1, decay), reckoning.Add(1, decay)));
    }

    public static Real Erf(this Reckoning reckoning, Real x) => WithSignOf(x, reckoning.Subtract(1, reckoning.ErfcOfSize(x)));

    public static Real NormalCdf(this Reckoning reckoning, Real x)
    {
        var tail = reckoning.Multiply(Real.Half, reckoning.ErfcOfSize(reckoning.Divide(x, reckoning.Sqrt(2))));
        return x.IsMiddleNegative ? tail : reckoning.Subtract(1, tail);
    }

    public static Real NormalInverse(this Reckoning reckoning, Real chance)
    {
        var offCentre = reckoning.Subtract(chance, Real.Half);
        var tail = offCentre.IsMiddleNegative ? chance : reckoning.Subtract(1, chance);
        if (!chance.IsFinite || reckoning.Sign(tail) <= 0)
            return Real.Undefined;
        if (offCentre.IsZero)
            return Real.Zero;
        var size = reckoning.Apply(Series.InverseErfc, reckoning.Multiply(2, tail), 4 * CostOfErfc);
        return WithSignOf(offCentre, reckoning.Multiply(reckoning.Sqrt(2), size));
    }

    private static Real WithSignOf(Real x, Real size) => x.IsMiddleNegative ? size.Negated : size;

    private static Real ErfcOfSize(this Reckoning reckoning, Real x) =>
        x.IsUndefined ? x
        : !x.IsFinite ? Real.Zero
        : x.IsZero ? Real.One
        : reckoning.Apply(Series.Erfc, x.Abs, CostOfErfc);
}
