using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace ApproxCounting.Core;

/// <summary>Seeded generators and exact draws.</summary>
public static class Sampling
{
    private const int FewShots = 24;

    /// <summary>A generator for a seed. Different streams of one seed are independent.</summary>
    public static Random Generator(long seed, long stream = 0) => new Xoshiro256StarStar((int)Derive(seed, stream), threadSafe: false);

    /// <summary>A non-negative seed made from another by the SplitMix64 finaliser.</summary>
    public static long Derive(long seed, long stream)
    {
        var mixed = (ulong)seed * 0xD1342543DE82EF95 + ((ulong)stream + 1) * 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return (long)((mixed ^ (mixed >> 31)) >> 1);
    }

    /// <summary>
    /// An exact binomial draw in O(log shots) steps; MathNet's takes O(shots) and stops at 2³¹.
    /// Heads are uniform draws below <paramref name="probability"/>. The median draw has a beta distribution
    /// and settles one half of the others at once.
    /// </summary>
    public static long Binomial(Random random, long shots, double probability)
    {
        var heads = 0L;
        while (shots > FewShots && probability is > 0 and < 1)
        {
            var rank = shots / 2;
            var median = Beta.Sample(random, rank, shots + 1 - rank);
            var isHeads = median < probability;
            heads += isHeads ? rank : 0;
            shots = isHeads ? shots - rank : rank - 1;
            probability = isHeads ? (probability - median) / (1 - median) : probability / median;
        }
        if (probability is <= 0 or >= 1)
            return probability >= 1 ? heads + shots : heads;
        for (var shot = 0; shot < shots; shot++)
            heads += random.NextDouble() < probability ? 1 : 0;
        return heads;
    }
}
