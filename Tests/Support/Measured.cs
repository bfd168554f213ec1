using System.Text.Json;

namespace ApproxCounting.Tests;

/// <summary>What compiled circuits really do, without the noise of sampling.</summary>
internal static class Measured
{
    public static Machine Machine { get; } = Machine.Local(CancellationToken.None);

    public static async Task<FastForwardCoin> CoinAsync(CoinCircuits circuits) =>
        new(await CompiledCoin.CompileAsync(Machine, await CompiledCoin.InToffoliGatesAsync(circuits, default), 2), 1);

    /// <summary>The value whose angle the compiled coin has, once its iteration has passed the check of fast-forward.</summary>
    public static async Task<double> ValueAsync(Problem problem, bool fewQubits = false) =>
        problem.Quantity.ValueAt(
            Math.Asin(Math.Sqrt((await CoinAsync(new CoinCircuits(problem, 1, new() { FewQubits = fewQubits }))).HeadsProbability(1)))
        );

    /// <summary>The items that the host's own check accepts.</summary>
    public static List<int> Accepted(Problem problem) =>
        [
            .. Enumerable
                .Range(0, 1 << problem.Qubits)
                .Where(item =>
                    ((KnownOracle)problem.Oracle).Accepts([.. Enumerable.Range(0, problem.Qubits).Select(bit => (item >> bit & 1) == 1)])
                ),
        ];

    /// <summary>The items that the compiled Q# marks.</summary>
    public static async Task<List<int>> MarkedAsync(Problem problem, bool fewQubits = false)
    {
        var coin = await CompiledCoin.CompileAsync(
            Machine,
            new CoinCircuits(problem, 1, new() { FewQubits = fewQubits, Gates = GateSet.Toffoli }),
            1
        );
        return [.. Enumerable.Range(0, 1 << problem.Qubits).Where(item => TruthTable.IsSet(coin.Marked, item))];
    }

    /// <summary>The heads probability at each r on Microsoft's simulator, which shows its state just before the coin is measured.</summary>
    public static async Task<List<double>> OnQdkAsync(CoinCircuits circuits, long[] rs)
    {
        var program = circuits.Entries.Calling(
            CircuitRole.Toss,
            $$"""
            for r in [{{string.Join(", ", rs)}}] {
                use (heads, flag, register) = (Qubit(), Qubit(), Qubit[{{circuits.RegisterSize}}]);
                PrepareAmplifiedState({{circuits.Entries.Layout(CircuitRole.Toss)}}, Prepare, Oracle, r, register);
                Mark(register[...{{circuits.Problem.Qubits - 1}}], flag);
                ApplyControlledOnInt(1, X, [flag] + register[{{circuits.Problem.Qubits}}...], heads);
                Std.Diagnostics.DumpMachine();
                ResetAll([heads, flag] + register);
            }
            []
            """
        );
        static double Heads(JsonElement dump) =>
            dump.GetProperty("state")
                .EnumerateObject()
                .Where(entry => entry.Name[1] == '1')
                .Sum(entry => entry.Value.EnumerateArray().Sum(part => Math.Pow(part.GetDouble(), 2)));
        var events = await circuits.Program(program).SimulateAsync(ProjectFiles.EntryCall, 1, default);
        var dumps = events.Where(item => item.GetProperty("type").ValueEquals("DumpMachine")).Select(Heads).ToList();
        Assert.Equal(rs.Length, dumps.Count);
        return dumps;
    }

    /// <summary>The cause is in the tool's words.</summary>
    public static void Refuses(string cause, Func<object> read) =>
        RefusesAsync(cause, () => Task.FromResult(read())).GetAwaiter().GetResult();

    public static async Task RefusesAsync(string cause, Func<Task> run)
    {
        Setting.NameOptions();
        Assert.Contains(cause, (await Assert.ThrowsAnyAsync<InputException>(run)).Message);
    }
}
