using System.ComponentModel;

namespace ApproxCounting.Core;

/// <summary>The Walsh–Hadamard transform, which links the angles of a rotation under many controls with its gates.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Walsh
{
    /// <summary>Replaces entry x by the sum of all entries y, each with the sign (−1)^(x·y). The length is a power of two.</summary>
    public static void Transform(Span<double> entries)
    {
        if (!int.IsPow2(entries.Length))
            throw new ArgumentException("the length is not a power of two", nameof(entries));
        for (var bit = 1; bit < entries.Length; bit *= 2)
        {
            for (var low = 0; low < entries.Length; low = (low + bit + 1) & ~bit)
                (entries[low], entries[low + bit]) = (entries[low] + entries[low + bit], entries[low] - entries[low + bit]);
        }
    }
}
