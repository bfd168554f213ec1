namespace ApproxCounting.Core;

/// <summary>A few points that stand for a whole distribution.</summary>
internal static class Typical
{
    /// <summary>Cuts the masses into so many equally heavy slices, and gives the index at the middle of each.</summary>
    public static int[] Indices(double[] masses, int slices)
    {
        var indices = new int[slices];
        var total = masses.Sum();
        var index = 0;
        var running = masses[0];
        for (var slice = 0; slice < slices; slice++)
        {
            while (running < total * (slice + 0.5) / slices && index + 1 < masses.Length)
                running += masses[++index];
            indices[slice] = index;
        }
        return indices;
    }
}
