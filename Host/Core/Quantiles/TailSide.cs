namespace ApproxCounting.Core;

/// <summary>Which values a quantile's tail mean is of.</summary>
public enum TailSide
{
    /// <summary>Those above the quantile, as for losses.</summary>
    Upper,

    /// <summary>Those below it, as for returns.</summary>
    Lower,
}
