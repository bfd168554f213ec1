namespace ApproxCounting.Quantum.Synthesis;

/// <summary>The items whose bits under a mask have given values.</summary>
internal readonly record struct Cube(long Mask, long Bits)
{
    public int Literals => (int)long.PopCount(Mask);

    /// <summary>Its literals, the lowest bit being variable 1.</summary>
    public int[] Product => [.. Enumerable.Range(0, 63).Select(LiteralAt).Where(literal => literal != 0)];

    public Cube Without(long mask) => new(Mask & ~mask, Bits & ~mask);

    private int LiteralAt(int bit) => (Mask >> bit & 1) == 0 ? 0 : (Bits >> bit & 1) == 1 ? bit + 1 : -bit - 1;
}

/// <summary>Writes a list of ranges as an XOR of few cubes.</summary>
internal static class Cubes
{
    // What a cube costs beside its literals, in the same units: sharing makes the early ones cheap, so fewer cubes matter most.
    private const int CubeWeight = 4;

    /// <summary>Cubes of which each listed item, and no other, lies in an odd number. The ranges ascend and do not overlap.</summary>
    public static List<Cube> Of(IReadOnlyList<(long First, long Last)> ranges, int qubits)
    {
        var next = 0;

        // The cheapest ways to cover the listed items of an aligned block, and to cover its others. Either may be the whole block XOR the other.
        (Cover Listed, Cover Others) CoversOf(long start, int freeBits)
        {
            var end = start + (1L << freeBits) - 1;
            while (next < ranges.Count && ranges[next].Last < start)
                next++;
            var whole = new Cover(CubeWeight + qubits - freeBits, new Cube((1L << qubits) - (1L << freeBits), start), null, null);
            if (next == ranges.Count || ranges[next].First > end)
                return (Cover.Empty, whole);
            if (ranges[next].First <= start && ranges[next].Last >= end)
                return (whole, Cover.Empty);

            var (low, high) = (CoversOf(start, freeBits - 1), CoversOf(start + (1L << (freeBits - 1)), freeBits - 1));
            var listed = low.Listed.Plus(high.Listed);
            var others = low.Others.Plus(high.Others);
            return (
                listed.Weight <= whole.Weight + others.Weight ? listed : whole.Plus(others),
                others.Weight <= whole.Weight + listed.Weight ? others : whole.Plus(listed)
            );
        }

        var cubes = new List<Cube>();
        CoversOf(0, qubits).Listed.AddTo(cubes);
        return Merged(cubes, qubits);
    }

    // Two cubes that differ in one bit make one without it.
    private static List<Cube> Merged(List<Cube> cubes, int qubits)
    {
        var all = cubes.ToHashSet();
        for (var bit = 1L; bit < 1L << qubits; bit <<= 1)
        {
            foreach (var cube in all.Where(cube => (cube.Bits & bit) != 0 && all.Contains(cube with { Bits = cube.Bits ^ bit })).ToList())
            {
                all.ExceptWith([cube, cube with { Bits = cube.Bits ^ bit }]);
                all.SymmetricExceptWith([cube.Without(bit)]);
            }
        }
        return [.. all.OrderBy(cube => cube.Bits).ThenBy(cube => cube.Mask)];
    }

    private sealed record Cover(long Weight, Cube? Cube, Cover? Left, Cover? Right)
    {
        public static Cover Empty { get; } = new(0, null, null, null);

        public Cover Plus(Cover other) =>
            Weight == 0 ? other
            : other.Weight == 0 ? this
            : new(Weight + other.Weight, null, this, other);

        public void AddTo(List<Cube> cubes)
        {
            if (Cube is { } cube)
                cubes.Add(cube);
            Left?.AddTo(cubes);
            Right?.AddTo(cubes);
        }
    }
}
