namespace ApproxCounting.Quantum.Logic;

/// <summary>One call of the Q# in Arithmetic/. Wires are numbered from 1, and a literal −v is the negation of wire v.</summary>
internal abstract record Step
{
    /// <summary>Its two-qubit gates on a device.</summary>
    public abstract long Gates { get; }

    /// <summary>Its ANDs, each of which is three of those gates, or one Toffoli gate.</summary>
    public virtual long Ands => 0;

    /// <summary>Its X gates.</summary>
    public virtual long Flips => 0;

    /// <summary>Does to one basis state what the Q# does, as far as later steps can tell.</summary>
    public abstract void Run(bool[] wires);

    /// <summary>The same step with each literal replaced.</summary>
    public abstract Step Renumbered(Func<int, int> literalFor);
}

internal sealed record CopyEach(int[] Sources, int[] Targets) : Step
{
    public override long Gates => Sources.Length;

    public override void Run(bool[] wires)
    {
        foreach (var (source, target) in Sources.Zip(Targets))
            wires[target] = wires[source];
    }

    public override Step Renumbered(Func<int, int> literalFor) =>
        new CopyEach([.. Sources.Select(literalFor)], [.. Targets.Select(literalFor)]);
}

internal sealed record FlipEach(int[] Wires) : Step
{
    public override long Gates => 0;

    public override long Flips => Wires.Length;

    public override void Run(bool[] wires) => Array.ForEach(Wires, wire => wires[wire] ^= true);

    public override Step Renumbered(Func<int, int> literalFor) => new FlipEach([.. Wires.Select(literalFor)]);
}

internal sealed record AddColumn(int[] Bits, int[] Carries) : Step
{
    public override long Gates => Carries is [] ? Bits.Length - 1 : 4L * (Bits.Length - 1);

    public override long Ands => Carries.Length;

    public override void Run(bool[] wires)
    {
        var ones = Bits.Count(bit => wires[bit]);
        wires[Bits[0]] = ones % 2 == 1;

        // Only the number of carries that are 1 matters to the next column.
        foreach (var carry in Carries.Take(ones / 2))
            wires[carry] = true;
    }

    public override Step Renumbered(Func<int, int> literalFor) =>
        new AddColumn([.. Bits.Select(literalFor)], [.. Carries.Select(literalFor)]);
}

internal sealed record MultiplyEach(int Factor, int[] Bits, int[] Targets) : Step
{
    public override long Gates => 3L * Bits.Length;

    public override long Ands => Bits.Length;

    public override long Flips => 2L * Bits.Sum(bit => (bit < 0 ? 1 : 0) + (Factor < 0 ? 1 : 0));

    public override void Run(bool[] wires)
    {
        bool Holds(int literal) => wires[Math.Abs(literal)] == literal > 0;
        foreach (var (bit, target) in Bits.Zip(Targets))
            wires[target] = Holds(Factor) && Holds(bit);
    }

    public override Step Renumbered(Func<int, int> literalFor) =>
        new MultiplyEach(literalFor(Factor), [.. Bits.Select(literalFor)], [.. Targets.Select(literalFor)]);
}

internal sealed record LookUp(long[] Table, int[] Address, int[] Target) : Step
{
    public override long Gates => 8L * (Table.Length - 1) + Table.Sum(long.PopCount);

    public override long Ands => 2L * (Table.Length - 1);

    public override long Flips => 2;

    public override void Run(bool[] wires)
    {
        var entry = Table.ElementAtOrDefault(Address.Select((wire, place) => wires[wire] ? 1 << place : 0).Sum());
        foreach (var (place, wire) in Target.Index())
            wires[wire] = (entry >> place & 1) == 1;
    }

    public override Step Renumbered(Func<int, int> literalFor) =>
        new LookUp(Table, [.. Address.Select(literalFor)], [.. Target.Select(literalFor)]);
}
