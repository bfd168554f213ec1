namespace ApproxCounting.Core;

/// <summary>A tail whose true values can be told from the numbers that stand for them.</summary>
internal interface IKnownTail : ITail
{
    /// <summary>What its circuits take for granted, if anything.</summary>
    string? Assumption { get; }

    /// <summary>Whether the tail mean may be measured from either end of the tail, and not only from the quantile.</summary>
    bool MayChooseEnd { get; }

    /// <summary>A chance under this is 0, since no point that can occur is so rare.</summary>
    double LeastChance { get; }

    /// <summary>Where the values above the one at this index begin.</summary>
    Cut CutAt(int index);

    /// <summary>
    /// Estimates the mean of how far the value is under the largest of <see cref="ITail.Values"/>, counting 0 unless it is above
    /// <paramref name="bound"/>. A mean under <paramref name="floor"/> need not be resolved.
    /// </summary>
    Task<Estimate> GapAsync(double bound, double floor, Accuracy accuracy, CancellationToken cancel);
}

/// <summary>
/// Points with one true value may round to several candidates, so the tail begins only past all that the quantile may have rounded to.
/// </summary>
/// <param name="First">The index of the first of those candidates.</param>
/// <param name="Last">The index of the last.</param>
/// <param name="IsOneValue">Whether all their points have the quantile's true value. If not, some of them belong to the tail.</param>
/// <param name="Assumption">What that rests on, if anything.</param>
internal sealed record Cut(int First, int Last, bool IsOneValue = true, string? Assumption = null);
