using System.Numerics;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>Makes a count of gates that negate the marked items. Under the control of a flag between two H, they flip that flag.</summary>
internal static class PhaseOracles
{
    public const double Tolerance = 1e-9;
    private const int FurthestPartner = 200;

    /// <param name="name">The problem's name.</param>
    /// <param name="gates">The gates, on the items and then some work qubits.</param>
    /// <param name="inputs">The items' qubits.</param>
    /// <param name="sign">Which of the two sets of items is the marked one.</param>
    /// <param name="warnings">The reader's warnings so far.</param>
    /// <param name="title">What to call the problem in a heading.</param>
    public static Problem Of(string name, List<Gate> gates, int inputs, OracleSign sign, IEnumerable<string> warnings, string title)
    {
        var quantity = Problem.CountOf(inputs, $"{name}: {Setting.Qubits}");
        var items = 1L << inputs;
        if (sign.Item < 0 || sign.Item >= items)
            throw new InputException($"{name}: {Setting.Unmarked} {sign.Item} is none of the items, which are numbered from 0 to {items - 1}");
        var factor = FactorOf(sign.Item, gates, name);
        if (factor.Magnitude < 1 - Tolerance)
        {
            throw new InputException(
                $"{name}: this is no phase oracle: it changes item {sign.Item} or leaves a work qubit dirty, "
                    + "and must only negate the marked items"
            );
        }

        var (isMarked, warning, oppositeIf) = sign.Settle(items);
        var correction = Math.IEEERemainder((isMarked ? Math.PI : 0) - factor.Phase, Math.Tau);

        var moved = gates.ConvertAll(gate => gate.Renumbered(qubit => qubit < inputs ? qubit : qubit + 1));
        var h = new Gate("h", 0, [], inputs);
        List<Gate> turned = Math.Abs(correction) < Tolerance ? [] : [new("p", correction, [], inputs)];
        var work = Math.Max(0, moved.SelectMany(gate => gate.Qubits).DefaultIfEmpty().Max() - inputs);
        return new Problem(name, quantity, inputs, new GateOracle([h, .. turned, .. Controlled(moved, inputs), h], work))
        {
            Title = title,
            OracleAdvice = "It was taken for a phase oracle, which must multiply each item by +1 or −1, up to one global phase",
            Warnings = warning is null ? [.. warnings] : [.. warnings, $"{name}: {warning}"],
            IsComplementedIf = oppositeIf,
        };
    }

    /// <summary>What the gates multiply an item by.</summary>
    public static Complex FactorOf(long item, List<Gate> gates, string name)
    {
        var terms = new SparseState(item).Apply(gates).Terms
            ?? throw new InputException($"{name}: the phase oracle spreads item {item} over too many states to find its sign");
        return terms.GetValueOrDefault(item);
    }

    public static void RefuseUnmarked(long? item, string name)
    {
        if (item is not null)
            throw new InputException($"{name}: {Setting.Unmarked} is for a phase oracle, and this is taken for one that flips a flag");
    }

    // A gate and a later inverse need no control if all that lies between them on their qubits has one, or is such a pair itself.
    private static IEnumerable<Gate> Controlled(List<Gate> gates, int flag)
    {
        var open = new List<int>();
        var isPaired = new bool[gates.Count];
        foreach (var (place, gate) in gates.Index().Where(each => !each.Item.IsDiagonal))
        {
            var recent = Math.Min(open.Count, FurthestPartner);
            var partner = open.FindLastIndex(open.Count - 1, recent, earlier =>
                gates[earlier] is var other
                && (other.Name, -other.Argument, other.Target) == (gate.Name, gate.Argument, gate.Target)
                && other.Controls.Order().SequenceEqual(gate.Controls.Order())
            );
            if (partner < 0)
            {
                open.Add(place);
                continue;
            }
            isPaired[place] = isPaired[open[partner]] = true;
            var apart = open[partner..].FindAll(between => !gates[between].Qubits.Intersect(gate.Qubits).Any());
            open.RemoveRange(partner, open.Count - partner);
            open.AddRange(apart);
        }
        return gates.Select(
            (gate, place) => isPaired[place] ? gate : new Gate(gate.Operation, gate.Argument, [flag, .. gate.Controls], gate.Target)
        );
    }
}
