namespace ApproxCounting.Tests.Cli;

/// <summary>A runner for one case: one without noise, one with faults that it reports, or one that stops reporting a fidelity of 1.</summary>
internal sealed class SweepRunner : IDisposable
{
    private readonly FakeRunner runner = new();

    public SweepRunner(int seed)
    {
        var kind = seed / 50 % 3;
        if (kind == 1)
            runner.Fidelity = _ => 1;
        if (kind == 2)
            runner.Fidelity = _ => runner.Requests.Count < 2 ? 1 : Withheld();
        Options = $"{runner.Option} --yes --method {(kind == 0 ? "robust" : "sequential")} --batch 100 --seed {seed}";
    }

    /// <summary>One that has all the faults it reports, and may round its shots up. Each circuit's faulty shots tell one lie, or two.</summary>
    public SweepRunner(Random random, string method)
    {
        var lies = new Dictionary<Circuit, string[]>();
        string Lie(Circuit circuit) => string.Concat(circuit.Outputs.Select(_ => random.Next(2)));
        runner.Faulty = circuit => random.Pick(lies[circuit] = lies.GetValueOrDefault(circuit) ?? [Lie(circuit), Lie(circuit)]);
        if (random.Next(2) == 0)
            runner.Taken = shots => (shots + 63) / 64 * 64;
        Options = $"{runner.Option} --yes {method}";
    }

    public string Options { get; }

    public bool HasWithheldFidelity { get; private set; }

    public void Dispose() => runner.Dispose();

    private double? Withheld()
    {
        HasWithheldFidelity = true;
        return null;
    }
}
