namespace ApproxCounting.Quantum.Qdk;

/// <summary>The clock for limits on work that cannot be counted: compiling a user's Q#, and waiting for a runner.</summary>
internal static class LimitClock
{
    /// <summary>The system's clock. The tests put one in its place that stands still, so that a busy machine fails none of them.</summary>
    public static TimeProvider Current { get; set; } = TimeProvider.System;
}
