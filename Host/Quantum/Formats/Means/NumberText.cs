using System.Globalization;

namespace ApproxCounting.Quantum;

/// <summary>A number as people type one: 0.13, 1e-3, 1/6, 10*pi or 95%.</summary>
public static class NumberText
{
    /// <summary>Its value, or null if the text is no expression for a finite number.</summary>
    public static double? Read(string text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var plain))
            return double.IsFinite(plain) ? plain : null;
        return Constant.Read(text, new Reading())?.Value;
    }
}
