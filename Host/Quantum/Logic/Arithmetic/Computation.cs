namespace ApproxCounting.Quantum.Logic;

/// <summary>Reversible arithmetic on some input wires and, after them, work wires that start as 0. Its steps are undone after use.</summary>
/// <param name="Inputs">The number of input wires.</param>
/// <param name="Work">The number of work wires.</param>
/// <param name="Steps">The steps.</param>
/// <param name="Result">The wires that end with the result, lowest bit first.</param>
internal sealed record Computation(int Inputs, int Work, IReadOnlyList<Step> Steps, int[] Result)
{
    /// <summary>The two-qubit gates of its steps, without their undoing.</summary>
    public long Gates => Steps.Sum(step => step.Gates);

    /// <summary>The most qubits in use at once. A table takes one more for each bit of its address.</summary>
    public int Width => Inputs + Work + Steps.OfType<LookUp>().Select(table => table.Address.Length + 1).DefaultIfEmpty().Max();

    /// <summary>Numbers the wires in order, inputs first. A wire's last copy is left out, since the wire itself can serve.</summary>
    public static Computation Of(List<int> inputs, List<Step> steps, int[] result)
    {
        var needed = result.ToHashSet();
        var standIn = new Dictionary<int, int>();
        var kept = new List<Step>();
        int Needed(int literal)
        {
            needed.Add(Math.Abs(literal));
            return literal;
        }
        foreach (var step in Enumerable.Reverse(steps))
        {
            if (step is not CopyEach(var sources, var targets))
            {
                kept.Add(step.Renumbered(Needed));
                continue;
            }
            var copies = sources.Zip(targets).Where(copy => !(needed.Add(copy.First) && standIn.TryAdd(copy.Second, copy.First))).ToList();
            if (copies is not [])
                kept.Add(new CopyEach([.. copies.Select(copy => copy.First)], [.. copies.Select(copy => copy.Second)]));
        }

        var numbers = inputs.Index().ToDictionary(each => each.Item, each => each.Index + 1);
        int Numbered(int literal) =>
            literal < 0 ? -Numbered(-literal)
            : standIn.TryGetValue(literal, out var source) ? Numbered(source)
            : numbers.TryGetValue(literal, out var number) ? number
            : numbers[literal] = numbers.Count + 1;
        List<Step> numbered = [.. Enumerable.Reverse(kept).Select(step => step.Renumbered(Numbered))];
        var wires = Array.ConvertAll(result, Numbered);
        return new Computation(inputs.Count, numbers.Count - inputs.Count, numbered, wires);
    }

    /// <summary>How long its steps take, if each lasts so long and those on different wires run side by side.</summary>
    public long Duration(Func<Step, long> lasts)
    {
        var busyUntil = new long[Inputs + Work + 1];
        foreach (var step in Steps)
        {
            var wires = new List<int>();
            step.Renumbered(literal =>
            {
                wires.Add(Math.Abs(literal));
                return literal;
            });

            // Tables take turns on their work qubits, which 0 stands for.
            wires.AddRange(step is LookUp ? [0] : []);
            var end = wires.Max(wire => busyUntil[wire]) + lasts(step);
            wires.ForEach(wire => busyUntil[wire] = end);
        }
        return busyUntil.Max();
    }

    /// <summary>The result for one item. It spares a device a shot's last query, and no simulator uses it.</summary>
    public long ResultAt(bool[] item)
    {
        bool[] wires = [false, .. item[..Inputs], .. new bool[Work]];
        foreach (var step in Steps)
            step.Run(wires);
        return Result.Select((wire, place) => wires[wire] ? 1L << place : 0).Sum();
    }
}
