using System.Numerics;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Formats;

/// <summary>Makes a count of gates that negate the marked items. Under the control of a flag between two H, they flip that flag.</summary>
internal static class PhaseOracles
{
    private const double Tolerance = 1e-9;
    private const int FurthestPartner = 200;

    /// <param name="name">The problem's name.</param>
    /// <param name="gates">The gates, on the items and then some work qubits.</param>
    /// <param name="inputs">The items' qubits.</param>
    /// <param name="factorOfZero">What the source multiplies item 0 by, given what the gates do: they may lack a global phase.</param>
    /// <param name="warnings">The reader's warnings so far.</param>
    /// <param name="title">What to call the problem in a heading.</param>
    public static Problem Of(
        string name,
        List<Gate> gates,
        int inputs,
        Func<Complex, Complex> factorOfZero,
        IEnumerable<string> warnings,
        string title
    )
    {
        var quantity = Problem.CountOf(inputs, $"{name}: ‹qubits›");
        var terms = new SparseState(0).Apply(gates).Terms
            ?? throw new InputException($"{name}: the phase oracle spreads item 0 over too many states to find its sign");
        var factor = terms.GetValueOrDefault(0);
        if (factor.Magnitude < 1 - Tolerance)
        {
            throw new InputException(
                $"{name}: this is no phase oracle: it changes item 0 or leaves a work qubit dirty, and must only negate the marked items"
            );
        }

        // No measurement can tell an oracle from its negative, which marks the other items: the sign as written decides.
        var written = factorOfZero(factor);
        var isZeroMarked = (written + 1).Magnitude < Tolerance;
        var meaning =
            isZeroMarked ? "Item 0 is negated, and so counts as marked"
            : (written - 1).Magnitude < Tolerance ? "Item 0 is not negated"
            : "Item 0 gets a phase that is neither +1 nor −1, and is taken to be unmarked";
        var correction = Math.IEEERemainder((isZeroMarked ? Math.PI : 0) - factor.Phase, Math.Tau);

        var moved = gates.ConvertAll(gate => gate.Renumbered(qubit => qubit < inputs ? qubit : qubit + 1));
        var h = new Gate("h", 0, [], inputs);
        List<Gate> turned = Math.Abs(correction) < Tolerance ? [] : [new("p", correction, [], inputs)];
        var work = Math.Max(0, moved.SelectMany(gate => gate.Qubits).DefaultIfEmpty().Max() - inputs);
        return new Problem(name, quantity, inputs, new GateOracle([h, .. turned, .. Controlled(moved, inputs), h], work))
        {
            Title = title,
            OracleAdvice = "It was taken for a phase oracle, which must multiply each item by +1 or −1, up to one global phase",
            Warnings =
            [
                .. warnings,
                $"{name}: the items that the phase oracle negates are counted. {meaning}: if that is only a global phase, your count is {quantity.Maximum:F0} minus this one",
            ],
        };
    }

    // A gate and a later inverse need no control if all that lies between them on their qubits has one, or is such a pair itself.
    private static IEnumerable<Gate> Controlled(List<Gate> gates, int flag)
    {
        var (open, isPaired) = (new List<int>(), new bool[gates.Count]);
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
