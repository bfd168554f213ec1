using ApproxCounting.Core;
using static System.FormattableString;

namespace ApproxCounting.Quantum.Compilation;

/// <summary>A device's shot, with the results of some work qubits after its own. With none, it is the plain shot.</summary>
internal readonly record struct CheckedShot(CoinCircuits Circuits, int WorkQubits)
{
    private const string Namespace = "ApproxCounting.WorkQubits";

    /// <summary>How many results it returns.</summary>
    public int Width => Circuits.ResultsPerShot + WorkQubits;

    /// <summary>How many work qubits a circuit of the coin has, beside its register and the flag of a last query.</summary>
    public static int WorkQubitsIn(CircuitSize shot, CoinCircuits circuits) =>
        shot.Qubits - circuits.RegisterSize - (circuits.SamplesRegister || circuits.HeadsQubit is not null ? 0 : 1);

    public Task<Circuit> CompileAsync(long r, CancellationToken cancel)
    {
        if (WorkQubits == 0)
            return Circuits.ShotAsync(r, cancel);

        var entries = Circuits.Entries;
        var arguments = Invariant($"{entries.Layout(entries.Shot)}, Prepare, Oracle, {r}, {WorkQubits}");
        var call =
            Circuits.SamplesRegister ? $"SampleAndCheck({arguments})"
            : Circuits.HeadsQubit is var (qubit, bit) ? $"ReadAndCheck({arguments}, {QSharpLiteral.Of(qubit)}, {QSharpLiteral.Of(bit)})"
            : $"TossAndCheck({arguments})";
        return Circuits.WholeAsync(entries.Calling(entries.Shot, $"{Namespace}.{call}"), cancel);
    }

    /// <summary>A shot in which a work qubit reads 1 is caught, and is not heads whatever its other results say.</summary>
    public Tally TallyOf(IEnumerable<KeyValuePair<string, long>> counts)
    {
        var own = Circuits.ResultsPerShot;
        var clean = new List<KeyValuePair<string, long>>();
        var caught = 0L;
        foreach (var (results, count) in counts)
        {
            ShotResults.Check(results, count, Width);
            if (results.AsSpan(own).Contains('1'))
                caught += count;
            else
                clean.Add(new(results[..own], count));
        }
        return Circuits.TallyOf(clean).Plus(new Tally(caught, 0) { Caught = caught });
    }
}
