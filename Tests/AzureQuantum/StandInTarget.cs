using System.Text.Json;

namespace ApproxCounting.Tests.AzureQuantum;

/// <summary>The stand-in's quantum computer: it runs QIR on the plain simulator, and writes the results in either format.</summary>
internal sealed class StandInTarget
{
    private readonly Random random = new(1);

    public bool UsesVersion1 { get; set; }

    /// <summary>The share of the shots asked for that is taken.</summary>
    public double ShareTaken { get; set; } = 1;

    public double ShareLost { get; set; }

    /// <summary>How it spells 0, 1 and a lost qubit.</summary>
    public (object Zero, object One, object Lost) Markers { get; set; } = (0, 1, "-");

    public int MostQubits { get; private set; }

    public string Run(string qir, int shots, bool isScaled)
    {
        Assert.Contains("\"qir_profiles\"=\"base_profile\"", qir);
        var circuit = Circuit.Parse(qir);
        MostQubits = Math.Max(MostQubits, CircuitSize.Of(circuit.Gates).Qubits);
        var outcomes = PlainSimulator.Outcomes(circuit).ToList();
        string Draw()
        {
            var left = random.NextDouble();
            return outcomes.SkipWhile(outcome => (left -= outcome.Value) > 1e-12).First().Key;
        }
        object Marker(char bit, int place) =>
            place == 0 && random.NextDouble() < ShareLost ? Markers.Lost
            : bit == '1' ? Markers.One
            : Markers.Zero;
        var drawn = isScaled
            ? outcomes.SelectMany(outcome => Enumerable.Repeat(outcome.Key, (int)Math.Round(outcome.Value * shots)))
            : Enumerable.Range(0, (int)Math.Ceiling(shots * ShareTaken)).Select(_ => Draw());
        var taken = drawn.Select(bits => bits.Select(Marker).ToArray()).ToList();
        var bars = taken.GroupBy(shot => $"[{string.Join(", ", shot)}]").ToList();
        return UsesVersion1
            ? JsonSerializer.Serialize(
                new { Histogram = bars.SelectMany(bar => new object[] { bar.Key, (double)bar.Count() / taken.Count }) }
            )
            : JsonSerializer.Serialize(
                new
                {
                    DataFormat = "microsoft.quantum-results.v2",
                    Results = new[]
                    {
                        new
                        {
                            Histogram = bars.Select(bar => new
                            {
                                Outcome = bar.First(),
                                Display = bar.Key,
                                Count = bar.Count(),
                            }),
                            Shots = taken,
                        },
                    },
                }
            );
    }
}
