using System.Numerics;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Logic;

/// <summary>Writes down the steps of a <see cref="Computation"/>, in whole numbers and literals. A result, once returned, is never changed.</summary>
internal sealed class WireBuilder
{
    /// <summary>The most two-qubit gates of a computation. A coin's parts hold it four times, and the compiler holds them all.</summary>
    public const long MostCompiledGates = 100_000;

    /// <summary>The same for one whose gates are only counted.</summary>
    public const long MostCountedGates = 3_000_000;

    // A wire that nothing writes to.
    public const int False = 1;
    public const int True = -False;

    private readonly List<int> inputs = [];
    private readonly List<Step> steps = [];
    private readonly Dictionary<(int, int), int> products = [];
    private readonly long mostGates;
    private int wires = False;
    private long gates;

    public WireBuilder(long mostGates) => this.mostGates = mostGates;

    /// <summary>A builder that goes on from where another is, and leaves that as it is.</summary>
    public WireBuilder(WireBuilder other)
    {
        inputs = [.. other.inputs];
        steps = [.. other.steps];
        products = new(other.products);
        wires = other.wires;
        gates = other.gates;
        mostGates = other.mostGates;
    }

    public int[] NewInputs(int count)
    {
        var fresh = Fresh(count);
        inputs.AddRange(fresh);
        return fresh;
    }

    public Computation Finish(IEnumerable<int> result)
    {
        var copies = Copied([.. result]);
        return Computation.Of(inputs, steps, copies);
    }

    /// <summary>The AND of a factor with each of some literals.</summary>
    public int[] And(int factor, IReadOnlyList<int> bits)
    {
        int? Known(int bit) =>
            factor == False || bit == False || bit == -factor ? False
            : factor == True || bit == factor ? bit
            : bit == True ? factor
            : products.TryGetValue((factor, bit), out var wire) || products.TryGetValue((bit, factor), out wire) ? wire
            : null;
        int[] missing = [.. bits.Distinct().Where(bit => Known(bit) is null)];
        var targets = Fresh(missing.Length);
        foreach (var (bit, target) in missing.Zip(targets))
            products[(factor, bit)] = target;
        if (missing is not [])
            Add(new MultiplyEach(factor, missing, targets));
        return [.. bits.Select(bit => Known(bit)!.Value)];
    }

    /// <summary>The literal at the place that some wires hold, lowest bit first. There is one literal for each place.</summary>
    public int Select(IReadOnlyList<int> literals, IEnumerable<int> place)
    {
        int Chosen(int wire, int ifZero, int ifOne) => Sum([(And(-wire, [ifZero])[0], 1), (And(wire, [ifOne])[0], 1)], 0, bits: 1)[0];
        foreach (var wire in place)
            literals = [.. literals.Chunk(2).Select(pair => Chosen(wire, pair[0], pair[1]))];
        return literals[0];
    }

    /// <summary>The lowest bits of a constant plus the weight of each literal that holds.</summary>
    public int[] Sum(IEnumerable<(int Literal, BigInteger Weight)> terms, BigInteger constant, int bits)
    {
        var columns = Enumerable.Range(0, bits + 1).Select(_ => new List<int>()).ToArray();
        foreach (var (literal, weight) in terms.Where(term => term.Literal != False))
        {
            // Taking a bit away is adding its negation, and taking 1 away.
            foreach (var (place, sign) in DigitsOf(weight).Where(digit => digit.Place < bits))
            {
                columns[place].Add(sign * literal);
                constant -= sign < 0 ? BigInteger.One << place : 0;
            }
        }

        var sum = new int[bits];
        var carries = Array.Empty<int>();
        for (var place = 0; place < bits; place++)
        {
            var column = columns[place];
            var hasOne = !(constant >> place).IsEven;
            var isHighest = place == bits - 1;
            if (column.Count + carries.Length == 0 || (column.Count + carries.Length == 1 && (!hasOne || isHighest)))
            {
                sum[place] = (hasOne ? -1 : 1) * column.Concat(carries).DefaultIfEmpty(False).Single();
                carries = [];
                continue;
            }
            int[] own = [.. Copied(hasOne && !isHighest ? [.. column, True] : column), .. carries];
            carries = Fresh(isHighest ? 0 : own.Length / 2);
            Add(new AddColumn(own, carries));
            sum[place] = hasOne && isHighest ? -own[0] : own[0];
        }
        return sum;
    }

    /// <summary>The entry of a table, as so many wires, at the place that some literals hold.</summary>
    public int[] Entry(long[] table, IReadOnlyList<int> address, int bits)
    {
        var target = Fresh(bits);
        Add(new LookUp(table, Copied(address), target));
        return target;
    }

    // The fewest digits ±2^place that add up to a number, as 31 is 32 − 1.
    private static List<(int Place, int Sign)> DigitsOf(BigInteger number)
    {
        var digits = new List<(int Place, int Sign)>();
        var rest = BigInteger.Abs(number);
        for (var place = 0; !rest.IsZero; place++)
        {
            var digit = rest % 4 == 3 && rest != 3 ? -1 : (int)(rest % 2);
            if (digit != 0)
                digits.Add((place, digit * number.Sign));
            rest = (rest - digit) / 2;
        }
        return digits;
    }

    // Wires of their own for some literals, which a step may then change.
    private int[] Copied(IReadOnlyList<int> literals)
    {
        var copies = literals
            .Zip(Fresh(literals.Count), (literal, wire) => (Source: Math.Abs(literal), Wire: wire, IsNegated: literal < 0))
            .ToList();
        if (copies.FindAll(copy => copy.Source != False) is [_, ..] real)
            Add(new CopyEach([.. real.Select(copy => copy.Source)], [.. real.Select(copy => copy.Wire)]));
        if (copies.FindAll(copy => copy.IsNegated) is [_, ..] negated)
            Add(new FlipEach([.. negated.Select(copy => copy.Wire)]));
        return [.. copies.Select(copy => copy.Wire)];
    }

    private int[] Fresh(int count)
    {
        wires += count;
        return [.. Enumerable.Range(wires - count + 1, count)];
    }

    private void Add(Step step)
    {
        steps.Add(step);
        if ((gates += step.Gates) <= mostGates)
            return;
        var instead = mostGates < MostCountedGates ? $". {Setting.Resources} can cost a larger one" : "";
        throw new InputException(
            FormattableString.Invariant(
                $"the arithmetic is past the limit of {mostGates:N0} two-qubit gates: take fewer variables, points or digits{instead}"
            )
        );
    }
}
